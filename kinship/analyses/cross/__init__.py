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
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...options.cross import CrossOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ...sheets.streamed import Streamed
from ..common.pairs import pairs_of
from ..common.person_columns import named
from ..common.rank_lines import rank_paths
from ..common.relation import relation_notes
from .accounts import Accounts
from .between import Between
from .kin import Followed, every_junction, kin_columns, together_columns
from .versions import Comparison, file_names, placed, read_versions, with_versions

_MOST_TABULATED = 4  # Relations whose every combination gets a row, even with no couples.


@analysis
def cross(network: Network, *relations: str, **options: Any) -> Report:
    """Compare two or more relations, given as arguments or as `relations=[...]`.

    Further options: `couples`, or `pairs` and `pair_columns` as for `analyze`; `of`, a person;
    `between`, two people; and `versions`, which maps a name to another version of the same people,
    as a file or a `Network`. Tables: `cross_table`, `couples` and `problems`; with `of`, `people`;
    with `between`, `side_by_side` and `junctions`; with `pairs`, `junctions` too;
    with `versions`, `differences`, `agreed`,
    `marriage_differences`, `sex_differences`, `link_differences` and `changes`.

    >>> import kinship
    >>> report = kinship.cross(kinship.read("sample:darwins"), "birth", "agnatic")
    >>> report.summary["related_birth"], report.summary["related_agnatic"]
    (4, 1)
    """
    if relations:
        options["relations"] = relations if isinstance(relations[0], str) else relations[0]
    chosen = CrossOptions.given(options)
    names, versions = chosen.compared, read_versions(chosen.versions)
    accounts = [network, *versions.values()]
    network = with_versions(network, versions)
    pairs = pairs_of(network, chosen)
    first, second = pairs.first, pairs.second
    graphs = [graph for name in names for graph in _graphs(network, name)]
    followed: dict[str, Followed] = {name: (network, name) for name in names}
    comparisons: list[Comparison | Accounts] = []
    person = None if chosen.of is None else find_person(network, chosen.of)
    if versions:
        own, *rest = placed(accounts, network)
        others = dict(zip(versions, rest, strict=True))
        followed |= {name: (version.network, "birth") for name, version in others.items()}
        comparisons = [
            Comparison(network, list(versions), person),
            Accounts(own, others, pairs, chosen),
        ]
    between = [Between(network, followed, *chosen.between)] if chosen.between else []

    kin = {name: kin_columns(followed[name], first, second) for name in names}
    is_related = {name: kin[name]["junctions"] > 0 for name in names}
    related = {f"related_{name}": found for name, found in is_related.items()}
    # Anyone has a senior in a rank, and two accounts are alternatives, so neither is added in.
    summed = [
        name for name in chosen.relations if not network.is_rank(name) and name not in versions
    ]
    summed = list(dict.fromkeys(summed))
    together = together_columns(network, summed, is_related, first, second) if summed[1:] else {}
    step("Crossing the relations")
    join = join_index(graphs)
    shared = join.count_common_predecessors_many(np.column_stack([first, second]))
    summary: dict[str, int | float | str] = {"people": len(network), "couples": len(first)}
    summary |= {column: int(found.sum()) for column, found in related.items()}
    summary["couples_with_shared_ancestors"] = int(np.count_nonzero(shared))
    if together:
        summary["only_together"] = int(together["only_together"].sum())
    notes = [*pairs.notes, *_notes(network, names, summed)]

    # What was asked for by name comes first, on a page and in a terminal.
    tables: dict[str, pd.DataFrame | Streamed] = {}
    if person is not None:
        tables["people"] = people = _above_and_below(network, join, person)
        summary["person"] = network.label(person)
        for role in ("ancestor", "descendant"):
            summary[f"{role}s_in_all"] = int((people["role"] == role).sum())
    parts: list[Between | Comparison | Accounts] = [*between, *comparisons]
    for part in parts:
        tables |= part.tables
        summary |= part.summary
        notes += part.notes
    tables["cross_table"] = _cross_table(pd.DataFrame(related), together.get("only_together"))
    results = {
        **named(network, "spouse_1", first),
        **named(network, "spouse_2", second),
        **related,
        "shared_ancestors": shared,
        **{f"{key}_{name}": cells for name in names for key, cells in kin[name].items()},
        **together,
    }
    tables["couples"] = pairs.with_own_columns(pd.DataFrame(results))
    counts = {name: kin[name]["junctions"] for name in names if not network.is_rank(name)}
    if together:
        whole = "+".join(summed)
        followed[whole], counts[whole] = (network, whole), together["together_junctions"]
    if pairs.table and counts and not between:
        tables["junctions"] = every_junction(followed, counts, pairs)

    def draw() -> Iterator[Gallery]:
        return (gallery for part in parts for gallery in part.draw())

    return Report.of(
        pairs.beside(network),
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


def _cross_table(related: pd.DataFrame, only_together: Array | None) -> pd.DataFrame:
    """How many couples are related in each combination of the relations."""
    columns = list(related.columns)
    counts = related.value_counts().sort_index(ascending=False)
    if len(columns) <= _MOST_TABULATED:
        every = pd.MultiIndex.from_tuples(
            product([True, False], repeat=len(columns)), names=columns
        )
        counts = counts.reindex(every, fill_value=0)
    table = counts.rename("couples").reset_index()
    table["share"] = table["couples"] / max(len(related), 1)
    if only_together is not None:
        only = related[only_together].value_counts()
        table["only_together"] = only.reindex(counts.index, fill_value=0).to_numpy()
    return table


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


def _notes(network: Network, names: Sequence[str], summed: Sequence[str]) -> Iterator[str]:
    yield (
        "Two people are related in a relation if they have a common ancestor in it. A person "
        "counts as their own ancestor."
    )
    notes = [note for name in names for note in relation_notes(network, name)]
    if len(summed) > 1:
        yield (
            f"Together means {'+'.join(summed)}, in which one line can take links of each. "
            "only_together marks the couples who are related so, and in none of them alone."
        )
        notes += relation_notes(network, "+".join(summed))
    if ranks := [name for name in names if network.is_rank(name)]:
        yield (
            "A rank links nearly everyone, so it is not taken together with the other relations. "
            f"To follow both, name their sum, as in birth+{ranks[0]}."
        )
    yield from dict.fromkeys(notes)
