"""The Boolean matrix product on packed bits, by the method of the Four Russians."""

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.threads import map_ranges

# A strip's table of 256 rows should stay in a core's own cache.
_STRIP_WORDS = 128
# Below this many word operations, starting threads costs more than it saves.
_WORTH_THREADS = 4_000_000


def boolean_product(left: Array, right: Array) -> Array:
    """Multiply an r × k matrix of booleans by k rows of bits, packed in c uint32 words each.

    Row i of the result is the OR of the rows of `right` that row i of `left` selects. It takes
    (r + 256) k c / 8 word operations, and strips of columns run on all cores.

    >>> left = np.array([[True, True], [False, True]])
    >>> boolean_product(left, np.array([[0b01], [0b10]], np.uint32)).tolist()
    [[3], [2]]
    """
    selectors = np.ascontiguousarray(np.packbits(left, axis=1, bitorder="little").T)
    right = np.ascontiguousarray(right)
    product = np.empty((len(left), right.shape[1]), np.uint32)

    def multiply(first: int, stop: int) -> None:
        for strip in range(first, stop):
            _multiply_strip(selectors, right, product, strip * _STRIP_WORDS)

    strips = -(-right.shape[1] // _STRIP_WORDS)
    if len(selectors) * product.size < _WORTH_THREADS:
        multiply(0, strips)
    else:
        map_ranges(multiply, strips, smallest=1)
    return product


@kernel
def _multiply_strip(selectors: Array, right: Array, product: Array, first: int) -> None:
    rows, width = len(product), min(_STRIP_WORDS, right.shape[1] - first)
    # Padding the strip to a fixed width lets the compiler unroll and vectorise the inner loops.
    sums = np.zeros((rows, _STRIP_WORDS), np.uint32)
    table = np.zeros((256, _STRIP_WORDS), np.uint32)
    for group in range(len(selectors)):
        chosen = selectors[group]
        if not chosen.any():
            continue
        for bit in range(min(8, len(right) - 8 * group)):
            single = 1 << bit
            for j in range(width):
                table[single, j] = right[8 * group + bit, first + j]
            for others in range(1, single):
                for j in range(_STRIP_WORDS):
                    table[single + others, j] = table[single, j] | table[others, j]
        for i in range(rows):
            subset = chosen[i]
            if subset:
                for j in range(_STRIP_WORDS):
                    sums[i, j] |= table[subset, j]
    for i in range(rows):
        for j in range(width):
            product[i, first + j] = sums[i, j]
