"""The figures of `alliances`: the matrix as a heat map, and the flow of wives as arrows."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

import numpy as np

from ...base.arrays import Array
from ...drawing import svg
from ...genealogy.groups import Groups
from ...reports.figures import Figure, Gallery
from .exchange import Exchange

_LABEL_WIDTH, _MARGIN = 170, 14
_CELL_HEIGHT = 34
# Residuals below each bound get the colour at its place; those above the last, the last colour.
_BOUNDS = (-4, -2, -1, 1, 2, 4)
_COLOURS = ("#E58A4A", "#F2BD96", "#FBE6D6", "#F7F8FA", "#D9EAF4", "#9CC8E1", "#56A3CF")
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
        paint = {"fill": _COLOURS[colour], "stroke": svg.GREY if i == j else None}
        middle, small = (x + cell / 2, y + high / 2), f"{mean:,.{int(mean < 100)}f}"
        inner = [
            svg.tooltip(f"{labels[i]} to {labels[j]}: {count:,}, with {mean:,.2f} expected"),
            svg.element("rect", "", x=x + 1, y=y + 1, width=cell - 2, height=high - 2, **paint),
            svg.text(f"{count:,}", *middle, font_weight="bold" if count else None),
            svg.text(small, *middle, dy=11, font_size=9, fill=svg.INK, opacity="0.7"),
        ]
        parts.append(svg.element("g", "".join(inner), text_anchor="middle"))
    bottom = top + n * high
    parts += _colour_key(left, bottom + 14)
    width = left + max(n * cell + (0 if level else 0.72 * widest), 300) + _MARGIN
    note = (
        "Each cell has the marriages and, in small type, those expected if groups played no part. "
        "Its colour is the residual, (marriages − expected) / √expected."
    )
    note += _part_drawn(exchange, n)
    return Gallery(title, (Figure("", svg.document(parts, width, bottom + 66, title)),), note)


def _colour_key(left: float, top: float) -> Iterator[str]:
    step, small = 42, {"font_size": 10, "fill": svg.GREY}
    for i, colour in enumerate(_COLOURS):
        yield svg.element("rect", x=left + i * step, y=top, width=step, height=10, fill=colour)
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
    for arc in arcs[np.argsort(exchange.weights[arcs], kind="stable")]:
        a, b, count = graph.tails[arc], graph.heads[arc], exchange.weights[arc]
        colour = svg.VERMILION if pairs_cut[arc] else svg.BLUE
        arrow = _arrow(places[a], places[b], 0.8 + min(most, 6) * count / most, colour)
        hint = svg.tooltip(f"{labels[a]} to {labels[b]}: {count:,}")
        parts.append(svg.element("g", hint + arrow, opacity=f"{0.45 + 0.5 * count / most:.2f}"))
    for label, place, way in zip(short, places, outward, strict=True):
        at = place + 20 * way
        anchor = "middle" if abs(way.real) < 0.1 else "start" if way.real > 0 else "end"
        parts.append(svg.element("circle", cx=place.real, cy=place.imag, r=_DOT, fill=svg.INK))
        parts.append(svg.text(label, at.real, at.imag + 4, text_anchor=anchor))
    note = (
        "An arrow runs from wife-givers to wife-takers, and is wider for more marriages. It is "
        "orange if some pair of groups has no route without it." + _part_drawn(exchange, n)
    )
    drawing = svg.document(parts, 2 * centre.real, 2 * centre.imag, title)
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
