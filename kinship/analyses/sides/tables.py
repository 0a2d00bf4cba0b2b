"""The tables of `sides`."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ..common.person_columns import named
from .lines import SIDES, Sides


def sidedness_row(sides: Sides) -> dict[str, Any]:
    marriages, unsided, loops = sides.tally
    return {
        "line": sides.line,
        "marriages": marriages,
        "unsided": unsided,
        "sidedness": 1 - unsided / marriages if marriages else np.nan,
        "exact": sides.exact,
        "within_line": loops,
        "bridges": len(sides.counted) - marriages,
    }


def people_table(divisions: list[Sides]) -> pd.DataFrame:
    columns = named(divisions[0].mated.network, "id", divisions[0].mated.person)
    for sides in divisions:
        columns |= _founders(sides, sides.noun, sides.founder)
        columns |= _places(sides, sides.founder, f"{sides.line}_")
    return pd.DataFrame(columns)


def line_table(sides: Sides) -> pd.DataFrame:
    """The lines in which someone married: by part and side, and the most married first."""
    couples = sides.couples_by_line(np.ones_like(sides.counted))
    order = np.lexsort((-couples, sides.side, sides.part))
    lines = order[couples[order] > 0]
    return pd.DataFrame(
        {
            "line": _repeated(sides.line, lines),
            **_founders(sides, "founder", lines),
            **_places(sides, lines),
            "people": np.bincount(sides.founder)[lines],
            "couples": couples[lines],
            "unsided": sides.couples_by_line(sides.unsided)[lines],
            "either_side": sides.either_side[lines],
        }
    )


def unsided_table(sides: Sides) -> pd.DataFrame:
    network, couples, rows = sides.mated.network, sides.mated.couples, np.flatnonzero(sides.unsided)
    return pd.DataFrame(
        {
            "line": _repeated(sides.line, rows),
            **named(network, "spouse_1", couples.first[rows]),
            **named(network, "spouse_2", couples.second[rows]),
            **_founders(sides, "founder_1", sides.ends[0, rows]),
            **_founders(sides, "founder_2", sides.ends[1, rows]),
            **_places(sides, sides.ends[0, rows]),
            "within_line": sides.loops[rows],
        }
    )


def _repeated(text: str, rows: Array) -> Any:
    return pd.array([text] * len(rows), "str")


def _founders(sides: Sides, column: str, lines: Array) -> dict[str, Any]:
    return named(sides.mated.network, column, sides.mated.person[lines])


def _places(sides: Sides, lines: Array, prefix: str = "") -> dict[str, Any]:
    part = sides.part[lines].astype(np.int64)
    return {
        f"{prefix}side": pd.array(["", *SIDES], "str").take(sides.side[lines] + 1),
        f"{prefix}part": pd.arrays.IntegerArray(part, part == 0),
    }
