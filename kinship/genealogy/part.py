"""A part of a network: some people, and all that is recorded among them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..base.mends import Mend, with_mends
from .columns import Links, Marriages, Origin, People
from .conditions import people_meeting, worded
from .network import Network

_Columns = TypeVar("_Columns", People, Links, Marriages)


def part_of(
    network: Network, where: Mapping[str, str], with_ancestors: bool
) -> tuple[Network, tuple[str, ...]]:
    """The people who meet every condition, and sentences on what was left out."""
    chosen = people_meeting(network, where)
    connected = _connected(network, chosen)
    between = int(connected.sum() - chosen.sum())
    part = _only(network, connected if with_ancestors else chosen)
    kept = f"This part has the {chosen.sum():,} people with {worded(where)}"
    lost = len(network.marriages.first) - len(part.marriages.first)
    notes = [
        f"{kept}, and {between:,} ancestors who connect them." if with_ancestors else f"{kept}.",
        f"Left out: {len(network) - len(part):,} people, their links, and {lost:,} marriages.",
    ]
    if between and not with_ancestors:
        loss = f"{between:,} ancestors who connect them are left out, so fewer will seem related."
        notes.append(with_mends(loss, [Mend("Keep those ancestors", {"with_ancestors": True})]))
    return part, tuple(notes)


def _connected(network: Network, chosen: Array) -> Array:
    """The chosen, every common ancestor of two of them, and whoever stands between.

    Each chosen person is handed up through the parents. Nobody needs to hold more than two.
    """
    senior, junior = network.arcs("social")
    order = np.argsort(junior)
    parents = senior[order].tolist()
    starts = np.searchsorted(junior[order], np.arange(len(network) + 1)).tolist()
    first, common = [-1] * len(network), [False] * len(network)
    waiting = [(person, person) for person in np.flatnonzero(chosen).tolist()]
    while waiting:
        person, descendant = waiting.pop()
        if first[person] < 0:
            first[person] = descendant
        elif first[person] == descendant or common[person]:
            continue
        else:
            common[person] = True
        waiting += [(above, descendant) for above in parents[starts[person] : starts[person + 1]]]
    kept = np.array(common)
    leading_down = (np.array(first) >= 0)[junior] & ~kept[junior]
    senior, junior = senior[leading_down], junior[leading_down]
    while (reached := kept[senior]).any():  # One generation at a time.
        kept[junior[reached]] = True
        senior, junior = senior[~reached], junior[~reached]
    return kept | chosen


def _only(network: Network, kept: Array) -> Network:
    new = (np.cumsum(kept) - 1).astype(np.int32)

    def among(columns: _Columns, *ends: str) -> _Columns:
        taken = _rows(columns, kept[getattr(columns, ends[0])] & kept[getattr(columns, ends[1])])
        moved: dict[str, Any] = {end: new[getattr(taken, end)] for end in ends}
        return replace(taken, **moved)

    return Network(
        _rows(network.people, kept),
        {name: among(links, "senior", "junior") for name, links in network.links.items()},
        among(network.marriages, "first", "second"),
        network.sources,
        unmarried=among(network.unmarried, "first", "second"),
    )


def _rows(columns: _Columns, kept: Array) -> _Columns:
    taken: dict[str, Any] = {}
    for name in (declared.name for declared in fields(columns)):
        column = getattr(columns, name)
        if isinstance(column, pd.DataFrame):
            taken[name] = column.iloc[np.flatnonzero(kept)].reset_index(drop=True)
        elif isinstance(column, Origin):
            taken[name] = column.take(kept)
        elif not isinstance(column, str):
            taken[name] = column[kept]
    return replace(columns, **taken)
