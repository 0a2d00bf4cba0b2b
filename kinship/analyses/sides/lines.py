"""One kind of line, divided into two sides."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core_algos.max_cut.division import Tally, best_division
from core_algos.rings.graph import MatedGraph, components

from ...base.arrays import Array
from ..common.mated import Mated

NOUNS = {"agnatic": "patriline", "uterine": "matriline"}
SIDES = ("A", "B")


@dataclass(frozen=True, eq=False)
class Sides:
    """A line goes by its founder's vertex, and the arrays of lines have a place for each vertex."""

    line: str
    mated: Mated
    founder: Array
    """Each vertex's line."""
    ends: Array
    """Two rows: the lines of each couple."""
    counted: Array
    """The couples that are not bridges."""
    side: Array
    """0 or 1, and -1 for a line in which nobody married."""
    part: Array
    """Lines that marriages connect, numbered from 1 by their couples; 0 where there is no side."""
    exact: bool

    @property
    def noun(self) -> str:
        return NOUNS[self.line]

    @property
    def unsided(self) -> Array:
        return self.side[self.ends[0]] == self.side[self.ends[1]]

    @property
    def loops(self) -> Array:
        return self.ends[0] == self.ends[1]

    @property
    def tally(self) -> Tally:
        return Tally(int(self.counted.sum()), int(self.unsided.sum()), int(self.loops.sum()))

    @property
    def either_side(self) -> Array:
        """The lines that could change sides alone, and leave as many marriages unsided."""
        against = self.couples_by_line(self.unsided & ~self.loops)
        return (self.side >= 0) & (against == self.couples_by_line(~self.unsided))

    def couples_by_line(self, chosen: Array) -> Array:
        """How many of the chosen couples have a spouse of each line."""
        ends = np.append(self.ends[0, chosen], self.ends[1, chosen & ~self.loops])
        return np.bincount(ends, minlength=len(self.side))


def founders(graph: MatedGraph) -> Array:
    """Each vertex's line, by the links that are followed. Two fathers count as none."""
    followed = graph.followed
    sure = (followed >= 0).sum(axis=1) == 1
    founder = np.where(sure, followed.max(axis=1), np.arange(len(followed)))
    while (founder != (higher := founder[founder])).any():
        founder = higher
    return founder


def divided(mated: Mated, line: str) -> Sides:
    """In each part, side A is that of the line with the most married people."""
    graph = mated.graph
    founder = founders(graph)
    n, ends = len(founder), founder[np.stack([graph.first, graph.second])]
    found = best_division(n, ends[0], ends[1])
    leader = components(n, ends[0].astype(np.int32), ends[1].astype(np.int32))
    married = np.bincount(founder[np.unique(np.append(graph.first, graph.second))], minlength=n)
    order = np.argsort(-married, kind="stable")
    leaders, first = np.unique(leader[order], return_index=True)
    turned = np.zeros(n, np.int8)
    turned[leaders] = found.side[order[first]]
    by_size = np.argsort(-np.bincount(leader[ends[0]], minlength=n), kind="stable")
    side = np.where(married > 0, found.side ^ turned[leader], -1)
    part = np.where(married > 0, np.argsort(by_size)[leader] + 1, 0)
    return Sides(line, mated, founder, ends, ~found.is_bridge, side, part, found.exact)
