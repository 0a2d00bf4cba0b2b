"""A walk round the spanning forest of a planar DAG, and where to cut it.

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
from .embedding import planar_embedding, twins
from .layers import Layers, layer_decomposition


class Tour(NamedTuple):
    """The points of the walk: one as each vertex is entered, one at each end of a non-tree edge."""

    owner: Array
    """Each point's vertex."""
    mate: Array
    """The point at the other end of the edge, or -1 for an entry."""
    entry: Array
    last: Array
    """The points from `entry[v]` to `last[v]` are those whose root path holds v."""

    def within(self, group: Array) -> tuple[Array, Array]:
        """The points inside each group of vertices, and where each group's begin."""
        home = group[self.owner]
        points = np.flatnonzero((home >= 0) & ((self.mate < 0) | (home[self.mate] == home)))
        points = points[np.argsort(home[points], kind="stable")]
        return points, offsets(np.bincount(home[points]))


def planar_tour(dag: Digraph) -> tuple[Layers, Tour]:
    """The layers, and the walk round their forest. Raises `ValueError` if the DAG is not planar."""
    around = planar_embedding(dag)
    if around is None:
        raise ValueError(
            "Thorup's separators need a planar graph, and this one is not planar. "
            'Use method="auto".'
        )
    layers = layer_decomposition(dag)
    return layers, Tour(*_walk_round(*around, twins(around), layers.parent))


@kernel
def _walk_round(
    start: Array, neighbour: Array, twin: Array, parent: Array
) -> tuple[Array, Array, Array, Array]:
    n = len(parent)
    owner = np.empty(n + len(neighbour), np.int32)
    mate = np.full(len(owner), -1, np.int32)
    point_of = np.full(len(neighbour), -1, np.int32)
    at, turned = np.zeros(n, np.int32), np.zeros(n, np.int32)
    entry, last = np.empty(n, np.int32), np.empty(n, np.int32)
    size = 0
    for root in range(n):
        if parent[root] >= 0:
            continue
        v = owner[size] = root
        entry[v] = size
        size += 1
        while v >= 0:
            degree = start[v + 1] - start[v]
            if turned[v] == degree:
                last[v] = size - 1
                v = parent[v]
                continue
            turned[v] += 1
            end = start[v] + (at[v] + turned[v]) % degree
            w = neighbour[end]
            if parent[w] == v:
                at[w] = twin[end] - start[w]
                v = owner[size] = w
                entry[v] = size
                size += 1
            elif parent[v] != w:
                owner[size], point_of[end] = v, size
                if point_of[twin[end]] >= 0:
                    mate[size] = point_of[twin[end]]
                    mate[mate[size]] = size
                size += 1
    return owner[:size], mate[:size], entry, last


@kernel
def even_cuts(piece: Array, mate: Array, heavy: Array, before: Array) -> tuple[int, int, int]:
    """Points x ≤ y ≤ z with at most half the `heavy` entries on any `side`.

    `before` is scratch, with a place for each point of the walk.
    """
    total = 0
    for p in piece:
        before[p] = total
        total += heavy[p]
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
            if 2 * (beyond + before[y] + heavy[y]) > total:
                break
    return x, y, z


@kernel
def side(point: int, x: int, y: int, z: int) -> int:
    return 1 if x < point < y else 2 if y < point < z else 0
