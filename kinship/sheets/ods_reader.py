"""OpenDocument spreadsheets, which keep the text that each cell shows beside its value."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from ..base import limits
from .grid import as_text
from .looks import Looks, Sheet, ShownDate, ShownNumber
from .number_formats import as_calc_shows

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style")
)
_SHEET, _ROW, _COLUMN = (f"{_TABLE}table{part}" for part in ("", "-row", "-column"))
_ROWS, _COLUMNS = f"{_TABLE}number-rows-repeated", f"{_TABLE}number-columns-repeated"
_SPANNED, _OWN_STYLE = f"{_TABLE}number-rows-spanned", f"{_TABLE}style-name"
_TYPE, _VALUE, _PARAGRAPH = f"{_OFFICE}value-type", f"{_OFFICE}value", f"{_TEXT}p"
_DEFINITION = f"{_STYLE}style"
_WATCHED = {_SHEET, _ROW, _COLUMN, _DEFINITION}
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_DURATION = re.compile(r"PT(\d+)H(\d+)M(\d+)[.\d]*S")


def read_ods(parts: list[IO[bytes]], size: int, file: str) -> Iterator[Sheet]:
    """`parts` are the shared styles and then the content, which is `size` bytes long."""
    struck: set[str] = set()
    hidden: set[str] = set()
    sheet = _Filling(struck, size, file)
    for part in parts:
        for _, element in iterparse(part):
            if (tag := element.tag) not in _WATCHED:
                continue
            if tag == _ROW:
                sheet.add_row(element)
            elif tag == _COLUMN:
                sheet.add_column(element)
            elif tag == _DEFINITION:
                _define(element, struck, hidden)
            else:
                yield sheet.done(
                    element.get(f"{_TABLE}name", ""), element.get(_OWN_STYLE) in hidden
                )
                sheet = _Filling(struck, size, file)
            element.clear()


def _define(style: Element, struck: set[str], hidden: set[str]) -> None:
    name = style.get(f"{_STYLE}name", "")
    traits = {key: value for child in style for key, value in child.items()}
    line = {traits.get(f"{_STYLE}text-line-through-{part}") for part in ("style", "type")} - {None}
    if "none" not in line and (line or style.get(f"{_STYLE}parent-style-name") in struck):
        struck.add(name)
    if traits.get(f"{_TABLE}display") == "false":
        hidden.add(name)


class _Filling:
    """A sheet as its rows come. Runs of empty cells and rows are only counted."""

    def __init__(self, struck: set[str], size: int, file: str) -> None:
        self.struck, self.size, self.file = struck, size, file
        self.looks = Looks()
        self.rows: dict[int, dict[int, Any]] = {}
        self.column_styles: list[str | None] = []
        self.row = self.widest = 0

    def add_column(self, element: Element) -> None:
        first = len(self.column_styles)
        count = min(int(element.get(_COLUMNS, 1)), limits.COLUMNS - first)
        self.column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * count
        if _is_hidden(element):
            self.looks.hidden_columns.update(range(first, first + count))

    def add_row(self, element: Element) -> None:
        looks, column = self.looks, 0
        rows = range(self.row, self.row + int(element.get(_ROWS, 1)))
        values: dict[int, Any] = {}
        struck: list[int] = []
        errors: list[int] = []
        for cell in element:
            get = cell.get
            first, column = column, column + int(get(_COLUMNS, 1))
            if (value := _value(cell)) == "":
                continue
            values[first] = value
            if column > first + 1:
                limits.check(column, limits.COLUMNS, "columns", self.file)
                values.update(dict.fromkeys(range(first, column), value))
            if span := get(_SPANNED):
                looks.merged.append((self.row, self.row + int(span) - 1, first))
            if get(_CALC_TYPE) == "error":
                errors += range(first, column)
            if self.struck:
                struck += [at for at in range(first, column) if self._is_struck(cell, at, element)]
        self.row = rows.stop
        if not values:
            return
        self.widest = max(self.widest, len(values))
        limits.check_spread(len(self.rows) + len(rows), self.widest, self.size, self.file)
        for row in rows:
            self.rows[row] = values
            if struck or errors:
                looks.struck.update((row, at) for at in struck)
                looks.unusable.update({(row, at): as_text(values[at]) for at in errors})
        if _is_hidden(element):
            looks.hidden_rows.update(rows)

    def _is_struck(self, cell: Element, column: int, row: Element) -> bool:
        style = cell.get(_OWN_STYLE) or row.get(f"{_TABLE}default-cell-style-name")
        if not style and column < len(self.column_styles):
            style = self.column_styles[column]
        return style in self.struck or any(
            span.get(f"{_TEXT}style-name") in self.struck for span in cell.iter(f"{_TEXT}span")
        )

    def done(self, name: str, hidden: bool) -> Sheet:
        columns = sorted(set().union(*self.rows.values()))
        limits.check_spread(len(self.rows), len(columns), self.size, self.file)
        rows = {row: [cells.get(at, "") for at in columns] for row, cells in self.rows.items()}
        return Sheet(name, rows, columns, self.looks, hidden)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _value(cell: Element) -> Any:
    kind = cell.get(_TYPE)
    if len(cell) == 1 and not len(only := cell[0]) and only.tag == _PARAGRAPH:
        text = only.text or ""
    else:
        text = "\n".join(map(_text, cell.findall(_PARAGRAPH)))
    if kind == "string" or kind is None:
        return text or cell.get(f"{_OFFICE}string-value", "")
    if number := cell.get(_VALUE):
        return float(number) if number == text else _shown(float(number), text, kind)
    if kind == "date":
        moment = cell.get(f"{_OFFICE}date-value", "")
        return ShownDate(as_calc_shows(moment.replace("T", " ").removesuffix(" 00:00:00")))
    if kind == "time" and (time := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        return ShownDate(":".join(part.zfill(2) for part in time.groups()))
    return cell.get(f"{_OFFICE}boolean-value") == "true" if kind == "boolean" else text


def _shown(value: float, text: str, kind: str) -> float | str:
    """The text of a number where it only adds zeros or letters, as `number_formats` has it."""
    plain = as_text(abs(value) * (100 if kind == "percentage" else 1))
    whole, _, fraction = plain.partition(".")
    if fraction:
        text, fits = re.subn(rf"(?<![0-9])(0*{whole})[.,]({fraction}0*)(?![0-9])", r"\1.\2", text)
    else:
        text = re.sub(rf"(?<![0-9])(0*{whole})[.,]0+(?![0-9])", r"\1", text)
        grouped = re.search(r"[0-9][.,'’\s][0-9]{3}", text)
        fits = not grouped and re.sub("[^0-9]", "", text).lstrip("0") == whole
    return ShownNumber(text.strip()) if fits and text.strip() != as_text(value) else value


def _text(paragraph: Element) -> str:
    for element in paragraph.iter():
        if element.tag in _SPACES:
            element.text = _SPACES[element.tag] * min(int(element.get(f"{_TEXT}c", 1)), 1000)
    return "".join(paragraph.itertext())
