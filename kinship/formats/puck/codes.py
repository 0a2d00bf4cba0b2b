"""Puck's ids and property codes, and our own properties for what it has no place for."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping

import pandas as pd

from ..assembly import losses

EVENTS = {"BIRT": "birth", "DEAT": "death", "MARR": "marriage", "DIV": "divorce"}
OWN_ID = "KINSHIP_ID"
"""Keeps an id which is not a number, as Puck's ids must be."""
PLACEHOLDER = "KINSHIP_PLACEHOLDER"
HEADERS = "KINSHIP_COLUMNS"
"""On the first person: the header behind each code that had to differ from it, as JSON."""
STATUS, STATUS_WORD = "KINSHIP_STATUS", "KINSHIP_STATUS_WORD"
"""A union's status by its name in `STATUS_NAMES`, and the source's own word for it."""

_PUCK_ID = "[1-9][0-9]{0,8}"
_BREAKS = re.compile("[\t\r\n]+")
_MEANS_MORE = re.compile(rf"(?i)({'|'.join(EVENTS)})(_DATE|_PLACE?)?|KINSHIP_.*|SEX|GENDER|ID|NAME")


def numbers_for(ids: pd.Index) -> tuple[list[str], list[str]]:
    """An id that Puck takes for each person, and the loss if they are not their own."""
    if ids.str.fullmatch(_PUCK_ID).all():
        return ids.tolist(), []
    what = f"ids that are not numbers, so people were numbered and {OWN_ID} holds each id"
    return [str(n + 1) for n in range(len(ids))], losses.counted(what, len(ids))


def codes_for(headers: Iterable[str]) -> dict[str, str]:
    """A different single word for each header, since Puck allows no space in a code.

    >>> codes_for(["clan name", "clan_name", "BIRT"])
    {'clan name': 'clan_name', 'clan_name': 'clan_name_2', 'BIRT': '_BIRT'}
    """
    codes, taken = {}, set()
    for header in dict.fromkeys(headers):
        word = re.sub(r"[\s\x00-\x1f\"]+", "_", header)
        code = word = f"_{word}" if not word or _MEANS_MORE.fullmatch(word) else word
        number = 1
        while code in taken:
            code = f"{word}_{(number := number + 1)}"
        codes[header] = code
        taken.add(code)
    return codes


def headers_note(codes: Mapping[str, str]) -> str:
    """The value of `HEADERS`."""
    return json.dumps({code: header for header, code in codes.items() if code != header})


def headers_in(note: str) -> dict[str, str]:
    try:
        found = json.loads(note[:1_000_000])
    except (ValueError, RecursionError):
        return {}
    pairs = found.items() if isinstance(found, dict) else ()
    return {
        code: h for code, h in pairs if isinstance(h, str) and not re.search("[\ud800-\udfff]", h)
    }


def joined(rows: Iterable[Iterable[str]]) -> tuple[bytes, list[str]]:
    """Lines of fields parted by tabs, and what that cost."""
    lines, flattened = [], 0
    for fields in map(tuple, rows):
        if _BREAKS.search("".join(fields)):
            flattened += 1
            lines.append("\t".join(_BREAKS.sub(" ", field) for field in fields))
        else:
            lines.append("\t".join(fields))
    text, replaced = losses.spell_out("\r\n".join([*lines, ""]))
    return text.encode(), [
        *losses.counted("tabs and line breaks, now spaces", flattened),
        *replaced,
    ]
