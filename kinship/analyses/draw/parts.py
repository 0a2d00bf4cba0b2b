"""Whom to draw: a family tree, a lineage, a core, or everyone."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.problems import KinshipError, UsageError, some
from ...genealogy.couples import couples_of
from ...genealogy.groups import NO_GROUP, Groups
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...genealogy.pgraph import p_graph
from ...genealogy.words.spelling import folded
from ...options.draw import DrawOptions
from ..common.cores import numbered_cores, people_of_core


class Part(NamedTuple):
    title: str
    roles: dict[str, Array]
    """People by the reason for which they are drawn. Someone's first role counts."""
    marked: str = ""
    """What the key calls those of the first role, if they stand out."""
    note: str = ""


def part_of(network: Network, options: DrawOptions, lineages: Groups) -> Part:
    if options.of is not None:
        return _tree(network, find_person(network, options.of), options)
    if options.lineage is not None:
        return _lineage(network, lineages, options.lineage, options.line)
    if options.core is not None:
        return _core(network, options.core)
    return Part("The whole genealogy", {"": np.arange(len(network))})


def _tree(network: Network, person: int, options: DrawOptions) -> Part:
    senior, junior = network.arcs(options.relation)
    ego = np.array([person])
    ancestors, higher = _generations(ego, junior, senior, options.up)
    descendants, lower = _generations(ego, senior, junior, options.down)
    parents = senior[junior == person] if options.up else ego[:0]
    siblings = junior[np.isin(senior, parents)]
    roles = {
        "ego": ego,
        "ancestor": ancestors,
        "descendant": descendants,
        "sibling": siblings,
        "spouse": _partners(network, ego),
        "descendant's spouse": _partners(network, descendants),
        "sibling's parent": senior[np.isin(junior, siblings)],
    }
    sides = [side for side, more in (("ancestors", higher), ("descendants", lower)) if more]
    note = f"Further {' and '.join(sides)} are recorded, beyond the generations drawn." * bool(
        sides
    )
    return Part(f"The family of {network.label(person)}", roles, "ego", note)


def _generations(start: Array, near: Array, far: Array, most: int) -> tuple[Array, bool]:
    """Those within so many links, and whether there are more beyond."""
    found, last = start, start
    for _ in range(most):
        if not len(last := np.setdiff1d(far[np.isin(near, last)], found)):
            break
        found = np.append(found, last)
    return found[len(start) :], bool(len(np.setdiff1d(far[np.isin(near, last)], found)))


def _partners(network: Network, people: Array) -> Array:
    couples = couples_of(network, "all")
    first, second = couples.first, couples.second
    return np.append(second[np.isin(first, people)], first[np.isin(second, people)])


def _lineage(network: Network, lineages: Groups, asked: str, line: str) -> Part:
    ids = lineages.ids.tolist()
    if asked in ids:
        group = ids.index(asked)
    elif len(alike := [i for i, own in enumerate(ids) if folded(own) == folded(asked)]) == 1:
        [group] = alike
    else:
        try:
            person = find_person(network, asked)
        except KinshipError as error:
            largest = np.argsort(-lineages.sizes(), kind="stable").tolist()
            listed = some(largest, 8, lineages.label) or "none"
            raise UsageError(f"{error} The largest lineages by {line} are: {listed}.") from None
        if (group := lineages.of[person]) == NO_GROUP:
            raise UsageError(
                f"{network.label(person)} has no {line}. {as_option('of')} draws their family."
            )
    members = np.flatnonzero(lineages.of == group)
    roles = {"member": members, "spouse": _partners(network, members)}
    return Part(f"The {line} {lineages.label(group)}", roles, f"member of the {line}")


def _core(network: Network, number: int) -> Part:
    from core_algos.bicomponents import bicomponents  # Compiled, and so slow to load.

    graph = p_graph(network)
    core = numbered_cores(graph, bicomponents(len(graph), graph.tails, graph.heads)[0])
    if number > (count := int(core.max(initial=0))):
        raise UsageError(f"There is no core {number}: this genealogy has {count or 'none'}.")
    return Part(f"Core {number}", {"member": people_of_core(graph, core, number)})
