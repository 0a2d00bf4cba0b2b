"""Options of `descent` and `critical`."""

from __future__ import annotations

from dataclasses import dataclass

from .analyze import LineOptions, RelationOptions
from .base import option
from .style import ChartOptions, Style


@dataclass(frozen=True, kw_only=True)
class DescentOptions(Style, RelationOptions):
    of: str = option(metavar="ID", help="The person, by id or by name.")
    max_generations: int | None = option(
        None,
        least=1,
        label="Generations",
        metavar="N",
        help="List only ancestors whose shortest line has at most this many links. Longer lines "
        "still count.",
    )


@dataclass(frozen=True, kw_only=True)
class CriticalOptions(ChartOptions, LineOptions):
    pass
