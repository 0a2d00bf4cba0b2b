"""Types gathered into the categories that marriage rules are stated in: cross, agnatic, a term."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from core_algos.rings.census import Census, distinct
from core_algos.rings.words import Lexicon, Words

from ...base.arrays import Array
from .kin_types import BloodTie

SCHEMES = ("dravidian", "iroquois", "line", "generation_gap", "term")


class Categories:
    """Those of some blood types, and of the types that have a term, numbered in table order."""

    def __init__(self, ties: Mapping[str, BloodTie], terms: Mapping[str, str]) -> None:
        words = list(dict.fromkeys([*ties, *terms]))
        self._lexicon = Lexicon()
        self._lexicon.add(Words.of(words))
        self.names: list[tuple[str, str]] = []
        """A scheme and a value for each."""
        self._codes = np.full((len(SCHEMES), len(words) + 1), -1, np.int64)  # The last is for none.
        for codes, scheme in zip(self._codes, SCHEMES, strict=True):
            values: Sequence[Any]
            if scheme == "term":
                values = [terms.get(word) or None for word in words]
            else:
                values = [getattr(tie, scheme) for tie in ties.values()]
            number = {v: len(self.names) + i for i, v in enumerate(sorted(set(values) - {None}))}
            codes[: len(values)] = [number.get(value, -1) for value in values]
            self.names += [(scheme, str(value)) for value in number]

    def members(self, words: Words, word: Array) -> list[tuple[Array, Array]]:
        """For each scheme, the places in `word` that have a category, and that category."""
        known = self._lexicon.find(words)
        places = np.flatnonzero((known >= 0)[word])
        return [
            (places[codes >= 0], codes[codes >= 0]) for codes in self._codes[:, known[word[places]]]
        ]

    def table(self, found: Census) -> pd.DataFrame:
        """A row for each, even if it has no ring."""
        rings, couples, only = np.zeros((3, len(self.names)), np.int64)
        for places, codes in self.members(found.words, np.arange(len(found.rings))):
            np.add.at(rings, codes, found.rings[places])
        for places, codes in self.members(found.words, found.tie_word):
            pairs = distinct(codes << 32 | found.tie_edge[places])
            code, couple = pairs >> 32, pairs & 0xFFFFFFFF
            np.add.at(couples, code, 1)
            np.add.at(only, code[np.bincount(couple)[couple] == 1], 1)
        names = {
            name: pd.array([each[i] for each in self.names], "str")
            for i, name in enumerate(("scheme", "value"))
        }
        return pd.DataFrame({**names, "rings": rings, "couples": couples, "couples_only": only})


def with_rings(table: pd.DataFrame) -> pd.DataFrame:
    return table[table["rings"] > 0].reset_index(drop=True)


def category_label(scheme: str, value: str) -> str:
    """
    >>> category_label("dravidian", "cross"), category_label("generation_gap", "-1")
    ('Dravidian cross kin', 'wife 1 generation below')
    """
    if scheme == "generation_gap":
        gap = int(value)
        apart = f"{abs(gap)} generation{'s' * (abs(gap) > 1)} {'above' if gap > 0 else 'below'}"
        return f"wife {apart}" if gap else "same generation"
    if scheme == "term":
        return f"“{value}”"
    return f"{value} kin" if scheme == "line" else f"{scheme.title()} {value} kin"
