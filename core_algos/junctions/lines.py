"""For many pairs, each junction with its shortest disjoint pair of lines."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import map_ranges
from .circles import Circles, reversed_arcs
from .climb import Scratch, with_room
from .span import Span, span_arguments, span_of
from .suurballe import FAR, Pairing, pair_up, trace
from .ties import least_rings

_PAIR, _IS_LCA, _LINKS_U, _LINKS_V, _FIELDS = range(5)


@dataclass(frozen=True, eq=False)
class Lines:
    """Rows of two lines each, from a junction down to a pair's first and second vertex."""

    pair: Array
    is_lca: Array
    links: Array
    """Two columns: the arcs in each line."""
    vertices: Array
    """Every line in turn, each beginning with its junction."""

    def __len__(self) -> int:
        return len(self.pair)

    @cached_property
    def starts(self) -> Array:
        """Where each line begins in `vertices`, two to a row, and then where the last ends."""
        return np.concatenate([[0], np.cumsum(self.links.ravel() + 1, dtype=np.int64)])

    @cached_property
    def junction(self) -> Array:
        return self.vertices[self.starts[:-1:2]]

    @cached_property
    def degree(self) -> Array:
        return self.links[:, 0].astype(np.int64) + self.links[:, 1]

    def take(self, rows: Array) -> Lines:
        sizes = self.degree[rows] + 2
        shift = self.starts[:-1:2][rows] - (np.cumsum(sizes) - sizes)
        vertices = self.vertices[np.repeat(shift, sizes) + np.arange(sizes.sum())]
        return Lines(self.pair[rows], self.is_lca[rows], self.links[rows], vertices)

    def as_lists(self) -> list[tuple[list[int], list[int]]]:
        at, flat = self.starts.tolist(), self.vertices.tolist()
        return [
            (flat[at[i] : at[i + 1]], flat[at[i + 1] : at[i + 2]])
            for i in range(0, 2 * len(self), 2)
        ]


def shortest_lines(
    graph: Digraph,
    us: Array,
    vs: Array,
    longest: int | None = None,
) -> tuple[Lines, Array]:
    """The lines of the pairs (us[i], vs[i]), and each pair's numbers of junctions and of LCAs.

    With `longest`, a junction whose lines have more arcs is counted but gets no row, unless no
    other is closer. Ties depend only on the order in which each vertex lists its parents.
    The graph may have cycles; `circles` says what an LCA is there.

    >>> graph = Digraph(range(4), [0, 0, 1], [1, 2, 3])
    >>> lines, counts = shortest_lines(graph, np.array([3]), np.array([2]))
    >>> lines.as_lists(), counts.tolist()
    ([([0, 1, 3], [0, 2])], [[1, 1]])
    """
    lines, _, counts = lines_and_ties(graph, us, vs, longest, 0)
    return lines, counts


def lines_and_ties(
    graph: Digraph, us: Array, vs: Array, longest: int | None, most: int
) -> tuple[Lines, Lines, Array]:
    """`shortest_lines` and, from the same climb, up to `most` rows as short as a pair's shortest.

    >>> graph = Digraph(range(5), [0, 0, 0, 1, 2], [1, 2, 4, 3, 3])
    >>> sorted(lines_and_ties(graph, np.array([3]), np.array([4]), None, 9)[1].as_lists())
    [([0, 1, 3], [0, 4]), ([0, 2, 3], [0, 4])]
    """
    us, vs = np.array(us, np.int32), np.array(vs, np.int32)
    bound = FAR if longest is None else min(int(longest), FAR)
    counts = np.zeros((len(us), 2), np.int64)

    def work(lo: int, hi: int) -> tuple[Array, Array, Array, Array]:
        with span_arguments(graph) as given:
            return _lines(*given, us, vs, lo, hi, bound, most, counts)

    def unpacked(flat: Array, vertices: Array) -> Lines:
        rows = flat.reshape(-1, _FIELDS)
        return Lines(rows[:, _PAIR], rows[:, _IS_LCA] > 0, rows[:, _LINKS_U:], vertices)

    found = list(map(np.concatenate, zip(*map_ranges(work, len(us)), strict=True)))
    return unpacked(*found[:2]), unpacked(*found[2:]), counts


@kernel
def _lines(
    start: Array,
    parent: Array,
    height: Array,
    scratch: Scratch,
    circles: Circles | None,
    us: Array,
    vs: Array,
    lo: int,
    hi: int,
    longest: int,
    most: int,
    counts: Array,
) -> tuple[Array, Array, Array, Array]:
    rows, vertices = np.empty(1024, np.int32), np.empty(1024, np.int32)
    tie_rows, tie_vertices = np.empty(1024, np.int32), np.empty(1024, np.int32)
    row = filled = tie_row = tie_filled = 0
    for pair in range(lo, hi):
        if us[pair] == vs[pair]:
            continue
        span = span_of(start, parent, height, scratch, circles, us[pair], vs[pair])
        if len(span.vertex) == 0:
            continue
        child_start, child = reversed_arcs(span.start, span.parent)
        pairing = pair_up(span, child_start, child, longest)
        least, listed, total = FAR, 0, 0
        for x in range(len(span.vertex)):
            counts[pair, 0] += span.is_junction[x]
            counts[pair, 1] += span.is_lca[x]
            if pairing.length[x] < FAR:
                least = min(least, pairing.length[x])
                listed += _FIELDS
                total += pairing.length[x] + 2
        rows, vertices = with_room(rows, row + listed), with_room(vertices, filled + total)
        _write(span, pairing, pair, rows[row:], vertices[filled:])
        row, filled = row + listed, filled + total
        if most:
            links, own = least_rings(span, child_start, child, least, most)
            tie_rows = with_room(tie_rows, tie_row + _FIELDS * len(links))
            tie_vertices = with_room(tie_vertices, tie_filled + len(own))
            for to_u in links:
                tie_rows[tie_row + _PAIR], tie_rows[tie_row + _IS_LCA] = pair, 1
                tie_rows[tie_row + _LINKS_U], tie_rows[tie_row + _LINKS_V] = to_u, least - to_u
                tie_row += _FIELDS
            for x in own:
                tie_vertices[tie_filled] = x
                tie_filled += 1
    ties = tie_rows[:tie_row].copy(), tie_vertices[:tie_filled].copy()
    return rows[:row].copy(), vertices[:filled].copy(), ties[0], ties[1]


@kernel
def _write(span: Span, pairing: Pairing, pair: int, rows: Array, vertices: Array) -> None:
    """A row and two lines for each junction that has been paired up."""
    size = len(span.vertex)
    marked, walk = np.zeros(size, np.bool_), np.empty(size + 1, np.int32)
    row = filled = 0
    for junction in range(size):
        if pairing.length[junction] == FAR:
            continue
        total = pairing.length[junction] + 2
        split = trace(pairing, junction, marked, walk)
        turn = 0 if walk[split - 1] == span.u else split  # u's line must come first.
        for i in range(total):
            at = i + turn
            vertices[filled + i] = span.vertex[walk[at if at < total else at - total]]
        filled += total
        rows[row + _PAIR] = pair
        rows[row + _IS_LCA] = span.is_lca[junction]
        rows[row + _LINKS_U] = (total - split if turn else split) - 1
        rows[row + _LINKS_V] = total - 2 - rows[row + _LINKS_U]
        row += _FIELDS
