"""A drawing of a graph in the plane, by the left-right test of de Fraysseix and Rosenstiehl.

A depth-first search leaves tree edges and back edges. The graph is planar when each back edge can
be put left or right of the tree without crossing another. networkx has the same test, but would
take some fifty times as long as all the rest of a planar index.

An edge has an end at each of its vertices, named by its position in the adjacency array. The end
that the search leaves by stands for the edge. -1 is no edge, and indexes a spare last slot.
"""

import numpy as np

from ..digraph import Adjacency, Digraph
from ..runtime.jit import Array, kernel

# A conflict is two runs of back edges that must lie on opposite sides. A run is known by the
# edges that return lowest and highest, and `like` links each of its edges to the next lower one.
_LEFT, _RIGHT = 0, 1
_LOW, _HIGH = 0, 1


def planar_embedding(graph: Digraph) -> Adjacency | None:
    """Each vertex's parents and children in clockwise order, or None if the graph is not planar.

    Loops are left out, and opposite arcs count as one edge. Apart from sorting it takes O(n + m).

    >>> sorted(planar_embedding(Digraph(range(3), [0, 1], [1, 2])).of(1).tolist())
    [0, 2]
    """
    proper = graph.tails != graph.heads
    tails, heads = graph.tails[proper], graph.heads[proper]
    both_ways = Digraph(range(len(graph)), np.r_[tails, heads], np.r_[heads, tails]).children
    start, target = both_ways
    twin = twins(both_ways)
    source = target[twin]
    height, into, low, nesting = _orient(start, target, twin)
    edges = np.flatnonzero(nesting >= 0)
    leaving = np.searchsorted(source[edges], np.arange(len(start)))

    edges = edges[np.lexsort((nesting[edges], source[edges]))]
    planar, like, side = _choose_sides(leaving, edges, source, target, height, into, low)
    if not planar:
        return None
    _settle_sides(like, side)
    edges = edges[np.lexsort((side[edges] * nesting[edges], source[edges]))]
    beside, offset = _place_ends(leaving, edges, source, target, twin, into, side)
    return Adjacency(start, target[np.lexsort((offset, beside, source))])


def twins(around: Adjacency) -> Array:
    """For each end of an edge, the position in `around.target` of its other end."""
    here = np.repeat(np.arange(len(around.start) - 1), np.diff(around.start))
    twin = np.empty(len(here), np.int32)
    twin[np.lexsort((here, around.target))] = np.lexsort((around.target, here))
    return twin


@kernel
def _orient(start: Array, target: Array, twin: Array) -> tuple[Array, Array, Array, Array]:
    """Search depth first.

    Returns each vertex's height and the tree edge into it; and each edge's lowest point of
    return and its order of nesting, which is -1 at the ends that the search did not leave by.
    """
    n, ends = len(start) - 1, len(target)
    height, into = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    low, second = np.full(ends + 1, -1, np.int32), np.full(ends, -1, np.int32)
    nesting = np.full(ends, -1, np.int32)
    next_end = start.copy()
    for v in range(n):
        if height[v] >= 0:
            continue
        height[v] = 0
        while next_end[v] < start[v + 1] or into[v] >= 0:
            if next_end[v] < start[v + 1]:
                e = next_end[v]
                next_end[v] += 1
                if low[twin[e]] >= 0:
                    continue
                w = target[e]
                low[e] = second[e] = height[v]
                if height[w] < 0:
                    into[w], height[w] = e, height[v] + 1
                    v = w
                    continue
                low[e] = height[w]
            else:
                e = into[v]
                v = target[twin[e]]
            nesting[e] = 2 * low[e] + (second[e] < height[v])
            above = into[v]
            if above >= 0:
                second[above] = min(second[above], second[e])
                if low[e] != low[above]:
                    second[above] = min(second[above], max(low[e], low[above]))
                    low[above] = min(low[e], low[above])
    return height, into, low, nesting


@kernel
def _choose_sides(
    leaving: Array,
    edges: Array,
    source: Array,
    target: Array,
    height: Array,
    into: Array,
    low: Array,
) -> tuple[bool, Array, Array]:
    """Whether sides exist; if so, edge e lies as `like[e]` does when `side[e]` is 1, else not."""
    like, lowest_edge = np.full(len(low), -1, np.int32), np.full(len(low), -1, np.int32)
    side = np.ones(len(low), np.int32)
    conflicts = np.empty((len(edges) + 1, 2, 2), np.int32)
    size_before = np.zeros(len(low), np.int64)
    next_edge = leaving.copy()
    size = 0
    for v in range(len(into)):
        if into[v] >= 0:
            continue
        while next_edge[v] < leaving[v + 1] or into[v] >= 0:
            if next_edge[v] < leaving[v + 1]:
                e = edges[next_edge[v]]
                next_edge[v] += 1
                size_before[e] = size
                if into[target[e]] == e:
                    v = target[e]
                    continue
                lowest_edge[e] = conflicts[size, _RIGHT, _LOW] = conflicts[size, _RIGHT, _HIGH] = e
                conflicts[size, _LEFT, _LOW] = conflicts[size, _LEFT, _HIGH] = -1
                size += 1
            else:
                e = into[v]
                v = source[e]
                size = _drop_edges_into(v, conflicts, size, target, like, side)
                if low[e] < height[v]:  # A tree edge goes with its highest back edge.
                    left, right = conflicts[size - 1, :, _HIGH]
                    like[e] = left if low[left] > low[right] else right
            if low[e] >= height[v]:
                continue
            if e == edges[leaving[v]]:
                lowest_edge[into[v]] = lowest_edge[e]
                continue
            size = _constrain(e, lowest_edge[into[v]], conflicts, size_before[e], size, low, like)
            if size < 0:
                return False, like, side
    return True, like, side


@kernel
def _constrain(
    e: int, lowest: int, conflicts: Array, bottom: int, size: int, low: Array, like: Array
) -> int:
    """Set the back edges of e against those of its earlier siblings, whose lowest is `lowest`.

    Returns the number of conflicts now on the stack, or -1 if they cannot all be met.
    """
    merged = conflicts[-1]
    merged[:] = -1
    while size > bottom:  # All those of e must lie on one side.
        size -= 1
        run = _RIGHT if conflicts[size, _LEFT, _LOW] < 0 else _LEFT
        if conflicts[size, 1 - run, _LOW] >= 0:
            return -1
        if low[conflicts[size, run, _LOW]] > low[lowest]:
            _extend(merged[_RIGHT], conflicts[size, run], like)
        else:
            like[conflicts[size, run, _LOW]] = lowest
    while size:  # Those of its siblings that return higher than e must lie on the other.
        left = low[conflicts[size - 1, _LEFT, _HIGH]] > low[e]
        right = low[conflicts[size - 1, _RIGHT, _HIGH]] > low[e]
        if left and right:
            return -1
        if not left and not right:
            break
        size -= 1
        run = _RIGHT if right else _LEFT
        _extend(merged[_LEFT], conflicts[size, run], like)
        _extend(merged[_RIGHT], conflicts[size, 1 - run], like)
    if merged[_LEFT, _LOW] < 0 and merged[_RIGHT, _LOW] < 0:
        return size
    for run in (_LEFT, _RIGHT):
        conflicts[size, run, _LOW], conflicts[size, run, _HIGH] = merged[run]
    return size + 1


@kernel
def _extend(run: Array, lower: Array, like: Array) -> None:
    if lower[_LOW] < 0:
        return
    if run[_LOW] < 0:
        run[_HIGH] = lower[_HIGH]
    else:
        like[run[_LOW]] = lower[_HIGH]
    run[_LOW] = lower[_LOW]


@kernel
def _drop_edges_into(
    v: int, conflicts: Array, size: int, target: Array, like: Array, side: Array
) -> int:
    """The search is back at v, so the back edges that end there can cross nothing more."""
    while size:
        left, right = conflicts[size - 1, :, _LOW]
        if (left >= 0 and target[left] != v) or (right >= 0 and target[right] != v):
            break
        side[left] = -1
        size -= 1
    for which in range(2 if size else 0):
        run = conflicts[size - 1, which]
        while run[_HIGH] >= 0 and target[run[_HIGH]] == v:
            run[_HIGH] = like[run[_HIGH]]
        if run[_HIGH] < 0 <= run[_LOW]:
            like[run[_LOW]] = conflicts[size - 1, 1 - which, _LOW]
            side[run[_LOW]] = -1
            run[_LOW] = -1
    return size


@kernel
def _settle_sides(like: Array, side: Array) -> None:
    """Turn each side from relative to absolute."""
    waiting = np.empty(len(like), np.int32)
    for e in range(len(like)):
        size = 0
        while like[e] >= 0:
            waiting[size] = e
            size += 1
            e = like[e]
        for i in range(size - 1, -1, -1):
            side[waiting[i]] *= side[like[waiting[i]]]
            like[waiting[i]] = -1


@kernel
def _place_ends(
    leaving: Array,
    edges: Array,
    source: Array,
    target: Array,
    twin: Array,
    into: Array,
    side: Array,
) -> tuple[Array, Array]:
    """Sort keys for the ends round a vertex: a leaving edge's turn, and a distance from it.

    A back edge arrives just left or right of the tree edge from whose subtree it comes.
    """
    beside, offset = np.full(len(target), -1, np.int64), np.zeros(len(target), np.int64)
    next_edge = leaving.copy()
    clock = 0
    for v in range(len(into)):
        if into[v] >= 0:
            continue
        while next_edge[v] < leaving[v + 1] or into[v] >= 0:
            if next_edge[v] == leaving[v + 1]:
                v = source[into[v]]
                continue
            e = edges[next_edge[v]]
            next_edge[v] += 1
            beside[e] = next_edge[v]
            if into[target[e]] == e:
                v = target[e]
                continue
            clock += 1
            beside[twin[e]] = next_edge[target[e]]
            offset[twin[e]] = len(target) - clock if side[e] > 0 else -clock
    return beside, offset
