"""Kin live near each other and are of an age. Say when a reshuffle takes no account of that."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend, with_mends
from ...base.problems import Problem
from ...options.reshuffling import ReshufflingOptions
from .couple_groups import Column
from .mated import Mated

IGNORED = "ignored_by_shuffle"
"""The kind of these problems."""
USUAL_PERIOD, _WIDEST_PERIOD = 5, 10
# Far more than chance: by so many standard deviations, and by this share of all that could be.
_DEVIATIONS, _SHARE = 3.5, 0.1
_MOST_COLUMNS = 3


class _Date(NamedTuple):
    column: str
    label: str


def ignored_by_shuffle(
    mated: Mated, stratum: Array, used: list[Column], options: ReshufflingOptions, *, dated: bool
) -> list[Problem]:
    """What the file records and the shuffle leaves out, each with the options that put it in."""
    date = None if dated else _recorded_date(mated)
    problems = _ignored_columns(mated, stratum, used, options, date)
    if date:
        message = "Generations were estimated, though recorded dates would make a surer test."
        mend = Mend(f"Reshuffle within {date.label}", {"within": (*options.within, date.column)})
        problems.append(Problem("note", IGNORED, message, mends=(mend,)))
    elif dated and (options.within_period or 0) > _WIDEST_PERIOD:
        message = (
            f"Periods of {options.within_period} years mix people of different ages, so kin who "
            "are merely of an age may seem preferred."
        )
        mend = Mend(f"Use periods of {USUAL_PERIOD} years", {"within_period": USUAL_PERIOD})
        problems.append(Problem("warning", IGNORED, message, mends=(mend,)))
    return problems


def _ignored_columns(
    mated: Mated,
    stratum: Array,
    used: list[Column],
    options: ReshufflingOptions,
    date: _Date | None,
) -> list[Problem]:
    """A warning for each column that spouses share far more often than reshuffled ones would.

    Its mend takes in the unused date too, so that one step leads to the surest test.
    """
    people, free = mated.network.people, stratum >= 0
    spouses = np.append(mated.couples.first[free], mated.couples.second[free])
    skipped = {people.birth_column, people.death_column}
    skipped |= {column.name for column in used if not column.of_marriages}
    found = []
    for name in [name for name in people.attributes if name not in skipped]:
        cells = people.attributes[name].take(spouses)
        his, hers = pd.factorize(cells.mask(cells == ""))[0].reshape(2, -1)
        known = int(((his >= 0) & (hers >= 0)).sum())
        same, usual = int(((his == hers) & (his >= 0)).sum()), _alike(stratum[free], his, hers)
        spread = math.sqrt(max(usual * (1 - usual / max(known, 1)), 1))
        if same - usual > max(_DEVIATIONS * spread, _SHARE * (known - usual)):
            message = (
                f"Marriages keep within {name}: {same:,} of {known:,} couples share it, against "
                f"{usual:,.0f} once reshuffled. The shuffle ignores this, so kin who are merely "
                "near may seem preferred, unless spouses come to share it only by marrying."
            )
            label, added = (f"{name} and {date.label}", [date.column]) if date else (name, [])
            mend = Mend(f"Reshuffle within {label}", {"within": (*options.within, name, *added)})
            found.append((usual - same, name, Problem("warning", IGNORED, message, mends=(mend,))))
    return [problem for *_, problem in sorted(found)[:_MOST_COLUMNS]]


def _recorded_date(mated: Mated) -> _Date | None:
    """The date that most couples have, if there is one."""
    people, marriages = mated.network.people, mated.network.marriages
    born = np.isfinite(people.birth_year)
    for event, name, known in (
        ("birth", people.birth_column, born[mated.couples.first] | born[mated.couples.second]),
        ("marriage", f"marriage.{marriages.date_column}", np.isfinite(marriages.year)),
    ):
        if 2 * known.sum() > len(known):
            return _Date(str(name), f"{USUAL_PERIOD} years of {event}")
    return None


def caveat(ignored: list[Problem], *, places: bool, dates: bool) -> list[str]:
    """What a reader must know beside the result."""
    sentences = [with_mends(p.message, p.mends) for p in ignored if p.severity == "warning"]
    if not (places and dates):
        unused, respect = "place or date", "of home or age"
        if places or dates:
            unused, respect = ("date", "of age") if places else ("place", "of home")
        mends = [mend for p in ignored if not sentences for mend in p.mends]
        said = (
            f"The shuffle used no {unused}, so it cannot tell a preference from mere nearness "
            f"{respect}."
        )
        sentences.append(with_mends(said, mends))
    return sentences


def _alike(stratum: Array, his: Array, hers: Array) -> float:
    """How many couples would share a value, on average, if paired at random within each stratum."""
    (a, of_a), (b, of_b) = (
        np.unique((stratum.astype(np.int64) << 32 | values)[values >= 0], return_counts=True)
        for values in (his, hers)
    )
    shared, i, j = np.intersect1d(a, b, assume_unique=True, return_indices=True)
    return float((of_a[i] * of_b[j] / np.bincount(stratum)[shared >> 32]).sum())
