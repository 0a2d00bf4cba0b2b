"""One person's family, their inbreeding, and the couples of which they are a junction."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from core_algos import junction_partition
from core_algos.junctions.coefficient import kinship_coefficients

from ..base.arrays import Array
from ..genealogy.couples import couples_of
from ..genealogy.lookup import find_person
from ..genealogy.network import Network
from ..genealogy.notation import DOWN, LETTERS, SPOUSE, UP, gloss
from ..options.relate import PersonOptions
from ..reports.report import Report, analysis
from .common.person_columns import find_lines, line_table, named


@analysis
def person(network: Network, of: str | None = None, **options: Any) -> Report:
    """Describe the person whose id or name is `of`.

    Option: `couples`. Tables: `family`, `attributes`, `junctions` (the couples of which they
    are a junction) and `problems`.

    >>> import kinship
    >>> kinship.person(kinship.read("sample:darwins"), "William Darwin").summary["inbreeding"]
    0.0625
    """
    chosen = PersonOptions.given(options if of is None else {"of": str(of), **options})
    ego = find_person(network, chosen.of)
    graph, couples = network.graph(), couples_of(network, chosen.couples)

    label = np.full(len(network), -1)
    partition = junction_partition(graph, ego)
    label[list(partition)] = list(partition.values())  # type: ignore[index]
    a, b = label[couples.first], label[couples.second]
    bound = (a != b) & (np.minimum(a, b) >= 0)
    first, second = couples.first[bound], couples.second[bound]
    lines, _ = find_lines(network, first, second)
    own = np.flatnonzero(lines.junction == ego)
    lines = lines.take(own[np.argsort(lines.degree[own], kind="stable")])

    kin = {
        UP: graph.parents.of(ego),
        SPOUSE: couples.partners_of(ego),
        DOWN: graph.children.of(ego),
    }
    cells = network.people.attributes.iloc[ego]
    filled = cells[cells != ""]
    return Report.of(
        network,
        chosen,
        network.label(ego),
        summary={
            "parents": len(kin[UP]),
            "spouses": len(kin[SPOUSE]),
            "children": len(kin[DOWN]),
            "inbreeding": float(inbreeding(network, np.array([ego]))[0]),
            "junction_of": len(lines),
            "lca_of": int(lines.is_lca.sum()),
        },
        tables={
            "family": _family(network, kin),
            "attributes": pd.DataFrame(
                {"attribute": filled.index, "value": filled.array}, dtype="str"
            ),
            "junctions": line_table(network, first, second, lines),
        },
        notes=[couples.note],
    )


def inbreeding(network: Network, people: Array) -> Array:
    """The coefficient F of each: their parents' kinship, or 0 unless both are known."""
    graph = network.graph()
    start, parent = graph.parents
    both = start[people + 1] - start[people] == 2
    at = start[people[both]]
    coefficients = np.zeros(len(people))
    coefficients[both] = kinship_coefficients(graph, parent[at], parent[at + 1])
    return coefficients


def _family(network: Network, kin: dict[int, Array]) -> pd.DataFrame:
    sex = network.people.sex
    words = [gloss(LETTERS[step][sex[p]]) for step, people in kin.items() for p in people]
    everyone = np.concatenate(list(kin.values()))
    return pd.DataFrame({"relation": pd.array(words, "str"), **named(network, "id", everyone)})
