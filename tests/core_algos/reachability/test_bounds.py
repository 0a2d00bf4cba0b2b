"""Thorup's oracle in O(1) steps and O(n log n) bytes, and the distances of Floyd and Warshall."""

import math
import random
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, reachability_index
from core_algos.reachability import frames, thorup
from tests.core_algos.reachability import graphs
from tests.core_algos.steps import steps


def grid(n, rng):
    side = math.isqrt(n)
    arcs = [(v, v + 1) for v in range(n - 1) if (v + 1) % side]
    return graphs.shuffled(n, arcs + [(v, v + side) for v in range(n - side)], rng)


def two_layers(n, rng):
    """Root paths go down a funnel and then back up, so frames grow by two dipaths at a time."""
    edges = nx.Graph(graphs.planar_edges(n, rng))
    order = list(nx.bfs_tree(edges, max(nx.connected_components(edges), key=len).pop()))
    turn = len(order) // 8
    rank = {v: i for i, v in enumerate(order[turn:][::-1] + order[:turn])}
    return graphs.shuffled(n, [sorted(e, key=rank.get) for e in edges.subgraph(order).edges], rng)


def binary_tree(n, rng):
    """The part that holds the root gains a dipath with nearly every cut."""
    return graphs.shuffled(n, [((v - 1) // 2, v) for v in range(1, n)], rng)


def wheel(n, rng):
    """Every root path is two vertices, and the hub is a portal of every piece."""
    rim = [(v, v + 1)[:: rng.choice([1, -1])] for v in range(1, n - 1)]
    return graphs.shuffled(n, rim + [(0, v) for v in range(1, n)], rng)


SHAPES = [grid, two_layers, binary_tree, wheel, graphs.planar_acyclic, graphs.flowing]


@pytest.mark.parametrize("make", SHAPES)
def test_thorup_on_graphs_with_many_levels_of_pieces(make):
    rng = random.Random(make.__name__)
    for n in (400, 1500, 4000):
        G = make(n, rng)
        dag, H = graphs.numbered_in_order(G)
        pieces = frames.framed_pieces(dag)
        assert np.diff(pieces.slot_start).max() <= frames.MOST_DIPATHS
        assert np.diff(pieces.start).max() <= 6 * math.log2(n)
        # Near pairs share the small pieces, where the frames matter.
        near = nx.Graph(H)
        pairs = [
            (u, v)
            for u in rng.sample(list(H), 150)
            for v in [*nx.single_source_shortest_path_length(near, u, 3)][:60]
        ]
        pairs += [rng.choices(list(H), k=2) for _ in range(3000)]
        answers = (reachability_index(dag, m).reaches_many(pairs) for m in ("thorup", "closure"))
        assert np.array_equal(*answers)


def test_the_steps_of_a_thorup_query_do_not_grow():
    def most_steps(n):
        rng = random.Random(n)
        dag, _ = graphs.numbered_in_order(grid(n, rng))
        index = reachability_index(dag, "thorup")
        arcs = rng.sample(list(zip(dag.tails.tolist(), dag.heads.tolist(), strict=True)), 200)
        assert index.nbytes < 50 * n * math.log2(n)
        return max(steps(partial(index.reaches, *arc), thorup) for arc in arcs)

    small, large = most_steps(256), most_steps(16384)
    assert large <= 1.2 * small and large <= 25 + 2 * frames.MOST_DIPATHS


def test_distances_count_arcs():
    for G in graphs.examples(graphs.general, sizes=(0, 1, 5, 30, 70), each=3):
        index = reachability_index(Digraph.from_networkx(G), "floyd_warshall")
        known, bits = dict(nx.all_pairs_shortest_path_length(G)), index.nbytes
        assert index.distances.tolist() == [[known[u].get(v, math.inf) for v in G] for u in G]
        assert index.nbytes == bits + 8 * len(G) ** 2
        assert all(index.reaches(u, v) == (index.distance(u, v) < math.inf) for u, v in G.edges)


def test_weighted_distances_match_bellman_and_ford():
    rng, seen = random.Random(1), set()
    for G in graphs.examples(graphs.general, sizes=(1, 3, 6, 10), each=10):
        arcs = [(u, v, rng.randint(-2, 9) / 2) for u, v in [*G.edges, *list(G.edges)[::4]]]
        M = nx.empty_graph(G, nx.MultiDiGraph)
        M.add_weighted_edges_from(arcs, "years")
        index = reachability_index(M, "floyd_warshall", weight="years")
        for source in G:
            best = dict.fromkeys(G, math.inf) | {source: 0}
            for turn, (u, v, length) in product(range(2 * len(G)), arcs):
                if best[u] + length < best[v]:
                    best[v] = best[u] + length if turn < len(G) else -math.inf
            assert {v: index.distance(source, v) for v in G} == best
            seen |= set(best.values())
    assert {math.inf, -math.inf, -0.5} <= seen


def test_distances_refuse_what_has_no_length():
    G = nx.DiGraph([("a", "b", {"w": 1, "text": "1", "nan": math.nan})])
    for weight in ("text", "nan", "absent"):
        with pytest.raises(ValueError, match=f"from 'a' to 'b' needs a finite .* '{weight}'"):
            reachability_index(G, "floyd_warshall", weight=weight)
    with pytest.raises(ValueError, match="no weights"):
        reachability_index(Digraph.from_networkx(G), "floyd_warshall", weight="w")
    with pytest.raises(ValueError, match='only method="floyd_warshall"'):
        reachability_index(G, weight="w")
    with pytest.raises(KeyError, match="'z' is not a vertex"):
        reachability_index(G, "floyd_warshall").distance("a", "z")
