"""From bytes to text, whatever program saved the file."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections import Counter
from itertools import pairwise

from ..base.mends import as_option
from ..base.problems import DataError, UsageError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each code page with the letters that are usual in it, and a handicap that favours cp1252.
_WESTERN = "áàâãäåæçéèêëíîïñóôõöøœúùûüß"
_CODE_PAGES = (
    ("cp1252", _WESTERN + "ìòðþýšž", 0.0),
    ("mac_roman", _WESTERN, 0.1),
    ("cp850", _WESTERN, 0.2),
    ("cp1250", "áäąćčďéęěíłľńňóôöőřśšťúůüűýźżžăâîşţđ", 0.2),
    ("cp1254", "çğıöşüâ", 0.25),
    ("cp1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє", 0.2),
    ("cp1253", "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώ", 0.25),
)
_SAMPLE = 200_000
_FOREIGN_WORD = re.compile(rb"[A-Za-z]?[\x80-\xff]+(?=([A-Za-z]?))")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1e]")


def decode(data: bytes, file: str, encoding: str | None = None) -> tuple[str, str]:
    """The text of a file, and the name of the encoding that was used.

    Tried in turn: the encoding given, a byte-order mark, UTF-16 without one, strict UTF-8, and the
    code page in which the accented letters look most like names. Only the last is a guess.

    >>> decode("Conceição".encode("mac_roman"), "people.csv")
    ('Conceição', 'mac_roman')
    """
    if encoding:
        _require_known(encoding)
    name = encoding or _declared(data) or ("utf-8" if _is_utf8(data) else _code_page(data))
    try:
        text = data.decode(name).lstrip("\ufeff").rstrip("\x00\x1a")
        text.encode()  # Some codecs let through half characters, which no table can hold.
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise DataError.one(
            "encoding",
            f"Line {line:,} is not {name} text. If the file is whole, name its encoding with "
            f"{as_option('encoding')}, or save it as UTF-8.",
            file=file,
        ) from None
    head = text[:4096]
    if len(_CONTROLS.findall(head)) > max(1, len(head) // 50):
        raise DataError.one(
            "file_type",
            "This is not a workbook, a text table, or a GEDCOM, Pajek or TIP file.",
            file=file,
        )
    return text, name


def is_guess(used: str, given: str | None) -> bool:
    """Whether `decode` had to guess the encoding that it used."""
    return not given and not used.startswith("utf")


def _require_known(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise UsageError(
            f"There is no encoding called {encoding!r}. Usual ones are utf-8, utf-16, cp1252 "
            "and mac_roman."
        ) from None


def _declared(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_utf8(data: bytes) -> bool:
    """A file cut in mid-character, or with a few foreign bytes, counts: it must not be garbled."""
    if data.isascii():
        return True
    try:
        data.decode()
    except UnicodeDecodeError:
        text = data.decode(errors="replace")
        broken = text.count("\ufffd")
        return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken
    return True


def _code_page(data: bytes) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 1) if first else 0
    runs = Counter(m[0] + m[1] for m in _FOREIGN_WORD.finditer(data[start : start + _SAMPLE]))
    common = runs.most_common(500)
    total = sum(count for _, count in common)
    scores = {"latin-1": -9.0}
    for name, usual, handicap in _CODE_PAGES:
        try:
            data.decode(name)
        except UnicodeDecodeError:
            continue
        score = sum(_plausibility(run.decode(name), usual) * count for run, count in common)
        scores[name] = score / total - handicap
    return max(scores, key=scores.__getitem__)


def _plausibility(run: str, usual: str) -> float:
    """From -1 to 1: does this run of foreign characters, with its neighbours, look like a word?"""
    foreign = [char for char in run if not char.isascii()]
    letters = [char for char in foreign if char.isalpha() and char not in "ºª"]
    if not letters:
        within_word = run[0].isascii() and run[-1].isascii()
        if all(char in "’´–\xa0" for char in foreign):
            return 1
        return 0.9 if not within_word and all(c in "°ºª“”‘—…«»†€£§½×" for c in foreign) else -1
    latin = unicodedata.name(letters[0], "").startswith("LATIN")
    if (latin and len(letters) > 3) or (not latin and len(foreign) < len(run)):
        return -1
    if any(a.islower() and b.isupper() for a, b in pairwise(run)):
        return -1
    if re.search("Õ[^E]", run):  # A Mac apostrophe, as in O’Brien.
        return -1
    if run[0].isascii() and run[1].isupper() and run[-1].islower():
        return -1
    return sum(1 if char.lower() in usual else -0.5 for char in foreign) / len(foreign)
