"""A network and its couples as the kernels of rings and of reshuffling see them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core_algos.rings.graph import MatedGraph, mated_graph

from ...base.arrays import Array
from ...genealogy.couples import Couples
from ...genealogy.network import Network


@dataclass(frozen=True, eq=False)
class Mated:
    """Vertices are people in order of id, so that nothing depends on the order of the rows."""

    network: Network
    couples: Couples
    """Couple i is the graph's edge i."""
    graph: MatedGraph
    person: Array
    """Each vertex's position in the network."""


def mated_of(network: Network, couples: Couples, lines: str = "all") -> Mated:
    """The graph's `followed` holds `all` birth links, the `agnatic` or the `uterine` ones."""
    rank, people = network.rank, network.people
    start, parent = network.graph().parents
    child = np.repeat(np.arange(len(network)), np.diff(start))
    parents = np.full((len(network), 2), -1, np.int32)
    parents[rank[child], np.arange(len(child)) - start[child]] = rank[parent]
    follows = parents >= 0
    if lines != "all":
        senior, junior = network.arcs(lines)
        follows = np.zeros_like(follows)
        follows[rank[junior], (parents[rank[junior], 1] == rank[senior]).astype(int)] = True
    person, ends = np.argsort(rank), (rank[couples.first], rank[couples.second])
    graph = mated_graph(parents, follows, people.sex[person], people.birth_year[person], *ends)
    return Mated(network, couples, graph, person)
