"""The pairs that a report is about: the couples, or the rows of the user's own table."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import DataError
from ...genealogy.couples import Couples, couples_of
from ...genealogy.network import Network
from ...options.analyze import PairOptions
from .side_table import SideTable, read_side_table

_HEADERS = [
    *((f"{word}_1", f"{word}_2") for word in ("id", "spouse", "person")),
    *((f"{word}_a", f"{word}_b") for word in ("id", "person")),
    *(
        (one + end, other + end)
        for one in ("giver", "donor", "sender")
        for other in ("receiver", "recipient", "taker")
        for end in ("", "_id")
    ),
    ("ego", "alter"),
    ("husband", "wife"),
    ("source", "target"),
    ("from", "to"),
]


@dataclass(frozen=True, eq=False)
class Pairs:
    couples: Couples
    """From a table, they keep its order, its direction and its repeats."""
    is_first: Array
    """Whether no earlier row has the same two in the same order."""
    are_couples: Array
    notes: tuple[str, ...]
    table: SideTable | None = None

    @property
    def first(self) -> Array:
        return self.couples.first

    @property
    def second(self) -> Array:
        return self.couples.second

    def beside(self, network: Network) -> Network:
        return network if self.table is None else self.table.beside(network)

    def with_own_columns(self, results: pd.DataFrame) -> pd.DataFrame:
        """A row of results for each pair, followed by the rest of its row in the user's table."""
        if self.table is None:
            return results
        results = results.assign(file_row=self.table.rows)
        for header, column in self.table.others.items():
            # Readers of a report take X_name for the name of whoever is in X, and name for id's.
            name = str(header)
            while (
                name in results or name.removesuffix("_name") in results or _pairs_up(name, results)
            ):
                name += " (as typed)"
            results[name] = column
        return results


def pairs_of(network: Network, options: PairOptions) -> Pairs:
    couples = couples_of(network, options.couples)
    if options.pairs is None:
        everyone = np.ones(len(couples), bool)
        return Pairs(couples, everyone, everyone, (couples.note,))
    table = read_side_table(
        network, options.pairs, _HEADERS, option="pair_columns", chosen=options.pair_columns
    )
    if (alone := table.people[:, 0] == table.people[:, 1]).any():
        message = f"A person is paired with themself. Rows left out: {int(alone.sum()):,}."
        severity = "error" if alone.all() else "warning"
        table = table.without(alone, table.problem(severity, "self_pair", message, alone))
        if alone.all():
            raise DataError(table.problems)
    first, second = np.ascontiguousarray(table.people.T, np.int32)
    keys = pair_keys(network, first, second)
    note = (
        f"In place of couples, these are the {len(first):,} pairs of {table.source.file}, in its "
        f"order: spouse_1 is its column {table.columns[0]}, and spouse_2 its {table.columns[1]}."
    )
    notes = [note]
    if table.left_out:
        notes.append(f"Rows of it that are left out: {table.left_out:,}. See `problems`.")
    if (again := pd.Index(keys).duplicated()).any():
        notes.append(
            f"Rows that repeat an earlier pair, either way round: {int(again.sum()):,}. Each keeps "
            f"its row and counts in every total; the different pairs are {int((~again).sum()):,}."
        )
        repeats = table.problem("note", "repeated_pair", notes[-1], again)
        table = replace(table, problems=(*table.problems, repeats))
    is_first = ~pd.Index(2 * keys + (first < second)).duplicated()
    are_couples = np.isin(keys, pair_keys(network, couples.first, couples.second))
    return Pairs(Couples(first, second, note), is_first, are_couples, tuple(notes), table)


def pair_keys(network: Network, a: Array, b: Array) -> Array:
    """One number for each unordered pair."""
    return np.minimum(a, b).astype(np.int64) * len(network) + np.maximum(a, b)


def _pairs_up(name: str, table: pd.DataFrame) -> bool:
    return {"id": "name", "name": "id"}.get(name, f"{name}_name") in table
