"""Whole tables of text at once. Pandas takes longer over a short column than its cells do."""

from __future__ import annotations

import numpy as np
import pandas as pd
import pyarrow as pa

from ...base.arrays import Array
from ...sheets.grid import arrow, filled


def filled_cells(cells: pd.DataFrame) -> Array:
    """Which cells hold anything, a row of the result for each column."""
    found = np.array([filled(column) for _, column in cells.items()], bool)
    return found.reshape(cells.shape[::-1])


def columns_of(cells: pd.DataFrame, at: Array) -> list[list[str]]:
    """Some rows, as a list for each column."""
    taken = pa.array(at)
    return [arrow(column).take(taken).to_pylist() for _, column in cells.items()]


def rows_of(cells: pd.DataFrame, at: Array) -> list[list[str]]:
    return [list(row) for row in zip(*columns_of(cells, at), strict=True)]
