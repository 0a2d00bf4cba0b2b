"""A table as UTF-8 CSV."""

from __future__ import annotations

from collections.abc import Callable
from itertools import chain
from typing import BinaryIO

import pandas as pd
import pyarrow.compute as pc

from core_algos.runtime.threads import map_ahead

from .column_text import Column, as_text, blocks, concatenate, content, holds_any, is_text, matches
from .streamed import Streamed

# A spreadsheet would run such a cell as a formula, so it gets an apostrophe in front. Text that
# only differs from one by apostrophes gets one too, which makes the guard reversible.
_FORMULA = r"^'*[=+\-@\t\r]"
_HARMLESS = r"^[+\-]([0-9]+([.,][0-9]+)?)?$"


def write_csv(
    stream: BinaryIO,
    table: pd.DataFrame | Streamed,
    advance: Callable[[int], None] = lambda rows: None,
) -> int:
    """Write the table, and return how many cells were guarded against being read as formulas."""
    chunks = iter(table.chunks() if isinstance(table, Streamed) else [table])
    first = next(chunks)
    header, guarded, _ = _encode(next(blocks(pd.DataFrame([list(map(str, first.columns))]))))
    stream.write(header)
    runs = chain.from_iterable(map(blocks, chain([first], chunks)))
    for text, count, rows in map_ahead(_encode, runs):
        stream.write(text)
        guarded += count
        advance(rows)
    return guarded


def _encode(columns: list[Column]) -> tuple[memoryview, int, int]:
    """A run of rows as CSV, with its numbers of guarded cells and of rows."""
    guarded = 0
    parts: list[Column | str] = []
    for column in columns:
        if is_text(column):
            column, count = _guard(column)
            column = _quote(column)
            guarded += count
        parts += [as_text(column).fill_null(""), ","]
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
