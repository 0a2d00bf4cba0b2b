"""What a GEDCOM family says about being a marriage, in the ways of each version and program.

The word that is kept is the line itself, such as `NO MARR`, `_MSTAT Partners` or, from under a
MARR, `TYPE not married`, so that the writer can put it back.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...base.arrays import Array
from ...genealogy.columns import MARRIED, UNMARRIED, UNSTATED
from ...genealogy.unions import status_of
from ..assembly.collector import Collector
from .own_tags import STATUS_WORD
from .syntax import Lines

STATUS_TAGS = ("NO", "_NMR", "_MARRIED", "_STAT", "_MSTAT")
# Any other TYPE that we do not know only describes the wedding.
_OPEN_TYPE = re.compile(r"(?i)common.?law|(registered |civil )?partnership|civil union|pacs")
_MY_HERITAGE = "MYHERITAGE:REL_"


def read_statuses(lines: Lines, families: Array, out: Collector) -> tuple[list[int], list[str]]:
    """The status of each family and its word. A denial outweighs a MARR beside it."""
    status = np.full(len(families), UNSTATED)
    word = np.full(len(families), "", object)
    weddings = lines.under(families, "MARR")
    family, kinds = np.searchsorted(families, lines.parent[weddings]), lines.get(weddings, "TYPE")
    said = [_of_wedding(kind, text) for kind, text in zip(kinds, lines.text[weddings], strict=True)]
    # Of several MARR, as for a couple who lived together and then married, a marriage counts.
    for wanted in (UNSTATED, UNMARRIED, MARRIED):
        chosen = [n for n, (code, _) in enumerate(said) if code == wanted]
        status[family[chosen]], word[family[chosen]] = wanted, [said[n][1] for n in chosen]

    wed = status == MARRIED
    for at, code, text in _statements(lines, families):
        n = np.searchsorted(families, lines.parent[at])
        if code == UNMARRIED and wed[n]:
            wed[n] = False
            message = (
                f"This family has a MARR, and also says `{text}`. It is read as no marriage; if "
                "it was one, delete this line."
            )
            out.report("warning", "married_and_not", message, [int(lines.row[at])])
        if status[n] != UNMARRIED and (code != UNSTATED or status[n] == UNSTATED):
            status[n], word[n] = code, text
    own = lines.get(families, STATUS_WORD)
    return status.tolist(), np.where(own == "", word, own).tolist()


def _of_wedding(kind: str, text: str) -> tuple[int, str]:
    if text == "N":
        return UNMARRIED, "NO MARR"
    if not kind:
        return MARRIED, ""
    known = UNSTATED if _OPEN_TYPE.fullmatch(kind) else status_of(kind)
    return (MARRIED, "") if known is None else (known, f"TYPE {kind}")


def _statements(lines: Lines, families: Array) -> Iterator[tuple[int, int, str]]:
    """The other lines that give a status, each with that status and its word."""
    at = lines.under(families, *STATUS_TAGS, "EVEN")
    dates, kinds = lines.get(at, "DATE"), lines.get(at, "TYPE")
    for line, tag, text, date, kind in zip(
        at.tolist(), lines.tags(at), lines.text[at], dates, kinds, strict=True
    ):
        # With a date, NO says only that there was no wedding within that period.
        if tag == "NO" and text.upper() == "MARR" and not date:
            yield line, UNMARRIED, "NO MARR"
        elif tag == "_NMR" and text != "N":
            yield line, UNMARRIED, "_NMR"
        elif tag == "_MARRIED" and text in ("Y", "N"):
            yield line, MARRIED if text == "Y" else UNMARRIED, f"{tag} {text}"
        elif tag in ("_STAT", "_MSTAT") and text:
            yield line, status_of(text) or UNSTATED, f"{tag} {text}"
        elif tag == "EVEN" and kind.startswith(_MY_HERITAGE):
            text = kind.removeprefix(_MY_HERITAGE)
            yield line, status_of(text) or UNSTATED, text
