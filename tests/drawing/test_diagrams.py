from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest

import kinship
from kinship.drawing import svg
from kinship.drawing.layout import lay_out
from tests import naive
from tests.families import family
from tests.shared import CASES


def drawn(network, a, b, **how):
    figure = kinship.relate(network, a, b, **how).figures()[0]
    return ElementTree.fromstring(figure.svg), figure.caption


def symbols(root):
    """Each person's label, with the tag and the attributes of their symbol."""
    groups = (g for g in root.iterfind(".//{*}g[{*}title]") if g[0].text != "Couple")
    return {g[0].text: (g[1].tag.split("}")[1], g[1].attrib) for g in groups}


@pytest.mark.parametrize("seed", range(20))
def test_a_layout_holds_every_link_and_nobody_overlaps(seed):
    G = naive.random_dag(seed, largest=25)
    layout = lay_out(G.edges, [v for v in G if not G.out_degree(v)])
    joined = nx.DiGraph((p, c) for f in layout.families for p in f.parents for c in f.children)
    assert all(p.row == c.row + 1 for p, c in joined.edges)
    for slot in [slot for slot in joined if slot.person is None]:
        joined.add_edges_from([(p, c) for p in joined.pred[slot] for c in joined.succ[slot]])
        joined.remove_node(slot)
    assert {(p.person, c.person) for p, c in joined.edges} == set(G.edges)
    for a, b in combinations([slot for slot in layout.slots if slot.person is not None], 2):
        assert a.row != b.row or abs(a.x - b.x) > 0.999 * (a.width + b.width) / 2


def test_symbols_lines_and_lcas():
    root, _ = drawn(kinship.read(CASES / "inbred-siblings.csv"), "him", "her")
    people = symbols(root)
    assert (people["him"][0], people["her"][0]) == ("polygon", "circle")
    assert {name for name, (_, look) in people.items() if look["fill"] == svg.YELLOW} == {"f", "m"}
    assert {name for name, (_, look) in people.items() if look["fill"] == svg.PALE} == {"gf", "gm"}
    assert {svg.BLUE, svg.VERMILION} <= {line.get("stroke") for line in root.iterfind(".//{*}path")}


def test_names_are_text():
    root, _ = drawn(kinship.read(CASES / "text-stays-text.csv"), "2", "3")
    assert set(symbols(root)) == {
        "=1+1 (1)",
        "<b>Bold</b> & *star* [x](y) (2)",
        'Ana "Nina" {a|b}\\ (3)',
    }


def test_many_junctions_are_cut_but_a_chosen_one_is_always_drawn():
    rows = ["m0,M f0,F", *(f"m{i + 1},M,m{i},f{i} f{i + 1},F,m{i},f{i}" for i in range(20))]
    network = family(" ".join(rows))
    root, caption = drawn(network, "m20", "f20")
    assert "leaves out 32" in caption
    assert "m0" not in symbols(root)
    assert "m0" in symbols(drawn(network, "m20", "f20", trace="m0")[0])


def test_a_chain_of_marriages():
    root, caption = drawn(kinship.read("sample:darwins"), "17", "25")
    assert len(symbols(root)) == 9
    assert [title.text for title in root.iterfind(".//{*}title")].count("Couple") == 3
    assert "no blood kin" in caption
