"""The order of the blocks in each row, with few crossing lines.

A try starts from a depth-first walk, which draws a tree with no crossing. It then sorts each row by
the mean place of its neighbours, and sifts: each block in turn goes where it crosses least.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np

from ..base.arrays import Array
from .slots import Block, Family, Slot

_ROUNDS, _SIFTS = 4, 6
_SLIGHT = 1e-4
_Edge = tuple[Slot, Slot, float]


def ordered_rows(blocks: list[Block], families: Sequence[Family], tries: int) -> list[list[Block]]:
    """The rows from the top, each from left to right."""
    edges: list[_Edge] = []
    for family in families:
        ends = list(family.children)
        if not ends and not family.start:  # A bracket hangs into the gap as if it had a child.
            ends = [Slot(family.tops[0].row - 1, width=0)]
            blocks = [*blocks, ends]
        # The lines to siblings share a bar, so crossing them all is not as many crossings.
        edges += [(top, end, len(ends) ** -0.5) for top in family.tops for end in ends]
    search, chance = _Search(blocks, edges), random.Random(0)
    for attempt in range(tries):
        search.start(_walk(blocks, edges, chance if attempt else None))
        search.improve()
        if not search.fewest:
            break
    rows = (row.arranged(*state) for row, state in zip(search.rows, search.best, strict=True))
    return [[block for block in row if block[0].width] for row in rows]


def _walk(blocks: list[Block], edges: list[_Edge], chance: random.Random | None) -> dict[int, int]:
    """When a depth-first walk meets each block, by the block's identity."""
    block_of = {slot: block for block in blocks for slot in block}
    beside: dict[Slot, list[Slot]] = {slot: [] for slot in block_of}
    for top, end, _ in edges:
        beside[top].append(end)
        beside[end].insert(0, top)
    met: dict[int, int] = {}
    stack = sorted(blocks, key=lambda block: -block[0].row)[::-1]
    if chance:
        chance.shuffle(stack)
    while stack:
        if id(block := stack.pop()) not in met:
            met[id(block)] = len(met)
            ahead = [block_of[other] for slot in block for other in beside[slot]]
            stack += chance.sample(ahead, len(ahead)) if chance else ahead[::-1]
    return met


class _Row:
    """The blocks of a row, their order, and which are turned round."""

    def __init__(self, blocks: list[Block]) -> None:
        self.blocks = blocks
        self.number = {slot: i for i, slot in enumerate(s for block in blocks for s in block)}
        self.sizes = np.array([len(block) for block in blocks], int)
        self.block = np.repeat(np.arange(len(blocks)), self.sizes)
        self.within = np.array([i for block in blocks for i in range(len(block))], int)
        self.sides: list[_Side] = []
        self.set(np.arange(len(blocks)), np.zeros(len(blocks), bool))

    def set(self, order: Array, turned: Array) -> None:
        self.order, self.turned = order, turned
        first = np.empty(len(order), int)
        first[order] = self.sizes[order].cumsum() - self.sizes[order]
        backward = self.sizes[self.block] - 1 - self.within
        self.place = first[self.block] + np.where(turned[self.block], backward, self.within)

    def arranged(self, order: Array, turned: Array) -> list[Block]:
        return [self.blocks[i][:: -1 if turned[i] else 1] for i in order]

    def sort(self, side: _Side) -> None:
        """By the mean place of the neighbours on one side. A block that has none stays."""
        pull = np.bincount(side.block, side.weight, len(self.blocks))
        total = np.bincount(side.block, side.weight * side.far_places(), len(self.blocks))
        order, tied = self.order.copy(), pull[self.order] > 0
        moving = order[tied]
        order[tied] = moving[np.argsort((total[moving] / pull[moving]).round(6), kind="stable")]
        self.set(order, self._turned([side]))

    def sift(self) -> bool:
        """Move each block to where its lines cross least. Says whether any moved or turned."""
        crossed = sum(side.crossed() for side in self.sides)
        gain = np.transpose(crossed) - crossed  # [a, b]: what it costs a to pass b rightward.
        order, moved = self.order.tolist(), False
        for block in np.flatnonzero(gain.any(axis=1)).tolist():
            costs, at = gain[block][order].cumsum(), order.index(block)
            best = int(costs.argmin())
            if min(costs[best], 0) < costs[at] - _SLIGHT:
                order.insert(0 if costs[best] > 0 else best + (best < at), order.pop(at))
                moved = True
        turned = self._turned(self.sides)
        if changed := moved or bool((turned != self.turned).any()):
            self.set(np.array(order, int), turned)
        return changed

    def _turned(self, sides: list[_Side]) -> Array:
        twist: Array = np.sum([side.twist() for side in sides], axis=0)
        return np.where(abs(twist) < _SLIGHT, self.turned, twist > 0)


class _Side:
    """The lines from a row to the one above it, or to the one below."""

    def __init__(self, row: _Row, far: _Row, edges: list[_Edge]) -> None:
        self.row, self.far = row, far
        edges = sorted(edges, key=lambda edge: row.number[edge[0]])
        self.near_end = np.array([row.number[near] for near, _, _ in edges], int)
        self.far_end = np.array([far.number[other] for _, other, _ in edges], int)
        self.weight = np.array([weight for _, _, weight in edges], float)
        self.block = row.block[self.near_end]
        by_block: dict[int, list[int]] = {}
        for edge, block in enumerate(self.block.tolist()):
            by_block.setdefault(block, []).append(edge)
        self.tied, self.firsts = np.unique(self.block, return_index=True)
        pairs = [pair for own in by_block.values() for pair in combinations(own, 2)]
        left, right = np.array(pairs, int).reshape(-1, 2).T
        apart = self.near_end[left] != self.near_end[right]
        self.left, self.right = left[apart], right[apart]

    def far_places(self) -> Array:
        return self.far.place[self.far_end]

    def crossed(self) -> Array:
        """[a, b]: the crossings between the lines of two blocks, if a stands left of b."""
        places, blocks = self.far_places(), len(self.row.blocks)
        cells = (len(self.far.place) + 1) * blocks
        lines = np.bincount((places + 1) * blocks + self.block, self.weight, cells)
        further_left = lines.reshape(-1, blocks).cumsum(axis=0)[places] * self.weight[:, None]
        crossed = np.zeros((blocks, blocks))
        crossed[self.tied] = np.add.reduceat(further_left, self.firsts)
        return crossed

    def twist(self) -> Array:
        """For each block, how many fewer of its own lines cross if it is turned round."""
        places, weights = self.far_places(), self.weight[self.left] * self.weight[self.right]
        saved = weights * np.sign(places[self.left] - places[self.right])
        return np.bincount(self.block[self.left], saved, len(self.row.blocks))

    def crossings(self) -> float:
        near, far = self.row.place[self.near_end], self.far_places()
        crossing = (near[:, None] < near) & (far[:, None] > far)
        return float(np.einsum("i,ij,j", self.weight, crossing, self.weight))


class _Search:
    def __init__(self, blocks: list[Block], edges: list[_Edge]) -> None:
        levels = range(max(b[0].row for b in blocks), min(b[0].row for b in blocks) - 1, -1)
        blocks_in: dict[int, list[Block]] = {level: [] for level in levels}
        edges_from: dict[int, list[_Edge]] = {level: [] for level in levels}
        for block in blocks:
            blocks_in[block[0].row].append(block)
        for edge in edges:
            edges_from[edge[0].row].append(edge)
        self.rows = [_Row(own) for own in blocks_in.values()]
        self.up, self.down = list[_Side](), list[_Side]()
        for (upper, lower), own in zip(pairwise(self.rows), edges_from.values(), strict=False):
            if own:
                self.down.append(_Side(upper, lower, own))
                self.up.append(_Side(lower, upper, [(b, a, weight) for a, b, weight in own]))
        for side in (*self.up, *self.down):
            side.row.sides.append(side)
        self.fewest, self.best = np.inf, list[tuple[Array, Array]]()

    def start(self, met: dict[int, int]) -> None:
        for row in self.rows:
            order = np.argsort([met[id(block)] for block in row.blocks])
            row.set(order, np.zeros(len(order), bool))

    def improve(self) -> None:
        """Sort and sift, down and up, while that helps. The best order of all tries is kept."""
        before, linked = self._count(), [row for row in self.rows if row.sides]
        for done in range(_ROUNDS):
            for side in (*self.up, *self.down[::-1], *self.up) if self.fewest else ():
                side.row.sort(side)
            for sweep in range(_SIFTS if self.fewest else 0):
                if not sum(row.sift() for row in linked[:: 1 if sweep % 2 else -1]):
                    break
            if (after := self._count()) >= before - _SLIGHT and (done or not self.fewest):
                return
            before = after

    def _count(self) -> float:
        if (count := sum(side.crossings() for side in self.up)) < self.fewest - _SLIGHT:
            self.fewest, self.best = count, [(row.order, row.turned) for row in self.rows]
        return count
