"""What the first vertices of a graph reach, reach by two paths, and lose with each arc."""

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import Progress, map_ranges
from .dominators import BRIDGED, DOMINATOR, ENTRY, SIZE, Search, find_dominators, mark_bridges
from .losses import Totals, in_arc_order


class Reach(NamedTuple):
    reached: Array
    """For each source, the other vertices to which it has a path."""
    two_reached: Array
    """For each source, those to which it has two paths that share no arc."""
    lost: Array
    """For each arc, the pairs of a source and a vertex that it separates."""


def reach_from(graph: Digraph, sources: int, progress: Progress | None = None) -> Reach:
    """Sum up the dominator trees of the first `sources` vertices, on all cores, keeping none.

    >>> [part.tolist() for part in reach_from(Digraph("abcd", [0, 0, 1, 2], [1, 2, 2, 3]), 2)]
    [[3, 2], [1, 0], [1, 0, 2, 2]]
    """
    search, totals = Search(graph.children), Totals(graph.arc_count, 0)
    counts = np.zeros(sources, np.int64), np.zeros(sources, np.int64)
    map_ranges(
        lambda *span: _add_trees(*search.arguments(), *counts, totals.own()[0], *span),
        sources,
        smallest=8,
        progress=progress,
    )
    return Reach(*counts, in_arc_order(totals.sum()[0], graph.tails))


@kernel
def _add_trees(
    start: Array,
    target: Array,
    work: Array,
    arcs: Array,
    reached: Array,
    two_reached: Array,
    lost: Array,
    first: int,
    stop: int,
) -> None:
    roots, behind_bridge = np.empty(1, np.int32), np.zeros(len(start) + 1, np.bool_)
    for source in range(first, stop):
        roots[0] = source
        count = find_dominators(start, target, work, arcs, roots)
        mark_bridges(work, arcs, count)
        reached[source] = count - 2
        for slot in range(2, count):
            if work[BRIDGED, slot]:
                lost[work[ENTRY, slot]] += work[SIZE, slot]
            behind_bridge[slot] = work[BRIDGED, slot] != 0 or behind_bridge[work[DOMINATOR, slot]]
            two_reached[source] += not behind_bridge[slot]
