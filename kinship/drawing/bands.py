"""Observed numbers beside the range that chance gives."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from . import svg
from .axes import AXIS_HEIGHT, MARGIN, ROW, Axis, row_labels, row_middle

_LENGTH = 420


class Band(NamedTuple):
    label: str
    observed: float
    expected: float
    low: float
    high: float
    beyond: bool
    remark: str


def band_chart(title: str, bands: Sequence[Band], unit: str) -> str:
    """A row for each, with a legend. Shape and fill carry the meaning, so grey print keeps it."""
    labels, left = row_labels([band.label for band in bands], MARGIN)
    largest = max((max(b.observed, b.expected, b.high) for b in bands), default=0)
    axis, bottom = Axis.holding(largest, left, _LENGTH, least_step=1), MARGIN + len(bands) * ROW
    parts = [*axis.drawn(MARGIN, bottom, unit), *labels]
    for i, band in enumerate(bands):
        y = row_middle(MARGIN, i)
        row = [
            svg.element("rect", x=left, y=y - ROW / 2, width=_LENGTH, height=ROW, opacity=0),
            _range(axis.x(band.low), axis.x(band.expected), axis.x(band.high), y),
            _dot(axis.x(band.observed), y, band.beyond),
            svg.text(band.remark, left + _LENGTH + 16, y + 4, fill=svg.GREY),
        ]
        parts.append(svg.element("g", "".join(row), data_pick=svg.pick(band.label)))
    x, y = float(MARGIN), bottom + AXIS_HEIGHT + 16
    for filled, words in (True, "Observed, beyond chance"), (False, "Observed, within chance"):
        parts += [_dot(x + 6, y, filled), svg.text(words, x + 17, y + 4)]
        x += svg.text_width(words) + 30
    words = "95% of the simulations, and their mean"
    parts += [_range(x, x + 14, x + 28, y), svg.text(words, x + 34, y + 4)]
    remarks = max((svg.text_width(band.remark) for band in bands), default=0)
    width = max(left + _LENGTH + 16 + remarks, x + 34 + svg.text_width(words)) + MARGIN
    return svg.document(parts, width, y + 6 + MARGIN, title)


def _range(low: float, mean: float, high: float, y: float) -> str:
    band = svg.element("rect", x=low, y=y - 6, width=high - low, height=12, fill=svg.PALE)
    return band + svg.polyline([(mean, y - 6), (mean, y + 6)], svg.INK, 1.5)


def _dot(x: float, y: float, filled: bool) -> str:
    fill = svg.VERMILION if filled else "white"
    return svg.element("circle", cx=x, cy=y, r=5, fill=fill, stroke=svg.INK)
