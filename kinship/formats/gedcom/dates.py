"""Dates, however they were typed, in GEDCOM's own grammar, which other programs compute with."""

from __future__ import annotations

import calendar
import math
import re

import pandas as pd

from ...genealogy.dates import ABOUT, AFTER, BEFORE, MONTHS, gedcom_day, range_of, years

_DAY = (
    r"(?:@#D[A-Z ]+@ )?"
    rf"(?:(?:\d\d? )?(?:{'|'.join(MONTHS)}) )?[1-9]\d{{0,3}}(?:/\d\d)?(?: B\.C\.)?"
)
_DATE = re.compile(
    rf"(?:(?:ABT|CAL|EST|BEF|AFT|FROM|TO) )?{_DAY}|BET {_DAY} AND {_DAY}|FROM {_DAY} TO {_DAY}"
    r"|(?:[A-Z]{3} )?@#D(?:HEBREW|FRENCH R)@[A-Z0-9 ]+"
)
_ISO = re.compile(r"(?<![\d-])(\d{3,4})([-/.])(\d\d?)(?:\2(\d\d?)(?:[ T][\d:.]+Z?)?)?$")
_NUMERIC = re.compile(r"(?<!\d)(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4})$")
_WORDED = re.compile(
    r"(?<!\w)(?:(\d\d?)(?:st|nd|rd|th)?[ -])?([a-z]{3,9})\.?[ -](?:(\d\d?)(?:st|nd|rd|th)?,? )?"
    r"(\d{3,4})$"
)
_ENGLISH = """
    january february march april may june july august september october november december
    """.split()  # noqa: SIM905
_QUALIFIERS = {BEFORE: "BEF ", AFTER: "AFT ", ABOUT: "ABT "}


def date_values(table: pd.DataFrame, column: str) -> dict[str, str]:
    """GEDCOM's form of each date in a column. `3/4/1890` takes the order of its neighbours.

    >>> typed = ["1890-02-03", "c. 1890", "25/3/1890", "3/4/1890", "980-1005", "long ago"]
    >>> list(date_values(pd.DataFrame({"born": typed}), "born").values())
    ['3 FEB 1890', 'ABT 1890', '25 MAR 1890', '3 APR 1890', 'BET 980 AND 1005', '(long ago)']
    """
    typed = table[column].unique().tolist() if column in table else []
    numeric = [found for text in typed if (found := _NUMERIC.search(text))]
    day_first, month_first = (any(int(found[n]) > 12 for found in numeric) for n in (1, 2))
    order = None if day_first == month_first else day_first
    return {
        text: _value(text, year, order)
        for text, year in zip(typed, years(typed).tolist(), strict=True)
    }


def _value(typed: str, year: float, day_first: bool | None) -> str:
    text = " ".join(typed.lower().split())
    if _DATE.fullmatch(text.upper()) and not (text.isdecimal() and math.isnan(year)):
        return text.upper()
    if not 0 < abs(year) < 10_000:
        return f"({' '.join(typed.split())[:50]})"
    if ends := range_of(text):
        first, last = (_day(*end, day_first)[0] for end in ends)
        return f"BET {first} AND {last}"
    if re.match("bet|entre", text) or len(re.findall(r"\d{3,}", text.partition(":")[0])) > 1:
        return f"EST {gedcom_day(int(year))}"
    day, start = _day(text, year, day_first)
    qualifier = next((q for words, q in _QUALIFIERS.items() if re.search(words, text)), None)
    return (qualifier or ("EST " if start else "")) + day


def _day(text: str, year: float, day_first: bool | None) -> tuple[str, int]:
    """As much of a day as can be told, and where in the text it starts; -1 if that is unclear."""
    month = day = 0
    if found := _ISO.search(text):
        month, day = int(found[3]), int(found[4] or 0)
    elif found := _NUMERIC.search(text):
        a, b = int(found[1]), int(found[2])
        if a > 12 or a == b or (b <= 12 and day_first):
            month, day = b, a
        elif b > 12 or day_first is False:
            month, day = a, b
    elif found := _WORDED.search(text):
        month = next((n for n, name in enumerate(_ENGLISH, 1) if name.startswith(found[2])), 0)
        day = int(found[1] or found[3] or 0)
        found = found if month else None
    if not 0 < month <= 12 or day > calendar.monthrange(2000, month)[1]:
        month = day = 0
    bare = re.fullmatch(r"[-−]?\d+( ?[a-d.e]{2,6})?", text)
    return gedcom_day(int(year), month, day), found.start() if found else 0 if bare else -1
