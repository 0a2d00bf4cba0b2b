import shlex

import pandas as pd

import kinship
from kinship.reports import forecast
from tests.families import run as run_command
from tests.ui.visit import answer, command, go, labelled, run, tables, visit, words


def test_filters_narrow_the_export_only_when_that_is_asked_for(tmp_path, monkeypatch):
    app = visit("couples", "sample:society")
    run(labelled(app.multiselect, "Kin type").select("MBD"))
    run(labelled(app.multiselect, "Either spouse").set_value(["clan", "born"]))
    run(labelled(app.multiselect, "Is any of").select("Tapir"))
    run(labelled(app.slider, "From and to").set_range(1900, 1950))
    shown = tables(app)[0]
    assert len(shown) > 0 and shown["Kin type"].str.contains("MBD").all()
    assert "clan: Tapir, born: 1900 to 1950" in words(app)

    assert command(go(app, "export")) == "kinship analyze sample:society -o analyze.xlsx"
    run(labelled(app.toggle, "Only the couples").set_value(True))
    assert "--kin-type MBD --where clan=Tapir --where born=1900..1950" in command(app)
    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(command(app))[1:]).status == 0
    assert len(pd.read_excel("analyze.xlsx", "couples", engine="openpyxl")) == len(shown)
    assert len(tables(go(app, "couples"))[0]) == len(shown)
    run(app.text_input[0].input("a"))
    assert "--search" not in command(go(app, "export"))


def test_a_part_is_exported_for_excel(tmp_path, monkeypatch):
    app = visit("export", "sample:society")
    run(labelled(app.multiselect, "Only a part").set_value(["clan"]))
    run(labelled(app.multiselect, "Is any of").select("Tapir"))
    run(labelled(app.toggle, "With the ancestors").set_value(True))
    run(labelled(app.selectbox, "Style of CSV").set_value("excel-semicolon"))
    run(labelled(app.selectbox, "Format").set_value("csv"))
    assert "people with clan=Tapir, and" in words(app)
    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(command(app, 1))[1:]).status == 0
    written = pd.read_csv("network-part/people.csv", sep=";")
    assert len(written) == len(kinship.read("network-part")) < 600


def test_every_format_is_exported_and_anonymize_stays_on_under_its_own_name():
    app = visit("export", "sample:darwins")
    for format in ("csv", "ged", "paj", "tip", "graphml", "xlsx"):
        run(labelled(app.selectbox, "Format").set_value(format))
        assert command(app, 1).endswith("network/" if format == "csv" else f"network.{format}")
    run(labelled(app.toggle, "Anonymize").set_value(True))
    assert labelled(go(go(app, "couples"), "export").download_button, "Key")
    assert command(app, 1).endswith("--anonymize -o network-anonymized.xlsx")


def test_a_large_download_says_its_size_and_offers_its_mend(monkeypatch):
    monkeypatch.setattr(forecast, "_ROWS_MEASURED", 70)
    monkeypatch.setattr(forecast, "available_memory", lambda: 10_000)
    app = visit("export", "sample:habsburgs")
    assert "78 rows of junctions: about" in words(app) and "of memory" in words(app)
    assert labelled(app.download_button, "Workbook").disabled
    assert not labelled(app.download_button, "CSV tables").disabled
    answer(app)
    assert f"--max-degree {labelled(app.number_input, 'List junctions').value} " in command(app)
    run(labelled(app.number_input, "List junctions").set_value(4))
    assert not labelled(app.download_button, "Workbook").disabled
