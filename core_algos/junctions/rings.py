"""All the disjoint pairs of lines of one pair: counted without listing, or listed in order."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from functools import cache
from itertools import count, islice, pairwise
from typing import TypeAlias

import numpy as np

from ..digraph import Digraph
from .circles import circles_of
from .lines import Lines
from .ring_counts import RingCount, ring_counts
from .span import Span, span_arguments, span_of
from .suurballe import FAR

_Trail: TypeAlias = "tuple[int, _Trail | None]"
_Ring: TypeAlias = tuple[list[int], list[int]]
_STEPS_IN_CIRCLES = 3_000_000


def count_rings(graph: Digraph, u: int, v: int) -> dict[int, RingCount] | None:
    """For each junction s of u != v, how many disjoint pairs of lines descend from it.

    Counting paths among cycles is #P-hard. So with a cycle between the pair and its junctions the
    rings are listed, and the answer is None if that does not end in a fixed number of steps.

    >>> count_rings(Digraph(range(3), [0, 0], [1, 2]), 1, 2)
    {0: RingCount(rings=1, weight=0.25)}
    """
    span, cyclic = _ordered_span(graph, u, v)
    if cyclic is None:
        return ring_counts(span, _parent_lists(span)) if len(span.vertex) else {}
    counts: dict[int, RingCount] = {}
    for ring in _rings_in_circles(span, cyclic):
        if ring is None:
            return None
        rings, weight = counts.get(junction := int(span.vertex[ring[0][0]]), (0, 0.0))
        counts[junction] = RingCount(rings + 1, weight + 0.5 ** (len(ring[0] + ring[1]) - 2))
    return counts


def closest_rings(graph: Digraph, u: int, v: int, limit: int) -> Lines:
    """The `limit` disjoint pairs of lines of u != v that have the fewest arcs, in that order.

    The time follows the size of the answer, however many rings there are. Among cycles the list
    can end early, but only where `count_rings` gives None.

    >>> closest_rings(Digraph(range(3), [0, 0], [1, 2]), 1, 2, limit=5).as_lists()
    [([0, 1], [0, 2])]
    """
    span, cyclic = _ordered_span(graph, u, v)
    found = _rings(span) if cyclic is None else filter(None, _rings_in_circles(span, cyclic))
    rings = list(islice(found, min(limit, FAR))) if len(span.vertex) else []
    return Lines(
        pair=np.zeros(len(rings), np.int32),
        is_lca=span.is_lca[[ring[0][0] for ring in rings]],
        links=np.array([len(line) - 1 for ring in rings for line in ring], np.int32).reshape(-1, 2),
        vertices=span.vertex[[x for ring in rings for line in ring for x in line]],
    )


def _rings(span: Span) -> Iterator[_Ring]:
    """Best-first search over the tips of two lines that grow upward until they meet.

    Only the lower tip moves, so the lines cannot cross. The estimate of what is left, the tips'
    least total distance to one junction, is exact, so the search never follows a dead end.
    """
    parents, junctions = _parent_lists(span), np.flatnonzero(span.is_junction)
    distance = np.full((len(parents), len(junctions)), FAR // 2, np.int32)
    distance[junctions, np.arange(len(junctions))] = 0
    for x in reversed(range(len(parents))):
        for p in parents[x]:
            np.minimum(distance[x], distance[p] + 1, out=distance[x])

    @cache
    def remaining(a: int, b: int) -> int:
        return 0 if a == b else int((distance[a] + distance[b]).min())

    arrival = count()
    heap: list[tuple[int, int, int, _Trail, _Trail]] = [(0, 0, 0, (span.u, None), (span.v, None))]
    while heap:
        _, minus_arcs, _, one, other = heapq.heappop(heap)
        if one[0] == other[0]:
            yield _unrolled(one), _unrolled(other)
            continue
        for p in parents[min(one[0], other[0])]:
            a, b = ((p, one), other) if one[0] < other[0] else (one, (p, other))
            rest = remaining(a[0], b[0])
            if rest < FAR // 2:
                heapq.heappush(heap, (1 - minus_arcs + rest, minus_arcs - 1, next(arrival), a, b))


def _rings_in_circles(span: Span, own: Digraph) -> Iterator[_Ring | None]:
    """Best-first search for a way up from u to a junction and down to v that repeats nobody.

    A step of the way is a vertex, plus the span's size once the way has turned downward. The
    last item is None if the search was given up.
    """
    size, junctions = len(own), np.flatnonzero(span.is_junction)
    ways = Digraph(
        range(2 * size),
        np.concatenate([own.heads, junctions, own.tails + size]),
        np.concatenate([own.tails, junctions + size, own.heads + size]),
    )
    end, steps = span.v + size, 0
    left, queue = {end: 0}, [end]
    for x in queue:
        earlier = [y for y in ways.parents.of(x).tolist() if y not in left]
        left |= dict.fromkeys(earlier, left[x] + 1)
        queue += earlier
    following = [ways.children.of(x).tolist() for x in range(2 * size)]
    arrival = count()
    heap: list[tuple[int, int, int, _Trail]] = [(0, 0, 0, (span.u, None))]
    while heap:
        if steps > _STEPS_IN_CIRCLES:
            yield None
            return
        _, minus_arcs, _, trail = heapq.heappop(heap)
        tip, way = trail[0], _unrolled(trail)
        steps += len(way) + len(following[tip])
        if tip == end:
            yield [x for x in way if x < size], [x - size for x in way[::-1] if x >= size]
            continue
        used = {x % size for x in way}
        for x in following[tip] if tip != span.v else [end]:
            if x in left and (x == tip + size or x % size not in used):
                entry = 1 - minus_arcs + left[x], minus_arcs - 1, next(arrival), (x, trail)
                heapq.heappush(heap, entry)


def _unrolled(trail: _Trail | None) -> list[int]:
    line = []
    while trail:
        line.append(trail[0])
        trail = trail[1]
    return line


def _ordered_span(graph: Digraph, u: int, v: int) -> tuple[Span, Digraph | None]:
    """The span with children first and None or, if it has a cycle, the span and its own graph."""
    if u == v:
        raise ValueError("Rings need two different vertices.")
    span = _span(graph, u, v)
    if circles_of(graph) is None or not len(span.vertex):
        return span, None
    children = np.repeat(np.arange(len(span.vertex)), np.diff(span.start))
    own = Digraph(range(len(span.vertex)), span.parent, children)
    if circles_of(own) is not None:
        return span, own
    inner = _span(own, span.u, span.v)
    return inner._replace(vertex=span.vertex[inner.vertex], is_lca=span.is_lca[inner.vertex]), None


def _span(graph: Digraph, u: int, v: int) -> Span:
    with span_arguments(graph) as given:
        return span_of(*given, np.int32(u), np.int32(v))  # type: ignore[arg-type]


def _parent_lists(span: Span) -> list[list[int]]:
    parent = span.parent.tolist()
    return [parent[lo:hi] for lo, hi in pairwise(span.start.tolist())]
