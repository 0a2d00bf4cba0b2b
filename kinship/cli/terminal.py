"""Results on standard output; progress and warnings on standard error."""

from __future__ import annotations

import io
import os
import re
import shutil
import sys
import textwrap
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TextIO

from ..base.problems import SEVERITIES, Problem, some
from ..base.progress import watching

if TYPE_CHECKING:
    import pandas as pd

    from ..reports.figures import Bars
    from ..reports.report import Report

_LEADING_ROWS, _SHOWN_WHOLE = 10, 16
_PROBLEMS_SHOWN = 8
_PIPE_WIDTH, _PROSE_WIDTH, _LONGEST_BAR = 240, 100, 40
_SECONDS_BETWEEN_LINES = 5.0
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def keep_letters_in_files() -> None:
    """Write UTF-8 after `> FILE`. Windows' own encoding lacks the letters of many names."""
    for stream in () if "PYTHONIOENCODING" in os.environ else (sys.stdout, sys.stderr):
        with suppress(OSError):
            if isinstance(stream, io.TextIOWrapper) and os.path.isfile(stream.fileno()):
                stream.reconfigure(encoding="utf-8", errors=stream.errors)


def say(text: str, prefix: str = "") -> None:
    """Print a message on standard error."""
    put(f"{prefix}: {text}" if prefix else text, sys.stderr)


def put(text: str, stream: TextIO | None = None) -> None:
    """Print text as it is, but for what would steer the terminal or cannot be encoded."""
    stream = stream or sys.stdout
    encoding = getattr(stream, "encoding", None) or "utf-8"
    print(_visible(text).encode(encoding, "backslashreplace").decode(encoding), file=stream)


def show_problems(problems: Iterable[Problem]) -> None:
    """Print the gravest few; every report holds them all."""
    found = sorted(problems, key=lambda problem: SEVERITIES.index(problem.severity))
    for problem in found[:_PROBLEMS_SHOWN]:
        say(str(problem), "Skipped" if problem.severity == "error" else problem.severity.title())
    if len(found) > _PROBLEMS_SHOWN:
        say(f"And {len(found) - _PROBLEMS_SHOWN:,} more: see the table `problems`, with -o.")


def show_report(report: Report, *, tables: bool = True) -> None:
    """Print the summary, the leading rows of each table but `problems`, and the notes."""
    from ..reports.report import label_of, shown

    put(f"{report.title}\n")
    for sentence in report.lead:
        first, *mends = sentence.split("\n")
        put("\n".join([_wrapped(first), *mends, ""]))
    if report.bars:
        _show_bars(report.bars)
    width = max((len(key) for key in report.summary), default=0)
    for key, value in report.summary.items():
        put(f"  {label_of(key):<{width}}  {shown(value)}")
    for name, table in report.tables.unjoined.items():
        if tables and name != "problems" and len(table):
            cut = len(table) > _SHOWN_WHOLE
            extent = f" (first {_LEADING_ROWS} of {len(table):,}; -o writes all)" if cut else ""
            put(f"\n{label_of(name)}{extent}")
            # A column that the summary gives in words, as for the two of `relate`, says no more.
            said = [key for key in ("spouse_1", "spouse_2") if key in report.summary]
            said += [f"{key}_name" for key in said]
            leading = table.head(_LEADING_ROWS if cut else _SHOWN_WHOLE)
            show_table(leading.drop(columns=said, errors="ignore"))
    put("\n" + "\n".join(report.notes))


def _wrapped(text: str) -> str:
    if not sys.stdout.isatty():
        return text
    return textwrap.fill(text, min(shutil.get_terminal_size().columns, _PROSE_WIDTH))


def _show_bars(bars: Bars) -> None:
    put(bars.title)
    width = max(len(label) for label, _ in bars.counts)
    largest = max(count for _, count in bars.counts)
    for label, count in bars.counts:
        put(f"  {label:<{width}}  {'#' * -(-_LONGEST_BAR * count // largest)} {count:,}")
    put("")


def show_table(table: pd.DataFrame) -> None:
    """Print the columns that fit the terminal, each name with its id, and name the others."""
    from rich.cells import cell_len

    from ..reports.report import shown, with_names

    table = with_names(table)
    texts = {
        str(name): [_visible(shown(value)).replace("\n", " ") for value in values.tolist()]
        for name, values in table.items()
    }
    room = shutil.get_terminal_size((_PIPE_WIDTH, 0)).columns
    columns: list[list[str]] = []
    hidden = []
    for name, cells in texts.items():
        if not any(cells):
            continue
        cells = [_visible(name), *cells]
        width = max(map(cell_len, cells))
        if columns and width + 2 > room:
            hidden.append(name)
            continue
        room -= width + 2
        pads = [" " * (width - cell_len(cell)) for cell in cells]
        numeric = table[name].dtype.kind in "iuf"
        columns.append([p + c if numeric else c + p for c, p in zip(cells, pads, strict=True)])
    for row in zip(*columns, strict=True):
        put("  " + "  ".join(row).rstrip())
    if hidden:
        put(f"  (No room here for {some(hidden, 20)}; -o writes them.)")


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show a bar on a terminal, or an occasional line in a log, and say when kernels compile."""
    from core_algos.runtime.jit import on_compile

    told = threading.Lock()

    def compiling() -> None:
        if told.acquire(blocking=False):
            say("Compiling for this computer. This happens once, and takes under a minute.")

    with on_compile(compiling), _bar() if sys.stderr.isatty() else _lines():
        yield


@contextmanager
def _bar() -> Iterator[None]:
    from rich.console import Console
    from rich.progress import Progress

    tasks: dict[str, Any] = {}
    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:

        def watch(label: str, done: int, total: int) -> None:
            if label not in tasks:
                while tasks:
                    bar.remove_task(tasks.popitem()[1])
                tasks[label] = bar.add_task(label, total=total or None)
            bar.update(tasks[label], completed=done)

        with watching(watch):
            yield


@contextmanager
def _lines() -> Iterator[None]:
    last = time.monotonic()

    def watch(label: str, done: int, total: int) -> None:
        nonlocal last
        if done and total and time.monotonic() - last > _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            say(f"{label}: {done / total:.0%}")

    with watching(watch):
        yield


def _visible(text: str) -> str:
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)
