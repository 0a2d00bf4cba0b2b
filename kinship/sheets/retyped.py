"""Labels that a spreadsheet took for numbers or dates, such as 1.10, 007 and 3-12."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..base.problems import Problem, Severity
from .grid import Grid, Stored, among, matching, positions

Column = tuple[Grid, pd.Series]
"""Cells of a grid, with their header as name and their rows in the file as index."""

_RETYPE = "Give the columns the format Text, and type these cells again."
_PADDED = r"^(?:0[0-9]+(?:\.[0-9]+)?|[0-9]+\.[0-9]*0)$"
_LIKE_A_DATE = (
    r"^(?:[0-9]{1,4}|\pL{3,9})[-/. ][0-9]{1,4}(?:[-/.][0-9]{1,4})?$|^[0-9]{1,2}[-/ ]\pL{3}$"
)


def as_labels(
    labels: Sequence[Column], citing: Sequence[Column]
) -> tuple[list[pd.Series], list[Problem]]:
    """The `citing` columns, each number spelled as the label that it stands for; and the doubts.

    The number 7 cites the label 007 if no other is seven. An error says that a cell could cite
    two labels, or has become a date and no longer matches.
    """
    columns = [column for _, column in citing]
    if not labels or not any(grid.stored and grid.stored.kinds for grid, _ in [*labels, *citing]):
        return columns, []
    known = pd.concat([column for _, column in labels], ignore_index=True)
    problems = _dates(labels, citing, known)
    shown = [column[_are(grid, column, Stored.FORMATTED)] for grid, column in labels]
    odd = pd.concat([known[matching(known, _PADDED)], *shown]).drop_duplicates()
    for at, (grid, column) in enumerate(citing):
        formatted = _are(grid, column, Stored.FORMATTED)
        if len(odd) or formatted.any():
            columns[at] = _respelled(grid, column, formatted, known, odd, problems)
    return columns, problems


def _are(grid: Grid, column: pd.Series, kind: int) -> Array:
    return grid.stored.are(column, kind) if grid.stored else np.zeros(len(column), bool)


def _bare(cells: pd.Series) -> pd.Series:
    """The number in each cell, without what a format could have added."""
    cells = cells.str.replace(r"^[^0-9]+|[^0-9]+$|[^0-9.]", "", regex=True)
    cells = cells.str.replace(r"\.0*$|(\.[0-9]*[1-9])0+$", r"\1", regex=True)
    return cells.str.replace(r"^0+([0-9])", r"\1", regex=True)


def _respelled(
    grid: Grid,
    column: pd.Series,
    formatted: Array,
    known: pd.Series,
    odd: pd.Series,
    problems: list[Problem],
) -> pd.Series:
    # A number that a format makes look just like a label is that label.
    open_ = _are(grid, column, Stored.NUMBER) | (formatted & ~among(column, known))
    open_ &= matching(column, "^[^-]*[1-9]")
    numbers = _bare(column[open_])
    spellings = pd.concat([known[among(known, numbers)], odd]).drop_duplicates()
    values = _bare(spellings)
    shared = values.duplicated(keep=False).to_numpy()
    if (doubtful := among(numbers, values[shared])).any():
        number = numbers[doubtful].iloc[0]
        rivals = " or ".join(spellings[(values == number).to_numpy()].iloc[:3])
        message = (
            f"The column {column.name} holds the number {number}, which could be {rivals}: a "
            f"spreadsheet drops such zeros. {_RETYPE}"
        )
        problems.append(_problem(grid, "error", "number_id", message, numbers.index[doubtful]))
    found = positions(numbers, values)
    sure = (found >= 0) & ~doubtful
    column = column.copy()
    column.iloc[np.flatnonzero(open_)[sure]] = spellings.array[found[sure]]
    return column


def _dates(labels: Sequence[Column], citing: Sequence[Column], known: pd.Series) -> list[Problem]:
    """Dates do for labels only as long as everything that cites them became the same date."""
    dated = [(grid, c[_are(grid, c, Stored.DATE)]) for grid, c in [*labels, *citing]]
    dated = [(grid, cells) for grid, cells in dated if len(cells)]
    if not dated:
        return []
    broken = any((matching(c, _LIKE_A_DATE) & ~among(c, known)).any() for _, c in citing)
    effect = "so that the cells no longer match" if broken else "and they are read as those dates"
    return [
        _problem(
            grid,
            "error" if broken else "warning",
            "date_id",
            f"The spreadsheet has turned ids in the column {cells.name} into dates, such as "
            f"{cells.iloc[0]}, {effect}. {_RETYPE}",
            cells.index,
        )
        for grid, cells in dated
    ]


def _problem(grid: Grid, severity: Severity, kind: str, text: str, rows: Iterable[Any]) -> Problem:
    return Problem(severity, kind, text, (), grid.file, grid.sheet, tuple(map(int, rows)))
