"""Seeded random digraphs of each class, over range(n) in a shuffled order."""

import random

import networkx as nx

from core_algos import Digraph
from core_algos.condensation import condense


def shuffled(n, arcs, rng):
    name, arcs = rng.sample(range(n), n), list(arcs)
    G = nx.empty_graph(n, nx.DiGraph)
    G.add_edges_from((name[u], name[v]) for u, v in rng.sample(arcs, len(arcs)))
    return G


def random_arcs(n, rng):
    count = int(n * rng.choice([0.5, 1, 1.5, 3, 6]))
    return [(rng.randrange(n), rng.randrange(n)) for _ in range(count)]


def general(n, rng):
    return shuffled(n, random_arcs(n, rng), rng)


def acyclic(n, rng):
    return shuffled(n, [sorted(arc) for arc in random_arcs(n, rng) if arc[0] != arc[1]], rng)


def strongly_connected(n, rng):
    return shuffled(n, random_arcs(n, rng) + [(v, (v + 1) % n) for v in range(n)], rng)


def planar_edges(n, rng):
    """Part of a triangulation: a grid with diagonals, or triangles split again and again."""
    if n < 3 or rng.random() < 0.5:
        width = int(n**0.5) + 1
        edges = [(v, v + width) for v in range(n)]
        edges += [(v, v + step) for v in range(n) for step in (1, width + 1) if (v + 1) % width]
    else:
        edges, faces = [(0, 1), (1, 2), (0, 2)], [(0, 1, 2)]
        for v in range(3, n):
            a, b, c = faces.pop(rng.randrange(len(faces)))
            edges += [(a, v), (b, v), (c, v)]
            faces += [(a, b, v), (b, c, v), (a, c, v)]
    kept = rng.choice([0.4, 0.7, 1])
    return [(u, v) for u, v in edges if v < n and rng.random() < kept]


def planar(n, rng):
    arcs = [rng.sample(edge, 2) for edge in planar_edges(n, rng)]
    arcs += [arc[::-1] for arc in arcs if rng.random() < 0.05]
    return shuffled(n, arcs + [(v, v) for v in range(0, n, 7)], rng)


def planar_acyclic(n, rng):
    noise = rng.choice([0, 5, 10 * n])
    height = [v + noise * rng.random() for v in range(n)]
    return shuffled(n, [sorted(e, key=height.__getitem__) for e in planar_edges(n, rng)], rng)


def flowing(n, rng):
    """Kameda's class: new dipaths are laid along one side, between a source and a sink."""
    source, sink = -1, -2
    side, arcs, used = [source, sink], [], 0
    while used < n:
        i = rng.randrange(len(side) - 1)
        j = min(i + rng.randint(1, 3), len(side) - 1)
        new = list(range(used, min(n, used + rng.randrange(4))))
        used += len(new)
        side[i + 1 : j] = new
        arcs += nx.utils.pairwise(side[i : i + len(new) + 2])
    return shuffled(n, [arc for arc in arcs if min(arc) >= 0], rng)


def examples(make, sizes=(0, 1, 2, 3, 5, 8, 13, 30, 64, 65, 150), each=5):
    rng = random.Random(make.__name__)
    return [make(n, rng) for n in sizes for _ in range(each)]


def numbered_in_order(G):
    """The condensation as our own graph, and as a networkx graph with the same numbers."""
    dag = condense(Digraph.from_networkx(G)).dag
    H = nx.empty_graph(len(dag), nx.DiGraph)
    H.add_edges_from(zip(dag.tails.tolist(), dag.heads.tolist(), strict=True))
    return dag, H


def reached(G):
    return {u: nx.descendants(G, u) | {u} for u in G}
