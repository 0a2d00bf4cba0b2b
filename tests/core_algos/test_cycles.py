"""Bicomponents, short cycles, triangles and the sums over sources, against their definitions."""

import random
from collections import Counter
from itertools import permutations

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph
from core_algos.bicomponents import bicomponents
from core_algos.short_cycles import shape_of, short_cycles
from core_algos.triangles import directed_triangles
from core_algos.two_reachability.sources import reach_from
from tests.naive_cycles import cores, cycles


def random_arcs(seed, density=1.7):
    rng = random.Random(seed)
    n = rng.randint(2, 12)
    arcs = [tuple(rng.sample(range(n), 2)) for _ in range(rng.randint(0, int(density * n)))]
    return n, arcs, *np.array(arcs, int).reshape(-1, 2).T


@pytest.mark.parametrize("seed", range(60))
def test_cycles_and_bicomponents_of_any_multigraph(seed):
    n, arcs, tails, heads = random_arcs(seed)
    every = cycles(arcs)
    found = short_cycles(n, tails, heads)
    assert {shape: count for shape, (count, _) in found.items()} == Counter(
        map(shape_of, every.values())
    )
    for shape, (_, example) in found.items():
        assert shape_of(every[frozenset(example)]) == shape

    block, components = bicomponents(n, tails, heads)
    blocks = {frozenset(np.flatnonzero(block == b).tolist()) for b in block}
    assert {own for own in blocks if len(own) > 1} == cores(arcs)
    graph = nx.Graph(arcs)
    assert components == nx.number_connected_components(graph) + n - len(graph)


def test_a_long_ring_and_a_great_hub():
    n = 200_000
    each = np.arange(n)
    assert not bicomponents(n, each, (each + 1) % n)[0].any()
    # Triangles that share one vertex: quadratic if the hub were crossed from each of them.
    tails = np.concatenate([each[0::2], each[1::2], np.full(n // 2, n)])
    heads = np.concatenate([each[1::2], np.full(n // 2, n), each[0::2]])
    assert short_cycles(n + 1, tails, heads)["uuu"][0] == n // 2
    graph = Digraph(range(n + 1), tails, heads)
    assert directed_triangles(graph, np.ones(len(tails), int), 5)[1] == n // 2


@pytest.mark.parametrize("seed", range(40))
def test_the_strongest_triangles(seed):
    n, _, tails, heads = random_arcs(seed, density=6)
    graph = Digraph(range(n), tails, heads)
    weights = np.random.default_rng(seed).integers(1, 5, graph.arc_count)
    arc = {ends: i for i, ends in enumerate(zip(graph.tails, graph.heads, strict=True))}
    every = [
        [arc[a, b], arc[b, c], arc[c, a]]
        for a, b, c in permutations(range(n), 3)
        if a < min(b, c) and {(a, b), (b, c), (c, a)} <= arc.keys()
    ]
    every.sort(key=lambda cycle: sorted(((-weights[i], i) for i in cycle), reverse=True))
    for most in (0, 1, 4, 1000):
        listed, count, weight = directed_triangles(graph, weights, most)
        assert listed.tolist() == every[:most]
        assert (count, weight) == (len(every), sum(weights[cycle].prod() for cycle in every))


@pytest.mark.parametrize("seed", range(30))
def test_reach_from_the_first_vertices(seed):
    n, _, tails, heads = random_arcs(seed, density=3)
    graph, sources = Digraph(range(n), tails, heads), seed % (n + 1)
    arcs = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    G = nx.DiGraph(arcs)
    G.add_nodes_from(range(n))
    reached = [nx.descendants(G, s) for s in range(sources)]
    lost = [
        [own - nx.descendants(nx.restricted_view(G, [], [arc]), s) for arc in arcs]
        for s, own in enumerate(reached)
    ]
    found = reach_from(graph, sources)
    assert found.reached.tolist() == list(map(len, reached))
    assert found.two_reached.tolist() == [
        len(own.difference(*cut)) for own, cut in zip(reached, lost, strict=True)
    ]
    assert found.lost.tolist() == [sum(len(cut[i]) for cut in lost) for i in range(len(arcs))]
