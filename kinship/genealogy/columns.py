"""The columns that a `Network` is made of. People are referred to by position."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ..base.arrays import Array

# Codes for a person's sex, and for a link's role: MALE for a father, FEMALE for a mother.
UNKNOWN, MALE, FEMALE = 0, 1, 2
SEX_LETTERS = ("", "M", "F")
# Codes for what a source says of a union. One of which it says nothing counts as a marriage.
UNSTATED, MARRIED, UNMARRIED = 0, 1, 2


@dataclass(frozen=True)
class Source:
    """A file, or one sheet of it, and how it was understood."""

    file: str
    sheet: str = ""
    path: Path | None = None
    """Where the file lies, so that no output replaces it. None for uploads and DataFrames."""
    understood: Mapping[str, str] = field(default_factory=dict)
    """What was detected, in words for the user: {"encoding": "cp1252", "father": "Pai"}."""


@dataclass(frozen=True, eq=False)
class Origin:
    """For each item, its position in `Network.sources` and its row or line there, from 1."""

    source: Array
    row: Array

    def take(self, which: Array) -> Origin:
        return Origin(self.source[which], self.row[which])


@dataclass(frozen=True, eq=False)
class People:
    """One entry for each person, in the order of the input. Missing text is ""."""

    ids: pd.Index
    names: pd.Index
    sex: Array
    """int8: UNKNOWN, MALE or FEMALE."""
    placeholder: Array
    """True for someone who is cited but has no record; their origin is the first citation."""
    attributes: pd.DataFrame
    """Every other column, dates included, as text, as typed and under the user's own header."""
    birth_year: Array
    """float64, NaN where unknown; read from the attribute that `birth_column` names."""
    death_year: Array
    origin: Origin
    birth_column: str = ""
    death_column: str = ""

    @cached_property
    def reading_order(self) -> Array:
        """Each person's place in reading order: by id, whole numbers first, 2 before 10."""
        ids = self.ids
        digits = np.where(ids.str.fullmatch("[0-9]+"), ids.str.len(), np.iinfo(np.int32).max)
        by_text = ids.argsort()
        place = np.empty(len(ids), np.int32)
        place[by_text[np.argsort(digits[by_text], kind="stable")]] = np.arange(len(ids))
        return place


@dataclass(frozen=True, eq=False)
class Links:
    """The distinct links of one relation, from senior to junior (int32)."""

    senior: Array
    junior: Array
    role: Array
    """int8: MALE where the senior was recorded as a father, FEMALE as a mother, else UNKNOWN."""
    origin: Origin


@dataclass(frozen=True, eq=False)
class Marriages:
    """Unions of two different people (int32), as recorded: a couple can have several."""

    first: Array
    second: Array
    attributes: pd.DataFrame
    year: Array
    """float64, NaN where unknown; read from the attribute that `date_column` names."""
    origin: Origin
    status: Array
    """int8: MARRIED or UNSTATED in `Network.marriages`, and UNMARRIED in `Network.unmarried`."""
    word: pd.Index
    """The source's own word for the status, such as `DIVORCED` or `NO MARR`, or ""."""
    date_column: str = ""

    @classmethod
    def none(cls) -> Marriages:
        nobody, no_words = np.zeros(0, np.int32), pd.Index([], dtype="str")
        origin, status = Origin(nobody, nobody), np.zeros(0, np.int8)
        return cls(nobody, nobody, pd.DataFrame(), np.zeros(0), origin, status, no_words)
