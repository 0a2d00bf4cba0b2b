"""The Floyd–Warshall closure, on rows of bits."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ._storage import bit_matrix
from .closure import read_bits
from .index import ReachabilityIndex


class FloydWarshall(ReachabilityIndex):
    """Allow each vertex in turn inside paths: O(n³ / 64) to build, and O(1) per query.

    It works on the graph as given, cycles and all. The pivots are taken 64 at a time, so that
    the matrix is swept once per word of a row and not once per vertex.
    """

    method = "floyd_warshall"

    def __init__(self, graph: Digraph) -> None:
        super().__init__(graph)
        rows = bit_matrix(len(graph))
        _set_arcs(rows, *graph.children)
        # One call per block, so that Ctrl-C can end a long run.
        for block in range(rows.shape[1]):
            _pivot_on_block(rows, block)
        self._arrays = (rows,)

    def _answer(self, us: Array, vs: Array) -> Array:
        return read_bits(us, vs, *self._arrays)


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
