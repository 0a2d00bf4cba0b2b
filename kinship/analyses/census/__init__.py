"""The census of rings with one, two and three marriages."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from core_algos.rings.census import Rules

from ...base.problems import UsageError
from ...genealogy.network import Network
from ...options.census import CensusOptions
from ...reports.figures import Figure, Gallery
from ...reports.report import Report, analysis
from .blood import blood_table
from .chance import compare_with_chance
from .counts import count_within_reason, people_in
from .figures import census_charts, ring_figure
from .grouping import Grouping, grouping_of
from .kin_types import TWO_MEN, joins_two_men
from .listing import Ring, first_of_each, ring_table, rings_from
from .scope import Scope, rules_to_try, scope_of
from .terms import by_type, read_terms, term_table, with_terms

_TYPES_DRAWN_A_CLASS, _RINGS_DRAWN = 3, 24
_ALARM = 0.05


@analysis
def census(network: Network, **options: Any) -> Report:
    """Count and list the rings of kinship and marriage, and compare them with chance.

    Options: `depth`, `siblings`, `chordless`, `lines`, `types` and `couples` choose the rings;
    `by`, `period` and `spouse` split them; `terms` and `term` name them; `limit` and `draw` show
    them; `simulations`, `seed`, `keep`, `within` and `scheduler` test them. A census that would
    take long raises `UsageError`, unless `go_on` is true. Tables: `classes`, `types`, `blood`,
    `rings`, `problems`, and with their options `group_classes`, `group_types`, `own_terms` and
    `chance`.

    >>> import kinship
    >>> report = kinship.census(kinship.read("sample:society"), depth=2, siblings="merged")
    >>> report.types["type"].tolist()[:2], report.types["rings"].tolist()[:2]
    (['MBD', 'FZD'], [24, 16])
    """
    chosen = CensusOptions.given(options)
    tried, scope = rules_to_try(chosen), scope_of(network, chosen)
    terms: dict[str, str] = {}
    if chosen.terms is not None:
        terms, source, problems = read_terms(chosen.terms)
        # As a source of the report, the file is named there and cannot be written over.
        sources = (*network.sources, source)
        network = replace(network, sources=sources, problems=(*network.problems, *problems))
    terms |= by_type(chosen.term.items())
    by, within = (
        None if column is None else grouping_of(scope, column, period)
        for column, period in ((chosen.by, chosen.period), (chosen.within, chosen.within_period))
    )
    doubts = dict.fromkeys(p for grouping in (by, within) if grouping for p in grouping.problems)
    network = replace(network, problems=(*network.problems, *doubts))

    counts = count_within_reason(scope, tried, by)
    rules, split = counts.rules, dict(counts.tables)
    tables = {name: split.pop(name) for name in ("classes", "types")}
    total = int(tables["classes"]["rings"].sum())
    if chosen.draw and chosen.draw > total:
        raise UsageError(f"--draw {chosen.draw} names no ring: this census has {total:,}.")
    summary: dict[str, int | float | str] = {
        "depth": ",".join(map(str, rules.depths)),
        "siblings": chosen.siblings,
        "couples": len(scope.couples),
        "rings": total,
        "types": len(tables["types"]),
        "couples_on_rings": int(counts.on_a_ring.sum()),
        "people_on_rings": people_in(scope, np.flatnonzero(counts.on_a_ring)),
    }
    notes = list(_notes(scope, total, by, lowered=rules is not tried[0]))
    tables["blood"], remarks = blood_table(scope, rules, tables["types"])
    tables |= split
    notes += remarks
    if terms:
        tables["own_terms"] = term_table(scope, rules, tables["types"], terms)
    if chosen.simulations:
        tables["chance"], note = compare_with_chance(scope, counts, within)
        summary["types_beyond_chance"] = int((tables["chance"]["p_adjusted"] <= _ALARM).sum())
        notes.append(note)
        sizes = tables["chance"]["class"].str[1].nunique()
        if sizes / (chosen.simulations + 1) > _ALARM:
            notes.append("With so few simulations no p_adjusted can reach 0.05. Use 999 or more.")
    tables = {name: with_terms(table, terms) for name, table in tables.items()}
    rings = ring_table(scope, rules, min(total, chosen.limit), partial(with_terms, terms=terms))
    return Report.of(
        network,
        chosen,
        "Census of rings",
        summary=summary,
        tables={**tables, "rings": rings},
        notes=notes,
        draw=lambda: _draw(scope, rules, tables, terms),
    )


def draw_ring(network: Network, options: CensusOptions, depth: str, number: int) -> Figure:
    """One ring of a census that was made with these options and reached this depth."""
    scope = scope_of(network, options)
    rules = rules_to_try(replace(options, depth=depth))[0]
    return _figure(scope, rings_from(scope, rules, number, 1)[0], by_type(options.term.items()))


def _notes(scope: Scope, total: int, by: Grouping | None, *, lowered: bool) -> Iterator[str]:
    options = scope.options
    if lowered:
        yield (
            "The usual depth 3,2,1 would take long on this network, so a lesser one was used; see "
            "the summary. For the usual one, pass --depth 3,2,1 --go-on."
        )
    yield scope.couples.note
    if options.siblings == "merged":
        yield "Siblings are merged: the father and the mother of full siblings make one ring."
    else:
        yield "Siblings are separate: the father and the mother of full siblings make two rings."
    if options.chordless:
        yield "Only rings with no chord are counted."
    if options.lines != "all":
        yield f"Only {options.lines} lines are followed."
    if options.types:
        readings = ", ".join(rules_to_try(options)[0].only)
        yield f"Only these types are counted, each under its one canonical reading: {readings}."
    if typed := list(filter(joins_two_men, [*options.listed_types, *options.term])):
        yield f"{', '.join(typed)}: {TWO_MEN}"
    if by:
        yield (
            f"Groups are by {by.basis}. A ring counts in each group that holds one of its "
            "couples. The search ran through everyone."
        )
    if total > options.limit:
        yield (
            f"The table rings is cut: it lists the first {options.limit:,} of {total:,} rings. "
            "Every count is complete. Raise --limit, or narrow the list with --type."
        )


def _figure(scope: Scope, ring: Ring, terms: Mapping[str, str]) -> Figure:

    term = f" ({terms[ring.kin_type]})" if terms.get(ring.kin_type) else ""
    title = f"Ring {ring.number}: {ring.kin_type}{term}"
    return ring_figure(scope.network, ring.people, ring.steps, title, ring.kin_type)


def _draw(
    scope: Scope, rules: Rules, tables: Mapping[str, pd.DataFrame], terms: Mapping[str, str]
) -> Iterator[Gallery]:

    def gallery(title: str, rings: list[Ring], note: str) -> Gallery:
        symbols = "Triangles are men, circles women, diamonds people of unknown sex."
        figures = tuple(_figure(scope, ring, terms) for ring in rings)
        return Gallery(title, figures, f"{note} {symbols}".strip())

    if scope.options.draw:
        yield gallery("The chosen ring", rings_from(scope, rules, scope.options.draw, 1), "")
    yield from census_charts(tables)
    if not len(types := tables["types"]):
        return
    if rules.only:
        rings = rings_from(scope, rules, 1, _RINGS_DRAWN)
        note = f"The first {len(rings)} of {types['rings'].sum():,} rings."
    else:
        commonest = types.groupby("class").head(_TYPES_DRAWN_A_CLASS)["type"].tolist()
        rings = first_of_each(scope, rules, commonest)
        note = "One ring of each of the commonest types of each class."
    yield gallery("Ring diagrams", rings, f"{note} --draw draws any ring by its number.")
