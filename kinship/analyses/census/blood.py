"""The table of blood marriages: what kind of tie each type is, and how often it is married."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from core_algos.rings.closure import count_pairs, trie_of
from core_algos.rings.effort import STEPS_A_SECOND, Budget, OverBudget
from core_algos.rings.rules import Rules

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.progress import step
from ...genealogy.columns import MALE
from .kin_types import FIRST_COUSINS_AND_CLOSER, BloodTie, blood_tie, extent
from .scope import Scope

_STEPS_UNASKED, _STEPS_A_MAN = 5 * STEPS_A_SECOND, 5_000
_MEN_SAMPLED = 64
_LESSER_DEPTHS = (6, 5, 4, 3, 2, 1)
_TO_A_WOMAN = re.compile("[^:]*[MZD][ey]?")
# In the order of the counts of `count_pairs`.
_RATES = (
    ("pairs", "married", "closure_rate"),
    ("eligible_pairs", "eligible_married", "eligible_rate"),
    ("eligible_men", "men_married", "men_rate"),
)


def blood_ties(words: list[str]) -> dict[str, BloodTie]:
    advance, ties = step("Classifying types", len(words)), {}
    for word in words:
        ties[word] = blood_tie(word)
        advance(1)
    return ties


def blood_table(
    scope: Scope, rules: Rules, made: pd.DataFrame, ties: Mapping[str, BloodTie]
) -> tuple[pd.DataFrame, list[str]]:
    """The types of one marriage that were `made`, then close ones that were not, and any notes."""
    ties = {**ties, **blood_ties(_wanted(scope, rules, ties))}
    words, unmade = list(ties), (0, len(ties) - len(made))
    counts, known, notes = _pairs(scope, rules, words)
    kinds = {name: [getattr(tie, name) for tie in ties.values()] for name in BloodTie._fields}
    columns: dict[str, Any] = {
        "type": pd.array(words, "str"),
        "rings": np.pad(made["rings"].to_numpy(), unmade),
        "couples": np.pad(made["couples"].to_numpy(), unmade),
        "generation_gap": np.array(kinds.pop("generation_gap"), np.int64),
        **{name: pd.array(values, "str") for name, values in kinds.items()},
    }
    for i, (could, did, rate) in enumerate(_RATES):
        whole, part = counts[:, 2 * i].copy(), counts[:, 2 * i + 1].copy()
        columns[could], columns[did] = (pd.arrays.IntegerArray(c, ~known) for c in (whole, part))
        columns[rate] = part / np.where(whole, whole, np.nan)
    named = set(scope.named_types)
    shown = (
        (columns["rings"] > 0) | (counts[:, 0] > 0) | np.array([w in named for w in words], bool)
    )
    table = pd.DataFrame({name: column[shown] for name, column in columns.items()})
    return table, [*notes, *_age_note(scope)]


def _wanted(scope: Scope, rules: Rules, made: Iterable[str]) -> list[str]:
    """The types that are listed even if nobody married them, so that avoidance shows."""
    close = [w for w in FIRST_COUSINS_AND_CLOSER if not rules.pooled or re.search("[BZ]", w)]
    words = rules.only or [marked for word in close for marked in scope.asked.spellings(word)]
    return [word for word in sorted(set(words) - set(made)) if extent(word) <= (1, rules.depths[0])]


def _pairs(scope: Scope, rules: Rules, words: list[str]) -> tuple[Array, Array, list[str]]:
    """Each type's counts of pairs, which types those are known for, and why not all.

    Far up, nearly every man is kin to every woman, so this can take far longer than the census.
    """
    graph, options = scope.graph, scope.options
    men = np.flatnonzero(graph.colour == MALE)
    sample = men[:: len(men) // _MEN_SAMPLED + 1]
    allowed = _STEPS_UNASKED + _STEPS_A_MAN * len(men)
    gap = math.inf if options.age_gap is None else options.age_gap
    to_women = np.array([bool(_TO_A_WOMAN.fullmatch(word)) for word in words], bool)
    depths = np.array([extent(word)[1] for word in words], int)
    counts, deepest = np.zeros((len(words), 6), np.int64), depths[to_women].max(initial=1)
    reached = 0
    for depth in deepest, *(lesser for lesser in _LESSER_DEPTHS if lesser < deepest):
        advance, known = step("Counting pairs of kin", len(men)), to_women & (depths <= depth)
        trie = trie_of(graph, np.array(words, object)[known].tolist(), rules)
        with suppress(OverBudget):
            if not options.go_on and len(sample) < len(men):
                count_pairs(graph, trie, sample, Budget(allowed * len(sample) / len(men)))
            budget = Budget() if options.go_on else Budget(2 * allowed)
            counts[known], reached = count_pairs(graph, trie, men, budget, advance, gap), depth
            break
    note = (
        f"Closure rates are left empty for types deeper than {reached}, whose pairs of kin would "
        f"take long to count; {as_option('go_on', True)} counts them. Their rings and couples are "
        "complete."
    )
    return counts, to_women & (depths <= reached), [note] if reached < deepest else []


def _age_note(scope: Scope) -> Iterator[str]:
    if scope.options.age_gap is not None:
        married = scope.graph.born[scope.graph.last_edge >= 0]
        yield (
            f"Eligible pairs both married someone, and were born within {scope.options.age_gap} "
            f"years of each other. That leaves out {np.isnan(married).sum():,} of "
            f"{len(married):,} married people, whose year of birth is unknown."
        )
