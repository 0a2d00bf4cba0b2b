"""Sums of relations, and relations with cycles, in every analysis that follows one."""

import random
import re
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest

import kinship
from tests import naive
from tests.analyses.test_descent import expected_losses, losses_of
from tests.core_algos.junctions.test_circles import lcas
from tests.core_algos.two_reachability.graphs import separators, two_reaches
from tests.families import family, random_rows, run
from tests.shared import CASES

HEADER = "id,sex,father,mother,spouses,godfather"
SUM = "birth+godparent"


def rows_with_godfathers(seed, size=11):
    rng, rows = random.Random(seed), random_rows(seed, size)
    men = [row.split(",")[0] for row in rows if ",M," in row]
    others = ([man for man in men if not row.startswith(f"{man},")] for row in rows)
    return [f"{row},{rng.choice(['', *own])}" for row, own in zip(rows, others, strict=True)]


def with_ties(people, **relations):
    rows = [(name, *link.split(">")) for name, own in relations.items() for link in own.split()]
    ties = pd.DataFrame(rows, columns=["relation", "senior", "junior"])
    table = [(row + ",,,").split(",")[:4] for row in people.split()]
    return kinship.read(pd.DataFrame(table, columns=["id", "sex", "father", "mother"]), ties)


def test_he_married_his_fathers_goddaughter(tmp_path):
    network = kinship.read(CASES / "godparents.csv")
    assert not kinship.analyze(network, relation="godparent").summary["related_couples"]
    report = kinship.analyze(network, relation=SUM, kin_types="fd[godparent]")
    row = report.junctions.iloc[0]
    assert (row.junction, row.is_lca, row.degree, row.kin_type) == ("A", True, 2, "FD[godparent]")
    assert report.couples.kinship.tolist() == [0]
    assert "godparent link" in report.figures()[-1].svg
    for a, b, relation, gloss in [
        ("h", "w", "godparent + birth", "father's goddaughter"),
        ("w", "h", SUM, "godfather's son"),
        ("w", "s", "godparent", "godfather's goddaughter"),
        ("x", "y", "godparent", "godfather. Also godson"),
    ]:
        assert kinship.relate(network, a, b, relation=relation).summary["relationship"] == gloss
    couple = kinship.cross(network, "birth", "godparent").couples.iloc[0]
    assert couple.only_together and couple.together_kin_type == "FD[godparent]"
    assert run("analyze", CASES / "godparents.csv", "--relation", "birth+god").status == 2


@pytest.mark.parametrize("seed", range(8))
def test_every_analysis_against_the_definitions(seed):
    network = family(" ".join(rows_with_godfathers(seed)), HEADER)
    birth, G = network.to_networkx(), network.to_networkx(SUM)
    assert set(G.edges) == set(birth.edges) | set(network.to_networkx("godparent").edges)
    pairs = [random.Random(seed + i).sample(sorted(G), 2) for i in range(6)]
    report = kinship.analyze(network, relation=SUM, pairs=pairs)
    for u, v in pairs:
        rings = naive.rings(G, u, v)
        rows = report.junctions.query("spouse_1 == @u and spouse_2 == @v")
        assert sorted(rows.junction) == sorted(rings)
        assert set(rows.junction[rows.is_lca]) == lcas(G, u, v, rings)
        for row in rows.itertuples():
            a, b = row.line_1.split(" > "), row.line_2.split(" > ")
            assert (a, b) in rings[a[0]]
            assert row.degree == min(len(x + y) - 2 for x, y in rings[a[0]])
            links = [*reversed([*nx.utils.pairwise(a)]), *nx.utils.pairwise(b)]
            steps = re.findall(r"([A-Z])(\[godparent])?", row.kin_type)
            marked = [bool(mark) for letter, mark in steps for _ in range(1 + (letter in "BZG"))]
            assert marked == [link not in birth.edges for link in links]
    related = kinship.relate(network, u, v, relation=SUM, draw=9)
    assert dict(related.junctions[["junction", "rings"]].values) == {
        s: len(own) for s, own in rings.items()
    }
    descent = kinship.descent(network, u, relation=SUM)
    assert set(descent.ancestors.id) == nx.ancestors(G, u)
    for row in descent.ancestors.itertuples():
        assert row.two_lines == two_reaches(G, row.id, u, "vertex")
        assert row.bottleneck_people == "; ".join(separators(G, row.id, u, "vertex"))
        assert row.bottleneck_links == "; ".join(map(" > ".join, separators(G, row.id, u, "edge")))
    for figure in (*related.figures(), *descent.figures(), *report.figures()):
        assert ElementTree.fromstring(figure.svg).tag.endswith("svg")
    critical = kinship.critical(network, relation=SUM)
    by_birth = [link in birth.edges for link in critical.links[["parent", "child"]].values]
    assert (critical.links.pop("relation") == "birth").tolist() == by_birth
    assert losses_of(critical) == expected_losses(network, SUM)


def test_row_order_changes_nothing_among_cycles():
    rows = rows_with_godfathers(3, 60)
    one, other = (family(" ".join(rows[::step]), HEADER) for step in (1, -1))
    assert not nx.is_directed_acyclic_graph(one.to_networkx(SUM))
    one, other = (
        kinship.analyze(one, relation=SUM),
        kinship.analyze(other, relation="godparent+birth"),
    )
    assert one.junctions.equals(other.junctions) and one.couples.equals(other.couples)
    assert any("An LCA is a junction with no common ancestor below" in note for note in one.notes)


def test_names_of_sums():
    network = with_ties("a,M b,M c,F d,F,a", **{"x+y": "a>b", "x": "b>c", "y": "c>a"})
    for relation, links in {
        "x+y": "ab",
        "y+x": "bc ca",
        "x+y+birth": "ab ad",
        "social+x+x": "ad bc",
    }.items():
        assert sorted(map("".join, network.to_networkx(relation).edges)) == links.split()
    for wrong in ("birth+", "birth+z", "+"):
        with pytest.raises(kinship.UsageError, match="no relation called"):
            network.to_networkx(wrong)
    ranked = family("a,1 b,2 c,,b d,,a", "id,place,father")
    report = kinship.relate(ranked, "d", "c", relation="rank:place+birth")
    assert report.summary["relationship"] == "father's junior (rank:place)'s child"


def test_only_birth_makes_full_siblings():
    people = "f,M m,F a,M,f,m b,F,f,m c,F d,F,f"
    network = with_ties(people, adoptive="f>c m>c m>d", godparent="f>a")
    for other, gloss in {
        "b": "sister",
        "c": "father's adopted daughter. Also mother's adopted daughter",
        "d": "father's daughter; full or half sister. Also mother's adopted daughter",
    }.items():
        report = kinship.relate(network, "a", other, relation="social+godparent")
        assert report.summary["relationship"] == gloss


@pytest.mark.parametrize(
    ("mothers", "term"),
    [(("m", "n"), "half "), (("m", ""), "full or half "), (("", ""), "full or half "), ("mm", "")],
)
def test_half_only_where_the_other_parents_are_known_to_differ(mothers, term):
    network = family("f,M m,F n,F a,F,f,{} b,M,f,{} ego,M,,a wife,F,b".format(*mothers))
    report = kinship.relate(network, "ego", "wife")
    for gloss in (report.summary["relationship"], *report.junctions.gloss, *report.rings.gloss):
        assert gloss.endswith(f"; {term}first cousin")


@pytest.mark.parametrize("seed", range(3))
def test_cross_has_what_analyze_finds_in_each_relation_and_in_their_sum(seed):
    network = family(" ".join(rows_with_godfathers(seed, 40)), HEADER)
    names = ["agnatic", "uterine", "godparent"]
    report = kinship.cross(network, *names)
    couples = report.couples
    for relation, form in {**{n: "{}_" + n for n in names}, SUM: "together_{}"}.items():
        expected = kinship.analyze(network, relation=relation)
        for column in ("degree", "kin_type", "junctions"):
            assert couples[form.format(column)].equals(expected.couples[column])
        for row in couples.to_dict("records"):
            own = expected.junctions.set_index(["spouse_1", "spouse_2"])
            own = own[own.index == (row["spouse_1"], row["spouse_2"])]
            nearest = own.junction[own.degree == own.degree.min()]
            assert row[form.format("nearest")] == "; ".join(sorted(nearest))
    alone = couples[[f"related_{name}" for name in names]].any(axis=1)
    assert couples.only_together.equals((couples.together_junctions > 0) & ~alone)
    assert report.cross_table.only_together.tolist() == [0] * 7 + [report.summary["only_together"]]
