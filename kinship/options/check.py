"""Options of `check`."""

from __future__ import annotations

from dataclasses import dataclass

from .base import option
from .style import ChartOptions


@dataclass(frozen=True, kw_only=True)
class CheckOptions(ChartOptions):
    generations: int = option(
        30, least=1, metavar="N", help="How many generations back the table `completeness` goes."
    )
