"""Options of the analyses that compare a result with spouses reshuffled."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .analyze import CoupleOptions
from .base import SpreadOptions, option


@dataclass(frozen=True, kw_only=True)
class ReshufflingOptions(SpreadOptions, CoupleOptions):
    simulations: int = option(
        0, least=0, metavar="N", help="Compare with this many reshufflings of spouses, such as 999."
    )
    seed: int = option(0, least=0, metavar="S", help="The same seed gives the same simulations.")
    keep: str = option(
        "agnatic",
        choices=("agnatic", "uterine"),
        label="Lines that simulations keep",
        help="The lines that simulations keep: children stay with their father, or their mother.",
    )
    within: tuple[str, ...] = option(
        (),
        metavar="COLUMN",
        label="Reshuffle within",
        help="Exchange only spouses with one value of this column, such as the natal village or "
        "the year of birth. Can be repeated. Dates replace the estimated generations.",
    )
    within_period: int | None = option(
        None,
        least=1,
        metavar="YEARS",
        label="Reshuffle within periods of",
        help="Divide those columns that hold years into periods of this length. By default 5.",
    )
    spouse: str = option(
        "husband",
        choices=("husband", "wife"),
        label="A couple's group is that of the",
        help="Whose value puts a couple in a group.",
    )

    def __post_init__(self) -> None:
        given: object = () if self.within is None else self.within
        columns = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        object.__setattr__(self, "within", tuple(dict.fromkeys(map(str, columns))))
        if self.within_period and not self.within:
            raise UsageError(
                f"{as_option('within_period')} needs {as_option('within')}, with a column of "
                "years or dates."
            )
        if self.scheduler and not self.simulations:
            raise UsageError(
                f"{as_option('scheduler')} runs the {as_option('simulations')}, and none were "
                "asked for."
            )
        super().__post_init__()
