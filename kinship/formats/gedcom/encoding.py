"""Decode a GEDCOM file. Its bytes are believed before its header, which is often wrong."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections import Counter

from ansel.encodings import gedcom as ansel

from ...sheets.encoding import decode
from ..assembly.collector import Collector, head_text

_DOS = ("cp437", "cp850", "cp852")
_DECLARED = {
    **dict.fromkeys(("IBMPC", "IBM", "IBMDOS", "MSDOS", "DOS", "OEM"), "cp437"),
    **dict.fromkeys(("ANSI", "WINDOWS", "IBMWINDOWS"), "cp1252"),
    **dict.fromkeys(("MACINTOSH", "MAC", "MACROMAN"), "mac-roman"),
    "UNICODE": "utf-16",
    "ANSEL": "ansel",
}
_MARKS = rb"[\xe0-\xfb\xfe]"
_CONC = rb"([\r\n]{1,3}[ \t]*\d+ CONC )"
_ANSEL = {**ansel.GEDCOM_TO_UNICODE, **ansel.GEDCOM_TO_UNICODE_MODIFIERS}
_ANSEL_TABLE = {
    byte: chr(byte) if byte < 128 else _ANSEL.get(byte, "\ufffd") for byte in range(256)
}
_SAMPLE = 4_000_000


def decode_gedcom(data: bytes, encoding: str | None, out: Collector) -> tuple[str, str]:
    """The text, and the encoding that gave it. One that the user chose is always obeyed."""
    if encoding:
        if encoding.lower() == "ansel":
            return _from_ansel(data), "ansel"
        return decode(data, out.file, _DECLARED.get(encoding.upper(), encoding))
    found = re.search(r"(?im)^[ \t]*1[ \t]+CHAR(?:ACTER)?[ \t]+(.*)", head_text(data))
    named = found[1].strip() if found else ""
    declared = _codec(named)
    text, used = _detect(data, declared, out)
    plain = used if used == "ansel" else codecs.lookup(used).name
    if not text.isascii() and not plain.startswith(declared or "utf"):
        header = f"The header names the character set {named}" if named else "There is no CHAR line"
        out.report_guess(f"{header}, but the text reads best as {used}.")
    return text, used


def _codec(named: str) -> str:
    if known := _DECLARED.get(re.sub("[^A-Z]", "", named.upper()) + re.sub(r"\D", "", named)):
        return known
    try:
        name = codecs.lookup(named).name
    except (LookupError, ValueError):
        return ""
    return name if name.startswith(("cp", "iso8859", "koi8", "mac", "utf-8", "utf-16")) else ""


def _detect(data: bytes, declared: str, out: Collector) -> tuple[str, str]:
    if b"\0" in data[:200]:
        return decode(data, out.file, None)
    # Some programs wrap long lines in the middle of a character.
    wrapped = re.search(rb" CONC [\x80-\xbf]", data)
    whole = re.sub(_CONC + rb"([\x80-\xbf]{1,3})", rb"\2\1", data) if wrapped else data
    text = whole.decode("utf-8-sig", "replace")
    broken = text.count("\ufffd") - whole.count("\ufffd".encode())
    if not broken:
        return text, "utf-8"
    if len(text) - len(text.encode("ascii", "ignore")) > 3 * broken:
        message = f"{broken:,} characters are not UTF-8 like the rest, and show as \ufffd."
        out.report("warning", "encoding", message, [text.count("\n", 0, text.find("\ufffd")) + 1])
        return text, "utf-8"
    data = data.removeprefix(codecs.BOM_UTF8)
    if _is_ansel(data[:_SAMPLE], declared == "ansel"):
        return _from_ansel(data), "ansel"
    if declared in ("", "ansel", "cp1252") or declared.startswith("utf"):
        text, used = decode(data, out.file, None)
    else:
        text, used = data.decode(declared, "replace"), declared
    inner = Counter(re.findall(rb"(?<=[A-Za-z\x80-\xff])[\x80-\xff](?=[a-z])", data[:_SAMPLE]))
    best = max((*_DOS, "cp1252", "mac-roman"), key=lambda codec: _letters(inner, codec))
    # IBMPC stands for any of the DOS pages, so there the smallest advantage decides.
    margin = 1 if used in _DOS else 0.6
    if _letters(inner, used) < margin * _letters(inner, best):
        best = "cp1252" if _letters(inner, "cp1252") == _letters(inner, best) else best
        return data.decode(best, "replace"), best
    return text, used


def _letters(inner: Counter[bytes], codec: str) -> int:
    """How many of the bytes inside words make sense there: small Latin letters, or punctuation."""
    decoded = ((byte.decode(codec, "replace"), count) for byte, count in inner.items())
    return sum(
        count
        for letter, count in decoded
        if letter in "’´–—…·\xa0" or ("ß" <= letter <= "ž" and letter.islower())
    )


def _is_ansel(data: bytes, declared: bool) -> bool:
    """ANSEL puts an accent before its letter, in the bytes where Windows has accented letters."""
    data = re.sub(_CONC, b"", b"".join(re.findall(rb"[\x80-\xff][\x00-\x7f]{0,30}", data)))
    high = re.findall(rb"[\x80-\xff]", data)
    pairs = re.findall(b"(" + _MARKS + b")" + _MARKS + b"{0,2}(.?)", data)
    stray = sum(byte[0] not in _ANSEL for byte in high)
    stray += sum(
        n for (_, letter), n in Counter(pairs).items() if not _from_ansel(letter).isalpha()
    )
    if stray > len(high) / 20:
        return False
    composed = sum(n for pair, n in Counter(pairs).items() if len(_from_ansel(b"".join(pair))) == 1)
    if declared:
        return composed >= 0.7 * len(pairs) or any(letter.isupper() for _, letter in pairs)
    # These pairs would be "âe", "èu" and the like in a Windows code page.
    telling = re.search(rb"(?i)\xe2[aeiou]|\xe8[aou]|\xe1[ae]|\xf0c", data)
    return bool(telling) and composed >= 0.95 * len(pairs)


def _from_ansel(data: bytes) -> str:
    marks = b"(" + _MARKS + _MARKS + b"{0,3})"  # A fixed first byte lets the search skip ahead.
    data = re.sub(marks + _CONC, rb"\2\1", data)
    data = re.sub(marks + rb"([^\r\n])", lambda m: m[2] + m[1][::-1], data)
    return unicodedata.normalize("NFC", codecs.charmap_decode(data, "strict", _ANSEL_TABLE)[0])
