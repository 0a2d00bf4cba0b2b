"""A row for each person, for the user's own statistics."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..genealogy.columns import SEX_LETTERS
from ..genealogy.couples import couples_of
from ..genealogy.groups import LINES, NO_GROUP, lines_of
from ..genealogy.network import Network
from ..genealogy.notation import both_parents_known
from ..options.people import PeopleOptions
from ..reports.report import Report, analysis
from .common.blood_ties import inbreeding
from .common.chosen_people import chosen_people
from .common.completeness import depths, equivalent_generations
from .common.person_columns import named


@analysis
def people(network: Network, **options: Any) -> Report:
    """Give each person's depth, lines, inbreeding, numbers of close kin, and attributes.

    Options: `ids`, `where` and `couples`. Tables: `people` and `problems`.

    >>> import kinship
    >>> float(kinship.people(kinship.read("sample:darwins")).people["inbreeding"].max())
    0.0625
    """
    given = PeopleOptions.given(options)
    who, reported, notes = chosen_people(network, given)
    graph, couples = network.graph(), couples_of(network, given.couples)
    spouses = np.bincount(np.concatenate([couples.first, couples.second]), minlength=len(network))
    siblings, full_siblings = _siblings(network)
    table = pd.DataFrame(
        {
            **named(network, "id", who),
            "sex": pd.array(SEX_LETTERS, "str").take(network.people.sex[who]),
            "depth": depths(network)[who].astype(np.int64),
            "equivalent_generations": equivalent_generations(network)[who],
            **{line: _founders(network, line).take(who) for line in LINES},
            "inbreeding": inbreeding(network, who),
            "parents": np.diff(graph.parents.start)[who].astype(np.int64),
            "spouses": spouses[who],
            "children": np.diff(graph.children.start)[who].astype(np.int64),
            "siblings": siblings[who],
            "full_siblings": full_siblings[who],
            "has_record": ~network.people.placeholder[who],
        }
    )
    return Report.of(
        reported,
        given,
        "A row for each person",
        summary={
            "people": len(who),
            "mean_depth": float(table["depth"].mean()),
            "mean_equivalent_generations": float(table["equivalent_generations"].mean()),
            "inbred_people": int((table["inbreeding"] > 0).sum()),
            "mean_inbreeding": float(table["inbreeding"].mean()),
        },
        tables={"people": _with_attributes(table, reported.people.attributes.iloc[who])},
        notes=[
            *notes,
            couples.note,
            "All counts are of recorded people, and by birth. Siblings share at least one parent. "
            "Inbreeding is 0 unless both parents are known.",
        ],
    )


def _founders(network: Network, line: str) -> pd.Index:
    """The id of each person's founder. Someone alone in a line is their own."""
    lines = lines_of(network, line)
    alone = len(lines) + np.arange(len(network))
    return lines.ids.append(network.people.ids).take(
        np.where(lines.of == NO_GROUP, alone, lines.of)
    )


def _siblings(network: Network) -> tuple[Array, Array]:
    """For each person, how many others share a parent, and how many share two."""
    graph, n = network.graph(), len(network)
    start, parent = graph.parents
    others = np.diff(graph.children.start)[graph.tails] - 1
    both = np.flatnonzero(both_parents_known(network, np.arange(n)))
    unions = parent[start[both]].astype(np.int64) * n + parent[start[both] + 1]
    _, union, sizes = np.unique(unions, return_inverse=True, return_counts=True)
    full = np.zeros(n, np.int64)
    full[both] = sizes[union] - 1
    return np.bincount(graph.heads, others, n).astype(np.int64) - full, full


def _with_attributes(table: pd.DataFrame, attributes: pd.DataFrame) -> pd.DataFrame:
    """The user's columns follow ours. One that has the header of ours says so."""
    taken, headers = {*table.columns, *attributes.columns}, []
    for header in attributes.columns:
        if header in table or header.removesuffix("_name") in table:
            while header in taken:
                header += " (as typed)"
            taken.add(header)
        headers.append(header)
    return pd.concat([table, attributes.set_axis(headers, axis=1).reset_index(drop=True)], axis=1)
