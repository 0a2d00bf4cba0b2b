"""A path with the fewest arcs, by breadth-first search."""

from __future__ import annotations

import numpy as np

from .digraph import Digraph
from .runtime.jit import Array, kernel


def shortest_path(graph: Digraph, source: int, target: int) -> list[int]:
    """The vertices of the path, or none. Of equal paths, earlier arcs win. Takes O(n + m).

    >>> shortest_path(Digraph(range(3), [0, 1], [1, 2]), 0, 2)
    [0, 1, 2]
    """
    before = _search(*graph.children, int(source), int(target))
    if before[target] < 0:
        return []
    path = [target]
    while path[-1] != source:
        path.append(int(before[path[-1]]))
    return path[::-1]


@kernel
def _search(start: Array, neighbour: Array, source: int, target: int) -> Array:
    n = len(start) - 1
    before, queue = np.full(n, -1, np.int32), np.empty(n, np.int32)
    before[source] = queue[0] = source
    size, done = 1, 0
    while done < size and before[target] < 0:
        x = queue[done]
        done += 1
        for y in neighbour[start[x] : start[x + 1]]:
            if before[y] < 0:
                before[y], queue[size] = x, y
                size += 1
    return before
