"""Opening every input with the reader for its format."""

from __future__ import annotations

import io
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from ..base import limits
from ..base.problems import DataError, Problem, UsageError, some
from ..genealogy.words.spelling import fold
from ..options.reading import ReadOptions
from ..sheets.grid import Grid
from ..sheets.text_reader import opening_of_long
from ..sheets.workbook_reader import without_hidden
from .assembly.records import Records
from .converted.reader import split_converted
from .inputs import Input, open_input
from .recognition import read_content
from .typed.header import find_column
from .typed.reader import read_tables
from .typed.roles import chosen_role
from .typed.row_numbers import offer_row_numbers
from .typed.table import Table
from .typed.tabling import tables_of

_WHOLE_ROWS, _TOP_ROWS = 2000, 100


@dataclass(eq=False)
class Contents:
    """The inputs as bare cells and records, from which they can be read in several ways."""

    files: list[tuple[int, Input]] = field(default_factory=list)
    """Each file, with the number of its input."""
    records: list[Records] = field(default_factory=list)
    groups: list[list[Grid]] = field(default_factory=list)
    """The tables of one workbook, or the text tables of one folder, can be a converted network."""
    missing: list[Problem] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)


@dataclass(eq=False)
class Loaded:
    records: list[Records] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    faults: list[Problem] = field(default_factory=list)
    """What is wrong with a whole file or with its columns. Nothing can be assembled past these."""
    unused: list[str] = field(default_factory=list)
    """Complaints about options that name a sheet or a column which no input has."""


def open_all(inputs: Sequence[Any], options: ReadOptions) -> Contents:
    """Open all the inputs as far as they can be opened, gathering the faults of each."""
    if not inputs:
        raise UsageError("Name at least one file to read.")
    for key in options.columns:
        chosen_role(key)
    contents = Contents()
    for number, item in enumerate(inputs, 1):
        try:
            contents.files += [(number, file) for file in open_input(item, number)]
        except DataError as error:
            contents.missing += error.problems
    return reopened(contents, options)


def reopened(before: Contents, options: ReadOptions) -> Contents:
    contents = Contents(before.files, missing=before.missing, faults=[*before.missing])
    groups: dict[object, list[Grid]] = {}
    for number, file in contents.files:
        try:
            _refuse_too_many(file, options)
            content = read_content(file, options)
        except DataError as error:
            contents.faults += error.problems
            continue
        if isinstance(content, Records):
            content.source = replace(content.source, path=file.path)
            contents.records.append(content)
            continue
        for grid in content:
            grid.path, grid.optional = file.path, grid.optional or file.in_folder
            group = number if grid.sheet else file.path and file.path.parent
            groups.setdefault(group, []).append(grid)
    contents.groups = list(groups.values())
    return contents


def narrowed(contents: Contents, loaded: Loaded, problems: Sequence[Problem]) -> Contents:
    """The contents with long tables cut down to their samples and the rows that have mends."""

    def cut(grid: Grid) -> Grid:
        place = grid.file, grid.sheet
        tables = [t for t in loaded.tables if (t.grid.file, t.grid.sheet) == place]
        if len(grid.cells) <= _WHOLE_ROWS or len(tables) != 1:
            return grid
        named = [p.rows[:_TOP_ROWS] for p in problems if p.mends and (p.file, p.sheet) == place]
        kept = grid.cells.index.isin([*tables[0].sampled, *chain(*named[:_TOP_ROWS])])
        kept[:_TOP_ROWS] = True
        widths = None if grid.widths is None else grid.widths[kept]
        return replace(grid, cells=grid.cells[kept], widths=widths)

    return replace(contents, groups=[list(map(cut, grids)) for grids in contents.groups])


def load(contents: Contents, options: ReadOptions) -> Loaded:
    """Make records of the contents, which stay as they are."""
    loaded = Loaded([*contents.records], faults=[*contents.faults])
    sheets = [grid.sheet for grids in contents.groups for grid in grids if grid.sheet]
    wanted = set(map(fold, options.sheet))
    for grids in contents.groups:
        grids = [replace(g, understood={**g.understood}, problems=[*g.problems]) for g in grids]
        try:
            converted, grids = split_converted(grids)
        except DataError as error:
            loaded.faults += error.problems
            continue
        loaded.records += [part for part in converted if _is_wanted(part.source.sheet, wanted)]
        grids, notes = without_hidden(grids, lambda sheet: fold(sheet) in wanted)
        if grids and not wanted:
            grids[0].problems += notes
        for grid in grids:
            loaded.tables += tables_of(grid, options) if _is_wanted(grid.sheet, wanted) else []
    offer_row_numbers(loaded.tables)
    if not loaded.faults:
        loaded.unused = _unused(options, sheets, loaded.tables)
    if loaded.tables:
        loaded.records += read_tables(loaded.tables, loaded.records, options)
        loaded.faults += [fault for table in loaded.tables for fault in table.faults]
    return loaded


def _refuse_too_many(file: Input, options: ReadOptions) -> None:
    """Judge a very long table by its first lines, before it fills the memory."""
    if isinstance(file.content, bytes) and (long := opening_of_long(file.content, limits.PEOPLE)):
        opening, lines = long
        start = load(open_all([io.BytesIO(opening)], options), options)
        if any(table.kind == "people" for table in start.tables):
            people = sum(r.people["id"].nunique() for r in start.records if r.people is not None)
            if 0 <= (others := opening.count(b"\n") - people) <= 10:
                limits.check_people(lines - others, file.file)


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
