"""Dominators by Lengauer and Tarjan (1979), over only the vertices that the roots reach.

The search starts at an imaginary vertex with an arc to each root, and numbers the vertices in
depth-first order. These numbers are called slots; the imaginary vertex has slot 0. With m arcs
among the vertices reached it takes O(m log m) time, however large the rest of the graph is.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..digraph import Adjacency
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread

# The rows of `work`. A search leaves its results in the first five, by slot. ENTRY is the place
# in `target` of the arc that the search came by, which is the bridge if there is one.
VERTEX, DOMINATOR, SIZE, BRIDGED, ENTRY = range(5)
_SLOT, _PARENT, _FIRST_IN, _SEMI, _BEST, _ANCESTOR, _BUCKET, _NEXT, _STACK = range(5, 14)
# The rows of `arcs`: two chain the arcs into a slot other than its ENTRY, and three are the
# stack of arcs yet to be followed.
_FROM, _NEXT_IN, _WAITING_FROM, _WAITING_TO, _WAITING_AT = range(5)


class Dominators(NamedTuple):
    """The vertices reached, each after its dominators."""

    vertex: Array
    parent: Array
    """Where in `vertex` the immediate dominator is; -1 for the imaginary vertex."""
    bridged: Array
    """Whether every path ends in one and the same arc, which comes from the parent."""


class Search:
    """Finds dominators in one graph, with working arrays for each thread that asks.

    >>> from core_algos import Digraph
    >>> diamond = Digraph("abcd", [0, 0, 1, 2], [1, 2, 3, 3])
    >>> [part.tolist() for part in Search(diamond.children).run([0])]
    [[0, 1, 3, 2], [-1, 0, 0, 0], [True, True, False, True]]
    """

    def __init__(self, adjacency: Adjacency) -> None:
        self._adjacency = adjacency
        slots = len(adjacency.start) + 1
        self._scratch = PerThread(
            lambda: (
                np.zeros((_STACK + 1, slots), np.int32),
                np.empty((_WAITING_AT + 1, len(adjacency.target) + slots), np.int32),
            )
        )

    def arguments(self) -> tuple[Array, Array, Array, Array]:
        """`start`, `target`, `work` and `arcs`, for a kernel that runs on this thread."""
        return *self._adjacency, *self._scratch.get()

    def run(self, roots: ArrayLike) -> Dominators:
        start, target, work, arcs = self.arguments()
        count = find_dominators(start, target, work, arcs, np.asarray(roots, np.int32))
        mark_bridges(work, arcs, count)
        found = work[:, 1:count]
        return Dominators(found[VERTEX].copy(), found[DOMINATOR] - 1, found[BRIDGED] != 0)


@kernel
def explore(start: Array, target: Array, work: Array, arcs: Array, roots: Array) -> int:
    """Give out the slots, list the other arcs into each, and return how many slots there are."""
    count, listed, top = 1, 0, 0
    for root in roots[::-1]:
        arcs[_WAITING_FROM, top], arcs[_WAITING_TO, top], arcs[_WAITING_AT, top] = 0, root, -1
        top += 1
    while top:
        top -= 1
        tail, v = arcs[_WAITING_FROM, top], arcs[_WAITING_TO, top]
        slot = work[_SLOT, v]
        if slot:
            arcs[_FROM, listed], arcs[_NEXT_IN, listed] = tail, work[_FIRST_IN, slot]
            work[_FIRST_IN, slot] = listed
            listed += 1
            continue
        work[_SLOT, v], work[VERTEX, count], work[_PARENT, count] = count, v, tail
        work[_FIRST_IN, count], work[ENTRY, count] = -1, arcs[_WAITING_AT, top]
        for at in range(start[v + 1] - 1, start[v] - 1, -1):
            arcs[_WAITING_FROM, top], arcs[_WAITING_TO, top] = count, target[at]
            arcs[_WAITING_AT, top] = at
            top += 1
        count += 1
    for at in range(1, count):
        work[_SLOT, work[VERTEX, at]] = 0
    return count


@kernel
def find_dominators(start: Array, target: Array, work: Array, arcs: Array, roots: Array) -> int:
    """Fill the rows VERTEX, ENTRY and DOMINATOR, and return how many slots there are."""
    count = explore(start, target, work, arcs, roots)
    dominator, parent, semi, best = work[DOMINATOR], work[_PARENT], work[_SEMI], work[_BEST]
    ancestor, bucket, following = work[_ANCESTOR], work[_BUCKET], work[_NEXT]
    for w in range(count):
        semi[w], best[w], ancestor[w], bucket[w] = w, w, parent[w], 0
    for w in range(count - 1, -1, -1):
        # The slots after w are linked to their parents; the bucket holds those it semidominates.
        v = bucket[w]
        while v:
            if ancestor[v] > w:
                _compress(work, v, w)
            dominator[v] = best[v] if semi[best[v]] < w else w
            v = following[v]
        if w == 0:
            break
        least, arc = parent[w], work[_FIRST_IN, w]
        while arc >= 0:
            v = arcs[_FROM, arc]
            if v > w and ancestor[v] > w:
                _compress(work, v, w)
            least = min(least, semi[best[v]])
            arc = arcs[_NEXT_IN, arc]
        semi[w] = dominator[w] = least
        if least != parent[w]:
            following[w], bucket[least] = bucket[least], w
    for w in range(1, count):
        if dominator[w] != semi[w]:
            dominator[w] = dominator[dominator[w]]
    return count


@kernel
def _compress(work: Array, v: int, unlinked: int) -> None:
    """Point v past its linked ancestors, keeping the one with the least semidominator."""
    top = 0
    while work[_ANCESTOR, v] > unlinked:
        work[_STACK, top] = v
        top += 1
        v = work[_ANCESTOR, v]
    for place in range(top - 1, -1, -1):
        below = work[_STACK, place]
        if work[_SEMI, work[_BEST, v]] < work[_SEMI, work[_BEST, below]]:
            work[_BEST, below] = work[_BEST, v]
        work[_ANCESTOR, below] = work[_ANCESTOR, v]
        v = below


@kernel
def mark_bridges(work: Array, arcs: Array, count: int) -> None:
    """Fill the rows SIZE and BRIDGED after `find_dominators`.

    A vertex is entered by a bridge if all its other arcs come from its own subtree.
    """
    dominator, size, enter, free = work[DOMINATOR], work[SIZE], work[_BEST], work[_NEXT]
    for w in range(count):
        size[w] = 1
    for w in range(count - 1, 0, -1):
        size[dominator[w]] += size[w]
    enter[0], free[0] = 0, 1
    for w in range(1, count):
        enter[w] = free[dominator[w]]
        free[w] = enter[w] + 1
        free[dominator[w]] += size[w]
    for w in range(1, count):
        arc = work[_FIRST_IN, w]
        while arc >= 0 and 0 <= enter[arcs[_FROM, arc]] - enter[w] < size[w]:
            arc = arcs[_NEXT_IN, arc]
        work[BRIDGED, w] = arc < 0
