"""A part of a p-graph: unions as dots or boxes, and children as lines that come down from them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import count, pairwise
from typing import NamedTuple

from ...drawing import svg
from ...drawing.layout import Link, lay_out

BOX_HEIGHT = 34
BOX = {"fill": "white", "stroke": svg.GREY}
_TRIES = 5


class Stroke(NamedTuple):
    colour: str
    dashes: str | None = None

    def drawn(self, points: Sequence[tuple[float, float]]) -> str:
        return svg.element(
            "g", svg.polyline(points, self.colour, 1.8), stroke_dasharray=self.dashes
        )


class Sketch:
    """Arcs, each an upper and a lower vertex, laid out in steps of so many pixels."""

    def __init__(
        self, arcs: Sequence[Link], across: float, down: float, widest: float = math.inf
    ) -> None:
        below: dict[int, list[int]] = {}
        for upper, lower in arcs:
            below.setdefault(upper, []).append(lower)
        row: dict[int, int] = {}
        for vertex in TopologicalSorter(below).static_order():
            row[vertex] = max((row[lower] + 1 for lower in below.get(vertex, ())), default=0)
        # Each long arc gets bends of its own, or the layout would run a couple's two arcs as one.
        bends = count(-1, -1)
        self._ways = [[a, *(next(bends) for _ in range(row[b] + 1, row[a])), b] for a, b in arcs]
        steps = [link for way in self._ways for link in pairwise(way)]
        lowest, own_lines = sorted(row.keys() - below.keys()), dict.fromkeys(steps, "")
        widths = {v: across if v >= 0 else across / 4 for way in self._ways for v in way}
        slots = lay_out(steps, lowest, relations=own_lines, widths=widths, tries=_TRIES).slots
        left, top = min(slot.x for slot in slots), max(slot.row for slot in slots)
        scale = min(1, widest / (max(slot.x for slot in slots) - left + 1))
        self._at = {s.person: ((s.x - left) * scale, (top - s.row) * down) for s in slots}
        self._vertices = sorted(row)
        self.width, self.height = max(x for x, _ in self._at.values()), top * down

    def lines(self, strokes: Sequence[Stroke], row_height: float = 0) -> Iterator[str]:
        """A line slants only between rows, so that it never passes behind a box."""
        for i, (way, stroke) in enumerate(zip(self._ways, strokes, strict=True)):
            places = [self._at[vertex] for vertex in way]
            points = [(x, y + side * row_height / 2) for x, y in places for side in (-1, 1)][1:-1]
            if self._ways.count(way) > 1:  # A brother and a sister: bow the two apart.
                (x0, y0), (x1, y1) = points
                side = -1 if self._ways.index(way) == i else 1
                points.insert(1, ((x0 + x1) / 2 + 10 * side, (y0 + y1) / 2))
            yield stroke.drawn(points)

    def dots(self) -> Iterator[str]:
        for x, y in map(self._at.__getitem__, self._vertices):
            yield svg.element("circle", cx=x, cy=y, r=4, fill=svg.INK)

    def boxes(self, people: Mapping[int, Sequence[tuple[str, str]]], width: float) -> Iterator[str]:
        """Each vertex as a box with one or two people, each an id and a label."""
        shape = {"width": width, "height": BOX_HEIGHT, "rx": 6, **BOX}
        for vertex in self._vertices:
            (x, y), own = self._at[vertex], people[vertex]
            parts = [svg.tooltip(" and ".join(label for _, label in own))]
            parts.append(svg.element("rect", "", x=x - width / 2, y=y - BOX_HEIGHT / 2, **shape))
            for i, (person, label) in enumerate(own):
                words, level = svg.clipped(label, width), y + 11 - 7 * len(own) + 14 * i
                parts.append(svg.text(words, x, level, data_person=person))
            yield svg.element("g", "".join(parts), font_size=10.5, text_anchor="middle")
