"""Options of `people`, which are those of every analysis of chosen people."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from .analyze import CoupleOptions
from .base import option


@dataclass(frozen=True, kw_only=True)
class PeopleOptions(CoupleOptions):
    ids: str | None = option(
        None,
        metavar="FILE",
        file=True,
        label="A table of ids",
        help="Choose the people in this table, which has a column id. They keep its order.",
    )
    where: Mapping[str, str] = option(
        {},
        metavar="COLUMN=VALUE",
        help="Choose the people who have this value: camp=Riverside, clan='Jaguar|Tapir', sex=F, "
        "or born=1900..1950. Can be repeated. Everyone still counts as an ancestor.",
    )
