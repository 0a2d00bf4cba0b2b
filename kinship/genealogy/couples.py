"""Which pairs of people count as couples."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .columns import MALE
from .network import Network


@dataclass(frozen=True, eq=False)
class Couples:
    """Distinct couples as positions, in reading order of `first` and then of `second`."""

    first: Array
    second: Array
    note: str
    """Says which pairs these are."""

    def __len__(self) -> int:
        return len(self.first)

    def partners_of(self, person: int) -> Array:
        return np.concatenate(
            [self.second[self.first == person], self.first[self.second == person]]
        )


def couples_of(network: Network, which: str | None = None) -> Couples:
    """The `married` pairs, the `parents` of a child, or `all`; by default the first that exist."""
    return network.remember(("couples", which), lambda: _choose(network, which))


def co_parents(network: Network) -> tuple[Array, Array]:
    """The two birth parents of each person who has two."""
    birth = network.links["birth"]
    order = np.argsort(birth.junior, kind="stable")
    parent, child = birth.senior[order], birth.junior[order]
    at = np.flatnonzero(child[1:] == child[:-1])
    return parent[at], parent[at + 1]


def _choose(network: Network, which: str | None) -> Couples:
    married = network.marriages.first, network.marriages.second
    if which == "married" or (which is None and len(married[0])):
        return _distinct(network, *married, "Couples are the recorded marriages.")
    parents = co_parents(network)
    if which == "all":
        a, b = np.concatenate([married, parents], axis=1)
        note = "Couples are the recorded marriages and the pairs who have a child together."
        return _distinct(network, a, b, note)
    lead = "Couples are" if which else "No marriages are recorded, so couples are"
    return _distinct(network, *parents, f"{lead} the pairs who have a child together.")


def _distinct(network: Network, a: Array, b: Array, note: str) -> Couples:
    """Put the man first where there is just one, else the first id in text order."""
    ids, man, rank = network.people.ids, network.people.sex == MALE, network.rank
    swap = np.where(man[a] != man[b], man[b], ids[b] < ids[a])
    first, second = np.where(swap, b, a), np.where(swap, a, b)
    key = rank[first].astype(np.int64) * len(network) + rank[second]
    kept = np.unique(key, return_index=True)[1]
    return Couples(first[kept].astype(np.int32), second[kept].astype(np.int32), note)
