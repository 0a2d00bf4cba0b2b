"""Patterns as Windows' shells hand them over: untouched."""

import subprocess
import sys

import pytest

from tests.families import run
from tests.shared import ROOT

PEOPLE = "id,father,mother\n1,*,*\n2,1,*\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr("kinship.cli.wildcards._SHELL_EXPANDS", False)
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    (tmp_path / "people[1].csv").write_text(PEOPLE)
    return tmp_path


def ids(folder):
    rows = (folder / "out/people.csv").read_text("utf-8-sig").splitlines()[1:]
    return sorted(row.split(",")[0] for row in rows)


@pytest.mark.parametrize("word", ["*.csv", "people[1].csv", "~/peo*.csv"])
def test_inputs_are_patterns_and_other_values_are_not(folder, word):
    (folder / "~$people[1].csv").write_text("Excel's lock")
    assert run("convert", word, "--unknown", "*", "-o", "~/out").status == 0
    assert ids(folder) == ["1", "2"]


def test_a_pattern_that_matches_nothing_is_named(folder):
    status, _, err = run("analyze", "*.ged")
    assert status == 1
    assert "*.ged" in err


def test_the_real_command_leaves_a_star_alone(folder, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    (folder / "second file").touch()
    words = ["convert", "people[1].csv", "--unknown", "*", "-o", "out"]
    subprocess.run([sys.executable, "-m", "kinship", *words], check=True)
    assert ids(folder) == ["1", "2"]
