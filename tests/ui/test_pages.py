import shlex

import pandas as pd
import pytest

from kinship.drawing import svg
from tests.families import run as run_command
from tests.shared import CASES, shared
from tests.ui.visit import PAGES, diagrams, go, labelled, run, visit, words


def upload(app, **files):
    named = [(name.replace("_", "."), content, "text/plain") for name, content in files.items()]
    return run(app.file_uploader[0].set_value(named))


@pytest.mark.parametrize("page", [page for page in PAGES if page != "open"])
def test_with_nothing_open_a_page_says_what_to_do(page):
    assert "Open a genealogy first" in visit(page).info[0].value


@pytest.mark.parametrize(
    "content", ["id,father\na,\n", "id,sex,father,spouses\na,M,,b\nb,,,\n", "text-stays-text.csv"]
)
def test_no_page_fails_on_a_bare_network_or_gives_user_text_to_markdown(content, tmp_path):
    path = CASES / content
    if "\n" in content:
        (path := tmp_path / "bare.csv").write_text(content)
    app = visit("open", path)
    for page in PAGES:
        app = go(app, page)
        assert app.title
        rendered = [*app.markdown, *app.caption, *app.info, *app.error, *app.subheader]
        assert not any("<b>Bold" in block.value for block in rendered)


def test_a_sample_opens_in_one_click_and_only_for_that_visitor():
    app = run(visit().button(key="sample-darwins").click())
    assert app.title[0].value == "Overview"
    assert "Related couples 4 (27%)" in words(app)
    assert len(app.get("vega_lite_chart")) == 3
    assert "Open a genealogy first" in visit("overview").info[0].value


def test_errors_show_their_rows_and_can_be_skipped():
    app = upload(visit(), cycle_csv=(CASES / "cycle.csv").read_bytes())
    assert "cycle.csv, rows 2, 3, 4" in words(app)
    app = run(labelled(app.button, "Go on without").click())
    assert "Errors skipped: 1" in app.warning[0].value
    assert "--skip-errors" in go(app, "export").code[0].value


@pytest.mark.parametrize("content", [b"", b"\x00\xff" * 99, b"PK\x03\x04", b"a,b\n1,2\n"])
def test_an_unusable_file_gets_a_plain_refusal(content):
    app = upload(visit(), odd_xlsx=content)
    assert "cannot be analysed" in app.error[0].value
    assert "odd.xlsx" in words(app)
    assert not [button for button in app.button if button.label.startswith("Go on")]


def test_a_reading_is_corrected_saved_and_used_again():
    from kinship.formats.mapping import mapping_text

    table = b"id,sex,Xq,mother,spouses\n1,M,,,\n2,M,1,,3\n3,F,1,,\n"
    app = upload(visit(), village_csv=table)
    role = next(box for box in app.selectbox if "'Xq'" in box.key)
    app = run(role.select("father"))
    reading = app.session_state["opened"].reading
    assert reading.columns == {"father": "Xq"}
    assert "Related couples 1 (100%)" in words(go(app, "overview"))

    again = upload(visit(), village_csv=table, saved_toml=mapping_text(reading).encode())
    assert "Related couples 1 (100%)" in words(go(again, "overview"))


def test_a_file_can_be_added_after_leaving_the_page():
    app = upload(visit(), people_csv=b"id,sex,father\n1,M,\n2,M,1\n3,F,1\n")
    app = go(go(app, "overview"), "open")
    run(labelled(app.checkbox, "Add the next").check())
    app = upload(app, marriages_csv=b"husband,wife\n2,3\n")
    assert "Related couples 1 (100%)" in words(go(app, "overview"))


def test_choosing_a_couple_and_a_junction():
    app = visit("couples", "sample:habsburgs")
    assert "Leopold I (leopold1) and Margaret Theresa" in words(app)
    assert app.dataframe[1].value.kinship_share.sum() == pytest.approx(
        app.dataframe[0].value.kinship[0:1].sum()
    )
    assert f'stroke="{svg.PALE}"' not in diagrams(app)[0]
    app = run(labelled(app.selectbox, "Highlight").select(13))
    assert f'stroke="{svg.PALE}"' in diagrams(app)[0]
    assert "--trace " in app.code[0].value

    app.session_state[app.dataframe[0].key] = {"selection": {"rows": [1]}}
    assert "Philip IV (philip4) and Mariana" in words(run(app))


def test_filters_narrow_the_table_and_export_gives_the_command_for_them(tmp_path, monkeypatch):
    app = visit("couples", "sample:society")
    run(labelled(app.multiselect, "Kin type").select("MBD"))
    run(labelled(app.multiselect, "Attribute").set_value(["clan", "born"]))
    run(labelled(app.multiselect, "Is any of").select("Tapir"))
    run(labelled(app.slider, "From and to").set_range(1900, 1950))
    shown = app.dataframe[0].value
    assert len(shown) > 0
    assert shown.kin_type.str.contains("MBD").all()

    command = go(app, "export").code[0].value
    assert "--kin-type MBD --where clan=Tapir --where born=1900..1950" in command
    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(command)[1:]).status == 0
    assert len(pd.read_excel("analyze.xlsx", "couples", engine="openpyxl")) == len(shown)
    assert len(go(app, "couples").dataframe[0].value) == len(shown)


def test_two_people_are_found_without_accents():
    app = visit("two_people", "sample:habsburgs")
    run(app.text_input[0].input("joao"))
    run(app.text_input[1].input("maria manuela"))
    assert "Sister." in words(app)
    run(app.text_input[1].input("bohemia"))
    assert "Mother's brother's wife." in words(app)
    assert "Ferdinand I" in diagrams(app)[0]


def test_a_person_is_the_top_ancestor_or_whoever_is_typed():
    app = visit("person", "sample:darwins")
    assert "Josiah Wedgwood (4)" in words(app)
    assert app.dataframe[0].value.junction_of.tolist() == [3, 3, 2, 2]
    assert "Inbreeding 0.0625" in words(run(app.text_input[0].input("george")))


def test_every_network_format_can_be_exported():
    app = visit("export", "sample:darwins")
    for format in ("csv", "ged", "paj", "tip", "graphml", "xlsx"):
        run(labelled(app.selectbox, "Format").set_value(format))
        assert app.code[1].value.endswith("network/" if format == "csv" else format)
    run(labelled(app.toggle, "Anonymize").set_value(True))
    assert labelled(app.download_button, "Key")


def test_a_large_network_is_analysed_once_and_sent_a_page_at_a_time(monkeypatch):
    app = visit("couples", shared("data/pedigrees/genea140.csv"))
    monkeypatch.setattr("kinship.analyses.analyze.analyze", None)
    run(labelled(app.selectbox, "Sort").select("Most junctions"))
    assert "leaves out" in words(app)
    for page in ("couples", "overview", "person", "two_people"):
        app = go(app, page)
        if page == "two_people":
            run(app.text_input[0].input("1"))
        assert all(len(table.value) <= 500 for table in app.dataframe)
        assert all(len(box.options) < 1000 for box in [*app.selectbox, *app.multiselect])


def test_columns_of_two_files_are_corrected_apart():
    app = upload(
        visit(),
        north_csv=b"id,sex,Xq,mother\n1,M,,\n2,M,1,\n",
        south_csv=b"id,sex,Zq,mother,spouses\n4,M,,,\n3,F,1,,2\n5,F,4,,\n",
    )
    for header in ("Xq", "Zq"):
        app = run(next(box for box in app.selectbox if repr(header) in box.key).select("father"))
    assert "Related couples 1 (100%)" in words(go(app, "overview"))


def test_descent_and_critical_go_into_a_study_file(tmp_path):
    from kinship.studies.study import study_text

    app = visit("descent", "sample:darwins")
    run(app.text_input[0].input("william darwin"))
    assert "By two lines 2" in words(app)
    assert "Sarah Wedgwood" in diagrams(app)[0]
    assert go(app, "critical").dataframe[0].value.couples_lost[0] == 1
    assert labelled(go(app, "export").download_button, "Study file")

    opened = app.session_state["opened"]
    (tmp_path / "s.toml").write_text(study_text(opened.names, opened.reading, opened.settings))
    assert run_command("batch", tmp_path / "s.toml", "-o", tmp_path / "out").status == 0
    assert pd.read_csv(tmp_path / "out/darwins/descent/ancestors.csv").two_lines.sum() == 2


def test_across_relations_and_versions():
    from kinship.formats.samples import sample_paths

    app = visit("cross", "sample:society")
    assert app.dataframe[0].value.couples.tolist() == [0, 0, 13, 195]
    run(labelled(app.multiselect, "Relations").set_value(["birth", "uterine"]))
    run(app.radio[0].set_value("Two people"))
    run(app.text_input[0].input("201"))
    run(app.text_input[1].input("204"))
    assert app.dataframe[0].value.in_uterine.tolist() == [True, False]
    assert len(diagrams(app)) == 2

    run(app.radio[0].set_value("Every couple"))
    told = sample_paths("society")[0].read_bytes().replace(b"340,Sewan,M,255", b"340,Sewan,M,266")
    run(app.file_uploader[0].set_value(("elder.csv", told, "text/csv")))
    assert app.dataframe[0].value.in_other.tolist() == [False, True]
    assert "--with other=elder.csv" in app.code[0].value
