"""Tables that would be too large, said before any work is done on them."""

from __future__ import annotations

from core_algos.runtime.memory import format_size

from ...base.mends import Mend, as_option
from ...base.problems import DataError, Problem
from ...options.relatedness import RelatednessOptions
from .means import pairs_among

_BYTES_A_CELL = 8
_MOST_OFFERED = 50_000


def too_many_people(count: int, options: RelatednessOptions) -> Problem:
    """Why there is no list and no matrix. It is an error unless the means are what is wanted."""
    extent = (
        f"{count:,} people make {pairs_among(count):,} pairs, and a matrix of "
        f"{format_size(_BYTES_A_CELL * count**2)}."
    )
    fewer = f"Choose fewer people with {as_option('where')} or {as_option('ids')}"
    anyway = _anyway("List the pairs all the same", "max_people", count)
    if options.by is None and options.max_people is None:
        message = f"{extent} {fewer}, or ask for the means of groups with {as_option('by')}."
        only_mean = Mend("Give only the mean of everyone", {"max_people": 0})
        raise DataError.one("too_large", message, mends=[only_mean, *anyway])
    message = (
        f"{extent} The list of pairs and the matrix are left out; the means still count every "
        f"pair. {fewer} to have them."
    )
    return Problem("note", "too_large", message, mends=anyway)


def too_many_groups(count: int) -> Problem:
    message = (
        f"{count:,} groups make {pairs_among(count + 1):,} rows, so the table groups is left out. "
        "The table within has each group's own mean, and its mean with everyone else."
    )
    anyway = _anyway("Compare the groups all the same", "max_groups", count)
    return Problem("warning", "too_large", message, mends=anyway)


def _anyway(label: str, limit: str, count: int) -> tuple[Mend, ...]:
    """Raising a limit is advised only where the table could then be made."""
    return (Mend(label, {limit: count}),) if count <= _MOST_OFFERED else ()
