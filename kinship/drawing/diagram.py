"""The one drawer of kinship diagrams: any laid-out people and links, with marks and a key."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import count, cycle
from typing import NamedTuple

from ..genealogy.columns import FEMALE, MALE
from ..genealogy.network import Network
from . import svg
from .layout import Family, Layout, Link, Slot

_RADIUS, _LEADING, _TRACK, _MARGIN, _NEAR = 12, 14, 10, 16, 7
_LABEL_WIDTH, _LABEL_LINES = 112, 4
_DASHES = ("6 6", "0.5 5", "9 5 0.5 5", "14 7")
_BOW = 48


class Look(NamedTuple):
    """How a person's symbol is drawn."""

    outline: str = svg.INK
    fill: str = "white"


@dataclass(frozen=True)
class Marks:
    """What a diagram says about its people and links. The unmarked are drawn in ink."""

    people: Mapping[int, Look] = field(default_factory=dict)
    links: Mapping[Link, str] = field(default_factory=dict)
    """A colour. Where links run together, `svg.PALE` yields, and two colours make ink."""
    tags: Mapping[int, str] = field(default_factory=dict)
    """A word beside a symbol."""
    marriages: Sequence[tuple[int, int]] = ()
    key: Sequence[tuple[Look | str, str]] = ()
    """A symbol's look or a line's colour, and what it means."""
    relations: Mapping[Link, str] = field(default_factory=dict)
    """The relation of each link that is not by birth. Each has its dashes, and is in the key."""


class _Dashed(NamedTuple):
    pattern: str


def draw_diagram(network: Network, layout: Layout, marks: Marks, title: str) -> str:
    """SVG with triangles for men, circles for women and diamonds where the sex is unknown."""
    sheet = _Sheet(network, layout, marks)
    entries = [*marks.key, *((d, f"{name} link") for name, d in sheet.dashes.items())]
    if layout.returning:
        entries.append(("white", "an arrow leads up from a senior, closing a circle"))
    key, key_width, key_height = _key(entries, max(sheet.width, 440))
    width = max(sheet.width, key_width)
    drawing = svg.element(
        "g", "".join(sheet.parts()), transform=f"translate({(width - sheet.width) / 2:.1f} 0)"
    )
    legend = svg.element("g", key, transform=f"translate(0 {sheet.height:.1f})")
    return svg.document([drawing, legend], width, sheet.height + key_height, title)


class _Sheet:
    """A layout in pixels. Each row is as tall as its labels, each gap as its bars need."""

    def __init__(self, network: Network, layout: Layout, marks: Marks) -> None:
        self.network, self.layout, self.marks = network, layout, marks
        names = sorted(set(marks.relations.values()))
        self.dashes = dict(zip(names, map(_Dashed, cycle(_DASHES)), strict=False))
        self.slot_of = {slot.person: slot for slot in layout.slots if slot.person is not None}
        self.labels = {
            slot: _remembered_label(network, person) for person, slot in self.slot_of.items()
        }
        widest = max(svg.text_width(line) for lines in self.labels.values() for line, _ in lines)
        column = max(84, widest + 14)
        left = min(slot.x for slot in layout.slots) - 0.5
        self.x = {slot: round(_MARGIN + (slot.x - left) * column) for slot in layout.slots}
        self.width = max(self.x.values()) + column / 2 + _MARGIN
        if any(self.slot_of[a].row != self.slot_of[b].row for a, b in marks.marriages):
            self.width += _MARGIN

        self.y: dict[int, float] = {}
        self.stem: dict[Family, float] = {}
        self.union_y: dict[Family, float] = {}
        self.sibling_y: dict[Family, float] = {}
        rows = range(max(slot.row for slot in layout.slots), -1, -1)
        lines, families = dict.fromkeys(rows, 0), {row: list[Family]() for row in rows}
        for slot, label in self.labels.items():
            lines[slot.row] = max(lines[slot.row], len(label))
        for family in layout.families:
            families[next(iter(family.parents)).row].append(family)
        y: float = _MARGIN
        for row in rows:
            self.y[row] = y + _RADIUS
            y = self._route(families[row], y + 2 * _RADIUS + 6 + lines[row] * _LEADING) + 14
        self.height = y

    def parts(self) -> Iterator[str]:
        strokes = [stroke for family in self.layout.families for stroke in self._strokes(family)]
        for points, links in sorted(strokes, key=lambda s: self._colour(s[1]) != svg.PALE):
            colour = self._colour(links)
            line = svg.polyline(points, colour, 1.5 if colour == svg.PALE else 2)
            yield self._in_relation(line, links[0])
        yield from map(self._returning, self.layout.returning)
        for a, b in self.marks.marriages:
            yield from self._marriage(self.slot_of[a], self.slot_of[b])
        for person, slot in self.slot_of.items():
            yield self._person(person, slot)

    def _route(self, families: list[Family], y: float) -> float:
        """Give each family of a gap its stem and its two bars. Returns where the gap ends."""
        for family in sorted(families, key=lambda family: len(family.parents)):
            tops = [self.x[slot] for slot in family.parents]
            ends = [self.x[slot] for slot in family.children]
            stem = (min(tops) + max(tops)) / 2
            stem = next((x for x in ends if abs(x - stem) < _NEAR and len(tops) > 1), stem)
            # A stem that ran into another family's line would join people who are not joined.
            others = [other for other in families if other is not family]
            taken: list[float] = [self.x[slot] for other in others for slot in other.children]
            taken += [self.stem[other] for other in others if other in self.stem]
            taken += {self.x[slot] for other in others for slot in other.parents} - set(tops)
            tries = (stem + side * 3 * _NEAR * far for far in count() for side in (1, -1))
            self.stem[family] = next(s for s in tries if all(abs(s - x) >= _NEAR for x in taken))
        for bars, upper in ((self.union_y, True), (self.sibling_y, False)):
            spans: list[tuple[float, float, Family]] = []
            for family in families:
                slots = family.parents if upper else family.children
                xs = [self.stem[family], *(self.x[slot] for slot in slots)]
                spans.append((min(xs), max(xs), family))
            tracks: list[list[tuple[float, float]]] = [[]]
            for lo, hi, family in sorted(spans, key=lambda span: span[1] - span[0]):
                clash = [any(lo - _NEAR < b and a < hi + _NEAR for a, b in t) for t in tracks]
                track = [*clash, False].index(False) if lo < hi else 0
                if track == len(tracks):
                    tracks.append([])
                tracks[track] += [(lo, hi)] * (lo < hi)
                bars[family] = y + (track + 1) * _TRACK
            y += len(tracks) * _TRACK + 4 if families else 0
        return y

    def _strokes(
        self, family: Family
    ) -> Iterator[tuple[list[tuple[float, float]], tuple[Link, ...]]]:
        stem, union_y, sibling_y = self.stem[family], self.union_y[family], self.sibling_y[family]
        for slot, links in family.parents.items():
            x, y = self.x[slot], self.y[slot.row]
            if slot in self.labels:
                y += _RADIUS + 8 + len(self.labels[slot]) * _LEADING
            yield [(x, y), (x, union_y), (stem, union_y)], links
        for slot, links in family.children.items():
            x = self.x[slot]
            yield [(stem, sibling_y), (x, sibling_y), (x, self.y[slot.row])], links
        every_link = tuple(link for links in family.children.values() for link in links)
        yield [(stem, union_y), (stem, sibling_y)], every_link

    def _colour(self, links: tuple[Link, ...]) -> str:
        colours = {self.marks.links.get(link, svg.INK) for link in links} - {svg.PALE}
        return svg.INK if len(colours) > 1 else next(iter(colours), svg.PALE)

    def _in_relation(self, line: str, link: Link) -> str:
        if (name := self.marks.relations.get(link)) is None:
            return line
        return svg.element("g", svg.tooltip(name) + line, stroke_dasharray=self.dashes[name][0])

    def _returning(self, link: Link) -> str:
        """A curved arrow, which no straight line can be mistaken to join, bowed to the left."""
        senior, junior = (self.slot_of[person] for person in link)
        xa, xb = self.x[senior] - _RADIUS, self.x[junior] - _RADIUS - 3
        ya, yb = self.y[senior.row] + 5, self.y[junior.row] + 5  # Below a tag.
        bow, colour = min(xa, xb) - _BOW, self._colour((link,))
        curve = f"M{xa:g},{ya:g} C{bow:g},{(ya + yb) / 2:g} {bow:g},{yb:g} {xb:g},{yb:g}"
        line = svg.element("path", d=curve, fill="none", stroke=colour, stroke_width=2)
        head = svg.polyline([(xb - 6, yb - 4), (xb, yb), (xb - 6, yb + 4)], colour)
        return self._in_relation(line, link) + head

    def _marriage(self, a: Slot, b: Slot) -> Iterator[str]:
        """A double line: straight within a row, and around the right edge between two rows."""
        a, b = sorted((a, b), key=self.x.__getitem__)
        (xa, ya), (xb, yb) = ((self.x[slot], self.y[slot.row]) for slot in (a, b))
        points: list[tuple[float, float]] = [(xa + 2 * _RADIUS, ya), (xb - 2 * _RADIUS, yb)]
        if ya != yb:
            edge = self.width - _MARGIN
            points = [(xa + _RADIUS, ya), (edge, ya), (edge, yb), (xb + _RADIUS, yb)]
        pair = svg.polyline(points, svg.INK, 7) + svg.polyline(points, "white", 4)
        yield svg.element("g", svg.tooltip("Couple") + pair, stroke_linecap="butt")

    def _person(self, person: int, slot: Slot) -> str:
        """A report draws the same people again and again, so each is made once and then moved."""
        how = person, self.marks.people.get(person, Look()), self.marks.tags.get(person, "")
        markup = self.network.remember(("drawn", how), partial(_figure, self.network, *how))
        place = f"translate({self.x[slot]:g} {self.y[slot.row]:g})"
        return svg.element(
            "g", markup, transform=place, data_person=self.network.people.ids[person]
        )


def _figure(network: Network, person: int, look: Look, tag: str) -> str:
    """A symbol at the origin, with its tooltip, tag and label."""
    parts = [svg.tooltip(network.label(person))]
    parts.append(_symbol(network.people.sex[person], 0, 0, _RADIUS, look))
    if tag:
        bold = {"font_size": 10, "font_weight": "bold", "text_anchor": "end"}
        parts.append(svg.text(tag, -_RADIUS - 2, -3, **bold))
    for i, (line, is_id) in enumerate(_remembered_label(network, person), 1):
        colour = svg.GREY if is_id or look.outline == svg.PALE else svg.INK
        style = {"text_anchor": "middle", "fill": colour, "font_size": 10 if is_id else None}
        parts.append(svg.text(line, 0, _RADIUS + 2 + i * _LEADING, **style))
    return "".join(parts)


def _remembered_label(network: Network, person: int) -> list[tuple[str, bool]]:
    return network.remember(("drawn label", person), partial(_label, network, person))


def _symbol(sex: int, x: float, y: float, r: float, look: Look) -> str:
    paint = {"fill": look.fill, "stroke": look.outline, "stroke_width": 2}
    if sex == FEMALE:
        return svg.element("circle", "", cx=x, cy=y, r=r, **paint)
    corners = (
        [(0, -1), (1.1, 0.9), (-1.1, 0.9)] if sex == MALE else [(0, -1), (1, 0), (0, 1), (-1, 0)]
    )
    points = " ".join(f"{x + dx * r:.1f},{y + dy * r:.1f}" for dx, dy in corners)
    return svg.element("polygon", "", points=points, **paint)


def _label(network: Network, person: int) -> list[tuple[str, bool]]:
    """The lines under a symbol, each with whether it is the id that follows a name."""
    name, identifier = network.people.names[person], network.people.ids[person]
    lines = [(line, False) for line in _wrapped(name or identifier)]
    if name and name != identifier:
        lines += [(line, True) for line in _wrapped(identifier)]
    return lines


def _wrapped(words: str) -> list[str]:
    """Break at spaces where possible. What does not fit ends in …, and is whole in the tooltip."""
    lines: list[str] = []
    rest = " ".join(words.split())
    while svg.text_width(rest[:80]) > _LABEL_WIDTH:
        fits = next(n for n in range(1, 81) if svg.text_width(rest[: n + 1]) > _LABEL_WIDTH)
        if len(lines) == _LABEL_LINES - 1:
            return [*lines, rest[: fits - 1] + "…"]
        cut = space if (space := rest.rfind(" ", 0, fits + 1)) > 0 else fits
        lines.append(rest[:cut])
        rest = rest[cut:].lstrip()
    return [*lines, rest]


def _key(
    entries: Sequence[tuple[Look | _Dashed | str, str]], room: float
) -> tuple[str, float, float]:
    """The key's markup, width and height, in as many lines as `room` requires."""
    parts = []
    x = y = width = 0.0
    for sample, meaning in entries:
        size = 24 + svg.text_width(meaning) * 11 / svg.FONT_SIZE
        if x and x + size > room - 2 * _MARGIN:
            x, y = 0, y + 20
        left, middle = _MARGIN + x, y + 8
        if isinstance(sample, Look):
            parts.append(_symbol(FEMALE, left + 9, middle, 6, sample))
        elif isinstance(sample, _Dashed):
            line = svg.polyline([(left, middle), (left + 20, middle)], svg.INK)
            parts.append(svg.element("g", line, stroke_dasharray=sample.pattern))
        else:
            parts.append(svg.polyline([(left, middle), (left + 18, middle)], sample, 2.5))
        parts.append(svg.text(meaning, left + 24, middle + 4, font_size=11, fill=svg.GREY))
        width = max(width, left + size + _MARGIN)
        x += size + 14
    return "".join(parts), width, y + 28 if entries else 0
