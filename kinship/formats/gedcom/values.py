"""Free text as the values of GEDCOM lines."""

from __future__ import annotations

import re

# A line holds 255 bytes, and a character takes up to four. No cut may fall beside a space, which
# many programs would trim, unless there is nowhere else.
_PIECE = re.compile(r".{1,60}$|.{0,59}\S(?=\S)|.{1,60}")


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
