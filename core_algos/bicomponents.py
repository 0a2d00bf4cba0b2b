"""The bicomponents of a multigraph, whose arcs are taken without direction."""

from typing import NamedTuple

import numpy as np

from .runtime.jit import Array, kernel


class Incidence(NamedTuple):
    """At vertex v, the places `start[v]:start[v + 1]` each hold a neighbour and an arc; int32."""

    start: Array
    neighbour: Array
    arc: Array


def incidence(n: int, tails: Array, heads: Array) -> Incidence:
    """List each arc at both its ends. Repeated arcs stay distinct."""
    near, far = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    order = np.argsort(near, kind="stable")
    start = np.zeros(n + 1, np.int32)
    np.cumsum(np.bincount(near, minlength=n), out=start[1:])
    return Incidence(start, far[order].astype(np.int32), (order % len(tails)).astype(np.int32))


def bicomponents(n: int, tails: Array, heads: Array) -> tuple[Array, int]:
    """Each arc's bicomponent, from 0, and the number of connected components. No loops.

    Two arcs are in one bicomponent if a cycle holds both; two arcs with the same ends are a
    cycle. An arc on no cycle is alone in its own. The search takes O(n + m) time (Hopcroft and
    Tarjan 1973).

    >>> block, components = bicomponents(4, np.array([0, 0, 1]), np.array([1, 1, 2]))
    >>> block.tolist(), components
    ([1, 1, 0], 2)
    """
    return _search(*incidence(n, tails, heads))


@kernel
def _search(start: Array, neighbour: Array, arc: Array) -> tuple[Array, int]:
    n, m = len(start) - 1, len(arc) // 2
    block, unplaced = np.empty(m, np.int32), np.empty(m, np.int32)
    entered, low = np.zeros(n, np.int32), np.empty(n, np.int32)
    path, came_by = np.empty(n, np.int32), np.empty(n, np.int32)
    place = start[:n].copy()
    clock = blocks = components = size = 0
    for root in range(n):
        if entered[root]:
            continue
        components += 1
        path[0], came_by[root], top = root, -1, 0
        while top >= 0:
            v = path[top]
            if not entered[v]:
                clock += 1
                entered[v] = low[v] = clock
            if place[v] < start[v + 1]:
                w, a = neighbour[place[v]], arc[place[v]]
                place[v] += 1
                if a == came_by[v] or entered[w] > entered[v]:
                    continue
                unplaced[size] = a
                size += 1
                if entered[w]:
                    low[v] = min(low[v], entered[w])
                else:
                    top += 1
                    path[top], came_by[w] = w, a
                continue
            top -= 1
            if top < 0:
                break
            above = path[top]
            low[above] = min(low[above], low[v])
            if low[v] >= entered[above]:
                a = -1
                while a != came_by[v]:
                    size -= 1
                    a = unplaced[size]
                    block[a] = blocks
                blocks += 1
    return block, components
