"""Options of `alliances`."""

from __future__ import annotations

from dataclasses import dataclass

from .analyze import CoupleOptions
from .base import option
from .style import ChartOptions


@dataclass(frozen=True, kw_only=True)
class AllianceOptions(ChartOptions, CoupleOptions):
    by: str | None = option(
        None,
        metavar="COLUMN",
        label="Group people by",
        help="The column that holds each person's group, such as clan; or patriline, which is "
        "the default; or matriline.",
    )
    leave_out: tuple[str, ...] = option(
        (), metavar="GROUP", help="Treat the people of this group as having none. Can be repeated."
    )
    top: int = option(
        100,
        least=2,
        metavar="N",
        label="Routes between this many groups",
        help="List the routes between the N groups that marry most.",
    )
    limit: int = option(
        1000, least=0, metavar="N", label="Cycles listed", help="List at most this many cycles."
    )
    all_routes: bool = option(
        False,
        label="Routes from every group",
        help="Count the routes from every group, even if there are tens of thousands.",
    )
