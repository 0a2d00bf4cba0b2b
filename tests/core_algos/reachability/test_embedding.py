"""Planarity against networkx, and each embedding against Euler's formula."""

import random

import networkx as nx

from core_algos import Digraph
from core_algos.reachability.embedding import planar_embedding
from tests.core_algos.reachability import graphs


def is_planar_by_both(G):
    around = planar_embedding(Digraph.from_networkx(G))
    assert (around is not None) == nx.is_planar(G)
    if around is not None:
        neighbours = {v: around.of(v).tolist() for v in G}
        assert all(sorted(neighbours[v]) == sorted({*G.pred[v], *G[v]} - {v}) for v in G)
        drawing = nx.PlanarEmbedding()
        drawing.set_data(neighbours)
        drawing.check_structure()
    return around is not None


def nearly_planar(n, rng):
    extra = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randrange(3))]
    return graphs.shuffled(n, graphs.planar_edges(n, rng) + extra, rng)


def test_every_graph_of_up_to_seven_vertices():
    rng = random.Random(0)
    atlas = [graphs.shuffled(len(G), G.edges, rng) for G in nx.graph_atlas_g()]
    assert sum(map(is_planar_by_both, atlas)) == 1016  # OEIS A005470, summed from 0 to 7.


def test_random_graphs_on_both_sides_of_planarity():
    cases = graphs.examples(nearly_planar, sizes=(9, 14, 30, 90), each=50)
    assert 0.2 < sum(map(is_planar_by_both, cases)) / len(cases) < 0.8
    assert all(map(is_planar_by_both, graphs.examples(graphs.planar)))
