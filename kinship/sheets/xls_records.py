"""What calamine does not tell of an xls workbook (Excel 97 to 2003): how its cells look.

The file is a small file system, [MS-CFB], and its stream `Workbook` a row of records, [MS-XLS].
"""

from __future__ import annotations

import struct
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from struct import unpack_from

import numpy as np

from .looks import Looks
from .number_formats import Calendar
from .styles import Styles

_FORMULA, _END, _DATE_SYSTEM, _FONT, _USER, _COLUMNS, _SHEET = 6, 0xA, 0x22, 0x31, 0x5C, 0x7D, 0x85
_SHORT_NUMBERS, _STYLE, _TEXT, _NUMBER, _LABEL, _FLAG = 0xBD, 0xE0, 0xFD, 0x203, 0x204, 0x205
_ROW, _SHORT_NUMBER, _FORMAT, _START = 0x208, 0x27E, 0x41E, 0x809
_TEXTS, _CONTINUED = 0xFC, 0x3C
_CELLS = {_FORMULA, _SHORT_NUMBERS, _TEXT, _NUMBER, _LABEL, _FLAG, _SHORT_NUMBER}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_EXCEL_97, _LAST_SECTOR, _SMALL_STREAM = b"\x00\x06", 0xFFFFFFFA, 4096
_HEAD, _CELL = struct.Struct("<HH").unpack_from, struct.Struct("<HHH").unpack_from


def scan(data: bytes) -> dict[str, Looks]:
    """The looks of each sheet by name. Workbooks older than Excel 97 give none."""
    stream = _workbook_stream(data)
    if stream[4:6] != _EXCEL_97:
        return {}
    fonts: list[bool] = []
    styles, formats, starts, from_1904, by_calc = [], {}, {}, False, False
    texts: list[bytes] = []
    last = 0
    for kind, body in _records(stream, 0):
        last = last if kind == _CONTINUED else kind
        if last == _TEXTS:
            texts.append(body)
        elif kind == _FONT:  # There is no font number 4.
            fonts += [bool(body[2] & 8)] * (2 if len(fonts) == 3 else 1)
        elif kind == _FORMAT:
            number, length = _HEAD(body)
            formats[number] = _text(body[4:], length)
        elif kind == _STYLE:
            font, number = _HEAD(body)
            styles.append((number, font < len(fonts) and fonts[font]))
        elif kind == _DATE_SYSTEM:
            from_1904 = bool(body[0])
        elif kind == _USER:
            by_calc = body[3:].rstrip(b" \0") == b"Calc"
        elif kind == _SHEET:
            starts[_text(body[7:], body[6])] = unpack_from("<I", body)[0]
    known = Styles(styles, formats, Calendar(from_1904, by_calc))
    struck = _struck_texts(texts, fonts) if texts and any(fonts) else set()
    return {name: _looks(stream, start, known, struck) for name, start in starts.items()}


def _workbook_stream(data: bytes) -> bytes:
    size = 1 << unpack_from("<H", data, 30)[0]
    directory, _, _, small_table, _, more, more_count = unpack_from("<7I", data, 48)

    def sector(number: int) -> bytes:
        return data[(number + 1) * size : (number + 2) * size]

    def numbers(content: bytes) -> list[int]:
        return np.frombuffer(content, "<u4", len(content) // 4).tolist()

    def chain(table: list[int], at: int) -> Iterator[int]:
        for _ in table:
            if at >= len(table):
                return
            yield at
            at = table[at]

    def read(start: int) -> bytes:
        return b"".join(map(sector, chain(table, start)))

    parts = numbers(data[76:512])
    for _ in range(min(more_count, len(data) // size)):
        *listed, more = numbers(sector(more)) or [more]
        parts += listed
    table = numbers(b"".join(sector(at) for at in parts[: len(data) // size] if at < _LAST_SECTOR))
    entries = read(directory)
    for at in range(0, len(entries) - 127, 128):
        if entries[at : at + 18].lower() == "workbook\0".encode("utf-16-le"):
            start, length = unpack_from("<II", entries, at + 116)
            if length >= _SMALL_STREAM:
                return read(start)
            small = read(unpack_from("<I", entries, 116)[0])
            pieces = chain(numbers(read(small_table)), start)
            return b"".join(small[64 * piece : 64 * piece + 64] for piece in pieces)
    return b""


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The records of one part, without those of the charts inside it."""
    depth, last = 0, len(stream) - 4
    while at <= last:
        kind, length = _HEAD(stream, at)
        at += 4 + length
        if kind == _START:
            depth += 1
        elif kind == _END:
            if not (depth := depth - 1):
                return
        elif depth == 1:
            yield kind, stream[at - length : at]


def _text(body: bytes, length: int) -> str:
    if body[:1] == b"\x01":
        return body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
    return body[1 : 1 + length].decode("latin-1")


def _struck_texts(records: list[bytes], fonts: list[bool]) -> set[int]:
    """The numbers of the shared texts that are struck through in part."""
    data, ends = b"".join(records), list(accumulate(map(len, records)))
    struck, at = set(), 8
    for number in range(unpack_from("<I", data, 4)[0]):
        if at + 3 > len(data):
            break
        left, flags = unpack_from("<HB", data, at)
        at += 3
        runs = int.from_bytes(data[at : (at := at + 2 * bool(flags & 8))], "little")
        phonetic = int.from_bytes(data[at : (at := at + 4 * bool(flags & 4))], "little")
        width = 1 + (flags & 1)
        # A text that runs on into the next record says again how wide its characters are.
        for end in ends[bisect_left(ends, at) : -1] if left else ():
            if at + left * width <= end:
                break
            left, at, width = left - (end - at) // width, end + 1, 1 + (data[end] & 1)
        at += left * width
        used = (_HEAD(data, at + 4 * run)[1] for run in range(runs))
        if any(font < len(fonts) and fonts[font] for font in used):
            struck.add(number)
        at += 4 * runs + phonetic
    return struck


def _looks(stream: bytes, start: int, styles: Styles, struck_texts: set[int]) -> Looks:
    looks = Looks()
    special = styles.struck | styles.dates | styles.numbers.keys()

    def note(row: int, column: int, style: int, value: float | None) -> None:
        if style in styles.struck:
            looks.struck.add((row, column))
        if value is not None and (text := styles.shown(style, value)) is not None:
            looks.shown[row, column] = text

    for kind, body in _records(stream, start):
        if kind in _CELLS:
            row, column, style = _CELL(body)
            if kind == _SHORT_NUMBERS:
                for at, (style, packed) in enumerate(struct.iter_unpack("<Hi", body[4:-2])):
                    if style in special:
                        note(row, column + at, style, _unpacked(packed))
            elif kind == _FLAG and body[7]:
                looks.unusable[row, column] = _ERRORS.get(body[6], "#N/A")
            elif kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
                looks.unusable[row, column] = _ERRORS.get(body[8], "#N/A")
            elif struck_texts and kind == _TEXT and unpack_from("<I", body, 6)[0] in struck_texts:
                looks.struck.add((row, column))
            elif style in special:
                note(row, column, style, _value(kind, body))
        elif kind == _ROW and body[12] & 0x20:
            looks.hidden_rows.add(_HEAD(body)[0])
        elif kind == _COLUMNS and body[8] & 1:
            first, last = _HEAD(body)
            looks.hidden_columns.update(range(first, last + 1))
    return looks


def _value(kind: int, body: bytes) -> float | None:
    if kind == _SHORT_NUMBER:
        return _unpacked(unpack_from("<i", body, 6)[0])
    if kind == _NUMBER or (kind == _FORMULA and body[12:14] != b"\xff\xff"):
        return float(unpack_from("<d", body, 6)[0])
    return None


def _unpacked(packed: int) -> float:
    """A number in 30 bits: whole, or the top of a double, and perhaps in hundredths."""
    value = packed >> 2 if packed & 2 else struct.unpack("<d", struct.pack("<4xi", packed & ~3))[0]
    return value / 100 if packed & 1 else float(value)
