"""What a report says about the relation that it follows."""

from collections.abc import Iterator

import numpy as np

from core_algos.junctions.circles import circles_of

from ...base.problems import some
from ...genealogy.network import DESCENT, Network
from ...genealogy.sums import BY_BIRTH


def relation_notes(network: Network, relation: str) -> Iterator[str]:
    """How a rank was read, that a relation is empty, and what its circles mean."""
    if network.is_rank(relation):
        yield network.ranks.note(relation)
        return
    parts = network.parts(relation)
    for part in [relation] if relation == "social" else parts:
        if network.is_rank(part):
            yield network.ranks.note(part)
        elif not len(network.arcs(part)[0]):
            end = ", so nobody is related in it." if part == relation else "."
            yield f"The input has no links of the relation {part}{end}"
    if set(parts) <= {*BY_BIRTH, *DESCENT}:
        return
    if (circle := circles_of(graph := network.graph(relation))) is not None:
        people = np.unique(graph.tails[circle[graph.tails] == circle[graph.heads]])
        first = [network.label(p) for p in people[np.argsort(network.rank[people])][:4]]
        yield (
            f"In {relation}, links lead in a circle through {len(people):,} people "
            f"({some(first)}{', …' * (len(people) > len(first))}), which is no error. A line never "
            "passes anyone twice. An LCA is a junction with no common ancestor below them, other "
            "than those in a circle with them."
        )
