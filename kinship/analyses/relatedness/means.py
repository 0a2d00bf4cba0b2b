"""Mean kinship and relatedness within and between groups, with no matrix of people."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from core_algos.colleau import Pedigree, Sets

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import UsageError
from ...base.progress import step
from ...genealogy.groups import NO_GROUP, Groups, groups_of
from ...genealogy.network import Network
from ...options.relatedness import RelatednessOptions
from ...sheets.streamed import Streamed

_GROUPS_A_CHUNK = 64
_ROUNDING = 1e-13


def pairs_among(people: Any) -> Any:
    return people * (people - 1) // 2


class Sums:
    """People in `count` groups. Wright's r is φ with a weight on each person, so it sums too."""

    def __init__(self, pedigree: Pedigree, people: Array, label: Array, count: int) -> None:
        self.pedigree, self.sizes = pedigree, np.bincount(label, minlength=count)
        own = (1 + pedigree.inbreeding(people)) / 2
        weights = {"mean_kinship": np.ones(len(people)), "mean_relatedness": own**-0.5}
        self.sets = {name: Sets.labelled(people, label, count, weights[name]) for name in weights}
        self.selves = {
            "mean_kinship": np.bincount(label, own, count),
            "mean_relatedness": self.sizes,
        }

    def within(self) -> dict[str, Array]:
        """Each group's means, which are NaN for a group of one."""
        advance, means = step("Averaging within groups", 2 * len(self.sizes)), {}
        for name, sets in self.sets.items():
            total = _less(self.pedigree.own_sums(sets, advance), self.selves[name])
            means[name] = _mean(total, 2 * pairs_among(self.sizes))
        return means

    def between(self, name: str, rows: Array, columns: Array) -> Array:
        """A mean of each of some groups with each of some others, but not with itself."""
        sums = self.pedigree.sums(self.sets[name].take(rows), self.sets[name].take(columns))
        return sums / np.outer(self.sizes[rows], self.sizes[columns])


@dataclass(frozen=True, eq=False)
class GroupMeans:
    groups: Groups
    sums: Sums
    within: pd.DataFrame
    """The table `within`: a row for each group."""

    @classmethod
    def of(
        cls, network: Network, pedigree: Pedigree, people: Array, options: RelatednessOptions
    ) -> GroupMeans:
        groups = groups_of(network, options.by, options.leave_out)
        grouped = people[groups.of[people] != NO_GROUP]
        if not len(grouped):
            raise UsageError(f"None of the chosen has a group by {as_option('by', options.by)}.")
        groups = groups.only(np.unique(groups.of[grouped]))
        if outside := len(people) - len(grouped):
            note = f"Chosen people who have no group, and are in no group's mean: {outside:,}."
            groups = replace(groups, notes=(*groups.notes, note))
        sums = Sums(pedigree, grouped, groups.of[grouped], len(groups))
        sizes, means, sets = sums.sizes, sums.within(), sums.sets["mean_kinship"]
        with_all = pedigree.sums(sets._replace(start=sets.start[[0, -1]]), sets)[0]
        own = np.nan_to_num(means["mean_kinship"]) * 2 * pairs_among(sizes)
        others = _less(with_all, own + sums.selves["mean_kinship"])
        within = {
            **groups.named("group", np.arange(len(groups))),
            "people": sizes,
            "pairs": pairs_among(sizes),
            **means,
            "kinship_with_others": _mean(others, sizes * (len(grouped) - sizes)),
        }
        return cls(groups, sums, pd.DataFrame(within))

    def summary(self) -> dict[str, int | float]:
        """The means of all pairs who share a group, and of all who do not, if there are any."""
        table, sizes = self.within, self.sums.sizes
        summary: dict[str, int | float] = {"groups": len(table)}
        for key, column, pairs in (
            ("kinship_within_groups", "mean_kinship", pairs_among(sizes)),
            ("kinship_between_groups", "kinship_with_others", sizes * (sizes.sum() - sizes)),
        ):
            if pairs.any():
                summary[key] = float((table[column] * pairs).sum() / pairs.sum())
        return summary

    def block(self, name: str, rows: Array, columns: Array) -> Array:
        """A mean of each of some groups with each of some groups, itself included."""
        own = self.within[name].to_numpy()[rows, None]
        return np.where(rows[:, None] == columns, own, self.sums.between(name, rows, columns))

    def table(self, firsts: Array | None = None) -> Streamed:
        """The table `groups`, or its rows that begin with some groups."""
        every, sizes = np.arange(len(self.groups)), self.sums.sizes
        rows = every if firsts is None else firsts

        def chunk(some: Array) -> pd.DataFrame:
            i, second = np.nonzero(some[:, None] <= every)
            first = some[i]
            pairs = np.where(
                first == second, pairs_among(sizes[first]), sizes[first] * sizes[second]
            )
            return pd.DataFrame(
                {
                    **self.groups.named("group_1", first),
                    **self.groups.named("group_2", second),
                    "pairs": pairs,
                    **{name: self.block(name, some, every)[i, second] for name in self.sums.sets},
                }
            )

        def chunks() -> Iterator[pd.DataFrame]:
            yield chunk(rows[:0])  # Whoever wants only the headers has them at once.
            for lo in range(0, len(rows), _GROUPS_A_CHUNK):
                yield chunk(rows[lo : lo + _GROUPS_A_CHUNK])

        counts = len(every) - rows
        mend = Mend("Give only the means within groups", {"max_groups": 0})
        return Streamed(
            int(counts.sum()), chunks, (mend,), (counts, lambda at: self.table(rows[at]))
        )


def _less(whole: Array, part: Array) -> Array:
    """A difference, which is exactly 0 if it is only rounding: strangers stay strangers."""
    return np.where(whole - part > _ROUNDING * whole, whole - part, 0.0)


def _mean(total: Array, pairs: Array) -> Array:
    return total / np.where(pairs > 0, pairs, np.nan)
