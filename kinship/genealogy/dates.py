"""The year in a date, however loosely it was typed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import nan

import numpy as np
import pandas as pd

from ..base.arrays import Array

MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
# Patterns for the wording of a loose date, in small letters.
BEFORE = r"^[( ]*(?:bef|before|by|to|antes|avant|av|vor)\b|^<"
AFTER = r"^[( ]*(?:aft|after|bet|between|from|depois|despu|apr[eè]s|ap[oó]s|nach|entre)|^>"
ABOUT = r"^[( ]*(?:abt|about|c|ca|circa|cerca|cal|est|approx|vers|um|hacia)(?:\b|\d)|[?~]|\ds$"

_PLAIN = (
    r"[12]\d{3}(?:-\d\d-\d\d)?|\d\d?[/.-]\d\d?[/.-][12]\d{3}"
    rf"|(?:(?:ABT|BEF|AFT|EST|CAL) +)?(?:(?:\d\d? +)?(?:{'|'.join(MONTHS)}) +)?[12]\d{{3}}"
)
_BEFORE_CHRIST = re.compile(
    r"(?<![a-z])(?:b\.? ?c\.?(?:e\.?)?|a\.? ?c\.?|av\.? ?j\.?-?c\.?|v\.? ?chr\.?)(?![a-z])"
)
_OTHER_CALENDAR = re.compile(r"hebrew|french.r|islamic|persian")
_RANGE = re.compile(
    r"(.*?\d[a-e. ]*?) (?:and|to|or|until|et|ou|e|a|à|y|o|und|bis|oder|en|tot|[-–—]) (.*\d.*)"
    r"|(\D*\d{3,4})(?:[-–—/]|\.\.)(\D*\d{3,4}\D*)"
)
_NEGATIVE = re.compile(r"(?:^|[ .~(<>])[-−](\d{1,5})(?!\d)")
_COMPACT = re.compile(r"([12]\d{3})[01]\d[0-3]\d")
_SMALL = re.compile(r"(?:(?:c|ca|abt|about|bef|aft|est|cal|ad|ce)\b|[ .~?])*(\d\d?)[ .?adce]*")


def years(column: pd.Series | pd.Index | Sequence[str]) -> Array:
    """The year of each date as float64: the first of a range, NaN where none can be told.

    Two-digit years in a full date (`3/4/22`) and the Hebrew and French calendars give NaN.

    >>> years(["c. 1890", "ABT 12 JAN 1890", "BET 1800 AND 1810", "44 B.C.", "-1574", ""]).tolist()
    [1890.0, 1890.0, 1800.0, -44.0, -1574.0, nan]
    """
    codes, distinct = pd.factorize(pd.Series(column, dtype="str").fillna(""))
    found = np.empty(len(distinct))
    plain = np.asarray(distinct.str.fullmatch(_PLAIN.replace(r"\d", "[0-9]")), dtype=bool)
    found[plain] = distinct[plain].str.replace(r"^.*([12]\d{3}).*$", r"\1", regex=True).astype(int)
    found[~plain] = [_year(text) for text in distinct[~plain].tolist()]
    return found[codes]


def _year(text: str) -> float:
    text = text[:200].strip().lower()
    if _OTHER_CALENDAR.search(text):
        return nan
    ends = range_of(text)
    return ends[0][1] if ends else _one_year(text)


def range_of(text: str) -> tuple[tuple[str, float], tuple[str, float]] | None:
    """The wording and the year of each end, if this text in small letters is a range.

    >>> range_of("bet 50 and 40 bc")
    (('bet 50', -50.0), ('40 bc', -40.0))
    """
    if not (found := _RANGE.fullmatch(text[:200])):
        return None
    start, end = found[1] or found[3], found[2] or found[4]
    first, last = _one_year(start), _one_year(end)
    if not re.search(r"\d{3}", start) and not _BEFORE_CHRIST.search(start):
        # A small number is a day in `5 or 10 May 1890`, and a year in `10 May 98 to 105`.
        number = float(re.findall(r"\d+", start)[-1])
        days = len(re.findall(r"\d+", end)) > len(re.findall(r"\d+", start))
        first = nan if days or abs(last) >= 1000 else number
    if last < 0 < first:
        first = -first
    return ((start, first), (end, last)) if first <= last else None


def gedcom_day(year: int, month: int = 0, day: int = 0) -> str:
    """
    >>> gedcom_day(1890, 2, 3), gedcom_day(-44)
    ('3 FEB 1890', '44 B.C.')
    """
    parts = [day if month else 0, month and MONTHS[month - 1], abs(year), "B.C." * (year < 0)]
    return " ".join(str(part) for part in parts if part)


def _one_year(text: str) -> float:
    if era := _BEFORE_CHRIST.search(text):
        lead = text[: era.start()]
        numbers = re.findall(r"(?<!\d)\d{3,5}(?!\d)", lead)[:1] or re.findall(r"\d+", lead)[-1:]
        if numbers:
            return -float(numbers[0])
    if (minus := _NEGATIVE.search(text)) and not re.search(r"\d", text[: minus.start(1)]):
        return -float(minus[1])
    found = (
        re.search(r"(?<!\d)(\d{4})(?!\d)", text)
        or re.search(r"(?<!\d)(\d{3})(?![\d?x_]|-$)", text)
        or _COMPACT.fullmatch(text)
        or _SMALL.fullmatch(text)
    )
    # 0 and 9999 are codes for an unknown year, and 7307 is a spreadsheet's count of days.
    return float(found[1]) if found and 0 < int(found[1]) < 3000 else nan
