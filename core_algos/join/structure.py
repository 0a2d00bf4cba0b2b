"""Theorem 3: report the predecessors in the join of a cover by lines and any other cover.

In a cell, which is a piece of each, the sources' intervals nest into a forest, and those that a
target meets lie on one path of it. Weigh each source by its rank on the line: the answer is then
the light edges of that path. For two lines this is dominance reporting; for an in-tree, whose
sources are chained in preorder, three-sided range reporting; and for an out-tree, the intervals
that hold a point and lie above a height.
"""

from collections.abc import Sequence

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory
from ..runtime.threads import map_ranges
from .cover import END, TRY_AUTO, Cover, crossed
from .halving import halve
from .light_edges import light_edges, lightest, report
from .nesting import nest, on_one_line


class Structure:
    """Finds each predecessor once for every cell that shows it, in O(1).

    A vertex's probes, one for each cell that has something for it, are stored. If `compact`, they
    are instead found at each query, by a binary search for each pair of the vertex's pieces.
    """

    def __init__(self, base: Cover, lines: Sequence[Cover], compact: bool) -> None:
        line, *further = lines
        self._covers = base, *lines
        for each in further:
            base = halve(each, base)
        sources = crossed(line.sources, base.sources)
        cells, cell = np.unique(sources.cell, return_inverse=True)
        high = np.where(base.inward[sources.cell & 0xFFFFFFFF], END, sources.high)
        nesting = nest(on_one_line(cell, sources.low), on_one_line(cell, high))
        self._tree, place = light_edges(nesting.parent, sources.rank, sources.vertex)
        locator = (
            *line.targets[:3],
            *base.targets,
            base.inward,
            cells,
            nesting.bounds,
            place[nesting.inside],
        )
        self._locator = locator if compact else ()
        self._stored: tuple[Array, Array] | None = None
        if not compact:
            most = int(np.diff(line.targets.start) @ np.diff(base.targets.start))
            require_memory(24 * most, f"A join structure of up to {most:,} probes", TRY_AUTO)
            everyone = np.arange(len(line.targets.start) - 1, dtype=np.int32)
            parts = map_ranges(lambda i, j: self._probes(everyone[i:j], locator), len(everyone))
            counts, probes = map(np.concatenate, zip(*parts, strict=True))
            self._stored = offsets(counts), probes

    @property
    def nbytes(self) -> int:
        arrays = [*self._tree, *self._locator, *(self._stored or ())]
        for cover in self._covers:
            arrays += [*cover.sources, *cover.targets, cover.inward]
        return sum({id(array): array.nbytes for array in arrays}.values())

    def report(self, vertices: Array) -> tuple[Array, Array]:
        if self._stored:
            return report(vertices, *self._stored, *self._tree)
        counts, probes = self._probes(vertices, self._locator)
        queries = np.arange(len(vertices), dtype=np.int32)
        return report(queries, offsets(counts), probes, *self._tree)

    def reaches(self, tail: Array, head: Array) -> bool:
        return all(cover.reaches(tail, head)[0] for cover in self._covers)

    def _probes(self, vertices: Array, locator: tuple[Array, ...]) -> tuple[Array, Array]:
        counts, flat = _locate(vertices, self._tree.gaps, self._tree.minima, *locator)
        return counts, flat.reshape(-1, 3)


@kernel
def _locate(
    vertices: Array,
    gaps: Array,
    minima: Array,
    line_start: Array,
    line_piece: Array,
    rank: Array,
    start: Array,
    piece: Array,
    low: Array,
    high: Array,
    inward: Array,
    cells: Array,
    bounds: Array,
    place: Array,
) -> tuple[Array, Array]:
    """How many probes of each vertex find something, and those probes, three numbers each."""
    counts = np.zeros(len(vertices), np.int64)
    probes = [np.int32(0) for _ in range(0)]
    for query in range(len(vertices)):
        b = vertices[query]
        for i in range(line_start[b], line_start[b + 1]):
            for j in range(start[b], start[b + 1]):
                key = np.int64(line_piece[i]) << 32 | piece[j]
                cell = np.int64(_last_up_to(cells, key))
                if cell < 0 or cells[cell] != key:
                    continue
                after, until = (low[j] - 1, high[j]) if inward[piece[j]] else (-1, low[j])
                u = place[_last_up_to(bounds, (cell << 32) + until)]
                w = place[_last_up_to(bounds, (cell << 32) + after)]
                if lightest(u, w, gaps, minima) >> 32 <= rank[i]:
                    probes.append(u)
                    probes.append(w)
                    probes.append(rank[i])
                    counts[query] += 1
    return counts, np.array(probes, np.int32)


@kernel
def _last_up_to(ascending: Array, value: np.int64) -> int:
    below, above = -1, len(ascending)
    while above - below > 1:
        middle = (below + above) >> 1
        if ascending[middle] <= value:
            below = middle
        else:
            above = middle
    return below
