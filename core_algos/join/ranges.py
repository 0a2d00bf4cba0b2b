"""Two in-trees: the sources whose point lies in the target's rectangle.

The sources are sorted by y and go down a `Wavelet` over x. Each half of a target is then a slice of
one level, and its answer is the sources there that are near enough to the cut. Take the nearest
and, if it is near enough, go on with the two slices that it leaves. A level may not store those
distances: it keeps the least of each block, and the shape of the block's Cartesian tree. Shortcuts
lead from the place of the nearest to the bottom, where it is known who that is.
"""

from typing import Any, NamedTuple

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel
from .boxes import Boxes, from_cut, halved
from .light_edges import lightest, range_minima
from .wavelet import Wavelet, descend, digit_spans, orders, step, wavelet

_BLOCK = 32  # Its shape takes under two bits a source, and so fits in a word.


class Ranges(NamedTuple):
    """⟨n log^ε n, k⟩."""

    start: Array
    slices: Array
    """Rows of: the depth, where the slice begins and stops, and the greatest distance."""
    tree: Wavelet
    sources: Array
    """The code and the vertex at each place of the bottom level."""
    shapes: Array
    """For each depth and block."""
    gaps: Array
    minima: Array
    """For `lightest`, over the blocks of all depths."""

    def report(self, vertices: Array) -> tuple[Array, Array]:
        return _report(vertices, *self)


def ranges(n: int, sources: Boxes, targets: Boxes) -> Ranges:
    sources = sources.at(np.argsort(sources.low, kind="stable"))
    halves, code, height = halved(targets, sources)
    targets = targets.at(halves.box)
    tree = wavelet(code, height, [(height - b, height - a) for a, b in digit_spans(height)])
    ends = np.searchsorted(sources.low, np.column_stack([targets.low, targets.high + 1]))
    _narrow(ends, halves.end, halves.depth, tree)
    limit = from_cut(halves.end, height - halves.depth)
    useful = ends[:, 0] < ends[:, 1]

    shapes, least = [], []
    for depth, order in enumerate(orders(code, height)):
        distance = from_cut(code[order], height - depth)
        shapes.append(_shapes(distance))
        least.append(np.minimum.reduceat(distance, np.arange(0, len(code), _BLOCK)))
    keys = np.concatenate(least)
    return Ranges(
        offsets(np.bincount(targets.vertex[useful], minlength=n)),
        np.column_stack([halves.depth, ends, limit])[useful].astype(np.int32),
        tree,
        np.column_stack([code, sources.vertex])[order].astype(np.int32),
        np.array(shapes),
        *range_minima(keys << 32 | np.arange(len(keys))),
    )


@kernel
def _narrow(ends: Array, code: Array, goal: Array, tree: Wavelet) -> None:
    """Take each slice of the top level down to the node of its code."""
    for i in range(len(ends)):
        for depth in range(goal[i]):
            bit = code[i] >> len(tree.bits) - 1 - depth & 1
            for end in range(2):
                ends[i, end] = step(tree, depth, ends[i, end], bit)


@kernel
def _shapes(values: Array) -> Array:
    """From the low bit up, each value has a 0 for each greater one that it unstacks, then a 1."""
    shapes = np.zeros((len(values) + _BLOCK - 1) // _BLOCK, np.int64)
    stack = np.empty(_BLOCK, np.int64)
    for block in range(len(shapes)):
        size = bit = 0
        for value in values[block * _BLOCK : (block + 1) * _BLOCK]:
            while size and stack[size - 1] > value:
                size -= 1
                bit += 1
            stack[size] = value
            shapes[block] |= 1 << bit
            size += 1
            bit += 1
    return shapes


@kernel
def _least_in_block(shape: int, begin: int, stop: int) -> int:
    """The least value of a slice is the last that stood lowest on the stack."""
    best, lowest, size, i = begin, _BLOCK, 0, begin - begin % _BLOCK
    while i < stop:
        if shape & 1:
            if i >= begin and size <= lowest:
                best, lowest = i, size
            i += 1
        size += 2 * (shape & 1) - 1
        shape >>= 1
    return best


@kernel
def _report(
    vertices: Array,
    start: Array,
    slices: Array,
    tree: Wavelet,
    sources: Array,
    shapes: Array,
    gaps: Array,
    minima: Array,
) -> tuple[Array, Array]:
    bounds = np.zeros(len(vertices) + 1, np.int64)
    found = [np.int32(0) for _ in range(0)]
    waiting: list[tuple[Any, Any]] = [(0, 0) for _ in range(0)]
    height = len(tree.bits)
    for query in range(len(vertices)):
        for row in range(start[vertices[query]], start[vertices[query] + 1]):
            depth, limit = slices[row, 0], slices[row, 3]
            level = int(depth) * shapes.shape[1]
            waiting.append((np.int64(slices[row, 1]), np.int64(slices[row, 2])))
            while waiting:
                begin, stop = waiting.pop()
                first, last = begin // _BLOCK, (stop - 1) // _BLOCK
                if begin == stop:
                    continue
                if first == last:
                    place = _least_in_block(shapes[depth, first], begin, stop)
                    source = descend(tree, depth, place, height)
                    if from_cut(sources[source, 0], height - depth) <= limit:
                        found.append(sources[source, 1])
                        waiting.append((begin, place))
                        waiting.append((place + 1, stop))
                elif begin % _BLOCK or stop % _BLOCK:
                    edge = (first + 1 if begin % _BLOCK else last) * _BLOCK
                    waiting.append((begin, edge))
                    waiting.append((edge, stop))
                else:
                    blocks = np.int32(level + first), np.int32(level + last + 1)
                    key = lightest(*blocks, gaps, minima)
                    if key >> 32 <= limit:
                        edge = ((key & 0xFFFFFFFF) - level) * _BLOCK
                        waiting.append((begin, edge))
                        waiting.append((edge, edge + _BLOCK))
                        waiting.append((edge + _BLOCK, stop))
        bounds[query + 1] = len(found)
    return bounds, np.array(found, np.int32)
