"""How far along its row each block stands: parents over the middle of their children."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, combinations

from .slots import Block, Family, Slot

_EVEN_SWEEPS, _SHARP_SWEEPS = 10, 6
_BETWEEN_BLOCKS, _SETTLED, _SLIGHT = 8, 0.2, 4
_LONG_LINE = 3
_Tie = tuple[list[Slot], list[Slot], float]
"""Slots whose middle should be over or under that of some others, and how much that matters."""


def space_out(rows: list[list[Block]], families: Sequence[Family]) -> None:
    """Set every `x`. The first sweeps lessen the squares of the offsets, which spreads the rows
    evenly; the last lessen the offsets themselves, which makes most lines quite straight."""
    row_of = {slot: i for i, row in enumerate(rows) for block in row for slot in block}
    ties: list[list[_Tie]] = [[] for _ in rows]
    for family in families:
        tops, ends = family.tops, list(family.children)
        if ends:
            passing = all(slot.person is None for slot in (*family.parents, *ends))
            weight = _LONG_LINE if passing else 1
            ties[row_of[tops[0]]].append((tops, ends, weight))
            ties[row_of[ends[0]]].append((ends, tops, weight))
        if len(tops) > 1:
            ties[row_of[tops[0]]] += [(tops[:1], tops[1:], 0.3), (tops[1:], tops[:1], 0.3)]
    packed = [_Row(row, own) for row, own in zip(rows, ties, strict=True) if row]
    for sweeps, sharp in (_EVEN_SWEEPS, False), (_SHARP_SWEEPS, True):
        for _ in range(sweeps):
            for row in () if sharp else packed:
                row.turn()
            if max(row.settle(sharp) for row in (*packed[1:], *packed[::-1])) < _SETTLED:
                break


class _Row:
    def __init__(self, blocks: list[Block], ties: list[_Tie]) -> None:
        self.blocks, self.ties = blocks, ties
        self.number = {slot: i for i, block in enumerate(blocks) for slot in block}
        widths = [sum(slot.width for slot in block) + _BETWEEN_BLOCKS for block in blocks]
        for block, left in zip(blocks, accumulate(widths, initial=-sum(widths) / 2), strict=False):
            for slot in block:
                slot.x, left = left + slot.width / 2, left + slot.width
        ends: list[list[tuple[Slot, Slot]]] = [[] for _ in blocks]
        for own, others, _ in ties:
            for slot in own:
                ends[self.number[slot]] += [(slot, other) for other in others]
        # Only a line's end can be on the wrong side at no cost in crossings.
        self.turnable = [
            (block, own)
            for block, own in zip(blocks, ends, strict=True)
            if len(block) > 1 and None in (block[0].person, block[-1].person)
        ]
        self.shifts = [0.0] * len(blocks)
        """From where each block stands when all are packed tight, so they may never decrease."""

    def turn(self) -> None:
        """Turn round each block whose lines that shortens, unless more of them would cross."""
        for block, ends in self.turnable:
            twice = block[0].x - block[0].width / 2 + block[-1].x + block[-1].width / 2
            saved = sum(abs(a.x - b.x) - abs(twice - a.x - b.x) for a, b in ends)
            pairs = ((one, two) for one, two in combinations(ends, 2) if one[1].row == two[1].row)
            if saved > _SLIGHT and sum(_sign(a, c) * _sign(b, d) for (a, b), (c, d) in pairs) <= 0:
                for slot in block:
                    slot.x = twice - slot.x
                block.reverse()

    def settle(self, sharp: bool) -> float:
        """Move as near the ties as order and widths allow, by pooling adjacent violators."""
        pulls, weights = [0.0] * len(self.blocks), [1e-6] * len(self.blocks)
        for own, others, weight in self.ties:
            offset = _middle(others) - _middle(own)
            weight /= len(own) * (abs(offset) + 1 if sharp else 1)
            for slot in own:
                pulls[self.number[slot]] += weight * offset
                weights[self.number[slot]] += weight
        pools: list[tuple[float, float, int]] = []
        for old, pull, weight in zip(self.shifts, pulls, weights, strict=True):
            shift, size = old + pull / weight, 1
            while pools and pools[-1][0] > shift:
                other, heavy, more = pools.pop()
                shift = (shift * weight + other * heavy) / (weight + heavy)
                weight, size = weight + heavy, size + more
            pools.append((shift, weight, size))
        before, self.shifts = self.shifts, [shift for shift, _, size in pools for _ in range(size)]
        moves = [new - old for old, new in zip(before, self.shifts, strict=True)]
        for block, move in zip(self.blocks, moves, strict=True):
            for slot in block:
                slot.x += move
        return max(map(abs, moves))


def _sign(a: Slot, b: Slot) -> int:
    return (a.x > b.x) - (a.x < b.x)


def _middle(slots: list[Slot]) -> float:
    if len(slots) == 1:
        return slots[0].x
    places = [slot.x for slot in slots]
    return (min(places) + max(places)) / 2
