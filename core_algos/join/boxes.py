"""The entries of two forests as boxes in the plane, and their halves in a binary tree over x.

An interval of x is cut at the highest node that it straddles. Each half then lies in a child of
that node and touches the cut, so it holds just the points there that are no farther from the cut.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .cover import Entries
from .nesting import on_one_line


class Boxes(NamedTuple):
    """Each entry of a vertex in one forest, as x, with each of its entries in the other, as y.

    They are in the order of their vertices. Boxes of different cells never meet.
    """

    vertex: Array
    left: Array
    right: Array
    low: Array
    high: Array
    inward: Array
    """Whether the piece that gives y is."""

    @classmethod
    def of(cls, x: Entries, y: Entries, x_chosen: Array, y_chosen: Array, inward: Array) -> Boxes:
        """In the chosen pieces of each forest."""
        vertex = x.vertex
        y = y.at(vertex)
        own = y.vertex
        # Preorder keeps a forest's layers apart. Those that y takes inward go further along x.
        left, right = (on_one_line(inward[y.piece], end[own]) for end in (x.low, x.high))
        boxes = cls(vertex[own], left, right, y.low, y.high, inward[y.piece])
        return boxes.at(x_chosen[x.piece[own]] & y_chosen[y.piece])

    def at(self, rows: Array) -> Boxes:
        return Boxes(*(column[rows] for column in self))


class Halves(NamedTuple):
    """Half i, of `box[i]`, runs from the cut to the code `end[i]`, in a node at `depth[i]`."""

    box: Array
    end: Array
    depth: Array


def halved(intervals: Boxes, points: Boxes) -> tuple[Halves, Array, int]:
    """The halves of the intervals that hold a point, the points' codes, and the bits of a code."""
    xs, codes = np.unique(points.left, return_inverse=True)
    height = max(1, (len(xs) - 1).bit_length())
    left, right = np.searchsorted(xs, intervals.left), np.searchsorted(xs, intervals.right + 1) - 1
    box = np.repeat(np.arange(len(left)), np.clip(right - left + 1, 0, 2))
    end = np.where(np.diff(box, prepend=-1) > 0, left[box], right[box])
    _, below = np.frexp((left ^ right)[box] >> 1)
    return Halves(box, end, height - below.astype(np.int64)), codes.astype(np.int64), height


@kernel
def from_cut(code: Any, below: Any) -> Any:
    """How far a code is from its parent's cut, in the node that has `below` levels under it.

    Takes numbers, or arrays of them.
    """
    return (code ^ (code >> below & 1) - 1) & (1 << below) - 1
