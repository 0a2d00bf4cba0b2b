"""Theorem 3 (b) and (c): report the predecessors in the join of two forests, however bushy.

A vertex lies in at most four cells, each a rooted layer of one forest with one of the other. The
cells with an out-tree go to an `Enclosure`, and those of two in-trees to `Ranges`.
"""

import numpy as np

from ..runtime.jit import Array
from .boxes import Boxes
from .cover import Cover, require_entries
from .enclosure import Enclosure, enclosure
from .ranges import Ranges, ranges


class TreePair:
    """⟨n, log n + k⟩ if either forest is of out-trees, and otherwise ⟨n log^ε n, k⟩."""

    def __init__(self, *covers: Cover) -> None:
        self._covers = first, second = sorted(covers, key=lambda cover: bool(cover.inward.any()))
        n, shortcuts = len(first.sources.start) - 1, bool(first.inward.any())
        require_entries(4 * sum(len(side.piece) for side in (second.sources, second.targets)))
        self._parts: list[Enclosure | Ranges] = []
        for x, y, x_chosen, y_chosen in (
            (first, second, ~first.inward, np.ones_like(second.inward)),
            (second, first, ~second.inward, first.inward),
        ):
            if boxes := _boxes(x, y, x_chosen, y_chosen):
                self._parts.append(enclosure(n, *boxes, shortcuts))
        if boxes := _boxes(first, second, first.inward, second.inward):
            self._parts.append(ranges(n, *boxes))

    @property
    def nbytes(self) -> int:
        return _nbytes((*self._covers, *self._parts))

    def report(self, vertices: Array) -> tuple[Array, Array]:
        reports = [part.report(vertices) for part in self._parts]
        if len(reports) == 1:
            return reports[0]
        bounds = sum((start for start, _ in reports), np.zeros(len(vertices) + 1, np.int64))
        merged, free = np.empty(bounds[-1], np.int32), bounds[:-1].copy()
        for start, found in reports:
            sizes = np.diff(start)
            merged[np.arange(len(found)) + np.repeat(free - start[:-1], sizes)] = found
            free += sizes
        return bounds, merged

    def reaches(self, tail: Array, head: Array) -> bool:
        return all(cover.reaches(tail, head)[0] for cover in self._covers)


def _boxes(x: Cover, y: Cover, x_chosen: Array, y_chosen: Array) -> tuple[Boxes, Boxes] | None:
    """The sources and the targets in the chosen pieces, unless either are none."""
    sources = Boxes.of(x.sources, y.sources, x_chosen, y_chosen, y.inward)
    targets = Boxes.of(x.targets, y.targets, x_chosen, y_chosen, y.inward)
    return (sources, targets) if len(sources.vertex) and len(targets.vertex) else None


def _nbytes(held: object) -> int:
    return sum(map(_nbytes, held)) if isinstance(held, tuple) else np.asarray(held).nbytes
