"""Drawings as a report holds them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from html import unescape
from typing import TypeAlias

from ..options.style import Style

FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
_LONGEST_NAME = 80  # In bytes.
_PLAIN = Style()
_style: ContextVar[Style] = ContextVar("style", default=_PLAIN)

Card: TypeAlias = Mapping[str, Sequence[tuple[str, str]]]
"""Under each heading some texts, each with the id of the person whom it names, or ""."""


@dataclass(frozen=True)
class Figure:
    """A drawing for a page. `svg` is safe markup; the rest is plain text."""

    title: str
    svg: str
    caption: str = ""
    cards: Mapping[str, Card] = field(default_factory=dict, hash=False)
    """What a click on a person opens, by id. A page lets a figure that has any pan and zoom."""

    @property
    def size(self) -> tuple[float, float]:
        """Its width and height in pixels."""
        width, height = self.svg.split('viewBox="0 0 ', 1)[1].split('"', 1)[0].split()
        return float(width), float(height)

    @property
    def subject(self) -> str:
        """What it shows: the title within the drawing."""
        return unescape(self.svg.partition("<title>")[2].partition("</title>")[0])

    def file_name(self, kind: str) -> str:
        """Its subject as a name that any system accepts.

        >>> Figure("", "<svg><title>Ana/Nina (3) and Zoë (4)</title></svg>").file_name("png")
        'Ana-Nina-3-and-Zoë-4.png'
        """
        kept = (sign if unicodedata.category(sign)[0] in "LMN" else " " for sign in self.subject)
        stem = re.sub(" +", "-", "".join(kept)).encode()[:_LONGEST_NAME].decode(errors="ignore")
        return f"{stem.strip('-') or 'figure'}.{kind}"


@dataclass(frozen=True)
class Bars:
    """The numbers of a bar chart, for a terminal or a workbook, which show no drawing."""

    title: str
    """Names the unit too."""
    counts: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Gallery:
    """Figures under one heading. `note` explains them and says what was left out."""

    title: str
    figures: tuple[Figure, ...]
    note: str = ""


def drawn_in(style: Style, draw: Callable[[], Iterable[Gallery]]) -> list[Gallery]:
    """The galleries of `draw`. Whatever it draws with finds the style by `current_style`."""
    token = _style.set(style)
    try:
        return list(draw())
    finally:
        _style.reset(token)


def current_style() -> Style:
    return _style.get()
