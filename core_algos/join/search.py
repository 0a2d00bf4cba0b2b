"""The baseline, for graphs on which every structure would be too large: intersect ancestors."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread
from .cover import rows_of
from .operand import Kind, Operand


def walked(operands: Sequence[Operand]) -> list[Operand]:
    """The graphs that a search walks. A forest, which answers for a pair in O(1), need not be."""
    general = [operand for operand in operands if operand.shape == Kind.COVER]
    return general or [min(operands, key=lambda operand: operand.mean_ancestors)]


class Search:
    """Linear space. A query costs the arcs among the vertex's ancestors in each graph walked."""

    def __init__(self, operands: Sequence[Operand]) -> None:
        self._first, *self._others = chosen = walked(operands)
        self._forests = [each.cover(each.shape) for each in operands if each not in chosen]
        node, size = self._first.node, len(self._first.dag)
        self._standing = np.argsort(node, kind="stable").astype(np.int32)
        self._standing_start = offsets(np.bincount(node, minlength=size))
        self._one_each = bool((np.diff(self._standing_start) == 1).all())
        self._marks = PerThread(partial(np.zeros, max(len(each.dag) for each in chosen), bool))

    @property
    def nbytes(self) -> int:
        arrays = [self._standing, self._standing_start]
        arrays += [array for cover in self._forests for array in (*cover.sources, *cover.targets)]
        arrays += [array for each in (self._first, *self._others) for array in each.dag.parents]
        return sum(array.nbytes for array in arrays)

    def report(self, vertices: Array) -> tuple[Array, Array]:
        start, rows = self._first.walker.walk(self._first.node[vertices])
        if not self._one_each:
            bounds, rows = rows_of(self._standing_start, rows)
            start = bounds[start]
        found = self._standing[rows]
        for cover in self._forests:
            kept = cover.reaches(found, np.repeat(vertices, np.diff(start)))
            start, found = offsets(kept)[start], found[kept]
        for other in self._others:
            ancestors = other.walker.walk(other.node[vertices])
            kept = _among(start, other.node[found], *ancestors, self._marks.get())
            start, found = offsets(kept)[start], found[kept]
        return start, found

    def reaches(self, tail: Array, head: Array) -> bool:
        return all(cover.reaches(tail, head)[0] for cover in self._forests) and all(
            each.node[tail[0]] in each.walker.walk(each.node[head])[1]
            for each in (self._first, *self._others)
        )


@kernel
def _among(start: Array, item: Array, other_start: Array, other: Array, marks: Array) -> Array:
    """Whether each item of list i is in the other list i. `marks` is scratch, all false."""
    kept = np.empty(len(item), np.bool_)
    for i in range(len(start) - 1):
        for j in range(other_start[i], other_start[i + 1]):
            marks[other[j]] = True
        for j in range(start[i], start[i + 1]):
            kept[j] = marks[item[j]]
        for j in range(other_start[i], other_start[i + 1]):
            marks[other[j]] = False
    return kept
