"""The part of a graph that lies between a pair and its junctions."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .circles import Circles, circles_of, span_in_circles
from .climb import ABOVE_COMMON, CARRIERS, FLAGS, JUNCTION, Scratch, clear, climb
from .lending import borrowed

_IN_SPAN = 16
_PLACE = CARRIERS  # That column is free once the climb is over.


class Span(NamedTuple):
    """Every vertex on a path from a junction to u or v, numbered anew, children first.

    It is empty where the pair has no junction. The numbering depends on the order in which each
    vertex lists its parents, and not on the graph's own numbers. In a graph with cycles it is
    breadth first instead: the nearer to u or v, the earlier.
    """

    vertex: Array
    """The graph's number of each."""
    start: Array
    parent: Array
    is_junction: Array
    is_lca: Array
    u: int
    v: int


@contextmanager
def span_arguments(graph: Digraph) -> Iterator[tuple[Array, Array, Array, Scratch, Circles | None]]:
    """The first arguments of `span_of`, for one thread."""
    height = graph.height if circles_of(graph) is None else np.zeros(0, np.int32)
    with borrowed(graph, Scratch.of) as scratch, borrowed(graph, Circles.of) as circles:
        yield *graph.parents, height, scratch, circles


@kernel
def span_of(
    start: Array,
    parent: Array,
    height: Array,
    scratch: Scratch,
    circles: Circles | None,
    u: int,
    v: int,
) -> Span:
    if circles is not None:  # Settled when compiling, so an acyclic graph pays nothing for it.
        found = span_in_circles(start, parent, u, v, circles)
        return Span(found[0], found[1], found[2], found[3], found[4], 0, 1)
    done, reached = climb(start, parent, height, u, v, scratch)
    state, order = scratch.state, scratch.order
    size = arcs = 0
    for i in range(done - 1, -1, -1):
        x = np.uint32(order[i])
        above = 0
        for k in range(np.uint32(start[x]), np.uint32(start[x + 1])):
            above += state[np.uint32(parent[k]), FLAGS] >= _IN_SPAN
        if above or state[x, FLAGS] & JUNCTION:
            state[x, FLAGS] |= _IN_SPAN
            size += 1
            state[x, _PLACE] = -size  # Counted from the top until the size is known.
            arcs += above

    vertex, own_start = np.empty(size, np.int32), np.zeros(size + 1, np.int32)
    own_parent = np.empty(arcs, np.int32)
    is_junction, is_lca = np.zeros(size, np.bool_), np.zeros(size, np.bool_)
    arc = 0
    for place in range(done):
        x = np.uint32(order[place])
        if state[x, FLAGS] >= _IN_SPAN:
            i = size + state[x, _PLACE]
            vertex[i] = x
            is_junction[i] = (state[x, FLAGS] & JUNCTION) != 0
            is_lca[i] = (state[x, FLAGS] & (JUNCTION | ABOVE_COMMON)) == JUNCTION
            for k in range(np.uint32(start[x]), np.uint32(start[x + 1])):
                p = np.uint32(parent[k])
                if state[p, FLAGS] >= _IN_SPAN:
                    own_parent[arc] = size + state[p, _PLACE]
                    arc += 1
            own_start[i + 1] = arc
    own_u, own_v = size + state[u, _PLACE], size + state[v, _PLACE]
    clear(height, reached, scratch)
    return Span(vertex, own_start, own_parent, is_junction, is_lca, own_u, own_v)
