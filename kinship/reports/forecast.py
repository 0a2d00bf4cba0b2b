"""How large a report's files will be, said before any is written."""

from __future__ import annotations

import io
import os
import shutil
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from core_algos.runtime.memory import available_memory, format_size

from ..base.limits import COLUMNS
from ..base.mends import Mend, with_mends
from ..base.notices import notify
from ..base.problems import DataError
from ..base.swap import clear_dead_drafts
from ..sheets.csv_writer import write_csv
from ..sheets.streamed import Streamed, spread_rows
from .report import Report

_ROWS_MEASURED, _CELLS_MEASURED = 20_000, 1_000_000
_MANY_ROWS, _MANY_BYTES = 1_000_000, 200_000_000
_KINDS = {"folder": "as CSV", "workbook": "as a workbook", "archive": "as zipped CSV"}


@dataclass(frozen=True)
class Forecast:
    """The long tables of a report, written in one way. Bytes are estimated from a sample."""

    kind: str
    rows: dict[str, int]
    size: float
    memory: float
    mends: tuple[Mend, ...]
    width: int = 0
    """The columns of the widest."""

    @property
    def is_large(self) -> bool:
        return sum(self.rows.values()) >= _MANY_ROWS or self.size >= _MANY_BYTES

    @property
    def extent(self) -> str:
        return f"about {format_size(self.size)} {_KINDS[self.kind]}"

    def obstacle(self, free_disk: float | None = None) -> str:
        """Why it cannot be written, if so. With no disk, the file itself is held in memory."""
        if self.kind == "workbook" and self.width > COLUMNS:
            return (
                f"A table has {self.width:,} columns, and a workbook holds only {COLUMNS:,}. A "
                "folder of CSV holds any number."
            )
        if free_disk is not None and self.size > free_disk:
            return f"The disk has only {format_size(free_disk)} free."
        needed = self.memory + (2 * self.size if free_disk is None else 0)
        if needed and (free := available_memory()) is not None and needed > free:
            return (
                f"Making it {_KINDS[self.kind]} needs about {format_size(needed)} of memory, and "
                f"only {format_size(free)} is free. A folder of CSV needs almost none."
            )
        return ""


def forecast(report: Report, kind: str) -> Forecast:
    """`kind` is `folder`, `workbook` or `archive`."""
    rows, mends, size, memory, widest = {}, list[Mend](), 0.0, 0.0, 0
    for name, table in report.tables.unjoined.items():
        width = table.width if isinstance(table, Streamed) else table.shape[1]
        if len(table) >= _ROWS_MEASURED or len(table) * width >= _CELLS_MEASURED:
            rows[name], widest = len(table), max(widest, width)
            sample = table.sample if isinstance(table, Streamed) else spread_rows(table)
            size += _size(sample, kind) * len(table) / len(sample)
            if isinstance(table, Streamed):
                mends += table.mends
                memory += table.memory_to_join if kind == "workbook" else 0
    return Forecast(kind, rows, size, memory, tuple(mends), widest)


def described(*forecasts: Forecast) -> str:
    """One report's rows, and its bytes in each of these ways."""
    tables = ", ".join(f"{rows:,} rows of {name}" for name, rows in forecasts[0].rows.items())
    return f"This report has {tables}: {' and '.join(each.extent for each in forecasts)}."


def announce(report: Report, kinds: Iterable[str], target: Path) -> None:
    """Say that a large report is about to be written, or refuse one that cannot fit."""
    forecasts = [forecast(report, kind) for kind in kinds]
    if not forecasts or not forecasts[0].rows:
        return
    place = next(filter(os.path.isdir, [target.resolve(), *target.resolve().parents]), Path())
    clear_dead_drafts(place)  # They may be what fills the disk.
    disk = shutil.disk_usage(place)
    free = float(disk.free if disk.total else "inf")  # Some network disks tell nothing.
    for each in forecasts:
        if obstacle := each.obstacle(free):
            message = f"{described(*forecasts)} {obstacle}"
            raise DataError.one("too_large", message, file=str(target), mends=each.mends)
        free -= each.size
    if any(each.is_large for each in forecasts):
        notify(with_mends(described(*forecasts), forecasts[0].mends))


def _size(sample: pd.DataFrame, kind: str) -> int:
    if kind == "workbook":
        from ..sheets.workbook_writer import packed_size

        return packed_size(sample)
    write_csv(stream := io.BytesIO(), sample)
    return len(zlib.compress(stream.getvalue()) if kind == "archive" else stream.getvalue())
