"""The lines of a layout, in pixels. No two run along each other, so where they meet they cross."""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, count, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from .generations import Link
from .slots import PORTS, Family, Layout, Slot

RADIUS = 11
_APART, _SNAP, _TRACK, _BRACKET_TRACK, _DROP = 8, 9, 11, 16, 16
Point: TypeAlias = tuple[float, float]


class Wire(NamedTuple):
    points: list[Point]
    links: tuple[Link, ...]
    """The parent links that run along it."""


@dataclass(eq=False)
class _Bar:
    """A level line in a gap, with the places at which lines reach it from above and leave below."""

    above: list[float]
    below: list[float]
    y: float = 0
    left: float = field(init=False)
    right: float = field(init=False)

    def __post_init__(self) -> None:
        self.above, self.below = sorted(self.above), sorted(self.below)
        self.left, self.right = min(self.above + self.below), max(self.above + self.below)

    def crossings_over(self, other: _Bar) -> int:
        """How many there are between the two, if this one is the higher."""
        return self._spanned(other.above) + other._spanned(self.below)

    def _spanned(self, places: list[float]) -> int:
        return bisect_right(places, self.right) - bisect_left(places, self.left)


@dataclass
class _Uprights:
    """The places in a gap at which lines go down to the lower row, and come from the upper."""

    lower: list[float]
    upper: list[float] = field(default_factory=list)

    def take(self, wanted: float, own: list[float] | None) -> float:
        """The nearest place clear of other lines; or, if near, just over one of its `own` below.

        With None it is the end of a bracket, which stops above all the lower lines.
        """
        straight = [x for x in own or () if abs(x - wanted) <= _SNAP and _near(self.lower, x) == 1]
        beside = (wanted + side * far for far in count() for side in (1, -1))
        clear = (x for x in beside if own is None or not _near(self.lower, x))
        place = next(x for x in chain(straight, clear) if not _near(self.upper, x))
        insort(self.upper, place)
        return place


def _near(places: list[float], x: float) -> int:
    return bisect_left(places, x + _APART) - bisect_right(places, x - _APART)


class Wiring:
    """`descents` lead to children. `unions` has for each couple a wire from either spouse to the
    point where the two meet. `under` is the height of what is written under each person."""

    def __init__(self, layout: Layout, under: Mapping[int, float]) -> None:
        self._under = under
        left = min(slot.x - slot.width / 2 for slot in layout.slots)
        self.x: dict[Slot, float] = {slot: round(slot.x - left) for slot in layout.slots}
        self.y: dict[int, float] = {}
        self._leaving: dict[tuple[Family, Slot], float] = {}
        self._arriving: dict[tuple[Family, Slot], float] = {}
        self._stem: dict[Family, float] = {}
        self._brackets: dict[Family, _Bar] = {}
        self._bars: dict[Family, _Bar] = {}
        gaps: list[list[Family]] = [[] for _ in range(1 + max(s.row for s in layout.slots))]
        for family in layout.families:
            gaps[family.tops[0].row].append(family)
        for families in gaps:
            self._place_uprights(families)
        heights = [0.0] * len(gaps)
        for slot in layout.slots:
            if slot.person is not None:
                heights[slot.row] = max(heights[slot.row], under[slot.person])
        y = 0.0
        for row in reversed(range(len(gaps))):
            self.y[row] = y + RADIUS
            y += 2 * RADIUS + heights[row] + 2
            for bars, pitch in (self._brackets, _BRACKET_TRACK), (self._bars, _TRACK):
                y = _stack([bars[family] for family in gaps[row] if family in bars], y, pitch)
            y += _DROP if row else 0
        self.width = max(x + slot.width / 2 for slot, x in self.x.items())
        self.height = y

        self.descents: list[Wire] = []
        self.unions: dict[Link, list[Wire]] = {}
        self._led: dict[Slot, list[Point]] = {}
        for family in (family for families in gaps[::-1] for family in families):
            self._wire(family)

    def _place_uprights(self, families: list[Family]) -> None:
        """Say where lines enter and leave a gap, each at a distance from those that it passes."""
        into: dict[Slot, list[Family]] = {}
        out_of: dict[Slot, list[Family]] = {}
        for family in families:
            for slot in family.children:
                into.setdefault(slot, []).append(family)
            for slot in family.tops:
                out_of.setdefault(slot, []).append(family)
        for slot, (first, *others) in into.items():
            sides = {-1: count(1), 1: count(1)}
            self._arriving[first, slot] = self.x[slot]
            for family in others:
                side = 1 if self.x[family.tops[0]] > self.x[first.tops[0]] else -1
                self._arriving[family, slot] = self.x[slot] + side * next(sides[side]) * PORTS
        ends = {f: [self._arriving[f, slot] for slot in f.children] for f in families}
        uprights = _Uprights(sorted(x for own in ends.values() for x in own))
        for slot, own in sorted(out_of.items(), key=lambda item: item[0].person is not None):
            own.sort(key=lambda family: self._heading(family, slot))
            for i, family in enumerate(own):
                wanted = self.x[slot] + round((i - (len(own) - 1) / 2) * PORTS)
                x = uprights.take(wanted, ends[family] if len(family.tops) == 1 else None)
                self._leaving[family, slot] = self._stem[family] = x
                if slot.person is None:
                    self.x[slot] = x
        for family in families:
            tops = sorted(self._leaving[family, slot] for slot in family.tops)
            if len(tops) > 1 and ends[family]:
                middle = (min(ends[family]) + max(ends[family])) // 2
                inset = min(PORTS, (tops[1] - tops[0]) // 2)
                wanted = min(max(middle, tops[0] + inset), tops[1] - inset)
                self._stem[family] = uprights.take(wanted, ends[family])
            if len(tops) > 1:
                self._brackets[family] = _Bar(tops, [self._stem[family]] if ends[family] else [])
            if ends[family]:
                self._bars[family] = _Bar([self._stem[family]], ends[family])

    def _heading(self, family: Family, slot: Slot) -> tuple[int, float]:
        """The order of the lines that leave one person. Brackets are outermost, and nest."""
        for other in (top for top in family.tops if top is not slot):
            return (1 if self.x[other] > self.x[slot] else -1), -self.x[other]
        return 0, min(map(self.x.__getitem__, family.children), default=0)

    def _wire(self, family: Family) -> None:
        stem, row = self._stem[family], family.tops[0].row
        if len(family.parents) > 1:
            y = self._brackets[family].y if family in self._brackets else self.y[row]
            if not family.children and not family.start:
                stem = self._leaving[family, family.tops[-1]]
            assert family.couple
            self.unions[family.couple] = [
                Wire([*self._leave(family, slot, y), (stem, y)], links)
                for slot, links in family.parents.items()
            ]
            trunk = [(stem, y)]
        else:
            [slot] = family.parents
            trunk = self._leave(family, slot, self._bars[family].y)[: None if family.start else -1]
            trunk += [(stem, self.y[row])] if family.start else []
        if not family.children:
            return
        y = self._bars[family].y
        trunk.append((stem, y))
        if family.couple and len(family.parents) == 1:
            [lower] = family.children
            self._led[lower] = [*trunk, (self.x[lower], y)]
            return
        self.descents.append(Wire(trunk, sum(family.children.values(), ())))
        self.descents += self._branches(family, stem, y)

    def _leave(self, family: Family, slot: Slot, y: float) -> list[Point]:
        """The way from a parent, or from the spouse whom a point stands for, down to `y`."""
        x, level = self.x[slot], self.y[slot.row]
        if slot.person is None:
            return [*self._led.get(slot, [(x, level)]), (x, y)]
        if family.start:
            return [(x + (RADIUS + 5) * (1 if self.x[family.start] > x else -1), level)]
        port = self._leaving[family, slot]
        if under := self._under[slot.person]:
            top = level + RADIUS + under
            fan = [(x + (port - x) / 3, top)] if abs(port - x) > 1.5 * PORTS else []
            return [*fan, (port, top + 8 * len(fan)), (port, y)]
        return [(x, level), (port, level + RADIUS + 4), (port, y)]

    def _branches(self, family: Family, stem: float, y: float) -> Iterator[Wire]:
        """The bar in pieces, from each end inward, and a line from it to each child."""
        ends = sorted((self._arriving[family, s], i, s) for i, s in enumerate(family.children))
        for x, _, slot in ends:
            level = self.y[slot.row]
            bend = [] if x == self.x[slot] else [(x, level - RADIUS - 5)]
            yield Wire([(x, y), *bend, (self.x[slot], level)], family.children[slot])
        for side in ([e for e in ends if e[0] < stem], [e for e in ends[::-1] if e[0] > stem]):
            links: tuple[Link, ...] = ()
            stops = pairwise([*(x for x, _, _ in side), stem])
            for (_, _, slot), (outer, inner) in zip(side, stops, strict=True):
                links += family.children[slot]
                yield Wire([(inner, y), (outer, y)], links)


def _stack(bars: list[_Bar], top: float, pitch: float) -> float:
    """Give the bars of a gap their heights, so that few lines cross. Returns the lowest."""
    beside: dict[_Bar, list[tuple[_Bar, int]]] = {bar: [] for bar in bars}
    level = sorted((bar for bar in bars if bar.left < bar.right), key=lambda bar: bar.left)
    lefts = [bar.left for bar in level]
    for i, bar in enumerate(level):
        for other in level[i + 1 : bisect_left(lefts, bar.right + _APART)]:
            saved = other.crossings_over(bar) - bar.crossings_over(other)
            beside[bar].append((other, saved))
            beside[other].append((bar, -saved))
    # Next comes the bar whose going above all that remain costs the fewest crossings.
    regret = {bar: sum(-saved for _, saved in beside[bar] if saved < 0) for bar in level}
    track: dict[_Bar, int] = {}
    while regret:
        del regret[bar := min(regret, key=regret.__getitem__)]
        placed = [(track[other], saved) for other, saved in beside[bar] if other in track]
        used, highest = {t for t, _ in placed}, max((t for t, s in placed if s < 0), default=0)
        track[bar] = next(t for t in count(highest + 1) if t not in used)
        for other, saved in beside[bar]:
            if other in regret and saved > 0:
                regret[other] -= saved
    for bar in bars:
        bar.y = top + pitch * track.get(bar, 0.5)  # A straight line has no bend on any track.
    return top + pitch * max(track.values(), default=bool(bars))


class Crossings:
    """Finds where the level parts of some wires cross their upright parts."""

    def __init__(self, wires: list[Wire]) -> None:
        parts = (part for wire in wires for part in pairwise(wire.points))
        uprights = sorted((x, *sorted((a, b))) for (x, a), (to, b) in parts if x == to and a != b)
        self._x = [x for x, _, _ in uprights]
        self._places, self._tops, self._ends = np.array(uprights, float).reshape(-1, 3).T

    def along(self, start: Point, end: Point) -> list[float]:
        """The places of those between two points, in that direction."""
        (a, y), (b, other) = start, end
        own = slice(bisect_right(self._x, min(a, b)), bisect_left(self._x, max(a, b)))
        if y != other or own.start >= own.stop:
            return []
        found = self._places[own][(self._tops[own] < y) & (y < self._ends[own])]
        return list(found.tolist()[:: 1 if a < b else -1])
