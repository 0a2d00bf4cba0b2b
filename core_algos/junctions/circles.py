"""The span of a pair in a graph that has cycles, where there are no heights to climb by.

Search upward from a root joined to u and v. By Menger's theorem the junctions are the vertices
that only the root dominates; u itself is one if it is above v. Vertices that reach one another
make a *circle*, and an LCA is a junction with no common ancestor below it outside its own circle.
Every lowest circle of common ancestors holds one: its vertex nearest to the pair.
"""

from __future__ import annotations

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..condensation import strong_components
from ..digraph import CycleError, Digraph
from ..runtime.jit import Array, kernel
from ..two_reachability.dominators import DOMINATOR, VERTEX, Search, find_dominators

_ABOVE_U, _ABOVE_V, _COMMON, _JUNCTION, _IN_SPAN = 1, 2, 3, 4, 8
_known: WeakKeyDictionary[Digraph, Array | None] = WeakKeyDictionary()


def circles_of(graph: Digraph) -> Array | None:
    """Each vertex's strong component, or None if the graph is acyclic. Computed once.

    >>> circles_of(Digraph("abc", [0, 1, 1], [1, 0, 2])).tolist()
    [0, 0, 1]
    """
    if graph not in _known:
        try:
            _ = graph.height
            _known[graph] = None
        except CycleError:
            _known[graph] = strong_components(*graph.children)[0]
    return _known[graph]


class Circles(NamedTuple):
    """What one thread needs. `place` and `has_lower` are all zero between pairs."""

    circle: Array
    work: Array
    arcs: Array
    place: Array
    has_lower: Array

    @classmethod
    def of(cls, graph: Digraph) -> Circles | None:
        if (circle := circles_of(graph)) is None:
            return None
        _, _, work, arcs = Search(graph.parents).arguments()
        n = len(graph)
        return cls(circle, work, arcs, np.zeros(n, np.int32), np.zeros(n, np.bool_))


@kernel
def span_in_circles(
    start: Array, parent: Array, u: int, v: int, circles: Circles
) -> tuple[Array, Array, Array, Array, Array]:
    """The arrays of a `Span`, numbered breadth first from u and v."""
    circle, work, arcs, place, has_lower = circles
    vertex = np.empty(2, np.int32)
    vertex[0], vertex[1] = u, v
    slots = find_dominators(start, parent, work, arcs, vertex)
    vertex = np.empty(slots - 1, np.int32)
    vertex[0], vertex[1], place[u], place[v] = u, v, 1, 2
    up_start, size = np.zeros(slots, np.int32), 2
    for i in range(len(vertex)):
        x = vertex[i]
        up_start[i + 1] = up_start[i] + start[x + 1] - start[x]
        for p in parent[start[x] : start[x + 1]]:
            if place[p] == 0:
                vertex[size], place[p] = p, size + 1
                size += 1
    up = np.empty(up_start[size], np.int32)
    for i in range(size):
        for k in range(up_start[i + 1] - up_start[i]):
            up[up_start[i] + k] = place[parent[start[vertex[i]] + k]] - 1

    flags = np.zeros(size, np.int32)
    flags[0], flags[1] = _ABOVE_U, _ABOVE_V
    _spread(up_start, up, flags, _ABOVE_U, _ABOVE_U)
    _spread(up_start, up, flags, _ABOVE_V, _ABOVE_V)
    for slot in range(1, slots):
        i = place[work[VERTEX, slot]] - 1
        if work[DOMINATOR, slot] == 0 and flags[i] == _COMMON:
            flags[i] |= _JUNCTION
        if flags[i] & _COMMON == _COMMON:
            for j in up[up_start[i] : up_start[i + 1]]:
                has_lower[circle[vertex[j]]] |= circle[vertex[j]] != circle[vertex[i]]
    down_start, down = reversed_arcs(up_start, up)
    _spread(down_start, down, flags, _JUNCTION, _IN_SPAN)

    lowest = np.empty(size, np.bool_)
    for i in range(size):
        lowest[i] = not has_lower[circle[vertex[i]]]
    for x in vertex:
        place[x], has_lower[circle[x]] = 0, False
    return _kept(vertex, up_start, up, flags, lowest)


@kernel
def reversed_arcs(start: Array, parent: Array) -> tuple[Array, Array]:
    size = len(start) - 1
    child_start, child = np.zeros(size + 2, np.int32), np.empty(len(parent), np.int32)
    for y in parent:
        child_start[y + 2] += 1
    for y in range(size):
        child_start[y + 2] += child_start[y + 1]
    for x in range(size):
        for k in range(start[x], start[x + 1]):
            y = parent[k]
            child[child_start[y + 1]] = x
            child_start[y + 1] += 1
    return child_start, child


@kernel
def _spread(start: Array, target: Array, flags: Array, source: int, flag: int) -> None:
    """Give `flag` to all that the vertices flagged `source` reach."""
    stack, top = np.empty(len(flags), np.int32), 0
    for x in range(len(flags)):
        if flags[x] & source:
            flags[x] |= flag
            stack[top] = x
            top += 1
    while top:
        top -= 1
        x = stack[top]
        for y in target[start[x] : start[x + 1]]:
            if not flags[y] & flag:
                flags[y] |= flag
                stack[top] = y
                top += 1


@kernel
def _kept(
    vertex: Array, start: Array, parent: Array, flags: Array, lowest: Array
) -> tuple[Array, Array, Array, Array, Array]:
    number, size = np.empty(len(vertex), np.int32), 0
    for i in range(len(vertex)):
        number[i] = size
        size += flags[i] >= _IN_SPAN
    own, own_start = np.empty(size, np.int32), np.zeros(size + 1, np.int32)
    is_junction, is_lca = np.empty(size, np.bool_), np.empty(size, np.bool_)
    own_parent, arc = np.empty(len(parent), np.int32), 0
    for i in range(len(vertex)):
        if flags[i] >= _IN_SPAN:
            for p in parent[start[i] : start[i + 1]]:
                if flags[p] >= _IN_SPAN and p != i:
                    own_parent[arc] = number[p]
                    arc += 1
            x = number[i]
            own[x], own_start[x + 1], is_junction[x] = vertex[i], arc, flags[i] & _JUNCTION != 0
            is_lca[x] = is_junction[x] and lowest[i]
    return own, own_start, own_parent[:arc], is_junction, is_lca
