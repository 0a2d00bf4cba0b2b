"""A worksheet's values and the way that they look, made into the grid that its user sees."""

from __future__ import annotations

import datetime as dt
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa

from ..base.problems import some
from .grid import Grid, Stored, as_text, frame_of

Cell = tuple[int, int]
_FAR_ROWS, _FAR_COLUMNS, _MOST_STRAYS = 1000, 64, 10


class ShownNumber(str):
    """A number, as its format shows it."""


class ShownDate(str):
    """A date that is already text."""


_KINDS: dict[type, int] = dict.fromkeys([int, float], Stored.NUMBER)
_KINDS |= dict.fromkeys([dt.date, dt.datetime, dt.time, dt.timedelta, ShownDate], Stored.DATE)
_KINDS |= {ShownNumber: Stored.FORMATTED, str: Stored.TEXT, bool: Stored.TEXT}


@dataclass
class Looks:
    """What a sheet shows beside its values. Rows and columns count from 0."""

    merged: list[tuple[int, int, int]] = field(default_factory=list)
    """Top row, bottom row and left column."""
    unusable: dict[Cell, str] = field(default_factory=dict)
    """Errors such as `#REF!`, and formulas that were never computed."""
    shown: dict[Cell, str] = field(default_factory=dict)
    struck: set[Cell] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


@dataclass
class Sheet:
    name: str
    rows: dict[int, list[Any]]
    """The rows that hold something, by number. Each is as long as `columns`."""
    columns: Sequence[int]
    looks: Looks
    hidden: bool = False


def letters(column: int) -> str:
    """
    >>> letters(0), letters(27), letters(16383)
    ('A', 'AB', 'XFD')
    """
    name = ""
    while column >= 0:
        name, column = chr(ord("A") + column % 26) + name, column // 26 - 1
    return name


def grid_of(sheet: Sheet, file: str) -> Grid:
    """Cells merged down a column all get the value that they show. Uses up `sheet`."""
    _overwrite(sheet)
    strays = _take_strays(sheet)
    rows, looks, numbers = sheet.rows, sheet.looks, sorted(sheet.rows)
    place = {column: at for at, column in enumerate(sheet.columns)}
    for top, bottom, column in looks.merged:
        if top in rows and column in place:
            for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                rows[row][place[column]] = rows[top][place[column]]

    texts: list[Sequence[str]] = []
    kinds, position, last = {}, {}, -1
    for column, values in zip(
        sheet.columns, zip(*map(rows.get, numbers), strict=True), strict=False
    ):
        if values.count("") == len(values):
            continue
        texts += [[""] * len(values)] * min(column - last - 1, _FAR_COLUMNS)
        position[column], last = len(texts), column
        if set(map(type, values)) != {str}:
            kinds[len(texts)] = np.frombuffer(
                bytes(map(_KINDS.__getitem__, map(type, values))), "b"
            )
            values = _texts(values)
        texts.append(values)
    columns = [pa.array(column, pa.large_string()) for column in texts]
    cells = frame_of(columns, np.array(numbers, np.int64) + 1)
    grid = Grid(
        file, cells, sheet.name, hidden=sheet.hidden, stored=Stored(cells.index, columns, kinds)
    )
    grid.unusable = {
        (row + 1, position[column]): text
        for (row, column), text in looks.unusable.items()
        if row in rows and column in position
    }
    if strays:
        message = f"What stands alone, far below the table, is not read: {_addresses(strays)}."
        grid.report("warning", "stray_cell", message, [row + 1 for row, _ in strays])
    struck = [
        (r, c) for r, c in looks.struck if r in rows and c in place and rows[r][place[c]] != ""
    ]
    _tell_struck(grid, sheet, sorted(struck))
    _tell_hidden(grid, looks.hidden_rows & rows.keys(), looks.hidden_columns & position.keys())
    return grid


def _texts(values: Sequence[Any]) -> tuple[str, ...]:
    """As `as_text`, without a call for each of the commonest cells: text and whole numbers."""
    return tuple(
        [
            cell
            if isinstance(cell, str)
            else str(int(cell))
            if type(cell) is float and cell.is_integer()
            else as_text(cell)
            for cell in values
        ]
    )


def _overwrite(sheet: Sheet) -> None:
    """Put what the cells show in place of their values."""
    rows, looks = sheet.rows, sheet.looks
    if missing := sorted({column for _, column in looks.unusable}.difference(sheet.columns)):
        sheet.columns = [*sheet.columns, *missing]
        for values in rows.values():
            values += [""] * len(missing)
    place = {column: at for at, column in enumerate(sheet.columns)}
    for (row, column), text in looks.shown.items():
        if row in rows and column in place:
            rows[row][place[column]] = text
    for (row, column), text in looks.unusable.items():
        rows.setdefault(row, [""] * len(place))[place[column]] = text


def _take_strays(sheet: Sheet) -> list[Cell]:
    """Remove the few lone cells that a slip of the hand leaves at the foot of a sheet."""
    numbers, lone, strays = sorted(sheet.rows), [], []
    for at in range(len(numbers) - 1, 0, -1)[:_MOST_STRAYS]:
        row = numbers[at]
        used = [c for c, value in zip(sheet.columns, sheet.rows[row], strict=True) if value != ""]
        if len(used) != 1:
            break
        lone.append((row, used[0]))
        if row - numbers[at - 1] > _FAR_ROWS:
            strays = lone[::-1]
    for row, _ in strays:
        del sheet.rows[row]
    return strays


def _addresses(cells: Sequence[Cell]) -> str:
    return some([f"{letters(column)}{row + 1}" for row, column in cells])


def _tell_struck(grid: Grid, sheet: Sheet, struck: list[Cell]) -> None:
    """A line through a name can mean a mistake, but also a death, so nothing is left out."""
    counts = dict.fromkeys((row for row, _ in struck), 0)
    for row, _ in struck:
        counts[row] += 1
    whole = {r for r, n in counts.items() if n == len(sheet.columns) - sheet.rows[r].count("")}
    if whole:
        message = (
            "Rows that are struck through are read like any other, as the line may only mark a "
            "death or a move. Delete those that are mistakes."
        )
        grid.report("warning", "struck", message, [row + 1 for row in whole])
    if cells := [cell for cell in struck if cell[0] not in whole]:
        message = (
            f"Text that is struck through is read like any other, in {_addresses(cells)}. "
            "Delete it where it is a mistake."
        )
        grid.report("warning", "struck", message, [row + 1 for row, _ in cells])


def _tell_hidden(grid: Grid, rows: set[int], columns: set[int]) -> None:
    if rows:
        message = (
            "Rows that are hidden or filtered out are read like any other. Delete those that "
            "should not count."
        )
        grid.report("warning", "hidden_rows", message, [row + 1 for row in rows])
    if columns:
        names = some([letters(column) for column in sorted(columns)])
        grid.report("note", "hidden_columns", f"Hidden columns are read like any other: {names}.")
