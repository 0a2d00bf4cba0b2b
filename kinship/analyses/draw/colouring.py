"""A fill for each person, by a column or a line."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...drawing import svg
from ...drawing.symbols import FILLS, Look
from ...genealogy.conditions import attribute
from ...genealogy.groups import NO_GROUP, groups_of
from ...genealogy.network import Network
from ...genealogy.words.spelling import folded

_RAMP = ("#DCEBF6", "#A3CAE5", "#5C9FCE", "#256CA8", "#0A2F5C")
_SEXES = ("", "man", "woman")


class Colouring(NamedTuple):
    values: list[str]
    """For each person, in the order given."""
    fills: list[str]
    key: list[tuple[Look | str, str]]


def colouring(network: Network, people: Array, column: str) -> Colouring:
    """The commonest values get a colour each. Many numbers or years are shaded by range."""
    columns = {folded(name) for name in network.people.attributes.columns}
    if folded(column) == "sex" and "sex" not in columns:
        values = [_SEXES[sex] for sex in network.people.sex[people].tolist()]
    else:
        groups = groups_of(network, column)
        values = ["" if g == NO_GROUP else groups.label(g) for g in groups.of[people].tolist()]
    counts = pd.Series([value for value in values if value], dtype="str").value_counts(sort=False)
    fill_of = dict(zip(counts.nlargest(len(FILLS)).index, FILLS, strict=False))
    meanings = {fill: str(value) for value, fill in fill_of.items()}
    fills = [fill_of.get(value, svg.GREY) if value else "white" for value in values]
    rest = f"{len(counts) - len(FILLS):,} more, with fewer people"
    if len(counts) > len(FILLS) and folded(column) in columns:
        numbers = attribute(network, column)[1][people]
        if np.isfinite(numbers).sum() > counts.sum() / 2:
            (fills, meanings), rest = _by_range(numbers, fills), "no number"
    meanings |= {svg.GREY: rest, "white": "none recorded"}
    key: list[tuple[Look | str, str]] = [("", f"{column}:")]
    key += [(Look(fill=fill), meaning) for fill, meaning in meanings.items() if fill in fills]
    return Colouring(values, fills, key)


def _by_range(numbers: Array, fills: list[str]) -> tuple[list[str], dict[str, str]]:
    """Ranges that hold about as many people each."""
    known = np.sort(numbers[np.isfinite(numbers)])
    starts = np.unique(known[np.arange(len(_RAMP)) * len(known) // len(_RAMP)])
    bounds = pairwise([*np.searchsorted(known, starts), len(known)])
    ranges = (" to ".join(dict.fromkeys(f"{known[i]:.10g}" for i in (a, b - 1))) for a, b in bounds)
    steps = np.searchsorted(starts, numbers, "right") - 1
    shaded = [
        _RAMP[step] if finite else fill if fill == "white" else svg.GREY
        for step, finite, fill in zip(steps, np.isfinite(numbers), fills, strict=True)
    ]
    return shaded, dict(zip(_RAMP, ranges, strict=False))
