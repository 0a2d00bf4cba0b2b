import io
import shlex
import sys
import threading

import networkx as nx
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core_algos.runtime import jit
from kinship.analyses.census import counts
from kinship.base.mends import Mend, with_mends
from kinship.ui.pages.groups import pajek_file
from tests.families import run as run_command
from tests.ui.visit import (
    click,
    command,
    diagrams,
    go,
    labelled,
    opened,
    run,
    tables,
    upload,
    visit,
    words,
)


def test_the_census_counts_draws_and_gives_its_command(tmp_path, monkeypatch):
    app = visit("census", "sample:society")
    assert labelled(app.selectbox, "Siblings").value == "all" and "commonest type" in words(app)
    assert "Rings 1,694" in words(run(labelled(app.selectbox, "Siblings").set_value("separate")))
    labelled(app.text_input, "Only these").set_value("mbd")
    labelled(app.selectbox, "Split by").set_value("village")
    labelled(app.number_input, "Simulations").set_value(20)
    upload(app, "The people's own", t_csv=b"MBD,**x**\n")
    click(go(go(app, "couples"), "census"), '["48"]', "pick")
    assert "Ring 48: MBD (**x**)" in words(app) and "data-person" in diagrams(app)[0]
    assert tables(click(app, "Chance"))[1]["Observed"].tolist() == ["48"]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("MBD,**x**\n")
    status, out, _ = run_command(*shlex.split(command(app))[1:-2])
    assert status == 0 and "Group types" in out and "**x**" in out


def test_a_type_or_a_category_lists_its_rings_even_where_the_listing_is_cut():
    app = click(visit("census", "sample:society"), '["FZD"]', "pick")
    assert "FZD: 17 couples on 17 rings" in words(app) and set(tables(app)[0]["Type"]) == {"FZD"}
    run(labelled(app.number_input, "Rings listed").set_value(20))
    assert len(tables(app)[0]) == 17
    click(app, "Rings listed")
    categories = tables(click(app, "parallel"))[1]
    rings = categories["Rings"][categories["Value"] == "parallel"].iloc[0]
    assert len(tables(app)[0]) == int(rings) and "Dravidian parallel kin" in words(app)


def test_long_work_is_asked_about_each_time(monkeypatch):
    monkeypatch.setattr(counts, "_STEPS_UNASKED", 60_000)
    monkeypatch.setattr(counts, "_STEPS_A_COUPLE", 0)
    app = visit("census", "sample:society")
    labelled(app.selectbox, "Siblings").set_value("separate")
    run(labelled(app.text_input, "Depths").set_value("3,2,1"))
    assert "would take long" in app.warning[0].value and not tables(app)
    assert "Rings 1,694" in words(click(app, "Go on")) and "--go-on" in command(app)
    run(labelled(app.text_input, "Depths").set_value("3,2,2"))
    assert app.warning and not tables(app)


def test_buttons_lead_from_the_counts_to_a_sound_test():
    app = visit("census", "sample:society")
    run(labelled(app.text_input, "Depths").set_value("2"))
    run(labelled(app.button, "Is it more than chance").click())
    assert words(app).count("Marriages keep within village") == 1
    click(app, "Reshuffle within village")
    assert "--within village --within born" in command(app)
    assert "nearness" not in words(app) and "MBD is more than chance" in words(app)
    assert "Reshuffle within: village, born" in words(app) and "p_" not in words(
        click(app, "Chance")
    )


def test_a_cell_lists_its_marriages_and_the_groups_are_kept():
    app = visit("groups", "sample:society")
    assert "Groups are patrilines" in words(app)
    run(labelled(app.selectbox, "Group people by").select("clan"))
    assert "Groups 4 " in words(app) and "Jaguar to Otter: 40" in diagrams(app)[0]
    click(app, '["Jaguar", "Otter"]', "pick")
    assert "40 marriages with a wife from Jaguar and a husband from Otter" in words(app)
    assert len(tables(app)[0]) == 40
    run(labelled(app.multiselect, "Leave out").select("Heron"))
    assert "Groups 3 " in words(go(go(app, "couples"), "groups"))
    assert "--by clan --leave-out Heron" in command(app)
    run(labelled(app.number_input, "Routes between").set_value(2))
    assert "cut to the pairs among the 2 groups" in words(app)


def test_group_names_stay_text_and_doubts_are_shown(tmp_path):
    path = tmp_path / "clans.csv"
    path.write_text("id,sex,spouses,*clan*\na,M,b,**<i>X**\nb,F,,unknown\n")
    app = visit("groups", path)
    run(labelled(app.selectbox, "Group people by").select("*clan*"))
    assert "Warning clans.csv Counted as a group" in words(app)
    assert "unknown > **<i>X**" in words(app)
    rendered = [block.value for block in [*app.markdown, *app.caption, *app.subheader]]
    assert not any("<i>" in text or "*clan*" in text for text in rendered)


def test_two_sides():
    app = visit("groups", "sample:society", view="Two sides")
    assert len(tables(app)[0]) == 2 and diagrams(app) and command(app).startswith("kinship sides")


def test_relinking_shows_the_fragments_and_offers_the_p_graph(tmp_path, monkeypatch):
    app = visit("groups", "sample:society", view="Relinking")
    assert "Relinkings 125" in words(app) and len(tables(app)[0]) == 16
    assert "B6.4" in diagrams(app)[0] and labelled(app.download_button, "P-graph for Pajek")
    offered = pajek_file(opened(app).network)
    assert len(nx.read_pajek(io.BytesIO(offered.removeprefix(b"\xef\xbb\xbf")))) == 399
    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(command(app, 1))[1:]).status == 0
    assert (tmp_path / "p-graph.net").read_bytes() == offered


def test_a_fragment_opens_its_example():
    app = click(visit("groups", "sample:society", view="Relinking"), '["A4.1"]', "pick")
    assert "A4.1: First cousins" in words(app) and "data-person" in diagrams(app)[0]
    assert "B6.4" in diagrams(click(app, "A4.1: First"))[0]
    assert "A2 does not occur" in words(click(app, "A2"))


def test_the_wait_for_the_compiler_is_announced(monkeypatch):
    def compiling(*arguments):
        announcer = threading.Thread(target=jit._announce)  # As a kernel's own threads do.
        announcer.start()
        announcer.join()
        st.stop()

    app = visit("open", "sample:darwins")
    said = []
    monkeypatch.setattr("kinship.ui.opened.run_analysis", compiling)
    monkeypatch.setattr(DeltaGenerator, "info", lambda _, text: said.append(text))
    go(app, "census")
    assert said[0].startswith("Compiling for this computer")


def test_a_mend_that_ends_a_sentence_is_a_button(monkeypatch):
    def weak(*_):
        return [with_mends("The test is weak.", [Mend("Go by the wife", {"spouse": "wife"})])]

    monkeypatch.setattr(sys.modules["kinship.analyses.census"], "findings", weak)
    app = visit("census", "sample:darwins")
    assert "--spouse wife" in command(click(app, "Go by the wife"))
