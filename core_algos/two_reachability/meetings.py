"""What a pair's having a common ancestor rests on, in any digraph.

Search upward from both ends until the searches meet. Whatever all ways of meeting need is on that
one way, so each of its arcs and vertices is left out in turn, and the search made again.
"""

from collections.abc import Callable

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread, Progress, map_ranges
from .losses import Totals, in_arc_order

# The rows of `work`. The first is by vertex, and zero between searches; the rest are a queue.
_PLACE, _VERTEX, _SIDE, _FROM, _ARC = range(5)


def count_unmet(
    graph: Digraph, ends: Array, progress: Progress | None = None
) -> tuple[Array, Array, Array]:
    """`count_unrelated` of the rows of `ends`. A pair costs its degree times the arcs above it.

    >>> each_others = Digraph("abc", [0, 1, 0], [1, 0, 2])
    >>> [part.tolist() for part in count_unmet(each_others, np.array([[1, 2]]))]
    [[0, 0, 1], [1, 0, 0], [True]]
    """
    related = np.zeros(len(ends), bool)
    return sum_over_pairs(_add_pairs, (_ARC + 1, len(graph) + 1), graph, ends, related, progress)


def sum_over_pairs(
    add_pairs: Callable[..., None],
    work_shape: tuple[int, int],
    graph: Digraph,
    ends: Array,
    related: Array,
    progress: Progress | None,
) -> tuple[Array, Array, Array]:
    """Spread a kernel like `_add_pairs` over the cores, and sum its counts by arc and by vertex."""
    totals = Totals(graph.arc_count, len(graph))
    work = PerThread(lambda: np.zeros(work_shape, np.int32))
    start, target = graph.parents
    map_ranges(
        lambda *span: add_pairs(start, target, work.get(), ends, related, *totals.own(), *span),
        len(ends),
        progress=progress,
    )
    by_position, by_vertex = totals.sum()
    return in_arc_order(by_position, graph.heads), by_vertex, related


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
    no_vertex, no_arc = len(start), len(target)
    for pair in range(first, stop):
        both = ends[pair]
        if both[0] == both[1]:
            related[pair] = True
            continue
        one, other = _meet(start, target, work, both, no_vertex, no_arc)
        related[pair] = one >= 0
        way = []
        for place in (one, other):
            while place > 1:
                way.append((int(work[_ARC, place]), place == other))
                place = int(work[_FROM, place])
        for arc, met_again in way:
            by_position[arc] += _meet(start, target, work, both, no_vertex, arc)[0] < 0
            v = int(target[arc])
            if not met_again and v != both[0] and v != both[1]:
                by_vertex[v] += _meet(start, target, work, both, v, no_arc)[0] < 0


@kernel
def _meet(
    start: Array, target: Array, work: Array, both: Array, without: int, without_arc: int
) -> tuple[int, int]:
    """The two places in the queue of the vertex where the searches meet, or -1 twice."""
    for side in range(2):
        work[_PLACE, both[side]], work[_VERTEX, side], work[_SIDE, side] = (
            side + 1,
            both[side],
            side,
        )
    size, done, met = 2, 0, -1
    while done < size and met < 0:
        x = work[_VERTEX, done]
        for arc in range(start[x], start[x + 1]):
            v, place = target[arc], work[_PLACE, target[arc]] - 1
            known = place >= 0 and work[_SIDE, place] == work[_SIDE, done]
            if known or v == without or arc == without_arc:
                continue
            work[_VERTEX, size], work[_SIDE, size] = v, work[_SIDE, done]
            work[_FROM, size], work[_ARC, size], work[_PLACE, v] = done, arc, size + 1
            size += 1
            if place >= 0:
                met = place
                break
        done += 1
    for v in work[_VERTEX, :size]:
        work[_PLACE, v] = 0
    return met, size - 1 if met >= 0 else -1
