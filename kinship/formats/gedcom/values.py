"""Free text and loose dates as the values of GEDCOM lines."""

from __future__ import annotations

import math
import re

# A line holds 255 bytes, and a character takes up to four. No cut may fall beside a space, which
# many programs would trim, unless there is nowhere else.
_PIECE = re.compile(r".{1,60}$|.{0,59}\S(?=\S)|.{1,60}")
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_DAY = rf"(?:(?:\d\d? )?(?:{'|'.join(_MONTHS)}) )?\d{{1,4}}(?:/\d\d)?(?: B\.C\.)?"
_DATE = re.compile(
    rf"(?:(?:ABT|CAL|EST|BEF|AFT|FROM|TO) )?{_DAY}|BET {_DAY} AND {_DAY}|FROM {_DAY} TO {_DAY}",
    re.IGNORECASE,
)
_ISO = re.compile(r"(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])")


def line(level: int, tag: str, text: str) -> str:
    """A line, followed by CONT lines for its line breaks and CONC lines for its length.

    >>> line(1, "NOTE", "a@b\\nc").split("\\r\\n")
    ['1 NOTE a@@b', '2 CONT c']
    """
    lines = []
    start = f"{level} {tag}"
    for paragraph in re.split("\r\n|\r|\n", text):
        short = len(paragraph.encode()) + paragraph.count("@") <= 240
        for piece in [paragraph] if short else _PIECE.findall(paragraph):
            lines.append(f"{start} {piece.replace('@', '@@')}" if piece else start)
            start = f"{level + 1} CONC"
        start = f"{level + 1} CONT"
    return "\r\n".join(lines)


def date_value(typed: str, year: float) -> str:
    """A GEDCOM date as it is; any other as what was understood, and then as it was typed.

    >>> date_value("ABT 1890", 1890), date_value("1890-02-03", 1890), date_value("c. 1890", 1890)
    ('ABT 1890', 'INT 3 FEB 1890 (1890-02-03)', 'INT 1890 (c. 1890)')
    """
    if _DATE.fullmatch(typed):
        return typed
    if iso := _ISO.fullmatch(typed):
        return f"INT {int(iso[3])} {_MONTHS[int(iso[2]) - 1]} {iso[1]} ({typed})"
    if math.isnan(year):
        return f"({typed})"
    return f"INT {abs(year):.0f}{' B.C.' if year < 0 else ''} ({typed})"
