"""Turn whole columns into text at once, for the CSV and workbook writers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

Column: TypeAlias = Any
"""A pyarrow array."""

_ROWS_AT_ONCE = 20_000


def blocks(table: pd.DataFrame) -> Iterator[list[Column]]:
    """The columns of successive runs of rows, so that memory does not grow with the table."""
    for start in range(0, len(table), _ROWS_AT_ONCE):
        yield [_column(cells) for _, cells in table.iloc[start : start + _ROWS_AT_ONCE].items()]


def is_text(column: Column) -> bool:
    return column.type == pa.large_string()


def as_text(column: Column) -> Column:
    """Booleans become true and false, floats keep every digit, and missing values stay null."""
    return column.cast(pa.large_string())


def matches(column: Column, pattern: str) -> Column:
    return pc.match_substring_regex(column, pattern).fill_null(False)


def holds_any(column: Column, characters: str) -> bool:
    """Whether any of some ASCII characters occurs at all. Far quicker than `matches`."""
    whole = bytes(content(column))
    return any(character in whole for character in characters.encode())


def concatenate(*parts: Column | str) -> Column:
    """Join columns and constants, row by row. A null part makes the row null."""
    texts = [pa.scalar(p, pa.large_string()) if isinstance(p, str) else p for p in (*parts, "")]
    return pc.binary_join_element_wise(*texts)


def content(column: Column) -> memoryview:
    """All the rows of a text column, one after another, as UTF-8."""
    _, offsets, data = column.buffers()
    ends = np.frombuffer(offsets, np.int64)[column.offset :]
    return memoryview(data or b"")[ends[0] : ends[len(column)]]


def _column(cells: pd.Series[Any]) -> Column:
    if cells.dtype == object:  # Such as counts that are too large for 64 bits.
        cells = cells.astype("str")
    column = pa.array(cells, from_pandas=True)
    # Always a copy, which starts at its first byte. Before version 24, pyarrow's `if_else` spoils
    # text that is a slice of a longer column.
    column = pa.concat_arrays(column.chunks if isinstance(column, pa.ChunkedArray) else [column])
    if pa.types.is_boolean(column.type) or pd.api.types.is_numeric_dtype(cells):
        return column
    return as_text(column)
