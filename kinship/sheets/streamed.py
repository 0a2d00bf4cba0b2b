"""A table too long to hold, made a chunk at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from core_algos.runtime.memory import require_memory

from ..base.arrays import Array
from ..base.mends import Mend, with_mends

_RUNS, _RUN = 40, 100


@dataclass(frozen=True, eq=False)
class Streamed:
    """A table that is made a chunk at a time. Like a DataFrame, it has `len` and `head`.

    Each call of `chunks` starts again from the first row, on any thread. It yields at least one
    DataFrame, empty if need be, all with the same columns and types, and `rows` rows in all.

    >>> table = Streamed(4, lambda: (pd.DataFrame({"n": [i, i]}) for i in range(2)))
    >>> len(table), table.head(3)["n"].tolist()
    (4, [0, 0, 1])
    """

    rows: int
    chunks: Callable[[], Iterable[pd.DataFrame]]
    mends: tuple[Mend, ...] = ()
    """The options that would make it shorter."""
    groups: tuple[Array, Callable[[Array], Streamed]] | None = None
    """If its rows come in groups: the size of each, and what makes the table of some alone."""
    width: int = 0
    """Its number of columns, if they can be very many."""

    def __len__(self) -> int:
        return self.rows

    def head(self, rows: int) -> pd.DataFrame:
        """The leading rows, from as few chunks as hold them."""
        taken = []
        for chunk in self.chunks():
            taken.append(chunk.head(rows))
            rows -= len(taken[-1])
            if not rows:
                break
        return pd.concat(taken, ignore_index=True)

    @cached_property
    def sample(self) -> pd.DataFrame:
        """Rows that stand for all in their size: from all along it, or else the leading ones."""
        run = 1 if self.width > _RUN else _RUN
        if self.groups is None or self.rows <= _RUNS * run:
            return self.head(_RUNS * run)
        sizes, table_of = self.groups
        rows, ends = _spread(self.rows, run), np.cumsum(sizes)
        group = np.searchsorted(ends, rows, "right")
        chosen, place = np.unique(group, return_inverse=True)
        rows += np.cumsum(sizes[chosen])[place] - ends[group]
        taken = []
        for chunk in table_of(chosen).chunks():
            taken.append(chunk.iloc[rows[(rows >= 0) & (rows < len(chunk))]])
            rows -= len(chunk)
        return pd.concat(taken, ignore_index=True)

    @property
    def memory_to_join(self) -> float:
        return 0 if "whole" in self.__dict__ else self._memory_by(self.sample)

    @cached_property
    def whole(self) -> pd.DataFrame:
        chunks = iter(self.chunks())
        first = next(chunks)
        telling = self.sample if self.groups and self.rows > 10 * len(first) else first
        advice = with_mends("Write it to a folder of CSV.", self.mends)
        require_memory(self._memory_by(telling), f"A table of {self.rows:,} rows", advice)
        return pd.concat([first, *chunks], ignore_index=True)

    def _memory_by(self, sample: pd.DataFrame) -> float:
        """Numbers are copied in joining. Text is not, but making it leaves gaps in memory."""
        sizes = sample.memory_usage(index=False).to_numpy()
        copies = [1.4 if dtype == "str" else 2 for dtype in sample.dtypes]
        return self.rows * float(sizes @ copies) / max(len(sample), 1)


def spread_rows(table: pd.DataFrame) -> pd.DataFrame:
    """Rows from all along a table."""
    return table if len(table) <= _RUNS * _RUN else table.iloc[_spread(len(table))]


def _spread(rows: int, run: int = _RUN) -> Array:
    """Runs of neighbours, since those are packed better than rows that lie far apart."""
    starts = (2 * np.arange(_RUNS) + 1) * (rows - run) // (2 * _RUNS)
    return (starts[:, None] + np.arange(run)).ravel()
