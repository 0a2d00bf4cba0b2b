"""Workbooks and folders that `kinship convert` wrote. Nothing in them has to be guessed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from ...base.problems import DataError, Problem
from ...genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNMARRIED, UNSTATED, Source
from ...genealogy.unions import STATUS_NAMES, statuses
from ...genealogy.words.unknown import means_unknown
from ...sheets.grid import Grid, among, distinct_headers, filled
from ..assembly.records import Records
from .schema import (
    ATTRIBUTE,
    DATE_COLUMNS,
    FIXED,
    FORMAT,
    HAS_STATUSES,
    ROLES,
    STATUS_COLUMNS,
    VERSION,
)

_SEXES = {"": UNKNOWN, "m": MALE, "f": FEMALE, "male": MALE, "female": FEMALE}


def split_converted(grids: Sequence[Grid]) -> tuple[list[Records], list[Grid]]:
    """The records of the converted tables among one workbook's or folder's, and the other grids."""
    marks = [grid for grid in grids if _is_format(grid)]
    if not marks:
        return [], list(grids)
    about = dict(_cells(marks[0]).iloc[:, :2].to_numpy().tolist())
    if about.get("version") not in [str(version + 1) for version in range(VERSION)]:
        message = "This was written by a later release. Update kinship-junctions to read it."
        raise DataError.one("version", message, file=marks[0].file)
    long_cells = [grid for grid in grids if _table_name(grid) == "Long Cells"]
    for grid in long_cells:
        _restore_long_cells(grid, grids)
    own = {grid: _cells(grid) for grid in grids if _table_name(grid) in FIXED}
    if about["version"] == "1":
        # A table Unmarried is then the user's own, unless an earlier conversion left it here.
        own = {
            g: c for g, c in own.items() if _table_name(g) != "Unmarried" or STATUS_COLUMNS[0] in c
        }
    for grid, cells in own.items():
        if missing := [header for header in FIXED[_table_name(grid)] if header not in cells]:
            message = (
                f"The column {missing[0]} is missing. Put it back, or delete the table Format to "
                "have this read like any other table."
            )
            raise DataError([Problem("error", "columns", message, (), grid.file, grid.sheet)])
    listed = [cells["id"] for grid, cells in own.items() if _table_name(grid) == "People"]
    ids = pd.concat([pd.Series(dtype="str"), *listed])
    records = [_records(grid, cells, ids, about) for grid, cells in own.items()]
    records += [Records(_source(grid, "format", about)) for grid in [*marks, *long_cells]]
    return records, [grid for grid in grids if grid not in [*own, *marks, *long_cells]]


def _is_format(grid: Grid) -> bool:
    cells = grid.cells
    return cells.shape[1] > 1 and 1 < len(cells) < 50 and bool((cells[1] == FORMAT).any())


def _table_name(grid: Grid) -> str:
    return re.sub(r" \([0-9]+\)$", "", grid.sheet or PurePath(grid.file).stem).title()


def _source(grid: Grid, kind: str, about: dict[str, str]) -> Source:
    understood = {
        **grid.understood,
        "table": kind,
        "format": f"{FORMAT}, version {about['version']}",
    }
    return Source(grid.file, grid.sheet, grid.path, understood)


def _cells(grid: Grid) -> pd.DataFrame:
    """The rows under their headers, without the apostrophes that guard a CSV against formulas."""
    cells = grid.cells[(grid.cells != "").any(axis=1)]
    if cells.empty:
        return pd.DataFrame()
    if "separator" in grid.understood:
        cells = cells.apply(lambda c: c.str.replace(r"^'('*[=+\-@\t\r])", r"\1", regex=True))
    return cells.iloc[1:].set_axis(distinct_headers(cells.iloc[0].tolist()), axis=1)


def _restore_long_cells(parts: Grid, grids: Sequence[Grid]) -> None:
    """A text too long for a workbook's cell stands in parts on a sheet of its own."""
    from openpyxl.utils import column_index_from_string

    table = _cells(parts)
    if list(table.columns) != ["sheet", "cell", "part", "text"]:
        return
    for (sheet, cell), part in table.groupby(["sheet", "cell"]):
        address = re.fullmatch("([A-Z]{1,3})[0-9]+", str(cell))
        for grid in grids:
            if address and grid.sheet == sheet:
                # Found by its mark, since the rows may have been sorted.
                at = column_index_from_string(address[1]) - 1
                if at in grid.cells:
                    marked = grid.cells[at].str.endswith(f"long cells, {cell}]")
                    grid.cells.loc[marked, at] = "".join(part["text"])


def _cited(column: pd.Series, ids: pd.Series) -> pd.Series:
    """Everyone has a row, so anything else was typed since: allow for spaces and "unknown"."""
    typed = filled(column) & ~among(column, ids)
    column = column.copy()
    column[typed] = ["" if means_unknown(cell) else cell.strip() for cell in column[typed]]
    return column


def _records(grid: Grid, cells: pd.DataFrame, ids: pd.Series, about: dict[str, str]) -> Records:
    name = _table_name(grid)
    records = Records(_source(grid, name.lower(), about), problems=grid.problems)
    for field, label in DATE_COLUMNS.items():
        setattr(records, field, about.get(label, ""))
    needed = ["id"] if name == "People" else FIXED[name][:3]
    for header in set(FIXED[name]) & {"father", "mother", "spouse_1", "spouse_2", "from", "to"}:
        cells[header] = _cited(cells[header], ids)
    whole = (cells[list(needed)] != "").all(axis=1)
    if not whole.all():
        message = f"A row that lacks its {' or '.join(needed)} is not read."
        grid.report("warning", "incomplete_row", message, cells.index[~whole])
    row = cells.index[whole].to_numpy()
    cells = cells[whole].reset_index(drop=True)
    stated = name == "Unmarried" or (name == "Marriages" and HAS_STATUSES in about)
    attributes = cells.drop(columns=[*FIXED[name], *STATUS_COLUMNS * stated], errors="ignore")
    headers = [header.removeprefix(ATTRIBUTE) for header in attributes.columns]
    attributes = attributes.set_axis(distinct_headers(headers), axis=1)

    if name == "People":
        sex = cells["sex"].str.strip().str.lower().map(_SEXES)
        if sex.isna().any():
            message = "A sex other than M or F is read as unknown."
            grid.report("warning", "sex_codes", message, row[sex.isna()])
        records.people = cells[["id", "name"]].assign(
            sex=sex.fillna(UNKNOWN).astype(np.int8),
            placeholder=cells["placeholder"] == "yes",
            row=row,
        )
        records.attributes = attributes
        base = pd.DataFrame({"relation": "birth", "junior": cells["id"], "row": row})
        links = pd.concat([base.assign(senior=cells[ROLES[r]], role=r) for r in (MALE, FEMALE)])
        records.links = links[links["senior"] != ""]
    elif name != "Relations":
        pair = {"first": cells["spouse_1"], "second": cells["spouse_2"], "row": row}
        pair |= _statuses(cells, name) if stated else {}
        records.marriages = pd.DataFrame(pair).assign(first_role=UNKNOWN, second_role=UNKNOWN)
        records.marriage_attributes = attributes
    else:
        role = MALE * (cells["role"] == ROLES[MALE]) + FEMALE * (cells["role"] == ROLES[FEMALE])
        links = cells.rename(columns={"from": "senior", "to": "junior"})
        records.links = links[["relation", "senior", "junior"]].assign(role=role, row=row)
        grid.report_unkept(attributes)
    return records


def _statuses(cells: pd.DataFrame, table: str) -> dict[str, Any]:
    """The cell decides, since it may have been edited; an empty one says what its table is."""
    said, word = (cells.get(column, pd.Series("", cells.index)) for column in STATUS_COLUMNS)
    status = statuses(said)
    if table == "Unmarried":
        status[status == UNSTATED] = UNMARRIED
    else:
        status[said == ""] = MARRIED
    return {"status": status, "word": word.mask(~said.isin(["", *STATUS_NAMES]), said)}
