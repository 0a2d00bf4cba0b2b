"""A grid with its header found and its stray rows set aside."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePath

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import Problem, some
from ...genealogy.words.kin_terms import kin_term
from ...genealogy.words.spelling import fold
from ...options.reading import ReadOptions
from ...sheets.grid import Grid, among, distinct_headers, filled, matching, tidied
from ..assembly.findings import skippable
from .header import PLINK, ROWS_SEARCHED, find_header, is_plink, join_tiers, roles_of
from .roles import Role, role_of

PARENTS = ("father", "mother", "parent")
SPOUSES = ("husband", "wife", "spouse")
CHILDREN = ("child", "son", "daughter")


@dataclass(eq=False)
class Table:
    """`cells` has the headers as columns and the rows of the file as index."""

    grid: Grid
    cells: pd.DataFrame
    roles: dict[str, Role]
    skipping: bool
    kind: str = "ignored"
    """people, marriages, relations (a long table), links (relatives of people listed elsewhere)."""
    key: str = ""
    """The column that says whom a row is about. Empty where given name and surname do."""
    sex_codes: dict[str, str] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)
    """Errors that `--skip-errors` cannot get past."""

    @property
    def title(self) -> str:
        return self.grid.sheet or PurePath(self.grid.file).stem

    def having(self, *names: str) -> list[str]:
        """The headers that have one of these roles, from left to right."""
        return [h for h in self._headers() if self.roles[h].name in names]

    def relatives(self) -> list[str]:
        return [h for h in self._headers() if self.roles[h].term]

    def _headers(self) -> list[str]:
        return [header for header in self.cells.columns.tolist() if header in self.roles]

    def fault(self, kind: str, message: str, rows: Iterable[int] = ()) -> None:
        where = tuple(map(int, rows))
        self.faults.append(
            Problem("error", kind, message, (), self.grid.file, self.grid.sheet, where)
        )

    def error(self, kind: str, fault: str, mend: str, lost: str, rows: Iterable[int]) -> None:
        """An error that `--skip-errors` gets past; the caller leaves out what is `lost`."""
        self.grid.report("error", kind, skippable(fault, mend, lost, self.skipping), rows)


def table_of(grid: Grid, options: ReadOptions) -> Table:
    cells = tidied(grid.cells)
    used = np.array([filled(column) for _, column in cells.items()], bool).reshape(
        cells.shape[::-1]
    )
    rows = used.any(axis=0)
    widths = None if grid.widths is None else pd.Series(grid.widths, cells.index)
    if not rows.all():
        cells = cells.iloc[np.flatnonzero(rows)]
    if cells.empty:
        return Table(grid, pd.DataFrame(), {}, options.skip_errors)
    top = cells.iloc[:ROWS_SEARCHED].to_numpy().tolist()
    typed, above, start = _header(grid, top, options)
    body = cells.iloc[start:]
    width = cells.shape[1] if widths is None or not start else widths[cells.index[start - 1]]
    if start and widths is not None and len(body) and _has_row_names(body, widths, width):
        typed, width = ["", *typed[:-1]], width + 1
    if start:
        grid.understood["header"] = f"row {cells.index[start - 1]}"
    if above:
        crowded = any(sum(map(bool, row)) > max(2, len(typed) / 2) for row in top[:above])
        message = "What stands above the header is not read."
        grid.report("warning" if crowded else "note", "title", message, cells.index[:above])

    names = distinct_headers(typed)
    kept = [at for at, header in enumerate(typed) if header or filled(body[at]).any()]
    roles = roles_of(dict(zip(names, typed, strict=True)), grid.sheet or grid.file, options)
    body = body[kept].set_axis([names[at] for at in kept], axis=1)
    table = Table(grid, body, {h: r for h, r in roles.items() if h in body}, options.skip_errors)
    if table.roles:
        _drop_repeated_headers(table, [[row[at] for at in kept] for row in top[:start]], above)
        if widths is not None:
            _check_widths(table, widths[table.cells.index], width, names)
        _check_unusable(table, names)
    return table


def _header(grid: Grid, top: list[list[str]], options: ReadOptions) -> tuple[list[str], int, int]:
    """The header, how many rows stand above it, and where the data starts."""
    at, score = find_header(top, options)
    width = len(top[0])
    if score < 2 and is_plink(top, grid.file):
        grid.understood["header"] = "none; PLINK's family, id, father, mother, sex"
        grid.report("note", "plink", f"There is no header, so the columns are {some(PLINK)}.")
        return [*PLINK, *[""] * width][:width], 0, 0
    if score < 2:
        if any(header.startswith("column ") for header in options.columns.values()):
            return [""] * width, 0, 0
        if width == 3 and kin_term(top[0][1])[0] and kin_term(top[-1][1])[0]:
            grid.report("note", "header", "There is no header, so the rows are from, relation, to.")
            return ["from", "relation", "to"], 0, 0
        at = max(range(min(len(top), 10)), key=lambda at: sum(map(bool, top[at])))
    for upper in (at, at - 1):
        if 0 <= upper < len(top) - 1 and (joined := join_tiers(top[upper], top[upper + 1])):
            return joined, upper, upper + 2
    typed = top[at]
    if at and sum(map(bool, top[at - 1])) > 1:  # Cells merged over two rows, saved as text.
        typed = [b or (a if role_of(a) else "") for a, b in zip(top[at - 1], typed, strict=True)]
    return typed, at, at + 1


def _has_row_names(body: pd.DataFrame, widths: pd.Series, width: int) -> bool:
    """R writes a name before each row, and no header above them."""
    if not (widths[body.index] == width + 1).all() or body.shape[1] != width + 1:
        return False
    return bool(filled(body[width]).all() and body[0].is_unique)


def _drop_repeated_headers(table: Table, head: list[list[str]], titles: int) -> None:
    cells = table.cells
    if not head:
        return
    headers = [h for h in cells.columns if h in table.roles]
    spellings = {form(h) for h in headers for form in (str, str.lower, str.upper, str.title)}
    suspect = among(cells[headers[0]], spellings)
    for row in head[:titles]:
        if any(row):
            at = next(at for at, cell in enumerate(row) if cell)
            suspect |= among(cells.iloc[:, at], [row[at]])
    repeats = {tuple(map(fold, row)) for row in [*head, list(cells.columns)]}
    own = set(map(fold, headers))
    dropped = []
    for number, row in zip(cells.index[suspect], cells[suspect].to_numpy().tolist(), strict=True):
        folded = dict(zip(cells.columns, map(fold, row), strict=True))
        if tuple(folded.values()) in repeats or all(folded[h] == fold(h) for h in headers):
            dropped.append(number)
        elif len(own) > 2 and own <= set(folded.values()):
            message = "The header comes again with its columns in another order. Make them agree."
            table.fault("header", message, [number])
    if dropped:
        table.cells = cells.drop(dropped)
        table.grid.report("note", "repeated_header", "A repeated heading is not read.", dropped)


def _check_widths(table: Table, widths: pd.Series, width: int, names: list[str]) -> None:
    """A separator typed inside a cell pushes the rest of its row under the wrong headers."""
    cells, grid = table.cells, table.grid
    last, beyond = names[width - 1], [name for name in names[width:] if name in cells]
    spilling = (cells[beyond] != "").any(axis=1).to_numpy(bool)
    longer = (widths > width).to_numpy()
    if grid.understood["separator"] == "space":
        shifted = (widths != width).to_numpy() & ~matching(cells.iloc[:, 0], "^#")
    elif not longer.any() or (longer.all() and not spilling.any()):
        return
    elif last in table.having(*SPOUSES) and table.having("sex", *PARENTS):
        # A list of spouses in the last column needs no quotation marks.
        for name in beyond:
            cells[last] += (";" + cells.pop(name)).replace(";", "")
        shifted = _out_of_line(table, longer, last)
    else:
        shifted = _out_of_line(table, longer, "")
        if beyond and last in table.relatives():
            for header in table.having("id", "name"):
                shifted |= spilling & among(cells[beyond[0]], cells[header])
        if (spilling & ~shifted).any():
            message = "There are more cells than headers; the extra ones are kept as attributes."
            grid.report("warning", "uneven_row", message, cells.index[spilling & ~shifted])
    if shifted.any():
        table.error(
            "uneven_row",
            f"The cells do not line up with the {width} headers.",
            f"Put quotation marks around any cell that holds a {grid.understood['separator']}",
            "the row" if shifted.sum() == 1 else "these rows",
            cells.index[shifted],
        )
        cells = cells[~shifted]
        emptied = [name for name in beyond if name in cells and not filled(cells[name]).any()]
        table.cells = cells.drop(columns=emptied)


def _out_of_line(table: Table, longer: Array, exempt: str) -> Array:
    """Which of the longer rows have a sex or a relative that the rest of the table never has."""
    cells = table.cells
    sound = cells if longer.all() else cells[~longer]
    people = [cells[header] for header in table.having("id", "name")]
    if not longer.all():
        people += [sound[header] for header in table.relatives()]
    shifted = np.zeros(len(cells), bool)
    for header in set(table.having("sex", *PARENTS, *SPOUSES)) - {exempt}:
        seen = [sound[header]] if table.roles[header].name == "sex" else people
        usual = among(cells[header], pd.concat([pd.Series(["", "0"]), *seen]))
        shifted |= longer & ~usual
    return shifted


def _check_unusable(table: Table, names: list[str]) -> None:
    """Formulas without a value and spreadsheet errors would pass for unknown parents."""
    found: dict[tuple[str, bool], list[int]] = {}
    for (row, column), text in table.grid.unusable.items():
        if row in table.cells.index and text != "#N/A":
            found.setdefault((names[column], text.startswith("=")), []).append(row)
    vital = {*table.relatives(), *table.having("id", "sex", "from", "to", "relation", "relative")}
    for (header, formula), rows in found.items():
        if formula:
            fault = f"The column {header} holds formulas whose values were never computed."
            mend = "Open the workbook in Excel or LibreOffice and save it again"
        else:
            fault = f"The column {header} holds errors such as {table.cells.at[rows[0], header]!s}."
            mend = "Correct the formulas"
        if header in vital:
            table.cells.loc[rows, header] = ""
            table.error("formula", fault, mend, "these cells", rows)
        else:
            table.grid.report("warning", "formula", f"{fault} They are kept as text.", rows)
