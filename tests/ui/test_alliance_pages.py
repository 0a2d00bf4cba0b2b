import io
import shlex

import networkx as nx

from kinship.ui.pages.relinking import _pajek_file
from tests.families import run as run_command
from tests.ui.visit import diagrams, go, labelled, run, visit, words


def test_relinking_shows_the_fragments_and_offers_the_p_graph(tmp_path, monkeypatch):
    app = visit("relinking", "sample:society")
    assert "Relinkings 125" in words(app)
    assert len(app.dataframe[0].value) == 16
    assert "B6.4" in diagrams(app)[0]
    assert labelled(app.download_button, "P-graph for Pajek")
    offered = _pajek_file(app.session_state["opened"].network)
    assert len(nx.read_pajek(io.BytesIO(offered.removeprefix(b"\xef\xbb\xbf")))) == 399

    monkeypatch.chdir(tmp_path)
    assert run_command(*shlex.split(app.code[1].value)[1:]).status == 0
    assert (tmp_path / "p-graph.net").read_bytes() == offered


def test_alliances_start_with_patrilines_and_keep_the_choice_of_groups():
    app = visit("alliances", "sample:society")
    assert "Groups are patrilines" in words(app)
    run(labelled(app.selectbox, "Group people by").select("clan"))
    assert "Groups 4 " in words(app)
    assert "Jaguar to Otter: 40" in diagrams(app)[0]
    run(labelled(app.multiselect, "Leave out").select("Heron"))
    assert "Groups 3 " in words(go(go(app, "relinking"), "alliances"))
    assert "--by clan --leave-out Heron" in app.code[0].value
    run(labelled(app.number_input, "Routes between").set_value(2))
    assert "cut to the pairs among the 2 groups" in words(app)


def test_group_names_stay_text_and_doubts_are_shown(tmp_path):
    path = tmp_path / "clans.csv"
    path.write_text("id,sex,spouses,*clan*\na,M,b,**<i>X**\nb,F,,unknown\n")
    app = visit("alliances", path)
    run(labelled(app.selectbox, "Group people by").select("*clan*"))
    assert "Warning clans.csv Counted as a group" in words(app)
    assert "unknown > **<i>X**" in words(app)
    rendered = [block.value for block in [*app.markdown, *app.caption, *app.subheader]]
    assert not any("<i>" in text or "*clan*" in text for text in rendered)
