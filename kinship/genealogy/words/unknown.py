"""The ways in which people write that they do not know."""

from __future__ import annotations

import re

from . import lists
from .kin_terms import COLUMNS, KIN
from .spelling import entries, words

_UNKNOWN = entries(lists.UNKNOWN)
_SPELLINGS = re.sub("[aeiou]", r"[\g<0>à-ü]", "|".join(map("[ ./'_(-]*".join, sorted(_UNKNOWN))))
PERHAPS_UNKNOWN = rf"(?i)^-|^s/i$|^[^\pL1-9]*$|(?:^|[^a-z0-9])(?:{_SPELLINGS})a?(?:[^a-z0-9]|$)"
"""An RE2 pattern that sifts a long column for the few cells worth passing to `means_unknown`."""


def means_unknown(text: str) -> bool:
    """
    >>> [means_unknown(text) for text in ("N/A", "??", "0", "pai desconhecido", "Ana", "007")]
    [True, True, True, True, False, False]
    """
    if len(text) > 40 or (not text.startswith("-") and re.search("[1-9]", text)):
        return False
    if re.fullmatch(r"0+([.,]0+)?|-(1|9+)([.,]0+)?|[-–—−?.*_/\\,;:()\[\]#∅ ]*|[sS]/[iI]", text):
        return True
    found = words(text)
    whole = "".join(found)
    if whole in _UNKNOWN or whole.removesuffix("a") in ("desconhecido", "desconocido", "ignorado"):
        return True
    rest = "".join(w for w in found if w not in KIN and COLUMNS.get(w) not in ("man", "woman"))
    return rest != whole and ((len(rest) > 2 and rest in _UNKNOWN) or found[0] == rest == "no")
