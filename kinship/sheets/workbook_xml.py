"""What calamine does not tell of an xlsx workbook: how its cells look, and which only look empty.

Calamine lays a sheet out as one rectangle, and the process ends if that does not fit in memory, so
a sheet with cells far apart is packed together before it sees the file. Sheets are searched with
patterns and not parsed, so that only the unusual cells cost time.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from html import unescape
from xml.etree import ElementTree
from zipfile import ZipFile

from ..base import limits
from .looks import Cell, Looks, letters
from .number_formats import Calendar
from .styles import Styles

_PREFIX = re.compile(rb"<(\w+:)sheetData")
_WIDE_CELL = re.compile(rb'<c r="([A-Z]{2,})[0-9]+"[^>/]*>')
_ADDRESS = re.compile(rb'<c r="([A-Z]+)([0-9]+)"')
_ROW_OR_CELL = re.compile(rb"<(row|c)(\s[^>]*?)??(/?)>")
_PLACE = re.compile(rb"""\sr=["']([A-Z]*)([0-9]+)["']""")
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+)([0-9]+):[A-Z]+([0-9]+)"')
_HIDDEN = re.compile(rb' hidden="(?:1|true)"')
_SPAN = re.compile(rb' (r|min|max)="([0-9]+)"')
_CELL = re.compile(rb'<c r="([A-Z]+)([0-9]+)"([^>/]*)>(.*?)</c>', re.DOTALL)
_FORMULA = re.compile(rb"<f\b[^>]*>([^<]*)")
_VALUE = re.compile(rb"<v>([^<]*)")
_STRIKE = re.compile(rb'<(?:\w+:)?strike(?: val="(?:1|true)")? ?/?>')
_TO_VALUE = rb"[^>/]*>\s*(?:<f\b[^>]*>(?:[^<]*</f>)?\s*)?<v>"
_NUMBER, _EARLY = rb"[-0-9.][-+0-9.eE]*", rb"-[0-9.]+|[0-9]{1,2}(?:\.[0-9]*)?"
_SMALL_AREA, _AREA_A_CELL = 500_000, 16


@dataclass
class Scanned:
    looks: Looks = field(default_factory=Looks)
    rows: list[int] | None = None
    """In a sheet that was packed, where each row came from; `columns` likewise."""
    columns: list[int] | None = None


def scan(archive: ZipFile, file: str) -> tuple[dict[str, Scanned], bytes | None]:
    """Each sheet by name, and the workbook to be read instead if any had to be packed."""
    names = archive.namelist()
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    styles, struck_texts = _styles(archive, book), _struck_texts(archive)
    stale = _is_set(book.find("{*}calcPr"), "fullCalcOnLoad")
    sheets, packed = {}, {}
    for sheet in book.iterfind(".//{*}sheet"):
        target = next((targets[v] for k, v in sheet.items() if k.endswith("}id") and v), "")
        path = target[1:] if target.startswith("/") else f"xl/{target}"
        if path not in names:
            continue
        xml = _addressed(archive.read(path))
        found = sheets[sheet.get("name", "")] = Scanned(_looks(xml, styles, struck_texts))
        found.looks.unusable = _unusable(xml, stale)
        if _is_spread(xml):
            packed[path] = _pack(xml, found, file)
    if not packed:
        return sheets, None
    with ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(names):
            copy.writestr(name, packed.get(name) or archive.read(name))
    return sheets, stream.getvalue()


def _is_set(element: ElementTree.Element | None, trait: str, default: str = "") -> bool:
    return element is not None and element.get(trait, default) in ("1", "true")


def _styles(archive: ZipFile, book: ElementTree.Element) -> Styles:
    calendar = Calendar(
        from_1904=_is_set(book.find("{*}workbookPr"), "date1904"),
        by_calc=book.find("{*}fileVersion[@appName='Calc']") is not None,
    )
    if "xl/styles.xml" not in archive.namelist():
        return Styles([], {}, calendar)
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    fonts = enumerate(root.iterfind("{*}fonts//{*}font"))
    struck = {str(at) for at, font in fonts if _is_set(font.find("{*}strike"), "val", "1")}
    formats = {
        int(found.get("numFmtId", 0)): found.get("formatCode", "")
        for found in root.iterfind("{*}numFmts/{*}numFmt")
    }
    styles = root.iterfind("{*}cellXfs//{*}xf")
    return Styles(
        ((int(s.get("numFmtId", 0)), s.get("fontId") in struck) for s in styles), formats, calendar
    )


def _struck_texts(archive: ZipFile) -> set[bytes]:
    """The numbers of the shared texts that are struck through in part."""
    path = "xl/sharedStrings.xml"
    if path not in archive.namelist() or b"strike" not in (xml := archive.read(path)):
        return set()
    texts = re.split(rb"<(?:\w+:)?si\b", xml)[1:]
    return {b"%d" % at for at, text in enumerate(texts) if _STRIKE.search(text)}


@cache
def _column(name: bytes) -> int:
    number = 0
    for letter in name[:8]:
        number = number * 26 + letter - ord("A") + 1
    return number - 1


def _addressed(xml: bytes) -> bytes:
    """The sheet as Excel writes it: tags have no prefix, and each cell starts with its address."""
    if prefix := _PREFIX.search(xml, 0, xml.find(b"sheetData") + 9):
        xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    if not re.search(rb'<c(?! r=")[\s>]', xml):
        return xml
    row = column = 0

    def address(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        traits = tag[2] or b""
        if given := _PLACE.search(traits):
            traits = traits.replace(given[0], b"")
        if tag[1] == b"row":
            row, column = int(given[2]) if given else row + 1, -1
            return b'<row r="%d"%b%b>' % (row, traits, tag[3])
        row, column = (int(given[2]), _column(given[1])) if given else (row, column + 1)
        return b'<c r="%b%d"%b%b>' % (letters(column).encode(), row, traits, tag[3])

    return _ROW_OR_CELL.sub(address, xml)


def _styled(xml: bytes, styles: Iterable[int], value: bytes) -> list[tuple[bytes, ...]]:
    """Column, row, style and number of the cells in these styles: all, if `value` is empty."""
    wanted = b"|".join(b"%d" % style for style in styles)
    kind = b"n" if value else rb"\w+"
    start = rb'<c r="([A-Z]+)([0-9]+)"(?: t="%b")? s="(%b)"' % (kind, wanted)
    rest = rb'(?! t="[^n])%b(%b)<' % (_TO_VALUE, value) if value else rb"[^>/]*>()"
    return re.findall(start + rest, xml) if wanted else []


def _looks(xml: bytes, styles: Styles, struck_texts: set[bytes]) -> Looks:
    looks = Looks()
    for name, top, bottom in _MERGE.findall(xml, max(xml.rfind(b"</sheetData>"), 0)):
        looks.merged.append((int(top) - 1, int(bottom) - 1, _column(name)))
    for sign in _HIDDEN.finditer(xml):
        tag = xml[xml.rfind(b"<", 0, sign.start()) : xml.find(b">", sign.end())]
        span = {trait: int(number) for trait, number in _SPAN.findall(tag)}
        if tag.startswith(b"<row ") and b"r" in span:
            looks.hidden_rows.add(span[b"r"] - 1)
        elif tag.startswith(b"<col ") and len(span) == 2:
            looks.hidden_columns.update(range(span[b"min"] - 1, min(span[b"max"], limits.COLUMNS)))
    shown = cache(lambda style, number: styles.shown(int(style), float(number)))
    cells = _styled(xml, styles.numbers, _NUMBER) + _styled(xml, styles.dates, _EARLY)
    looks.shown = {
        (int(row) - 1, _column(name)): text
        for name, row, style, number in cells
        if (text := shown(style, number)) is not None
    }
    looks.struck = {(int(c[1]) - 1, _column(c[0])) for c in _styled(xml, styles.struck, b"")}
    if struck_texts or b"<strike" in xml:
        for name, row, traits, content in _CELL.findall(xml):
            shared = b't="s"' in traits and _VALUE.search(content)
            if shared[1] in struck_texts if shared else _STRIKE.search(content):
                looks.struck.add((int(row) - 1, _column(name)))
    return looks


def _unusable(xml: bytes, stale: bool) -> dict[Cell, str]:
    """`stale` says that a program wrote the file without computing it, leaving zeros."""
    unusable = {}
    for name, row, traits, content in (
        _CELL.findall(xml) if b"</f>" in xml or b' t="e"' in xml else ()
    ):
        formula = _FORMULA.search(content)
        if not (formula or b't="e"' in traits):
            continue
        value = found[1] if (found := _VALUE.search(content)) else None
        at = int(row) - 1, _column(name)
        if b't="e"' in traits:
            unusable[at] = unescape((value or b"#N/A").decode())
        elif formula and ((not value and b't="str"' not in traits) or (stale and value == b"0")):
            unusable[at] = "=" + unescape(formula[1].decode())
    return unusable


def _is_spread(xml: bytes) -> bool:
    last = _ADDRESS.match(xml, max(xml.rfind(b'<c r="', 0, max(xml.rfind(b"</c>"), 0)), 0))
    width = max(map(_column, set(_WIDE_CELL.findall(xml))), default=25) + 1
    area = width * int(last[2]) if last else 0
    return area > _SMALL_AREA and area > _AREA_A_CELL * xml.count(b"</c>")


def _pack(xml: bytes, found: Scanned, file: str) -> bytes:
    """The sheet's cells with no empty row or column between them."""
    cells = _CELL.findall(xml)
    names = sorted({cell[0] for cell in cells}, key=_column)
    numbers = sorted({cell[1] for cell in cells}, key=int)
    limits.check_spread(len(numbers), len(names), len(xml), file)
    found.rows, found.columns = [int(n) - 1 for n in numbers], list(map(_column, names))
    column = {name: letters(at).encode() for at, name in enumerate(names)}
    row = {number: at for at, number in enumerate(numbers, 1)}
    moved = (
        b'<c r="%b%d"%b>%b</c>' % (column[c], row[r], traits, inner)
        for c, r, traits, inner in cells
    )
    return b"<worksheet><sheetData><row>%b</row></sheetData></worksheet>" % b"".join(moved)
