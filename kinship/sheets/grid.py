"""A sheet or text table as bare cells, before anything is known of its meaning."""

from __future__ import annotations

import datetime as dt
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ..base.arrays import Array
from ..base.numbering import first_positions
from ..base.problems import Problem, Severity, some

_TEXT, _STR = pa.large_string(), pd.StringDtype("pyarrow", np.nan)
_SHORT = 200
"""A column that Python goes through sooner than Arrow prepares a pattern."""
_MARK = r"[\pM\x{1100}-\x{11ff}]"
_ASCII_BLANKS = " \t\r\n\v\f\x00"
_BLANKS = _ASCII_BLANKS + "\xa0\u2002\u2003\u2007\u2009\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"


@dataclass(frozen=True, eq=False)
class Stored:
    """Which cells of a worksheet were not text: a code for each row, in the columns with any."""

    TEXT, NUMBER, FORMATTED, DATE = range(4)

    rows: pd.Index
    columns: list[pa.Array]
    kinds: dict[int, Array]

    def are(self, column: pd.Series, kind: int) -> Array:
        """Which cells of a column, indexed by row, were of this kind.

        The column is known by its text, so that a table may be cut up and renamed meanwhile.
        """
        found = np.zeros(len(column), bool)
        if not any((kinds == kind).any() for kinds in self.kinds.values()):
            return found
        rows = self.rows.get_indexer(column.index)
        text, step = arrow(column), len(column) // _SHORT + 1
        sample, sampled = text[::step], pa.array(rows[::step].clip(0))
        alike = [pc.equal(source.take(sampled), sample).true_count for source in self.columns]
        for at in self.kinds.keys() & np.flatnonzero(np.equal(alike, max(alike))).tolist():
            same = pc.equal(self.columns[at].take(rows.clip(0)), text)
            found |= (
                same.to_numpy(zero_copy_only=False) & (rows >= 0) & (self.kinds[at][rows] == kind)
            )
        return found


@dataclass(eq=False)
class Grid:
    """`cells` is text; its index is the row in the file, from 1, and its columns count from 0."""

    file: str
    cells: pd.DataFrame
    sheet: str = ""
    path: Path | None = None
    optional: bool = False
    """One of several sheets or of a folder's files, which need not all be genealogy."""
    widths: Array | None = None
    """For a text file with uneven rows, how many cells each had."""
    unusable: dict[tuple[int, int], str] = field(default_factory=dict)
    """Cells, by row and column, that hold a formula with no value or a spreadsheet error."""
    understood: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    hidden: bool = False
    """A sheet that the user does not see."""
    stored: Stored | None = None

    def report(
        self,
        severity: Severity,
        kind: str,
        message: str,
        rows: Iterable[int] = (),
        people: Iterable[str] = (),
    ) -> None:
        where = tuple(sorted(set(map(int, rows))))
        self.problems.append(
            Problem(severity, kind, message, tuple(people), self.file, self.sheet, where)
        )

    def report_unkept(self, details: pd.DataFrame) -> None:
        """Say which of these columns, standing beside links, hold something that is lost."""
        if lost := [str(header) for header, column in details.items() if filled(column).any()]:
            message = (
                "Only people and marriages have columns of their own, so what stands beside "
                f"other links under {some(lost, 12)} is not kept."
            )
            self.report("note", "unkept_columns", message)


def cells_of(rows: Sequence[Sequence[str]], numbers: Sequence[int]) -> pd.DataFrame:
    """Rows of text, of any lengths, as the cells of a grid."""
    return frame_of(zip_longest(*rows, fillvalue=""), numbers)


def frame_of(columns: Iterable[Any], numbers: Sequence[int] | Array) -> pd.DataFrame:
    index = pd.Index(numbers, dtype=np.int64)
    return pd.DataFrame(
        {at: text_array(column) for at, column in enumerate(columns)}, index, copy=False
    )


def text_array(column: Any) -> Any:
    if not isinstance(column, pa.Array | pa.ChunkedArray):
        column = pa.array(column, _TEXT)
    if column.type != _TEXT:
        column = column.cast(_TEXT)
    return pd.arrays.ArrowStringArray(column, dtype=_STR)  # type: ignore[call-arg]


def as_text(value: Any) -> str:
    """A cell of any type as the text that it shows.

    >>> as_text(7.0), as_text(0.1 + 0.2), as_text(dt.datetime(1920, 3, 4))
    ('7', '0.3', '1920-03-04')
    """
    if isinstance(value, float | np.floating):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, dt.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, list | tuple | set | np.ndarray):
        return "; ".join(map(as_text, value))
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    return str(value)


def from_frame(frame: pd.DataFrame, file: str, sheet: str = "") -> Grid:
    """A DataFrame as if saved with its header in row 1, and its index if that says anything."""
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(allow_duplicates=True)
    columns = []
    for header, column in frame.items():
        if column.dtype == "str":
            text = arrow(column)
        else:
            text = pa.array(list(map(as_text, column.tolist())), _TEXT, mask=pd.isna(column.array))
        title = " ".join(map(str, header)) if isinstance(header, tuple) else str(header)
        columns.append(pa.concat_arrays([pa.array([title], _TEXT), text.fill_null("")]))
    return Grid(file, frame_of(columns, range(1, len(frame) + 2)), sheet)


def tidied(cells: pd.DataFrame) -> pd.DataFrame:
    """The cells without spaces around them, with plain spaces within and accents composed.

    A column that is tidy already is shared, not copied.
    """
    columns = []
    for _, column in cells.items():
        text = typed = arrow(column)
        if pc.all(pc.string_is_ascii(text)).as_py() is not False:
            text = pc.ascii_trim(text, _ASCII_BLANKS)
        else:
            text = pc.replace_substring(pc.utf8_trim(text, _BLANKS), "\xa0", " ")
            if len(text) < _SHORT or pc.any(pc.match_substring_regex(text, _MARK)).as_py():
                text = [unicodedata.normalize("NFC", cell) for cell in text.to_pylist()]
        columns.append(typed if isinstance(text, pa.Array) and text.equals(typed) else text)
    return frame_of(columns, cells.index)  # type: ignore[arg-type]


def arrow(column: pd.Series) -> Any:
    text = in_pieces(column)
    if isinstance(text, pa.ChunkedArray):
        return text.chunk(0) if text.num_chunks == 1 else text.combine_chunks()
    return text


def in_pieces(column: pd.Series) -> Any:
    """A column as Arrow holds it, which is in several pieces if it was joined from several."""
    # Given the Series itself, Arrow spends longer inspecting it than a short column takes to use.
    return pa.array(column.array, _TEXT)


def filled(column: pd.Series) -> Array:
    return pc.binary_length(arrow(column)).to_numpy() > 0


def matching(column: pd.Series, pattern: str) -> Array:
    """Which cells hold a match. Pandas would pass many patterns to Python, cell by cell."""
    return pc.match_substring_regex(arrow(column), pattern).to_numpy(zero_copy_only=False)


def positions(column: pd.Series, values: pd.Series) -> Array:
    """Where each cell first stands in `values`, or -1. Unlike pandas, makes no Python objects."""
    return first_positions(in_pieces(column), in_pieces(values))


def among(column: pd.Series, values: pd.Series | Iterable[str]) -> Array:
    if not isinstance(values, pd.Series):
        values = pd.Series(list(values), dtype="str")
    return positions(column, values) >= 0


def distinct_headers(headers: Sequence[str]) -> list[str]:
    """
    >>> distinct_headers(["Wife", "", "Wife"])
    ['Wife', 'column 2', 'Wife (2)']
    """
    names: dict[str, None] = {}
    for at, header in enumerate(headers, 1):
        name, turn = header or f"column {at}", 1
        while name in names:
            turn += 1
            name = f"{header or 'column'} ({turn})"
        names[name] = None
    return list(names)
