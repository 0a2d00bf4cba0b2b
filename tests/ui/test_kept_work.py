"""A reload, an edited file, saved work, and work that was stopped."""

import sys

import pandas as pd
import pytest
from streamlit.runtime.scriptrunner_utils.exceptions import StopException

from kinship.ui import session, work
from kinship.ui.saved_work import saved
from tests.families import run as run_command
from tests.ui.test_open import give_role
from tests.ui.visit import (
    click,
    command,
    go,
    labelled,
    opened,
    reloaded,
    run,
    tables,
    upload,
    visit,
    words,
)

TABLE = b"id,name,sex,father,spouses,clan\n1,Tamo,M,,,X\n2,Rui,M,1,3,X\n3,Ana,F,1,,Y\n"


def test_a_reload_keeps_the_place_and_the_settings():
    app = visit("census", "sample:darwins")
    run(labelled(app.text_input, "Depths").set_value("2"))
    run(labelled(app.toggle, "Black and white").set_value(True))
    again = reloaded(app)
    assert labelled(again.text_input, "Depths").value == "2" and command(again) == command(app)


def test_old_visits_are_forgotten(monkeypatch):
    first = visit().session_state["visit"]
    second = visit().session_state["visit"]
    first.seen -= session._SECONDS_KEPT + 1
    visit()
    assert first.token not in session._visits and session._visits[second.token] is second
    monkeypatch.setattr(session, "_VISITS_KEPT", 1)
    assert [visit().session_state["visit"].token] == list(session._visits)


def test_a_file_of_the_same_name_replaces_the_old_and_keeps_the_corrections():
    app = give_role(upload(visit(), village_csv=TABLE), "name", "attribute")
    run(labelled(go(app, "groups").selectbox, "Group people by").select("clan"))
    assert "Related couples 1 " in words(go(app, "couples"))
    upload(go(app, "open"), village_csv=TABLE.replace(b"F,1", b"F,"))
    assert opened(app).names == ["village.csv"]
    assert "Related couples 0 " in words(go(app, "couples")) and "Rui" not in words(app)
    assert "--by clan" in command(go(app, "groups"))


def test_a_file_on_disk_is_offered_anew_when_it_changes(tmp_path):
    (path := tmp_path / "village.csv").write_bytes(TABLE)
    app = visit("couples", path)
    assert "has changed" not in words(app)
    path.write_bytes(TABLE.replace(b"F,1", b"F,"))
    assert "village.csv has changed" in words(run(app)) and "Related couples 1 " in words(app)
    run(labelled(app.button, "Read it again").click())
    assert "has changed" not in words(app) and "Related couples 0 " in words(app)


def test_saved_work_is_a_study_that_runs_and_that_open_takes_back(tmp_path, monkeypatch):
    app = give_role(upload(visit(), village_csv=TABLE), "name", "attribute")
    run(labelled(go(app, "export").selectbox, "Style of CSV").set_value("excel-semicolon"))
    run(labelled(go(app, "census").selectbox, "Siblings").set_value("separate"))
    upload(app, "The people's own", terms_csv=b"FD,nana\n")
    run(labelled(app.toggle, "Black and white").set_value(True))
    click(run(go(app, "person").text_input[0].input("3")), "3")
    run(labelled(go(app, "tree", "A lineage").selectbox, "Colour by").select("clan"))
    pages = ("census", "person", "export")
    before, study = [command(go(app, page)) for page in pages], saved(opened(app))

    for name, content in ("village.csv", TABLE), ("terms.csv", b"FD,nana\n"):
        (tmp_path / name).write_bytes(content)
    (tmp_path / "study.toml").write_text(study)
    assert run_command("batch", tmp_path / "study.toml", "-o", tmp_path / "out").status == 0
    assert pd.read_csv(tmp_path / "out/village/census/own_terms.csv", sep=";").term[0] == "nana"

    monkeypatch.chdir(tmp_path)  # The files that an upload names are not looked for on the disk.
    again = upload(visit(), study_toml=study.encode())
    assert opened(again) is None and "Now add village.csv" in words(again)
    assert "also uses terms.csv" in words(upload(again, village_csv=TABLE))
    upload(again, terms_csv=b"FD,nana\n")
    assert saved(opened(again)) == study
    assert [command(go(again, page)) for page in pages] == before

    monkeypatch.setattr(sys, "argv", ["app.py", str(tmp_path / "study.toml")])
    assert "nana" in words(visit("census"))


@pytest.mark.parametrize(
    ("study", "said"),
    [
        ('networks = ["*.csv"]', "several networks"),
        ('networks = ["a.csv"]\n[reading]\nmapping = "m.toml"', "names a mapping file"),
        ('networks = ["a.csv"]\nanalyses = ["censsu"]', "no command"),
    ],
)
def test_a_study_that_cannot_be_opened_says_why(study, said):
    assert said in words(upload(visit(), study_toml=f"version = 1\n{study}".encode()))


def test_stopped_work_is_not_started_again_unasked(monkeypatch):
    from kinship.analyses import census

    calls = []

    def stopped(*arguments, **options):
        calls.append(options)
        raise StopException

    app = visit("couples", "sample:darwins")
    with monkeypatch.context() as patch:
        patch.setattr(work, "_SECONDS_LONG", -1)  # Windows' clock may not have ticked.
        patch.setattr(census, "census", stopped)
        go(go(go(app, "census"), "couples"), "census")
    assert len(calls) == 1 and "was stopped" in app.info[0].value
    assert tables(run(labelled(app.button, "Start it again").click()))
