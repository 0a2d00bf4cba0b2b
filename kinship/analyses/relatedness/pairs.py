"""The list of pairs and the matrix, made from a few people's rows of the matrix at a time."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.colleau import Pedigree, Sets
from core_algos.digraph import Adjacency
from core_algos.runtime.jit import kernel

from ...base.arrays import Array
from ...base.mends import Mend
from ...base.progress import step
from ...genealogy.couples import Couples
from ...genealogy.network import Network
from ...sheets.streamed import Streamed
from ..common.blood_ties import closest_ties, wrights_r
from ..common.person_columns import named

_CELLS_AT_ONCE, _CELLS_A_CHUNK, _LEAST_ROWS = 1_000_000, 8_000_000, 32
_FIRST_PAIRS, _MOST_PAIRS = 1024, 65_536


def spouses_of(network: Network, couples: Couples, people: Array) -> Adjacency:
    """The spouses of each of some people, by their place among them."""
    a, b = np.hstack([[couples.first, couples.second], [couples.second, couples.first]])
    return _taken(Digraph(range(len(network)), a, b).children, people)


def _taken(lists: Adjacency, rows: Array) -> Adjacency:
    sets = Sets(lists.start, lists.target, lists.target).take(rows)
    return Adjacency(sets.start, sets.member)


class Ties:
    """Every two of some people, who are referred to by their places among them."""

    def __init__(
        self, network: Network, pedigree: Pedigree, people: Array, spouses: Adjacency
    ) -> None:
        self._network, self._pedigree, self._people = network, pedigree, people
        # The chosen come first, and then those of their spouses who are not chosen.
        places, self._circle = pd.factorize(np.concatenate([people, spouses.target]))
        self._spouses = Adjacency(spouses.start, places[len(people) :])
        self._inbreeding = pedigree.inbreeding(self._circle)
        self._places = np.arange(len(people))

    def counts(self) -> tuple[Array, Array]:
        """For each person, how many of those after them are kin, and how many kin or affines."""
        advance = step("Finding the related pairs", len(self._people))
        kin, tied = np.zeros((2, len(self._people)), np.int64)
        for rows in self._runs(self._places):
            found, later = self._rows(rows), rows[:, None] < self._places
            kin[rows] = (later & (found["kinship"] > 0)).sum(axis=1)
            tied[rows] = (later & _are_tied(found)).sum(axis=1)
            advance(len(rows))
        return kin, tied

    def table(self, tied: Array | None, firsts: Array | None = None) -> Streamed:
        """The table `pairs`: of those with a tie if `tied` counts them, or else of all.

        With `firsts`, only the rows that begin with those people.
        """
        rows = self._places if firsts is None else firsts
        counts = len(self._people) - 1 - rows if tied is None else tied[rows]

        def chunks() -> Iterator[pd.DataFrame]:
            yield self._chunk(
                rows[:0], rows[:0], {n: v.ravel() for n, v in self._rows(rows[:0]).items()}
            )
            size = _FIRST_PAIRS  # Kin types are slow, and a screen wants only the first.
            for run in self._runs(rows[counts > 0]):
                found, later = self._rows(run), run[:, None] < self._places
                all_i, all_j = np.nonzero(later if tied is None else later & _are_tied(found))
                while len(all_i):
                    (i, all_i), (j, all_j) = np.split(all_i, [size]), np.split(all_j, [size])
                    yield self._chunk(run[i], j, {name: found[name][i, j] for name in found})
                    size = min(4 * size, _MOST_PAIRS)

        mend = Mend("Give only the means", {"max_people": 0})
        parts = counts, lambda at: self.table(tied, rows[at])
        return Streamed(int(counts.sum()), chunks, (mend,), parts)

    def matrix(self, measure: str, firsts: Array | None = None) -> Streamed:
        """The table `matrix`, or some of its rows: a column of ids, then one headed by each."""
        ids, count = self._network.people.ids[self._people], len(self._people)
        rows, corner = self._places if firsts is None else firsts, "id"
        while corner in ids:
            corner += "_"

        def chunk(some: Array) -> pd.DataFrame:
            runs = [
                self._rows(run, affinal=measure == "affinal")[measure] for run in self._runs(some)
            ]
            table = pd.DataFrame(np.vstack([np.empty((0, count)), *runs]), columns=ids, copy=False)
            table.insert(0, corner, ids[some])
            return table

        # The headers, then the rows that a terminal shows, then few chunks: each costs a writer
        # something for every column.
        cuts = [0, *range(_LEAST_ROWS, len(rows), max(_LEAST_ROWS, _CELLS_A_CHUNK // count))]
        return Streamed(
            len(rows),
            lambda: map(chunk, np.split(rows, cuts)),
            (Mend("Make no matrix", {"matrix": "none"}),),
            (np.ones(len(rows), np.int64), lambda at: self.matrix(measure, rows[at])),
            width=count + 1,
        )

    def _runs(self, rows: Array) -> Iterator[Array]:
        size = max(_LEAST_ROWS, _CELLS_AT_ONCE // len(self._circle))
        return (rows[lo : lo + size] for lo in range(0, len(rows), size))

    def _rows(self, rows: Array, *, affinal: bool = True) -> dict[str, Array]:
        """Each measure of some people with all the chosen."""
        circle, count, own = self._circle, len(self._people), _taken(self._spouses, rows)
        places, needed = pd.factorize(np.concatenate([rows, own.target]) if affinal else rows)
        kinship = self._pedigree.sums(Sets.singles(circle[needed]), Sets.singles(circle))
        r = wrights_r(kinship, self._inbreeding[needed, None], self._inbreeding)
        r[np.arange(len(needed)), needed] = 1  # Whatever the rounding.
        found = {"kinship": kinship[: len(rows), :count], "relatedness": r[: len(rows), :count]}
        if affinal:
            found["affinal"] = _through_spouses(r, own.start, places[len(rows) :], *self._spouses)
        return found

    def _chunk(self, i: Array, j: Array, measures: dict[str, Array]) -> pd.DataFrame:
        network, first, second = self._network, self._people[i], self._people[j]
        kin = measures["kinship"] > 0
        at = np.where(kin, np.cumsum(kin) - 1, -1)
        closest = closest_ties(network, first[kin], second[kin])
        return pd.DataFrame(
            {
                **named(network, "id_1", first),
                **named(network, "id_2", second),
                **measures,
                "degree": closest["degree"].take(at, allow_fill=True),
                "kin_type": closest["kin_type"].take(at, allow_fill=True, fill_value=""),
            }
        )


def _are_tied(found: dict[str, Array]) -> Array:
    return (found["kinship"] > 0) | (found["affinal"] > 0)


@kernel
def _through_spouses(
    r: Array, row_start: Array, row_spouse: Array, column_start: Array, column_spouse: Array
) -> Array:
    """The greatest r between a spouse of the row and the column, or the other way round."""
    affinal = np.zeros((len(row_start) - 1, len(column_start) - 1))
    for i in range(affinal.shape[0]):
        for j in range(affinal.shape[1]):
            best = 0.0
            for at in range(row_start[i], row_start[i + 1]):
                best = max(best, r[row_spouse[at], j])
            for at in range(column_start[j], column_start[j + 1]):
                best = max(best, r[i, column_spouse[at]])
            affinal[i, j] = best
    return affinal
