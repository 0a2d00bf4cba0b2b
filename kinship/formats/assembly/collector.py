"""Gather `Records` one item at a time, for the formats that are read line by line."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import Problem, Severity
from ...genealogy.columns import MARRIED, UNKNOWN, Source
from ...sheets.encoding import decode, is_guess
from .conventions import PUCK_LETTERS
from .findings import grouped
from .records import Records

BIRTH, DEATH, WEDDING = "birth date", "death date", "marriage date"

# Files name their own columns, and each column costs a cell for every person.
_MOST_COLUMNS = 500
_OVERFLOW = "other facts"
_TYPES = {"sex": "int8", "placeholder": "bool", "row": "int64"} | dict.fromkeys(
    ("role", "first_role", "second_role", "status"), "int8"
)


def split_lines(text: str) -> list[str]:
    """Split at any line end, but not at the other characters that `str.splitlines` takes.

    >>> split_lines("a\\r\\nb\\rc\\r\\r\\nd")
    ['a', 'b', 'c', 'd']
    """
    return unix_lines(text).split("\n")


def unix_lines(text: str) -> str:
    text = text.strip("\ufeff\x1a\0")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def head_text(data: bytes) -> str:
    """The ASCII in the first bytes of a file, whether they are 8, 16 or 32 bits a character."""
    return data[:65536].replace(b"\0", b"").decode("ascii", "ignore").replace("\r", "\n")


def real_name(name: str, identifier: str) -> str:
    """The name, or "" for the stand-in that Puck gives to someone who has none."""
    return "" if name[:1] in PUCK_LETTERS and name[1:] == f" {identifier}" else name


class Columns:
    """Text columns that are filled cell by cell. A second value for a cell joins the first."""

    def __init__(self) -> None:
        self._cells: dict[str, dict[int, str]] = {}
        self._further: dict[tuple[str, int], dict[str, None]] = {}

    def __contains__(self, column: str) -> bool:
        return column in self._cells

    def add(self, position: int, column: str, value: str) -> None:
        if not value:
            return
        if column not in self._cells and len(self._cells) >= _MOST_COLUMNS:
            column, value = _OVERFLOW, f"{column}: {value}"
        if self._cells.setdefault(column, {}).setdefault(position, value) != value:
            self._further.setdefault((column, position), {})[value] = None

    def extend(self, positions: Array, columns: Array, values: Array) -> None:
        """Add many cells, none of them empty, as `add` would in this order."""
        codes, names = pd.factorize(columns)
        for code, at in grouped(codes, np.arange(len(codes))):
            column = names[code]
            if column not in self._cells and len(self._cells) < _MOST_COLUMNS:
                first = np.unique(positions[at], return_index=True)[1]
                cells = zip(positions[at[first]].tolist(), values[at[first]], strict=True)
                self._cells[column], at = dict(cells), np.delete(at, first)
            for position, value in zip(positions[at].tolist(), values[at], strict=True):
                self.add(position, column, value)

    def frame(self, length: int) -> pd.DataFrame:
        columns = {}
        for column, cells in self._cells.items():
            columns[column] = np.full(length, "", object)
            columns[column][list(cells)] = list(cells.values())
        for (column, position), values in self._further.items():
            columns[column][position] += "; " + "; ".join(values)
        return pd.DataFrame(columns, index=pd.RangeIndex(length), dtype="str")


class Collector:
    """What has been read of one file so far."""

    def __init__(self, file: str, skipping: bool = False) -> None:
        self.file, self.skipping = file, skipping
        self.attributes = Columns()
        self.marriage_attributes = Columns()
        self._people: list[tuple[str, str, int, bool, int]] = []
        self._links: list[tuple[str, str, str, int, int]] = []
        self._marriages: list[tuple[str, str, int, int, int, int, str]] = []
        self._problems: list[Problem] = []

    def person(self, id: str, name: str, sex: int, row: int, placeholder: bool = False) -> int:
        """Add someone, and return their position in `attributes`."""
        self._people.append((id, name, sex, placeholder, row))
        return len(self._people) - 1

    def link(self, relation: str, senior: str, junior: str, role: int, row: int) -> None:
        self._links.append((relation, senior, junior, role, row))

    def marriage(
        self,
        first: str,
        second: str,
        row: int,
        roles: Sequence[int] = (UNKNOWN, UNKNOWN),
        status: int = MARRIED,
        word: str = "",
    ) -> int:
        """Add a union, and return its position in `marriage_attributes`."""
        self._marriages.append((first, second, row, roles[0], roles[1], status, word))
        return len(self._marriages) - 1

    def report(
        self, severity: Severity, kind: str, message: str, rows: Sequence[int], *people: str
    ) -> None:
        self._problems.append(Problem(severity, kind, message, people, self.file, "", tuple(rows)))

    def error(self, kind: str, message: str, way_on: str, rows: Sequence[int]) -> None:
        """Report an error in rows that were left out. `way_on` says what skipping it does."""
        mends = () if self.skipping else (Mend(way_on, {"skip_errors": True}),)
        self._problems.append(Problem("error", kind, message, (), self.file, "", (*rows,), mends))

    def decode(self, data: bytes, encoding: str | None) -> tuple[str, str]:
        """The text and its encoding, with a note if that had to be guessed."""
        text, used = decode(data, self.file, encoding)
        if is_guess(used, encoding):
            self.report_guess(f"The text is not UTF-8 and was read as {used}.")
        return text, used

    def report_guess(self, guess: str) -> None:
        message = f"{guess} If accents look wrong, name the right one with {as_option('encoding')}."
        self.report("note", "encoding", message, [])

    def records(self, understood: Mapping[str, str]) -> Records:
        return Records(
            Source(self.file, understood=understood),
            people=_table(self._people, "id name sex placeholder row"),
            attributes=self.attributes.frame(len(self._people)),
            links=_table(self._links, "relation senior junior role row"),
            marriages=_table(
                self._marriages, "first second row first_role second_role status word"
            ),
            marriage_attributes=self.marriage_attributes.frame(len(self._marriages)),
            birth_column=BIRTH if BIRTH in self.attributes else "",
            death_column=DEATH if DEATH in self.attributes else "",
            marriage_date_column=WEDDING if WEDDING in self.marriage_attributes else "",
            problems=self._problems,
        )


def _table(rows: Sequence[tuple[Any, ...]], names: str) -> pd.DataFrame:
    columns: dict[str, Any] = {}
    for at, name in enumerate(names.split()):
        cells = [row[at] for row in rows]
        if name in _TYPES:
            columns[name] = np.array(cells, _TYPES[name])
        else:
            columns[name] = pd.array(pa.array(cells, pa.large_string()), "str")
    return pd.DataFrame(columns, copy=False)
