"""Count the rings, if that is not too much work, and table them by class and by type."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.rings.census import Census, count_rings, foresee
from core_algos.rings.effort import STEPS_A_SECOND, Budget, OverBudget
from core_algos.rings.rules import Rules
from core_algos.runtime.threads import map_ahead

from ...base.arrays import Array
from ...base.problems import TooLarge
from ...base.progress import step
from .scope import Scope, class_names, texts

# Work that merely grows with the size of the network is no explosion.
_STEPS_UNASKED, _STEPS_A_COUPLE = 20 * STEPS_A_SECOND, 10_000
_SIMULATION_STEPS_UNASKED = 300 * STEPS_A_SECOND
_TYPES_SORTED_AT_ONCE = 1 << 17


@dataclass(frozen=True, eq=False)
class Counts:
    rules: Rules
    found: Census
    steps_a_couple: float


def count_within_reason(scope: Scope, tried: list[Rules]) -> Counts:
    """Count by the first rules that are not too much work. The last of several always runs."""
    allowed = _STEPS_UNASKED + _STEPS_A_COUPLE * len(scope.couples)
    for rules in tried[:-1]:
        try:
            return _count(scope, rules, allowed)
        except TooLarge as error:
            if error.of_simulations:
                raise
    return _count(scope, tried[-1], math.inf if scope.options.go_on or tried[1:] else allowed)


def _count(scope: Scope, rules: Rules, allowed: float) -> Counts:
    graph, options = scope.graph, scope.options
    depths = ",".join(map(str, rules.depths))
    try:
        steps, rings = foresee(graph, rules, step("Estimating the work"))
    except OverBudget:
        steps, rings = math.inf, 0
    if steps > allowed:
        number = f"about {float(f'{rings:.1g}'):,.0f} rings" if rings else "a great many chains"
        raise TooLarge(
            f"At depth {depths} there are {number} to go through, and counting would take "
            f"{_duration(steps)}. A lesser depth is much faster."
        )
    # A simulation only counts rings, where the census also notes their couples.
    simulating = options.simulations * (steps / 2 + 500 * len(scope.couples))
    if simulating > _SIMULATION_STEPS_UNASKED and not options.go_on:
        raise TooLarge(
            f"{options.simulations:,} simulations at depth {depths} would take "
            f"{_duration(simulating)}. Fewer, or a lesser depth, are faster.",
            of_simulations=True,
        )

    budget, roots = Budget(2 * allowed), np.arange(len(scope.couples))
    each = steps / max(len(roots), 1)
    try:
        found = count_rings(graph, rules, roots, budget, step("Counting rings", len(roots)), each)
    except OverBudget:  # The sample missed a few very large families.
        raise TooLarge(
            f"At depth {depths} there are so many chains of kin that counting would take long. "
            "A lesser depth is much faster."
        ) from None
    return Counts(rules, found, each)


def people_in(scope: Scope, couples: Array) -> int:
    married = np.zeros(len(scope.network), bool)
    married[scope.graph.first[couples]] = married[scope.graph.second[couples]] = True
    return int(np.count_nonzero(married))


def _duration(steps: float) -> str:
    seconds = steps / STEPS_A_SECOND
    for unit, size in ("seconds", 1), ("minutes", 60), ("hours", 3600), ("days", 86400):
        if seconds < 100 * size:
            return f"roughly {float(f'{seconds / size:.1g}'):.0f} {unit} on one core"
    return "longer than can be foreseen"


def class_table(scope: Scope, rules: Rules, found: Census) -> pd.DataFrame:
    rows, tie_class = [], found.classes[found.tie_word]
    for size in range(1, len(rules.depths) + 1):
        for chains in range(size + 1):
            code = 4 * size + chains
            rings = found.rings[found.classes == code]
            if chains or len(rings):  # Three people married to each other make an A3C0.
                couples = np.flatnonzero(np.bincount(found.tie_edge[tie_class == code]))
                counted = int(rings.sum()), len(rings), len(couples), people_in(scope, couples)
                rows.append((f"A{size}C{chains}", *counted))
    return pd.DataFrame(rows, columns=["class", "rings", "types", "couples", "people"])


def type_table(found: Census) -> pd.DataFrame:
    words = texts(found.words)
    order = _in_order(found, pa.array(words))
    return pd.DataFrame(
        {
            "class": class_names(found.classes[order]),
            "type": words.take(order),
            "rings": found.rings[order],
            "couples": np.bincount(found.tie_word, minlength=len(order))[order],
            "people": found.ends[order],
        },
        copy=False,
    )


def _in_order(found: Census, words: pa.Array) -> Array:
    """By class, the commonest first, and then by word. Parts are sorted on all cores."""
    ends, letters = found.words
    key = found.classes.astype(np.int64) << 58 | (found.rings.max(initial=0) - found.rings) << 21
    for i in range(3):
        place = np.minimum(ends[:-1] + i, len(letters) - 1)
        key |= np.where(ends[:-1] + i < ends[1:], letters[place], 0).astype(np.int64) << 14 - 7 * i
    rough = np.argsort(key)
    key = key[rough]
    cuts = np.unique(np.searchsorted(key, key[::_TYPES_SORTED_AT_ONCE])).tolist()

    def settled(part: tuple[int, int]) -> Array:
        rows = rough[slice(*part)]
        table = pa.table({"key": key[slice(*part)], "word": words.take(rows)})
        return rows[
            pc.sort_indices(table, [("key", "ascending"), ("word", "ascending")]).to_numpy()
        ]

    advance, parts = step("Sorting types", len(key)), [rough[:0]]
    for rows in map_ahead(settled, pairwise([*cuts, len(key)])):
        parts.append(rows)
        advance(len(rows))
    return np.concatenate(parts)
