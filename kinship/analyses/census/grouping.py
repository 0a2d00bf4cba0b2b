"""Put each couple in one group, to split the census or to reshuffle within."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import Problem, UsageError, some
from ...genealogy.columns import FEMALE, UNKNOWN
from ...genealogy.dates import years
from ...genealogy.groups import LINES, NO_PERIOD, doubts, groups_of
from ...genealogy.words.spelling import folded
from ..common.selection import attribute, attribute_names
from .scope import Scope

_BLANK = "(blank)"


class Grouping(NamedTuple):
    """Couple i is in group `of[i]`. The names are in order, the blank last."""

    of: Array
    names: list[str]
    basis: str
    """Whose value placed a couple, in words."""
    problems: tuple[Problem, ...]


def grouping_of(scope: Scope, column: str, period: int | None) -> Grouping:
    network = scope.network
    cells, numbers, of_marriages = _column(scope, column)
    rows = _first_marriages(scope, cells, numbers) if of_marriages else _spouses(scope)
    values, numbers = np.append(cells.to_numpy(object), "")[rows], np.append(numbers, np.nan)[rows]
    basis = f"the {'marriage' if of_marriages else scope.options.spouse}'s {cells.name}"
    if not of_marriages and cells.name in network.marriages.attributes:
        basis += f" (for the marriage's own, name marriage.{cells.name})"
    if period:
        values, numbers, problems = _periods(values, numbers, period, column)
        basis += f", in periods of {period}"
    else:
        present = pd.Index(sorted(set(values) - {""}), dtype="str")
        problems = tuple(doubts(network, present, "empty those cells"))
    table = pd.DataFrame({"blank": values == "", "number": numbers, "value": values})
    names = table.sort_values(list(table.columns))["value"].unique()
    of = pd.Index(names).get_indexer(pd.Index(values))
    return Grouping(of, [name or _BLANK for name in names], basis, problems)


def _column(scope: Scope, column: str) -> tuple[pd.Series[str], Array, bool]:
    """As `attribute`, but a line of descent will do where no column has its name."""
    network, line = scope.network, folded(column)
    columns = {folded(name.removeprefix("marriage.")) for name in attribute_names(network)}
    if line not in LINES or line in columns:
        return attribute(network, column)
    groups = groups_of(network, line)
    labels = np.array([*map(groups.label, range(len(groups))), ""], object)  # No group is the last.
    return pd.Series(labels[groups.of], dtype="str", name=line), groups.of.astype(float), False


def _periods(
    values: Array, numbers: Array, period: int, column: str
) -> tuple[Array, Array, tuple[Problem, ...]]:
    """Each value's period and its start, with a warning of the values that have none."""
    loose = ~np.isfinite(numbers)
    numbers[loose] = years(values[loose].tolist())
    known = np.isfinite(numbers)
    if not known.any() and any(values):
        raise UsageError(f"Periods need years or numbers, and {column!r} holds none.")
    problems: tuple[Problem, ...] = ()
    if unread := sorted(set(values[~known]) - {""}):
        message = (
            f"No year can be read from these values of {column}, so their couples are in the "
            f"group {_BLANK}: {some(list(map(repr, unread)))}. Write a year in those cells."
        )
        problems = (Problem("warning", NO_PERIOD, message),)
    starts = np.floor(numbers / period) * period
    names = np.full(len(values), "", object)
    names[known] = [f"{n:.0f}..{n + period - 1:.0f}" for n in starts[known]]
    return names, starts, problems


def _spouses(scope: Scope) -> Array:
    """For each couple, the spouse whose value places it."""
    couples, sex = scope.couples, scope.network.people.sex
    turned = (sex[couples.first] == FEMALE) & (sex[couples.second] == UNKNOWN)
    husbands = np.where(turned, couples.second, couples.first)
    return couples.first + couples.second - husbands if scope.options.spouse == "wife" else husbands


def _first_marriages(scope: Scope, cells: pd.Series[str], numbers: Array) -> Array:
    """For each couple, the row of their earliest marriage that has a value, or -1."""
    marriages, n = scope.network.marriages, len(scope.network)

    def keys(a: Array, b: Array) -> Array:
        return np.minimum(a, b).astype(np.int64) * n + np.maximum(a, b)

    table = pd.DataFrame({"year": marriages.year, "number": numbers, "value": cells.array})
    table["key"] = keys(marriages.first, marriages.second)
    table = table[table["value"] != ""].sort_values(["year", "number", "value"])
    table = table.drop_duplicates("key")
    found = pd.Index(table["key"]).get_indexer(keys(scope.couples.first, scope.couples.second))
    return np.append(table.index.to_numpy(), -1)[found]
