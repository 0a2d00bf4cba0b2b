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

_MOST_DOUBTS = 50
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
    if not any(grid.stored and grid.stored.kinds for grid, _ in [*labels, *citing]):
        return columns, []
    known = _joined(column for _, column in labels)
    problems = _dates(labels, citing, known)
    shown, cited = _of_kind(labels, Stored.FORMATTED), _of_kind(citing, Stored.FORMATTED)
    odd = _joined([known[matching(known, _PADDED)], shown]).drop_duplicates()
    if odd.empty and cited.empty:
        return columns, problems
    # Someone who is only cited may be 099 in one column and 99 in another.
    unlisted = cited[~among(cited, known) & ~matching(cited, r"\.")].drop_duplicates()
    unlisted = unlisted[~among(_bare(unlisted), _joined([known, _bare(odd)]))]
    known, odd = _joined([known, unlisted]), _joined([odd, unlisted])
    # Whoever kept 1.10 as text beside the number 1.1 knows the danger, and has likely met it.
    wary = _joined([_of_kind(labels, Stored.NUMBER), *(_bare(c[among(c, odd)]) for c in columns)])
    for at, (grid, column) in enumerate(citing):
        loose = _are(grid, column, Stored.FORMATTED) | among(column, _bare(shown))
        numbers = _are(grid, column, Stored.NUMBER) | (loose & ~among(column, known))
        numbers &= matching(column, "^(?:[^-].*)?[1-9]")
        respelled, doubts = _spelled(column[numbers], known, odd)
        columns[at] = column.copy()
        columns[at].iloc[np.flatnonzero(numbers)] = respelled.array
        for number, rivals, rows in doubts:
            message = (
                f"The column {column.name} holds the number {number}, which could be {rivals}: a "
                f"spreadsheet drops such zeros. {_RETYPE}"
            )
            mild = (known == number).any() and (wary == number).any()
            problems.append(
                _problem(grid, "warning" if mild else "error", "number_id", message, rows)
            )
    return columns, problems


def _joined(columns: Iterable[pd.Series]) -> pd.Series:
    return pd.concat([pd.Series(dtype="str"), *columns], ignore_index=True)


def _of_kind(columns: Sequence[Column], kind: int) -> pd.Series:
    return _joined(column[_are(grid, column, kind)] for grid, column in columns)


def _are(grid: Grid, column: pd.Series, kind: int) -> Array:
    return grid.stored.are(column, kind) if grid.stored else np.zeros(len(column), bool)


def _bare(cells: pd.Series) -> pd.Series:
    """The number in each cell, without what a format could have added."""
    cells = cells.str.replace(r"^[^0-9]+|[^0-9]+$|[^0-9.]", "", regex=True)
    cells = cells.str.replace(r"\.0*$|(\.[0-9]*[1-9])0+$", r"\1", regex=True)
    return cells.str.replace(r"^0+([0-9])", r"\1", regex=True)


def _spelled(
    cells: pd.Series, known: pd.Series, odd: pd.Series
) -> tuple[pd.Series, list[tuple[str, str, pd.Index]]]:
    """Numbers as the labels of the same value; and some that have several, with their rows."""
    numbers = _bare(cells)
    spellings = _joined([known[among(known, numbers)], odd]).drop_duplicates()
    values = _bare(spellings)
    doubtful = among(numbers, values[values.duplicated()])
    doubts = [
        (number, " or ".join(spellings[values == number].iloc[:3]), cells.index[numbers == number])
        for number in numbers[doubtful].unique()[:_MOST_DOUBTS]
    ]
    found = positions(numbers, values)
    sure = (found >= 0) & ~doubtful
    cells = cells.copy()
    cells.iloc[np.flatnonzero(sure)] = spellings.array[found[sure]]
    return cells, doubts


def _dates(labels: Sequence[Column], citing: Sequence[Column], known: pd.Series) -> list[Problem]:
    """Dates do for labels only as long as everything that cites them became the same date."""
    dated = [(grid, c[_are(grid, c, Stored.DATE)]) for grid, c in [*labels, *citing]]
    dated = [(grid, cells) for grid, cells in dated if len(cells)]
    if not dated:
        return []
    broken = len(known) and any(
        (matching(c, _LIKE_A_DATE) & ~among(c, known)).any() for _, c in citing
    )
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
