"""A maximum cut: exact where a fixed amount of work can prove it, and otherwise the best found.

The problem is NP-hard. Loops are never cut and bridges always are, repeated edges become a
weight, and bicomponents are independent. No limit is by the clock, so answers can be repeated.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..bicomponents import bicomponents
from ..runtime.jit import Array
from .annealing import annealed
from .elimination import eliminated
from .odd_cycles import is_proved
from .weighted import Weighted, coloured, merged

# Searches, and the sweeps of each. Fewer sweeps are made if they would pass the work, in edges.
_QUICK = 4, 250, 4_000_000
_THOROUGH = 60, 4000, 800_000_000


class Tally(NamedTuple):
    edges: int
    """Those that are not bridges, loops included."""
    uncut: int
    loops: int


class Division(NamedTuple):
    side: Array
    """0 or 1 for each vertex. The least vertex of each component has 0."""
    is_bridge: Array
    exact: bool


def best_division(n: int, tails: Array, heads: Array) -> Division:
    """Never worse than `quick_tally`.

    >>> found = best_division(4, np.array([0, 0, 0, 0, 1, 2]), np.array([1, 1, 2, 2, 2, 3]))
    >>> found.side.tolist(), int(found.is_bridge.sum()), found.exact
    ([0, 1, 1, 0], 1, True)
    """
    graph, edge = merged(n, tails, heads)
    block, is_bridge = _blocks(graph)
    cut, exact = np.ones(len(block), bool), True
    cut[~is_bridge] = _quick_cut(graph.only(~is_bridge))
    unsettled = np.flatnonzero(np.isin(block, block[~cut]))
    unsettled = unsettled[np.argsort(block[unsettled], kind="stable")]
    for own in np.split(unsettled, np.flatnonzero(np.diff(block[unsettled])) + 1):
        if len(own):
            cut[own], proved = _best_cut(graph.only(own), cut[own], len(own) / len(unsettled))
            exact &= proved
    return Division(coloured(graph, cut), np.append(is_bridge, False)[edge], exact)


def quick_tally(n: int, tails: Array, heads: Array) -> Tally:
    """A short search that treats every graph alike, so that their results can be compared."""
    graph, edge = merged(n, tails, heads)
    core, loops = graph.only(~_blocks(graph)[1]), int((edge < 0).sum())
    return Tally(loops + int(core.weight.sum()), loops + core.uncut(_quick_cut(core)), loops)


def _blocks(graph: Weighted) -> tuple[Array, Array]:
    block, _ = bicomponents(graph.n, graph.tails, graph.heads)
    return block, np.bincount(block, graph.weight)[block] == 1


def _quick_cut(graph: Weighted) -> Array:
    return annealed(graph, graph.cut_by(coloured(graph, np.ones(len(graph.weight), bool))), *_QUICK)


def _best_cut(block: Weighted, cut: Array, share_of_work: float) -> tuple[Array, bool]:
    if (side := eliminated(block)) is not None:
        return block.cut_by(side), True
    searches, sweeps, work = _THOROUGH
    cut = annealed(block, cut, searches, sweeps, int(work * share_of_work))
    return cut, is_proved(block, cut)
