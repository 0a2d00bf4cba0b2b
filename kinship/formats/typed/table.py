"""A grid with its header found and its stray rows set aside."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import PurePath

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend
from ...base.problems import Problem, Severity, some
from ...genealogy.words.spelling import fold
from ...options.reading import ReadOptions
from ...sheets.grid import Grid, among, distinct_headers, filled, matching, tidied
from ..assembly.findings import skippable, skipping_mends
from .blocks import blocks_of
from .cells import filled_cells, rows_of
from .header import ROWS_SEARCHED, find_header, is_data, join_tiers, plink_columns, roles_of
from .layout import CHILDREN, PARENTS, SPOUSES, Layout
from .roles import Role, is_plural, role_of, sheet_kind


@dataclass(eq=False)
class Table:
    """`cells` has the headers as columns and the rows of the file as index."""

    grid: Grid
    cells: pd.DataFrame
    named: dict[str, Role]
    """The roles that the headers propose, or the user has chosen."""
    skipping: bool
    caption: str = ""
    """What stands above it, where a sheet has several tables."""
    scope: str = ""
    """What goes before a header to name its column among those of all the tables."""
    layout: Layout = field(default_factory=Layout)
    roles: dict[str, Role] = field(default_factory=dict)
    """Those of the layout, and those of the headers that this kind of table has."""
    sampled: Sequence[int] = ()
    """The rows on which the layout was chosen."""
    unsound: bool = False
    """Whether even the best layout makes little sense."""
    unusable: dict[tuple[int, str], str] = field(default_factory=dict)
    """The grid's, by row and header."""
    sex_codes: dict[str, str] = field(default_factory=dict)
    faults: list[Problem] = field(default_factory=list)
    """Errors that cannot be skipped."""

    @property
    def kind(self) -> str:
        return self.layout.kind

    @property
    def key(self) -> str:
        return self.layout.key

    @property
    def is_guessed(self) -> bool:
        """Whether some link rests on a column whose header says nothing of it."""
        unnamed = bool(self.key) and self.key not in self.named
        return unnamed or any(role.guessed for role in self.roles.values() if role.name != "sex")

    @property
    def called(self) -> str:
        return sheet_kind(self.title)

    @property
    def title(self) -> str:
        if "part" in self.grid.understood:
            return self.caption
        return self.grid.sheet or PurePath(self.grid.file).stem

    def is_attribute(self, header: str) -> bool:
        return header in self.named and self.named[header].name == "attribute"

    def having(self, *names: str) -> list[str]:
        """The headers that have one of these roles, from left to right."""
        return [h for h in self._headers() if self.roles[h].name in names]

    def relatives(self) -> list[str]:
        return [h for h in self._headers() if self.roles[h].term]

    def _headers(self) -> list[str]:
        return [header for header in self.cells.columns.tolist() if header in self.roles]

    def report(
        self,
        severity: Severity,
        kind: str,
        message: str,
        rows: Iterable[int] = (),
        people: Iterable[str] = (),
        mends: Iterable[Mend] = (),
    ) -> None:
        self.grid.report(severity, kind, message, rows, people)
        self.grid.problems[-1] = replace(self.grid.problems[-1], mends=tuple(mends))

    def fault(
        self, kind: str, message: str, rows: Iterable[int] = (), mends: Iterable[Mend] = ()
    ) -> None:
        self.report("error", kind, message, rows, mends=mends)
        self.faults.append(self.grid.problems.pop())

    def error(self, kind: str, fault: str, mend: str, lost: str, rows: Iterable[int]) -> None:
        """An error that can be skipped; the caller leaves out what is `lost`."""
        message, mends = (
            skippable(fault, mend, lost, self.skipping),
            skipping_mends(lost, self.skipping),
        )
        self.report("error", kind, message, rows, mends=mends)


def tables_of(grid: Grid, options: ReadOptions) -> list[Table]:
    tidy = replace(grid, cells=tidied(grid.cells))
    return [_table_of(block, options) for block in blocks_of(tidy)]


def _table_of(grid: Grid, options: ReadOptions) -> Table:
    cells = grid.cells
    used = filled_cells(cells)
    rows = used.any(axis=0)
    widths = None if grid.widths is None else pd.Series(grid.widths, cells.index)
    if not rows.all():
        cells, used = cells.iloc[np.flatnonzero(rows)], used[:, rows]
    if cells.empty:
        return Table(grid, pd.DataFrame(), {}, options.skip_errors)
    top = rows_of(cells, np.arange(min(len(cells), ROWS_SEARCHED)))
    typed, above, start = _header(grid, top, options)
    body = cells.iloc[start:]
    width = cells.shape[1] if widths is None or start == above else widths[cells.index[start - 1]]
    if "part" in grid.understood and widths is not None and start == above:
        width = int(widths.max())
    if start > above and widths is not None and len(body) and _has_row_names(body, widths, width):
        typed, width = ["", *typed[:-1]], width + 1
    if start > above:
        grid.understood["header"] = f"row {cells.index[start - 1]}"
    if above:
        crowded = any(sum(map(bool, row)) > max(2, len(typed) / 2) for row in top[:above])
        message = "What stands above the header is not read."
        grid.report("warning" if crowded else "note", "title", message, cells.index[:above])

    names = distinct_headers(typed)
    kept = [at for at, header in enumerate(typed) if header or used[at, start:].any()]
    roles = roles_of(dict(zip(names, typed, strict=True)), grid.sheet or grid.file, options)
    body = body[kept].set_axis([names[at] for at in kept], axis=1)
    table = Table(grid, body, {h: r for h, r in roles.items() if h in body}, options.skip_errors)
    table.roles, table.caption = dict(table.named), "".join(top[above - 1]) if above else ""
    if table.roles:
        _drop_repeated_headers(table, [[row[at] for at in kept] for row in top[:start]], above)
        if widths is not None:
            _check_widths(table, widths[table.cells.index], width, names)
    table.named = {header: role for header, role in table.named.items() if header in table.cells}
    table.unusable = {(row, names[at]): text for (row, at), text in grid.unusable.items()}
    return table


def _header(grid: Grid, top: list[list[str]], options: ReadOptions) -> tuple[list[str], int, int]:
    """The header, how many rows stand above it, and where the data starts."""
    at, score = find_header(top, options)
    width = len(top[0])
    if score >= 2 and is_data(top, at):
        score = 0
    if score < 2 and (plink := plink_columns(top, grid.file)):
        grid.understood["header"] = f"none; PLINK's {some(plink[:-1])}"
        grid.report("note", "plink", f"There is no header, so the columns are {some(plink)}.")
        return [*plink, *[""] * width][:width], 0, 0
    if score < 2:
        counts = [sum(map(bool, row)) for row in top[:10]]
        at = counts.index(max(counts))
        first = next(at for at, count in enumerate(counts) if count > 1 or count == max(counts))
        at = first if is_data(top, at) else at
        if is_data(top, at):
            grid.report("note", "header", "There is no header, so the columns go by their numbers.")
            return [""] * width, at, at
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
    if grid.understood["separator"] != "space" and _rejoin_lists(table, widths, width, names):
        widths = widths.clip(upper=width)
        beyond = [name for name in beyond if name in cells]
        spilling, longer = (
            (cells[beyond] != "").any(axis=1).to_numpy(bool),
            (widths > width).to_numpy(),
        )
    if grid.understood["separator"] == "space":
        shifted = (widths != width).to_numpy() & ~matching(cells.iloc[:, 0], "^#")
    elif not longer.any() or (longer.all() and not spilling.any()):
        return
    elif _ends_in_list(table, last):
        # A list in the last column needs no quotation marks.
        for name in beyond:
            cells[last] += (";" + cells.pop(name)).replace(";", "")
        shifted = _out_of_line(table, longer & bool(table.having("sex", "id", "name")), last)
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


def _ends_in_list(table: Table, last: str) -> bool:
    if last in table.having(*CHILDREN):
        return is_plural(last)
    return last in table.having(*SPOUSES) and bool(table.having("sex", *PARENTS))


def _rejoin_lists(table: Table, widths: pd.Series, width: int, names: list[str]) -> bool:
    """Put back lists of people that have spilled to the right, if that explains every long row."""
    cells, ids = table.cells, table.having("id") or table.having("name")
    long = cells.index[(widths > width).to_numpy()]
    if not ids or not 0 < len(long) < min(len(cells), 5000):
        return False
    people, sound = set(cells[ids[0]].tolist()) - {""}, cells.drop(long).iloc[:200]
    single = {ids[0], *table.having("father", "mother")}
    lists = [
        h for h in names[: width - 1] if h in cells and h not in single and people & set(sound[h])
    ]
    rows = cells.loc[long].reindex(columns=names, fill_value="").to_numpy().tolist()
    for header in reversed(lists):
        at, mended = names.index(header), []
        for row, extra in zip(rows, (widths[long] - width).tolist(), strict=True):
            run = len(list(takewhile(people.__contains__, row[at : at + extra + 1])))
            whole = [*row[:at], ";".join(row[at : at + run]), *row[at + run :], *[""] * (run - 1)]
            mended += [whole] if run > 1 and not any(whole[width:]) else []
        if len(mended) == len(rows):
            cells.loc[long] = pd.DataFrame(mended, long, names, dtype="str")[cells.columns]
            for name in set(names[width:]).intersection(cells.columns):
                del cells[name]
            message = f"A list under {header} runs on into the next cells, and is read as one list."
            table.report("warning", "uneven_row", message, long)
            return True
    return False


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


def check_unusable(table: Table) -> None:
    """Formulas without a value and spreadsheet errors would pass for unknown parents."""
    found: dict[tuple[str, bool], list[int]] = {}
    for (row, header), text in table.unusable.items():
        if row in table.cells.index and text != "#N/A":
            found.setdefault((header, text.startswith("=")), []).append(row)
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
