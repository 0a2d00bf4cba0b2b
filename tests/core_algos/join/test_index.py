"""The reporting structures against the intersection of transitive closures."""

import doctest
import pickle
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, independent_trees, join_index, join_rankings
from core_algos.join import closure, cover
from core_algos.join.cycles import as_digraphs, subcomponents
from tests.core_algos.join.graphs import (
    METHODS,
    dipath,
    forest,
    grid,
    in_forest,
    instances,
    naive_successors,
    narrow,
    out_forest,
    paths,
    tree_edges,
)
from tests.core_algos.reachability.graphs import acyclic, general, shuffled
from tests.shared import ROOT

CASES = [*METHODS.items(), *(("auto", classes) for classes in METHODS.values())]
CASES += [(f"{name}_compact", METHODS[name]) for name in ("cover_planar", "two_covers")]
CASES += [("search", METHODS[name]) for name in ("tree_path", "cover_tree", "two_covers")]


def check(join, graphs, rng):
    below = naive_successors(graphs)
    above = {b: {a for a in below if b in below[a]} for b in below}
    assert {a: join.successors(a) for a in below} == below
    assert {b: join.predecessors(b) for b in below} == above
    pairs = [rng.choices(list(below), k=2) for _ in range(min(30, len(below)))]
    pairs += [(a, rng.choice(list(below[a]))) for a, _ in pairs]
    assert [join.reaches(a, b) for a, b in pairs] == [b in below[a] for a, b in pairs]
    counts = [len(above[a] & above[b]) for a, b in pairs]
    assert [join.count_common_predecessors(a, b) for a, b in pairs] == counts
    assert join.count_common_predecessors_many(pairs).tolist() == counts


@pytest.mark.parametrize(("method", "classes"), CASES)
def test_each_method_on_its_classes(method, classes):
    rng = random.Random(f"{method}{classes}")
    for graphs in instances(classes, rng, (0, 7, 30) if method == "auto" else (0, 1, 6, 50)):
        join = join_index(graphs, method)
        assert join.method != "auto" and method in ("auto", join.method)
        check(join, graphs, rng)


@pytest.mark.parametrize("makers", [(dipath, dipath), (out_forest, forest), (narrow, in_forest)])
def test_graphs_that_span_many_blocks(makers):
    rng = random.Random(1)
    graphs = [make(500, rng) for make in makers]
    check(join_index(graphs), graphs, rng)


@pytest.mark.parametrize("make", [dipath, forest, general])
def test_one_graph_is_its_own_join(make):
    rng = random.Random(2)
    graphs = [make(40, rng)]
    for method in ("auto", "search", "two_covers"):
        check(join_index(graphs, method), graphs, rng)


def test_both_ways_of_counting_agree():
    rng = random.Random(3)
    graphs = [narrow(1500, rng), general(1400, rng)]
    join, shared = join_index(graphs), subcomponents(as_digraphs(graphs))
    ends = np.array([rng.choices(range(1400), k=300) for _ in "uv"])
    counts = closure.common_counts(shared.operands, shared.group, *shared.group[ends])
    pairs = [(shared.vertices[u], shared.vertices[v]) for u, v in ends.T]
    assert counts.tolist() == [join.count_common_predecessors(*pair) for pair in pairs]
    assert counts.any()


def test_auto_recognises_the_classes():
    rng = random.Random(4)
    n = 900
    path, tree, plane, thin = paths(n, rng), forest(n, rng), grid(30), narrow(n, rng)
    graphs = {"path": path, "tree": tree, "planar": plane, "cover": thin}
    for method, (wide, other) in METHODS.items():
        assert join_index([graphs[other], graphs[wide]]).method == method


def test_auto_keeps_clear_of_large_structures():
    rng = random.Random(5)

    def layered(n, width):
        below = np.arange(width, n).repeat(2)
        above = below // width * width - np.array(rng.choices(range(1, width + 1), k=len(below)))
        return Digraph(range(n), above, below)

    assert join_index([layered(4000, 400), layered(4000, 400)]).method == "search"
    assert join_index([dipath(2000, rng) for _ in range(12)]).method == "search"


def test_a_structure_that_would_not_fit(monkeypatch):
    rng = random.Random(6)
    graphs = [narrow(1500, rng), narrow(1500, rng)]
    monkeypatch.setattr(cover, "_BYTES_PER_ENTRY", 10**15)
    with pytest.raises(MemoryError, match="entries"):
        join_index(graphs, "two_covers")
    assert join_index(graphs).method == "search"


def test_compact_structures_are_smaller():
    rng = random.Random(7)
    graphs = [narrow(2000, rng, 16), narrow(2000, rng, 16)]
    assert join_index(graphs, "two_covers_compact").nbytes < join_index(graphs, "two_covers").nbytes


@pytest.mark.parametrize("make", [dipath, out_forest, in_forest, forest])
def test_a_tree_and_a_path_take_linear_space(make):
    rng = random.Random(8)
    small, large = (join_index([make(n, rng), dipath(n, rng)]).nbytes / n for n in (200, 6400))
    assert large < 1.3 * small


@pytest.mark.parametrize(
    ("method", "message"),
    [
        ("two_paths", r"every graph to be a union of paths, but graphs\[0\] branches"),
        ("two_trees", r"to be a forest, but graphs\[1\] has two routes"),
        ("planar_tree", r"to be planar, but graphs\[1\] is not planar"),
        ("cover_path", "every graph but one to be a union of paths"),
        ("quick", "There is no method 'quick'"),
    ],
)
def test_a_method_says_why_it_does_not_apply(method, message):
    graphs = [nx.DiGraph([(0, 1), (0, 2), (0, 3)]), nx.DiGraph(combinations(range(5), 2))]
    with pytest.raises(ValueError, match=message):
        join_index(graphs, method)


def test_bad_arguments():
    with pytest.raises(ValueError, match="at least one"):
        join_index([])
    with pytest.raises(TypeError, match="list of graphs"):
        join_index(nx.DiGraph([(0, 1)]))
    with pytest.raises(TypeError, match="DiGraph"):
        join_index([nx.Graph(), nx.Graph()])
    with pytest.raises(ValueError, match="exactly two"):
        join_index([nx.DiGraph([(0, 1)])]).count_common_predecessors_many([(0, 1, 0)])


def test_any_vertices_and_different_sets():
    a, b, c = (0, 1), frozenset("x"), "only here"
    join = join_index([nx.DiGraph([(a, c), (c, b)]), nx.DiGraph([(a, b)])])
    assert join.predecessors(b) == join.successors(a) == {a, b}
    assert join.predecessors(c) == join.successors(c) == set()
    assert join.reaches(a, c) is False and join.count_common_predecessors(b, c) == 0
    assert join.count_common_predecessors_many([(c, b), (b, b)]).tolist() == [0, 2]
    with pytest.raises(KeyError, match="nowhere"):
        join.reaches(a, "nowhere")


@pytest.mark.parametrize("method", ["auto", "two_trees", "two_covers_compact", "search"])
def test_deep_graphs(method):
    n = 100_000
    v = np.arange(n)
    halves_swapped = np.roll(v, n // 2)
    graphs = [Digraph(range(n), order[:-1], order[1:]) for order in (v, halves_swapped)]
    join = join_index(graphs, method)
    assert join.predecessors(n - 1) == set(range(n // 2, n))
    assert join.count_common_predecessors(10, n // 2 - 1) == 11


def test_the_example_of_the_manual():
    page = ROOT / "docs" / "programmers" / "join-reachability.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_rankings():
    rng = random.Random(9)
    rankings = [sorted(range(60), key=lambda v: v + 30 * rng.random()) for _ in range(4)]
    join = join_rankings(rankings)
    for item in range(60):
        ahead = set.intersection(*(set(each[: each.index(item) + 1]) for each in rankings))
        assert join.predecessors(item) == ahead
    with pytest.raises(ValueError, match=r"rankings\[1\] lists 'a' more"):
        join_rankings(["ab", "aba"])


def test_independent_trees():
    rng = random.Random(10)
    seen = set()
    for _ in range(60):
        trees = []
        for _ in range(rng.choice([2, 3])):
            name = [0, *rng.sample(range(1, 6), 5)]
            trees.append(nx.DiGraph((name[u], name[v]) for u, v in tree_edges(6, rng, 6, 1)))
        expected = all(
            nx.ancestors(s, v) & nx.ancestors(t, v) <= {0}
            for s, t in combinations(trees, 2)
            for v in s
        )
        seen.add(expected)
        assert independent_trees(trees) is expected
    assert seen == {True, False}
    assert not independent_trees([nx.DiGraph([(0, 1)]), nx.DiGraph([(1, 0)])])
    for wrong in (acyclic(0, rng), shuffled(3, [(1, 2), (2, 1)], rng), nx.DiGraph([(0, 7)])):
        with pytest.raises(ValueError, match=r"trees\[1\]"):
            independent_trees([nx.path_graph(3, nx.DiGraph), wrong])


@pytest.mark.parametrize(("method", "classes"), CASES)
def test_an_index_pickles_before_and_after_use(method, classes):
    rng = random.Random(method)
    graphs = next(instances(classes, rng, (20,)))
    join = join_index(graphs, method)
    for _ in range(2):
        join = pickle.loads(pickle.dumps(join))
        check(join, graphs, rng)
