"""A report as a folder of CSV. Its `summary.csv` lists the tables, which marks them as ours."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import BinaryIO

import pandas as pd

from ..base.problems import DataError
from ..base.progress import step
from ..base.whole_files import Fill, refuse_inputs, write_folder
from ..sheets.csv_writer import write_csv
from .report import Report

SUMMARY = "summary.csv"


def write_csv_folder(report: Report, folder: Path, inputs: Iterable[Path | None]) -> None:
    """Replace the tables of an earlier report, but no other file."""
    names = [*(f"{name}.csv" for name in report.tables), SUMMARY]
    refuse_inputs([folder / name for name in names], inputs)
    ours = _listed(folder, ("table", "earlier_table"))
    for name in names:
        if (folder / name).exists() and not (name in ours or (ours and name == SUMMARY)):
            message = (
                "This is not the table of an earlier report. Move it, or choose another folder."
            )
            raise DataError.one("would_overwrite", message, file=str(folder / name))
    earlier = [name for name in ours if name not in names and (folder / name).exists()]
    write_folder(folder, csv_files(report, earlier))


def earlier_tables(folder: Path) -> list[str]:
    """The files that other reports left in a folder before the latest."""
    return _listed(folder, ("earlier_table",))


def csv_files(report: Report, earlier: Sequence[str] = ()) -> dict[str, Fill]:
    """The files of a report's folder, to be filled in order: each table, then the summary."""
    guarded = 0

    def table_file(name: str, stream: BinaryIO) -> None:
        nonlocal guarded
        table = report.tables.unjoined[name]
        guarded += write_csv(stream, table, step(f"Writing {name}.csv", len(table)))

    def summary_file(stream: BinaryIO) -> None:
        notes = list(report.notes)
        if guarded:
            notes.append(
                f"{guarded:,} cells of text begin like a formula (= + - @). An apostrophe was put "
                "before each, so that a spreadsheet does not run them."
            )
        rows = [*report.summary.items(), *(("note", note) for note in notes)]
        rows += [("table", name) for name in files] + [("earlier_table", name) for name in earlier]
        write_csv(stream, pd.DataFrame(rows, columns=["item", "value"], dtype=object))

    files: dict[str, Fill] = {f"{name}.csv": partial(table_file, name) for name in report.tables}
    return files | {SUMMARY: summary_file}


def _listed(folder: Path, items: tuple[str, ...]) -> list[str]:
    try:
        with (folder / SUMMARY).open(encoding="utf-8", errors="replace", newline="") as stream:
            return [row[1] for row in csv.reader(stream) if len(row) == 2 and row[0] in items]
    except (OSError, csv.Error):
        return []
