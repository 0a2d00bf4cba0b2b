"""Collects problems while a network is assembled, naming people and rows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend
from ...base.problems import Problem, Severity, some
from ...genealogy.columns import Source


@dataclass(eq=False)
class Findings:
    """`people` has the columns id and name; `where` is any table with source and row."""

    sources: Sequence[Source]
    people: pd.DataFrame
    skipping: bool
    problems: list[Problem] = field(default_factory=list)

    @cached_property
    def ids(self) -> list[str]:
        return self.people["id"].tolist()

    @cached_property
    def _names(self) -> list[str]:
        return self.people["name"].tolist()

    def label(self, person: int) -> str:
        name, identifier = self._names[person], self.ids[person]
        return f"{name} ({identifier})" if name and name != identifier else identifier

    def labels(self, people: Iterable[int]) -> str:
        return some([self.label(person) for person in sorted(people, key=self.ids.__getitem__)])

    def add(
        self,
        severity: Severity,
        kind: str,
        message: str,
        people: Iterable[int],
        places: Array,
        mends: Sequence[Mend] = (),
    ) -> None:
        """Record a problem at some places, each a source and a row."""
        rows: dict[int, list[int]] = defaultdict(list)
        for source, row in sorted(set(map(tuple, places.tolist()))):
            rows[source].append(row)
        first, *others = rows
        for other in others:
            also = self.sources[other]
            sheet = f", sheet {also.sheet}" if also.sheet else ""
            noun = "row" if len(rows[other]) == 1 else "rows"
            message += f" See also {also.file}{sheet}, {noun} {some(rows[other])}."
        named = tuple(dict.fromkeys(self.ids[person] for person in people))
        at = self.sources[first]
        self.problems.append(
            Problem(
                severity, kind, message, named, at.file, at.sheet, tuple(rows[first]), tuple(mends)
            )
        )

    def error(
        self,
        kind: str,
        fault: str,
        mend: str,
        lost: str,
        people: Iterable[int],
        places: Array,
        mends: Sequence[Mend] = (),
    ) -> None:
        """Record an error that `skip_errors` gets past by leaving out `lost`."""
        message = skippable(fault, mend, lost, self.skipping)
        self.add(
            "error", kind, message, people, places, [*mends, *skipping_mends(lost, self.skipping)]
        )


def skippable(fault: str, mend: str, lost: str, skipping: bool) -> str:
    if skipping:
        return f"{fault} Left out: {lost}. {mend}."
    return f"{fault} {mend}."


def skipping_mends(lost: str, skipping: bool) -> tuple[Mend, ...]:
    return () if skipping else (Mend(f"Leave {lost} out", {"skip_errors": True}),)


def nobody_mend(identifier: str) -> Mend:
    return Mend(f"Read {identifier} as nobody", {"unknown": [identifier]})


def places_of(table: pd.DataFrame) -> Array:
    """The source and the row of each row of a table."""
    return np.column_stack([table["source"].to_numpy(), table["row"].to_numpy()])


def grouped(keys: Array, chosen: Array) -> Iterator[tuple[int, Array]]:
    """Each distinct key among the `chosen` positions, with the positions that have it."""
    chosen = chosen[np.argsort(keys[chosen], kind="stable")]
    values, starts = np.unique(keys[chosen], return_index=True)
    yield from zip(values.tolist(), np.split(chosen, starts[1:]), strict=False)


def counted_links(count: int) -> str:
    return "the link" if count == 1 else f"the {count:,} links"
