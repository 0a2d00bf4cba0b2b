"""Divide people into groups: by a column, or by their line of fathers or of mothers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ..base.arrays import Array
from ..base.mends import as_option
from ..base.problems import Problem, UsageError, some
from .network import Network
from .words.spelling import folded
from .words.unknown import PERHAPS_UNKNOWN, means_unknown

NO_GROUP = -1
LINES = {"patriline": ("agnatic", "father"), "matriline": ("uterine", "mother")}
DOUBTS = _UNKNOWN, _SIMILAR, NO_PERIOD = "doubtful_group", "similar_groups", "no_period"
"""The kinds of problem that a column of groups can have."""


@dataclass(frozen=True, eq=False)
class Groups:
    """Person p is in group `of[p]`, or NO_GROUP. A line has its founder's id and name."""

    of: Array
    ids: pd.Index
    names: pd.Index
    notes: tuple[str, ...]
    problems: tuple[Problem, ...] = ()

    def __len__(self) -> int:
        return len(self.ids)

    def sizes(self) -> Array:
        return np.bincount(self.of[self.of != NO_GROUP], minlength=len(self))

    def only(self, kept: Array) -> Groups:
        """These groups, numbered in this order. The people of the others have none."""
        number = np.full(len(self) + 1, NO_GROUP)
        number[kept] = np.arange(len(kept))
        return replace(self, of=number[self.of], ids=self.ids[kept], names=self.names[kept])

    def named(self, column: str, groups: Array) -> dict[str, Any]:
        """The ids of some groups under `column`, and their names beside them."""
        return {
            header: texts.append(pd.Index([""], dtype="str")).take(groups)  # NO_GROUP is the last.
            for header, texts in ((column, self.ids), (f"{column}_name", self.names))
        }

    def label(self, group: int) -> str:
        name, identifier = self.names[group], self.ids[group]
        return f"{name} ({identifier})" if name and name != identifier else identifier


def groups_of(network: Network, by: str | None, leave_out: Sequence[str] = ()) -> Groups:
    """Groups in reading order. A column of the input wins over a line of the same name."""
    columns = list(network.people.attributes.columns)
    close = [name for name in columns if by is not None and folded(name) == folded(str(by))]
    line = "patriline" if by is None else folded(str(by))
    if close:
        groups = _by_column(network, by if by in close else close[0])
    elif line in LINES:
        groups = lines_of(network, line)
    else:
        raise UsageError(
            f"The people have no column {by!r} to group by. Choose one of: "
            f"{some([*LINES, *columns], 30)}."
        )
    if unwanted := list(map(str, leave_out)):
        if absent := [name for name in unwanted if name not in groups.ids]:
            raise UsageError(
                f"There is no group {absent[0]!r} to leave out. The groups are: "
                f"{some(groups.ids.tolist(), 20) or 'none'}."
            )
        groups = groups.only(np.flatnonzero(~groups.ids.isin(unwanted)))
        note = f"As asked, the people of {some(unwanted)} count as having no group."
        groups = replace(groups, notes=(*groups.notes, note))
    mend = f"empty those cells, or name each with {as_option('leave_out')}"
    return replace(groups, problems=tuple(doubts(network, groups.ids, mend))) if close else groups


def _by_column(network: Network, column: str) -> Groups:
    cells = network.people.attributes[column].str.strip()
    of, values = pd.factorize(cells.mask(cells == ""), sort=True)
    note = f"Groups are the values of the column {column}. An empty cell is no group."
    groups = Groups(of, values, pd.Index([""] * len(values), dtype="str"), (note,))
    digits = np.where(values.str.fullmatch("[0-9]+"), values.str.len(), np.iinfo(np.int32).max)
    return groups.only(np.argsort(digits, kind="stable"))


def lines_of(network: Network, line: str) -> Groups:
    """The groups of `patriline` or `matriline`, even if a column has that name."""
    n, (relation, parent) = len(network), LINES[line]
    senior, junior = network.arcs(relation)
    parents = np.bincount(junior, minlength=n)
    sure = parents[junior] == 1
    founder = np.arange(n)
    founder[junior[sure]] = senior[sure]
    while (founder != (higher := founder[founder])).any():
        founder = higher
    founders = np.flatnonzero(np.bincount(founder, minlength=n) > 1)
    notes = [
        f"Groups are {line}s: a founder with no known {parent}, whose id and name the group "
        f"takes, and all who descend from them through {parent}s. Someone who neither has a known "
        f"{parent} nor is one has no group."
    ]
    if doubled := int((parents > 1).sum()):
        notes.append(f"People with two birth {parent}s count as having none: {doubled:,}.")
    everyone = Groups(founder, network.people.ids, network.people.names, tuple(notes))
    return everyone.only(founders[np.argsort(network.rank[founders])])


def doubts(network: Network, values: pd.Index, mend: str) -> Iterator[Problem]:
    """Values that are counted as typed, but may not be meant as groups of their own."""
    file = network.sources[0].file if network.sources else ""
    # Not by pandas: 3.0 also shows the pattern to Python's re, which does not know it.
    texts = pa.array(values, pa.large_string())
    suspects = texts.filter(pc.match_substring_regex(texts, PERHAPS_UNKNOWN)).to_pylist()
    if unknown := [repr(value) for value in suspects if means_unknown(value)]:
        message = (
            f"Counted as a group, but may mean that the group is unknown: {some(unknown)}. If "
            f"so, {mend}."
        )
        yield Problem("warning", _UNKNOWN, message, file=file)
    spellings: dict[str, list[str]] = {}
    for value in values.tolist():
        spellings.setdefault(folded(value), []).append(value)
    if alike := [" and ".join(map(repr, own)) for own in spellings.values() if len(own) > 1]:
        message = (
            f"Counted as different groups, but spelled nearly alike: {some(alike)}. If they are "
            "one, spell them the same."
        )
        yield Problem("warning", _SIMILAR, message, file=file)
