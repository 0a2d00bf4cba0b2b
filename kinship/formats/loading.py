"""Opening every input with the reader for its format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..base.problems import DataError, Problem, UsageError, some
from ..genealogy.words.spelling import fold
from ..options.reading import ReadOptions
from ..sheets.grid import Grid
from .assembly.records import Records
from .converted.reader import split_converted
from .inputs import open_input
from .recognition import read_content
from .typed.header import find_column
from .typed.reader import read_tables
from .typed.roles import chosen_role
from .typed.table import Table, table_of


@dataclass(eq=False)
class Loaded:
    records: list[Records] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)
    """What is wrong with a whole file or with its columns. Nothing can be assembled past these."""
    unused: list[str] = field(default_factory=list)
    """Complaints about options that name a sheet or a column which no input has."""


def load(inputs: Sequence[Any], options: ReadOptions) -> Loaded:
    """Read all the inputs as far as they can be read, gathering the faults of each."""
    if not inputs:
        raise UsageError("Name at least one file to read.")
    for key in options.columns:
        chosen_role(key)
    loaded = Loaded()
    # The tables of one workbook, or the text tables of one folder, can be a converted network.
    groups: dict[object, list[Grid]] = {}
    for number, item in enumerate(inputs, 1):
        try:
            files = list(open_input(item, number))
        except DataError as error:
            loaded.faults += error.problems
            continue
        for file in files:
            try:
                content = read_content(file, options)
            except DataError as error:
                loaded.faults += error.problems
                continue
            if isinstance(content, Records):
                content.source = replace(content.source, path=file.path)
                loaded.records.append(content)
                continue
            for grid in content:
                grid.path, grid.optional = file.path, grid.optional or file.in_folder
                group = number if grid.sheet else file.path and file.path.parent
                groups.setdefault(group, []).append(grid)

    sheets = [grid.sheet for grids in groups.values() for grid in grids if grid.sheet]
    wanted = set(map(fold, options.sheet))
    for grids in groups.values():
        try:
            converted, grids = split_converted(grids)
        except DataError as error:
            loaded.faults += error.problems
            continue
        loaded.records += [part for part in converted if _is_wanted(part.source.sheet, wanted)]
        loaded.tables += [table_of(g, options) for g in grids if _is_wanted(g.sheet, wanted)]
    if not loaded.faults:
        loaded.unused = _unused(options, sheets, loaded.tables)
    if loaded.tables:
        loaded.records += read_tables(loaded.tables, loaded.records, options)
        loaded.faults += [fault for table in loaded.tables for fault in table.faults]
    return loaded


def _is_wanted(sheet: str, wanted: set[str]) -> bool:
    return not sheet or not wanted or fold(sheet) in wanted


def _unused(options: ReadOptions, sheets: list[str], tables: Sequence[Table]) -> list[str]:
    complaints = [
        f"There is no sheet called {name!r}. " + (f"Sheets: {some(sheets, 20)}." if sheets else "")
        for name in options.sheet
        if fold(name) not in map(fold, sheets)
    ]
    headers = [(list(t.cells.columns), t.grid.sheet or t.grid.file) for t in tables]
    found = list(dict.fromkeys(header for listed, _ in headers for header in listed))
    return complaints or [
        f"There is no column called {name!r}. " + (f"Columns: {some(found, 30)}." if found else "")
        for name in options.columns.values()
        if name and not any(find_column(name, *table) for table in headers)
    ]
