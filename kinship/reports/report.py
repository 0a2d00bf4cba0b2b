"""The result of an analysis."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import TypeVar, cast

import pandas as pd

from ..base.problems import Problem, UsageError, problem_table
from ..genealogy.labels import label_kinds
from ..genealogy.network import Network
from ..options.base import Options
from ..options.style import Style, style_of
from ..options.voices import command_line
from ..sheets.streamed import Streamed
from ..version import __version__
from .figures import Bars, Figure, Gallery, drawn_in

_Analysis = TypeVar("_Analysis", bound=Callable[..., "Report"])

_COLUMNS_SHOWN = 100


@dataclass(frozen=True, eq=False)
class Tables(Mapping[str, pd.DataFrame]):
    """DataFrames by name. Looking up a streamed table joins it; `unjoined` does not."""

    unjoined: Mapping[str, pd.DataFrame | Streamed]

    def __getitem__(self, name: str) -> pd.DataFrame:
        table = self.unjoined[name]
        return table.whole if isinstance(table, Streamed) else table

    def __contains__(self, name: object) -> bool:
        return name in self.unjoined

    def __iter__(self) -> Iterator[str]:
        return iter(self.unjoined)

    def __len__(self) -> int:
        return len(self.unjoined)


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """Named tables, a summary and notes. Each table is also an attribute: `report.couples`.

    Public are `lead`, `tables`, `summary`, `notes` and `write()`.
    """

    title: str
    summary: Mapping[str, int | float | str]
    tables: Tables
    notes: tuple[str, ...]
    network: Network | None
    """None for a study, which is about many."""
    draw: Callable[[], Iterable[Gallery]] = field(default=tuple)
    """Makes the drawings, which only pages need."""
    lead: tuple[str, ...] = ()
    """The answer in a few plain sentences, with which every output opens."""
    bars: Bars | None = None
    """Follows the lead where no drawing can."""
    style: Style = field(default_factory=Style)
    findings: tuple[Problem, ...] = ()
    """The rows of the table `problems`, with their mends."""

    @classmethod
    def of(
        cls,
        network: Network,
        options: Options,
        title: str,
        *,
        summary: Mapping[str, int | float | str],
        tables: Mapping[str, pd.DataFrame | Streamed],
        notes: Iterable[str] = (),
        problems: Iterable[Problem] = (),
        draw: Callable[[], Iterable[Gallery]] = tuple,
        lead: Iterable[str] = (),
        bars: Bars | None = None,
    ) -> Report:
        """Add what every report has: the table `problems`, and notes on where it came from."""
        files = ", ".join(dict.fromkeys(source.file for source in network.sources))
        if skipped := sum(problem.severity == "error" for problem in network.problems):
            notes = [*notes, f"Errors in the input were skipped: {skipped:,}. See `problems`."]
        provenance = (
            f"Input: {files}.",
            f"Options: {command_line([*options.arguments(), *network.reading]) or 'the defaults'}.",
            f"Made by kinship-junctions {__version__}.",
        )
        found = (*network.problems, *problems)
        table = problem_table(found)
        named = Tables({**tables, "problems": table})
        notes, style = (*notes, *provenance), style_of(options)
        label_kinds(network, style.label)  # Refuses an unknown label now, not when drawing.
        return cls(title, summary, named, notes, network, draw, tuple(lead), bars, style, found)

    def __getattr__(self, name: str) -> pd.DataFrame:
        tables = self.__dict__.get("tables", {})
        if name not in tables:
            raise AttributeError(f"This report has no table {name!r}; it has {', '.join(tables)}.")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name} ({rows:,} rows)" for name, rows in self.sizes().items())
        return f"<Report: {sizes}>"

    def sizes(self) -> dict[str, int]:
        """How many rows each table has, without making any."""
        return {name: len(table) for name, table in self.tables.unjoined.items()}

    def leading(self, rows: int) -> Report:
        """The same report with only the first rows of each table, for a page or a terminal."""
        heads = {name: narrowed(table.head(rows)) for name, table in self.tables.unjoined.items()}
        return replace(self, tables=Tables(heads))

    def galleries(self, style: Style | None = None) -> list[Gallery]:
        """Draw the figures, in the style of the report's options or in another."""
        return drawn_in(style or self.style, self.draw)

    def figures(self, style: Style | None = None) -> list[Figure]:
        return [figure for gallery in self.galleries(style) for figure in gallery.figures]

    def write(self, path: str | os.PathLike[str], *, csv: str = "plain") -> None:
        """Write a `.xlsx` workbook, a `.html` page, or a folder of CSV, whole or not at all.

        A `.svg` or `.png` file gets the report's first figure alone, and a `.svg.zip` or `.png.zip`
        every figure. `csv` can be `excel` or
        `excel-semicolon`, for files that Excel opens by a double click.
        """
        from .writing import write_report

        write_report(self, path, csv)


def analysis(function: _Analysis) -> _Analysis:
    """Mark a public analysis, which says so plainly if it is given anything but a network."""

    @wraps(function)
    def checked(network: object, *arguments: object, **options: object) -> Report:
        if not isinstance(network, Network):
            raise UsageError(
                f"Read the input first: kinship.{function.__name__}(kinship.read(...))."
            )
        return function(network, *arguments, **options)

    return cast(_Analysis, checked)


def label_of(name: str) -> str:
    """A summary key or a table's name as a heading.

    >>> label_of("related_couples"), label_of("lcas")
    ('Related couples', 'LCAs')
    """
    words = name.replace("_", " ")
    words = re.sub(r"\blca(s?)\b", r"LCA\1", words)
    return words[:1].upper() + words[1:]


def shown(value: object) -> str:
    """A summary value or a cell for reading; files keep every digit.

    >>> shown(41523), shown(0.238342285), shown(True), shown(None)
    ('41,523', '0.238342', 'yes', '')
    """
    if value is None or value is pd.NA or value != value:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def narrowed(table: pd.DataFrame) -> pd.DataFrame:
    """A table for a page. If it is very wide, its last column says how many are left out."""
    if (more := table.shape[1] - _COLUMNS_SHOWN) <= 1:
        return table
    return table.iloc[:, :_COLUMNS_SHOWN].assign(**{f"and {more:,} more columns": "…"})


def with_names(table: pd.DataFrame) -> pd.DataFrame:
    """A copy for reading, in which each column of ids has taken in its names: `Tamo (14)`."""
    table = table.copy()
    for column in list(table.columns):
        beside = "name" if column == "id" else f"{column}_name"
        if column in table and beside in table and table[beside].dtype.kind == "O":
            ids, names = table[column], table.pop(beside)
            table[column] = ids.where((names == "") | (names == ids), names + " (" + ids + ")")
    return table
