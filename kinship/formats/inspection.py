"""How each table was understood, for showing to the user even when it cannot be read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ..base.problems import Problem
from ..options.reading import ReadOptions
from .loading import load, open_all
from .mapping import with_mapping
from .typed.roles import ROLES
from .typed.table import Table
from .typed.wording import describe

_PREVIEW_ROWS = 15


@dataclass(frozen=True, eq=False)
class SheetView:
    """One sheet or file. GEDCOM, Pajek, TIP and converted tables have no columns to choose."""

    file: str
    sheet: str
    kind: str
    """people, marriages, relations, links or ignored; network for the other formats."""
    encoding: str
    understood: Mapping[str, str]
    headers: tuple[str, ...] = ()
    roles: Mapping[str, str] = field(default_factory=dict)
    """For each header, a key that `ReadOptions.columns` accepts; `attribute` if it has no role."""
    sex_codes: Mapping[str, str] = field(default_factory=dict)
    """Each code as typed: male, female or unknown."""
    preview: pd.DataFrame = field(default_factory=pd.DataFrame)
    """The first rows, indexed by their row in the file."""
    faults: tuple[Problem, ...] = ()
    sentence: str = ""
    """What was understood, in plain words."""


def inspect(inputs: Sequence[Any], options: ReadOptions) -> list[SheetView]:
    """A view of every sheet and file that could be opened. `read_with` reports the others."""
    options = with_mapping(options)
    loaded = load(open_all(inputs, options), options)
    tabled = {id(table.grid.understood) for table in loaded.tables}
    others = [part.source for part in loaded.records if id(part.source.understood) not in tabled]
    return [
        *map(_view, loaded.tables),
        *(
            SheetView(
                source.file,
                source.sheet,
                source.understood.get("table", "network"),
                source.understood.get("encoding", ""),
                source.understood,
            )
            for source in others
        ),
    ]


def _sentence(table: Table) -> str:
    unsettled = any(fault.kind == "layout" for fault in table.faults)
    return "It is not yet settled what the columns hold." if unsettled else describe(table.layout)


def _view(table: Table) -> SheetView:
    grid, headers = table.grid, tuple(table.cells.columns)
    roles = dict.fromkeys(headers, "attribute")
    roles |= {h: str(role) for h, role in table.roles.items() if role.name in ROLES or role.term}
    return SheetView(
        grid.file,
        grid.sheet,
        table.kind,
        grid.understood.get("encoding", ""),
        grid.understood,
        headers,
        roles,
        table.sex_codes,
        table.cells.head(_PREVIEW_ROWS).rename_axis("row"),
        tuple(table.faults),
        _sentence(table),
    )
