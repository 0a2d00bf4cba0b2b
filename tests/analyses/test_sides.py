import random
from itertools import product
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest

import kinship
from core_algos.max_cut import division
from kinship.genealogy.couples import couples_of
from tests.families import family, random_rows, run
from tests.shared import shared

NOUNS = {"agnatic": "patriline", "uterine": "matriline"}


def real(name):
    return kinship.read(shared(f"data/kinsources/{name}.paj"))


def naive(network, line):
    """m and u, from the definition."""
    parent = {child: parent for parent, child in network.to_networkx(line).edges}

    def founder(person):
        return founder(parent[person]) if person in parent else person

    couples, ids = couples_of(network), network.people.ids
    ends = zip(map(founder, ids[couples.first]), map(founder, ids[couples.second]), strict=True)
    graph = nx.MultiGraph(list(ends))
    graph.remove_edges_from(list(nx.bridges(graph)))
    edges = list(graph.edges())
    lines = list({line for edge in edges for line in edge})
    ways = (dict(zip(lines, way, strict=True)) for way in product("AB", repeat=len(lines)))
    return len(edges), min(sum(side[a] == side[b] for a, b in edges) for side in ways)


def society(allowed, lines=12, size=10):
    """Each founder's grandsons marry women of the lines that `allowed` gives them."""
    rng, rows = random.Random(1), [f"f{a},M" for a in range(lines)]
    for a, i in product(range(lines), range(size)):
        b = rng.choice([b for b in range(lines) if allowed(a, b)])
        rows += [f"p{a}_{i},M,f{a}", f"s{a}_{i},M,p{a}_{i},,d{a}_{i}"]
        rows += [f"q{a}_{i},M,f{b}", f"d{a}_{i},F,q{a}_{i}"]
    return family(" ".join(rows))


@pytest.mark.parametrize("seed", range(20))
def test_against_the_definition(seed):
    network = family(" ".join(random_rows(seed)))
    report, couples = kinship.sides(network, simulations=0), couples_of(network)
    pairs = list(
        zip(*(network.people.ids[e] for e in (couples.first, couples.second)), strict=True)
    )
    people = report.people.set_index("id")
    for row in report.sidedness.itertuples():
        assert (row.marriages, row.unsided) == naive(network, row.line) and row.exact
        side = people[f"{row.line}_side"]
        listed = report.unsided[report.unsided["line"] == row.line]
        broken = [(a, b) for a, b in pairs if side[a] == side[b]]
        assert list(zip(listed["spouse_1"], listed["spouse_2"], strict=True)) == broken
        assert len(broken) == row.unsided
        assert (side.groupby(people[NOUNS[row.line]]).nunique() == 1).all()


def test_real_answers():
    for name, right in pd.read_csv(shared("expected/sidedness.csv")).groupby("network"):
        found = kinship.sides(real(name), simulations=0).sidedness
        columns = ["line", "marriages", "unsided"]
        assert found[columns].to_numpy().tolist() == right[columns].to_numpy().tolist()
        assert found["exact"].all()


def test_parakana_is_sided_by_patrilines_alone():
    report = kinship.sides(real("parakana"))
    assert (report.sidedness["p_value"] <= 0.01).tolist() == [True, False]
    assert "146 of the 169" in report.lead[0] and "more sided than chance" in report.lead[0]
    assert "not clearly different" in report.lead[1]


def test_one_great_line_is_pointed_out():
    assert "that line and all the rest" in kinship.sides(real("surui"), simulations=0).lead[-1]


def test_an_unproved_answer_says_so():
    report = kinship.sides(real("dogon_boni"), lines="agnatic", simulations=79)
    assert report.sidedness.loc[0, ["marriages", "unsided", "exact"]].tolist() == [
        3821,
        1776,
        False,
    ]
    assert "not proved" in report.lead[0] and "many marry within their own" in report.lead[0]


def test_the_order_of_rows_changes_nothing():
    rows = random_rows(3, 120)
    one, other = (kinship.sides(family(" ".join(r)), simulations=9) for r in (rows, rows[::-1]))
    for name in "sidedness", "unsided", "lines", "people":
        pd.testing.assert_frame_equal(one.tables[name], other.tables[name])
    assert one.figures() == other.figures()


def test_moieties_are_found():
    report = kinship.sides(society(lambda a, b: (a + b) % 2), lines="agnatic")
    assert "It holds among" in report.lead[0]
    sides = report.lines.groupby("side")["founder"].agg(lambda ids: {int(i[1:]) % 2 for i in ids})
    assert sorted(map(list, sides)) == [[0], [1]]


def test_exogamy_is_not_taken_for_moieties():
    report = kinship.sides(society(lambda a, b: a != b, 5, 60), lines="agnatic")
    assert report.sidedness.loc[0, "p_value"] <= 0.05
    assert "It holds among" not in report.lead[0] and "their own patriline" in report.lead[0]


def test_a_longer_search_of_the_real_marriages_does_not_enter_the_test(monkeypatch):
    monkeypatch.setattr(division, "annealed", lambda graph, cut, *effort: cut)
    row = kinship.sides(society(lambda a, b: a != b, 20), lines="agnatic").sidedness.iloc[0]
    assert row["compared"] < row["high"] < row["sidedness"] and row["p_value"] > 0.05


@pytest.mark.parametrize("keep", ["agnatic", "uterine"])
def test_either_shuffle_serves_both_lines(keep):
    network = kinship.read("sample:society")
    own, one = (kinship.sides(network, simulations=5, keep=k).sidedness for k in ("own", keep))
    assert (own["expected"] == one["expected"]).tolist() == [line == keep for line in NOUNS]


@pytest.mark.parametrize("rows", ["a,M", "a,M,,,b b,F c,M,a,b d,F"])
def test_nothing_to_test(rows, tmp_path):
    report = kinship.sides(family(rows))
    assert report.sidedness[["sidedness", "p_value"]].isna().all(axis=None)
    assert "cannot show" in report.lead[0] and report.people["agnatic_side"].iloc[-1] == ""
    report.write(tmp_path / "sides.html")
    report.write(tmp_path / "sides.xlsx")


def test_a_triangle_and_its_figure():
    rows = "<a>,M,,,y x,F,<a> b,M,,,z y,F,b c,M,,,x z,F,c"
    report = kinship.sides(family(rows), lines="agnatic", simulations=0)
    assert report.lines["either_side"].sum() == 2
    drawing = ElementTree.fromstring(report.figures()[0].svg)
    ties = [path for path in drawing.findall("{*}path") if len(path)]
    assert sorted("stroke-dasharray" in path.attrib for path in ties) == [False, False, True]
    assert "<a>" in drawing.itertext()


def test_command_and_study(tmp_path):
    status, out, _ = run("sides", "sample:society", "--simulations", 9, "--within", "village")
    assert status == 0 and "131 of the 153" in " ".join(out.split())
    assert "--simulations 999" in out
    (tmp_path / "study.toml").write_text(
        'version = 1\ntitle = "A"\nformats = ["csv"]\nanalyses = ["sides"]\n'
        'networks = [{ name = "one", files = ["sample:society"] }]\n'
    )
    kinship.batch(tmp_path / "study.toml", tmp_path / "out")
    assert pd.read_csv(next(tmp_path.rglob("sidedness.csv")))["unsided"].tolist() == [22, 36]
