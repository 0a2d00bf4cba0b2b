"""Questions across several relations: who is related in which, and who is senior in all."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.join import JoinIndex, join_index

from ...base.arrays import Array
from ...base.progress import step
from ...genealogy.couples import couples_of
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...options.cross import CrossOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.person_columns import named
from ..common.rank_lines import rank_paths
from ..common.relation import relation_notes
from .between import Between
from .versions import Comparison, file_names, read_versions, with_versions

_MOST_TABULATED = 4  # Relations whose every combination gets a row, even with no couples.


@analysis
def cross(network: Network, *relations: str, **options: Any) -> Report:
    """Compare two or more relations, given as arguments or as `relations=[...]`.

    Further options: `couples`; `of`, a person; `between`, two people; and `versions`, which maps
    a name to another version of the same people, as a file or a `Network`. Tables: `cross_table`,
    `couples` and `problems`; with `of`, `people`; with `between`, `side_by_side` and `junctions`;
    with `versions`, `differences` and `agreed`.

    >>> import kinship
    >>> report = kinship.cross(kinship.read("sample:darwins"), "birth", "agnatic")
    >>> report.summary["related_birth"], report.summary["related_agnatic"]
    (4, 1)
    """
    if relations:
        options["relations"] = relations if isinstance(relations[0], str) else relations[0]
    chosen = CrossOptions.given(options)
    names, versions = chosen.compared, read_versions(chosen.versions)
    couples = couples_of(network, chosen.couples)
    network = with_versions(network, versions)
    graphs = [graph for name in names for graph in _graphs(network, name)]
    person = None if chosen.of is None else find_person(network, chosen.of)
    between = Between(network, names, *chosen.between) if chosen.between else None

    step("Crossing the relations")
    join, pairs = join_index(graphs), np.column_stack([couples.first, couples.second])
    related = {f"related_{name}": _related(network, name, pairs) for name in names}
    shared = join.count_common_predecessors_many(pairs)
    summary: dict[str, int | float | str] = {"people": len(network), "couples": len(couples)}
    summary |= {column: int(found.sum()) for column, found in related.items()}
    summary["couples_with_shared_ancestors"] = int(np.count_nonzero(shared))
    notes = [couples.note, *_notes(network, names)]

    # What was asked for by name comes first, on a page and in a terminal.
    tables: dict[str, pd.DataFrame] = {}
    if person is not None:
        tables["people"] = people = _above_and_below(network, join, person)
        summary["person"] = network.label(person)
        for role in ("ancestor", "descendant"):
            summary[f"{role}s_in_all"] = int((people["role"] == role).sum())
    comparison = Comparison(network, list(versions), person) if versions else None
    parts = [part for part in (between, comparison) if part]
    for part in parts:
        tables |= part.tables
        summary |= part.summary
        notes += part.notes
    tables["cross_table"] = _cross_table(pd.DataFrame(related))
    tables["couples"] = pd.DataFrame(
        {
            **named(network, "spouse_1", couples.first),
            **named(network, "spouse_2", couples.second),
            **related,
            "shared_ancestors": shared,
        }
    )

    def draw() -> Iterator[Gallery]:
        return (gallery for part in parts for gallery in part.draw())

    return Report.of(
        network,
        replace(chosen, versions={name: file_names(each) for name, each in versions.items()}),
        f"Across the relations {', '.join(names[:-1])} and {names[-1]}",
        summary=summary,
        tables=tables,
        notes=notes,
        draw=draw,
    )


def _graphs(network: Network, relation: str) -> list[Digraph]:
    if network.is_rank(relation):
        return rank_paths(network, relation)
    return [network.graph(relation)]


def _related(network: Network, relation: str, pairs: Array) -> Array:
    """Whether each pair has a common ancestor in one relation."""
    if network.is_rank(relation):
        level = network.ranks.levels(relation)[pairs]
        return (level.min(axis=1) >= 0) & (level.max(axis=1) > 0)
    alone = join_index([network.graph(relation)], "search")
    return alone.count_common_predecessors_many(pairs) > 0


def _cross_table(related: pd.DataFrame) -> pd.DataFrame:
    """How many couples are related in each combination of the relations."""
    columns = list(related.columns)
    counts = related.value_counts().sort_index(ascending=False)
    if len(columns) <= _MOST_TABULATED:
        every = pd.MultiIndex.from_tuples(
            product([True, False], repeat=len(columns)), names=columns
        )
        counts = counts.reindex(every, fill_value=0)
    table = counts.rename("couples").reset_index()
    return table.assign(share=table["couples"] / max(len(related), 1))


def _above_and_below(network: Network, join: JoinIndex, person: int) -> pd.DataFrame:
    """Where relations have cycles, someone can be both, and then has two rows."""
    groups = []
    for found in (join.predecessors(person), join.successors(person)):
        people = np.array(list(found - {person}), np.int64)
        groups.append(people[np.argsort(network.rank[people])])
    roles = np.repeat(["ancestor", "descendant"], list(map(len, groups)))
    return pd.DataFrame(
        {**named(network, "id", np.concatenate(groups)), "role": pd.array(roles.tolist(), "str")}
    )


def _notes(network: Network, names: Sequence[str]) -> Iterator[str]:
    yield (
        "Two people are related in a relation if they have a common ancestor in it. A person "
        "counts as their own ancestor."
    )
    for name in names:
        yield from relation_notes(network, name)
