"""Kinship, relatedness and affinal relatedness of any people, and their means by group."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from core_algos.colleau import Pedigree

from ...base.progress import step
from ...genealogy.couples import couples_of
from ...genealogy.network import Network
from ...options.relatedness import RelatednessOptions
from ...reports.report import Report, analysis, shown
from ...sheets.streamed import Streamed
from ..common.chosen_people import chosen_people
from .figures import heat_maps
from .means import GroupMeans, Sums, pairs_among
from .pairs import Ties, spouses_of
from .size import too_many_groups, too_many_people


@analysis
def relatedness(network: Network, **options: Any) -> Report:
    """Find how related all the chosen people are to each other.

    Options: `ids` (a table, or a list), `where`, `by`, `leave_out`, `matrix`, `all_pairs`,
    `couples`, `max_people`, `max_groups`, `mono` and `label`. Tables: `pairs`, `matrix` and
    `problems`, and with `by` also `within` and `groups`.

    >>> import kinship
    >>> cousins = ["Charles Darwin", "Emma Wedgwood"]
    >>> kinship.relatedness(kinship.read("sample:darwins"), ids=cousins).summary["mean_kinship"]
    0.0625
    """
    given = RelatednessOptions.given(options)
    people, reported, chosen_notes = chosen_people(network, given)
    has_pairs = len(people) <= given.most_people
    problems = [] if has_pairs else [too_many_people(len(people), given)]
    couples = couples_of(network, given.couples)
    spouses = spouses_of(network, couples, people if has_pairs else people[:0])
    asked = np.concatenate([people, spouses.target])
    pedigree = Pedigree(network.graph(), asked, step("Computing inbreeding", len(asked)))
    everyone = Sums(pedigree, people, np.zeros(len(people), np.int64), 1)
    summary: dict[str, int | float] = {"people": len(people), "pairs": pairs_among(len(people))}
    tables: dict[str, pd.DataFrame | Streamed] = {}
    notes, means = list(chosen_notes), None
    if len(people) > 1:
        summary |= {name: float(mean[0]) for name, mean in everyone.within().items()}
    if given.by is not None:
        means = GroupMeans.of(reported, pedigree, people, given)
        summary |= means.summary()
        tables["within"] = means.within
        if len(means.groups) <= given.max_groups:
            tables["groups"] = means.table()
        else:
            problems.append(too_many_groups(len(means.groups)))
        notes += means.groups.notes
        problems += means.groups.problems
    if has_pairs:
        ties = Ties(network, pedigree, people, spouses)
        kin, tied = ties.counts()
        summary |= {
            "related_pairs": int(kin.sum()),
            "pairs_of_affines_only": int((tied - kin).sum()),
        }
        tables["pairs"] = ties.table(None if given.all_pairs else tied)
        if given.matrix != "none":
            tables["matrix"] = ties.matrix(given.matrix)
        notes += _pair_notes(given, couples.note)
    notes.append(
        "Kinship is by birth, and unknown parents count as unrelated. Means are over all pairs of "
        "different people, unrelated pairs included."
    )
    return Report.of(
        replace(reported, problems=(*reported.problems, *problems)),
        given,
        "Relatedness of everyone" if len(people) == len(network) else "Relatedness of the chosen",
        summary=summary,
        tables=tables,
        notes=[*notes, *(str(problem) for problem in problems if problem.kind == "too_large")],
        lead=_lead(summary, given),
        draw=lambda: heat_maps(network, pedigree, people, means, given.by),
    )


def _pair_notes(options: RelatednessOptions, couples: str) -> list[str]:
    notes = [f"{couples} Former and late spouses make affines too."]
    if not options.all_pairs:
        notes.append("The list of pairs leaves out those who are neither kin nor affines.")
    if options.matrix != "none":
        measure = {"affinal": "affinal relatedness"}.get(options.matrix, options.matrix)
        notes.append(f"The matrix holds {measure}.")
    return notes


def _lead(summary: dict[str, int | float], options: RelatednessOptions) -> list[str]:
    if "mean_kinship" not in summary:
        return ["Only one person is chosen, so there is no pair."]
    lead = [
        f"The {shown(summary['people'])} people have a mean kinship of "
        f"{summary['mean_kinship']:.3g}, and a mean relatedness of "
        f"{summary['mean_relatedness']:.3g}. First cousins have 0.0625 and 0.125."
    ]
    if {"kinship_within_groups", "kinship_between_groups"} <= summary.keys():
        lead.append(
            f"Mean kinship is {summary['kinship_within_groups']:.3g} for two people of the same "
            f"{options.by}, and {summary['kinship_between_groups']:.3g} for two of different ones."
        )
    return lead
