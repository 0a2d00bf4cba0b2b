"""The Floyd–Warshall closure, on rows of bits, and its distances."""

from collections.abc import Hashable
from functools import cached_property
from math import isfinite
from numbers import Real
from typing import Any

import numpy as np

from ..digraph import Digraph, Graph, as_digraph
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory
from ._storage import bit_matrix
from .closure import read_bits
from .index import ReachabilityIndex


class FloydWarshall(ReachabilityIndex):
    """Allow each vertex in turn inside paths: O(n³ / 64) to build, and O(1) per query.

    It works on the graph as given, cycles and all. The pivots are taken 64 at a time, so that
    the matrix is swept once per word of a row and not once per vertex.

    Distances take O(n³) time and 8n² bytes, so they wait for the first question about them.
    """

    method = "floyd_warshall"

    def __init__(self, G: Graph, weight: str | None = None) -> None:
        graph = as_digraph(G)
        super().__init__(graph)
        self._weighed = None if weight is None else _weighed_arcs(G, graph, weight)
        rows = bit_matrix(len(graph))
        _set_arcs(rows, *graph.children)
        # One call per block, so that Ctrl-C can end a long run.
        for block in range(rows.shape[1]):
            _pivot_on_block(rows, block)
        self._arrays = (rows,)

    def _answer(self, us: Array, vs: Array) -> Array:
        return read_bits(us, vs, self._arrays[0])

    def distance(self, u: Hashable, v: Hashable) -> float:
        """The least length of a path from u to v: its arcs, or the sum of their weights.

        It is `inf` if there is no path, and `-inf` if one can go round a negative cycle.
        """
        ends = self._graph.number(u), self._graph.number(v)
        return float(self.distances[ends])

    @cached_property
    def distances(self) -> Array:
        """Every `distance`, as a read-only matrix in the order of the graph's vertices."""
        n = len(self._graph)
        what = f"The distances between {n:,} vertices"
        require_memory(8 * n * n, what, "Search from one vertex at a time, as networkx does.")
        tails, heads, lengths = self._weighed or (self._graph.tails, self._graph.heads, 1.0)
        matrix = np.full((n, n), np.inf)
        np.fill_diagonal(matrix, 0)
        np.minimum.at(matrix, (tails, heads), lengths)
        for pivot in range(n):
            _shorten_through(matrix, pivot)
        matrix.flags.writeable = False
        self._arrays = self._arrays[0], matrix
        return matrix


def _weighed_arcs(G: Graph, graph: Digraph, weight: str) -> tuple[Array, Array, Array]:
    """Tails, heads and lengths, with an arc of a multigraph as often as it is there."""
    if isinstance(G, Digraph):
        raise ValueError("A Digraph has no weights. Give the networkx graph.")
    arcs: list[tuple[Any, Any, Any]] = list(G.edges(data=weight, default=None))
    for u, v, length in arcs:
        if not (isinstance(length, Real) and isfinite(length)):
            raise ValueError(
                f"The arc from {u!r} to {v!r} needs a finite number as its {weight!r}, "
                f"not {length!r}."
            )
    return *graph.number_pairs(arc[:2] for arc in arcs), np.array([arc[2] for arc in arcs], float)


@kernel
def _shorten_through(matrix: Array, pivot: int) -> None:
    onward = matrix[pivot].copy()
    if onward[pivot] < 0:  # Each turn round this cycle shortens the path again.
        for j in range(len(onward)):
            if onward[j] < np.inf:
                onward[j] = -np.inf
    for i in range(len(matrix)):
        row, there = matrix[i], matrix[i, pivot]
        if there < np.inf:
            for j in range(len(row)):
                if onward[j] < np.inf:
                    row[j] = min(row[j], there + onward[j])


@kernel
def _set_arcs(rows: Array, start: Array, target: Array) -> None:
    for v in range(len(rows)):
        rows[v, v >> 6] |= np.uint64(1) << np.uint64(v & 63)
        for arc in range(start[v], start[v + 1]):
            w = target[arc]
            rows[v, w >> 6] |= np.uint64(1) << np.uint64(w & 63)


@kernel
def _pivot_on_block(rows: Array, block: int) -> None:
    pivots = rows[64 * block : 64 * block + 64]
    low, high = block, block + 1  # The pivots' rows are zero outside these words.
    for k in range(len(pivots)):
        for word in range(rows.shape[1]):
            if pivots[k, word]:
                low, high = min(low, word), max(high, word + 1)
    for k in range(len(pivots)):
        for i in range(len(pivots)):
            if pivots[i, block] >> np.uint64(k) & np.uint64(1):
                for word in range(low, high):
                    pivots[i, word] |= pivots[k, word]
    # The pivots' rows are now closed over the block, so each stands for the pivots it reaches.
    for i in range(len(rows)):
        pending = rows[i, block]
        k = 0
        while pending:
            if pending >> np.uint64(k) & np.uint64(1):
                pending &= ~pivots[k, block]
                row, pivot = rows[i, low:high], pivots[k, low:high]
                for word in range(len(row)):
                    row[word] |= pivot[word]
            k += 1
