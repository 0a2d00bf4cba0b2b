"""Seeded graphs of each class of the join, and the join straight from its definition."""

import networkx as nx

from tests.core_algos.reachability.graphs import (
    acyclic,
    general,
    planar,
    planar_acyclic,
    reached,
    shuffled,
)


def dipath(n, rng):
    return shuffled(n, nx.utils.pairwise(range(n)), rng)


def paths(n, rng):
    """A union of unoriented dipaths."""
    turning = rng.choice([0.05, 0.5])
    arcs, step = [], 1
    for v in range(1, n):
        step = -step if rng.random() < turning else step
        arcs += [(v - 1, v)[::step]] * (rng.random() < 0.95)
    return shuffled(n, arcs, rng)


def tree_edges(n, rng, reach=None, kept=0.95):
    reach = reach or rng.choice([2, 4, n])
    return [(rng.randrange(max(0, v - reach), v), v) for v in range(1, n) if rng.random() < kept]


def out_forest(n, rng):
    return shuffled(n, tree_edges(n, rng), rng)


def in_forest(n, rng):
    return out_forest(n, rng).reverse()


def forest(n, rng):
    against = rng.choice([0.1, 0.5, 0.9])
    return shuffled(n, [e[:: -1 if rng.random() < against else 1] for e in tree_edges(n, rng)], rng)


def with_cycles(make):
    """The same class once strong components are contracted."""

    def cyclic(n, rng):
        G = make(n, rng)
        G.add_edges_from([(v, u) for u, v in G.edges if rng.random() < 0.4])
        G.add_edges_from((v, v) for v in range(0, n, 5))
        return G

    return cyclic


def narrow(n, rng, width=3):
    """A DAG that `width` dipaths cover."""
    arcs = [(v - width, v) for v in range(width, n)]
    return shuffled(n, arcs + [(rng.randrange(max(0, v - 20), v), v) for v in range(1, n)], rng)


def grid(side):
    G = nx.DiGraph(list(nx.grid_2d_graph(side, side).edges))
    return nx.relabel_nodes(G, lambda v: v[0] * side + v[1])


def bit_reversal(bits):
    order = [int(f"{v:0{bits}b}"[::-1], 2) for v in range(2**bits)]
    return [nx.path_graph(2**bits, nx.DiGraph), nx.path_graph(order, nx.DiGraph)]


CLASSES = {
    "path": [dipath, paths, with_cycles(paths)],
    "tree": [out_forest, in_forest, forest, with_cycles(forest)],
    "planar": [planar, planar_acyclic],
    "cover": [general, acyclic, narrow],
}
METHODS = {
    "two_paths": ("path", "path"),
    "tree_path": ("tree", "path"),
    "two_trees": ("tree", "tree"),
    "planar_path": ("planar", "path"),
    "planar_tree": ("planar", "tree"),
    "two_planar": ("planar", "planar"),
    "cover_path": ("cover", "path"),
    "cover_tree": ("cover", "tree"),
    "cover_planar": ("cover", "planar"),
    "two_covers": ("cover", "cover"),
}


def instances(classes, rng, sizes=(0, 1, 2, 6, 20, 60)):
    """Every pairing of the two classes' kinds, in any order, some with more graphs or vertices."""
    wide, rest = (CLASSES[name] for name in classes)
    for n in sizes:
        for makers in ([a, b] for a in wide for b in rest):
            makers += rng.choices(rest, k=rng.choice([0, 0, 0, 1, 2]))
            rng.shuffle(makers)
            yield [make(n + rng.choice([0, 0, n // 4]), rng) for make in makers]


def naive_successors(graphs):
    closures = [reached(G) for G in graphs]
    shared = set.intersection(*map(set, graphs))
    return {a: set.intersection(*(closure[a] for closure in closures)) for a in shared}
