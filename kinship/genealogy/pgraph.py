"""The p-graph: a genealogy in which unions are the vertices and people the arcs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .couples import co_parents, couples_of
from .network import Network

NOBODY = -1


@dataclass(frozen=True, eq=False)
class PGraph:
    """Vertices and arcs in reading order, so that neither depends on the order of the input.

    Vertex v is the couple of `first[v]` and `second[v]`. For a lone known parent, and for a
    person in no union, `second[v]` is NOBODY. Arc a leads from `tails[a]`, a vertex that holds
    `child[a]`, up to `heads[a]`, the union of that person's parents.
    """

    first: Array
    second: Array
    tails: Array
    heads: Array
    child: Array

    def __len__(self) -> int:
        return len(self.first)

    def people_of(self, vertex: int) -> list[int]:
        return [int(p) for p in (self.first[vertex], self.second[vertex]) if p != NOBODY]


def p_graph(network: Network) -> PGraph:
    """The p-graph of birth links and of all couples, married or not (White and Jorion 1992).

    >>> import kinship
    >>> graph = p_graph(kinship.read("sample:darwins"))
    >>> len(graph), len(graph.tails)
    (21, 24)
    """
    return network.remember("p-graph", lambda: _build(network))


def _build(network: Network) -> PGraph:
    n, birth, couples = len(network), network.links["birth"], couples_of(network, "all")
    parents = np.bincount(birth.junior, minlength=n)
    lone = parents[birth.junior] == 1
    alone = np.ones(n, bool)
    alone[couples.first] = alone[couples.second] = False
    alone[birth.senior[lone]] = True
    first = np.concatenate([couples.first, np.flatnonzero(alone)])
    second = np.concatenate([couples.second, np.full(alone.sum(), NOBODY)])
    order = np.argsort(network.rank[first], kind="stable")
    first, second = first[order], second[order]

    def key(a: Array, b: Array) -> Array:
        return np.maximum(a, b).astype(np.int64) * (n + 1) + np.minimum(a, b) + 1

    keys = key(first, second)
    by_key = np.argsort(keys)
    born_to = np.full(n, NOBODY)
    for children, wanted in (
        (np.flatnonzero(parents == 2), key(*co_parents(network))),
        (birth.junior[lone], key(birth.senior[lone], np.array(NOBODY))),
    ):
        born_to[children] = by_key[np.searchsorted(keys[by_key], wanted)]

    holders = np.column_stack([first, second]).ravel()
    at = np.flatnonzero((holders != NOBODY) & (born_to[holders] != NOBODY))
    return PGraph(first, second, at // 2, born_to[holders[at]], holders[at])
