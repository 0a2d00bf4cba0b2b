"""Workbooks: xlsx, xls and ods."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from ..base import limits
from ..base.mends import as_option
from ..base.problems import DataError, KinshipError, Problem
from . import workbook_xml, xls_records
from .grid import Grid
from .looks import Sheet, grid_of
from .ods_reader import read_ods
from .workbook_xml import Scanned

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LOCKED = "The workbook is protected by a password. Save a copy without one."


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND))


def read_workbook(data: bytes, file: str) -> list[Grid]:
    """Every worksheet as its user sees it. The hidden ones come last, and are marked."""
    with _plain_errors(file):
        sheets = _zipped(data, file) if data.startswith(ZIP) else _compound(data)
        grids = sorted((grid_of(sheet, file) for sheet in sheets), key=lambda grid: grid.hidden)
    several = sum(not grid.hidden for grid in grids) > 1
    for grid in grids:
        grid.optional = several or grid.hidden
    return grids


def without_hidden(
    grids: Sequence[Grid], is_asked_for: Callable[[str], bool]
) -> tuple[list[Grid], list[Problem]]:
    """Leave out the hidden sheets that were not asked for by name, with a note on each."""
    kept = [grid for grid in grids if not grid.hidden or is_asked_for(grid.sheet)]
    message = (
        "This sheet is hidden, so it is not read. To have it read, unhide it, or name it and the "
        f"other sheets that you want with {as_option('sheet')}."
    )
    left = [grid for grid in grids if grid not in kept and grid.cells.size]
    return kept, [Problem("note", "hidden_sheet", message, (), g.file, g.sheet) for g in left]


def _zipped(data: bytes, file: str) -> Iterator[Sheet]:
    with ZipFile(io.BytesIO(data)) as archive:
        members, names = archive.infolist(), archive.namelist()
        size = sum(member.file_size for member in members)
        most = min(limits.FILE_BYTES, max(limits.SMALL_BYTES, limits.PACKING * len(data)))
        limits.check(size, most, "bytes when unpacked", file, "Save the tables as CSV.")
        if any(member.flag_bits & 1 for member in members) or "encrypted-package" in names:
            raise PasswordError
        if "content.xml" in names:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise PasswordError
            if "mimetype" in names and b"spreadsheet" not in archive.read("mimetype"):
                raise ValueError("A document of another kind")
            parts = [archive.open(name) for name in ("styles.xml", "content.xml") if name in names]
            yield from read_ods(parts, size, file)
            return
        scanned, packed = (
            workbook_xml.scan(archive, file) if "xl/workbook.xml" in names else ({}, None)
        )
    yield from _sheets(CalamineWorkbook.from_filelike(io.BytesIO(packed or data)), scanned)


def _compound(data: bytes) -> Iterator[Sheet]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise PasswordError
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    scanned = {name: Scanned(looks) for name, looks in xls_records.scan(data).items()}
    return _sheets(book, scanned, ask_merged=True)


def _sheets(
    book: CalamineWorkbook, scanned: dict[str, Scanned], ask_merged: bool = False
) -> Iterator[Sheet]:
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, found = book.get_sheet_by_name(about.name), scanned.get(about.name, Scanned())
        if ask_merged:
            found.looks.merged = [(a[0], b[0], a[1]) for a, b in sheet.merged_cell_ranges or ()]
        values = sheet.to_python(skip_empty_area=False)
        width = len(values[0]) if values else 0
        numbered = zip(found.rows or range(len(values)), values, strict=False)
        rows = {number: row for number, row in numbered if row.count("") < width}
        columns = found.columns[:width] if found.columns else range(width)
        yield Sheet(
            about.name, rows, columns, found.looks, about.visible != SheetVisibleEnum.Visible
        )


@contextmanager
def _plain_errors(file: str) -> Iterator[None]:
    try:
        yield
    except PasswordError:
        raise DataError.one("password", _LOCKED, file=file) from None
    except (KinshipError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # A panic in calamine's Rust is no `Exception`.
        message = "This is not a workbook, or it is damaged or cut short."
        raise DataError.one("damaged", message, file=file) from error
