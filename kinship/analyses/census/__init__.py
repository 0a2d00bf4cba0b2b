"""The census of rings with one, two and three marriages."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from core_algos.rings.rules import Rules

from ...base.mends import as_option
from ...base.problems import Problem, UsageError, some
from ...genealogy.network import Network
from ...options.census import CensusOptions
from ...reports.figures import Figure, Gallery
from ...reports.report import Report, analysis
from ..common.couple_groups import Grouping, column_of, grouping_of
from ..common.reshuffling import reshuffling_of
from .asked_types import TWO_MEN, joins_two_men
from .blood import blood_table, blood_ties
from .categories import Categories, with_rings
from .chance import ALARM, chance_tables, simulated
from .charts import census_charts, commonest_types, plain_bars
from .counts import class_table, count_within_reason, people_in, type_table
from .figures import chosen_ring, ring_diagrams, ring_figure
from .findings import findings
from .listing import ring_table, rings_from
from .scope import Scope, rules_to_try, scope_of
from .split import split_tables
from .terms import read_terms, term_table, with_terms

_HALF = (
    "A type spelled through one parent, like MFSD, joins half siblings, or full or half ones where "
    "another parent is unknown."
)
_SIBLINGS = {
    "separate": f"the father and the mother of full siblings make two rings. {_HALF}",
    "merged": f"the father and the mother of full siblings make one ring. {_HALF}",
    "all": "any two who share a parent are B or Z and make one ring, so MFSD and MMSD are MBD.",
}


@analysis
def census(network: Network, **options: Any) -> Report:
    """Count and list the rings of kinship and marriage, and compare them with chance.

    Options: `depth`, `siblings`, `chordless`, `lines`, `types` and `couples` choose the rings;
    `by`, `period` and `spouse` split them; `terms` and `term` name them; `age_gap` narrows who
    could have married; `limit` and `draw` show them; `simulations`, `seed`, `keep`, `within`,
    `within_period` and `scheduler` test them. A census that would take long raises `UsageError`,
    unless `go_on` is true. Tables: `categories`, `blood`, `classes`, `types`, `rings`, `problems`,
    and with their options `chance`, `own_terms`, `group_classes`, `group_types` and
    `group_categories`.

    >>> import kinship
    >>> report = kinship.census(kinship.read("sample:society"), depth=2, siblings="merged")
    >>> report.types["type"].tolist()[:2], report.types["rings"].tolist()[:2]
    (['MBD', 'FZD'], [24, 16])
    """
    chosen, typed, sources = CensusOptions.given(options), None, network.sources
    problems: list[Problem] = []
    if chosen.terms is not None:
        typed, source, problems = read_terms(chosen.terms, network)
        sources += (source,)  # So the report names the file, and cannot be written over it.
    scope, by, reshuffling = scope_of(network, chosen, typed), None, None
    tried = rules_to_try(scope)
    if chosen.by is not None:
        by = grouping_of(scope, column_of(network, chosen.by), chosen.spouse, chosen.period)
        problems += by.problems
    if chosen.simulations or chosen.within:
        reshuffling = reshuffling_of(scope, chosen)

    counts = count_within_reason(scope, tried)
    rules, found = counts.rules, counts.found
    total, on_a_ring = int(found.rings.sum()), np.flatnonzero(np.bincount(found.tie_edge))
    if chosen.draw and chosen.draw > total:
        raise UsageError(
            f"{as_option('draw', chosen.draw)} names no ring: this census has {total:,}."
        )
    summary: dict[str, int | float | str] = {
        "depth": ",".join(map(str, rules.depths)),
        "siblings": chosen.siblings,
        "couples": len(scope.couples),
        "rings": total,
        "types": len(found.rings),
        "couples_on_rings": len(on_a_ring),
        "people_on_rings": people_in(scope, on_a_ring),
    }
    classes, types = class_table(scope, rules, found), type_table(found)
    made = types.head(classes["types"].iloc[0])
    ties = blood_ties(made["type"].tolist())
    categories = Categories(ties, scope.terms)
    blood, remarks = blood_table(scope, rules, made, ties)
    tables = {"categories": with_rings(categories.table(found)), "blood": blood}
    notes = [*_notes(scope, rules, total, by, lowered=rules is not tried[0]), *remarks]
    caveats: tuple[str, ...] = ()
    if reshuffling and chosen.simulations:
        tables |= chance_tables(scope, counts, simulated(scope, counts, reshuffling))
        summary["types_beyond_chance"] = int((tables["chance"]["p_adjusted"] <= ALARM).sum())
        notes.append(reshuffling.note)
        problems += reshuffling.problems
        caveats = reshuffling.caveats
    if scope.terms:
        tables["own_terms"] = term_table(scope, found, types)
    tables |= {"classes": classes, "types": types}
    if by:
        tables |= split_tables(scope, counts, categories, by)
    tables = {name: with_terms(table, scope.terms) for name, table in tables.items()}
    named, commonest = partial(with_terms, terms=scope.terms), commonest_types(tables)

    def draw() -> Iterator[Gallery]:
        yield from chosen_ring(scope, rules)
        yield from census_charts(tables, commonest)
        yield from ring_diagrams(scope, rules, types)

    return Report.of(
        replace(network, sources=sources, problems=(*network.problems, *dict.fromkeys(problems))),
        chosen,
        "Census of rings",
        summary=summary,
        tables={**tables, "rings": ring_table(scope, rules, min(total, chosen.limit), named)},
        notes=notes,
        draw=draw,
        lead=[*findings(scope, rules, tables, commonest), *caveats],
        bars=plain_bars(commonest),
    )


def draw_ring(network: Network, options: CensusOptions, depth: str, number: int) -> Figure:
    """One ring of a census that was made with these options and reached this depth."""
    typed = None if options.terms is None else read_terms(options.terms, network)[0]
    scope = scope_of(network, replace(options, depth=depth), typed)
    return ring_figure(scope, rings_from(scope, rules_to_try(scope)[0], number, 1)[0])


def _notes(
    scope: Scope, rules: Rules, total: int, by: Grouping | None, *, lowered: bool
) -> Iterator[str]:
    options = scope.options
    if lowered:
        yield (
            "The usual depth 3,2,1 would take long on this network, so a lesser one was used; see "
            f"the summary. For the usual one, give {as_option('depth', '3,2,1')} with "
            f"{as_option('go_on', True)}."
        )
    yield scope.couples.note
    yield f"Siblings are {options.siblings}: {_SIBLINGS[options.siblings]}"
    if options.chordless:
        yield "Only rings with no chord are counted."
    if options.lines != "all":
        yield f"Only {options.lines} lines are followed."
    if rules.only:
        readings = some(rules.only, 30)
        yield f"Only these types are counted, each under its one canonical reading: {readings}."
    if rules.seniority:
        yield (
            f"These types are divided by who is the elder: {some(list(rules.seniority), 30)}. A "
            "ring has no e or y where the years of birth are unknown or the same."
        )
    if typed := list(filter(joins_two_men, options.term)):
        yield f"{', '.join(typed)}: {TWO_MEN}"
    if by:
        yield (
            f"Groups are by {by.basis}. A ring counts in each group that holds one of its "
            "couples. The search ran through everyone."
        )
    if total > options.limit:
        yield (
            f"The table rings is cut: it lists the first {options.limit:,} of {total:,} rings. "
            f"Every count is complete. Raise {as_option('limit')}, or narrow the list with "
            f"{as_option('types')}."
        )
