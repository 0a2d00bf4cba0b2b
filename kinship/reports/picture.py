"""A figure as a file of its own: SVG, or PNG for print."""

from __future__ import annotations

import io
import math

import resvg_py
from PIL import Image

from ..base.problems import DataError
from .figures import FONTS, Figure

_DPI, _SCREEN_DPI = 600, 96
_MOST_PIXELS = 60_000_000
_ONE_LETTER = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">'
    f'<text x="2" y="14" font-family="{FONTS}">H</text></svg>'
)


def figure_file(figure: Figure, kind: str) -> bytes:
    """`svg`, or `png` at 600 dots an inch; a very large drawing gets fewer, to fit in memory."""
    if kind == "svg":
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{figure.svg}\n'.encode()
    if len(_painted(_ONE_LETTER).getcolors() or ()) == 1:
        message = "A PNG needs one of the fonts Helvetica, Arial, Liberation Sans and DejaVu Sans."
        raise DataError.one("no_font", f"{message} Install one, or choose SVG.")
    zoom = min(_DPI / _SCREEN_DPI, math.sqrt(_MOST_PIXELS / math.prod(figure.size)))
    stream = io.BytesIO()
    _painted(figure.svg, zoom).save(stream, "PNG", dpi=(zoom * _SCREEN_DPI,) * 2)
    return stream.getvalue()


def _painted(markup: str, zoom: float = 1) -> Image.Image:
    png = resvg_py.svg_to_bytes(markup, background="white", zoom=zoom)
    return Image.open(io.BytesIO(bytes(png))).convert("RGB")
