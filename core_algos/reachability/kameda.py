"""Kameda's labels (1975): two numbers per vertex, for planar DAGs that flow across one face."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .embedding import planar_embedding
from .index import CondensedIndex


class Kameda(CondensedIndex):
    """O(n) to build once the graph is embedded, O(n) space and O(1) per query."""

    method = "kameda"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        return kameda_labels(dag)

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        left, right = built
        return (left[us] <= left[vs]) & (right[us] <= right[vs])


def kameda_labels(dag: Digraph) -> tuple[Array, Array]:
    """Two orders of a DAG from `condense`: u reaches v exactly when it is later in neither.

    Raises `ValueError` unless the DAG can be drawn without crossings, with its sources on one
    part of the outer face and its sinks on the other.

    >>> sorted(order.tolist() for order in kameda_labels(Digraph(range(3), [0, 0], [1, 2])))
    [[1, 2, 3], [1, 3, 2]]
    """
    n = len(dag)
    # With the new source as 0 and the new sink as n + 1, arcs still run from low to high.
    sources = np.flatnonzero(np.diff(dag.parents.start) == 0) + 1
    sinks = np.flatnonzero(np.diff(dag.children.start) == 0) + 1
    tails = np.concatenate([dag.tails + 1, np.zeros_like(sources), sinks, [0]])
    heads = np.concatenate([dag.heads + 1, sources, np.full_like(sinks, n + 1), [n + 1]])
    around = planar_embedding(Digraph(range(n + 2), tails, heads))
    if around is not None:
        return _finishing_order(*around, 1)[1:-1], _finishing_order(*around, -1)[1:-1]
    if planar_embedding(dag) is None:
        raise ValueError(
            'Kameda\'s labels need a planar graph, and this one is not planar. Use method="auto".'
        )
    raise ValueError(
        "Kameda's labels need a drawing with all the sources on one part of the outer face and "
        'all the sinks on the other. This graph is planar but has none. Use method="thorup".'
    )


@kernel
def _finishing_order(start: Array, neighbour: Array, turn: int) -> Array:
    """Search from 0, taking children clockwise (1) or not (-1); count down as vertices finish."""
    n = len(start) - 1
    # A vertex's children lie side by side, so a turn that starts at a parent meets them in order.
    # The source has no parent, and starts at its arc to the sink, which borders the outer face.
    at = np.zeros(n, np.int32)
    for v in range(n):
        for i in range(start[v], start[v + 1]):
            if neighbour[i] < v or (v == 0 and neighbour[i] == n - 1):
                at[v] = i - start[v]
    turned = np.zeros(n, np.int32)
    label = np.empty(n, np.int32)
    path = np.zeros(n, np.int32)
    top, unused = 0, n - 1
    while top >= 0:
        v = path[top]
        degree = start[v + 1] - start[v]
        if turned[v] == degree:
            label[v] = unused
            unused -= 1
            top -= 1
            continue
        turned[v] += 1
        w = neighbour[start[v] + (at[v] + turn * turned[v]) % degree]
        if w > v and turned[w] == 0:
            top += 1
            path[top] = w
    return label
