"""Every query, by both kinds and both methods, against its definition."""

import subprocess
import sys
from itertools import product

import networkx as nx
import pytest

from core_algos import Digraph, two_reachability
from core_algos.two_reachability import sparse
from tests.core_algos.two_reachability import graphs as naive
from tests.core_algos.two_reachability.graphs import FAMILIES, examples, reached
from tests.shared import ROOT

families = pytest.mark.parametrize("family", FAMILIES)
kinds = pytest.mark.parametrize("kind", ["edge", "vertex"])
methods = pytest.mark.parametrize("method", ["matrix", "dominators"])


@families
@kinds
@methods
def test_two_paths_and_separators(family, kind, method):
    for graph in examples(family, 30, 9):
        two = two_reachability(graph, kind, method)
        for u, v in product(graph, graph):
            assert two.reaches(u, v) is nx.has_path(graph, u, v)
            assert two.two_reaches(u, v) is naive.two_reaches(graph, u, v, kind)
            assert two.separators(u, v) == naive.separators(graph, u, v, kind)


@families
@kinds
@methods
def test_removals(family, kind, method):
    for graph in examples(family, 15, 12):
        two = two_reachability(graph, kind, method)
        lost = dict.fromkeys(graph.edges if kind == "edge" else graph, 0)
        for s, x in product(graph, lost):
            left = reached(graph, s, x)
            assert {v for v in graph if two.reaches_avoiding(s, v, x)} == left
            cut_off = len(reached(graph, s) - left - {x})
            assert two.lost_without(s, x) == cut_off
            lost[x] += cut_off if x != s else 0
        assert two.pairs_lost() == lost
        assert two.most_critical() == max(lost.items(), key=lambda x: x[1], default=(None, 0))


@families
@kinds
@methods
def test_dominator_trees(family, kind, method):
    for graph in examples(family, 10, 25):
        two = two_reachability(graph, kind, method)
        trees = two.dominator_trees()
        assert list(trees) == list(graph)
        for s in graph:
            expected = {v: d for v, d in nx.immediate_dominators(graph, s).items() if v != s}
            assert two.dominator_tree(s) == trees[s] == expected
            last = {v: [None, *naive.separators(graph, s, v, "edge")][-1] for v in expected}
            assert two.edge_dominator_tree(s) == last


@families
@kinds
@methods
def test_junctions(family, kind, method):
    for graph in examples(family, 12, 7):
        two = two_reachability(graph, kind, method)
        for u, v in product(graph, graph):
            expected = naive.junctions(graph, u, v)
            assert two.junctions(u, v) == expected
            assert {s for s in graph if two.is_junction(s, u, v)} == expected


@families
def test_strong_bridges(family):
    for graph in examples(family, 40, 20):
        expected = [
            (x, y)
            for x, y in graph.edges
            if x in reached(graph, y) and y not in reached(graph, x, (x, y))
        ]
        assert sorted(two_reachability(graph).strong_bridges()) == sorted(expected)


@kinds
@methods
def test_no_vertices(kind, method):
    two = two_reachability(nx.DiGraph(), kind, method)
    assert two.most_critical() == (None, 0)
    assert (two.pairs_lost(), dict(two.dominator_trees()), two.strong_bridges()) == ({}, {}, [])


@methods
def test_any_hashable_is_a_vertex(method):
    line = [(1, 2), 1, 2, frozenset("a"), ""]
    graph = nx.path_graph(line, nx.DiGraph)
    by_vertex, by_edge = (two_reachability(graph, kind, method) for kind in ("vertex", "edge"))
    assert by_vertex.separators((1, 2), "") == line[1:-1]
    assert by_vertex.reaches_avoiding(1, "", (1, 2))
    assert not by_edge.reaches_avoiding(1, "", (1, 2))


@methods
def test_bad_calls_say_why(method):
    graph = nx.DiGraph([("a", "b")])
    two = two_reachability(graph, "edge", method)
    with pytest.raises(KeyError, match="'z' is not a vertex"):
        two.two_reaches("a", "z")
    with pytest.raises(KeyError, match="not an arc"):
        two.lost_without("a", ("b", "a"))
    with pytest.raises(TypeError, match='kind="vertex"'):
        two.reaches_avoiding("a", "b", "ab")
    with pytest.raises(ValueError, match="edge, vertex"):
        two_reachability(graph, "arc", method)
    with pytest.raises(ValueError, match="auto, matrix, dominators"):
        two_reachability(graph, method="fast")


def test_a_deep_path_and_a_long_cycle():
    n = 100_000
    path = Digraph(range(n), range(n - 1), range(1, n))
    two = two_reachability(path, "vertex")
    assert two.separators(0, n - 1) == list(range(1, n - 1))
    assert two.most_critical() == (n // 2 - 1, (n // 2 - 1) * (n // 2))
    assert two.junctions(5, n - 1) == {5}
    cycle = two_reachability(Digraph(range(n), range(n), [*range(1, n), 0]))
    assert len(cycle.strong_bridges()) == n
    assert cycle.lost_without(1, (9, 10)) == n - 9


def test_auto_goes_by_density():
    assert two_reachability(nx.complete_graph(120, nx.DiGraph), "vertex").method == "matrix"
    assert two_reachability(nx.path_graph(120, nx.DiGraph)).method == "dominators"


def test_a_matrix_too_large_is_refused_beforehand():
    with pytest.raises(MemoryError, match=r'1,000,000 vertices.*TB.*method="dominators"'):
        two_reachability(Digraph(range(10**6), [], []), method="matrix")


def test_old_trees_make_way(monkeypatch):
    monkeypatch.setattr(sparse, "_KEPT_VERTICES", 100)
    trees = sparse.SparseTrees(Digraph(range(50), range(49), range(1, 50)))
    first = trees.tree(0)
    assert trees.tree(0) is first
    assert [trees.tree(s).size(s) for s in range(50)] == list(range(50, 0, -1))
    assert trees.tree(0) is not first


def test_the_name_is_the_function_whatever_is_imported_first():
    code = (
        "import core_algos.two_reachability.closure; assert callable(core_algos.two_reachability)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("kind", ["edge", "vertex"])
def test_parallel_arcs_are_merged_with_a_warning_whose_advice_works(kind):
    with pytest.warns(UserWarning, match="Parallel arcs count as one"):
        assert not two_reachability(nx.MultiDiGraph(["ab", "ab"]), kind).two_reaches("a", "b")
    divided = nx.MultiDiGraph(["ax", "xb", "ay", "yb", "bb", "bb"])
    assert two_reachability(divided, kind).two_reaches("a", "b")
