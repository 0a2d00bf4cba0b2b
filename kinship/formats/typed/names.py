"""People's names, from one column or from several."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import pandas as pd

from .roles import Role

_SEEN = 50


def full_names(cells: pd.DataFrame, roles: Mapping[str, Role]) -> pd.Series:
    """The name, with the surname after it where that has a column of its own."""
    parts = _parts(roles, lambda header: cells[header].iloc[:_SEEN].tolist())
    names = cells[parts[0]] if parts else pd.Series("", cells.index, dtype="str")
    for header in parts[1:]:
        names = (names + " " + cells[header]).str.strip()
    return names


def joined_names(roles: Mapping[str, Role], column: Callable[[str], Sequence[str]]) -> list[str]:
    """The same, of columns that are lists."""
    rows = zip(*map(column, _parts(roles, column)), strict=True)
    return [" ".join(filter(None, row)) for row in rows]


def _parts(roles: Mapping[str, Role], column: Callable[[str], Sequence[str]]) -> list[str]:
    names, given, surnames = (
        [header for header, role in roles.items() if role.name == name]
        for name in ("name", "given name", "surname")
    )
    parts = names[:1] or given[:1]
    if names and given and not surnames:
        parts, surnames = given[:1], names[:1]
    if names and (roles[parts[0]].chosen or "full" in parts[0].lower()):
        return parts
    for header in surnames:
        rows = zip(*(column(h)[:_SEEN] for h in [header, *parts]), strict=True)
        included = [surname in " ".join(name) for surname, *name in rows if surname]
        if sum(included) <= len(included) / 2:
            parts.append(header)
    return parts
