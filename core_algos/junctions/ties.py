"""Every pair of lines that is as short as a pair's shortest."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import Array, kernel
from .span import Span
from .suurballe import FAR


@kernel
def least_rings(
    span: Span, child_start: Array, child: Array, least: int, most: int
) -> tuple[Array, Array]:
    """Up to `most` pairs of lines of `least` arcs: the arcs to u in each, and all their vertices.

    Two shortest paths from a nearest common ancestor cannot meet, or it would not be nearest. So
    these are all the combinations of shortest paths, which are counted and then taken by number.
    """
    distance, paths = _shortest_paths(span, least, most)
    count = 0
    for top in range(len(span.vertex)):
        if distance[top, 0] + distance[top, 1] == least:
            count = min(most, count + paths[top, 0] * paths[top, 1])
    links, vertices = np.empty(count, np.int32), np.empty(count * (least + 2), np.int32)
    row = filled = 0
    for top in range(len(span.vertex)):
        if distance[top, 0] + distance[top, 1] > least:
            continue
        for ring in range(min(count - row, paths[top, 0] * paths[top, 1])):
            links[row] = distance[top, 0]
            row += 1
            for side, number in enumerate(divmod(ring, paths[top, 1])):
                x = top
                for below in range(distance[top, side] - 1, -2, -1):
                    vertices[filled] = span.vertex[x]
                    filled += 1
                    for k in range(child_start[x], child_start[x + 1]):
                        y = child[k]
                        if distance[y, side] == below:
                            if number < paths[y, side]:
                                x = y
                                break
                            number -= paths[y, side]
    return links, vertices


@kernel
def _shortest_paths(span: Span, longest: int, most: int) -> tuple[Array, Array]:
    """To u and to v, from as far as `longest`: the distance, and the paths, counted to `most`."""
    start, parent, size = span.start, span.parent, len(span.vertex)
    distance, paths = np.full((size, 2), FAR, np.int64), np.zeros((size, 2), np.int64)
    queue = np.empty(size, np.int32)
    for side in range(2):
        end = span.v if side else span.u
        distance[end, side], paths[end, side], queue[0] = 0, 1, end
        reached, done = 1, 0
        while done < reached and distance[queue[done], side] < longest:
            x = queue[done]
            done += 1
            for k in range(start[x], start[x + 1]):
                y = parent[k]
                if distance[y, side] == FAR:
                    distance[y, side], queue[reached] = distance[x, side] + 1, y
                    reached += 1
                if distance[x, side] + 1 == distance[y, side]:
                    paths[y, side] = min(most, paths[y, side] + paths[x, side])
    return distance, paths
