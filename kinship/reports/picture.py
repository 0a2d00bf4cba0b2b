"""A figure as a file of its own: SVG, or PNG for print."""

from __future__ import annotations

import io
import math
import re
import unicodedata
from functools import lru_cache
from html import unescape

import resvg_py
from PIL import Image

from ..base.problems import DataError, some
from .figures import FONTS, Figure

_DPI, _SCREEN_DPI = 600, 96
_MOST_PIXELS = 60_000_000
_IN_NO_FONT = "\U000efffd"
_CELL, _CELLS_A_ROW = 48, 64
_TEXT = re.compile(r"<text\b[^>]*>(.*?)</text>", re.DOTALL)
_MARKUP = re.compile(r"<title>.*?</title>|<[^>]*>", re.DOTALL)


def figure_file(figure: Figure, kind: str) -> bytes:
    """`svg`, or `png` at 600 dots an inch; a very large drawing gets fewer, to fit in memory."""
    if kind == "svg":
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{figure.svg}\n'.encode()
    if _lacking(("H",)):
        message = "A PNG needs one of the fonts Helvetica, Arial, Liberation Sans and DejaVu Sans."
        raise DataError.one("no_font", f"{message} Install one, or choose SVG.")
    zoom = min(_DPI / _SCREEN_DPI, math.sqrt(_MOST_PIXELS / math.prod(figure.size)))
    stream = io.BytesIO()
    _painted(figure.svg, zoom).save(stream, "PNG", dpi=(zoom * _SCREEN_DPI,) * 2)
    return stream.getvalue()


def font_warning(figure: Figure) -> str:
    """Names the texts that a PNG made on this computer would show as empty boxes, if any."""
    texts = dict.fromkeys(unescape(_MARKUP.sub("", text)) for text in _TEXT.findall(figure.svg))
    letters = {sign for sign in "".join(texts) if not sign.isascii() and _is_drawn(sign)}
    lacking = _lacking(tuple(sorted(letters))) if letters else set()
    if not (spoiled := [text for text in texts if lacking.intersection(text)]):
        return ""
    # A legend repeats a name, with words before it.
    spoiled = [text for text in spoiled if not text.endswith(tuple(f" {t}" for t in spoiled[:50]))]
    return (
        f"No font on this computer has the letters of {some(spoiled, 20)}, so a PNG shows empty "
        "boxes for them. Install a font for that script, or choose SVG, which keeps the text."
    )


def _is_drawn(sign: str) -> bool:
    """Not a space, a joiner or the like."""
    return unicodedata.category(sign) not in ("Zs", "Zl", "Zp", "Cc", "Cf", "Cs")


@lru_cache(64)
def _lacking(letters: tuple[str, ...]) -> set[str]:
    """Those that the painter draws just as it draws one that no font has."""
    signs = [_IN_NO_FONT, *letters]
    corners = [(n % _CELLS_A_ROW * _CELL, n // _CELLS_A_ROW * _CELL) for n in range(len(signs))]
    cells = "".join(
        f'<text x="{x + 16}" y="{y + 30}">&#{ord(sign)};</text>'
        for sign, (x, y) in zip(signs, corners, strict=True)
    )
    sheet = _painted(
        f'<svg xmlns="http://www.w3.org/2000/svg" font-family="{FONTS}" font-size="16" '
        f'width="{_CELLS_A_ROW * _CELL}" height="{corners[-1][1] + _CELL}">{cells}</svg>'
    )
    box, *drawn = (sheet.crop((x, y, x + _CELL, y + _CELL)).tobytes() for x, y in corners)
    return {letter for letter, ink in zip(letters, drawn, strict=True) if ink == box}


def _painted(markup: str, zoom: float = 1) -> Image.Image:
    png = resvg_py.svg_to_bytes(markup, background="white", zoom=zoom)
    return Image.open(io.BytesIO(bytes(png))).convert("RGB")
