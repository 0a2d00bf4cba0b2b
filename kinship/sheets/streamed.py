"""A table too long to hold, made a chunk at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from core_algos.runtime.memory import require_memory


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
    def whole(self) -> pd.DataFrame:

        chunks = iter(self.chunks())
        first = next(chunks)
        size = 2 * self.rows * first.memory_usage(index=False).sum() / max(len(first), 1)
        require_memory(size, f"A table of {self.rows:,} rows", "Write it to a folder of CSV.")
        return pd.concat([first, *chunks], ignore_index=True)
