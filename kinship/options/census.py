"""Options of `census`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..base.problems import UsageError
from .analyze import CoupleOptions
from .base import SpreadOptions, option


@dataclass(frozen=True, kw_only=True)
class CensusOptions(SpreadOptions, CoupleOptions):
    depth: str | None = option(
        None,
        metavar="N[,N[,N]]",
        help="The longest branch, in generations, of rings with one, two and three marriages. "
        "By default 3,2,1, or less on a network where that would take long.",
    )
    siblings: str = option(
        "separate",
        choices=("separate", "merged"),
        help="Whether the father and the mother of full siblings make two rings or one.",
    )
    chordless: bool = option(
        False, help="Count only rings whose people no further parent link or marriage joins."
    )
    lines: str = option(
        "all",
        choices=("all", "agnatic", "uterine"),
        help="Follow all parent links, only those to fathers, or only those to mothers.",
    )
    types: tuple[str, ...] = option(
        (), flag="--type", metavar="TYPE", help="Count only rings of a type, such as MBD or ZHZ."
    )
    by: str | None = option(
        None,
        metavar="COLUMN",
        help="Also split the census by a column of people or marriages, patriline or matriline.",
    )
    period: int | None = option(
        None, least=1, metavar="YEARS", help="Group the years of --by into periods of this length."
    )
    spouse: str = option(
        "husband",
        choices=("husband", "wife"),
        help="Whose value places a couple, for --by and --within.",
    )
    terms: str | None = option(
        None,
        metavar="FILE",
        file=True,
        help="A table of two columns: kin types, and the people's own terms.",
    )
    term: Mapping[str, str] = option({}, metavar="TYPE=TERM", help="One such term, without a file.")
    limit: int = option(
        250_000, least=0, metavar="N", help="List at most this many rings. Counts are never cut."
    )
    draw: int | None = option(
        None, least=1, metavar="RING", help="Draw the ring of this number as the first figure."
    )
    simulations: int = option(
        0, least=0, metavar="N", help="Compare each type with this many reshufflings of spouses."
    )
    seed: int = option(0, least=0, metavar="S", help="The same seed gives the same simulations.")
    keep: str = option(
        "agnatic",
        choices=("agnatic", "uterine"),
        help="The lines that simulations keep: children stay with their father, or their mother.",
    )
    within: str | None = option(
        None, metavar="COLUMN", help="Reshuffle only among couples with one value of this column."
    )
    within_period: int | None = option(
        None, least=1, metavar="YEARS", help="Group the years of --within into such periods."
    )
    go_on: bool = option(False, help="Count without asking, however long it takes.")

    def __post_init__(self) -> None:
        if self.depth is not None:
            object.__setattr__(self, "depth", _depth(self.depth))
        if isinstance(self.terms, Mapping):
            object.__setattr__(self, "term", {**self.terms, **self.term})
            object.__setattr__(self, "terms", None)
        if self.period and self.by is None:
            raise UsageError(
                "--period needs --by, with a column of years or dates. For the years of --within, "
                "use --within-period."
            )
        if self.within_period and self.within is None:
            raise UsageError("--within-period needs --within, with a column of years or dates.")
        if self.scheduler and not self.simulations:
            raise UsageError("--scheduler runs a census's --simulations, and none were asked for.")
        super().__post_init__()

    @property
    def listed_types(self) -> list[str]:
        """The types that were asked for; one `--type` may list several."""
        return [text.strip() for listed in self.types for text in re.split("[,;]", listed)]

    @property
    def depths(self) -> tuple[int, ...]:
        """The depths that were asked for, if any."""
        return tuple(map(int, self.depth.split(","))) if self.depth else ()


def _depth(given: object) -> str:
    listed = isinstance(given, Iterable) and not isinstance(given, str)
    text = ",".join(map(str, given)) if listed else str(given)  # type: ignore[call-overload]
    if not re.fullmatch(r" *[0-9]{1,9} *(, *[0-9]{1,9} *){0,2}", text):
        raise UsageError(
            "--depth takes one to three whole numbers, for rings with one, two and three "
            f"marriages, such as 4 or 3,2,1, not {given!r}."
        )
    return text.replace(" ", "")
