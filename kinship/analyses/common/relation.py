"""The relation that an analysis of descent follows."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from core_algos import CycleError, Digraph

from ...base.problems import DataError, Problem, some
from ...genealogy.network import Network


def acyclic_graph(network: Network, relation: str) -> Digraph:
    """The graph of a relation, which is refused if it has a cycle."""
    graph = network.graph(relation)
    try:
        _ = graph.height
    except CycleError as error:
        raise DataError([_problem(network, relation, error.cycle)]) from None
    return graph


def relation_notes(network: Network, relation: str) -> Iterator[str]:
    """How a rank was read, or that a relation is empty."""
    if network.is_rank(relation):
        yield network.ranks.note(relation)
    elif not network.graph(relation).arc_count:
        yield f"The input has no links of the relation {relation}, so nobody is related in it."


def _problem(network: Network, relation: str, cycle: list[Any]) -> Problem:
    """Only a recorded relation can have a cycle: reading refuses one in any that is derived."""
    links, following = network.links[relation], np.full(len(network), -1)
    following[cycle] = np.roll(cycle, -1)
    origin = links.origin.take(following[links.senior] == links.junior)
    source, rows = network.sources[origin.source[0]], origin.row[origin.source == origin.source[0]]
    return Problem(
        "error",
        "cycle",
        f"This analysis needs a relation with no cycle, but {relation!r} leads in a circle "
        f"through {some(list(map(network.label, cycle)))}. Correct one of those links, or choose "
        "another --relation.",
        tuple(network.people.ids[cycle]),
        source.file,
        source.sheet,
        tuple(np.unique(rows).tolist()),
    )
