"""What is said about a file before or as it is written: its size, and letters that it lacks."""

import shutil
import warnings

import numpy as np
import pandas as pd
import pytest

import kinship
from kinship.base.notices import listening
from kinship.reports import forecast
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


@pytest.fixture(scope="module")
def isolate(tmp_path_factory):
    """Forty people who marry among themselves: the later a couple, the longer its lines."""
    rng, rows = np.random.default_rng(1), ["id,father,mother"]
    for n in range(40 * 16):
        above = 40 * (n // 40 - 1) + 2 * rng.integers(20, size=2) + (1, 2)
        rows.append(f"{n + 1},{above[0]},{above[1]}" if n >= 40 else f"{n + 1},,")
    (path := tmp_path_factory.mktemp("isolate") / "people.csv").write_text("\n".join(rows))
    return path


@pytest.mark.parametrize(("kind", "name"), [("folder", "out"), ("workbook", "out.xlsx")])
def test_rows_and_bytes_are_said_before_anything_is_written(
    kind, name, isolate, tmp_path, monkeypatch
):
    monkeypatch.setattr(forecast, "_MANY_ROWS", 20_000)
    report, said = kinship.analyze(kinship.read(isolate)), []
    expected = forecast.forecast(report, kind).size
    with listening(lambda text: said.append((text, list(tmp_path.iterdir())))):
        report.write(tmp_path / name)
    [(text, present)] = said
    assert f"{report.summary['junctions']:,} rows of junctions" in text and not present
    assert text.endswith("max_degree=8")
    written = sum(path.stat().st_size for path in tmp_path.rglob("*.*"))
    assert expected == pytest.approx(written, rel=0.25)


def test_only_what_cannot_fit_is_refused_and_the_mend_works(isolate, tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)
    monkeypatch.setattr(forecast, "available_memory", lambda: 10**6)
    done = run("analyze", isolate, "-o", tmp_path / "out.xlsx")
    assert done.status == 1 and "of memory" in done.err and "--max-degree 8" in done.err
    with warnings.catch_warnings(action="error"):
        kinship.analyze(kinship.read(isolate)).write(tmp_path / "fits")
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=10**6))
    done = run("analyze", isolate, "-o", tmp_path / "out")
    assert done.status == 1 and "The disk has only 1.0 MB free" in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["fits"]
    assert run("analyze", isolate, "--max-degree", 8, "-o", tmp_path / "out").status == 0
