"""The rings themselves: as a streamed table, and one by one for drawing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.rings.effort import Budget
from core_algos.rings.rules import Batch, Rules, batches
from core_algos.rings.search import Searcher
from core_algos.rings.words import as_read

from ...base.arrays import Array
from ...base.mends import Mend
from ...base.progress import step as begin
from ...sheets.streamed import Streamed
from ..common.person_columns import named
from .scope import Scope, class_names, texts

# What follows a person, for each kind of step. The last sign is for the ring's last person.
_SIGNS = pa.array([" < ", "", " > ", " = ", ""], pa.large_string())
_NOTHING = pa.scalar("", pa.large_string())


class Ring(NamedTuple):
    """`steps[i]` leads from `people[i]` to the next; the last is married to the first."""

    number: int
    kin_type: str
    people: list[int]
    steps: list[int]


def numbered(scope: Scope, rules: Rules) -> Iterator[tuple[int, Batch, Array]]:
    """Batches in the order of the listing, each with its first number and its rings that count."""
    number, advance = 1, begin("Listing rings")
    for batch in batches(Searcher(scope.graph, Budget()), rules, np.arange(len(scope.couples))):
        advance(0)
        if len(chosen := np.flatnonzero(batch.kept)):
            yield number, batch, chosen
            number += len(chosen)


def ring_table(
    scope: Scope, rules: Rules, rows: int, finish: Callable[[pd.DataFrame], pd.DataFrame]
) -> Streamed:
    """The first `rows` rings, which are found again whenever they are wanted."""

    def chunks() -> Iterator[pd.DataFrame]:
        none = np.arange(0)
        if not rows:
            yield finish(_table(scope, 1, pd.array([], "str"), none, np.arange(1), none, none))
            return
        for number, batch, chosen in numbered(scope, rules):
            chosen = chosen[: rows + 1 - number]
            kinds = texts(batch.words).take(chosen), batch.classes[chosen]
            yield finish(
                _table(scope, number, *kinds, *as_read(batch.rings, batch.reading, chosen))
            )
            if number + len(chosen) > rows:
                return

    return Streamed(rows, chunks, (Mend("List only the first 1,000", {"limit": 1000}),))


def rings_from(scope: Scope, rules: Rules, first: int, count: int) -> list[Ring]:
    """A few rings by their numbers, whether or not the listing was cut before them."""
    rings: list[Ring] = []
    for number, batch, chosen in numbered(scope, rules):
        for place in range(max(first - number, 0), min(first + count - number, len(chosen))):
            rings.append(_ring(scope, number + place, batch, chosen[place]))
        if number + len(chosen) >= first + count:
            break
    return rings


def first_of_each(scope: Scope, rules: Rules, kin_types: list[str]) -> list[Ring]:
    rings: dict[str, Ring] = {}
    for number, batch, chosen in numbered(scope, rules) if kin_types else ():
        words = pd.Series(texts(batch.words).take(chosen))
        for place, word in words[words.isin(kin_types)].drop_duplicates().items():
            at = int(place)  # type: ignore[call-overload]
            rings.setdefault(word, _ring(scope, number + at, batch, chosen[at]))
        if len(rings) == len(kin_types):
            break
    return [rings[word] for word in kin_types]


def _ring(scope: Scope, number: int, batch: Batch, row: int) -> Ring:
    _, vertex, step = as_read(batch.rings, batch.reading, np.array([row], np.int64))
    return Ring(number, texts(batch.words)[row], scope.person[vertex].tolist(), step[:-1].tolist())


def _table(
    scope: Scope, first: int, types: Any, classes: Array, starts: Array, vertex: Array, step: Array
) -> pd.DataFrame:
    network, person = scope.network, scope.person[vertex]
    step[starts[1:] - 1] = len(_SIGNS) - 1

    def path(labels: pd.Index) -> Any:
        column = pa.array(labels, pa.large_string())
        if isinstance(column, pa.ChunkedArray):
            column = column.combine_chunks()
        signed = pc.binary_join_element_wise(column, _SIGNS.take(step), _NOTHING)
        lists = pa.LargeListArray.from_arrays(starts, signed)
        return pd.array(pc.binary_join(lists, _NOTHING), "str")

    ids, names = network.people.ids.take(person), network.people.names.take(person)
    has_names = (network.people.names != "").any()
    return pd.DataFrame(
        {
            "ring": np.arange(first, first + len(classes), dtype=np.int64),
            "class": class_names(classes),
            "type": types,
            **named(network, "spouse_1", person[starts[:-1]]),
            **named(network, "spouse_2", person[starts[1:] - 1]),
            "path": path(ids),
            "path_names": path(names.where(names != "", ids)) if has_names else "",
        }
    )
