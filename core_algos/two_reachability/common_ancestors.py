"""The arcs and vertices without which a pair would have no common ancestor."""

import numpy as np

from ..digraph import CycleError, Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import Progress
from .meetings import count_unmet, sum_over_pairs

# The rows of `work`. The first is zero between pairs.
_SIDES, _LEADS_UP, _WAITING, _ORDER, _STACK, _NEXT = range(6)
_BOTH = 3


def count_unrelated(
    graph: Digraph, first: Array, second: Array, progress: Progress | None = None
) -> tuple[Array, Array, Array]:
    """For each arc and vertex, the pairs that have a common ancestor, but none without it.

    Also says which pairs have one. A vertex is its own ancestor, and is not counted for the pairs
    that it belongs to. In a DAG each pair takes time linear in the arcs above it; a graph with
    cycles goes to `count_unmet`.

    Removing an arc into a common ancestor leaves that ancestor. Any other arc, and any vertex
    that is not a common ancestor, lies above one end only, and matters if it separates that end
    from all the common ancestors. Of those themselves only a sole lowest one can matter, as the
    paths down from a lowest one meet no other; so one lowest is removed to see.

    >>> siblings = Digraph("pab", [0, 0], [1, 2])
    >>> [part.tolist() for part in count_unrelated(siblings, np.array([1]), np.array([2]))]
    [[1, 1], [1, 0, 0], [True]]
    """
    ends = np.column_stack([first, second]).astype(np.int32)
    try:
        height = graph.height[ends]
    except CycleError:
        return count_unmet(graph, ends, progress)
    # An end with no parents must itself be the common ancestor, and so stand above the other.
    possible = (graph.depth[ends] > 0) | (height > height[:, ::-1]) | (ends == ends[:, ::-1])
    related = possible[:, 0] & possible[:, 1]
    return sum_over_pairs(_add_pairs, (_NEXT + 1, len(graph)), graph, ends, related, progress)


@kernel
def _add_pairs(
    start: Array,
    target: Array,
    work: Array,
    ends: Array,
    related: Array,
    by_position: Array,
    by_vertex: Array,
    first: int,
    stop: int,
) -> None:
    """`related` comes with the pairs that may be, and is left with those that are."""
    for pair in range(first, stop):
        if not related[pair]:
            continue
        both = ends[pair]
        order = _ancestors(start, target, work, both)
        lowest = _mark_sides(start, target, work[_SIDES], order, both, len(start))
        related[pair] = lowest >= 0
        if lowest >= 0:
            for side in range(2):
                _add_cuts(start, target, work, order, both[side], by_position, by_vertex)
            if lowest != both[0] and lowest != both[1]:
                by_vertex[lowest] += (
                    _mark_sides(start, target, work[_SIDES], order, both, lowest) < 0
                )
        for v in order:
            work[_SIDES, v] = 0


@kernel
def _ancestors(start: Array, target: Array, work: Array, both: Array) -> Array:
    """The ancestors of either end, parents before children."""
    seen, order, stack, next_arc = work[_SIDES], work[_ORDER], work[_STACK], work[_NEXT]
    count = 0
    for end in both:
        if seen[end]:
            continue
        seen[end], stack[0], next_arc[0], top = 1, end, start[end], 0
        while top >= 0:
            if next_arc[top] == start[stack[top] + 1]:
                order[count] = stack[top]
                count += 1
                top -= 1
                continue
            v = target[next_arc[top]]
            next_arc[top] += 1
            if not seen[v]:
                top += 1
                seen[v], stack[top], next_arc[top] = 1, v, start[v]
    return order[:count]


@kernel
def _mark_sides(
    start: Array, target: Array, sides: Array, order: Array, both: Array, without: int
) -> int:
    """Set a bit for each end that a vertex reaches; return a lowest common ancestor, or -1."""
    for v in order:
        sides[v] = 0
    sides[both[0]] |= 1
    sides[both[1]] |= 2
    lowest = -1
    for v in order[::-1]:
        if v == without:
            continue
        if sides[v] == _BOTH and lowest < 0:
            lowest = v
        for arc in range(start[v], start[v + 1]):
            sides[target[arc]] |= sides[v]
    return lowest


@kernel
def _add_cuts(
    start: Array,
    target: Array,
    work: Array,
    order: Array,
    end: int,
    by_position: Array,
    by_vertex: Array,
) -> None:
    """Count what lies on every path from `end` up to the common ancestors.

    The vertices of those paths are swept from below. One is on every path if no arc passes it.
    """
    sides, leads_up, waiting = work[_SIDES], work[_LEADS_UP], work[_WAITING]
    side = sides[end]
    if side == _BOTH:
        return
    for v in order:
        leads_up[v], waiting[v] = sides[v] == _BOTH, 0
        for arc in range(start[v], start[v + 1]):
            leads_up[v] |= leads_up[target[arc]]
    passing = 0
    for v in order[::-1]:
        if sides[v] != side or not leads_up[v]:
            continue
        passing -= waiting[v]
        ways = way = 0
        for arc in range(start[v], start[v + 1]):
            if leads_up[target[arc]]:
                waiting[target[arc]] += 1
                ways, way = ways + 1, arc
        if passing == 0:
            by_vertex[v] += v != end
            by_position[way] += ways == 1
        passing += ways
