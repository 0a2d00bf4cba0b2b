"""Options of `relatedness`."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .base import option
from .people import PeopleOptions
from .style import Style

MEASURES = ("kinship", "relatedness", "affinal")
_MOST_PEOPLE, _MOST_PEOPLE_IN_GROUPS = 20_000, 2_000


@dataclass(frozen=True, kw_only=True)
class RelatednessOptions(Style, PeopleOptions):
    by: str | None = option(
        None,
        metavar="COLUMN",
        label="Group people by",
        help="Give the means within and between the groups in this column, such as village; or "
        "patriline; or matriline.",
    )
    leave_out: tuple[str, ...] = option(
        (), metavar="GROUP", help="Treat the people of this group as having none. Can be repeated."
    )
    matrix: str = option(
        "kinship",
        choices=(*MEASURES, "none"),
        label="The matrix holds",
        help="What the matrix holds, or none to make no matrix.",
    )
    all_pairs: bool = option(
        False,
        label="List pairs of no tie too",
        help="Also list the pairs who are neither kin nor affines, as a regression needs.",
    )
    max_people: int | None = option(
        None,
        least=0,
        metavar="N",
        label="Most people in the list and matrix",
        help=f"Make the list of pairs and the matrix only for up to N people. By default "
        f"{_MOST_PEOPLE:,}, or {_MOST_PEOPLE_IN_GROUPS:,} where groups are asked for.",
    )
    max_groups: int = option(
        5_000,
        least=0,
        metavar="N",
        label="Most groups to compare",
        help="List the means between groups only for up to N groups.",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.leave_out and self.by is None:
            raise UsageError(f"{as_option('leave_out')} needs {as_option('by')}.")

    @property
    def most_people(self) -> int:
        if self.max_people is not None:
            return self.max_people
        return _MOST_PEOPLE if self.by is None else _MOST_PEOPLE_IN_GROUPS
