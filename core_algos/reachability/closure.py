"""The transitive closure as a matrix of bits."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ._storage import bit_matrix
from .index import CondensedIndex


class Closure(CondensedIndex):
    """One bit for each pair of strong components, and O(1) per query."""

    method = "closure"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        return (transitive_closure(dag),)

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return read_bits(us, vs, *built)


def transitive_closure(dag: Digraph) -> Array:
    """The bit matrix of a DAG from `condense`: bit v of row u says that u reaches v.

    Only the r arcs of the transitive reduction cost a union of rows, so after sorting the arcs
    it takes O(m + n (n + r) / 64) time.

    >>> transitive_closure(Digraph(range(3), [0, 1], [1, 2])).tolist()
    [[7], [6], [4]]
    """
    rows = bit_matrix(len(dag))
    arcs = np.sort(dag.tails.astype(np.int64) << 32 | dag.heads)
    _unite_rows(rows, dag.children.start, arcs.astype(np.int32))
    return rows


@kernel
def read_bits(us: Array, vs: Array, rows: Array) -> Array:
    """The entries (us[i], vs[i]) of a bit matrix."""
    found = np.empty(len(us), np.bool_)
    for i in range(len(us)):
        found[i] = rows[us[i], vs[i] >> 6] >> np.uint64(vs[i] & 63) & np.uint64(1)
    return found


@kernel
def _unite_rows(rows: Array, start: Array, ascending_target: Array) -> None:
    for v in range(len(rows) - 1, -1, -1):
        rows[v, v >> 6] = np.uint64(1) << np.uint64(v & 63)
        for arc in range(start[v], start[v + 1]):
            w = ascending_target[arc]
            if rows[v, w >> 6] >> np.uint64(w & 63) & np.uint64(1):
                continue  # An earlier child reaches w, and so all that w reaches.
            row, below = rows[v, w >> 6 :], rows[w, w >> 6 :]
            for word in range(len(row)):
                row[word] |= below[word]
