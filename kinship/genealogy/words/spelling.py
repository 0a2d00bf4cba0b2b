"""Text as it is compared: without case or accents, and cut into words."""

from __future__ import annotations

import re
import unicodedata


def entries(listed: str) -> frozenset[str]:
    return frozenset(entry.replace("_", "") for entry in listed.split())


def meanings(table: dict[str, str]) -> dict[str, str]:
    return {entry: meaning for meaning, listed in table.items() for entry in entries(listed)}


def fold(text: str) -> str:
    """The text without case, accents, invisible characters or repeated spaces.

    >>> fold(" Old  TAMÔ")
    'old tamo'
    """
    if not text.isascii():
        text = "".join(
            char
            for char in unicodedata.normalize("NFKD", text.replace("’", "'"))
            if not "\u0300" <= char <= "\u036f" and unicodedata.category(char) != "Cf"
        )
    return " ".join(text.casefold().split())


def words(text: str) -> list[str]:
    """
    >>> words("N° du père"), words("dadID2")
    (['no', 'du', 'pere'], ['dad', 'id', '2'])
    """
    text = re.sub(r"(?i)\bn\.? ?[°º]|№|^#$|(?<=\w) ?#", " no ", text)
    text = re.sub(
        r"(?<=[a-z])(?=[A-Z])|(?<=\b[0-9])\.?(?:st|nd|rd|th|er|ère|ème|e|[ºª°])(?= )", " ", text
    )
    return re.findall(r"[^\W\d_]+|[0-9]+", fold(text).replace("œ", "oe"))


# Letters that Unicode does not take apart into a plain letter and an accent.
_PLAIN = str.maketrans(dict(zip("øłđðħıɨʉ’ʼ", "olddhiiu''", strict=True)) | {"æ": "ae", "œ": "oe"})


def folded(text: str) -> str:
    """Text as it is compared in a search: without case, accents or stray spaces.

    >>> folded(" Conceição  Søren ")
    'conceicao soren'
    """
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
        text = "".join(part for part in parts if not unicodedata.combining(part))
    return " ".join(text.lower().split())
