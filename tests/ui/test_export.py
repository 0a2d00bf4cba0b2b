import shlex

import pandas as pd

import kinship
from kinship.reports import forecast
from tests.families import run as run_command
from tests.ui.visit import go, labelled, run, visit, words


def test_a_part_is_exported_for_excel(tmp_path, monkeypatch):
    app = visit("couples", "sample:society")
    run(labelled(app.multiselect, "Attribute").set_value(["clan"]))
    run(labelled(app.multiselect, "Is any of").select("Tapir"))
    app = go(app, "export")
    run(labelled(app.selectbox, "Style of CSV").set_value("excel-semicolon"))
    run(labelled(app.selectbox, "Format").set_value("csv"))
    run(labelled(app.toggle, "Only the people").set_value(True))
    assert "people with clan=Tapir, and" in words(app)
    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(app.code[1].value)[1:]).status == 0
    assert len(pd.read_csv("network/people.csv", sep=";")) == len(kinship.read("network")) < 600


def test_a_large_download_says_its_size_and_one_that_cannot_fit_is_off(monkeypatch):
    monkeypatch.setattr(forecast, "_ROWS_MEASURED", 70)
    monkeypatch.setattr(forecast, "available_memory", lambda: 10_000)
    app = visit("export", "sample:habsburgs")
    assert "78 rows of junctions: about" in words(app) and "of memory" in words(app)
    assert labelled(app.download_button, "Workbook").disabled
    assert not labelled(app.download_button, "CSV tables").disabled
    run(labelled(app.number_input, "List junctions").set_value(4))
    assert not labelled(app.download_button, "Workbook").disabled
