"""A table as UTF-8 CSV.

On a double click Excel takes a file for UTF-8 only if it begins with a byte-order mark, and splits
it at the computer's own list separator: a semicolon, where numbers have a decimal comma. A first
line `sep=` would choose the separator, but makes Excel ignore the mark.
"""

from __future__ import annotations

import codecs
from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import BinaryIO, NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.runtime.threads import map_ahead

from ..base.stamps import Stamping
from .column_text import Column, as_text, blocks, concatenate, content, holds_any, is_text, matches
from .streamed import Streamed

# A spreadsheet would run such a cell as a formula, so it gets an apostrophe in front. Text that
# only differs from one by apostrophes gets one too, which makes the guard reversible.
_FORMULA = r"^'*[=+\-@\t\r]"
_HARMLESS = r"^[+\-]([0-9]+([.,][0-9]+)?)?$"


class _Signs(NamedTuple):
    start: bytes
    separator: str
    decimal: str


_STYLES = {
    "plain": _Signs(b"", ",", "."),
    "excel": _Signs(codecs.BOM_UTF8, ",", "."),
    "excel-semicolon": _Signs(codecs.BOM_UTF8, ";", ","),
}


def write_csv(
    stream: BinaryIO | Stamping,
    table: pd.DataFrame | Streamed,
    advance: Callable[[int], None] = lambda rows: None,
    style: str = "plain",
) -> int:
    """Write the table, and return how many cells were guarded against being read as formulas."""
    chunks = iter(table.chunks() if isinstance(table, Streamed) else [table])
    first = next(chunks)
    stream.write(_STYLES[style].start)
    guarded = write_rows(stream, pd.DataFrame([list(map(str, first.columns))]), style)
    runs = chain.from_iterable(map(blocks, chain([first], chunks)))
    for text, count, rows in map_ahead(partial(_encode, _STYLES[style]), runs):
        stream.write(text)
        guarded += count
        advance(rows)
    return guarded


def write_rows(stream: BinaryIO | Stamping, table: pd.DataFrame, style: str) -> int:
    """Write a few rows, with no header, and return how many cells were guarded."""
    runs = [_encode(_STYLES[style], columns) for columns in blocks(table)]
    stream.write(b"".join(text for text, _, _ in runs))
    return sum(guarded for _, guarded, _ in runs)


def in_style(value: object, style: str) -> object:
    """A value for a column that mixes numbers with text, with the style's decimal sign."""
    is_fraction = isinstance(value, float) and value == value
    return str(value).replace(".", _STYLES[style].decimal) if is_fraction else value


def _encode(signs: _Signs, columns: list[Column]) -> tuple[memoryview, int, int]:
    """A run of rows as CSV, with its numbers of guarded cells and of rows."""
    guarded = 0
    parts: list[Column | str] = []
    for column in columns:
        if is_text(column):
            column, count = _guard(column)
            column = _quote(column)
            guarded += count
        elif pa.types.is_floating(column.type) and signs.decimal != ".":
            column = pc.replace_substring(as_text(column), ".", signs.decimal)
        parts += [as_text(column).fill_null(""), signs.separator]
    return content(concatenate(*parts[:-1], "\n")), guarded, len(columns[0])


def _guard(column: Column) -> tuple[Column, int]:
    if not holds_any(column, "=+-@\t\r"):
        return column, 0
    risky = pc.and_not(matches(column, _FORMULA), matches(column, _HARMLESS))
    return pc.if_else(risky, concatenate("'", column), column), risky.true_count


def _quote(column: Column) -> Column:
    # Semicolons and tabs too: a spreadsheet that splits on them would start a cell there.
    special = '",;\t\r\n'
    if not holds_any(column, special):
        return column
    needed = matches(column, f"[{special}]")
    quoted = concatenate('"', pc.replace_substring(column, '"', '""'), '"')
    return pc.if_else(needed, quoted, column)
