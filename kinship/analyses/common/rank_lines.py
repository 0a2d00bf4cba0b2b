"""Paths and lines of descent in a rank, found without listing its links."""

from __future__ import annotations

import numpy as np

from core_algos import Digraph
from core_algos.junctions.lines import Lines

from ...base.arrays import Array
from ...genealogy.network import Network
from ...genealogy.ranks import prefixes

_JUNCTION_BYTES = 600  # In a table.


def rank_paths(network: Network, relation: str) -> list[Digraph]:
    """Two paths whose join is the relation: they take people of one value in opposite orders."""
    level = network.ranks.levels(relation)
    ranked = network.ranks.ranked(relation)
    turned = ranked[::-1][np.argsort(level[ranked[::-1]], kind="stable")]
    return [Digraph(range(len(network)), path[:-1], path[1:]) for path in (ranked, turned)]


def rank_counts(
    network: Network, relation: str, first: Array, second: Array
) -> tuple[Array, Array]:
    """Each pair's number of junctions, and its degree if it has any, with no line listed."""
    _, lineal, above = _places(network, relation, first, second)
    return above + lineal, 2 - lineal


def rank_lines(network: Network, relation: str, first: Array, second: Array) -> tuple[Lines, Array]:
    """What `shortest_lines` would find among the links.

    Everyone senior to both of a pair is a junction, one link from each; so is the senior of the
    two, who is then the only LCA. Between equals, the LCAs are those of the level just above.
    """
    level = network.ranks.levels(relation)
    ranked = network.ranks.ranked(relation)
    senior, lineal, above = _places(network, relation, first, second)
    pair, place = prefixes(above + lineal, _JUNCTION_BYTES, "junctions")
    own = place == above[pair]
    junction = np.where(own, senior[pair], ranked[place])
    is_lca = np.where(lineal[pair], own, level[junction] == level[senior[pair]] - 1)
    ends = np.column_stack([first[pair], second[pair]])
    links = (ends != junction[:, None]).astype(np.int32)
    steps = np.stack([np.column_stack([junction, junction]), ends], axis=2)
    vertices = steps[np.stack([np.ones_like(links), links], axis=2) == 1].astype(np.int32)
    counts = np.column_stack([above + lineal, np.bincount(pair[is_lca], minlength=len(first))])
    return Lines(pair, is_lca, links, vertices), counts


def _places(
    network: Network, relation: str, first: Array, second: Array
) -> tuple[Array, Array, Array]:
    """The senior of each pair, whether they outrank the other, and how many outrank them."""
    level = network.ranks.levels(relation)
    senior = np.where(level[first] <= level[second], first, second)
    lineal = (level[first] != level[second]) & (level[senior] >= 0)
    return senior, lineal, np.searchsorted(level[network.ranks.ranked(relation)], level[senior])
