"""Theorem 3 (b) and (c) on bushy trees, and the cost of `auto`, in bytes and steps."""

import random
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, join_graph, join_index
from core_algos.join import boxes, enclosure, index, light_edges, ranges, wavelet
from core_algos.reachability import chain_cover
from tests.core_algos.join.graphs import METHODS, dipath, instances
from tests.core_algos.steps import steps

WAYS = ["out", "in", "both"]


def tree(n, way, rng, shape="binary"):
    """Over range(n). Two such trees are alike in places, so that their join is not bare."""
    v = np.arange(1, n)
    above = {
        "binary": (v - 1) // 2,
        "random": rng.integers(v),
        "deep": np.maximum(0, v - rng.integers(1, 6, n - 1)),
    }[shape]
    against = {"out": v < 0, "in": v > 0, "both": above < n**0.5}[way]
    name = np.argsort(np.arange(n) * rng.uniform(1, 3, n))
    return Digraph(range(n), name[np.where(against, v, above)], name[np.where(against, above, v)])


@pytest.mark.parametrize("ways", list(product(WAYS, WAYS)))
def test_large_trees_of_every_shape(ways):
    rng = np.random.default_rng(1)
    for shapes in (("binary", "random"), ("deep", "binary"), ("deep", "deep")):
        graphs = [tree(6000, way, rng, shape) for way, shape in zip(ways, shapes, strict=True)]
        join, search = join_index(graphs, "two_trees"), join_index(graphs, "search")
        asked = [*range(20), *range(20, 6000, 97)]
        assert list(map(join.predecessors, asked)) == list(map(search.predecessors, asked))


@pytest.mark.parametrize("ways", list(product(WAYS, WAYS)))
def test_binary_trees_keep_the_space_bound(ways):
    rng = np.random.default_rng(2)
    small, large = (
        join_index([tree(n, way, rng) for way in ways]).nbytes / n for n in (2**8, 2**15)
    )
    # n log n would give 15/8, and n log^⅓ n gives 1.23.
    assert large < (1.1 if "out" in ways else 1.23) * small


@pytest.mark.parametrize("ways", [("out", "out"), ("out", "in"), ("in", "in"), ("both", "both")])
def test_the_steps_of_a_report_follow_its_answer(ways):
    def most_steps_each(n):
        rng = np.random.default_rng(3)
        join = join_index([tree(n, way, rng) for way in ways])
        allowed = np.log2(n) if "out" in ways else 0
        return max(
            steps(partial(join.predecessors, b), boxes, enclosure, light_edges, ranges, wavelet)
            / (allowed + len(join.predecessors(b)))
            for b in [n // 2**i + j for i in range(1, 7) for j in range(5)]
        )

    # From 2¹² on, the blocks of 32 are full and a shortcut has all three hops.
    assert most_steps_each(2**16) < 1.25 * most_steps_each(2**12)


@pytest.mark.parametrize("height", [1, 2, 7, 8, 13, 27, 30])
def test_shortcuts_land_where_steps_do_in_a_few_hops(height):
    codes = np.random.default_rng(height).integers(2**height, size=3000)
    order, spans = list(wavelet.orders(codes, height)), wavelet.digit_spans(height)
    down = wavelet.wavelet(codes, height, spans)
    up = wavelet.wavelet(codes, height, [(height - b, height - a) for a, b in spans])
    for depth in range(height + 1):
        for shortcuts, top, bottom in ((down, 0, depth), (up, depth, height)):
            for place in range(0, 3000, 111):
                assert (
                    order[bottom][wavelet.descend(shortcuts, top, place, bottom)]
                    == (order[top][place])
                )
            hops = 0
            while top < bottom:
                row = shortcuts.route[top, bottom]
                top, hops = top + 1 if row < 0 else shortcuts.shortcuts[row, 0], hops + 1
            assert hops <= 2 * wavelet.HOPS


def hourglass(n):
    """A man's full pedigree and as many descendants. One pair of cousins makes it no forest."""
    v = np.arange(1, n)
    tails, heads = np.r_[v, 0, n + (v - 1) // 2, n + 1], np.r_[(v - 1) // 2, n, n + v, n + 5]
    return Digraph(range(2 * n), tails, heads)


@pytest.mark.parametrize("build", [join_index, join_graph])
def test_auto_spends_a_bounded_number_of_rounds_on_chains(build, monkeypatch):
    rounds, augment = [], chain_cover._augment
    monkeypatch.setattr(chain_cover, "_augment", lambda *a: rounds.append(1) or augment(*a))
    graph = hourglass(512)
    graphs = [graph, Digraph(graph.vertices, graph.tails[::2], graph.heads[::2])]
    build(graphs)
    assert 0 < len(rounds) <= 64
    build(graphs, method="cover_tree")
    assert len(rounds) > 250


def test_counting_by_a_structure_makes_no_closure(monkeypatch):
    """The closure is quadratic. Everyone here has many ancestors, but few in the join."""
    monkeypatch.delattr(index, "common_counts")
    graph = hourglass(4096)
    pairs = [(v, v + 1) for v in range(4096, 8191)]
    join = join_index([graph, Digraph(graph.vertices, graph.tails[::2], graph.heads[::2])])
    counts = [join.count_common_predecessors(*pair) for pair in pairs[::50]]
    assert join.count_common_predecessors_many(pairs)[::50].tolist() == counts and any(counts)


def size(J):
    return len(J) + len(J.edges)


def test_two_identical_paths_give_a_path():
    path = dipath(3000, random.Random(1))
    J = join_graph([path, path])
    assert J.graph["method"] == "smallest" and nx.utils.edges_equal(J.edges, path.edges)


@pytest.mark.parametrize("method", ["two_paths", "tree_path", "two_trees"])
def test_auto_gives_the_smaller_graph(method):
    cases = list(instances(METHODS[method], random.Random(method), (0, 5, 40)))
    low, high = list(range(60)), list(range(60, 120))
    cases.append([nx.path_graph(each, nx.DiGraph) for each in (low + high, (high + low)[::-1])])
    for graphs in cases:
        J, smallest = join_graph(graphs), join_graph(graphs, steiner=False)
        assert size(J) <= size(smallest)
        assert (J.graph["method"] == "smallest") == (size(J) == size(smallest))
    assert size(J) == size(join_graph(graphs, method="two_paths")) < size(smallest) / 2
