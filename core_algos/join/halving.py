"""The divide and conquer of Section 3, which joins a cover by lines to any other cover."""

import numpy as np

from ..runtime.jit import Array
from .cover import Cover, Crossed, Entries, crossed, require_entries


def halve(line: Cover, other: Cover) -> Cover:
    """A cover of the join of the two, without the pairs (v, v), and with pieces like `other`'s.

    The vertices that two pieces share are sorted along the line, and cut in half. The sources of
    the first half and the targets of the second make a new piece, in which the line no longer
    matters; then each half is cut in turn. An entry gives rise to O(log n) new ones.

    The vertices must be numbered in a topological order of the join, which settles ties in rank.
    """
    sources, targets = crossed(line.sources, other.sources), crossed(line.targets, other.targets)
    both = Crossed(*map(np.concatenate, zip(sources, targets, strict=True)))
    sends = np.arange(len(both.vertex)) < len(sources.vertex)
    order = np.lexsort((sends, both.vertex, both.rank, both.cell))
    both, sends = Crossed(*(column[order] for column in both)), sends[order]
    cell_start = np.searchsorted(both.cell, both.cell)
    position = np.arange(len(order)) - cell_start

    nothing = np.empty(0, np.int64)
    rows, pieces, firsts = [nothing], [nothing], [nothing]
    piece_count = 0
    for level in range(int(position.max(initial=0)).bit_length()):
        row = np.flatnonzero((position >> level & 1 == 0) == sends)
        block = cell_start[row] + (position[row] >> level + 1 << level + 1)
        # A piece needs both a source and a target, and its sources come first.
        first, size = _runs(block)
        useful = sends[row[first]] & ~sends[row[first + size - 1]]
        rows.append(row[np.repeat(useful, size)])
        pieces.append(piece_count + np.repeat(np.arange(useful.sum()), size[useful]))
        firsts.append(row[first[useful]])
        piece_count += len(firsts[-1])
        require_entries(sum(map(len, rows)))

    row, piece, n = np.concatenate(rows), np.concatenate(pieces), len(line.sources.start) - 1

    def entries(side: Array) -> Entries:
        own = row[side]
        return Entries.of(n, both.vertex[own], piece[side], both.low[own], both.high[own])

    inward = other.inward[both.cell[np.concatenate(firsts)] & 0xFFFFFFFF]
    return Cover(entries(sends[row]), entries(~sends[row]), inward)


def _runs(values: Array) -> tuple[Array, Array]:
    """Where each run of equal values begins, and its length."""
    first = np.flatnonzero(np.diff(values, prepend=-1))
    return first, np.diff(first, append=len(values))
