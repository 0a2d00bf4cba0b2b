"""Workbooks: xlsx, xls and ods."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from ..base.problems import DataError, KinshipError
from .grid import Grid, as_text, frame_of
from .workbook_xml import Extras, scan

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LOCKED = "The workbook is protected by a password. Save a copy without one."


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, COMPOUND))


def read_workbook(data: bytes, file: str) -> list[Grid]:
    """Every worksheet. Cells merged down a column all get the value that they show."""
    if data.startswith(COMPOUND) and "EncryptedPackage".encode("utf-16-le") in data:
        raise DataError.one("password", _LOCKED, file=file)
    grids = []
    with _plain_errors(file):
        extras = scan(data, file) if data.startswith(ZIP) else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    for name in names:
        extra = extras.get(name, Extras())
        with _plain_errors(file):
            sheet = book.get_sheet_by_name(name)
            rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
            if data.startswith(COMPOUND):
                extra.merged = [(a[0], b[0], a[1]) for a, b in sheet.merged_cell_ranges or ()]
        grids.append(_grid(rows, extra, file, name))
        grids[-1].optional = len(names) > 1
    return grids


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


def _grid(rows: list[list[Any]], extra: Extras, file: str, name: str) -> Grid:
    width = max([len(rows[0]) if rows else 0, *(column + 1 for _, column in extra.unusable)])
    if extra.unusable:
        rows += [[] for _ in range(max(extra.unusable)[0] + 1 - len(rows))]
        for row in rows:
            row += [""] * (width - len(row))
        for (at, column), text in extra.unusable.items():
            rows[at][column] = text
    numbers = [number for number, row in enumerate(rows, 1) if row.count("") < width]
    for top, bottom, column in extra.merged:
        for row in rows[top + 1 : bottom + 1] if column < width else ():
            row[column] = rows[top][column]
    columns = (
        [cell if type(cell) is str else as_text(cell) for cell in column]
        for column in zip(*(rows[number - 1] for number in numbers), strict=True)
    )
    unusable = {(at + 1, column): text for (at, column), text in extra.unusable.items()}
    return Grid(file, frame_of(columns, numbers), name, unusable=unusable)
