"""Follow items down a binary tree over their codes, in a few bits for each item and level.

At depth 0 the items are in the order given. Each step down moves those whose next bit is 0 ahead
of the rest (a wavelet matrix). So at any depth the items of one node lie together, in their first
order, and counting bits takes an item one step. All the levels together take O(1) words an item.

A shortcut takes an item d steps at once in O(d) bits. With depths written in base log^ε n, one
shortcut for each digit leads between any depth and one end of the tree. That is 1/ε hops, and
O(log^ε n) words an item (the ball inheritance of Chan, Larsen and Pătraşcu).
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel

HOPS = 3
"""1/ε."""


class Wavelet(NamedTuple):
    bits: Array
    """For each depth, the next bit of each item, as `counted` gives them."""
    zeros: Array
    route: Array
    """At [from, to], the longest shortcut that does not go too far, or -1."""
    shortcuts: Array
    """Rows of: the depth reached, the bits of a branch, those of a block, and where the shortcut
    begins in `packed` and in `landings`."""
    packed: Array
    """For each item, its branch, and how many before it in its block take that branch."""
    landings: Array
    """For each block and branch, the place at which the first such item lands."""


def orders(codes: Array, height: int) -> Iterator[Array]:
    """The items in their order at each depth from 0 to `height`."""
    order = np.arange(len(codes), dtype=np.int32)
    yield order
    for shift in reversed(range(height)):
        one = codes[order] >> shift & 1 == 1
        order = np.concatenate([order[~one], order[one]])
        yield order


def digit_spans(height: int) -> list[tuple[int, int]]:
    """Pairs (a, b) by which 0 leads to every number up to `height` in at most `HOPS` moves.

    >>> digit_spans(5)
    [(0, 1), (0, 2), (2, 3), (0, 4), (4, 5)]
    """
    base = next(b for b in range(2, height + 3) if b**HOPS > height)
    units = [base**i for i in range(1, HOPS + 1)]
    return [(b - next(b % unit for unit in units if b % unit), b) for b in range(1, height + 1)]


def wavelet(codes: Array, height: int, spans: Iterable[tuple[int, int]]) -> Wavelet:
    """For codes of `height` bits, with a shortcut over each span of more than two steps."""
    m, order = len(codes), list(orders(codes, height))
    bits = [codes[order[depth]] >> height - 1 - depth & 1 == 1 for depth in range(height)]
    route = np.full((height + 1, height + 1), -1, np.int8)
    rows: list[tuple[int, ...]] = []
    packed, landings = [np.empty(0, np.uint32)], [np.empty(0, np.int32)]
    for top, bottom in sorted(span for span in spans if span[1] - span[0] > 2):
        branch_bits, block_bits = bottom - top, bottom - top + 5
        if branch_bits + block_bits >= m.bit_length():  # The place itself is as short.
            branch_bits, block_bits = 0, m.bit_length()
        branch = codes[order[top]] >> height - bottom & (1 << branch_bits) - 1
        place = places(order[bottom])[order[top]]
        cell = np.arange(m) >> block_bits << branch_bits | branch
        landing = np.full((m >> block_bits) + 1 << branch_bits, m, np.int32)
        np.minimum.at(landing, cell, place)
        route[top, bottom:] = len(rows)
        begins = sum(map(len, packed)), sum(map(len, landings))
        rows.append((bottom, branch_bits, block_bits, *begins))
        packed.append(_pack(branch << block_bits | place - landing[cell], branch_bits + block_bits))
        landings.append(landing)
    return Wavelet(
        np.array([counted(row) for row in bits]),
        np.array([m - np.count_nonzero(row) for row in bits]),
        route,
        np.array(rows, np.int64).reshape(-1, 5),
        np.concatenate(packed),
        np.concatenate(landings),
    )


def places(order: Array) -> Array:
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    return place


def counted(flags: Array) -> Array:
    """Each word has 32 of the flags in its low half, and the count before them in its high half."""
    rows = np.append(flags, np.zeros(32 - len(flags) % 32, bool)).reshape(-1, 32)
    words = np.packbits(rows, axis=1, bitorder="little").view("<u4")[:, 0]
    return offsets(rows.sum(axis=1))[:-1] << 32 | words


@kernel
def ones(bits: int) -> int:
    count = 0
    while bits:  # The compiler turns this loop into one instruction.
        bits &= bits - 1
        count += 1
    return count


@kernel
def flags_before(words: Array, place: int) -> int:
    """How many of the flags that were `counted` are set before `place`."""
    word = int(words[place >> 5])
    return (word >> 32) + ones(word & (1 << (place & 31)) - 1)


@kernel
def step(tree: Wavelet, depth: int, place: int, bit: int) -> int:
    """Where the items from `place` on that have this bit begin, one level down."""
    before = flags_before(tree.bits[depth], place)
    return int(tree.zeros[depth] + before) if bit else place - before


@kernel
def descend(tree: Wavelet, depth: int, place: int, goal: int) -> int:
    """The place at depth `goal` of the item that has this place at `depth`."""
    while depth < goal:
        row = tree.route[depth, goal]
        if row < 0:
            place = step(tree, depth, place, tree.bits[depth, place >> 5] >> (place & 31) & 1)
            depth += 1
            continue
        depth = tree.shortcuts[row, 0]
        branch_bits, block_bits = tree.shortcuts[row, 1], tree.shortcuts[row, 2]
        at = place * (branch_bits + block_bits)
        word = tree.shortcuts[row, 3] + (at >> 5)
        field = (np.int64(tree.packed[word + 1]) << 32 | np.int64(tree.packed[word])) >> (at & 31)
        branch = field >> block_bits & (1 << branch_bits) - 1
        cell = tree.shortcuts[row, 4] + (place >> block_bits << branch_bits | branch)
        place = tree.landings[cell] + (field & (1 << block_bits) - 1)
    return place


@kernel
def _pack(fields: Array, width: int) -> Array:
    words = np.zeros(len(fields) * width // 32 + 2, np.uint32)
    for i in range(len(fields)):
        word, shifted = i * width >> 5, np.int64(fields[i]) << (i * width & 31)
        words[word] |= np.uint32(shifted & 0xFFFFFFFF)
        words[word + 1] |= np.uint32(shifted >> 32)
    return words
