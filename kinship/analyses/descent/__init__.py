"""From which ancestors a person descends by two separate lines, and the bottlenecks of the rest."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.two_reachability.dominators import Search

from ...base.mends import as_option
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...options.descent import DescentOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.person_columns import named
from ..common.relation import relation_notes
from .bottlenecks import with_bottlenecks
from .figures import descent_gallery


@analysis
def descent(network: Network, of: str | None = None, **options: Any) -> Report:
    """Say how the person whose id or name is `of` descends from each of their ancestors.

    Options: `relation` and `max_generations`. Tables: `ancestors` and `problems`.

    >>> import kinship
    >>> ancestors = kinship.descent(kinship.read("sample:darwins"), "William Darwin").ancestors
    >>> sorted(ancestors[ancestors["two_lines"]]["name"])
    ['Josiah Wedgwood', 'Sarah Wedgwood']
    """
    chosen = DescentOptions.given(options if of is None else {"of": str(of), **options})
    ego = find_person(network, chosen.of)
    graph = network.graph(chosen.relation)
    generations = _generations(graph, ego)
    most = chosen.max_generations or len(network)
    rank = network.rank
    listed = sorted(
        (person for person, links in generations.items() if 0 < links <= most),
        key=lambda person: (generations[person], rank[person]),
    )

    # Upwards from the person, an ancestor's immediate dominator is their nearest bottleneck.
    vertex, parent, bridged = Search(graph.parents).run([ego])
    gate = dict(zip(vertex[1:].tolist(), vertex[parent[1:]].tolist(), strict=True))
    gate = {person: gate[person] for person in listed}
    by_one_link = set(vertex[bridged].tolist())
    two_lines = [p for p in listed if gate[p] == ego and p not in by_one_link]
    people = set(gate.values()) - {ego}
    links = {(p, gate[p]) for p in listed if p in by_one_link}

    def draw() -> Iterator[Gallery]:

        yield descent_gallery(network, chosen.relation, ego, listed, two_lines, people, links)

    at = np.array(listed, np.int64)
    table = pd.DataFrame(
        {
            **named(network, "id", at),
            "generations": np.array([generations[p] for p in listed], np.int64),
            "two_lines": np.isin(at, two_lines),
        }
    )
    return Report.of(
        network,
        chosen,
        f"The descent of {network.label(ego)}",
        summary={
            "ancestors": len(listed),
            "by_two_lines": len(two_lines),
            "people_who_are_bottlenecks": len(people),
            "links_that_are_bottlenecks": len(links),
        },
        tables={"ancestors": with_bottlenecks(table, network, ego, gate, by_one_link)},
        notes=[
            *_notes(chosen, len(generations) - 1, len(listed)),
            *relation_notes(network, chosen.relation),
        ],
        draw=draw,
    )


def _generations(graph: Digraph, ego: int) -> dict[int, int]:
    """The links on the shortest line from each ancestor, and from the person."""
    generations, queue = {ego: 0}, [ego]
    for child in queue:
        for parent in graph.parents.of(child).tolist():
            if parent not in generations:
                generations[parent] = generations[child] + 1
                queue.append(parent)
    return generations


def _notes(options: DescentOptions, ancestors: int, listed: int) -> Iterator[str]:
    if not ancestors:
        yield "No ancestor of this person is recorded."
    yield (
        "An ancestor has two lines if two different lines of descent lead from them to this "
        "person and share nobody between. A parent's own link is one line."
    )
    yield (
        "An ancestor's bottlenecks are the people between, and the links (parent > child), that "
        "lie on every line from them to this person. They are listed from the ancestor down."
    )
    if options.relation != "birth":
        yield f"Lines follow the relation {options.relation}."
    if listed < ancestors:
        yield (
            f"{ancestors - listed:,} of {ancestors:,} ancestors are beyond "
            f"{as_option('max_generations')}, and left out of the table and the summary. Lines "
            "through them still count."
        )
