"""Arrays for results that can be quadratic, taken only once they are known to fit."""

import numpy as np

from ..runtime.jit import Array
from ..runtime.memory import require_memory

USE_SEARCH = 'Use method="search", which needs no index.'


def bit_matrix(n: int) -> Array:
    """An n × n matrix of zeros. Entry (u, v) is bit `v % 64` of the uint64 at `[u, v // 64]`."""
    words = (n + 63) // 64
    require_memory(
        8 * n * words,
        f"The transitive closure of {n:,} vertices",
        'Use method="two_hop", whose labels are small on most sparse graphs, or method="search".',
    )
    return np.zeros((n, words), np.uint64)


def enlarged(pool: Array, needed: int, what: str) -> Array:
    """A copy of `pool` with room for `needed` items, and at least twice as long."""
    size = max(needed, 2 * len(pool))
    # The finished labels are copied out of the pool, which takes as much again.
    require_memory(2 * size * pool.itemsize, what, USE_SEARCH)
    larger = np.empty(size, pool.dtype)
    larger[: len(pool)] = pool
    return larger


def offsets(sizes: Array) -> Array:
    """Where each list starts, and the last ends, when lists of these sizes are laid end to end."""
    start = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=start[1:])
    return start
