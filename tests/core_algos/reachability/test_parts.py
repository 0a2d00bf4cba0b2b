"""The covers, layers and separators, each against its own definition."""

import math
import random
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from core_algos import CycleError, Digraph
from core_algos.reachability.chain_cover import minimum_chain_cover, minimum_dipath_cover
from core_algos.reachability.dipaths import first_reached, last_reaching
from core_algos.reachability.layers import layer_decomposition, two_layered_graphs
from core_algos.reachability.separators import separator_dipaths
from core_algos.reachability.tree_cover import ancestor_counts, interval_labels, optimal_tree_cover
from core_algos.reachability.two_hop import two_hop_labels
from tests.core_algos.reachability import graphs
from tests.core_algos.reachability.graphs import examples, numbered_in_order, reached


def listed(paths):
    return [paths.of(q).tolist() for q in range(paths.path_count)]


def test_a_chain_cover_is_as_small_as_the_largest_antichain():
    for G in examples(graphs.acyclic, sizes=range(12), each=12):
        chains = minimum_chain_cover(Digraph.from_networkx(G))
        assert chains.path_count == max(map(len, nx.antichains(G)))


@pytest.mark.parametrize("cover", [minimum_dipath_cover, minimum_chain_cover])
def test_a_cover_is_a_maximum_matching(cover):
    for G in examples(graphs.acyclic) + examples(graphs.planar_acyclic):
        steps = G if cover is minimum_dipath_cover else nx.transitive_closure_dag(G)
        paths = listed(cover(Digraph.from_networkx(G)))
        assert sorted(v for path in paths for v in path) == list(G)
        assert all(steps.has_edge(*step) for path in paths for step in pairwise(path))
        sides = nx.Graph((u, ~v) for u, v in steps.edges)
        matching = nx.bipartite.maximum_matching(sides, [u for u in sides if u >= 0])
        assert len(paths) == len(G) - len(matching) // 2
    with pytest.raises(CycleError):
        cover(Digraph("ab", [0, 1], [1, 0]))


def test_connections_are_the_first_and_last_ranks():
    for G in examples(graphs.acyclic, sizes=(0, 1, 6, 25)):
        dag, below = Digraph.from_networkx(G), reached(G)
        chains = minimum_chain_cover(dag)
        first, last = first_reached(dag, chains), last_reaching(dag, chains)
        places = [(q, r, w) for q, path in enumerate(listed(chains)) for r, w in enumerate(path)]
        own_chain, own_rank = chains.places(len(G))
        assert all((own_chain[w], own_rank[w]) == (q, r) for q, r, w in places)
        for v in G:
            assert first.of(v) == {q: r for q, r, w in places[::-1] if w in below[v]}
            assert last.of(v) == {q: r for q, r, w in places if v in below[w]}


def test_no_spanning_forest_needs_fewer_intervals():
    for G in examples(graphs.acyclic, sizes=range(1, 8), each=15):
        dag, H = numbered_in_order(G)
        below = reached(H)

        def intervals(parent, below=below):
            return sum(parent[w] not in below[v] for v in below for w in below[v])

        forests = product(*(list(H.pred[v]) or [-1] for v in H))
        best = optimal_tree_cover(dag)
        assert len(interval_labels(dag, best).spans) == min(map(intervals, forests))


def test_ancestors_are_counted_across_blocks():
    dag, H = numbered_in_order(nx.gnm_random_graph(5000, 4500, seed=1, directed=True))
    assert ancestor_counts(dag).tolist() == [len(nx.ancestors(H, v)) + 1 for v in H]


def test_no_two_hop_entry_can_be_spared():
    for G in examples(graphs.acyclic, sizes=(5, 20)):
        dag, H = numbered_in_order(G)
        start, hub = two_hop_labels(dag)
        label = [set(hub[a:b].tolist()) for a, b in pairwise(start)]
        needed = set()
        for u, v in product(H, H):
            if len(common := label[2 * u + 1] & label[2 * v]) == 1:
                needed |= {(2 * u + 1, *common), (2 * v, *common)}
        assert len(needed) == len(hub)


@pytest.mark.parametrize("make", [graphs.general, graphs.planar_acyclic])
def test_layers_follow_their_definition(make):
    for G in examples(make):
        layer, parent = layer_decomposition(Digraph.from_networkx(G))
        for component in nx.weakly_connected_components(G):
            assert [v for v in component if parent[v] < 0] == [min(component)]
            done, edge, i = set(), {min(component)}, 0
            while done != component:
                grow = nx.ancestors if i % 2 else nx.descendants
                edge = edge.union(*(grow(G, v) for v in edge)) - done
                assert edge == {v for v in component if layer[v] == i}
                done, i = done | edge, i + 1
        for v in np.flatnonzero(parent >= 0):
            assert G.has_edge(*((v, parent[v]) if layer[v] % 2 else (parent[v], v)))
            assert layer[v] - layer[parent[v]] in (0, 1)


def test_every_dipath_lies_in_one_two_layered_graph():
    for G in examples(graphs.general, sizes=(0, 1, 8, 40)):
        graph = Digraph.from_networkx(G)
        copies = two_layered_graphs(graph, layer_decomposition(graph))
        H = nx.empty_graph(len(copies), nx.DiGraph)
        H.add_edges_from(zip(copies.tails.tolist(), copies.heads.tolist(), strict=True))
        below = reached(H)
        assert reached(G) == {v: {w // 2 for w in below[2 * v] | below[2 * v + 1]} for v in G}


@pytest.mark.parametrize("make", [graphs.planar, graphs.planar_acyclic, graphs.flowing])
def test_separators_are_dipaths_that_halve_their_pieces(make):
    for G in examples(make, sizes=(0, 1, 2, 9, 60, 300), each=4):
        dag, H = numbered_in_order(G)
        paths, first, last = separator_dipaths(dag)
        layers = layer_decomposition(dag)
        assert all(H.has_edge(*arc) for path in listed(paths) for arc in pairwise(path))
        assert (np.bincount(paths.vertex, minlength=len(H)) == 1 + (layers.layer > 0)).all()
        below = reached(H)
        for v in H:
            assert all(paths.of(q)[r] in below[v] for q, r in first.of(v).items())
            assert all(v in below[paths.of(q)[r]] for q, r in last.of(v).items())
        # The even Gⁱ come first and hold each vertex once. Six dipaths must halve any piece.
        number = np.repeat(np.arange(paths.path_count), np.diff(paths.start))[: len(H)]
        turn = dict(zip(paths.vertex[: len(H)].tolist(), number.tolist(), strict=True))
        even = nx.Graph((u, v) for u, v in H.edges if layers.layer[u] // 2 == layers.layer[v] // 2)
        pieces = [(piece, 0) for piece in nx.connected_components(even)]
        while pieces:
            piece, cuts = pieces.pop()
            assert cuts <= 6 * (math.log2(len(H) / len(piece)) + 1)
            earliest = min(turn[v] for v in piece)
            rest = even.subgraph(v for v in piece if turn[v] != earliest)
            pieces += [(part, cuts + 1) for part in nx.connected_components(rest)]


def test_thorup_labels_grow_as_n_log_n():
    def entries_per_n_log_n(side):
        n, rng = side * side, random.Random(side)
        arcs = [(v, v + 1) for v in range(n) if (v + 1) % side]
        arcs += [(v, v + side) for v in range(n - side)]
        _, first, last = separator_dipaths(numbered_in_order(graphs.shuffled(n, arcs, rng))[0])
        assert max(np.diff(first.start).max(), np.diff(last.start).max()) <= 6 * math.log2(2 * n)
        return (len(first.path) + len(last.path)) / (n * math.log2(n))

    small, large = entries_per_n_log_n(12), entries_per_n_log_n(96)
    assert large < 1.3 * small
    assert large < 2
