"""Disjoint dipaths of a digraph, and where each vertex connects to them.

The same two types describe a dipath cover, a chain cover and the separators of a planar graph.
"""

from typing import NamedTuple

import numpy as np

from ..digraph import Adjacency, Digraph
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory
from ._storage import USE_SEARCH, offsets


class Dipaths(NamedTuple):
    """Dipath q is `vertex[start[q]:start[q + 1]]`, and each of its vertices reaches the next.

    A vertex's rank is its position on the dipath, counted from 0.
    """

    start: Array
    vertex: Array

    @property
    def path_count(self) -> int:
        return len(self.start) - 1

    def of(self, path: int) -> Array:
        return self.vertex[self.start[path] : self.start[path + 1]]

    def places(self, n: int) -> tuple[Array, Array]:
        """The dipath and the rank of each of n vertices, or -1. The dipaths must be disjoint."""
        path, rank = np.full((2, n), -1, np.int32)
        owner = np.repeat(np.arange(self.path_count), np.diff(self.start))
        path[self.vertex] = owner
        rank[self.vertex] = np.arange(len(owner)) - self.start[owner]
        return path, rank


class Connections(NamedTuple):
    """For i from `start[v]` to `start[v + 1]`, v connects to dipath `path[i]` at `rank[i]`.

    Each vertex lists its dipaths in ascending order, and only those that it connects to.
    """

    start: Array
    path: Array
    rank: Array

    def of(self, vertex: int) -> dict[int, int]:
        own = slice(self.start[vertex], self.start[vertex + 1])
        return dict(zip(self.path[own].tolist(), self.rank[own].tolist(), strict=True))


def first_reached(graph: Digraph, paths: Dipaths, *, removing: bool = False) -> Connections:
    """The lowest rank that each vertex reaches on each dipath: to_v[Q] in the papers.

    The cost is that of the arcs at each vertex, once for each of its connections. With
    `removing`, each dipath is taken out of the graph before the next is looked at.

    >>> graph = Digraph(range(4), [0, 1, 3], [1, 2, 1])
    >>> paths = Dipaths(np.array([0, 3]), np.array([0, 1, 2], np.int32))
    >>> first_reached(graph, paths).of(3), last_reaching(graph, paths).of(3)
    ({0: 1}, {})
    """
    return _connect(graph.parents, paths, False, removing)


def last_reaching(graph: Digraph, paths: Dipaths, *, removing: bool = False) -> Connections:
    """The highest rank on each dipath that reaches each vertex: from_v[Q] in the papers."""
    return _connect(graph.children, paths, True, removing)


def connection_counts(along: Adjacency, paths: Dipaths, removing: bool = False) -> Array:
    """How many of the dipaths lead to each vertex along these arcs, in O(n) space."""
    counts, nowhere = np.zeros(len(along.start) - 1, np.int64), np.empty(0, np.int32)
    _sweep(*along, *paths, False, removing, counts, nowhere, nowhere)
    return counts


def _connect(along: Adjacency, paths: Dipaths, from_end: bool, removing: bool) -> Connections:
    n = len(along.start) - 1
    # Counting first lets a result that is too large be refused before it is stored.
    begin = offsets(connection_counts(along, paths, removing))
    what = f"The connections of {n:,} vertices to {paths.path_count:,} dipaths"
    require_memory(8 * int(begin[-1]), what, USE_SEARCH)
    path, rank = np.empty(begin[-1], np.int32), np.empty(begin[-1], np.int32)
    _sweep(*along, *paths, from_end, removing, begin[:-1].copy(), path, rank)
    return Connections(begin, path, rank)


@kernel
def _sweep(
    start: Array,
    target: Array,
    path_start: Array,
    path_vertex: Array,
    from_end: bool,
    removing: bool,
    slot: Array,
    path: Array,
    rank: Array,
) -> None:
    """Search from each vertex of each dipath in turn, never entering what the dipath has seen."""
    n = len(start) - 1
    count = len(path_start) - 1
    seen_by = np.full(n, -1, np.int32)
    stack = np.empty(n, np.int32)
    for q in range(count):
        length = path_start[q + 1] - path_start[q]
        for step in range(length):
            position = length - 1 - step if from_end else step
            stack[0] = path_vertex[path_start[q] + position]
            size = 1 if seen_by[stack[0]] < q else 0
            seen_by[stack[0]] = max(q, seen_by[stack[0]])
            while size:
                size -= 1
                v = stack[size]
                if len(path):
                    path[slot[v]] = q
                    rank[slot[v]] = position
                slot[v] += 1
                for arc in range(start[v], start[v + 1]):
                    w = target[arc]
                    if seen_by[w] < q:
                        seen_by[w] = q
                        stack[size] = w
                        size += 1
        if removing:
            for i in range(path_start[q], path_start[q + 1]):
                seen_by[path_vertex[i]] = count
