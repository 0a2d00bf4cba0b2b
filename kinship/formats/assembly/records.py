"""What a reader hands on: a file's content with people still named by id, not yet checked."""

from __future__ import annotations

from dataclasses import dataclass, field

import pandas as pd

from ...base.problems import Problem
from ...genealogy.columns import Source


@dataclass(eq=False)
class Records:
    """The content of one file or sheet. `assemble` joins several into a `Network`.

    Text columns have the dtype `str`, with "" for nothing; `row` is the row or line in the
    source, from 1. A table that the source does not have is None. An id that is cited in
    `links` or `marriages` but is in nobody's `people` becomes a placeholder.
    """

    source: Source
    people: pd.DataFrame | None = None
    """id, name, sex (a code from `parts`), placeholder (bool), row."""
    attributes: pd.DataFrame | None = None
    """Further text columns, row for row with `people`."""
    links: pd.DataFrame | None = None
    """relation, senior, junior, role (a code from `parts`), row."""
    marriages: pd.DataFrame | None = None
    """Every union of two people, married or not.

    first, second, row, and first_role and second_role: MALE for a husband, FEMALE for a wife.
    It may have `word`, the source's own word for each union's status, and `status`, a code from
    `columns`. Without `status` the words decide, and without either all are said to be marriages.
    """
    marriage_attributes: pd.DataFrame | None = None
    """Further text columns, row for row with `marriages`."""
    birth_column: str = ""
    death_column: str = ""
    marriage_date_column: str = ""
    problems: list[Problem] = field(default_factory=list)
