"""Options of `sides`."""

from __future__ import annotations

from dataclasses import dataclass

from .base import option
from .reshuffling import ReshufflingOptions
from .style import ChartOptions


@dataclass(frozen=True, kw_only=True)
class SidesOptions(ReshufflingOptions, ChartOptions):
    lines: str = option(
        "all",
        choices=("all", "agnatic", "uterine"),
        label="Lines to divide",
        help="Divide both kinds of line, only the patrilines, or only the matrilines.",
    )
    # Any marriages look somewhat sided, so the comparison is made unasked.
    simulations: int = option(
        199, least=0, metavar="N", help="Compare with this many reshufflings of spouses, or 0."
    )
    keep: str = option(
        "own",
        choices=("own", "agnatic", "uterine"),
        label="Lines that simulations keep",
        help="Whether children stay with their father or their mother. With own, patrilines and "
        "matrilines are each tested by the shuffle that keeps them whole.",
    )
