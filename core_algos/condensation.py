"""Strong components, the acyclic graph between them, and topological order."""

from typing import NamedTuple

import numpy as np

from .digraph import Digraph
from .runtime.jit import Array, kernel


class Condensation(NamedTuple):
    """Vertex v lies in `component[v]`, a vertex of `dag`, whose arcs all run from low to high."""

    component: Array
    dag: Digraph


def condense(graph: Digraph) -> Condensation:
    """Contract each strong component to one vertex, and drop the loops (Tarjan 1972).

    The search takes O(n + m) time; repeated arcs are then merged by one sort.

    >>> condense(Digraph("abc", [0, 1, 2], [1, 0, 0])).component.tolist()
    [1, 1, 0]
    """
    component, count = strong_components(*graph.children)
    tails, heads = component[graph.tails], component[graph.heads]
    between = tails != heads
    return Condensation(component, Digraph(range(count), tails[between], heads[between]))


def topological_order(graph: Digraph) -> Array:
    """The vertices' numbers, each before all its children, as int32. Raises `CycleError`.

    >>> topological_order(Digraph("abc", [2, 0], [0, 1])).tolist()
    [2, 0, 1]
    """
    return np.argsort(graph.depth, kind="stable").astype(np.int32)


@kernel
def strong_components(start: Array, target: Array) -> tuple[Array, int]:
    """Each vertex's component, numbered in topological order, and how many there are."""
    n = len(start) - 1
    component = np.full(n, -1, np.int32)
    entered = np.full(n, -1, np.int32)
    low = np.empty(n, np.int32)
    next_arc = start[:n].copy()
    path = np.empty(n, np.int32)
    unplaced = np.empty(n, np.int32)
    clock = count = unplaced_size = 0
    for root in range(n):
        if entered[root] >= 0:
            continue
        path[0] = root
        top = 0
        while top >= 0:
            v = path[top]
            if entered[v] < 0:
                entered[v] = low[v] = clock
                clock += 1
                unplaced[unplaced_size] = v
                unplaced_size += 1
            if next_arc[v] < start[v + 1]:
                w = target[next_arc[v]]
                next_arc[v] += 1
                if entered[w] < 0:
                    top += 1
                    path[top] = w
                elif component[w] < 0:
                    low[v] = min(low[v], entered[w])
                continue
            top -= 1
            if low[v] < entered[v]:
                low[path[top]] = min(low[path[top]], low[v])
                continue
            while component[v] < 0:
                unplaced_size -= 1
                component[unplaced[unplaced_size]] = count
            count += 1
    # Components close from the sinks upwards, which is the reverse of the order wanted.
    for v in range(n):
        component[v] = count - 1 - component[v]
    return component, count
