"""The matrix method: every source's tree, read off a right closure in O(n²) time (Theorem 17)."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.memory import TooLargeError, require_memory
from ..runtime.threads import map_ranges
from .algebra import LARGEST_ORDER, NO_PATH, TWO_PATHS
from .closure import right_closure, split_vertices
from .tree import BRANCH, HEAD, LAYOUT_ROWS, SIZE, SOURCE, UNREACHED, Tree, arrange

# Bytes at the peak, for each pair of vertices and for each arc. The vertex kind's closure has
# four times the entries.
_PAIR_BYTES = {"edge": 26, "vertex": 64}
_ARC_BYTES = 64


def require_room(graph: Digraph, kind: str) -> None:
    """Raise `TooLargeError` unless the matrix method can hold this graph."""
    n, largest = len(graph), LARGEST_ORDER // (1 if kind == "edge" else 2)
    what = f"The {kind} 2-reachability matrix of {n:,} vertices"
    alternative = 'Use method="dominators", which builds one tree at a time.'
    require_memory(_PAIR_BYTES[kind] * n * n + _ARC_BYTES * graph.arc_count, what, alternative)
    if n > largest:
        raise TooLargeError(f"{what} is beyond the limit of {largest:,}. {alternative}")


class MatrixTrees:
    """All edge-dominator trees or all vertex-dominator trees. A vertex's slot is its number."""

    def __init__(self, graph: Digraph, kind: str) -> None:
        require_room(graph, kind)
        n = len(graph)
        closed = graph if kind == "edge" else split_vertices(graph)
        matrix, place = right_closure(closed)
        # Paths between split vertices run from the second half of one to the first of another.
        rows, columns = place[len(closed) - n :], place[:n]
        self._graph, self._vertex = graph, np.arange(n, dtype=np.int32)
        self._parent = np.empty((n, n), np.int32)
        self._layout = np.empty((n, LAYOUT_ROWS, n), np.int32)
        arrays = matrix, rows, columns, closed.tails, closed.heads, self._parent, self._layout
        map_ranges(lambda first, stop: _read_trees(*arrays, first, stop), n)

    def tree(self, source: int) -> Tree:
        return Tree(int, self._vertex, self._parent[source], self._layout[source])

    def all_parents(self) -> tuple[Array, Array, Array]:
        """As `SparseTrees.all_parents`."""
        below = self._parent >= 0
        start = np.concatenate([[0], np.cumsum(below.sum(axis=1))])
        return start, np.broadcast_to(self._vertex, below.shape)[below], self._parent[below]

    def junctions(self, u: int, v: int) -> Array:
        """The sources that have u and v under different children, in O(n) time."""
        first, second = self._layout[:, BRANCH, u], self._layout[:, BRANCH, v]
        return np.flatnonzero((first != second) & (first >= 0) & (second >= 0))

    def pairs_lost(self, kind: str) -> Array:
        """As `SparseTrees.pairs_lost`, in O(n²) time."""
        size = self._layout[:, SIZE]
        if kind == "vertex":
            reached_by = np.count_nonzero(size, axis=0)
            return size.sum(axis=0, dtype=np.int64) - reached_by - (size.diagonal() - 1)
        lost = np.zeros(size.shape, np.int64)
        for source in range(len(size)):
            heads = np.flatnonzero(self._layout[source, HEAD] == self._vertex)
            lost[self._parent[source, heads], heads] += size[source, heads]
        return lost[self._graph.tails, self._graph.heads]


@kernel
def _read_trees(
    matrix: Array,
    rows: Array,
    columns: Array,
    tails: Array,
    heads: Array,
    parent: Array,
    layout: Array,
    first: int,
    stop: int,
) -> None:
    """Hang each vertex from the nearer end of its last separating arc, other than itself."""
    n = len(columns)
    bridged = np.empty(n, np.bool_)
    for source in range(first, stop):
        for v in range(n):
            arc = matrix[rows[source], columns[v]]
            bridged[v] = False
            if v == source:
                parent[source, v] = SOURCE
            elif arc == NO_PATH:
                parent[source, v] = UNREACHED
            elif arc == TWO_PATHS:
                parent[source, v] = source
            else:
                bridged[v] = heads[arc] == v
                # The remainder maps either half of a split vertex back to the vertex.
                parent[source, v] = (tails[arc] if bridged[v] else heads[arc]) % n
        arrange(parent[source], bridged, layout[source])
