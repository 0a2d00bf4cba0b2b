"""The census of each group of couples, with shares that can be set side by side."""

from __future__ import annotations

import numpy as np
import pandas as pd

from core_algos.rings.census import count_rings
from core_algos.rings.effort import Budget

from ...base.progress import step
from ..common.couple_groups import Grouping
from .categories import Categories, with_rings
from .counts import Counts, class_table, type_table
from .scope import Scope

_TABLES = ("group_classes", "group_types", "group_categories")


def split_tables(
    scope: Scope, counts: Counts, categories: Categories, by: Grouping
) -> dict[str, pd.DataFrame]:
    """`share` is a row's couples over all those of its group."""
    order = np.argsort(by.of, kind="stable")
    members = np.split(order, np.searchsorted(by.of[order], np.arange(1, len(by.names))))
    advance, rules, parts = step("Splitting the census", len(by.of)), counts.rules, []
    for roots in members:
        found = count_rings(scope.graph, rules, roots, Budget(), advance, counts.steps_a_couple)
        parts.append((class_table(scope, rules, found), type_table(found), categories.table(found)))
    tables = {}
    for name, own in zip(_TABLES, zip(*parts, strict=True), strict=True):
        table = pd.concat(own if by.names else [own[0].iloc[:0]], ignore_index=True)
        group = np.repeat(np.arange(len(by.names)), [len(part) for part in own[: len(by.names)]])
        table.insert(0, "group", pd.Index(by.names, dtype="str").take(group))
        table["group_couples"] = np.bincount(by.of)[group]
        table["share"] = table["couples"] / table["group_couples"]
        tables[name] = table
    return tables | {"group_categories": with_rings(tables["group_categories"])}
