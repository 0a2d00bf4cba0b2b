"""One person's family and kin, their inbreeding, and the couples of which they are a junction."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from core_algos import CycleError, Digraph, junction_partition
from core_algos.colleau import Pedigree, Sets

from ..base.arrays import Array
from ..genealogy.couples import Couples, couples_of
from ..genealogy.lookup import find_person
from ..genealogy.network import Network
from ..genealogy.notation import DOWN, LETTERS, SPOUSE, UP, gloss
from ..options.person import PersonOptions
from ..reports.report import Report, analysis
from .common.blood_ties import closest_ties, inbreeding, wrights_r
from .common.person_columns import find_lines, line_table, named
from .common.relation import relation_notes


@analysis
def person(network: Network, of: str | None = None, **options: Any) -> Report:
    """Describe the person whose id or name is `of`.

    Options: `couples`, `max_degree` and `relation`. Tables: `family`, `kin`, `attributes`,
    `junctions` (the couples of which they are a junction) and `problems`.

    >>> import kinship
    >>> kinship.person(kinship.read("sample:darwins"), "William Darwin").summary["inbreeding"]
    0.0625
    """
    chosen = PersonOptions.given(options if of is None else {"of": str(of), **options})
    ego = find_person(network, chosen.of)
    graph, couples = network.graph(), couples_of(network, chosen.couples)

    bound = _perhaps_bound(network, chosen.relation, ego, couples)
    first, second = couples.first[bound], couples.second[bound]
    lines, _ = find_lines(network, first, second, chosen.relation)
    own = np.flatnonzero(lines.junction == ego)
    lines = lines.take(own[np.argsort(lines.degree[own], kind="stable")])

    kin = {
        UP: graph.parents.of(ego),
        SPOUSE: couples.partners_of(ego),
        DOWN: graph.children.of(ego),
    }
    blood_kin = _kin(network, ego, chosen.max_degree)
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
            "kin": len(blood_kin),
            "inbreeding": float(inbreeding(network, np.array([ego]))[0]),
            "junction_of": len(lines),
            "lca_of": int(lines.is_lca.sum()),
        },
        tables={
            "family": _family(network, kin),
            "kin": blood_kin,
            "attributes": pd.DataFrame(
                {"attribute": filled.index, "value": filled.array}, dtype="str"
            ),
            "junctions": line_table(network, first, second, lines, chosen.relation),
        },
        notes=[couples.note, *_notes(network, chosen)],
    )


def _notes(network: Network, options: PersonOptions) -> Iterator[str]:
    yield f"Kin are by birth, and listed up to degree {options.max_degree}."
    if options.relation != "birth":
        yield f"Junctions follow the relation {options.relation}; all else is by birth."
        yield from relation_notes(network, options.relation)


def _perhaps_bound(network: Network, relation: str, ego: int, couples: Couples) -> Array:
    """The couples of which ego is a junction; or all, in a rank or a relation with a cycle."""
    if network.is_rank(relation):
        return np.ones(len(couples), bool)
    try:
        partition = junction_partition(network.graph(relation), ego)
    except CycleError:
        return np.ones(len(couples), bool)
    label = np.full(len(network), -1)
    label[list(partition)] = list(partition.values())  # type: ignore[index]
    a, b = label[couples.first], label[couples.second]
    return (a != b) & (np.minimum(a, b) >= 0)


def _kin(network: Network, ego: int, most: int) -> pd.DataFrame:
    """The blood kin up to a degree: closest first, then the more related, then by id."""
    kin = _within(network.graph(), ego, most)
    egos = np.full(len(kin), ego)
    everyone = np.append(kin, ego)
    pedigree = Pedigree(network.graph(), everyone[np.argsort(network.rank[everyone])])
    kinship = pedigree.sums(Sets.singles(np.array([ego])), Sets.singles(kin))[0]
    table = pd.DataFrame(
        {
            **named(network, "id", kin),
            **closest_ties(network, egos, kin, glossed=True),
            "kinship": kinship,
            "relatedness": wrights_r(kinship, pedigree.inbreeding(egos), pedigree.inbreeding(kin)),
        }
    )
    order = np.lexsort((network.rank[kin], -kinship, table["degree"].to_numpy(np.int64)))
    return table.iloc[order].reset_index(drop=True)


def _within(graph: Digraph, ego: int, most: int) -> Array:
    """Everyone else who is at most so many links away, going first up and then down."""
    ancestors, reached = {ego}, {ego}
    rising, latest = {ego}, {ego}
    for _ in range(most):
        rising = {p for x in rising for p in graph.parents.of(x).tolist()} - ancestors
        latest = (rising | {c for x in latest for c in graph.children.of(x).tolist()}) - reached
        if not rising and not latest:
            break
        ancestors |= rising
        reached |= latest
    return np.array(sorted(reached - {ego}), np.int64)


def _family(network: Network, kin: dict[int, Array]) -> pd.DataFrame:
    sex = network.people.sex
    words = [gloss(LETTERS[step][sex[p]]) for step, people in kin.items() for p in people]
    everyone = np.concatenate(list(kin.values()))
    return pd.DataFrame({"relation": pd.array(words, "str"), **named(network, "id", everyone)})
