"""Options of `analyze`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .base import Options, SpreadOptions, option
from .style import Style


@dataclass(frozen=True, kw_only=True)
class CoupleOptions(Options):
    """The base of every analysis that is about couples."""

    couples: str | None = option(
        None,
        choices=("married", "parents", "all"),
        label="Count as couples",
        help="Which pairs are couples. By default the recorded marriages or, if there are none, "
        "the pairs who have a child together.",
    )


@dataclass(frozen=True, kw_only=True)
class RelationOptions(Options):
    """The base of every analysis that can follow other links than those of birth."""

    relation: str = option(
        "birth",
        metavar="R",
        label="Follow the links of",
        help="The links to follow: birth, agnatic, uterine, adoptive, social, rank:COLUMN, any "
        "other relation of the input, or a sum such as birth+godparent.",
    )


@dataclass(frozen=True, kw_only=True)
class PairOptions(CoupleOptions):
    """The base of the analyses that take any pairs in place of the couples."""

    pairs: str | None = option(
        None,
        metavar="FILE",
        file=True,
        label="A table of pairs",
        help="Take the pairs in this table in place of the couples. Two columns, such as id_1 and "
        "id_2, name the people; the others come along.",
    )
    pair_columns: tuple[str, str] | None = option(
        None,
        metavar="A B",
        label="Columns of the two people",
        help="The headers of the two columns that name the people in the table of pairs.",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pair_columns and self.pairs is None:
            raise UsageError(f"{as_option('pair_columns')} needs {as_option('pairs')}.")


@dataclass(frozen=True, kw_only=True)
class LineOptions(RelationOptions, CoupleOptions):
    """The base of the analyses that trace lines between couples."""


@dataclass(frozen=True, kw_only=True)
class AnalyzeOptions(Style, PairOptions, SpreadOptions, LineOptions):
    max_degree: int | None = option(
        None,
        least=0,
        metavar="N",
        label="List junctions up to degree",
        help="List only junctions up to this degree. The couples' figures do not change.",
    )
    degree: str | None = option(
        None, metavar="N|LOW..HIGH", help="Show only couples of this degree, such as 4 or 2..6."
    )
    kin_types: tuple[str, ...] = option(
        (), flag="--kin-type", metavar="TYPE", help="Show only couples of a kin type, such as MBD."
    )
    where: Mapping[str, str] = option(
        {},
        metavar="COLUMN=VALUE",
        help="Show only couples in which a spouse, or the marriage, has this value: clan=Jaguar, "
        "clan='Jaguar|Tapir', or a range of years or numbers, born=1900..1950.",
    )
    search: str | None = option(
        None, metavar="TEXT", help="Show only couples whose names or ids hold these words."
    )
