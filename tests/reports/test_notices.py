"""What is said about a file before or as it is written: its size, and letters that it lacks."""

import numpy as np
import pandas as pd
import pytest

import kinship
from kinship.reports.figures import FONTS, Figure
from kinship.reports.picture import font_warning
from kinship.sheets.streamed import Streamed
from tests.families import run

IN_NO_FONT = "\U0003fff0\U0003fff1"


def test_a_sample_is_taken_from_all_along_a_streamed_table():
    sizes = np.random.default_rng(0).integers(0, 400, 300)
    ends = np.cumsum(sizes)

    def table_of(which):
        rows = [pd.DataFrame({"n": np.arange(ends[g] - sizes[g], ends[g])}) for g in which]
        return Streamed(int(sizes[which].sum()), lambda: rows)

    sample = Streamed(int(ends[-1]), lambda: [], groups=(sizes, table_of)).sample["n"]
    assert len(sample) == 4000 and sample.is_unique
    assert sample.mean() == pytest.approx(ends[-1] / 2, abs=2)


def test_a_png_names_what_no_font_can_show(tmp_path):
    path = tmp_path / "family.csv"
    rows = f"id,name,father,mother\n1,Conceição,,\n2,{IN_NO_FONT} & Co,1,\n3,Иван,1,\n4,,2,3\n"
    path.write_text(rows, "utf-8")
    words = "relate", path, "--between", 2, 3, "-o"
    done = run(*words, tmp_path / "a.png")
    assert done.status == 0 and f"has the letters of {IN_NO_FONT} & Co" in done.err
    assert "Conceição" not in done.err and "Иван" not in done.err
    assert "No font" not in run(*words, tmp_path / "a.svg").err
    with pytest.warns(UserWarning, match="No font"):
        kinship.relate(kinship.read(path), between=("2", "3")).write(tmp_path / "b.png")


def test_accents_joiners_and_tooltips_are_no_missing_letters():
    text = f'<text font-family="{FONTS}">e\u0301\u200d\xa0…<title>{IN_NO_FONT}</title></text>'
    assert not font_warning(Figure("", f"<svg>{text}</svg>"))
