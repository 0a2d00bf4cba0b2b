"""The tables of counts: by class, by type, for blood marriages, and for each group."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from core_algos.rings.census import CLASS, EDGES, ENDS, RINGS, Census, Rules, count_rings, foresee
from core_algos.rings.effort import STEPS_A_SECOND, Budget, OverBudget

from ...base.arrays import Array
from ...base.problems import TooLarge
from ...base.progress import step
from .grouping import Grouping
from .scope import Scope, class_names, texts

# Work that merely grows with the size of the network is no explosion.
_STEPS_UNASKED, _STEPS_A_COUPLE = 20 * STEPS_A_SECOND, 10_000
_SIMULATION_STEPS_UNASKED = 300 * STEPS_A_SECOND


@dataclass(frozen=True, eq=False)
class Counts:
    rules: Rules
    tables: dict[str, pd.DataFrame]
    on_a_ring: Array
    """For each couple."""
    steps: int


def count_within_reason(scope: Scope, tried: list[Rules], by: Grouping | None) -> Counts:
    """Count by the first rules that are not too much work. The last of several always runs."""
    allowed = _STEPS_UNASKED + _STEPS_A_COUPLE * len(scope.couples)
    for rules in tried[:-1]:
        try:
            return _count(scope, rules, by, allowed)
        except TooLarge as error:
            if error.of_simulations:
                raise
    return _count(scope, tried[-1], by, math.inf if scope.options.go_on or tried[1:] else allowed)


def _count(scope: Scope, rules: Rules, by: Grouping | None, allowed: float) -> Counts:
    graph, options = scope.graph, scope.options
    depths = ",".join(map(str, rules.depths))
    try:
        steps, rings = foresee(graph, rules)
    except OverBudget:
        steps, rings = math.inf, 0
    if steps > allowed:
        number = f"about {float(f'{rings:.1g}'):,.0f} rings" if rings else "a great many chains"
        raise TooLarge(
            f"At depth {depths} there are {number} to go through, and counting would take "
            f"{_duration(steps)}. A smaller --depth is much faster."
        )
    # A simulation meets each ring once, where the census meets it from each of its marriages.
    simulating = options.simulations * (steps / 2 + 500 * len(scope.couples))
    if simulating > _SIMULATION_STEPS_UNASKED and not options.go_on:
        raise TooLarge(
            f"{options.simulations:,} simulations at depth {depths} would take "
            f"{_duration(simulating)}. Fewer, or a smaller --depth, are faster.",
            of_simulations=True,
        )

    budget, roots = Budget(2 * allowed), np.arange(len(scope.couples))
    each = steps / max(len(roots), 1)
    try:
        found = count_rings(graph, rules, roots, budget, step("Counting rings", len(roots)), each)
    except OverBudget:  # The sample missed a few very large families.
        raise TooLarge(
            f"At depth {depths} there are so many chains of kin that counting would take long. "
            "A smaller --depth is much faster."
        ) from None
    tables = {"classes": _classes(scope, rules, roots, found), "types": _types(found)}
    if by:
        tables |= _split(scope, rules, by.of, by.names, each)
    return Counts(rules, tables, found.in_class.sum(axis=1) > 0, budget.spent)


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


def _classes(scope: Scope, rules: Rules, roots: Array, found: Census) -> pd.DataFrame:
    rows = []
    for size in range(1, len(rules.depths) + 1):
        for chains in range(size + 1):
            code = 4 * size + chains
            rings = found.counts[found.counts[:, CLASS] == code, RINGS]
            couples = roots[found.in_class[:, code]]
            if chains or len(rings):  # Three people married to each other make an A3C0.
                counted = int(rings.sum()), len(rings), len(couples), people_in(scope, couples)
                rows.append((f"A{size}C{chains}", *counted))
    return pd.DataFrame(rows, columns=["class", "rings", "types", "couples", "people"])


def _types(found: Census) -> pd.DataFrame:
    counts, words = found.counts, texts(found.words)
    order = words.argsort()
    order = order[np.lexsort((-counts[order, RINGS], counts[order, CLASS]))]
    return pd.DataFrame(
        {
            "class": class_names(counts[order, CLASS]),
            "type": words.take(order),
            "rings": counts[order, RINGS],
            "couples": counts[order, EDGES],
            "people": counts[order, ENDS],
        }
    )


def _split(
    scope: Scope, rules: Rules, group: Array, names: list[str], steps_a_root: float
) -> dict[str, pd.DataFrame]:
    order = np.argsort(group, kind="stable")
    members = np.split(order, np.searchsorted(group[order], np.arange(1, len(names))))
    advance = step("Splitting the census", len(group))
    classes, types = [], []
    for roots in members:
        found = count_rings(scope.graph, rules, roots, Budget(), advance, steps_a_root)
        classes.append(_classes(scope, rules, roots, found).assign(group_couples=len(roots)))
        types.append(_types(found))
    tables = {}
    for name, parts in ("group_classes", classes), ("group_types", types):
        table = pd.concat(parts if names else [parts[0].iloc[:0]], ignore_index=True)
        labels = pd.Index(names, dtype="str").repeat([len(part) for part in parts[: len(names)]])
        table.insert(0, "group", labels)
        tables[name] = table
    return tables
