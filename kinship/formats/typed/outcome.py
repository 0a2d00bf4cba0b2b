"""Doubts about the genealogy that came of some tables, whatever their layout was taken to be.

The scorer only chooses among the layouts that were proposed. These checks are for a table whose
true layout was not among them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...base.mends import as_option
from ...base.problems import Problem, some
from ...genealogy.columns import UNKNOWN
from ...genealogy.network import Network
from ...genealogy.words import lists
from ...genealogy.words.spelling import fold
from ...sheets.grid import among, matching
from .layout import CHILDREN, PARENTS
from .roles import role_of
from .table import Table

_FEW, _LOOKED_AT = 3, 2000
_HEADINGS = ("id", "name", "given name", "surname", "sex", "birth", "death", "from", "relation")
_ADVICE = f"Check what the columns hold, and name them with {as_option('columns')}."


def doubts_of(network: Network, tables: Sequence[Table]) -> list[Problem]:
    read = [table for table in tables if table.kind != "ignored" and len(table.cells)]
    if not read:
        return []
    checks = (_unlinked, _two_kinds_of_ids, _headings, _alternating)
    place = (read[0].grid.file, read[0].grid.sheet if len(read) == 1 else "")
    return [
        Problem("warning", "outcome", message, (), *place)
        for check in checks
        for message in check(network, read)
    ]


def _unlinked(network: Network, tables: Sequence[Table]) -> Iterator[str]:
    """Nobody has a parent, or most people have no tie of any kind."""
    if not len(network.arcs("birth")[0]):
        told = any(
            p.kind in ("no_parents", "columns") and p.severity != "note" for p in network.problems
        )
        if not told and len(network) > _FEW:
            yield f"As read, nobody has a parent by birth, so nobody is blood kin. {_ADVICE}"
        return
    tied = np.zeros(len(network), bool)
    for links in network.links.values():
        tied[links.senior] = tied[links.junior] = True
    for unions in (network.marriages, network.unmarried):
        tied[unions.first] = tied[unions.second] = True
    alone = np.flatnonzero(~tied)
    if len(alone) > max(2 * _FEW, len(network) / 2):
        yield (
            f"As read, {len(alone):,} of the {len(network):,} people have no parent, child or "
            f"spouse, such as {some(network.people.ids[alone[:_FEW]].tolist())}. If the table "
            f"gives them kin, it is misread. {_ADVICE}"
        )


def _two_kinds_of_ids(network: Network, tables: Sequence[Table]) -> Iterator[str]:
    """Parents are written in one way and children in another, so that no line goes on."""
    senior, junior = network.arcs("birth")
    is_child = np.zeros(len(network), bool)
    is_child[junior] = True
    if len(senior) < _FEW or is_child[senior].any():
        return
    people = network.people
    parents, children = (
        people.ids[np.unique(end[:_LOOKED_AT])].to_series() for end in (senior, junior)
    )
    coded = [matching(ids, "[0-9]").mean() for ids in (parents, children)]
    if abs(coded[0] - coded[1]) > 0.9:
        yield (
            f"Parents are written like {parents.iloc[0]} and children like {children.iloc[0]}, "
            "and no parent is anyone's child. If one person is written in both ways, they are "
            "read as two. Use the same ids throughout."
        )


def _headings(network: Network, tables: Sequence[Table]) -> Iterator[str]:
    """A header, a row of units or a total has become a person, or a person a header."""
    people = network.people
    listed = np.flatnonzero(~people.placeholder)
    ends = np.concatenate([listed[:2], listed[-1:]])
    ends = ends[people.sex[ends] == UNKNOWN]
    odd = list(filter(_is_heading, dict.fromkeys([*people.ids[ends], *people.names[ends]])))
    if odd:
        yield (
            f"{some(odd)} is read as a person, but looks like a heading or a total. If it is one, "
            "delete its row."
        )
    for table in tables:
        citing = [*table.relatives(), *table.having("from", "to"), *filter(None, [table.key])]
        for header in (h for h in citing if h not in table.named and h in table.cells):
            if any(among(table.cells[h].iloc[:_LOOKED_AT], [header]).any() for h in citing):
                yield (
                    f"{header} is read as a header, and is also a person. If the first row is "
                    "about people, it is lost: put a row of headers above it."
                )
                return


def _is_heading(text: str) -> bool:
    role = role_of(text) if len(text) > 1 and text.isalpha() and fold(text) != "ego" else None
    return bool(role and role.name in _HEADINGS) or fold(text).rstrip(":") in lists.TOTALS.split()


def _alternating(network: Network, tables: Sequence[Table]) -> Iterator[str]:
    """Whoever has two parents is the only parent of their children, whichever way links run."""
    if any(table.having("father", "mother") or table.kind == "marriages" for table in tables):
        return
    if not any(table.having(*PARENTS, *CHILDREN, "relation") for table in tables):
        return
    arcs = network.arcs("birth")
    for senior, junior in (arcs, arcs[::-1]):
        parents = np.bincount(junior, minlength=len(network))
        through = parents[senior] == 2
        between = np.unique(senior[through])
        lone = (parents[junior[through]] == 1).all()
        if len(between) >= _FEW and lone and not network.people.sex[between].any():
            yield (
                f"{some(network.people.ids[between].tolist())} are read as people, but each "
                "stands between two people and their children, as a marriage would. If they are "
                "marriages, call them union 1, union 2 and so on."
            )
            return
