"""How much of the genealogy's kinship rests on each parent link and on each person."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from core_algos.two_reachability.common_ancestors import count_unrelated
from core_algos.two_reachability.losses import count_losses

from ..base.arrays import Array
from ..base.progress import step
from ..drawing.bars import bar_chart
from ..genealogy.couples import couples_of
from ..genealogy.link_kinds import is_by_birth, link_kinds
from ..genealogy.network import Network
from ..options.descent import CriticalOptions
from ..reports.figures import Figure, Gallery
from ..reports.report import Report, analysis
from .common.person_columns import named
from .common.relation import relation_notes

_MOST_BARS = 15


@analysis
def critical(network: Network, **options: Any) -> Report:
    """Count what would be lost if any one parent link, or person, were wrongly recorded.

    Options: `couples` and `relation`. Tables: `links`, `people` and `problems`.

    >>> import kinship
    >>> links = kinship.critical(kinship.read("sample:darwins")).links
    >>> print(*links.loc[0, ["parent_name", "child_name", "couples_lost"]], sep=", ")
    Susannah Wedgwood, Charles Darwin, 1
    """
    chosen = CriticalOptions.given(options)
    graph = network.graph(chosen.relation)
    couples = couples_of(network, chosen.couples)
    advance = step("Testing each couple's ancestors", len(couples))
    link_couples, person_couples, related = count_unrelated(
        graph, couples.first, couples.second, advance
    )
    link_pairs, person_pairs = count_losses(graph, step("Testing lines of descent", len(network)))
    links = _table(network, link_couples, link_pairs, parent=graph.tails, child=graph.heads)
    if not is_by_birth(network, chosen.relation):
        ends = (network.people.ids.get_indexer(pd.Index(links[end])) for end in ("parent", "child"))
        kinds, names = link_kinds(network, chosen.relation, *ends)
        links["relation"] = pd.array([name or "birth" for name in names], "str").take(kinds)
    people = _table(network, person_couples, person_pairs, id=np.arange(len(network)))
    return Report.of(
        network,
        chosen,
        "The links and people on which most depends",
        summary={
            "people": len(network),
            "links": len(links),
            "couples": len(couples),
            "related_couples": int(related.sum()),
            "critical_links": int(np.count_nonzero(link_couples)),
            "critical_people": int(np.count_nonzero(person_couples)),
        },
        tables={"links": links, "people": people},
        notes=[couples.note, *_notes(chosen), *relation_notes(network, chosen.relation)],
        draw=lambda: [
            _chart("Critical links", links, {"parent": "parent_name", "child": "child_name"}),
            _chart("Critical people", people, {"id": "name"}),
        ],
    )


def _table(network: Network, couples: Array, pairs: Array, **people: Array) -> pd.DataFrame:
    """The greatest losses first, and equal ones in reading order."""
    ranks = [network.rank[column] for column in people.values()]
    order = np.lexsort((*ranks[::-1], -pairs, -couples))
    columns: dict[str, Any] = {}
    for name, column in people.items():
        columns |= named(network, name, column[order])
    return pd.DataFrame({**columns, "couples_lost": couples[order], "pairs_lost": pairs[order]})


def _notes(options: CriticalOptions) -> Iterator[str]:
    yield (
        "Each row removes one link, or one person with all their links, and nothing else. The "
        "list of couples stays as it is."
    )
    yield (
        "couples_lost counts the couples who have a common ancestor, and would then have none; a "
        "spouse who is the other's ancestor is one. pairs_lost counts the pairs of an ancestor "
        "and a descendant that would then have no line of descent; a parent and child are a pair."
    )
    yield "A person's figures leave out the couples and the pairs to which they belong themselves."
    if options.relation != "birth":
        yield f"Links and ancestors are those of the relation {options.relation}."


def _chart(title: str, table: pd.DataFrame, name_of: dict[str, str]) -> Gallery:

    matter = table[table["couples_lost"] > 0]
    if matter.empty:
        return Gallery(title, (), "There are none: no couple's kinship rests on just one.")
    bars = [
        (" > ".join(row[name] or row[key] for key, name in name_of.items()), row["couples_lost"])
        for row in matter.head(_MOST_BARS).to_dict("records")
    ]
    note = "Related couples who would have no common ancestor left without each."
    if len(bars) < len(matter):
        note += f" The first {len(bars)} of {len(matter):,} are drawn; the table has them all."
    by = "Person" if len(name_of) == 1 else "Parent > child"
    chart = bar_chart(title, bars, unit="Couples who would no longer be related", by=by)
    return Gallery(title, (Figure("", chart),), note)
