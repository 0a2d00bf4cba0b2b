"""Options of `person`."""

from __future__ import annotations

from dataclasses import dataclass

from .analyze import CoupleOptions, RelationOptions
from .base import option


@dataclass(frozen=True, kw_only=True)
class PersonOptions(RelationOptions, CoupleOptions):
    of: str = option(metavar="ID", help="The person, by id or by name.")
    max_degree: int = option(
        4,
        least=0,
        metavar="N",
        help="List the person's blood kin up to this degree: siblings 2, first cousins 4.",
    )
