"""A table of numbers as shaded cells, with its axes and its legend.

Darker always means more, so a print in black and white loses nothing.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from . import svg

_LABEL_WIDTH, _MARGIN, _TITLE = 190, 14, 22
_WIDEST_GRID, _WIDEST_LEVEL = 1000, 640
_CELL_HEIGHT, _SMALL_CELL, _KEY_STEP = 32, 17, 52
# From pale to dark, in even steps of lightness. White is kept for zero.
_BLUES = np.array([(226, 238, 247), (132, 182, 217), (37, 118, 177), (8, 48, 96)])
_DARK = 0.5


class Axis(NamedTuple):
    title: str
    labels: Sequence[str]
    """They name a cell on hovering and on a click."""
    printed: Sequence[str] | None = None
    """What stands along the axis, if not the labels."""


def heat_map(
    title: str,
    rows: Axis,
    columns: Axis,
    values: Array,
    legend: str,
    *,
    framed: bool = False,
    written: Callable[[float], str] = "{:.3g}".format,
) -> str:
    """The SVG of `values`, which are not negative; NaN is a cell that has no value.

    Cells show their numbers as `written` if there is room, and always on hovering. `framed` marks
    the diagonal.
    """
    ticks = _ticks(float(np.nan_to_num(values).max(initial=0)))
    texts = [["–" if math.isnan(v) else written(v) for v in row] for row in values.tolist()]
    beside, above = (
        [svg.clipped(t, _LABEL_WIDTH) for t in a.printed or a.labels] for a in (rows, columns)
    )
    longest = max(map(svg.text_width, above))
    wide, high = max(svg.text_width(t) for row in texts for t in row) + 10.0, _CELL_HEIGHT
    if not (numbered := len(above) * wide <= _WIDEST_GRID):
        wide = high = _SMALL_CELL
    if numbered and len(above) * max(wide, longest + 12, 72) <= _WIDEST_LEVEL:
        wide, high = max(wide, longest + 12, 72), high + 12
    level = longest + 6 <= wide  # Otherwise the labels of the columns stand upright.
    left = _MARGIN + _TITLE + max(map(svg.text_width, beside)) + 8
    top = _MARGIN + _TITLE + (14 if level else longest) + 8
    right, bottom = left + len(above) * wide, top + len(beside) * high

    heading = {"font_weight": "bold", "text_anchor": "middle"}
    across = svg.clipped(columns.title, max(right - left, 120))
    down = svg.clipped(rows.title, max(bottom - top, 120))
    parts = [
        svg.text(across, (left + right) / 2, _MARGIN + 10, **heading),
        _upright(down, _MARGIN + 10, (top + bottom) / 2, **heading),
    ]
    for j, label in enumerate(above):
        x = left + (j + 0.5) * wide
        parts.append(
            svg.text(label, x, top - 8, text_anchor="middle")
            if level
            else _upright(label, x + 4, top - 6)
        )
    for i, label in enumerate(beside):
        y = top + i * high
        parts.append(svg.text(label, left - 8, y + high / 2 + 4, text_anchor="end"))
        for j, (value, text) in enumerate(zip(values[i], texts[i], strict=True)):
            x, share = left + j * wide, np.nan_to_num(value) / ticks[-1]
            inner = svg.tooltip(f"{rows.labels[i]} and {columns.labels[j]}: {text}")
            inner += _box(x, y, wide, high, fill=_shade(share), stroke=svg.PALE)
            cell = svg.pick(rows.labels[i], columns.labels[j])
            if numbered or math.isnan(value):
                ink = "white" if share > _DARK else "black"
                inner += svg.text(text, x + wide / 2, y + high / 2 + 4, fill=ink)
            parts.append(svg.element("g", inner, text_anchor="middle", data_pick=cell))
    for i in range(min(values.shape) if framed else 0):
        place = left + i * wide, top + i * high, wide, high
        parts.append(_box(*place, fill="none", stroke="black", stroke_width=2))
    step = max(_KEY_STEP, *(svg.text_width(written(tick)) + 10 for tick in ticks))
    parts += _key(legend, ticks, left, bottom + 26, step, written)
    width = max(right, left + (len(ticks) - 0.5) * step) + _MARGIN
    return svg.document(parts, width, bottom + 76, title)


def _ticks(most: float) -> list[float]:
    """Up to five round steps from 0, the last of which reaches `most`."""
    if most <= 0:
        return [0.0, 1.0]
    unit = 10.0 ** math.floor(math.log10(most / 5))
    step = next(unit * times for times in (1, 2, 5, 10) if most <= 5.000001 * unit * times)
    return [step * i for i in range(math.ceil(most / step - 1e-9) + 1)]


def _shade(share: float) -> str:
    if share <= 0:
        return "white"
    colour = [np.interp(share, np.linspace(0, 1, len(_BLUES)), channel) for channel in _BLUES.T]
    return "#" + "".join(f"{round(channel):02X}" for channel in colour)


def _key(
    legend: str,
    ticks: list[float],
    left: float,
    top: float,
    step: float,
    written: Callable[[float], str],
) -> Iterator[str]:
    length, strips = (len(ticks) - 1) * step, 50
    yield svg.text(legend, left, top, font_weight="bold")
    for i in range(strips):  # Each runs to the end, so that no seam shows between two.
        x = i * length / strips
        yield _box(left + x, top + 8, length - x, 12, fill=_shade((i + 0.5) / strips))
    yield _box(left, top + 8, length, 12, fill="none", stroke=svg.GREY)
    for i, tick in enumerate(ticks):
        x = left + i * step
        yield svg.polyline([(x, top + 20), (x, top + 24)], svg.GREY, 1)
        yield svg.text(written(tick), x, top + 37, text_anchor="middle", font_size=11)


def _box(x: float, y: float, width: float, height: float, **paint: object) -> str:
    return svg.element("rect", "", x=x, y=y, width=width, height=height, **paint)


def _upright(words: str, x: float, y: float, **attributes: object) -> str:
    return svg.text(words, x, y, transform=f"rotate(-90 {x:.1f} {y:.1f})", **attributes)
