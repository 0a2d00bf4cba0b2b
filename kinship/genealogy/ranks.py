"""The relation `rank:COLUMN`, in which a smaller value is senior to every larger one.

Its links number about n²/2, so they are listed only for those who ask for the links themselves.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

import numpy as np
import pandas as pd

from core_algos.runtime.memory import require_memory

from ..base.arrays import Array
from ..base.problems import DataError, Problem, UsageError, some
from .columns import People, Source
from .words.spelling import folded
from .words.unknown import means_unknown

PREFIX = "rank:"
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_LINK_BYTES = 400  # In a networkx graph.


@dataclass(frozen=True, eq=False)
class Ranks:
    """The ranks that the columns of some people give."""

    people: People
    sources: tuple[Source, ...]
    _levels: dict[str, Array] = field(default_factory=dict, init=False)

    @cached_property
    def relations(self) -> list[str]:
        """One name for each column that holds numbers or the people's dates."""

        def usable(column: str) -> bool:
            if (years := self._years(column)) is not None:
                return not np.isnan(years).all()
            texts = self.people.attributes[column].unique()
            numbers = all(_NUMBER.fullmatch(text) or _is_blank(text) for text in texts)
            return numbers and any(map(_NUMBER.fullmatch, texts))

        return [PREFIX + name for name in self.people.attributes.columns if usable(name)]

    def levels(self, relation: str) -> Array:
        """How many distinct values are smaller than each person's; -1 for someone who has none."""
        if relation not in self._levels:
            self._levels[relation] = self._find_levels(relation)
        return self._levels[relation]

    def ranked(self, relation: str) -> Array:
        """Those who have a value, the most senior first."""
        level = self.levels(relation)
        order = np.lexsort((self.people.reading_order, level))
        return order[np.count_nonzero(level < 0) :].astype(np.int32)

    def note(self, relation: str) -> str:
        column = self._column(relation)
        value = "value" if self._years(column) is None else "year"
        note = f"In {relation}, a smaller {value} is senior to every larger one."
        if without := np.count_nonzero(self.levels(relation) < 0):
            note += f" {without:,} of the people have no {value}, and so no links."
        return note

    def arcs(self, relation: str) -> tuple[Array, Array]:
        """Every link, as seniors and juniors. Raises `MemoryError` if there are too many."""
        level = self.levels(relation)
        ranked = self.ranked(relation)
        juniors, seniors = prefixes(
            np.searchsorted(level[ranked], level[ranked]), _LINK_BYTES, "links"
        )
        return ranked[seniors], ranked[juniors]

    def _column(self, relation: str) -> str:
        name, columns = relation.removeprefix(PREFIX), list(self.people.attributes.columns)
        alike = [name] if name in columns else [c for c in columns if folded(c) == folded(name)]
        if len(alike) != 1:
            raise UsageError(
                f"The people have no column {name!r} to rank them by. "
                f"The ranks in this input are: {some(self.relations, 30) or 'none'}."
            )
        return str(alike[0])

    def _years(self, column: str) -> Array | None:
        people = self.people
        years = {people.birth_column: people.birth_year, people.death_column: people.death_year}
        return years.get(column)

    def _find_levels(self, relation: str) -> Array:
        column = self._column(relation)
        if (years := self._years(column)) is not None:
            return pd.factorize(years, sort=True)[0]
        codes, texts = pd.factorize(self.people.attributes[column])
        values = [Decimal(text) if _NUMBER.fullmatch(text) else None for text in texts]
        wrong = [i for i, text in enumerate(texts) if values[i] is None and not _is_blank(text)]
        if wrong:
            raise DataError(self._not_numbers(column, np.flatnonzero(np.isin(codes, wrong))))
        distinct = sorted(value for value in set(values) if value is not None)
        level: dict[Decimal | None, int] = {value: i for i, value in enumerate(distinct)}
        return np.array([level.get(value, -1) for value in values], np.int64)[codes]

    def _not_numbers(self, column: str, people: Array) -> list[Problem]:
        origin, problems = self.people.origin, []
        for number in np.unique(origin.source[people]):
            own, source = people[origin.source[people] == number], self.sources[number]
            cells = list(map(repr, dict.fromkeys(self.people.attributes[column].iloc[own])))
            message = (
                f"A rank needs numbers, but the column {column!r} holds {some(cells, 5)}. Write a "
                "number such as 2 or 2.5, smallest for the most senior, or leave the cell empty."
            )
            ids, rows = tuple(self.people.ids[own]), tuple(origin.row[own].tolist())
            problems.append(Problem("error", "rank", message, ids, source.file, source.sheet, rows))
        return problems


def prefixes(sizes: Array, item_bytes: int, items: str) -> tuple[Array, Array]:
    """Every (i, j) with j < sizes[i]."""
    total = int(sizes.sum())
    instead = "`kinship cross` answers questions about a rank without listing them."
    require_memory(total * item_bytes, f"The {total:,} {items} of this rank", instead)
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(total) - (np.cumsum(sizes) - sizes)[owner]


def _is_blank(text: str) -> bool:
    """Whether a cell is empty, or holds only `?`, `-`, `NA` or the like."""
    return not text or (not re.search(r"\d", text) and means_unknown(text))
