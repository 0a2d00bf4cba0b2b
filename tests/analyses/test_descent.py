"""`descent` and `critical`, against literally removing each link and each person."""

import random
import re
import xml.etree.ElementTree as ET
from itertools import pairwise

import networkx as nx
import pandas as pd
import pytest
from typer.testing import CliRunner

import kinship
from core_algos.runtime import memory as _memory
from kinship.cli import app
from tests import naive
from tests.core_algos.two_reachability.graphs import reached, separators, two_reaches
from tests.shared import CASES, shared


def frames(graph, couples=()):
    rows = [[str(v), *map(str, graph.pred[v]), "", ""][:3] for v in graph]
    people = pd.DataFrame(rows, columns=["id", "parent_1", "parent_2"])
    marriages = pd.DataFrame(couples, columns=["spouse_1", "spouse_2"], dtype=str)
    return [people, marriages] if couples else [people]


def random_network(seed):
    graph = naive.random_dag(seed, most_parents=2, largest=14)
    rng = random.Random(seed)
    couples = [rng.sample(list(graph), 2) for _ in range(len(graph) - 1)]
    return kinship.read(*frames(graph, couples))


def expected_losses(network, relation="birth", **options):
    up = network.to_networkx(relation).reverse()
    table = kinship.analyze(network, relation=relation, **options).couples
    kin = table[table["junctions"] > 0][["spouse_1", "spouse_2"]].to_numpy().tolist()
    before = {v: reached(up, v) for v in up}
    losses = {}
    for x in [*up.edges, *up]:
        after = {v: reached(up, v, x) for v in up}
        losses[x[::-1] if isinstance(x, tuple) else x] = (
            sum(not after[a] & after[b] for a, b in kin if x not in (a, b)),
            sum(len(before[v] - after[v] - {x}) for v in up if v != x),
        )
    return losses


def losses_of(report):
    links = {(r.parent, r.child): r[-2:] for r in report.links.itertuples()}
    return links | {r.id: r[-2:] for r in report.people.itertuples()}


def drawn_in(report):
    [gallery] = report.draw()
    [figure] = gallery.figures
    return figure


@pytest.mark.parametrize("seed", range(20))
def test_descent_matches_the_definitions(seed):
    network = random_network(seed)
    graph = network.to_networkx()
    for ego in graph:
        table = kinship.descent(network, ego).ancestors
        assert sorted(table["id"]) == sorted(nx.ancestors(graph, ego))
        for row in table.itertuples():
            assert row.generations == nx.shortest_path_length(graph, row.id, ego)
            assert row.two_lines == two_reaches(graph, row.id, ego, "vertex")
            assert row.bottleneck_people == "; ".join(separators(graph, row.id, ego, "vertex"))
            links = separators(graph, row.id, ego, "edge")
            assert row.bottleneck_links == "; ".join(map(" > ".join, links))


@pytest.mark.parametrize("seed", range(25))
def test_critical_matches_each_removal(seed):
    network = random_network(seed)
    assert losses_of(kinship.critical(network)) == expected_losses(network)


@pytest.mark.parametrize("options", [{}, {"relation": "agnatic"}, {"couples": "parents"}])
def test_critical_on_a_sample(options):
    network = kinship.read("sample:habsburgs")
    assert losses_of(kinship.critical(network, **options)) == expected_losses(network, **options)


def test_critical_on_a_real_network():
    network = kinship.read(shared("data/kinsources/arara.paj"))
    report = kinship.critical(network)
    assert losses_of(report) == expected_losses(network)
    assert report.summary["related_couples"] == 38
    assert report.links["couples_lost"].is_monotonic_decreasing


def test_the_order_of_rows_changes_nothing():
    from kinship.simulate import simulate_society

    tables = simulate_society()
    networks = [
        kinship.read(
            *(tables[n].sample(frac=1, random_state=seed) for n in ("people", "marriages"))
        )
        for seed in (1, 2)
    ]
    youngest = tables["people"]["id"].iloc[-1]
    for run in (kinship.critical, lambda network: kinship.descent(network, youngest)):
        first, second = map(run, networks)
        assert all(
            first.tables[n].equals(second.tables[n]) for n in first.tables if n != "problems"
        )
        assert list(first.draw()) == list(second.draw())


def test_names_stand_beside_ids():
    table = kinship.descent(kinship.read("sample:darwins"), "Gwen Raverat").ancestors
    row = table.set_index("name").loc["Josiah Wedgwood"]
    assert row.tolist() == ["4", 4, False, "29", "George Darwin", "29 > 35"]


def test_the_diagram_marks_what_the_table_says():
    report = kinship.descent(kinship.read("sample:darwins"), "William Darwin")
    symbols = {
        group[0].text: (group[1].get("fill"), group[1].get("stroke"))
        for group in ET.fromstring(drawn_in(report).svg).findall(".//{*}g[{*}title]")
    }
    assert len(symbols) == len(report.ancestors) + 1
    doubled = {label for label, (fill, _) in symbols.items() if fill == "#F0E442"}
    assert doubled == {"Josiah Wedgwood (4)", "Sarah Wedgwood (5)"}
    narrow = {label for label, (_, outline) in symbols.items() if outline == "#D55E00"}
    assert {re.findall(r"\d+", label)[0] for label in narrow} == {"8", "13", "19", "23"}


def test_a_founder_has_an_empty_report():
    report = kinship.descent(kinship.read("sample:darwins"), 1)
    assert report.ancestors.empty
    assert "No ancestor" in report.notes[0]
    assert [gallery.figures for gallery in report.draw()] == [()]


def test_longer_lines_count_beyond_max_generations():
    graph = nx.DiGraph([("a", "e"), *pairwise("abcde")])
    report = kinship.descent(kinship.read(*frames(graph)), "e", max_generations=1)
    assert report.ancestors[["id", "two_lines"]].to_numpy().tolist() == [["a", True], ["d", False]]
    assert any("2 of 4 ancestors" in note for note in report.notes)


def test_a_very_long_line(monkeypatch):
    monkeypatch.setattr(_memory, "available_memory", lambda: 10**9)
    n = 30_000
    network = kinship.read(*frames(nx.path_graph(n, nx.DiGraph), [(0, n - 1)]))
    assert kinship.critical(network).links.iloc[0].tolist()[-2:] == [1, (n // 2) ** 2]
    with pytest.raises(MemoryError, match="max_generations"):
        _ = kinship.descent(network, n - 1).ancestors
    figure = drawn_in(kinship.descent(network, n - 1, max_generations=100))
    assert "30 of 100 ancestors" in figure.caption


def test_long_lists_are_made_a_few_rows_at_a_time():
    n = 1200
    report = kinship.descent(kinship.read(*frames(nx.path_graph(range(1, n + 1), nx.DiGraph))), n)
    chunks = list(report.tables.unjoined["ancestors"].chunks())
    assert len(chunks) > 4 and max(c.memory_usage().sum() for c in chunks) < 3e6
    expected = ["; ".join(map(str, range(top + 1, n))) for top in range(n - 1, 0, -1)]
    assert report.ancestors.bottleneck_people.tolist() == expected


def test_the_commands(tmp_path):
    def run(*words):
        return CliRunner().invoke(app, list(map(str, words)))

    assert run("descent", "sample:darwins", "--of", "27", "-o", tmp_path / "d").exit_code == 0
    assert pd.read_csv(tmp_path / "d" / "ancestors.csv")["two_lines"].sum() == 2
    assert run("descent", "sample:darwins", "--of", "nobody").exit_code == 2
    assert "couples_lost" in run("critical", "sample:darwins").stdout
    for name in ("c.html", "c.xlsx"):
        assert run("critical", CASES / "text-stays-text.csv", "-o", tmp_path / name).exit_code == 0
    assert "<script>alert" not in (tmp_path / "c.html").read_text(encoding="utf-8")
