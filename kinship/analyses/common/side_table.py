"""A small table beside the genealogy, whose rows name people: a list of ids, or of pairs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import DataError, Problem, UsageError, some
from ...formats.inputs import Input, open_input
from ...genealogy.columns import Source
from ...genealogy.network import Network
from ...genealogy.words.spelling import folded
from ...options.reading import ReadOptions
from ...sheets.grid import Grid, distinct_headers, from_frame, tidied
from ...sheets.text_reader import read_delimited
from ...sheets.workbook_reader import is_workbook, read_workbook

_ROWS_SEARCHED, _ROWS_SAMPLED = 60, 2000
_NUMBER = r"(?:-?(?:0|[1-9][0-9]{0,14})(?:\.0|\.[0-9]{0,9}[1-9])?)?"  # Not 007, nor 1.10.


@dataclass(frozen=True, eq=False)
class SideTable:
    """The rows in which every cell of ids names someone, in the order of the file."""

    people: Array
    """Positions in the network: one column for each column of ids."""
    rows: Array
    """Each one's row in the file, from 1."""
    others: pd.DataFrame
    """The other columns, under their own headers."""
    columns: tuple[str, ...]
    """The headers of the columns of ids."""
    left_out: int
    source: Source
    problems: tuple[Problem, ...]

    def without(self, rows: Array, problem: Problem) -> SideTable:
        """Leave out the rows that are marked, for this reason."""
        return replace(
            self,
            people=self.people[~rows],
            rows=self.rows[~rows],
            others=self.others[~rows].reset_index(drop=True),
            left_out=self.left_out + int(rows.sum()),
            problems=(*self.problems, problem),
        )

    def problem(self, severity: Any, kind: str, message: str, rows: Array) -> Problem:
        """A problem with the rows that are marked."""
        where = tuple(self.rows[rows].tolist())
        return Problem(severity, kind, message, (), self.source.file, self.source.sheet, where)

    def beside(self, network: Network) -> Network:
        """The network to report on: it tells this table's problems, and no output replaces it."""
        return replace(
            network,
            sources=(*network.sources, self.source),
            problems=(*network.problems, *self.problems),
        )


def read_side_table(
    network: Network,
    given: Any,
    headers: Sequence[tuple[str, ...]],
    *,
    option: str = "",
    chosen: Sequence[str] | None = None,
) -> SideTable:
    """Read a path, an upload, a DataFrame, or a list of ids or of tuples of ids.

    Each of `headers` is a usual way to head the columns of ids, the first being the one to advise.
    Without such a header they are the columns that mostly name people. `chosen` are the user's
    own headers for them, from the option called `option`. Rows that name nobody are left out
    with a warning, and repeated rows are kept.

    >>> import kinship
    >>> darwins = kinship.read("sample:darwins")
    >>> table = read_side_table(darwins, ["19", "Emma Wedgwood", "nobody"], [("id",)])
    >>> darwins.people.ids[table.people[:, 0]].tolist(), table.left_out
    (['19', '23'], 1)
    """
    wanted = [tuple(chosen)] if chosen else headers
    if isinstance(given, list | tuple | set | np.ndarray | pd.Series | pd.Index):
        given = _as_frame(given, wanted[0])
    file, *more = open_input(given, 1)
    if more:
        raise UsageError(f"{given} holds several files. Name the one table.")
    if not isinstance(file.content, bytes):
        file = replace(file, file="the table given")
    grids = [replace(grid, cells=_used(grid.cells)) for grid in _grids(file, len(wanted[0]))]
    grids = [grid for grid in grids if len(grid.cells)]
    if not grids:
        raise DataError.one("empty", "The table is empty.", file=file.file)
    headed = ((grid, place) for one in wanted for grid in grids if (place := _headed(grid, one)))
    grid, place = next(headed, (grids[0], None))
    if chosen and place is None:
        raise UsageError(
            f"{file.file} has no columns {' and '.join(map(repr, chosen))} for "
            f"{as_option(option)}. Its first row has: {some(grid.cells.iloc[0].tolist(), 30)}."
        )
    if len(grids) > 1:
        message = f"Of the {len(grids)} sheets only this is read. For another, save it alone."
        grid.report("note" if place else "warning", "side_table", message)
    top, columns = place or _guessed(network, grid, headers[0], option)
    names = _headers(grid, top)
    body = grid.cells.iloc[top + 1 :].set_axis(names, axis=1)
    ids = body.iloc[:, columns]
    people = np.column_stack([_find(network, ids[column]) for column in ids])
    others = {name: _values(body[name], given) for name in names if name not in ids}
    table = SideTable(
        people,
        body.index.to_numpy(np.int64),
        pd.DataFrame(others, pd.RangeIndex(len(body))),
        tuple(ids.columns),
        0,
        Source(file.file, grid.sheet, file.path),
        tuple(map(_for_a_side_table, grid.problems)),
    )
    return _checked(network, table, ids.to_numpy(object))


def _as_frame(given: Any, headers: Sequence[str]) -> pd.DataFrame:
    items = sorted(given, key=str) if isinstance(given, set) else list(given)
    rows = [list(item) if isinstance(item, list | tuple | np.ndarray) else [item] for item in items]
    if wrong := [row for row in rows if len(row) != len(headers)]:
        raise UsageError(f"Each entry of the list must be ({', '.join(headers)}), not {wrong[0]}.")
    return pd.DataFrame(rows, columns=list(headers), dtype=object)


def _grids(file: Input, width: int) -> list[Grid]:
    data = file.content
    if isinstance(data, pd.DataFrame):
        return [from_frame(data, file.file)]
    if not isinstance(data, bytes):
        return [from_frame(data[sheet], file.file, str(sheet)) for sheet in data]
    if is_workbook(data):
        return read_workbook(data, file.file)
    # The spaces in a lone column of names part no cells.
    lone = width == 1 and not re.search(rb"[,;\t|]", data)
    options = ReadOptions(encoding=file.encoding, separator="," if lone else None)
    return [read_delimited(data, file.file, options, lambda rows, options: (0, 0))]


def _used(cells: pd.DataFrame) -> pd.DataFrame:
    cells = tidied(cells)
    filled = cells != ""
    return cells.loc[filled.any(axis=1), filled.any(axis=0)]


def _headed(grid: Grid, headers: Sequence[str]) -> tuple[int, list[int]] | None:
    """The row that has these headers, and their columns."""

    def key(text: str) -> str:
        return re.sub(r"[\s_.-]", "", folded(text))

    wanted = list(map(key, headers))
    for top, row in enumerate(grid.cells.head(_ROWS_SEARCHED).to_numpy().tolist()):
        keys = list(map(key, row))
        if len(set(wanted) & set(keys)) == len(wanted):
            return top, list(map(keys.index, wanted))
    return None


def _guessed(
    network: Network, grid: Grid, advised: Sequence[str], option: str
) -> tuple[int, list[int]]:
    """The header's row, or -1 if there is none, and the columns that mostly name people."""
    sample, width = grid.cells.head(_ROWS_SAMPLED), len(advised)
    named = np.column_stack([_find(network, sample[column]) >= 0 for column in sample])
    filled = (sample != "").to_numpy(bool)
    top = int(np.argmax(filled.sum(axis=1) >= min(2, filled.shape[1])))
    likely = np.flatnonzero(2 * named.sum(axis=0) >= np.maximum(filled[top + 1 :].sum(axis=0), 1))
    columns = list(range(width)) if filled.shape[1] == width else likely.tolist()
    if named[top, columns].any():
        if top:
            above = sample.index[:top]
            grid.report("note", "side_table", "This is read as a title, and left out.", above)
        grid.cells, top = grid.cells.iloc[top:], -1
    names = _headers(grid, top)
    advice = f"Head the {'columns' if width > 1 else 'column'} of people {' and '.join(advised)}."
    found = [names[column] for column in columns]
    if len(columns) < width:
        message = f"Too few columns hold ids or names of the input. {advice}"
        raise DataError.one("side_table", f"{message} Found: {some(names, 30)}.", file=grid.file)
    if len(columns) > width:
        message = f"The people could be in any of the columns {some(found, 30)}. {advice}"
        choices = [found[at : at + width] for at in range(len(found) - width + 1)][:3]
        mends = [Mend(f"Use {' and '.join(c)}", {option: tuple(c)}) for c in choices]
        mends *= bool(option) and top >= 0
        raise DataError.one("side_table", message, file=grid.file, mends=mends)
    return top, columns


def _headers(grid: Grid, top: int) -> list[str]:
    return distinct_headers(
        grid.cells.iloc[top].tolist() if top >= 0 else [""] * grid.cells.shape[1]
    )


def _find(network: Network, cells: pd.Series[str]) -> Array:
    """Who has each id or, failing that, is alone in having that name or id; else -1."""
    ids = network.people.ids
    people = ids.get_indexer(pd.Index(cells))
    rest = np.flatnonzero((people < 0) & (cells != "").to_numpy(bool))
    if len(rest):
        codes, texts = pd.factorize(cells.iloc[rest])
        plain = [re.sub(r"^@(.+)@$|^([0-9]+)\.0$", r"\1\2", text) for text in texts]
        called = network.remember("called", lambda: _called(network))
        by_id = ids.get_indexer(pd.Index(plain, dtype="str"))
        people[rest] = np.where(by_id < 0, [called.get(folded(t), -1) for t in plain], by_id)[codes]
    return people


def _called(network: Network) -> dict[str, int]:
    called: dict[str, int] = {}
    for texts in (network.people.ids, network.people.names):
        for person, text in enumerate(map(folded, texts.tolist())):
            if text and called.setdefault(text, person) != person:
                called[text] = -1
    return called


def _values(cells: pd.Series[str], given: Any) -> Any:
    """Numbers where no digit is lost by that, and else the text as typed."""
    if isinstance(given, pd.DataFrame) and list(given.columns).count(str(cells.name)) == 1:
        own = given[cells.name]
        if own.dtype.kind in "biuf":
            return own.array[cells.index.to_numpy() - 2]
    if not (cells != "").any() or not cells.str.fullmatch(_NUMBER).all():
        return cells.array
    numbers = cells.replace("", None).astype(float)
    return (
        numbers if cells.str.contains(".", regex=False).any() else numbers.astype("Int64")
    ).array


def _for_a_side_table(problem: Problem) -> Problem:
    """The options of reading are the genealogy's, and do not reach this file."""
    if problem.kind != "encoding":
        return problem
    message = "The text is not UTF-8. If accents look wrong, save it as UTF-8 or as a workbook."
    return replace(problem, message=message, mends=())


def _checked(network: Network, table: SideTable, cells: Array) -> SideTable:
    known = table.people >= 0
    table = replace(table, problems=(*table.problems, *_by_name(network, table, cells)))
    if (unknown := np.asarray(~known.all(axis=1))).any():
        texts = [repr(text) if text else "an empty cell" for text in dict.fromkeys(cells[~known])]
        message = (
            f"No one person of the input has the id or name {some(texts)}. Rows left out: "
            f"{int(unknown.sum()):,} of {len(unknown):,}. Write each id as the input has it."
        )
        severity = "error" if unknown.all() else "warning"
        table = table.without(unknown, table.problem(severity, "unknown_id", message, unknown))
        if unknown.all():
            raise DataError(table.problems)
    if not len(table.rows):
        raise DataError.one("empty", "The table has a header and no rows.", file=table.source.file)
    return table


def _by_name(network: Network, table: SideTable, cells: Array) -> Iterator[Problem]:
    own = np.asarray(network.people.ids, object)[table.people]
    if (other := (table.people >= 0) & (own != cells)).any():
        read = dict(zip(cells[other], table.people[other].tolist(), strict=True))
        listed = [f"{text!r} as {network.label(person)}" for text, person in read.items()]
        message = f"Some cells are not exactly an id, and were read thus: {some(listed, 5)}."
        yield table.problem("note", "side_table", message, other.any(axis=1))
