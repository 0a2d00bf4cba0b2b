"""The figure of `check`: how much of people's ancestry is known, generation by generation."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from ...drawing.bars import share_chart
from ...reports.figures import Figure, Gallery

_MOST_GENERATIONS = 15
_PANELS = {
    "completeness": "All lines",
    "male_line": "Fathers' line",
    "female_line": "Mothers' line",
}


def completeness_chart(table: pd.DataFrame) -> Iterator[Gallery]:
    if table.empty:
        return
    title, drawn = "Known ancestors, by generation", table.head(_MOST_GENERATIONS)
    shares = {name: drawn[column].tolist() for column, name in _PANELS.items()}
    rows = dict(zip(drawn["generation"].astype(str), drawn["ancestors"], strict=True))
    chart = share_chart(title, rows, shares, "Share that is known")
    note = "Ties through ancestors who are not known cannot be found."
    if len(drawn) < len(table):
        note += f" The nearest {len(drawn)} of {len(table):,} generations are drawn."
    yield Gallery(title, (Figure("", chart),), note)
