"""Each ancestor's lists of bottlenecks, which together grow with the square of a line's length."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property, partial

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend
from ...genealogy.network import Network
from ...sheets.streamed import Streamed

_SEPARATOR = "; "
_BYTES_A_CHUNK = 2_000_000
_NEAR, _ROWS_SAMPLED = 100, 20


class _OfLongRows(Streamed):
    @cached_property
    def sample(self) -> pd.DataFrame:
        """Only a few rows, as the usual thousands could be the whole table."""
        assert self.groups is not None
        rows = np.linspace(0, self.rows - 1, min(self.rows, _ROWS_SAMPLED)).astype(np.int64)
        return pd.concat(self.groups[1](rows).chunks(), ignore_index=True)


def with_bottlenecks(
    table: pd.DataFrame, network: Network, ego: int, gate: Mapping[int, int], by_one_link: set[int]
) -> Streamed:
    """The table with its three lists, made a few rows at a time.

    `gate` has the nearest bottleneck, or else `ego`, of each row's ancestor. An ancestor's list
    is what lies between them and their gate, and then the gate's own list.
    """
    listed, everyone = list(gate), [ego, *gate]
    ids = dict(zip(everyone, network.people.ids.take(everyone).tolist(), strict=True))
    names = dict(zip(everyone, network.people.names.take(everyone).tolist(), strict=True))
    if any(names.values()):
        names = {person: name or ids[person] for person, name in names.items()}
    steps = {
        "bottleneck_people": {p: "" if g == ego else ids[g] for p, g in gate.items()},
        "bottleneck_names": {p: "" if g == ego else names[g] for p, g in gate.items()},
        "bottleneck_links": {
            p: f"{ids[p]} > {ids[g]}" if p in by_one_link else "" for p, g in gate.items()
        },
    }
    size = {ego: 0}
    for person, below in gate.items():
        own = (step[person] + _SEPARATOR for step in steps.values() if step[person])
        size[person] = size[below] + len("".join(own).encode())
    sizes = np.array([size[person] for person in listed], np.int64)

    def lists(people: list[int], step: Mapping[int, str]) -> list[str]:
        text = {ego: ""}
        for person in people:
            parts, below = [], person
            while below not in text:
                parts.append(step[below])
                below = gate[below]
            text[person] = _SEPARATOR.join(filter(None, [*parts, text[below]]))
        return [text[person] for person in people]

    def chunks(rows: Array) -> Iterator[pd.DataFrame]:
        chunk = np.cumsum(sizes[rows]) // _BYTES_A_CHUNK
        for own in np.split(rows, np.flatnonzero(np.diff(chunk)) + 1):
            people = [listed[row] for row in own]
            columns = {name: pd.array(lists(people, step), "str") for name, step in steps.items()}
            yield table.iloc[own].reset_index(drop=True).assign(**columns)

    def of_rows(rows: Array) -> Streamed:
        return Streamed(len(rows), partial(chunks, rows))

    nearer = max(1, min(_NEAR, int(table["generations"].to_numpy().max(initial=0)) // 2))
    mend = Mend(f"List only the nearest {nearer} generations", {"max_generations": nearer})
    every = np.arange(len(listed))
    return _OfLongRows(len(every), partial(chunks, every), (mend,), (np.ones_like(every), of_rows))
