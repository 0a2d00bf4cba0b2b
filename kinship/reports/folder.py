"""A report as a folder of CSV. Its `summary.csv` lists the tables, which marks them as ours."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import BinaryIO

import pandas as pd

from ..base.progress import step
from ..base.stamps import Stamping, stamp_of
from ..base.swap import clear_dead_drafts
from ..base.whole_files import Fill, write_folder
from ..sheets.csv_writer import in_style, write_csv
from ..sheets.ledger import Ledger, write_ledger
from .report import Report

SUMMARY = "summary.csv"
_HEADER = ["item", "value"]


def write_csv_folder(
    report: Report, folder: Path, inputs: Iterable[Path | None], style: str = "plain"
) -> None:
    """Replace the tables of an earlier report, but no other file."""
    clear_dead_drafts(folder)
    ledger, names = Ledger(folder / SUMMARY, _HEADER), {f"{name}.csv" for name in report.tables}
    others = [name for name in ledger.values("table", "earlier_table") if name not in names]
    earlier = {
        name: ledger.stamps.get(name) or stamp_of(folder / name)
        for name in others
        if (folder / name).is_file() and (name in ledger.stamps or _is_ours(folder / name))
    }
    write_folder(folder, csv_files(report, style, earlier), inputs, _is_ours)


def earlier_tables(folder: Path) -> list[str]:
    """The files that other reports left in a folder before the latest."""
    return Ledger(folder / SUMMARY, _HEADER).values("earlier_table")


def csv_files(
    report: Report, style: str = "plain", earlier: Mapping[str, str] = {}
) -> dict[str, Fill]:
    """The files of a report's folder, to be filled in order: each table, then the summary.

    `earlier` has the stamps of other reports' tables that stay there.
    """
    guarded, stamps = 0, dict(earlier)

    def table_file(name: str, stream: BinaryIO) -> None:
        nonlocal guarded
        table, stamping = report.tables.unjoined[name], Stamping(stream)
        guarded += write_csv(stamping, table, step(f"Writing {name}.csv", len(table)), style)
        stamps[f"{name}.csv"] = stamping.stamp

    def summary_file(stream: BinaryIO) -> None:
        notes = list(report.notes)
        if guarded:
            notes.append(
                f"{guarded:,} cells of text begin like a formula (= + - @). An apostrophe was put "
                "before each, so that a spreadsheet does not run them."
            )
        rows = [(item, in_style(value, style)) for item, value in report.summary.items()]
        rows += [("finding", sentence) for sentence in report.lead]
        rows += [("note", note) for note in notes]
        rows += [("table", name) for name in files] + [("earlier_table", name) for name in earlier]
        table = pd.DataFrame(rows, columns=_HEADER, dtype=object)
        write_ledger(stream, SUMMARY, table, stamps, style)

    files: dict[str, Fill] = {f"{name}.csv": partial(table_file, name) for name in report.tables}
    return files | {SUMMARY: summary_file}


def _is_ours(path: Path) -> bool:
    ledger = Ledger(path.with_name(SUMMARY), _HEADER)
    return ledger.vouches_for(path, ledger.values("table", "earlier_table"))
