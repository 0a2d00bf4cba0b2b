"""The alliance matrix, held as its filled cells, and what can be read from it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import nan, perm

import numpy as np
import pandas as pd

from core_algos import Digraph

from ...base.arrays import Array


@dataclass(frozen=True, eq=False)
class Exchange:
    """Group `giver[i]` gave `count[i]` wives to `taker[i]`; in order of giver, then of taker."""

    size: int
    giver: Array
    taker: Array
    count: Array
    given: Array
    """Each group's row total, the marriages within it included; `taken` is its column total."""
    taken: Array

    @classmethod
    def of(cls, size: int, wives: Array, husbands: Array) -> Exchange:
        """From the groups of each wife and of her husband."""
        keys, count = np.unique(wives.astype(np.int64) * size + husbands, return_counts=True)
        totals = (np.bincount(side, minlength=size) for side in (wives, husbands))
        return cls(size, keys // size, keys % size, count, *totals)

    @cached_property
    def total(self) -> int:
        return int(self.count.sum())

    @cached_property
    def graph(self) -> Digraph:
        """An arc for each alliance, which is a filled cell off the diagonal."""
        between = self.giver != self.taker
        return Digraph(range(self.size), self.giver[between], self.taker[between])

    @cached_property
    def weights(self) -> Array:
        """The marriages of each arc of `graph`."""
        return self.count[self.giver != self.taker]

    @cached_property
    def returned(self) -> Array:
        """The marriages that go the other way, for each arc of `graph`."""
        return self.observed(self.graph.heads, self.graph.tails)

    def observed(self, givers: Array, takers: Array) -> Array:
        keys = np.append(self.giver * self.size + self.taker, self.size**2)
        wanted = givers.astype(np.int64) * self.size + takers
        at = np.searchsorted(keys, wanted)
        return np.where(keys[at] == wanted, np.append(self.count, 0)[at], 0)

    def expected(self, givers: Array, takers: Array) -> Array:
        return self.given[givers] * self.taken[takers] / max(self.total, 1)

    def residual(self, givers: Array, takers: Array) -> Array:
        """Pearson's residual; NaN where no marriage is possible."""
        expected = self.expected(givers, takers)
        excess = self.observed(givers, takers) - expected
        return excess / np.sqrt(np.where(expected > 0, expected, nan))


def index_table(exchange: Exchange, cyclic: int) -> pd.DataFrame:
    """Each index, beside its mean over all ways of dealing the same wives to the same husbands.

    So many given wives go to so many given husbands in one deal of N (N - 1) (N - 2)…, which
    turns every mean into sums over the groups. Python's integers keep these exact.
    """
    n, count, weights = exchange.total, exchange.count, exchange.weights
    given, taken = exchange.given.astype(object), exchange.taken.astype(object)
    own = given * taken
    p1, p2, p3 = (sum(own**power) for power in (1, 2, 3))
    two_given, two_taken = given * (given - 1), taken * (taken - 1)

    def mean(ways: int, marriages: int) -> float:
        return ways / max(perm(n, marriages), 1)

    squares = n + mean(sum(two_given) * sum(two_taken), 2)
    squares_within = mean(p1, 1) + mean(sum(two_given * two_taken), 2)
    mean_mirrored = mean(p1**2 - p2, 2)
    mirrored = int(weights @ exchange.returned)
    within = n - int(weights.sum())
    rows = [
        (
            "endogamy",
            _share(within, n),
            _share(p1, n * n),
            "The share of marriages within one group.",
        ),
        (
            "concentration",
            _share(int(count @ count), n * n),
            _share(squares, n * n),
            "The chance that two marriages drawn at random have the same giver and the same taker.",
        ),
        (
            "symmetry",
            _share(mirrored, int(weights @ weights)),
            _share(mean_mirrored, squares - squares_within if n * n > p1 else 0),
            "0 if no group ever gets a wife back from its takers; 1 if each gets as many back.",
        ),
        (
            "reciprocal_exchanges",
            mirrored // 2,
            mean_mirrored / 2,
            "Pairs of marriages in which two groups each give the other a wife.",
        ),
        (
            "cyclic_exchanges",
            cyclic,
            mean(p1**3 - 3 * p1 * p2 + 2 * p3, 3) / 3,
            "Sets of three marriages in which A gives to B, B to C, and C to A.",
        ),
    ]
    return pd.DataFrame(rows, columns=["measure", "value", "expected", "meaning"])


def _share(part: float, whole: float) -> float:
    return part / whole if whole else nan
