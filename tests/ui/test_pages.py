"""Every view of every page, and the links between them."""

import json
import re

import pytest

from kinship.drawing import svg
from kinship.formats.samples import sample_paths
from kinship.ui.main import PAGES
from tests.shared import CASES, shared
from tests.ui.visit import click, command, diagrams, go, labelled, run, tables, upload, visit, words

JARGON = re.compile(r"\w_\w|\B--\w|rank:\S|`|Possible answer|\b1 (couples|people|rings)\b")


def every_view(app):
    for page in PAGES:
        app = go(app, page)
        for view in app.segmented_control[0].options if app.segmented_control else [None]:
            yield (page, view), run(app.segmented_control[0].set_value(view)) if view else app


def markdown_of(app):
    shown = [*app.markdown, *app.caption, *app.info, *app.error, *app.warning, *app.success]
    controls = [*app.button, *app.toggle, *app.selectbox, *app.multiselect, *app.text_input]
    controls += app.number_input
    return [each.value for each in shown] + [f"{each.label} {each.help}" for each in controls]


def test_the_first_screen_names_the_product_and_shows_what_it_does():
    app = visit()
    assert app.title[0].value == "Kinship junctions" and "Charles Darwin" in diagrams(app)[0]
    assert app.button(key="page-couples").disabled


MARKUP_EVERYWHERE = """\
id,sex,father,spouses,<b>Bold clan
<b>Bold1,M,,,<b>Bold A
<b>Bold2,M,<b>Bold1,<b>Bold3,<b>Bold A
<b>Bold3,F,<b>Bold1,,<b>Bold B
"""
BARE = ["id,father\na,\n", "id,sex,father,spouses\na,M,,b\nb,,,\n"]


@pytest.mark.parametrize(
    "content", [*BARE, "text-stays-text.csv", pytest.param(MARKUP_EVERYWHERE, id="markup")]
)
def test_no_view_fails_on_a_bare_network_or_gives_user_text_to_markdown(content, tmp_path):
    path = CASES / content
    if "\n" in content:
        (path := tmp_path / "bare.csv").write_text(content)
    for _, app in every_view(visit("open", path)):
        assert app.title and not any("<b>Bold" in text for text in markdown_of(app))
        markup = [json.loads(e.proto.json).get("markup", "") for e in app.get("bidi_component")]
        markup += [each.proto.body for each in app.get("html")]
        assert not any("<b>Bold" in each for each in markup)


def test_no_view_opens_empty_or_speaks_in_flags_and_column_names():
    for (page, view), app in every_view(visit("open", "sample:society")):
        assert not app.error, (page, view)
        if view != "My own pairs" and page != "export":
            assert tables(app) or diagrams(app), (page, view)
        said = " ".join([words(app), *markdown_of(app)])
        assert not [said[m.start() - 40 : m.end() + 40] for m in JARGON.finditer(said)], page
        assert not re.search(r"\b0\.0*[1-9]\d{3}", said), (page, view)


def test_a_sample_opens_in_one_click_and_only_for_that_visitor():
    app = run(visit().button(key="sample-darwins").click())
    assert app.title[0].value == "Couples" and "Related couples 4 (26.7%)" in words(app)
    assert "Pairs of a couple and one of its junctions" in words(app)
    assert visit().button(key="page-couples").disabled


def test_a_bar_lists_its_couples_and_back_returns_to_it():
    app = click(visit("couples", "sample:society"), '["FZD"]', "pick")
    listed = tables(app)[0]
    assert set(listed["Kin type"]) == {"FZD"} and f"{len(listed)} of 208 couples" in words(app)
    first = listed["First spouse"][0]
    assert f"{first} and {listed['Second spouse'][0]}: father's" in words(click(app, "Diagram"))
    assert f"bind. {first}" in words(go(app, "person"))
    assert f"The family of {first}" in diagrams(go(app, "tree"))[0]
    for _ in range(3):
        run(labelled(app.button, "Back").click())
    assert tables(app)[0].equals(listed)


def test_a_header_sorts_every_row_and_not_only_those_shown():
    app = click(visit("couples", "sample:society"), "First spouse")
    first = tables(app)[0]["First spouse ↑"].tolist()
    names = [
        n.split(" (")[0] for n in first + tables(click(app, "Next"))[0]["First spouse ↑"].tolist()
    ]
    assert len(names) == 100 and names == sorted(names) and "51 to 100 of 208 rows" in words(app)


def test_a_junction_is_highlighted_and_opened():
    app = visit("two_people", "sample:habsburgs")
    assert "Leopold I (leopold1) and Margaret Theresa" in words(app)
    assert f'stroke="{svg.PALE}"' not in diagrams(app)[0]
    junction = tables(click(app, "Highlight", number=13))[0]["Junction"][13]
    assert f'stroke="{svg.PALE}"' in diagrams(app)[0] and "--trace " in command(app)
    assert "Leopold I (leopold1)" in tables(click(app, junction))[0]["First spouse"].tolist()


def test_a_search_forgives_accents_and_chooses_nobody_by_itself():
    app = visit("two_people", "sample:habsburgs")
    run(app.text_input[0].input("king joao"))
    assert "child of" in words(app) and "Leopold I (leopold1) and" in words(app)
    click(app, "João Manuel")
    click(run(app.text_input[1].input("maria manuela")), "Maria Manuela")
    assert ": sister." in words(app) and app.text_input[1].value == ""
    click(run(app.text_input[1].input("bohemia")), "Anna")
    assert "mother's brother's wife." in words(app) and "Ferdinand I" in diagrams(app)[0]


def test_a_person_has_their_family_kin_and_lines():
    app = visit("couples", "sample:darwins", view="Who binds the most")
    assert tables(app)[0]["Junction of couples"].tolist() == ["3", "3", "2", "2"]
    assert "A junction of 3 couples" in words(click(app, "Josiah Wedgwood (4)"))
    go(app, "person", "Blood kin")
    run(labelled(app.number_input, "Up to degree").set_value(1))
    assert sorted(tables(app)[0]["In words"]) == ["daughter", "son", "son"]
    click(run(app.text_input[0].input("william darwin")), "William Darwin")
    assert "Inbreeding 0.0625" in words(go(app, "person", "Family and marriages"))
    assert "By two lines 2" in words(go(app, "person", "Ancestors by two lines"))
    assert "Sarah Wedgwood" in diagrams(app)[0]
    assert tables(go(app, "evidence", "What to check again"))[0]["Couples lost"][0] == "1"


def test_the_links_that_are_followed_are_said_wherever_they_act_or_do_not():
    app = visit("couples", "sample:society")
    run(labelled(app.multiselect, "Follow").set_value(["agnatic"]))
    for page in ("couples", "person", "two_people", "tree", "census", "export"):
        assert "Follow the links of: fathers only" in words(go(app, page)), page
        assert "not here" not in words(app)
    assert "--lines agnatic" in command(go(app, "census"))
    assert "--relation agnatic" in command(go(app, "person"))
    assert "(not here: this is by birth)" in words(go(app, "relatedness"))
    click(app, "Follow the links of")
    assert "Related couples 72" in words(go(app, "couples")) and "In force" not in words(app)


def test_a_tree_of_a_family_a_lineage_a_core_or_everyone():
    app = visit("tree", "sample:society", view="Everyone")
    assert diagrams(app)[0].count("data-person=") >= 600
    run(labelled(app.selectbox, "Colour by").select("clan"))
    assert "Jaguar" in diagrams(app)[0]
    run(labelled(app.number_input, "Most people").set_value(100))
    assert "data-person=" not in diagrams(app)[0]
    assert "data-person=" in diagrams(click(app, "Draw all 600"))[0]
    run(labelled(app.toggle, "Lineages as blocks").set_value(True))
    click(app, '["47"]', "pick")
    assert "--lineage 47" in command(app) and "Kurok" in diagrams(app)[0]
    assert "--couple " in command(click(go(app, "tree", "One family"), "Pick out the lines"))
    click(go(app, "groups", "Relinking"), "Cores")
    assert "--core 1" in command(click(app, '["1"]', "pick"))
    assert app.title[0].value == "Family tree"
    assert click(app, "47", "person").title[0].value == "Person"


def test_one_style_holds_for_every_figure():
    app = visit("two_people", "sample:darwins")
    click(run(app.text_input[0].input("charles darwin")), "Charles Darwin")
    click(app, "Or the spouse, Emma")
    run(labelled(app.toggle, "Black and white").set_value(True))
    run(app.pills[0].set_value(["name", "years"]))
    assert "1809–1882" in diagrams(app)[0] and "--mono --label name --label years" in command(app)
    for page in ("tree", "couples", "census", "groups", "two_people"):
        assert svg.BLUE not in diagrams(go(app, page))[0], page


def test_across_relations_and_versions():
    app = visit("evidence", "sample:society", view="Across relations and informants")
    assert tables(app)[0]["Couples"].tolist() == ["0", "0", "13", "195"]
    run(labelled(app.multiselect, "Relations").set_value(["birth", "rank:rank"]))
    assert "Related order of rank" in words(app) and "rank:" not in words(app)
    run(labelled(app.multiselect, "Relations").set_value(["birth"]))
    told = sample_paths("society")[0].read_bytes().replace(b"340,Sewan,M,255", b"340,Sewan,M,266")
    upload(app, "Another version", elder_csv=told)
    assert "--with elder=elder.csv" in command(go(go(app, "couples"), "evidence"))

    go(app, "two_people", "Across relations")
    run(labelled(app.multiselect, "Relations").set_value(["birth", "uterine"]))
    click(run(app.text_input[0].input("201")), "Sekan")
    click(run(app.text_input[1].input("204")), "Deloli")
    assert tables(app)[0]["In uterine"].tolist() == ["yes", "no"]


def test_a_large_network_is_analysed_once_and_sent_a_page_at_a_time(monkeypatch):
    app = visit("couples", shared("data/pedigrees/genea140.csv"))
    monkeypatch.setattr("kinship.analyses.analyze.analyze", None)
    assert "leaves out" in words(click(click(app, "Junctions"), "Diagram"))
    for page in ("couples", "person", "two_people"):
        app = go(app, page)
        if page == "two_people":
            run(app.text_input[0].input("1"))
        assert all(len(table) <= 50 for table in tables(app))
        assert all(len(box.options) < 1000 for box in [*app.selectbox, *app.multiselect])
