"""A report as a workbook, a page or a folder of CSV, chosen by the name it is given."""

from __future__ import annotations

import os
import zipfile
from collections import Counter
from functools import partial
from pathlib import Path
from typing import BinaryIO, cast

from ..base.mends import as_option
from ..base.notices import notify
from ..base.problems import UsageError
from ..base.progress import step
from ..base.whole_files import write_file
from ..options.convert import WriteOptions
from .folder import csv_files, write_csv_folder
from .forecast import announce
from .glossary import terms_in
from .report import Report, label_of

_KINDS = {".xlsx": "workbook", ".html": "page", ".htm": "page", ".svg": "svg", ".png": "png"}
_KINDS |= {".svg.zip": "svg.zip", ".png.zip": "png.zip"}
# Whoever asks for one of these wants a file, and would be puzzled by a folder of that name.
_OTHER_FILES = {".csv", ".tsv", ".txt", ".xls", ".xlsm", ".ods", ".pdf", ".docx", ".json", ".zip"}
_OTHER_FILES |= {".ged", ".paj", ".tip", ".iur", ".graphml", ".net"}
_OTHER_FILES |= {".jpg", ".jpeg", ".tif", ".tiff", ".eps"}


def output_kind(path: str | os.PathLike[str], csv: str = "plain") -> str:
    """`workbook`, `page`, `svg`, `png` `svg.zip`, `png.zip` or `folder`; or a `UsageError`."""
    name = Path(path).name.lower()
    suffix = next(filter(name.endswith, _KINDS), Path(path).suffix.lower())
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
    elif kind.startswith(("svg", "png")):
        _write_figures(report, target, inputs, kind)
    else:
        fill = write_workbook if kind == "workbook" else write_page
        write_file(target, partial(fill, report), inputs)


def _write_figures(report: Report, target: Path, inputs: list[Path | None], kind: str) -> None:
    """The first figure or, in a ZIP file, every one under the name of its subject."""
    from .picture import figure_file, font_warning

    if not (figures := report.figures()):
        raise UsageError("This report has nothing to draw. Write it as .xlsx or .html.")
    kind, _, zipped = kind.partition(".")

    def fill(stream: BinaryIO) -> None:
        advance, seen = step("Writing the figures", len(figures)), Counter[str]()
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for figure in figures:
                seen[name := figure.file_name(kind).lower()] += 1
                ending = f"{seen[name]}.{kind}" if seen[name] > 1 else kind
                archive.writestr(figure.file_name(ending), figure_file(figure, kind))
                advance(1)

    if zipped:
        write_file(target, fill, inputs)
    else:
        content, figures = figure_file(figures[0], kind), figures[:1]
        write_file(target, lambda stream: stream.write(content), inputs)
    for warning in dict.fromkeys(filter(None, map(font_warning, figures * (kind == "png")))):
        notify(warning)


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
