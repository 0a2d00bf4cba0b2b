"""Seeded random digraphs, and 2-reachability written straight from its definitions."""

import random

import networkx as nx


def dag(n, rng):
    """Arcs are short as often as not, since long ones leave little to separate."""
    span, degree = rng.choice([3, 8, n]), rng.uniform(0.8, 3.5)
    tails = (rng.randrange(n) for _ in range(int(degree * n)))
    arcs = ((u, u + rng.randint(1, span)) for u in tails)
    return shuffled(n, [(u, v) for u, v in arcs if v < n], rng)


def strong(n, rng):
    """Every strongly connected graph can be grown by such ears."""
    arcs, size = [], 1
    while size < n:
        ear = range(size, min(n, size + rng.randint(0, 3)))
        arcs += nx.utils.pairwise([rng.randrange(size), *ear, rng.randrange(size)])
        size += len(ear)
    arcs += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.choice([0, 2, n]))]
    return shuffled(n, arcs, rng)


def general(n, rng):
    """Strong components of many sizes, with loops."""
    tails = (rng.randrange(n) for _ in range(int(rng.uniform(1, 3.5) * n)))
    arcs = ((u, u + rng.randint(-2, 6)) for u in tails)
    return shuffled(n, [(u, v) for u, v in arcs if 0 <= v < n], rng)


def planar(n, rng):
    """A triangulated grid whose edges run one way, both ways or not at all."""
    width = max(2, int(n**0.5))
    edges = [(u, u + width) for u in range(n)]
    edges += [(u, u + step) for u in range(n) for step in (1, width + 1) if (u + 1) % width]
    arcs = [(u, v) for u, v in edges if v < n and rng.random() < 0.7]
    return shuffled(n, arcs + [(v, u) for u, v in edges if v < n and rng.random() < 0.25], rng)


FAMILIES = [dag, strong, general, planar]


def shuffled(n, arcs, rng):
    graph = nx.DiGraph()
    graph.add_nodes_from(rng.sample(range(n), n))
    graph.add_edges_from(rng.sample(arcs, len(arcs)))
    return graph


def examples(family, count, largest, smallest=1):
    for seed in range(count):
        rng = random.Random(seed)
        yield family(rng.randint(smallest, largest), rng)


def reached(graph, source, without=None):
    """What the source reaches once a vertex or an arc is gone."""
    seen = [] if source == without else [source]
    for u in seen:
        seen += [v for v in graph[u] if v not in seen and without not in (v, (u, v))]
    return set(seen)


def paths(graph, u, v):
    return [[u]] if u == v else list(nx.all_simple_paths(graph, u, v))


def parts(path, kind):
    """What two disjoint paths may not share."""
    return list(nx.utils.pairwise(path)) if kind == "edge" else path[1:-1]


def two_reaches(graph, u, v, kind):
    found = [set(parts(path, kind)) for path in paths(graph, u, v)]
    return u == v or any(not a & b for i, a in enumerate(found) for b in found[:i])


def separators(graph, u, v, kind):
    if not nx.has_path(graph, u, v):
        return []
    return [x for x in parts(nx.shortest_path(graph, u, v), kind) if v not in reached(graph, u, x)]


def junctions(graph, u, v):
    return {
        s
        for s in (graph if u != v else ())
        if any(set(a) & set(b) == {s} for a in paths(graph, s, u) for b in paths(graph, s, v))
    }
