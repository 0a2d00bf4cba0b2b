"""The path algebra, its encoding in bits, and left and right closures (sections 2 and 3).

A closure is an int32 matrix. Its entry for u and v is NO_PATH (the paper's ⊥), TWO_PATHS (⊤), or
the number of an arc on every path from u to v: the first such arc in a left closure, the last in
a right closure.
"""

import numpy as np

from ..runtime.jit import Array, kernel
from .boolean_product import boolean_product

NO_PATH, TWO_PATHS = -1, -2

_ID_BITS = 16
_ID_MASK = (1 << _ID_BITS) - 1
LARGEST_ORDER = 1 << _ID_BITS
"""The most vertices that the codes can tell apart."""


class PathAlgebra:
    """Operations on the blocks of one closure, whose arc e runs from `tails[e]` to `heads[e]`.

    The code of an arc is an id followed by its complement, that of TWO_PATHS all ones and that of
    NO_PATH all zeros, so that OR is the paper's ⊕. Codes are only ever compared within a row of a
    left closure, where an arc is known by its head, or within a column of a right closure, where
    it is known by its tail. One end therefore serves as the id, at half the paper's length.
    """

    def __init__(self, closure: Array, tails: Array, heads: Array) -> None:
        self.closure, self._tails, self._heads = closure, tails, heads
        self._first_codes, self._last_codes = _codes(heads), _codes(tails)

    def multiply(self, rows: slice, inner: slice, columns: slice) -> None:
        """Set the block [rows, columns] to the path product [rows, inner] ∘ [inner, columns].

        The first factor must be part of a left closure and the second of a right closure. Half of
        each factor's bitword is all ones wherever there is a path, so the product of bitwords
        falls into two Boolean products, one for each half.
        """
        left, right = self.closure[rows, inner], self.closure[inner, columns]
        left_turned = np.ascontiguousarray(left.T)
        lasts = boolean_product(left != NO_PATH, self._last_codes.take(right))
        firsts = boolean_product((right != NO_PATH).T, self._first_codes.take(left_turned))
        self.closure[rows, columns] = _project(
            self.closure, firsts, lasts, rows.start, columns.start
        )

    def make_left(self, block: slice) -> None:
        """Turn the closure of a diagonal block into its left closure, in quadratic time."""
        _move_to_end(
            self.closure.ravel(), len(self.closure), self._tails, block.start, block.stop, True
        )

    def make_right(self, block: slice) -> None:
        """Turn the closure of a diagonal block into its right closure."""
        _move_to_end(
            self.closure.ravel(), len(self.closure), self._heads, block.start, block.stop, False
        )


def _codes(ends: Array) -> Array:
    """Each entry's code. TWO_PATHS and NO_PATH, being negative, index the last two."""
    ids = ends.astype(np.uint32)
    special = np.array([np.iinfo(np.uint32).max, 0], np.uint32)
    return np.concatenate([ids | ~ids << _ID_BITS, special])


@kernel
def _project(closure: Array, firsts: Array, lasts: Array, row: int, column: int) -> Array:
    """Decode the two halves and apply the paper's π, which prefers the last arc to the first."""
    block = np.empty(lasts.shape, np.int32)
    for i in range(lasts.shape[0]):
        for j in range(lasts.shape[1]):
            first, last = firsts[j, i], lasts[i, j]
            if last == 0:
                block[i, j] = NO_PATH
            elif (last >> _ID_BITS) ^ (last & _ID_MASK) == _ID_MASK:
                # The last separating arc is also the last one as seen from its own tail.
                block[i, j] = closure[last & _ID_MASK, column + j]
            elif (first >> _ID_BITS) ^ (first & _ID_MASK) == _ID_MASK:
                block[i, j] = closure[row + i, first & _ID_MASK]
            else:
                block[i, j] = TWO_PATHS
    return block


@kernel
def _move_to_end(flat: Array, n: int, ends: Array, low: int, high: int, left: bool) -> None:
    """Replace each arc by the first (or last) one that separates the same pair.

    An arc (x, y) is the first for u and v unless another separates u and x, and the last unless
    another separates y and v. Each chain of such steps is overwritten with the arc at its end, so
    that no chain is walked twice.
    """
    for u in range(low, high):
        for v in range(low, high):
            at = u * n + v
            final = flat[at]
            if final < 0:
                continue
            base, step = (u * n, 1) if left else (v, n)
            while flat[base + ends[final] * step] >= 0:
                final = flat[base + ends[final] * step]
            while flat[at] != final:
                following = base + ends[flat[at]] * step
                flat[at] = final
                at = following


@kernel
def close_small_dag(closure: Array, low: int, high: int) -> None:
    """Turn a diagonal block of arcs, in topological order, into its right closure.

    This is the recursion with one vertex on the left of each split, and ⊕ applied to the entries
    themselves: on a few vertices that is quicker than encoding them.
    """
    firsts, lasts = np.empty(high - low, np.int32), np.empty(high - low, np.int32)
    for u in range(high - 2, low - 1, -1):
        firsts[:] = NO_PATH
        lasts[:] = NO_PATH
        for k in range(u + 1, high):
            arc, onward = closure[u, k], closure[k, low:high]
            if arc == NO_PATH:
                continue
            for j in range(high - low):
                firsts[j] = _parallel(firsts[j], NO_PATH if onward[j] == NO_PATH else arc)
                lasts[j] = _parallel(lasts[j], onward[j])
        for j in range(u + 1 - low, high - low):
            closure[u, low + j] = firsts[j] if lasts[j] == TWO_PATHS else lasts[j]


@kernel
def _parallel(a: int, b: int) -> int:
    """The paper's ⊕: what two families of paths between the same vertices have in common."""
    if a == NO_PATH:
        return b
    return a if b == NO_PATH or b == a else TWO_PATHS  # noqa: SIM109
