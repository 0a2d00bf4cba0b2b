"""A report as a workbook, a page or a folder of CSV, chosen by the name it is given."""

from __future__ import annotations

import os
import zipfile
from functools import partial
from pathlib import Path
from typing import BinaryIO, cast

from ..base.mends import as_option
from ..base.notices import notify
from ..base.problems import UsageError
from ..base.whole_files import write_file
from ..options.convert import WriteOptions
from .folder import csv_files, write_csv_folder
from .forecast import announce
from .glossary import terms_in
from .report import Report, label_of

_KINDS = {".xlsx": "workbook", ".html": "page", ".htm": "page", ".svg": "svg", ".png": "png"}
# Whoever asks for one of these wants a file, and would be puzzled by a folder of that name.
_OTHER_FILES = {".csv", ".tsv", ".txt", ".xls", ".xlsm", ".ods", ".pdf", ".docx", ".json", ".zip"}
_OTHER_FILES |= {".ged", ".paj", ".tip", ".iur", ".graphml", ".net"}
_OTHER_FILES |= {".jpg", ".jpeg", ".tif", ".tiff", ".eps"}


def output_kind(path: str | os.PathLike[str], csv: str = "plain") -> str:
    """`workbook`, `page`, `svg`, `png` or `folder`. Raises `UsageError` for any other file."""
    suffix = Path(path).suffix.lower()
    if os.fspath(path).strip() in ("", "-"):
        raise UsageError("Give the output a name, or give none to see the report on the screen.")
    if os.fspath(path).endswith(("/", os.sep)):
        return "folder"
    if suffix in _OTHER_FILES and not os.path.isdir(path):
        raise UsageError(
            f"A report has several tables, and cannot be written as {os.fspath(path)}. Give a "
            "name that ends in .xlsx or .html, or a folder, which gets one CSV file per table."
        )
    if WriteOptions(csv=csv).csv != "plain" and suffix in _KINDS:
        raise UsageError(f"{as_option('csv')} is for a folder of CSV, and {path} is not one.")
    return _KINDS.get(suffix, "folder")


def write_report(report: Report, path: str | os.PathLike[str], csv: str = "plain") -> None:
    inputs = [source.path for source in report.network.sources] if report.network else []
    kind, target = output_kind(path, csv), Path(os.path.expanduser(path))
    if kind in ("folder", "workbook"):
        announce(report, [kind], target)
    if kind == "folder":
        write_csv_folder(report, target, inputs, csv)
    elif kind in ("svg", "png"):
        from .picture import figure_file, font_warning

        if not (figures := report.figures()):
            raise UsageError("This report has nothing to draw. Write it as .xlsx or .html.")
        content = figure_file(figures[0], kind)
        write_file(target, lambda stream: stream.write(content), inputs)
        if kind == "png" and (warning := font_warning(figures[0])):
            notify(warning)
    else:
        fill = write_workbook if kind == "workbook" else write_page
        write_file(target, partial(fill, report), inputs)


def write_workbook(report: Report, stream: BinaryIO) -> None:
    from ..sheets.workbook_writer import Section, write_sheets

    summary = [
        Section(report.title, [(label_of(key), value) for key, value in report.summary.items()]),
        Section("Notes", [("", note) for note in report.notes]),
        Section("Terms", list(terms_in(report).items())),
    ]
    if report.bars:
        summary.insert(0, Section(report.bars.title, list(report.bars.counts)))
    if report.lead:
        summary.insert(0, Section("Findings", [("", sentence) for sentence in report.lead]))
    write_sheets(stream, report.tables, summary)


def write_page(report: Report, stream: BinaryIO) -> None:
    from .page import render

    stream.write(render(report).encode())


def write_archive(report: Report, stream: BinaryIO, csv: str = "plain") -> None:
    """The folder of CSV as one ZIP file, for a download."""
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, fill in csv_files(report, csv).items():
            with archive.open(name, "w", force_zip64=True) as part:
                fill(cast(BinaryIO, part))
