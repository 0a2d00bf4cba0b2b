"""Reachability in a graph, rewritten as a union of pieces that are lines or rooted trees."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory

END = 2**31 - 2
"""Beyond every rank and every depth-first number."""

TRY_AUTO = 'Use method="auto".'
_BYTES_PER_ENTRY = 100  # At the peak of the sorting that follows.


class Entries(NamedTuple):
    """For i from `start[v]` to `start[v + 1]`, v has the interval `low[i]..high[i]` in `piece[i]`.

    A vertex has at most one entry in a piece, and lists its pieces in ascending order.
    """

    start: Array
    piece: Array
    low: Array
    high: Array

    @classmethod
    def of(
        cls, n: int, vertex: Array, piece: Array, low: Array, high: Array | None = None
    ) -> Entries:
        """Sort the entries of n vertices. With no `high`, `low` is a rank on a line."""
        order = np.argsort(vertex.astype(np.int64) << 32 | piece, kind="stable")
        columns = piece, low, np.full(len(low), END) if high is None else high
        start = offsets(np.bincount(vertex, minlength=n))
        return cls(start, *(column[order].astype(np.int32) for column in columns))

    @property
    def vertex(self) -> Array:
        return np.repeat(np.arange(len(self.start) - 1, dtype=np.int32), np.diff(self.start))

    def at(self, vertices: Array) -> Entries:
        """The entries of `vertices[i]`, as those of vertex i."""
        start, rows = rows_of(self.start, vertices)
        return Entries(start, self.piece[rows], self.low[rows], self.high[rows])


class Cover(NamedTuple):
    """a reaches b exactly when, in some piece, a's entry as a source meets b's as a target.

    They meet if the source's interval holds the target's `low` or, in a piece that is `inward`,
    if the target's interval holds the source's `low`. The intervals of a piece nest or are
    disjoint. In a line all of them run to `END`, so a source meets the targets from its rank up.
    """

    sources: Entries
    targets: Entries
    inward: Array

    def at(self, vertices: Array) -> Cover:
        return Cover(self.sources.at(vertices), self.targets.at(vertices), self.inward)

    def reaches(self, tails: Array, heads: Array) -> Array:
        """Whether each tail reaches its head, in time that follows their entries. Takes int32."""
        return _meet(tails, heads, *self.sources, *self.targets, self.inward)


def rows_of(start: Array, lists: Array) -> tuple[Array, Array]:
    """Lay some of the lists that `start` bounds end to end: their new bounds, and their rows.

    >>> [part.tolist() for part in rows_of(np.array([0, 2, 3]), np.array([1, 0, 1]))]
    [[0, 1, 3, 4], [2, 0, 1, 2]]
    """
    sizes = start[lists + 1] - start[lists]
    bounds = offsets(sizes)
    require_entries(int(bounds[-1]))
    return bounds, np.arange(bounds[-1]) + np.repeat(start[lists] - bounds[:-1], sizes)


def require_entries(count: int) -> None:
    require_memory(_BYTES_PER_ENTRY * count, f"A join structure of {count:,} entries", TRY_AUTO)


class Crossed(NamedTuple):
    """Each entry of a vertex on a line, with each of its entries in another cover.

    A cell is a pair of pieces: the line's in the high 32 bits, and the other's in the low.
    """

    vertex: Array
    cell: Array
    rank: Array
    low: Array
    high: Array


def crossed(line: Entries, other: Entries) -> Crossed:
    vertex = line.vertex
    paired = other.at(vertex)
    own = paired.vertex
    cell = line.piece[own].astype(np.int64) << 32 | paired.piece
    return Crossed(vertex[own], cell, line.low[own], paired.low, paired.high)


@kernel
def _meet(
    tails: Array,
    heads: Array,
    source_start: Array,
    source_piece: Array,
    source_low: Array,
    source_high: Array,
    target_start: Array,
    target_piece: Array,
    target_low: Array,
    target_high: Array,
    inward: Array,
) -> Array:
    found = np.zeros(len(tails), np.bool_)
    for query in range(len(tails)):
        a, b = tails[query], heads[query]
        i, j = source_start[a], target_start[b]
        while i < source_start[a + 1] and j < target_start[b + 1] and not found[query]:
            p, q = source_piece[i], target_piece[j]
            if p == q and inward[p]:
                found[query] = target_low[j] <= source_low[i] <= target_high[j]
            elif p == q:
                found[query] = source_low[i] <= target_low[j] <= source_high[i]
            i += p <= q
            j += q <= p
    return found
