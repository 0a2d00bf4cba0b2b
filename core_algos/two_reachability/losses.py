"""How many pairs each arc and each vertex separates, summed over the dominator trees."""

import threading

import numpy as np

from ..condensation import strong_components
from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread, Progress, map_ranges
from .dominators import BRIDGED, ENTRY, SIZE, VERTEX, Search, find_dominators, mark_bridges


def count_losses(graph: Digraph, progress: Progress | None = None) -> tuple[Array, Array]:
    """For each arc and each vertex, the ordered pairs that have a path, but none without it.

    A vertex is not counted for the pairs that it belongs to. This takes one dominator search per
    source, on all cores, and O(n + m) memory for each core. `progress` counts sources.

    >>> [lost.tolist() for lost in count_losses(Digraph("abc", [0, 1], [1, 2]))]
    [[2, 2], [0, 1, 0]]
    """
    n = len(graph)
    # The counts are the same on the reversed graph, so go the way that forks less often.
    forks = [np.count_nonzero(np.diff(way.start) > 1) for way in (graph.children, graph.parents)]
    forward = forks[0] <= forks[1]
    adjacency, owners = (graph.children, graph.tails) if forward else (graph.parents, graph.heads)
    start, target = adjacency
    # A source whose one arc leaves its component has the tree of that arc's head, under itself.
    # So only the head is searched, with more weight, and a line of any length costs one search.
    component, _ = strong_components(start, target)
    single = np.flatnonzero(np.diff(start) == 1)
    single = single[component[single] != component[target[start[single]]]]
    single = single[np.argsort(component[single])]
    weight = _pass_weights_on(start, target, single)
    searched = weight.copy()
    searched[single] = 0

    search, reached = Search(adjacency), np.zeros(n, np.int64)
    totals = Totals(graph.arc_count, n)
    map_ranges(
        lambda *span: _add_trees(*search.arguments(), searched, reached, *totals.own(), *span),
        n,
        progress=progress,
    )
    by_position, by_vertex = totals.sum()
    _add_single_arcs(start, target, single, weight, reached, by_position, by_vertex)
    return in_arc_order(by_position, owners), by_vertex


class Totals:
    """Counts for each arc and each vertex, which every thread adds to without waiting."""

    def __init__(self, arcs: int, vertices: int) -> None:
        self._arcs, self._length = arcs, arcs + vertices
        self._parts: list[Array] = []
        self._lock = threading.Lock()
        self._own = PerThread(self._new_part)

    def own(self) -> tuple[Array, Array]:
        return self._split(self._own.get())

    def sum(self) -> tuple[Array, Array]:
        return self._split(sum(self._parts, np.zeros(self._length, np.int64)))

    def _split(self, counts: Array) -> tuple[Array, Array]:
        return counts[: self._arcs], counts[self._arcs :]

    def _new_part(self) -> Array:
        with self._lock:
            self._parts.append(np.zeros(self._length, np.int64))
            return self._parts[-1]


def in_arc_order(by_position: Array, owners: Array) -> Array:
    """Reorder values from the adjacency lists of `owners` (tails or heads) to the graph's arcs."""
    by_arc = np.empty_like(by_position)
    by_arc[np.argsort(owners, kind="stable")] = by_position
    return by_arc


@kernel
def _pass_weights_on(start: Array, target: Array, single: Array) -> Array:
    weight = np.ones(len(start) - 1, np.int64)
    for v in single:
        weight[target[start[v]]] += weight[v]
    return weight


@kernel
def _add_single_arcs(
    start: Array,
    target: Array,
    single: Array,
    weight: Array,
    reached: Array,
    by_position: Array,
    by_vertex: Array,
) -> None:
    for v in single[::-1]:
        head = target[start[v]]
        reached[v] = reached[head] + 1
        by_position[start[v]] += weight[v] * reached[head]
        by_vertex[head] += weight[v] * (reached[head] - 1)


@kernel
def _add_trees(
    start: Array,
    target: Array,
    work: Array,
    arcs: Array,
    weight: Array,
    reached: Array,
    by_position: Array,
    by_vertex: Array,
    first: int,
    stop: int,
) -> None:
    roots = np.empty(1, np.int32)
    for source in range(first, stop):
        if weight[source] == 0:
            continue
        roots[0] = source
        count = find_dominators(start, target, work, arcs, roots)
        mark_bridges(work, arcs, count)
        reached[source] = count - 1
        for slot in range(2, count):
            by_vertex[work[VERTEX, slot]] += weight[source] * (work[SIZE, slot] - 1)
            if work[BRIDGED, slot]:
                by_position[work[ENTRY, slot]] += weight[source] * work[SIZE, slot]
