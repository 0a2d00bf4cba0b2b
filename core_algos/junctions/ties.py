"""For many pairs, every pair of lines that is as short as the shortest."""

from __future__ import annotations

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .circles import Circles, reversed_arcs
from .climb import Scratch, with_room
from .lines import Lines
from .span import Span, Spans, span_of
from .suurballe import FAR


def least_rings(graph: Digraph, us: Array, vs: Array, most: int) -> Lines:
    """Up to `most` such rows for each pair (us[i], vs[i]) of different vertices.

    Two shortest paths from a nearest common ancestor cannot meet, or it would not be nearest. So
    these are all the combinations of shortest paths, which are counted and then taken by number.

    >>> graph = Digraph(range(5), [0, 0, 0, 1, 2], [1, 2, 4, 3, 3])
    >>> sorted(least_rings(graph, np.array([3]), np.array([4]), 9).as_lists())
    [([0, 1, 3], [0, 4]), ([0, 2, 3], [0, 4])]
    """
    us, vs = np.array(us, np.int32), np.array(vs, np.int32)
    flat, vertices = _rings(*Spans(graph).arguments(), us, vs, most)
    rows = flat.reshape(-1, 3)
    return Lines(rows[:, 0], np.ones(len(rows), bool), rows[:, 1:], vertices)


@kernel
def _rings(
    start: Array,
    parent: Array,
    height: Array,
    scratch: Scratch,
    circles: Circles | None,
    us: Array,
    vs: Array,
    most: int,
) -> tuple[Array, Array]:
    rows, vertices = np.empty(1024, np.int32), np.empty(1024, np.int32)
    row = filled = 0
    for pair in range(len(us)):
        span = span_of(start, parent, height, scratch, circles, us[pair], vs[pair])
        if len(span.vertex) == 0:
            continue
        distance, paths = _shortest_paths(span, most)
        child_start, child = reversed_arcs(span.start, span.parent)
        least, left = 2 * FAR, most
        for x in range(len(span.vertex)):
            least = min(least, distance[x, 0] + distance[x, 1])
        for top in range(len(span.vertex)):
            if distance[top, 0] + distance[top, 1] > least:
                continue
            for ring in range(min(left, paths[top, 0] * paths[top, 1])):
                left -= 1
                rows, vertices = with_room(rows, row + 3), with_room(vertices, filled + least + 2)
                rows[row], rows[row + 1], rows[row + 2] = pair, distance[top, 0], distance[top, 1]
                row += 3
                for side, number in enumerate(divmod(ring, paths[top, 1])):
                    x = top
                    for below in range(distance[top, side] - 1, -2, -1):
                        vertices[filled] = span.vertex[x]
                        filled += 1
                        for y in child[child_start[x] : child_start[x + 1]]:
                            if distance[y, side] == below:
                                if number < paths[y, side]:
                                    x = y
                                    break
                                number -= paths[y, side]
    return rows[:row].copy(), vertices[:filled].copy()


@kernel
def _shortest_paths(span: Span, most: int) -> tuple[Array, Array]:
    """From each vertex to u and to v: the distance, and the shortest paths, counted to `most`."""
    size = len(span.vertex)
    distance, paths = np.full((size, 2), FAR, np.int64), np.zeros((size, 2), np.int64)
    queue = np.empty(size, np.int32)
    for side in range(2):
        end = span.v if side else span.u
        distance[end, side], paths[end, side], queue[0] = 0, 1, end
        reached, done = 1, 0
        while done < reached:
            x = queue[done]
            done += 1
            for y in span.parent[span.start[x] : span.start[x + 1]]:
                if distance[y, side] == FAR:
                    distance[y, side], queue[reached] = distance[x, side] + 1, y
                    reached += 1
                if distance[x, side] + 1 == distance[y, side]:
                    paths[y, side] = min(most, paths[y, side] + paths[x, side])
    return distance, paths
