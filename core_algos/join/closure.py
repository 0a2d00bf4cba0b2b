"""The join of the transitive closures, a block of columns at a time, so in linear space."""

from collections.abc import Sequence

import numpy as np

from ..runtime.jit import Array, kernel
from .operand import Operand

WORDS = 16
BLOCK = 64 * WORDS


def reached_by(operands: Sequence[Operand], seeds: Array) -> Array:
    """A row of bits for each vertex: bit i says that `seeds[i]`, of up to `BLOCK`, reaches it."""
    joined = np.full((len(operands[0].node), WORDS), ~np.uint64(0))
    for operand in operands:
        _intersect(joined, seeds, operand.node, *operand.dag.parents)
    return joined


def common_counts(operands: Sequence[Operand], seeds: Array, us: Array, vs: Array) -> Array:
    """How many of the seeds reach both of each pair, in O(seeds (n + m + pairs) / 64)."""
    counts = np.zeros(len(us), np.int64)
    for first in range(0, len(seeds), BLOCK):
        _count(reached_by(operands, seeds[first : first + BLOCK]), us, vs, counts)
    return counts


@kernel
def _intersect(joined: Array, seeds: Array, node: Array, start: Array, parent: Array) -> None:
    n = len(start) - 1
    rows = np.zeros((n, WORDS), np.uint64)
    reached = np.zeros(n, np.bool_)
    for i in range(len(seeds)):
        rows[node[seeds[i]], i >> 6] |= np.uint64(1) << np.uint64(i & 63)
        reached[node[seeds[i]]] = True
    for v in range(n):
        for arc in range(start[v], start[v + 1]):
            if reached[parent[arc]]:
                reached[v] = True
                for word in range(WORDS):
                    rows[v, word] |= rows[parent[arc], word]
    for v in range(len(node)):
        for word in range(WORDS):
            joined[v, word] &= rows[node[v], word]


@kernel
def _count(joined: Array, us: Array, vs: Array, counts: Array) -> None:
    for i in range(len(us)):
        count = 0
        for word in range(WORDS):
            bits = joined[us[i], word] & joined[vs[i], word]
            while bits:  # The compiler turns this loop into one instruction.
                bits &= bits - np.uint64(1)
                count += 1
        counts[i] += count
