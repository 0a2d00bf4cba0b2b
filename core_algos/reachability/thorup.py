"""Thorup's reachability oracle for planar digraphs (2004)."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .frames import framed_pieces
from .index import CondensedIndex


class Thorup(CondensedIndex):
    """O(n log n) time and space to build, and O(1) per query.

    In each of the two Gⁱ that may hold a pair, a query finds the smallest piece with both inside,
    and tries the dipaths of its frame and its separator.
    """

    method = "thorup"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        parent, *labels = framed_pieces(dag)
        # In preorder, two pieces meet at the least parent of those after one, up to the other.
        least = np.tile(parent, (len(parent).bit_length(), 1))
        level = np.zeros(len(parent), np.int8)
        for j in range(1, len(least)):
            half = 1 << j - 1
            least[j, :-half] = np.minimum(least[j - 1, :-half], least[j - 1, half:])
            level[2 * half :] = j
        return least, level, *labels

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return _meet_on_a_dipath(us, vs, *built)


@kernel
def _meet_on_a_dipath(
    us: Array,
    vs: Array,
    least: Array,
    level: Array,
    slot_start: Array,
    slots: Array,
    home: Array,
    start: Array,
    first: Array,
    last: Array,
) -> Array:
    found = np.zeros(len(us), np.bool_)
    for query in range(len(us)):
        for parity in range(2 if us[query] <= vs[query] else 0):
            u, v = 2 * us[query] + parity, 2 * vs[query] + parity
            piece, later = min(home[u], home[v]), max(home[u], home[v])
            if piece < later:
                j = int(level[later - piece])
                piece = min(least[j, piece + 1], least[j, later + 1 - (1 << j)])
            for i in range(slot_start[piece], slot_start[piece + 1]):
                found[query] |= first[start[u] + slots[i]] <= last[start[v] + slots[i]]
    return found
