"""Every couple's junctions, LCAs, kin type and kinship."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from core_algos.junctions.coefficient import kinship_coefficients

from ..base.arrays import Array
from ..base.progress import step
from ..drawing.bars import couple_charts
from ..drawing.pair import LONGEST_DRAWN, pair_figure
from ..genealogy.network import Network
from ..options.analyze import AnalyzeOptions
from ..reports.figures import Gallery
from ..reports.report import Report, analysis
from .common.junction_counts import Survey, junction_table, survey
from .common.pairs import Pairs, pairs_of
from .common.person_columns import find_lines, named
from .common.relation import relation_notes
from .common.selection import selected

_COUPLES_DRAWN = 200
_COUNTED_AT_ONCE = 1_000_000


@analysis
def analyze(network: Network, **options: Any) -> Report:
    """Find how each couple is related.

    Options: `couples`, or `pairs` (a file, a DataFrame or a list of pairs) with `pair_columns`;
    `relation`, `max_degree` and `scheduler`; and the filters `degree`, `kin_types`, `where` and
    `search`.
    Tables: `couples`, `junctions`, `kin_types`, `degrees`,
    `ancestors` and `problems`.

    >>> import kinship
    >>> kinship.analyze(kinship.read("sample:darwins")).summary["related_couples"]
    4
    """
    chosen = AnalyzeOptions.given(options)
    pairs = pairs_of(network, chosen)
    first, second = pairs.first, pairs.second
    found = survey(network, first, second, chosen, keep=True)
    table = pd.DataFrame(
        {
            **named(network, "spouse_1", first),
            **named(network, "spouse_2", second),
            "junctions": found.junctions,
            "lcas": found.lcas,
            "degree": pd.arrays.IntegerArray(found.degree, found.junctions == 0),
            "kin_type": found.kin_type,
            "kinship": _kinship(network, pairs, found, chosen),
            "tied_types": found.tied_types,
        }
    )
    shown = selected(network, table, chosen, pairs.couples)
    once = shown & pairs.is_first
    kept = found.kept
    if kept is not None and not once.all():
        kept = kept.take(np.flatnonzero(once[kept.pair]))
    junctions = junction_table(network, first[once], second[once], found.listed[once], chosen, kept)
    visible = pairs.with_own_columns(table)[shown].reset_index(drop=True)
    related = visible[["kin_type", "degree"]][visible["junctions"] > 0]
    kin_types = _tally(related, ["kin_type", "degree"], len(visible), commonest=True)
    degrees = _tally(related, ["degree"], len(visible), commonest=False)
    return Report.of(
        pairs.beside(network),
        chosen,
        "Junctions of every couple" if pairs.table is None else "Junctions of every pair",
        summary={
            "people": len(network),
            "couples": len(visible),
            "related_couples": len(related),
            "junctions": int(visible["junctions"].sum()),
            "lcas": int(visible["lcas"].sum()),
            "mean_kinship": float(visible["kinship"].mean()) if len(visible) else 0.0,
        },
        tables={
            "couples": visible,
            "junctions": junctions,
            "kin_types": kin_types,
            "degrees": degrees,
            "ancestors": _ancestors(network, found, shown),
        },
        notes=_notes(
            network, chosen, pairs, visible, int((found.junctions - found.listed)[once].sum())
        ),
        draw=lambda: (
            *couple_charts(kin_types, degrees),
            _diagrams(network, table[once], pairs, chosen),
        ),
    )


def _kinship(network: Network, pairs: Pairs, found: Survey, options: AnalyzeOptions) -> Array:
    """Two with no junction by birth have no common ancestor, and need no further climb."""
    asked = (found.junctions > 0) | (options.relation != "birth")
    advance, kinship = step("Computing kinship", int(asked.sum())), np.zeros(len(asked))
    first, second = pairs.first[asked], pairs.second[asked]
    kinship[asked] = kinship_coefficients(network.graph(), first, second, advance)
    return kinship


def _tally(related: pd.DataFrame, by: list[str], total: int, *, commonest: bool) -> pd.DataFrame:
    """How many couples have each value, and their share of all couples, related or not."""
    tally = related.groupby(by).size().rename("couples").reset_index()
    if commonest:
        tally = tally.sort_values(["couples", "degree", by[0]], ascending=[False, True, True])
    return tally.assign(share=tally["couples"] / max(total, 1)).reset_index(drop=True)


def _ancestors(network: Network, found: Survey, shown: Array) -> pd.DataFrame:
    """The people who are junctions, those who bind the most couples first."""
    counted = np.repeat(shown, found.junctions)
    bound, as_lca = np.zeros((2, len(network)), np.int64)
    for lo in range(0, len(counted), _COUNTED_AT_ONCE):  # Counting copies them in 64 bits.
        run = slice(lo, lo + _COUNTED_AT_ONCE)
        np.add.at(bound, found.junction[run][counted[run]], 1)
        np.add.at(as_lca, found.junction[run][counted[run] & found.is_lca[run]], 1)
    people = np.flatnonzero(bound)
    people = people[np.lexsort((network.rank[people], -as_lca[people], -bound[people]))]
    return pd.DataFrame(
        {**named(network, "id", people), "junction_of": bound[people], "lca_of": as_lca[people]}
    )


def _notes(
    network: Network, options: AnalyzeOptions, pairs: Pairs, visible: pd.DataFrame, left_out: int
) -> Iterator[str]:
    yield from pairs.notes
    if options.relation != "birth":
        yield f"Lines follow the relation {options.relation}; kinship is always by birth."
    yield from relation_notes(network, options.relation)
    if len(visible) < len(pairs.first):
        yield (
            f"The filters leave {len(visible):,} of {len(pairs.first):,} couples, and every figure "
            "is about those. The search for their ancestors used everyone."
        )
    if tied := int((visible["tied_types"] != "").sum()):
        yield (
            f"{tied:,} couples have further kin types of the same degree, by other lines from the "
            "same junctions: see tied_types. They are not in kin_type or its tally, which favour "
            "lines through men where there is a choice. `kinship census` counts every ring."
        )
    if left_out:
        yield (
            f"{left_out:,} junctions above degree {options.max_degree} are left out of the table "
            "junctions. Every other figure still counts them."
        )


def _diagrams(
    network: Network, table: pd.DataFrame, pairs: Pairs, options: AnalyzeOptions
) -> Gallery:
    related = table[table["junctions"] > 0]
    closest = related.sort_values(["degree", "kinship"], ascending=[True, False], kind="stable")
    if options.max_degree is not None:
        closest = closest[closest["degree"] <= options.max_degree]
    drawn = closest.head(_COUPLES_DRAWN)
    longest = LONGEST_DRAWN if options.max_degree is None else options.max_degree
    rows = drawn.index.to_numpy()
    lines, _ = find_lines(network, pairs.first[rows], pairs.second[rows], options.relation, longest)
    ends = np.searchsorted(lines.pair, np.arange(len(drawn) + 1))
    advance = step("Drawing", len(drawn))
    figures = []
    are_couples = pairs.are_couples[rows].tolist()
    for facts, married, (lo, hi) in zip(
        drawn.to_dict("records"), are_couples, pairwise(ends), strict=True
    ):
        own = lines.take(np.arange(lo, hi))
        figures.append(
            pair_figure(network, own, facts, married=married, relation=options.relation, hasty=True)
        )
        advance(1)
    note = "The related couples, closest first."
    if len(drawn) < len(related):
        note = (
            f"The closest {len(drawn):,} of {len(related):,} related couples are drawn, and the "
            "rest left out. Draw any pair with `kinship relate`, or narrow the report by a filter."
        )
    return Gallery("Kinship diagrams", tuple(figures), note)
