"""The separator dipaths of a planar DAG (Thorup 2004).

Each Gⁱ of the layer decomposition is cut by three root paths of the spanning forest into pieces
of at most half its size, and so is each piece in turn. A root path is at most two dipaths.

The cuts are found without triangulating. A walk round the forest, in the plane, passes both ends
of every other edge, and those edges nest like brackets. Removing the root path of the vertex at
some point of the walk leaves no tree edge across that point. So it is enough to choose three
points that split the vertices evenly and that no bracket joins across.
"""

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ._storage import offsets
from .dipaths import Connections, Dipaths, first_reached, last_reaching
from .embedding import planar_embedding, twins
from .layers import layer_decomposition, two_layered_graphs


class Separators(NamedTuple):
    """u reaches v exactly when `first_reached.of(u)[q] <= last_reaching.of(v)[q]` for some q.

    The connections of dipath q are those within its piece, without the dipaths before q. Every
    vertex lies on one dipath in each of its one or two Gⁱ, and connects to O(log n) of them.
    """

    paths: Dipaths
    first_reached: Connections
    last_reaching: Connections


def separator_dipaths(dag: Digraph) -> Separators:
    """Separate a DAG from `condense`, in O(n log n). Raises `ValueError` if it is not planar.

    >>> found = separator_dipaths(Digraph(range(3), [0, 0], [1, 2]))
    >>> sorted(found.paths.vertex.tolist())
    [0, 1, 2]
    """
    around = planar_embedding(dag)
    if around is None:
        raise ValueError(
            "Thorup's separators need a planar graph, and this one is not planar. "
            'Use method="auto".'
        )
    layers = layer_decomposition(dag)
    owner, mate = _walk_round(*around, twins(around), layers.parent)
    home = layers.graph_of_copies()
    lengths, copies = [], []
    for parity in (0, 1):
        group = home[parity::2].copy()
        points, bounds = _whole_graphs(group, owner, mate)
        length, vertex = _separate(points, bounds, owner, mate, group, *layers)
        lengths.append(length)
        copies.append(2 * vertex + parity)
    paths = Dipaths(offsets(np.concatenate(lengths)), np.concatenate(copies))
    graphs = two_layered_graphs(dag, layers)
    found = (connect(graphs, paths, removing=True) for connect in (first_reached, last_reaching))
    # The two copies of a vertex are neighbours, so their lists join by dropping the boundary.
    return Separators(
        paths._replace(vertex=paths.vertex // 2),
        *(each._replace(start=each.start[::2].copy()) for each in found),
    )


def _whole_graphs(group: Array, owner: Array, mate: Array) -> tuple[Array, Array]:
    """The first pieces: the points of the walk within each Gⁱ, and where each Gⁱ's begin."""
    home = group[owner]
    points = np.flatnonzero((home >= 0) & ((mate < 0) | (home[mate] == home)))
    points = points[np.argsort(home[points], kind="stable")]
    return points, offsets(np.bincount(home[points]))


@kernel
def _walk_round(start: Array, neighbour: Array, twin: Array, parent: Array) -> tuple[Array, Array]:
    """The points of the walk: one as each vertex is entered, one at each end of a non-tree edge.

    Returns each point's vertex, and the point at the edge's other end (-1 for an entry).
    """
    n = len(parent)
    owner = np.empty(n + len(neighbour), np.int32)
    mate = np.full(len(owner), -1, np.int32)
    point_of = np.full(len(neighbour), -1, np.int32)
    at, turned = np.zeros(n, np.int32), np.zeros(n, np.int32)
    size = 0
    for root in range(n):
        if parent[root] >= 0:
            continue
        v = owner[size] = root
        size += 1
        while v >= 0:
            degree = start[v + 1] - start[v]
            if turned[v] == degree:
                v = parent[v]
                continue
            turned[v] += 1
            end = start[v] + (at[v] + turned[v]) % degree
            w = neighbour[end]
            if parent[w] == v:
                at[w] = twin[end] - start[w]
                v = owner[size] = w
                size += 1
            elif parent[v] != w:
                owner[size], point_of[end] = v, size
                if point_of[twin[end]] >= 0:
                    mate[size] = point_of[twin[end]]
                    mate[mate[size]] = size
                size += 1
    return owner[:size], mate[:size]


@kernel
def _separate(
    points: Array,
    bounds: Array,
    owner: Array,
    mate: Array,
    group: Array,
    layer: Array,
    parent: Array,
) -> tuple[Array, Array]:
    """Cut the pieces until nothing is left. Returns the dipaths' lengths and their vertices."""
    n = len(parent)
    length, vertex = np.empty(n, np.int64), np.empty(n, np.int32)
    paths = placed = 0
    removed = np.zeros(n, np.bool_)
    before, spare = np.empty(len(owner), np.int64), np.empty(len(owner), np.int64)
    pieces = [(bounds[i], bounds[i + 1]) for i in range(len(bounds) - 1)]
    while pieces:
        begin, stop = pieces.pop()
        if begin == stop:
            continue
        x, y, z = _even_cuts(points[begin:stop], mate, before)
        for cut in (x, y, z):
            v = owner[cut]
            while v >= 0 and group[v] == group[owner[cut]] and not removed[v]:
                first, current = placed, layer[v]
                while v >= 0 and layer[v] == current and not removed[v]:
                    removed[v] = True
                    vertex[placed] = v
                    placed += 1
                    v = parent[v]
                if current % 2 == 0:  # Here the arcs point away from the root.
                    for i in range((placed - first) // 2):
                        low, high = first + i, placed - 1 - i
                        vertex[low], vertex[high] = vertex[high], vertex[low]
                length[paths] = placed - first
                paths += 1
        left = 0
        for p in points[begin:stop]:
            if not removed[owner[p]] and (mate[p] < 0 or not removed[owner[mate[p]]]):
                spare[left] = p
                left += 1
        for side in range(3):
            stop = begin
            for p in spare[:left]:
                if side == (1 if x < p < y else 2 if y < p < z else 0):
                    points[stop] = p
                    stop += 1
            pieces.append((begin, stop))
            begin = stop
    return length[:paths], vertex[:placed]


@kernel
def _even_cuts(piece: Array, mate: Array, before: Array) -> tuple[int, int, int]:
    """Points x ≤ y ≤ z with at most half the vertices in x..y, in y..z, and in the rest."""
    total = 0
    for p in piece:
        before[p] = total
        total += mate[p] < 0
    # The innermost bracket around more than half, or else the whole piece, ends at z.
    opening, z, beyond = -1, piece[-1], 0
    for p in piece:
        if 0 <= mate[p] < p and 2 * (before[p] - before[mate[p]]) > total:
            opening, z, beyond = mate[p], p, total - before[p]
            break
    # Of the brackets and vertices directly inside it, x..y is the one that passes halfway.
    x, y = opening, opening
    for p in piece:
        if p > y:
            x, y = p, max(p, mate[p])
            if 2 * (beyond + before[y] + (x == y)) > total:
                break
    return x, y, z
