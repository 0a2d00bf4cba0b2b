"""Options of `census`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .base import option
from .reshuffling import ReshufflingOptions
from .style import Style


@dataclass(frozen=True, kw_only=True)
class CensusOptions(Style, ReshufflingOptions):
    depth: str | None = option(
        None,
        metavar="N[,N[,N]]",
        label="Depths",
        help="The longest branch, in generations, of rings with one, two and three marriages. "
        "By default 3,2,1, or less on a network where that would take long.",
    )
    siblings: str = option(
        "separate",
        choices=("separate", "merged", "all"),
        help="With all, any two who share a parent are siblings, as anthropologists count. "
        "Otherwise only full siblings are, and their father and mother make two rings or one.",
    )
    chordless: bool = option(
        False,
        label="Only rings with no chord",
        help="Count only rings whose people no further parent link or marriage joins.",
    )
    lines: str = option(
        "all",
        choices=("all", "agnatic", "uterine"),
        label="Lines followed",
        help="Follow all parent links, only those to fathers, or only those to mothers.",
    )
    types: tuple[str, ...] = option(
        (),
        flag="--type",
        metavar="TYPE",
        label="Only these types",
        help="Count only rings of a type, such as MBD, ZHZ, eZD, or P*G*D for all first cousins.",
    )
    by: str | None = option(
        None,
        metavar="COLUMN",
        label="Split by",
        help="Also split the census by a column of people or marriages, patriline or matriline.",
    )
    period: int | None = option(
        None,
        least=1,
        metavar="YEARS",
        label="Split years into periods of",
        help="Group the years of the split into periods of this length.",
    )
    age_gap: int | None = option(
        None,
        least=0,
        metavar="YEARS",
        label="Greatest age gap",
        help="Count as able to marry only pairs of kin known to be born within so many years.",
    )
    terms: str | None = option(
        None,
        metavar="FILE",
        file=True,
        help="A table of two columns: kin types, and the people's own terms.",
    )
    term: Mapping[str, str] = option({}, metavar="TYPE=TERM", help="One such term, without a file.")
    limit: int = option(
        250_000,
        least=0,
        metavar="N",
        label="Rings listed",
        help="List at most this many rings. Counts are never cut.",
    )
    draw: int | None = option(
        None,
        least=1,
        metavar="RING",
        label="Ring to draw",
        help="Draw the ring of this number as the first figure.",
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
                f"{as_option('period')} needs {as_option('by')}, with a column of years or dates. "
                f"For the years of {as_option('within')}, use {as_option('within_period')}."
            )
        super().__post_init__()

    @property
    def listed_types(self) -> list[str]:
        """The types that were asked for; one entry may list several."""
        entries = (listed.strip(",; ") for listed in self.types)
        return [text.strip() for listed in entries for text in re.split("[,;]", listed)]

    @property
    def depths(self) -> tuple[int, ...]:
        """The depths that were asked for, if any."""
        return tuple(map(int, self.depth.split(","))) if self.depth else ()


def _depth(given: object) -> str:
    listed = isinstance(given, Iterable) and not isinstance(given, str)
    text = ",".join(map(str, given)) if listed else str(given)  # type: ignore[call-overload]
    if not re.fullmatch(r" *[0-9]{1,9} *(, *[0-9]{1,9} *){0,2}", text):
        raise UsageError(
            f"{as_option('depth')} takes one to three whole numbers, for rings with one, two and "
            f"three marriages, such as 4 or 3,2,1, not {given!r}."
        )
    return text.replace(" ", "")
