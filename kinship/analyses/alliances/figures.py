"""The figures of `alliances`: the matrix as a heat map, and the flow of wives as arrows."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

import numpy as np

from ...base.arrays import Array
from ...drawing import svg
from ...drawing.symbols import key
from ...genealogy.groups import Groups
from ...reports.figures import Figure, Gallery, current_style
from .exchange import Exchange

_LABEL_WIDTH, _MARGIN = 170, 14
_CELL_HEIGHT = 34
# Residuals below each bound get the colour at its place; those above the last, the last colour.
_BOUNDS = (-4, -2, -1, 1, 2, 4)
_COLOURS = ("#E58A4A", "#F2BD96", "#FBE6D6", "#F7F8FA", "#D9EAF4", "#9CC8E1", "#56A3CF")
_GREYS = ("#FFFFFF", "#F2F2F2", "#E3E3E3", "#D1D1D1", "#BABABA", "#A0A0A0", "#858585")
_GROUPS_IN_FLOW, _DOT, _BOW = 10, 9, 0.12


def matrix_gallery(groups: Groups, exchange: Exchange, most: int) -> Gallery:
    """The heat map of the first `most` groups."""
    title, n = "Wife-givers and wife-takers", min(len(groups), most)
    if not n:
        return Gallery(title, (), "No marriage is counted, so there is no matrix.")
    labels = [groups.label(group) for group in range(n)]
    short = [svg.clipped(label, _LABEL_WIDTH) for label in labels]
    givers, takers = np.indices((n, n)).reshape(2, -1)
    observed, expected = exchange.observed(givers, takers), exchange.expected(givers, takers)
    colours = np.digitize(np.nan_to_num(exchange.residual(givers, takers)), _BOUNDS)
    shades = _GREYS if current_style().mono else _COLOURS
    widest = max(map(svg.text_width, short))
    level = n * (widest + 12) <= 640  # Otherwise the takers' labels slant.
    cell = max(40, svg.text_width(f"{max(observed.max(), expected.max()):,.0f}") + 14)
    cell, high = (max(cell, widest + 12, 72), _CELL_HEIGHT + 10) if level else (cell, _CELL_HEIGHT)
    left, top = _MARGIN + max(widest, 76) + 8, 44 + (12 if level else 0.72 * widest)

    heading = {"font_weight": "bold", "fill": svg.GREY}
    parts = [
        svg.text("Wife-takers", left + n * cell / 2, 24, text_anchor="middle", **heading),
        svg.text("Wife-givers", left - 8, top - 8, text_anchor="end", **heading),
    ]
    for i, label in enumerate(short):
        x, y = left + (i + 0.5) * cell, top - 8
        slant = (
            {"text_anchor": "middle"} if level else {"transform": f"rotate(-45 {x:.1f} {y:.1f})"}
        )
        parts.append(svg.text(label, x, y, **slant))
        parts.append(svg.text(label, left - 8, top + (i + 0.5) * high + 4, text_anchor="end"))
    for i, j, count, mean, colour in zip(givers, takers, observed, expected, colours, strict=True):
        x, y = left + j * cell, top + i * high
        paint = {"fill": shades[colour], "stroke": svg.INK if i == j else "#E4E7EB"}
        middle, small = (x + cell / 2, y + high / 2), f"{mean:,.{int(mean < 100)}f}"
        inner = [
            svg.tooltip(f"{labels[i]} to {labels[j]}: {count:,}, with {mean:,.2f} expected"),
            svg.element("rect", "", x=x + 1, y=y + 1, width=cell - 2, height=high - 2, **paint),
            svg.text(f"{count:,}", *middle, font_weight="bold" if count else None),
            svg.text(small, *middle, dy=11, font_size=9),
        ]
        pick = svg.pick(groups.ids[i], groups.ids[j])
        parts.append(svg.element("g", "".join(inner), text_anchor="middle", data_pick=pick))
    bottom = top + n * high
    parts += _colour_key(shades, left, bottom + 22)
    width = left + max(n * cell + (0 if level else 0.72 * widest), 340) + _MARGIN
    note = (
        "Each cell has the marriages and, in small type, those expected if groups played no part. "
        "Its colour is the residual, (marriages − expected) / √expected."
    )
    note += _part_drawn(exchange, n)
    return Gallery(title, (Figure("", svg.document(parts, width, bottom + 108, title)),), note)


def _colour_key(shades: tuple[str, ...], left: float, top: float) -> Iterator[str]:
    step, small = 42, {"font_size": 10, "fill": svg.GREY}
    yield svg.text("Marriages, and in small type those expected by chance", left, top, font_size=11)
    yield svg.text("Residual: (marriages − expected) / √expected", left, top + 24, font_size=11)
    top += 32
    for i, colour in enumerate(shades):
        box = {"width": step, "height": 10, "stroke": svg.GREY, "stroke_width": 0.5}
        yield svg.element("rect", "", x=left + i * step, y=top, fill=colour, **box)
    for i, bound in enumerate(_BOUNDS, 1):
        yield svg.text(f"{bound:+}", left + i * step, top + 23, text_anchor="middle", **small)
    yield svg.text("fewer than expected", left, top + 38, **small)
    right = left + len(_COLOURS) * step
    yield svg.text("more than expected", right, top + 38, text_anchor="end", **small)


def flow_gallery(groups: Groups, exchange: Exchange, pairs_cut: Array) -> Gallery:
    """The first groups in a ring, with an arrow for each alliance between them."""
    title, n, graph = "The flow of wives", min(len(groups), _GROUPS_IN_FLOW), exchange.graph
    labels = [groups.label(group) for group in range(n)]
    short = [svg.clipped(label, _LABEL_WIDTH) for label in labels]
    radius = 110 + 11 * n
    centre = complex(radius + max(map(svg.text_width, short)) + 36, radius + 44 if n > 2 else 70)
    outward = [-cmath.exp(2j * math.pi * i / n) for i in range(n)]
    places = [centre + radius * way for way in outward]
    arcs = np.flatnonzero(np.maximum(graph.tails, graph.heads) < n)
    most, parts = exchange.weights[arcs].max(initial=1), []

    def width(count: int) -> float:
        return float(0.8 + min(most, 6) * count / most)

    def sample(count: int, colour: str) -> str:
        return svg.polyline([(-9, 0), (9, 0)], colour, width(count))

    for arc in arcs[np.argsort(exchange.weights[arcs], kind="stable")]:
        a, b, count = graph.tails[arc], graph.heads[arc], exchange.weights[arc]
        colour = svg.VERMILION if pairs_cut[arc] else svg.BLUE
        arrow = _arrow(places[a], places[b], width(count), colour)
        hint = svg.tooltip(f"{labels[a]} to {labels[b]}: {count:,}")
        parts.append(svg.element("g", hint + arrow, data_pick=svg.pick(*groups.ids[[a, b]])))
    for label, place, way in zip(short, places, outward, strict=True):
        at = place + 20 * way
        anchor = "middle" if abs(way.real) < 0.1 else "start" if way.real > 0 else "end"
        parts.append(svg.element("circle", cx=place.real, cy=place.imag, r=_DOT, fill=svg.INK))
        parts.append(svg.text(label, at.real, at.imag + 4, text_anchor=anchor))
    entries = [("", "Marriages, from wife-givers to wife-takers:")]
    counts = sorted({exchange.weights[arcs].min(initial=most), most})
    entries += [(sample(count, svg.BLUE), f"{count:,}") for count in counts]
    if pairs_cut[arcs].any():
        entries.append((sample(counts[0], svg.VERMILION), "some route needs this alliance"))
    legend, key_width, key_height = key(entries, 2 * centre.real - 2 * _MARGIN)
    parts.append(svg.moved(legend, _MARGIN, 2 * centre.imag))
    size = max(2 * centre.real, key_width + 2 * _MARGIN), 2 * centre.imag + key_height + _MARGIN
    drawing = svg.document(parts, *size, title)
    note = "A route needs an alliance if some pair of groups has no route without it."
    note += _part_drawn(exchange, n)
    return Gallery(title, (Figure("", drawing),), note)


def _arrow(start: complex, end: complex, width: float, colour: str) -> str:
    """A curve that bows to its left, so that the arrow back does not cover it."""
    bend = (start + end) / 2 - 1j * _BOW * (end - start)
    leaving, arriving = (bend - start) / abs(bend - start), (end - bend) / abs(end - bend)
    start, tip = start + _DOT * leaving, end - (_DOT + 9) * arriving
    base, wing = tip - (8 + 1.5 * width) * arriving, 1j * (3 + 0.8 * width) * arriving

    def listed(*points: complex) -> str:
        return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)

    path = f"M{listed(start)} Q{listed(bend, base)}"
    line = svg.element("path", d=path, fill="none", stroke=colour, stroke_width=width)
    return line + svg.element("polygon", points=listed(tip, base + wing, base - wing), fill=colour)


def _part_drawn(exchange: Exchange, n: int) -> str:
    if n == exchange.size:
        return ""
    inside = exchange.count[np.maximum(exchange.giver, exchange.taker) < n].sum()
    return (
        f" Only the {n} groups that marry most are drawn, of {exchange.size:,}. They make "
        f"{inside:,} of the {exchange.total:,} marriages among themselves."
    )
