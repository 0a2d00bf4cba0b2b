"""The shortest disjoint pair of paths from a pair up to each of its junctions, in one pass.

Suurballe and Tarjan, *A quick method for finding shortest pairs of disjoint paths* (1984), from
a root joined to u and v. Take the tree of shortest paths up from the root. Junctions are settled
in order of their *excess*: the length of their shortest pair, less twice their distance.
Settling one cuts its subtree off as a piece of its own, and each arc that thereby comes to join
two pieces offers its upper end a second path. Keeping a settled vertex with its subtree is what
makes the paths disjoint in vertices and not just in arcs.

A vertex is revisited once for each junction below it in the tree, so the cost is O(m log n) plus
the span's arcs times the most junctions on one shortest path.
"""

from __future__ import annotations

import heapq
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .span import Span

FAR = 2**30


class Pairing(NamedTuple):
    """What is needed to trace any junction's two paths, by position in the span; -1 is none."""

    length: Array
    """Arcs in both paths together; FAR for all but the junctions that were asked for."""
    first: Array
    """The child through which a vertex's shortest path comes."""
    second: Array
    """The child through which a junction's other path comes."""
    cause: Array
    """The junction whose settling opened that other path."""


@kernel
def pair_up(span: Span, child_start: Array, child: Array, longest: int) -> Pairing:
    """Find the pairs of at most `longest` arcs, and in any case the shortest of all."""
    start, parent, size = span.start, span.parent, len(span.vertex)
    distance, first = _shortest_paths(span)
    length, excess = np.full(size, FAR, np.int32), np.full(size, FAR, np.int32)
    second, cause = np.full(size, -1, np.int32), np.full(size, -1, np.int32)
    piece, members = np.full(size, -1, np.int32), np.empty(size, np.int32)
    bound = FAR - 1
    heap = [np.int64(-1)]  # The root comes first: it parts v's tree from u's.
    while heap:
        key = int(heapq.heappop(heap))
        if key < 0:
            top, settled, base, name = span.v, -1, 0, -2
        else:
            top = settled = name = key % size
            base = key // size
            if base > excess[top] or distance[top] > bound:
                continue
            length[top] = base + 2 * distance[top]
            bound = min(bound, max(longest, length[top]))

        former, piece[top], members[0] = piece[top], name, top
        count, done = 1, 0
        while done < count:
            x = members[done]
            done += 1
            for k in range(start[x], start[x + 1]):
                y = parent[k]
                if first[y] == x and piece[y] == former and distance[y] <= bound:
                    piece[y], members[count] = name, y
                    count += 1

        for member in range(count):
            x = members[member]
            ups, downs = start[x + 1] - start[x], child_start[x + 1] - child_start[x]
            for i in range(ups + downs):
                y = parent[start[x] + i] if i < ups else child[child_start[x] + i - ups]
                if piece[y] != former or distance[y] > bound:
                    continue
                low, high = (x, y) if i < ups else (y, x)
                offer = base + distance[low] + 1 - distance[high]
                if offer < excess[high] and length[high] == FAR:
                    excess[high], second[high], cause[high] = offer, low, settled
                    heapq.heappush(heap, np.int64(offer) * size + high)

    for x in range(size):
        if length[x] > bound:
            length[x] = FAR
    return Pairing(length, first, second, cause)


@kernel
def trace(pairing: Pairing, junction: int, marked: Array, walk: Array) -> int:
    """Write both paths into `walk`, each from the junction down, and return the first's size.

    `marked` is all false before and after.
    """
    x = junction
    while x >= 0:
        marked[x] = True
        x = pairing.cause[x]
    size = split = 0
    for _ in range(2):
        split = size
        x = junction
        while x >= 0:
            walk[size] = x
            size += 1
            below = pairing.second[x] if marked[x] else pairing.first[x]
            marked[x] = False
            x = below
    return split


@kernel
def _shortest_paths(span: Span) -> tuple[Array, Array]:
    start, parent, size = span.start, span.parent, len(span.vertex)
    distance, first = np.full(size, FAR, np.int32), np.full(size, -1, np.int32)
    distance[span.u] = distance[span.v] = 0
    for x in range(size):
        for k in range(start[x], start[x + 1]):
            y = parent[k]
            if distance[x] + 1 < distance[y]:
                distance[y], first[y] = distance[x] + 1, x
    return distance, first
