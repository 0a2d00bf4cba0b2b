"""Junctions, lines and rings in digraphs with cycles, against listing every path."""

from itertools import permutations

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph
from core_algos.junctions import ring_counts, rings
from core_algos.junctions.lines import lines_and_ties, shortest_lines
from core_algos.junctions.pairs import junction_arrays
from tests import naive
from tests.core_algos.two_reachability.graphs import examples, general, planar, strong


def lcas(G, u, v, junctions):
    """The junctions whom every common ancestor below them reaches in turn."""
    common = (nx.ancestors(G, u) | {u}) & (nx.ancestors(G, v) | {v})
    return {s for s in junctions if nx.descendants(G, s) & common <= nx.ancestors(G, s)}


def numbered(G):
    return Digraph(range(len(G)), *np.array(list(G.edges), int).reshape(-1, 2).T)


@pytest.mark.parametrize("family", [general, strong, planar])
def test_against_every_pair_of_paths(family):
    for G in examples(family, 25, 8, 2):
        graph, pairs = numbered(G), list(permutations(G, 2))
        us, vs = np.array(pairs, np.int32).T.copy()
        lines, counts = shortest_lines(graph, us, vs)
        sizes, junction, is_lca = junction_arrays(graph, us, vs)
        assert counts[:, 0].tolist() == sizes.tolist()
        assert junction.tolist() == lines.junction.tolist() or nx.is_directed_acyclic_graph(G)
        assert is_lca.sum() == lines.is_lca.sum() == counts[:, 1].sum()
        bounded, least, _ = lines_and_ties(graph, us, vs, 3, 99)
        for pair, (u, v) in enumerate(pairs):
            expected = naive.rings(G, u, v)
            own = lines.take(np.flatnonzero(lines.pair == pair))
            assert sorted(own.junction) == sorted(expected)
            assert set(own.junction[own.is_lca]) == lcas(G, u, v, expected)
            assert own.is_lca.any() == bool(expected)
            for a, b in own.as_lists():
                assert (a, b) in expected[a[0]]
                assert len(a + b) == min(len(x + y) for x, y in expected[a[0]])
            every = sorted(ring for found in expected.values() for ring in found)
            degree = min(own.degree, default=0)
            tied = least.take(np.flatnonzero(least.pair == pair)).as_lists()
            assert sorted(tied) == [(a, b) for a, b in every if len(a + b) - 2 == degree]
            near = own.junction[own.degree <= max(3, degree)]
            assert bounded.junction[bounded.pair == pair].tolist() == near.tolist()
            if pair % 5 == 0:
                listed = rings.closest_rings(graph, u, v, 10**9)
                assert sorted(listed.as_lists()) == every
                assert listed.degree.tolist() == sorted(listed.degree)
                assert rings.count_rings(graph, u, v) == {
                    s: (len(found), sum(0.5 ** (len(a + b) - 2) for a, b in found))
                    for s, found in expected.items()
                }


@pytest.mark.parametrize("family", [general, strong, planar])
def test_larger_graphs_against_a_flow_of_least_cost(family):
    for G in examples(family, 6, 50, 30):
        u, v = list(G)[:2]
        lines, _ = shortest_lines(numbered(G), np.array([u]), np.array([v]))
        split = nx.DiGraph()
        split.add_edges_from((((x, 0), (x, 1)) for x in G), capacity=1)
        split.add_edges_from((((x, 1), (y, 0)) for x, y in G.edges if x != y), capacity=1, weight=1)
        split.add_edges_from([((u, 1), "end"), ((v, 1), "end")], capacity=1)
        expected = {}
        for s in G:
            own = split.copy()
            own.remove_node((s, 0))
            flow = nx.max_flow_min_cost(own, (s, 1), "end")
            if sum(flow[s, 1].values()) == 2:
                expected[s] = nx.cost_of_flow(own, flow)
        assert dict(zip(lines.junction.tolist(), lines.degree.tolist(), strict=True)) == expected
        for a, b in lines.as_lists():
            assert nx.is_simple_path(G, a) and nx.is_simple_path(G, b) and (a[-1], b[-1]) == (u, v)
            assert set(a) & set(b) == {a[0]}


def test_too_many_rings_among_cycles_are_not_counted(monkeypatch):
    monkeypatch.setattr(rings, "_STEPS_IN_CIRCLES", 20_000)
    graph = numbered(nx.complete_graph(12, nx.DiGraph))
    assert rings.count_rings(graph, 0, 1) is None
    assert rings.closest_rings(graph, 0, 1, 3).degree.tolist() == [1, 1, 2]


@pytest.mark.parametrize("seed", range(8))
def test_both_ways_to_count_rings_agree_beyond_64_bits(seed, monkeypatch):
    rng, size = np.random.default_rng(seed), 25 * (seed + 1) + 100 * (seed > 5)
    heads = np.repeat(np.arange(6, size), 3)
    graph = Digraph(range(size), heads - rng.integers(1, 7, len(heads)), heads)
    monkeypatch.setattr(ring_counts, "_FEW", 0)
    swept = rings.count_rings(graph, size - 1, size - 2)
    monkeypatch.setattr(ring_counts, "_WIDEST", 0)
    expected = rings.count_rings(graph, size - 1, size - 2)
    assert swept == {s: (n, pytest.approx(w, rel=1e-12, abs=0)) for s, (n, w) in expected.items()}
    assert seed < 7 or max(count.rings for count in swept.values()) > 2**64
