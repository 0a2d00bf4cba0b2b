"""Would reshuffled spouses fall into two sides as well?

The real marriages get the same short search as each shuffle. Their better, reported division
takes no part: it would seem more sided only for having been sought longer.
"""

from __future__ import annotations

import numpy as np

from core_algos.max_cut.division import Tally, quick_tally
from core_algos.rings.graph import MatedGraph

from ...base.arrays import Array
from ...base.cluster import map_pieces
from ...base.progress import step
from ...options.sides import SidesOptions
from ..common.reshuffling import Reshuffling
from .lines import founders

_COUPLES_A_PIECE = 20_000


def against_chance(reshuffling: Reshuffling, options: SidesOptions, noun: str) -> dict[str, float]:
    """The columns of one row of the table `sidedness`."""
    runs, size = options.simulations, 1 + _COUPLES_A_PIECE // (len(reshuffling.graph.first) + 1)
    pieces = [range(start, min(start + size, runs)) for start in range(0, runs, size)]
    advance = step(f"Reshuffling the {noun}s' marriages", runs)
    tallies = [_tally(reshuffling.graph)]
    for own in map_pieces(_shuffled_tallies, reshuffling, pieces, options.scheduler):
        tallies += own
        advance(len(own))
    edges, uncut, loops = np.array(tallies).T
    whole, between = _sidedness(uncut, edges), _sidedness(uncut - loops, edges - loops)
    ranked, tail = np.sort(whole[1:]), max((runs + 1) // 40 - 1, 0)
    columns = {
        "compared": whole[0],
        "expected": ranked.mean(),
        "low": ranked[tail],
        "high": ranked[-1 - tail],
        "p_value": _p_value(whole),
        "between_lines": between[0] if edges[0] > loops[0] else np.nan,
        "expected_between": between[1:].mean(),
        "p_between": _p_value(between) if edges[0] > loops[0] else np.nan,
    }
    return columns if edges[0] else dict.fromkeys(columns, np.nan)


def _shuffled_tallies(reshuffling: Reshuffling, numbers: range) -> list[Tally]:
    return [_tally(reshuffling.shuffled(number)) for number in numbers]


def _tally(graph: MatedGraph) -> Tally:
    founder = founders(graph)
    return quick_tally(len(founder), founder[graph.first], founder[graph.second])


def _sidedness(uncut: Array, edges: Array) -> Array:
    """A shuffle that leaves only bridges breaks no pattern, and counts as wholly sided."""
    return 1 - uncut / np.maximum(edges, 1)


def _p_value(values: Array) -> float:
    """Equal tails, as in the census. The first value is the observed one."""
    return min(1.0, 2 * min((values >= values[0]).mean(), (values <= values[0]).mean()))
