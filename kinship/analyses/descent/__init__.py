"""From which ancestors a person descends by two separate lines, and the bottlenecks of the rest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.runtime.memory import require_memory
from core_algos.two_reachability.dominators import Search

from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...options.descent import DescentOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.person_columns import named
from ..common.relation import acyclic_graph
from .figures import descent_gallery

_SEPARATOR = "; "
# Each list is held as Python text and as a column, and copied once more by a writer.
_COPIES = 3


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
    graph = acyclic_graph(network, chosen.relation)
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

        yield descent_gallery(network, graph, ego, listed, two_lines, people, links)

    at = np.array(listed, np.int64)
    table = pd.DataFrame(
        {
            **named(network, "id", at),
            "generations": np.array([generations[p] for p in listed], np.int64),
            "two_lines": np.isin(at, two_lines),
            **_bottleneck_columns(network, ego, gate, by_one_link),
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
        tables={"ancestors": table},
        notes=_notes(chosen, len(generations) - 1, len(listed)),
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


def _bottleneck_columns(
    network: Network, ego: int, gate: dict[int, int], by_one_link: set[int]
) -> dict[str, Any]:
    """Each ancestor's list is what lies between them and their gate, then the gate's own list."""
    everyone = [ego, *gate]
    ids = dict(zip(everyone, network.people.ids.take(everyone).tolist(), strict=True))
    names = dict(zip(everyone, network.people.names.take(everyone).tolist(), strict=True))
    if any(names.values()):
        names = {person: name or ids[person] for person, name in names.items()}
    steps = {
        "bottleneck_people": ["" if g == ego else ids[g] for g in gate.values()],
        "bottleneck_names": ["" if g == ego else names[g] for g in gate.values()],
        "bottleneck_links": [
            f"{ids[p]} > {ids[g]}" if p in by_one_link else "" for p, g in gate.items()
        ],
    }
    _require_room(ego, gate, list(zip(*steps.values(), strict=True)))
    columns = {}
    for column, own in steps.items():
        text = {ego: ""}
        for (person, below), step in zip(gate.items(), own, strict=True):
            text[person] = _SEPARATOR.join(filter(None, (step, text[below])))
        columns[column] = pd.array([text[person] for person in gate], "str")
    return columns


def _require_room(ego: int, gate: dict[int, int], steps: Sequence[Sequence[str]]) -> None:
    """The lists grow with the square of a line's length."""
    size = {ego: 0}
    for (person, below), own in zip(gate.items(), steps, strict=True):
        size[person] = size[below] + sum(len((step + _SEPARATOR).encode()) for step in own if step)
    require_memory(
        _COPIES * sum(size.values()),
        f"The bottlenecks of {len(gate):,} ancestors",
        "List the nearer ones with --max-generations.",
    )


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
            f"{ancestors - listed:,} of {ancestors:,} ancestors are beyond --max-generations, and "
            "left out of the table and the summary. Lines through them still count."
        )
