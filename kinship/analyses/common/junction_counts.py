"""The junctions of any number of couples, a piece at a time.

A first pass keeps only counts and each couple's closest lines. All the other lines, which can
be thousands a couple, are traced when their table is asked for and are never held together.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.condensation import condense
from core_algos.junctions.circles import circles_of
from core_algos.junctions.lines import Lines, shortest_lines
from core_algos.junctions.pairs import junction_arrays
from core_algos.junctions.ties import least_rings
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
from .person_columns import find_lines, in_reading_order, line_table

_COUPLES_A_PIECE = 2048
_LINKS_A_PIECE = 600_000
_BYTES_A_LINK = 40
_MOST_TIES = 256
_LINKS_IN_CIRCLES = 32


class _Piece(NamedTuple):
    first: Array
    second: Array
    longest: int | None


class _Counted(NamedTuple):
    closest: Lines
    ties: Lines
    counts: Array
    listed: Array
    junction: Array
    is_lca: Array


@dataclass(frozen=True, eq=False)
class Survey:
    """One entry for each couple, but for the last three."""

    junctions: Array
    lcas: Array
    listed: Array
    """How many of the junctions are within `max_degree`."""
    degree: Array
    kin_type: list[str]
    tied_types: list[str]
    """The other kin types of the same degree, by other lines from the same junctions."""
    junction: Array
    """The junctions of each couple in turn."""
    is_lca: Array
    closest: Array
    """Two columns: a couple, and one of its junctions of least degree."""


def survey(network: Network, first: Array, second: Array, options: AnalyzeOptions) -> Survey:
    if network.is_rank(options.relation):
        return _rank_survey(network, first, second, options)
    graph = network.graph(options.relation)
    cuts = [*range(0, max(len(first), 1), _COUPLES_A_PIECE), len(first)]
    advance = step("Finding junctions", len(first))
    degree, parts = np.zeros(len(first), np.int64), []
    labels, tied = [""] * len(first), [""] * len(first)
    pieces = _pieces(first, second, cuts, options)
    for lo, part in zip(cuts, map_pieces(_count, graph, pieces, options.scheduler), strict=False):
        degree[lo + part.closest.pair] = part.closest.degree
        shown, every = (_types(network, rows, options.relation) for rows in part[:2])
        for pair, own in shown.items():
            labels[lo + pair] = ", ".join(sorted(set(own)))
            cut = ["…"] * (len(every[pair]) > _MOST_TIES)
            tied[lo + pair] = ", ".join(sorted(set(every[pair]) - set(own)) + cut)
        parts.append((*part[2:], np.column_stack([lo + part.closest.pair, part.closest.junction])))
        advance(len(part.counts))
    counts, listed, *rest = map(np.concatenate, zip(*parts, strict=True))
    return Survey(counts[:, 0], counts[:, 1], listed, degree, labels, tied, *rest)


def junction_table(
    network: Network, first: Array, second: Array, listed: Array, options: AnalyzeOptions
) -> Streamed:
    """The table `junctions` of couples that have `listed` rows each."""
    if network.is_rank(options.relation):
        return Streamed(int(listed.sum()), lambda: [_rank_table(network, first, second, options)])
    graph = network.graph(options.relation)
    first, second, listed = first[listed > 0], second[listed > 0], listed[listed > 0]
    links = most_links(graph, first, second, listed, options.max_degree)
    piece = (np.cumsum(links) - links) // _LINKS_A_PIECE
    cuts = [0, *(np.flatnonzero(np.diff(piece)) + 1).tolist(), len(first)]

    advice = f"List the closer ones with {as_option('max_degree')}."

    def table(traced: tuple[_Piece, Lines]) -> pd.DataFrame:
        piece, lines = traced
        lines = in_reading_order(network, lines)
        return line_table(network, piece.first, piece.second, lines, options.relation)

    def chunks() -> Iterator[pd.DataFrame]:
        require_lines_fit(links, advice)
        pieces = _pieces(first, second, cuts, options)
        traced = map_pieces(_trace, graph, pieces, options.scheduler)
        return map_ahead(table, zip(pieces, traced, strict=True))

    def of_couples(which: Array) -> Streamed:
        here = replace(options, scheduler=None)
        return junction_table(network, first[which], second[which], listed[which], here)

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
    labels = [""] * len(first)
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


def _types(network: Network, lines: Lines, relation: str) -> dict[int, list[str]]:
    types: dict[int, list[str]] = {}
    spelled = kin_types(network, lines, relation).to_pylist()
    for pair, kin_type in zip(lines.pair.tolist(), spelled, strict=True):
        types.setdefault(pair, []).append(kin_type)
    return types


def _pieces(first: Array, second: Array, cuts: list[int], options: AnalyzeOptions) -> list[_Piece]:
    return [_Piece(first[lo:hi], second[lo:hi], options.max_degree) for lo, hi in pairwise(cuts)]


def _count(graph: Digraph, piece: _Piece) -> _Counted:
    first, second, longest = piece
    lines, counts = shortest_lines(graph, first, second, longest or 0)
    least = np.full(len(first), np.iinfo(np.int64).max)
    np.minimum.at(least, lines.pair, lines.degree)
    listed = counts[:, 0]
    if longest is not None:
        listed = np.bincount(lines.pair[lines.degree <= longest], minlength=len(first))
    related = counts[:, 0] > 0
    _, junction, is_lca = junction_arrays(graph, first[related], second[related])
    closest = lines.take(np.flatnonzero(lines.degree == least[lines.pair]))
    return _Counted(
        closest, least_rings(graph, first, second, _MOST_TIES + 1), counts, listed, junction, is_lca
    )


def _trace(graph: Digraph, piece: _Piece) -> Lines:
    return shortest_lines(graph, *piece)[0]
