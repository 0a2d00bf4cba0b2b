"""Put each couple in one group, to split a result or to reshuffle within."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import Problem, UsageError, some
from ...genealogy.columns import FEMALE, UNKNOWN
from ...genealogy.conditions import attribute, attribute_names
from ...genealogy.dates import years
from ...genealogy.groups import LINES, NO_PERIOD, doubts, groups_of
from ...genealogy.network import Network
from ...genealogy.words.spelling import folded
from .mated import Mated

BLANK = "(blank)"
_LIKELY_YEARS, _LEAST_SPAN = (1000, 2100), 20


@dataclass(frozen=True, eq=False)
class Column:
    """A column of the people or of the marriages. `numbers` is NaN for a cell that is none."""

    name: str
    cells: pd.Series[str]
    numbers: Array
    of_marriages: bool
    is_date: bool
    """Whether the reader took it for the date of birth, death or marriage."""

    @cached_property
    def years(self) -> Array:
        """Its numbers, or else the years that can be read from its cells."""
        found, loose = self.numbers.copy(), ~np.isfinite(self.numbers)
        found[loose] = years(self.cells[loose])
        return found

    @property
    def different_years(self) -> int:
        return len(np.unique(self.years[np.isfinite(self.years)]))

    @property
    def holds_years(self) -> bool:
        """Whether it plainly does, unlike villages that are numbered."""
        if self.is_date or self.name in LINES:
            return self.is_date and self.different_years > 0
        given = self.years[(self.cells != "").to_numpy(bool)]
        likely = given[(given >= _LIKELY_YEARS[0]) & (given <= _LIKELY_YEARS[1])]
        return len(likely) > 0.8 * len(given) and bool(np.ptp(likely) >= _LEAST_SPAN)


class Grouping(NamedTuple):
    """Couple i is in group `of[i]`. The names are in order, the blank last."""

    of: Array
    names: list[str]
    blank: Array
    """For each couple, whether it has no value."""
    basis: str
    """Whose value placed a couple, in words."""
    problems: tuple[Problem, ...]


def column_of(network: Network, name: str) -> Column:
    """As `attribute` finds it, but a line of descent will do where no column has its name."""
    line, people = folded(name), network.people
    columns = {folded(name.removeprefix("marriage.")) for name in attribute_names(network)}
    if line in LINES and line not in columns:
        groups = groups_of(network, line)
        labels = np.array([*map(groups.label, range(len(groups))), ""], object)  # None is last.
        cells = pd.Series(labels[groups.of], dtype="str")
        return Column(line, cells, np.where(groups.of < 0, np.nan, groups.of), False, False)
    cells, numbers, of_marriages = attribute(network, name)
    dates = [people.birth_column, people.death_column]
    is_date = cells.name in ([network.marriages.date_column] if of_marriages else dates)
    return Column(str(cells.name), cells, numbers, of_marriages, is_date)


def grouping_of(mated: Mated, column: Column, spouse: str, period: int | None = None) -> Grouping:
    """By the value of the `husband` or the `wife`, unless the column is the marriages' own."""
    network, of_marriages = mated.network, column.of_marriages
    rows = _first_marriages(mated, column) if of_marriages else _spouses(mated, spouse)
    values = np.append(column.cells.to_numpy(object), "")[rows]
    numbers = np.append(column.years if period else column.numbers, np.nan)[rows]
    what = f"date ({column.name})" if column.is_date else column.name
    basis = f"the {'marriage' if of_marriages else spouse}'s {what}"
    if not of_marriages and column.name in network.marriages.attributes:
        basis += f" (for the marriage's own, name marriage.{column.name})"
    if period:
        if not column.different_years and any(values):
            raise UsageError(f"Periods need years or numbers, and {column.name!r} holds none.")
        values, numbers, problems = _periods(values, numbers, period, column.name)
        basis += f", in periods of {period}"
    else:
        present = pd.Index(sorted(set(values) - {""}), dtype="str")
        problems = tuple(doubts(network, present, "empty those cells"))
    table = pd.DataFrame({"blank": values == "", "number": numbers, "value": values})
    names = table.sort_values(list(table.columns))["value"].unique()
    of = pd.Index(names).get_indexer(pd.Index(values))
    return Grouping(of, [name or BLANK for name in names], values == "", basis, problems)


def _periods(
    values: Array, numbers: Array, period: int, column: str
) -> tuple[Array, Array, tuple[Problem, ...]]:
    """Each value's period and its start, with a warning of the values that have none."""
    known = np.isfinite(numbers)
    problems: tuple[Problem, ...] = ()
    if unread := sorted(set(values[~known]) - {""}):
        message = (
            f"No year can be read from these values of {column}, so their couples are in the "
            f"group {BLANK}: {some(list(map(repr, unread)))}. Write a year in those cells."
        )
        problems = (Problem("warning", NO_PERIOD, message),)
    starts = np.floor(numbers / period) * period
    names = np.full(len(values), "", object)
    names[known] = [f"{n:.0f}..{n + period - 1:.0f}" for n in starts[known]]
    return names, starts, problems


def _spouses(mated: Mated, spouse: str) -> Array:
    """For each couple, the spouse whose value places it."""
    couples, sex = mated.couples, mated.network.people.sex
    turned = (sex[couples.first] == FEMALE) & (sex[couples.second] == UNKNOWN)
    husbands = np.where(turned, couples.second, couples.first)
    return couples.first + couples.second - husbands if spouse == "wife" else husbands


def _first_marriages(mated: Mated, column: Column) -> Array:
    """For each couple, the row of their earliest marriage that has a value, or -1."""
    marriages, n = mated.network.marriages, len(mated.network)

    def keys(a: Array, b: Array) -> Array:
        return np.minimum(a, b).astype(np.int64) * n + np.maximum(a, b)

    table = pd.DataFrame(
        {"year": marriages.year, "number": column.numbers, "value": column.cells.array}
    )
    table["key"] = keys(marriages.first, marriages.second)
    table = table[table["value"] != ""].sort_values(["year", "number", "value"])
    table = table.drop_duplicates("key")
    found = pd.Index(table["key"]).get_indexer(keys(mated.couples.first, mated.couples.second))
    return np.append(table.index.to_numpy(), -1)[found]
