"""The text that a spreadsheet shows for a number, as far as a format can be part of its meaning.

Zeros and letters that a format adds are kept, as they may belong to an id. Nothing is rounded
away, thousands are not grouped, a whole number gets no decimals, and 0 stays 0.
"""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Callable
from dataclasses import dataclass

from .grid import as_text

EARLY_DAYS = 61
"""Below this count of days, programs disagree on the date, or take it for a time of day."""

_BUILT_IN = {2: "0.00", 4: "0.00", 9: "0%", 10: "0.00%", 39: "0.00", 40: "0.00"}
_BUILT_IN |= dict.fromkeys([14, 15, 16, 17, 22, *range(27, 32), 36, *range(50, 59)], "y")
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|.', re.IGNORECASE | re.DOTALL)
_DIGITS = ("0", "#", "?")
_FIRST_GREGORIAN = "1582-10-15"


def code_of(number: int, own: dict[int, str]) -> str:
    """The format with this number, among a workbook's `own` or those built into Excel."""
    return own.get(number) or _BUILT_IN.get(number, "General")


def is_date(code: str) -> bool:
    return any(token in ("y", "d") for token in _TOKEN.findall(code.lower()))


def shower(code: str) -> Callable[[float], str] | None:
    """What words a number in this format, or None if the plain number will do.

    >>> shower("0.00")(1.1), shower('"P"000')(7), shower("00-00")(312), shower("0.00")(1.125)
    ('1.10', 'P007', '03-12', '1.125')
    """
    tokens = _TOKEN.findall(code)
    if any(token[:2] in ("[=", "[<", "[>") for token in tokens):
        return None
    tokens = ["#" if token.lower() == "general" else token for token in [*tokens, ";"]]
    tokens = tokens[: tokens.index(";")]
    places = [at for at, token in enumerate(tokens) if token in _DIGITS]
    if not places or any(token.lower() in tuple("@/eymdhs") for token in tokens):
        return None
    before, after = (
        "".join(map(_literal, part)) for part in (tokens[: places[0]], tokens[places[-1] + 1 :])
    )
    body = [token for token in tokens[places[0] : places[-1] + 1] if token != ","]
    if before.endswith("."):
        before, body = before[:-1], [".", *body]
    point = body.index(".") if "." in body else len(body)
    whole, decimals = body[:point], body[point:].count("0")
    least, scale = whole.count("0"), 100 if "%" in tokens else 1
    parted = any(token not in _DIGITS for token in whole)
    if least < 2 and decimals < 2 and not parted and not (before + after).strip():
        return None

    def show(value: float) -> str:
        plain = f"{abs(value) * scale:.15g}"
        if not value or "e" in plain:
            return as_text(value)
        digits, _, fraction = plain.partition(".")
        digits = _fill(whole, digits.zfill(least)) if parted else digits.zfill(least)
        fraction = fraction and "." + fraction.ljust(decimals, "0")
        return f"{'-' * (value < 0)}{before}{digits}{fraction}{after}".strip()

    return show


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "[_*,":
        return ""
    return token[1:-1] if token[0] == '"' else token[-1]


def _fill(pattern: list[str], digits: str) -> str:
    """Set digits in the places of a pattern such as 00-00, from the right."""
    left, parts = list(digits), []
    for token in reversed(pattern):
        parts.append(_literal(token) if token not in _DIGITS else left.pop() if left else "")
    return "".join([*left, *reversed(parts)])


@dataclass(frozen=True)
class Calendar:
    """How a workbook counts days."""

    from_1904: bool = False
    by_calc: bool = False
    """LibreOffice has no 29 February 1900, as Excel has, and is Julian before October 1582."""

    def date(self, days: float) -> str:
        """
        >>> Calendar().date(-3588), Calendar().date(1), Calendar(from_1904=True).date(0)
        ('1890-03-04', '1900-01-01', '1904-01-01')
        """
        start = dt.datetime(1904, 1, 1) if self.from_1904 else dt.datetime(1899, 12, 30)
        if not self.from_1904 and not days:  # What a formula makes of an empty cell.
            return ""
        if not self.from_1904 and not self.by_calc and 1 <= days < 60:
            days += 1
        try:
            moment = start + dt.timedelta(seconds=round(days * 86400))
        except (OverflowError, ValueError):
            return as_text(days)
        if not self.from_1904 and 0 < days < 1:
            return str(moment.time())
        return as_calc_shows(as_text(moment)) if self.by_calc else as_text(moment)


def as_calc_shows(moment: str) -> str:
    """
    >>> as_calc_shows("1582-10-14"), as_calc_shows("1582-10-15")
    ('1582-10-04', '1582-10-15')
    """
    if not "0001" < moment < _FIRST_GREGORIAN:
        return moment
    ordinal = dt.date.fromisoformat(moment[:10]).toordinal()
    # Counted from 1 March of the year 0, every fourth year ends in a leap day.
    year, quarters = divmod(4 * (ordinal + 307) + 3, 1461)
    month, fifths = divmod(5 * (quarters // 4) + 2, 153)
    return f"{year + (month > 9):04}-{(month + 2) % 12 + 1:02}-{fifths // 5 + 1:02}{moment[10:]}"
