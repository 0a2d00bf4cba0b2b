"""The cell styles of an Excel workbook, old or new, that change what a cell says."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from .looks import ShownDate, ShownNumber
from .number_formats import EARLY_DAYS, Calendar, code_of, is_date, shower


class Styles:
    """Each style is known by its position, and given as its format's number and whether struck."""

    def __init__(
        self, styles: Iterable[tuple[int, bool]], formats: dict[int, str], calendar: Calendar
    ) -> None:
        self.calendar = calendar
        self.struck: set[int] = set()
        self.dates: set[int] = set()
        self.numbers: dict[int, Callable[[float], str]] = {}
        meaning = cache(lambda code: (is_date(code), shower(code)))
        for style, (number, struck) in enumerate(styles):
            dated, show = meaning(code_of(number, formats))
            if struck:
                self.struck.add(style)
            if dated:
                self.dates.add(style)
            elif show:
                self.numbers[style] = show

    def shown(self, style: int, value: float) -> str | None:
        """What a number shows, where calamine would give something else."""
        if style in self.numbers:
            return ShownNumber(self.numbers[style](value))
        if style in self.dates and value < EARLY_DAYS:
            return ShownDate(self.calendar.date(value))
        return None
