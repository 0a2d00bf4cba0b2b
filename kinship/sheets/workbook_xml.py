"""What calamine does not tell of a zipped workbook: its true size, and cells that only look empty.

Calamine lays a sheet out as one rectangle, and the process ends if that does not fit in memory, so
sizes have to be checked before it sees the file.
"""

from __future__ import annotations

import io
import re
import zipfile
from dataclasses import dataclass, field
from html import unescape
from xml.etree import ElementTree

from ..base import limits
from ..base.problems import DataError

_WIDE_CELL = re.compile(rb' r="([A-Z]{2,})[0-9]+"[^>/]*>')
_ADDRESS = re.compile(rb' r="([A-Z]+)([0-9]+)"')
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+)([0-9]+):[A-Z]+([0-9]+)"')
_CELL = re.compile(rb"<(?:\w+:)?c( [^>]*[^/>])>(.*?)</(?:\w+:)?c>", re.DOTALL)
_FORMULA = re.compile(rb"<(?:\w+:)?f\b[^>]*>([^<]*)")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


@dataclass
class Extras:
    """Rows and columns count from 0."""

    merged: list[tuple[int, int, int]] = field(default_factory=list)
    """Top row, bottom row and left column."""
    unusable: dict[tuple[int, int], str] = field(default_factory=dict)
    """Errors such as `#REF!`, and formulas that were never computed."""


def scan(data: bytes, file: str) -> dict[str, Extras]:
    """Refuse a workbook that is too large, and return the extras of each sheet by name."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if any(member.flag_bits & 1 for member in archive.infolist()):
            raise DataError.one("password", "The file is protected by a password.", file=file)
        size = sum(member.file_size for member in archive.infolist())
        most = min(limits.FILE_BYTES, max(limits.SMALL_BYTES, limits.PACKING * len(data)))
        limits.check(size, most, "bytes when unpacked", file, "Save the tables as CSV.")
        names = archive.namelist()
        if "content.xml" in names and b"encryption-data" not in archive.read(
            "META-INF/manifest.xml"
        ):
            return _scan_ods(archive.read("content.xml"), file)
        if "xl/workbook.xml" not in names:
            if "encrypted-package" in names:
                raise DataError.one("password", "The file is protected by a password.", file=file)
            return {}
        book = archive.read("xl/workbook.xml")
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        extras = {}
        for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
            target = next((targets[v] for k, v in sheet.items() if k.endswith("}id") and v), "")
            path = target[1:] if target.startswith("/") else f"xl/{target}"
            if path in names:
                stale = b'fullCalcOnLoad="1"' in book
                extras[sheet.get("name", "")] = _scan_sheet(archive.read(path), stale, file)
        return extras


def _column(letters: bytes) -> int:
    number = 0
    for letter in letters[:8]:
        number = number * 26 + letter - ord("A") + 1
    return number - 1


def _scan_sheet(xml: bytes, stale: bool, file: str) -> Extras:
    """`stale` says that a program wrote the file without computing it, leaving zeros."""
    end = max(xml.rfind(b"</c>"), xml.rfind(b":c>"), 0)
    last = _ADDRESS.match(xml, max(xml.rfind(b' r="', 0, end), 0))
    width = max(map(_column, set(_WIDE_CELL.findall(xml))), default=25) + 1
    height = int(last[2]) if last else 0
    limits.check_spread(height, width, len(xml), file)

    extras = Extras()
    for letters, top, bottom in _MERGE.findall(xml, end):
        extras.merged.append((int(top) - 1, int(bottom) - 1, _column(letters)))
    if any(sign in xml for sign in (b"</f>", b":f>", b' t="e"')):
        for traits, content in _CELL.findall(xml, 0, end + 10):
            formula, address = _FORMULA.search(content), _ADDRESS.search(traits)
            if not address or not (formula or b't="e"' in traits):
                continue
            value = found[1] if (found := _VALUE.search(content)) else None
            at = int(address[2]) - 1, _column(address[1])
            if not 0 <= at[0] < height:
                continue
            if b't="e"' in traits:
                extras.unusable[at] = unescape((value or b"#N/A").decode())
            elif formula and (
                (not value and b't="str"' not in traits) or (stale and value == b"0")
            ):
                extras.unusable[at] = "=" + unescape(formula[1].decode())
    return extras


def _scan_ods(xml: bytes, file: str) -> dict[str, Extras]:
    rare = rb'rows-spanned="(?!1")|value-type="error"|-repeated="[0-9]{3}'
    if not re.search(rare, xml):
        return {}
    sheets: dict[str, Extras] = {}
    extras, row, column, height, width = Extras(), 0, 0, 0, 0
    filled = False
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        tag = element.tag.removeprefix(_TABLE)
        if tag.endswith("table-cell"):
            if (span := int(element.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                extras.merged.append((row, row + span - 1, column))
            if element.get(_CALC_TYPE) == "error":
                extras.unusable[row, column] = "".join(element.itertext())
            column += int(element.get(f"{_TABLE}number-columns-repeated", 1))
            if len(element) or any(key.endswith("value-type") for key in element.attrib):
                filled, width = True, max(width, column)
        elif tag == "table-row":
            row += int(element.get(f"{_TABLE}number-rows-repeated", 1))
            height, column, filled = row if filled else height, 0, False
            element.clear()
        elif tag == "table":
            limits.check_spread(height, width, len(xml), file)
            sheets[element.get(f"{_TABLE}name", "")] = extras
            extras, row, height, width = Extras(), 0, 0, 0
    return sheets
