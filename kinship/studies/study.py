"""Study files: read one, with every fault found before any work starts, or write one."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..base.problems import DataError, Problem, UsageError
from ..base.toml_text import toml
from ..formats.mapping import with_mapping
from ..options.analyze import AnalyzeOptions
from ..options.base import Options
from ..options.catalog import ANALYSES
from ..options.convert import CSV_STYLES
from ..options.reading import ReadOptions
from ..sheets.encoding import decode
from .settings import lines_for, unknown, values_for

VERSION = 1
FORMATS = ("csv", "html", "xlsx")
_KEYS = ("version", "title", "networks", "formats", "csv", "reading", "analyses")
# What TOML makes of Windows' paths such as "data\tupi.csv" and "data\new.csv".
_ESCAPED = re.compile("[\b\t\n\f\r]")


@dataclass(frozen=True)
class Entry:
    """An item of `networks`: a network for each match of one pattern, or one from them all."""

    patterns: tuple[str, ...]
    together: bool
    name: str
    reading: ReadOptions


@dataclass(frozen=True)
class Task:
    """One analysis. `label` names its folder."""

    label: str
    command: str
    options: Options


@dataclass(frozen=True)
class Study:
    path: Path
    title: str
    entries: tuple[Entry, ...]
    tasks: tuple[Task, ...]
    formats: tuple[str, ...]
    csv: str

    @property
    def compared(self) -> Options:
        """The options of the comparison: those of the analysis called `analyze`, if any."""
        own = (task.options for task in self.tasks if task.label == task.command == "analyze")
        return next(own, AnalyzeOptions())


def read_study(path: Path) -> Study:
    """Raises `DataError` with a fault for each part of the file that has one."""
    try:
        return study_in(path.read_bytes(), path)
    except OSError as error:
        message = f"The study file cannot be opened: {error.strerror}."
        raise DataError.one("study", message, file=str(path)) from None


def study_in(content: bytes, path: Path, *, on_disk: bool = True) -> Study:
    """The study in a file's content. One that is not `on_disk` opens no mapping file there."""
    top, faults = _parsed(content, path), list[Problem]()

    @contextmanager
    def part(place: str = "") -> Iterator[None]:
        try:
            yield
        except UsageError as error:
            message = f"In {place}: {error}" if place else str(error)
            faults.append(Problem("error", "study", message, file=path.name))

    for key in top:
        with part():
            if key not in _KEYS:
                raise _misplaced(key)
    shared: dict[str, Any] = {}
    entries, tasks, formats = list[Entry](), list[Task](), list[str]()
    with part():
        if "version" not in top:
            raise UsageError(f"Begin the file with the line: version = {VERSION}")
    with part("[reading]"):
        shared = values_for(ReadOptions, _table(top.get("reading", {})))
    with part("`formats`"):
        formats = _texts(top.get("formats", list(FORMATS)))
        for format in set(formats) - set(FORMATS):
            raise unknown("format", format, FORMATS)
    with part("`csv`"):
        if (csv := str(top.get("csv", "plain"))) not in CSV_STYLES:
            raise unknown("style", csv, CSV_STYLES)
    with part():
        if not top.get("networks"):
            raise UsageError('Say which files to read, as in: networks = ["data/*.paj"]')
    for number, item in enumerate(_listed(top.get("networks", [])), 1):
        with part(f"item {number} of `networks`"):
            entries.append(_entry(item, shared, path.parent, on_disk))
    for label, table in _analyses(top.get("analyses") or ["analyze"]):
        with part(f"the analysis `{label}`"):
            tasks.append(_task(label, table, path.parent, tasks))
    if faults:
        raise DataError(faults)
    title = str(top.get("title", f"The study {path.name}"))
    return Study(path, title, tuple(entries), tuple(tasks), tuple(sorted(set(formats))), csv)


def study_text(
    files: Sequence[str], reading: ReadOptions, analyses: Mapping[str, Options], csv: str = "plain"
) -> str:
    """A study file of one network. Each analysis is labelled COMMAND or COMMAND-ANYTHING."""
    lines = [
        "# Put this beside the files that it names, and run: kinship batch study.toml -o results",
        f"version = {VERSION}",
        *([f"csv = {toml(csv)}"] if csv != "plain" else []),
        *("", "[[networks]]", f"files = {toml(list(files))}", *lines_for(reading)),
    ]
    for label, options in analyses.items():
        command, dash, _ = label.partition("-")
        named = [f"command = {toml(command)}"] if dash else []
        lines += ["", f"[analyses.{label}]", *named, *lines_for(options)]
    return "\n".join([*lines, ""])


def _parsed(content: bytes, path: Path) -> dict[str, Any]:
    try:
        top = tomllib.loads(decode(content, path.name)[0])
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        message = f"This is not valid TOML: {error}. Text needs quotes, and paths use / and not \\."
        raise DataError.one("study", message, file=path.name) from None
    if top.get("version", VERSION) not in (VERSION, str(VERSION)):
        message = (
            f"This release reads study files of version {VERSION}, not {top['version']!r}. "
            "Correct that line, or update kinship-junctions."
        )
        raise DataError.one("study", message, file=path.name)
    return top


def _misplaced(key: str) -> UsageError:
    homes: dict[str, type[Options]] = {"reading": ReadOptions}
    homes |= {f"analyses.{name}": analysis.options for name, analysis in ANALYSES.items()}
    for section, options in homes.items():
        if key.replace("-", "_") in options.__dataclass_fields__:
            return UsageError(f"The key `{key}` belongs below a line such as [{section}].")
    return unknown("key", key, _KEYS)


def _entry(item: Any, shared: Mapping[str, Any], home: Path, on_disk: bool) -> Entry:
    table = {"path": item} if isinstance(item, str) else _table(item)
    own = values_for(ReadOptions, table, ("name", "path", "files"))
    if ("path" in table) == ("files" in table):
        raise UsageError(
            "Give either `path`, for a network from each file that matches, or `files`, for one "
            "network from them all."
        )
    reading = ReadOptions(**{**shared, **own})
    if reading.mapping and not on_disk:
        raise UsageError("It names a mapping file. Give that and the data, without the study.")
    if reading.mapping:
        reading = with_mapping(replace(reading, mapping=str(home / reading.mapping)))
    patterns = tuple(_texts(table.get("path", table.get("files"))))
    for pattern in filter(_ESCAPED.search, patterns):
        raise UsageError(f"In double quotes, \\ changes the next letter. Use / in {pattern!r}.")
    return Entry(patterns, "files" in table, str(table.get("name", "")), reading)


def _analyses(given: Any) -> Iterator[tuple[str, Any]]:
    """`[analyses.LABEL]` tables, or a list of commands and of tables that have a `command`."""
    if isinstance(given, dict):
        yield from given.items()
        return
    for item in _listed(given):
        table = item if isinstance(item, dict) else {"command": item}
        yield str(table.get("name", table.get("command", "analyze"))), table


def _task(label: str, table: Any, home: Path, earlier: Sequence[Task]) -> Task:
    command = str(_table(table).get("command", label))
    if command not in ANALYSES:
        raise unknown("command", command, ANALYSES)
    if not re.fullmatch(r"\w[\w-]{0,60}", label):
        raise UsageError("Its name becomes a folder, so use only letters, digits, - and _.")
    if label.casefold() in (task.label.casefold() for task in earlier):
        raise UsageError("Two analyses have this name. Give one a `name` of its own.")
    kind = ANALYSES[command].options
    options = kind.given(values_for(kind, table, ("command", "name")))
    return Task(label, command, options.with_files(lambda file: located(file, home)))


def located(file: str, home: Path) -> str:
    return file if file.startswith("sample:") else str(home / Path(file).expanduser())


def _table(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise UsageError(f"Expected a table of `key = value` lines, not {value!r}.")
    return value


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _texts(value: Any) -> list[str]:
    if not value or not all(isinstance(item, str) and item for item in _listed(value)):
        raise UsageError(f"Expected text in quotes, or a list of such, not {value!r}.")
    return _listed(value)
