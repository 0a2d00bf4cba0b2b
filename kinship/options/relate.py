"""Options of `relate`."""

from __future__ import annotations

from dataclasses import dataclass

from .analyze import LineOptions
from .base import option
from .style import Style


@dataclass(frozen=True, kw_only=True)
class RelateOptions(Style, LineOptions):
    between: tuple[str, str] = option(metavar="A B", help="The two people, by id or by name.")
    limit: int = option(
        100, least=0, metavar="N", label="Rings listed", help="List at most this many rings."
    )
    trace: str | None = option(
        None, metavar="ID", help="In the diagram, make this junction's two lines stand out."
    )
    draw: int | None = option(
        None,
        least=1,
        metavar="N",
        label="Junctions drawn",
        help="Draw the closest N junctions. By default, as many as stay legible.",
    )
