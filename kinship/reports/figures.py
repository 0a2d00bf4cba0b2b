"""Drawings as a report holds them."""

from __future__ import annotations

from dataclasses import dataclass

FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"


@dataclass(frozen=True)
class Figure:
    """A drawing for a page. `svg` is safe markup; the other two are plain text."""

    title: str
    svg: str
    caption: str = ""

    @property
    def size(self) -> tuple[float, float]:
        """Its width and height in pixels."""
        width, height = self.svg.split('viewBox="0 0 ', 1)[1].split('"', 1)[0].split()
        return float(width), float(height)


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
