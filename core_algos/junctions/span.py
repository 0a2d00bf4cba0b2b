"""The part of a graph that lies between a pair and its junctions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .climb import ABOVE_COMMON, CARRIERS, FLAGS, JUNCTION, Scratch, clear, climb

_IN_SPAN = 16
_PLACE = CARRIERS  # That column is free once the climb is over.


class Span(NamedTuple):
    """Every vertex on a path from a junction to u or v, numbered anew, children first.

    It is empty where the pair has no junction. The numbering depends on the order in which each
    vertex lists its parents, and not on the graph's own numbers.
    """

    vertex: Array
    """The graph's number of each."""
    start: Array
    parent: Array
    is_junction: Array
    is_lca: Array
    u: int
    v: int


@kernel
def span_of(start: Array, parent: Array, height: Array, u: int, v: int, scratch: Scratch) -> Span:
    done, reached = climb(start, parent, height, u, v, scratch)
    state, order = scratch.state, scratch.order
    size = arcs = 0
    for i in range(done - 1, -1, -1):
        x = order[i]
        above = 0
        for p in parent[start[x] : start[x + 1]]:
            above += state[p, FLAGS] >= _IN_SPAN
        if above or state[x, FLAGS] & JUNCTION:
            state[x, FLAGS] |= _IN_SPAN
            size += 1
            state[x, _PLACE] = -size  # Counted from the top until the size is known.
            arcs += above

    vertex, own_start = np.empty(size, np.int32), np.zeros(size + 1, np.int32)
    own_parent = np.empty(arcs, np.int32)
    is_junction, is_lca = np.zeros(size, np.bool_), np.zeros(size, np.bool_)
    arc = 0
    for x in order[:done]:
        if state[x, FLAGS] >= _IN_SPAN:
            i = size + state[x, _PLACE]
            vertex[i] = x
            is_junction[i] = (state[x, FLAGS] & JUNCTION) != 0
            is_lca[i] = (state[x, FLAGS] & (JUNCTION | ABOVE_COMMON)) == JUNCTION
            for p in parent[start[x] : start[x + 1]]:
                if state[p, FLAGS] >= _IN_SPAN:
                    own_parent[arc] = size + state[p, _PLACE]
                    arc += 1
            own_start[i + 1] = arc
    own_u, own_v = size + state[u, _PLACE], size + state[v, _PLACE]
    clear(height, reached, scratch)
    return Span(vertex, own_start, own_parent, is_junction, is_lca, own_u, own_v)
