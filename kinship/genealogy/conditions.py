"""Which people or marriages have a value in a column, for every option `where`."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..base.problems import UsageError, some
from .columns import SEX_LETTERS
from .network import Network
from .words.spelling import folded

_NUMBER = r"\s*(-?[0-9]+(?:\.[0-9]+)?)?\s*"


def people_meeting(network: Network, where: Mapping[str, str]) -> Array:
    """Who meets every condition. One on marriages is met by their spouses."""
    chosen = np.ones(len(network), bool)
    for name, value in where.items():
        found, of_marriages = meeting(network, name, value)
        if of_marriages:
            spouses = [network.marriages.first[found], network.marriages.second[found]]
            found = np.isin(np.arange(len(network)), spouses)
        chosen &= found
    if where and not chosen.any():
        raise UsageError(f"Nobody has {worded(where)}.")
    return chosen


def worded(where: Mapping[str, str]) -> str:
    return " and ".join(f"{name}={value}" for name, value in where.items())


def meeting(network: Network, name: str, value: object) -> tuple[Array, bool]:
    """Which rows meet `name=value`, and whether they are marriages rather than people."""
    if folded(name) == "sex" and "sex" not in map(folded, attribute_names(network)):
        sexes = pd.Series(np.array(SEX_LETTERS)[network.people.sex], dtype="str")
        return _matching(name, sexes, np.full(len(sexes), np.nan), str(value)), False
    cells, numbers, of_marriages = attribute(network, name)
    return _matching(name, cells, numbers, str(value)), of_marriages


def attribute_names(network: Network) -> list[str]:
    """What `where` accepts. A marriage's column is `marriage.NAME`, or NAME if that is free."""
    of_marriages = [f"marriage.{name}" for name in network.marriages.attributes.columns]
    return [*network.people.attributes.columns, *of_marriages]


def attribute(network: Network, name: str) -> tuple[pd.Series[str], Array, bool]:
    """A column's text, its years or numbers (else NaN), and whether it belongs to marriages."""
    people, marriages, known = network.people, network.marriages, attribute_names(network)
    spellings = (folded(name), folded(f"marriage.{name}"))
    close = [other for spelling in spellings for other in known if folded(other) == spelling]
    if not close:
        raise UsageError(
            f"The input has no column {name!r}. "
            f"Its further columns are: {some(known, 30) or 'none'}."
        )
    name = name if name in known else close[0]
    if of_marriages := name not in people.attributes:
        name = name.removeprefix("marriage.")
        cells, years = marriages.attributes[name], {marriages.date_column: marriages.year}
    else:
        cells = people.attributes[name]
        years = {people.birth_column: people.birth_year, people.death_column: people.death_year}
    numbers = years[name] if name in years else pd.to_numeric(cells, errors="coerce")
    return cells, np.asarray(numbers, float), of_marriages


def any_of(values: list[str]) -> str:
    r"""The `where` value that matches exactly these.

    >>> print(any_of(["Jaguar", "a|b"]))
    Jaguar|a\|b
    """
    return "|".join(re.sub(r"([\\|])", r"\\\1", value) for value in values)


def values_in(wanted: str) -> list[str]:
    """The values that a `where` value offers: the opposite of `any_of`."""
    parts = re.findall(r"(?:\\.?|[^|\\])+", wanted, re.DOTALL) or [""]
    return [re.sub(r"\\([\\|])", r"\1", part) for part in parts]


def _matching(name: str, cells: pd.Series[str], numbers: Array, wanted: str) -> Array:
    found = np.zeros(len(cells), bool)
    for value in values_in(wanted):
        same = (cells == value).to_numpy(bool)
        bounds = range_of(value)
        if not same.any() and bounds and not np.isnan(numbers).all():
            same = (numbers >= bounds[0]) & (numbers <= bounds[1])
        elif not same.any():
            present = sorted(set(cells.tolist()) - {""})
            alike = [other for other in present if folded(other) == folded(value)]
            if not alike:
                raise UsageError(f"No {name} is {value!r}. The values are: {some(present, 20)}.")
            same = cells.isin(alike).to_numpy(bool)
        found |= same
    return found


def range_of(text: str) -> tuple[float, float] | None:
    """The ends of `4`, `2..6`, `..6` or `2..`."""
    ends = re.fullmatch(rf"{_NUMBER}\.\.{_NUMBER}", text) or re.fullmatch(f"({_NUMBER})", text)
    if not ends or not (ends[2] or ".." in text):
        return None
    low, high = ends.groups()
    return float(low or -math.inf), float(high or math.inf)
