"""Horizontal bar charts."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..reports.figures import Figure, Gallery
from . import svg

_MOST_BARS = 20
_LONGEST_LABEL = 48
_ROW, _LENGTH, _MARGIN = 24, 420, 14


def bar_chart(title: str, bars: Sequence[tuple[str, float]], form: str = "{:,}") -> str:
    """One labelled bar for each number, in the order given, with the number written by `form`."""
    labels = [
        label if len(label) <= _LONGEST_LABEL else label[:_LONGEST_LABEL] + "…" for label, _ in bars
    ]
    left = _MARGIN + max(map(svg.text_width, labels), default=0) + 8
    largest = max((count for _, count in bars), default=0) or 1
    parts = []
    for i, (label, (whole, count)) in enumerate(zip(labels, bars, strict=True)):
        y, length = _MARGIN + i * _ROW, max(1, _LENGTH * count / largest)
        hint = svg.tooltip(f"{whole}: {form.format(count)}")
        parts += [
            svg.text(label, left - 8, y + 13, text_anchor="end"),
            svg.element("rect", hint, x=left, y=y, width=length, height=_ROW - 6, fill=svg.BLUE),
            svg.text(form.format(count), left + length + 6, y + 13),
        ]
    return svg.document(parts, left + _LENGTH + 70, 2 * _MARGIN + len(bars) * _ROW - 6, title)


def kin_type_chart(tally: pd.DataFrame) -> Gallery:
    """The chart of the table `kin_types`, whose commonest come first."""
    title = "Marriages by kin type"
    if tally.empty:
        return Gallery(title, (), "No couple has a common ancestor.")
    drawn, rest = tally.iloc[:_MOST_BARS], tally.iloc[_MOST_BARS:]
    note = "Related couples, by their closest tie."
    if len(rest):
        note += (
            f" The chart leaves out {len(rest):,} rarer types, with {rest['couples'].sum():,} "
            "couples in all."
        )
    bars = list(zip(drawn["kin_type"].tolist(), drawn["couples"].tolist(), strict=True))
    return Gallery(title, (Figure("", bar_chart(title, bars)),), note)
