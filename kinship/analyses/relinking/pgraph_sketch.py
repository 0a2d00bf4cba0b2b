"""A part of a p-graph: unions as dots or boxes, and children as lines that come down from them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import count, pairwise
from typing import NamedTuple

from ...drawing import svg
from ...drawing.layout import Link, lay_out

BOX_WIDTH, BOX_HEIGHT = 164, 34


class Stroke(NamedTuple):
    colour: str
    dashes: str | None = None


class Sketch:
    """Arcs, each an upper and a lower vertex, laid out in steps of so many pixels."""

    def __init__(self, arcs: Sequence[Link], across: float, down: float) -> None:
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
        slots = lay_out(steps, sorted(row.keys() - below.keys()), ordered=False).slots
        left, top = min(slot.x for slot in slots), max(row.values())
        self._at = {s.person: ((s.x - left) * across, (top - s.row) * down) for s in slots}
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
            line = svg.polyline(points, stroke.colour, 1.8)
            yield svg.element("g", line, stroke_dasharray=stroke.dashes)

    def dots(self) -> Iterator[str]:
        for x, y in map(self._at.__getitem__, self._vertices):
            yield svg.element("circle", cx=x, cy=y, r=4, fill=svg.INK)

    def boxes(self, labels: Mapping[int, Sequence[str]]) -> Iterator[str]:
        """Each vertex as a box with one or two people."""
        look = {"width": BOX_WIDTH, "height": BOX_HEIGHT, "fill": "white", "stroke": svg.GREY}
        for vertex in self._vertices:
            (x, y), people = self._at[vertex], labels[vertex]
            box = svg.element("rect", "", x=x - BOX_WIDTH / 2, y=y - BOX_HEIGHT / 2, rx=6, **look)
            top = y + 4 - 7 * (len(people) - 1)
            words = [
                svg.text(svg.clipped(label, BOX_WIDTH), x, top + 14 * i, text_anchor="middle")
                for i, label in enumerate(people)
            ]
            inner = svg.tooltip(" and ".join(people)) + box + "".join(words)
            yield svg.element("g", inner, font_size=10.5)
