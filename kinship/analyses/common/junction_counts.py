"""The junctions of any number of couples, a piece at a time.

A quick pass counts them, and only the related couples are climbed again, for their closest lines.
All the other lines can be thousands a couple. Where they are few they are kept from that climb;
otherwise they are traced when their table is asked for, and are never held together.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos import Digraph
from core_algos.condensation import condense
from core_algos.junctions.circles import circles_of
from core_algos.junctions.lending import drop_idle
from core_algos.junctions.lines import Lines, lines_and_ties, shortest_lines
from core_algos.junctions.pairs import junction_arrays
from core_algos.runtime.memory import require_memory
from core_algos.runtime.threads import map_ahead

from ...base.arrays import Array
from ...base.cluster import map_pieces
from ...base.mends import Mend, as_option
from ...base.progress import step
from ...genealogy.network import Network
from ...genealogy.notation import kin_types
from ...options.analyze import AnalyzeOptions
from ...sheets.streamed import Streamed
from .growing import Growing
from .person_columns import find_lines, in_reading_order, line_table

_COUPLES_A_PIECE = 2048
_LINKS_A_PIECE = 600_000
_BYTES_A_LINK = 40
_MOST_TIES = 256
_LINKS_IN_CIRCLES = 32
_LINKS_KEPT, _LINKS_KEPT_A_COUPLE = 16_000_000, 32


class _Piece(NamedTuple):
    first: Array
    second: Array
    longest: int | None
    room: int = 0
    """How many links of its listed lines may be kept."""


class _Counted(NamedTuple):
    closest: Lines
    ties: Lines
    kept: Lines | None
    counts: Array
    listed: Array
    junction: Array
    is_lca: Array


@dataclass(frozen=True, eq=False)
class Survey:
    """One entry for each couple, but for the last four."""

    junctions: Array
    lcas: Array
    listed: Array
    """How many of the junctions are within `max_degree`."""
    degree: Array
    kin_type: Any
    """An array of the dtype `str`."""
    tied_types: Any
    """The other kin types of the same degree, by other lines from the same junctions."""
    junction: Array
    """The junctions of each couple in turn."""
    is_lca: Array
    closest: Array
    """Two columns: a couple, and one of its junctions of least degree."""
    kept: Lines | None = None
    """The listed lines of each couple in turn, if they were wanted and few enough."""


def survey(
    network: Network, first: Array, second: Array, options: AnalyzeOptions, *, keep: bool = False
) -> Survey:
    if network.is_rank(options.relation):
        return _rank_survey(network, first, second, options)
    graph = network.graph(options.relation)
    circles_of(graph)  # Or each thread would begin by working out the same heights.
    cuts = [*range(0, max(len(first), 1), _COUPLES_A_PIECE), len(first)]
    room = keep * (_LINKS_KEPT + _LINKS_KEPT_A_COUPLE * len(first)) // (len(cuts) - 1)
    pieces = [piece._replace(room=room) for piece in _pieces(first, second, cuts, options)]
    advance = step("Finding junctions", len(first))
    degree, texts = np.zeros(len(first), np.int64), []
    columns, kept = Growing(), Growing() if keep else None
    for lo, part in zip(cuts, map_pieces(_count, graph, pieces, options.scheduler), strict=False):
        degree[lo + part.closest.pair] = part.closest.degree
        texts.append(_types(network, part, options.relation))
        columns.add(*part[3:], np.column_stack([lo + part.closest.pair, part.closest.junction]))
        if kept is None or part.kept is None:
            kept = None
        else:
            kept.add(lo + part.kept.pair, part.kept.is_lca, part.kept.links, part.kept.vertices)
        advance(len(part.counts))
    drop_idle(graph)
    counts, listed, junction, is_lca, closest = columns.arrays()
    labels, tied = (pd.array(pa.concat_arrays(each), "str") for each in zip(*texts, strict=True))
    rest = junction, is_lca, closest, None if kept is None else Lines(*kept.arrays())
    return Survey(counts[:, 0], counts[:, 1], listed, degree, labels, tied, *rest)


def junction_table(
    network: Network,
    first: Array,
    second: Array,
    listed: Array,
    options: AnalyzeOptions,
    kept: Lines | None = None,
) -> Streamed:
    """The table `junctions` of couples that have `listed` rows each, which may have been `kept`."""
    if network.is_rank(options.relation):
        return Streamed(int(listed.sum()), lambda: [_rank_table(network, first, second, options)])
    graph = network.graph(options.relation)
    first, second, listed = first[listed > 0], second[listed > 0], listed[listed > 0]
    links = most_links(graph, first, second, listed, options.max_degree)
    piece = (np.cumsum(links) - links) // _LINKS_A_PIECE
    cuts = [0, *(np.flatnonzero(np.diff(piece)) + 1).tolist(), len(first)]
    starts = np.concatenate([[0], np.cumsum(listed)])
    advice = f"List the closer ones with {as_option('max_degree')}."

    def table(traced: tuple[_Piece, Lines]) -> pd.DataFrame:
        piece, lines = traced
        lines = in_reading_order(network, lines)
        return line_table(network, piece.first, piece.second, lines, options.relation)

    def chunks() -> Iterator[pd.DataFrame]:
        require_lines_fit(links, advice)
        pieces = _pieces(first, second, cuts, options)
        if kept is None:
            traced = map_pieces(_trace, graph, pieces, options.scheduler)
        else:
            traced = (_of_couples(kept, starts, np.arange(*run)) for run in pairwise(cuts))
        return map_ahead(table, zip(pieces, traced, strict=True))

    def of_couples(which: Array) -> Streamed:
        here = replace(options, scheduler=None)
        own = None if kept is None else _of_couples(kept, starts, which)
        return junction_table(network, first[which], second[which], listed[which], here, own)

    return Streamed(int(listed.sum()), chunks, _fewer(options), (listed, of_couples))


def most_links(
    graph: Digraph, first: Array, second: Array, rows: Array, longest: int | None = None
) -> Array:
    """A bound on the links in all the lines of each couple; among cycles, an estimate."""
    if circles_of(graph) is None:
        depth = graph.depth
    else:
        circle, dag = condense(graph)
        depth = dag.depth[circle] + _LINKS_IN_CIRCLES
    a_row = depth[first].astype(np.int64) + depth[second]
    return rows * (a_row if longest is None else np.minimum(a_row, min(longest, len(graph))))


def require_lines_fit(links: Array, alternative: str) -> None:
    size = int(links.max(initial=0)) * _BYTES_A_LINK
    require_memory(size, "The lines of one pair's junctions", alternative)


def _fewer(options: AnalyzeOptions) -> tuple[Mend, ...]:
    most = 8 if options.max_degree is None else min(8, options.max_degree // 2)
    return (Mend(f"List junctions only up to degree {most}", {"max_degree": most}),)


def _rank_survey(network: Network, first: Array, second: Array, options: AnalyzeOptions) -> Survey:
    """The lines of a rank are known without its links, which are too many to search."""
    lines, counts = find_lines(network, first, second, options.relation)
    listed = np.bincount(lines.pair[_within(lines, options)], minlength=len(first))
    degree = np.zeros(len(first), np.int64)
    degree[lines.pair[lines.is_lca]] = lines.degree[lines.is_lca]
    labels = pd.array([""] * len(first), "str")
    closest = np.column_stack([lines.pair, lines.junction])[lines.degree == degree[lines.pair]]
    rest = lines.junction, lines.is_lca, closest
    return Survey(counts[:, 0], counts[:, 1], listed, degree, labels, labels, *rest)


def _rank_table(
    network: Network, first: Array, second: Array, options: AnalyzeOptions
) -> pd.DataFrame:
    lines, _ = find_lines(network, first, second, options.relation)
    return line_table(network, first, second, lines.take(_within(lines, options)), options.relation)


def _within(lines: Lines, options: AnalyzeOptions) -> Array:
    longest = np.inf if options.max_degree is None else options.max_degree
    return np.flatnonzero(lines.degree <= longest)


def _types(network: Network, part: _Counted, relation: str) -> tuple[pa.Array, pa.Array]:
    """Each couple's distinct kin types in order, and then those that only its ties have."""
    spelled = [kin_types(network, lines, relation) for lines in (part.closest, part.ties)]
    coded = pc.dictionary_encode(pa.concat_arrays(spelled))
    order = pc.sort_indices(coded.dictionary).to_numpy()
    words = pa.concat_arrays([coded.dictionary.take(order), pa.array(["…"], pa.large_string())])
    pair = np.concatenate([part.closest.pair, part.ties.pair]).astype(np.int64)
    keys = pair * len(words) + np.argsort(order)[coded.indices.to_numpy()]
    own, every = np.split(keys, [len(part.closest)])
    cut = (np.flatnonzero(np.bincount(part.ties.pair) > _MOST_TIES) + 1) * len(words) - 1

    def joined(keys: Array) -> pa.Array:
        starts = np.searchsorted(keys, np.arange(len(part.counts) + 1) * len(words))
        lists = pa.LargeListArray.from_arrays(starts, words.take(keys % len(words)))
        return pc.binary_join(lists, pa.scalar(", ", pa.large_string()))

    return joined(np.unique(own)), joined(np.setdiff1d(np.concatenate([every, cut]), own))


def _pieces(first: Array, second: Array, cuts: list[int], options: AnalyzeOptions) -> list[_Piece]:
    return [_Piece(first[lo:hi], second[lo:hi], options.max_degree) for lo, hi in pairwise(cuts)]


def _count(graph: Digraph, piece: _Piece) -> _Counted:
    first, second, longest, room = piece
    sizes, junction, is_lca = junction_arrays(graph, first, second)
    # Lines up to a degree are traced in any case, to be counted. All are traced only if they fit.
    traces = longest is not None or (
        room > 0 and most_links(graph, first, second, sizes).sum() <= room
    )
    related, counts = np.flatnonzero(sizes), np.zeros((len(first), 2), np.int64)
    lines, ties, counts[related] = lines_and_ties(
        graph, first[related], second[related], longest if traces else 0, _MOST_TIES + 1
    )
    lines, ties = (replace(rows, pair=related[rows.pair]) for rows in (lines, ties))
    least = np.zeros(len(first), np.int64)
    least[ties.pair] = ties.degree
    closest = lines.take(np.flatnonzero(lines.degree == least[lines.pair]))
    listed = counts[:, 0]
    if longest is not None:
        lines = lines.take(np.flatnonzero(lines.degree <= longest))
        listed = np.bincount(lines.pair, minlength=len(first))
    kept = lines if traces and lines.degree.sum() <= room else None
    return _Counted(closest, ties, kept, counts, listed, junction, is_lca)


def _trace(graph: Digraph, piece: _Piece) -> Lines:
    return shortest_lines(graph, piece.first, piece.second, piece.longest)[0]


def _of_couples(kept: Lines, starts: Array, which: Array) -> Lines:
    """What `_trace` would give for some couples, whose rows begin at `starts`."""
    sizes = starts[which + 1] - starts[which]
    rows = np.repeat(starts[which] - (np.cumsum(sizes) - sizes), sizes) + np.arange(sizes.sum())
    return replace(kept.take(rows), pair=np.repeat(np.arange(len(which)), sizes))
