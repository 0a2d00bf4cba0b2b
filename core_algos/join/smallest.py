"""Theorem 1: the smallest join graph with no Steiner vertex, by closure and reduction."""

from collections.abc import Sequence
from math import inf

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.memory import TooLargeError, require_memory
from .closure import BLOCK, WORDS, reached_by
from .cycles import remove_cycles
from .operand import Operand


def smallest_arcs(operands: Sequence[Operand], most: float = inf) -> tuple[Array, Array]:
    """The tails and heads of the join's transitive reduction (Aho, Garey and Ullman 1972).

    With r arcs in the result it takes O(n (n + m + r) / 64) time, and O(n + m + r) space. Tails
    are taken from the last to the first: an arc (a, b) is needed unless a reaches the tail of an
    arc into b that is already there. Raises `TooLargeError` on finding more than `most` arcs.
    """
    acyclic = [remove_cycles(operand) for operand in operands]
    n = len(operands[0].node)
    newest = np.full(n, -1, np.int64)
    arcs, size = np.empty((n + BLOCK, 3), np.int64), 0
    for first in reversed(range(0, n, BLOCK)):
        joined = reached_by(acyclic, np.arange(first, min(n, first + BLOCK), dtype=np.int32))
        head = first
        while head < n:
            if size + BLOCK > len(arcs):
                what = f"A smallest join graph of more than {size:,} arcs"
                require_memory(2 * arcs.nbytes, what, "Allow Steiner vertices, or use join_index.")
                arcs = np.concatenate([arcs, np.empty_like(arcs)])
            head, size = _reduce(joined, first, head, newest, arcs, size)
            if size > most:
                raise TooLargeError(f"The smallest join graph has more than {most:,} arcs.")
    return arcs[:size, 0], arcs[:size, 1]


@kernel
def _reduce(
    joined: Array, first: int, head: int, newest: Array, arcs: Array, size: int
) -> tuple[int, int]:
    """Add the arcs from this block, head by head, while there is room. Returns where it stopped.

    A row of `arcs` is a tail, a head, and the row of the arc into that head before it.
    """
    needed = np.empty(WORDS, np.uint64)
    while head < len(joined) and size + BLOCK <= len(arcs):
        for word in range(WORDS):
            needed[word] = joined[head, word]
        if head - first < BLOCK:
            needed[(head - first) >> 6] ^= np.uint64(1) << np.uint64((head - first) & 63)
        arc = newest[head]
        while arc >= 0:
            for word in range(WORDS):
                needed[word] &= ~joined[arcs[arc, 0], word]
            arc = arcs[arc, 2]
        for word in range(WORDS - 1, -1, -1):
            bit = 63
            while needed[word]:
                if needed[word] >> np.uint64(bit):
                    tail = first + 64 * word + bit
                    arcs[size, 0], arcs[size, 1], arcs[size, 2] = tail, head, newest[head]
                    newest[head] = size
                    size += 1
                    for lower in range(word + 1):
                        needed[lower] &= ~joined[tail, lower]
                bit -= 1
        head += 1
    return head, size
