"""The work on one network: read it once, and write each report that is due into a folder."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from ..analyses.by_name import run_analysis
from ..analyses.common.completeness import completeness, depths
from ..base.notices import listening
from ..base.problems import DataError, KinshipError, Problem
from ..base.whole_files import write_folder
from ..formats.past_errors import read_past_errors
from ..formats.reading import read_with
from ..genealogy.network import Network
from ..options.base import Options
from ..options.reading import ReadOptions
from ..reports.folder import csv_files
from ..reports.forecast import announce
from ..reports.report import Report
from ..reports.writing import write_page, write_workbook
from .study import Task

_COUNTS = ("people", "couples", "related_couples", "junctions", "lcas")
ROW_COLUMNS = (
    *(*_COUNTS, "leading_kin_types", "completeness", "related_share", "mean_kinship"),
    *("depth", "warnings", "errors_skipped"),
)
_LEADING_TYPES, _GENERATIONS = 3, 4
_KINDS = {"csv": "folder", "xlsx": "workbook"}


@dataclass(frozen=True)
class Job:
    inputs: tuple[str, ...]
    reading: ReadOptions
    tasks: tuple[Task, ...]
    compared: Options
    """The options of the `analyze` that gives the network's row of the comparison."""
    formats: tuple[str, ...]
    csv: str = "plain"

    def with_files(self, change: Callable[[str], str]) -> Job:
        """The same job with every file that it reads named anew."""
        tasks = tuple(replace(task, options=task.options.with_files(change)) for task in self.tasks)
        inputs, compared = tuple(map(change, self.inputs)), self.compared.with_files(change)
        return replace(self, inputs=inputs, tasks=tasks, compared=compared)


@dataclass
class Outcome:
    done: list[str] = field(default_factory=list)
    """The labels of the tasks whose folders are whole."""
    row: Mapping[str, Any] = field(default_factory=dict)
    """The network's row of the comparison; empty if that could not be made."""
    failures: list[tuple[str, Problem]] = field(default_factory=list)
    """Each with its task's label, or with "" if the network itself is at fault."""

    @classmethod
    def failed(cls, error: Exception) -> Outcome:
        return cls(failures=_failures("", error))

    @contextmanager
    def catching(self, label: str) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.failures += _failures(label, error)


def run_job(job: Job, folder: Path) -> Outcome:
    """Never raises: whatever goes wrong with one network must not stop the others."""
    outcome, tasks = Outcome(), job.tasks
    try:
        try:
            network = read_with(job.inputs, job.reading)
        except DataError as error:  # As on the command line, `check` goes on to list the errors.
            outcome = Outcome.failed(error)
            if not (tasks := tuple(task for task in tasks if task.command == "check")):
                return outcome
            network = read_past_errors(job.inputs, job.reading)
    except Exception as error:
        return Outcome.failed(error)

    @cache
    def compared() -> Report:
        return run_analysis("analyze", network, job.compared, job.reading)

    unread = bool(outcome.failures)
    for task in tasks:
        with outcome.catching(task.label):
            own = partial(run_analysis, task.command, network, task.options, job.reading)
            _write(compared() if task.options == job.compared else own(), folder / task.label, job)
            outcome.done.append(task.label)
    if outcome.done and not unread:
        with outcome.catching("comparison"):
            outcome.row = _row(network, compared())
    return outcome


def _write(report: Report, folder: Path, job: Job) -> None:
    name = f"{folder.parent.name}, {folder.name}"
    with listening(lambda text: print(f"{name}: {text}", file=sys.stderr, flush=True)):
        announce(report, [_KINDS[format] for format in job.formats if format in _KINDS], folder)
    files = csv_files(report, job.csv) if "csv" in job.formats else {}
    for format, write in ("html", write_page), ("xlsx", write_workbook):
        if format in job.formats:
            files[f"report.{format}"] = partial(write, report)
    write_folder(folder, files)


def _row(network: Network, report: Report) -> dict[str, Any]:
    facts, leading = report.summary, report.kin_types.head(_LEADING_TYPES)
    types = zip(leading["kin_type"], leading["couples"], strict=True)
    known = completeness(network, _GENERATIONS)["completeness"]
    return {
        **{key: facts[key] for key in _COUNTS},
        "related_share": int(facts["related_couples"]) / max(int(facts["couples"]), 1),
        "mean_kinship": facts["mean_kinship"],
        "leading_kin_types": "; ".join(f"{kin_type} ({count})" for kin_type, count in types),
        "completeness": float(known.sum()) / _GENERATIONS,
        "depth": int(depths(network).max()),
        "warnings": sum(problem.severity == "warning" for problem in network.problems),
        "errors_skipped": sum(problem.severity == "error" for problem in network.problems),
    }


def _failures(label: str, error: Exception) -> list[tuple[str, Problem]]:
    if isinstance(error, DataError):
        return [(label, problem) for problem in error.problems if problem.severity == "error"]
    if isinstance(error, KinshipError):
        problem = Problem("error", "option", str(error))
    elif isinstance(error, MemoryError):
        problem = Problem("error", "memory", f"Not enough memory. {error}")
    else:
        problem = Problem(
            "error", "internal", f"A fault of this program, please report it: {error!r}"
        )
    return [(label, problem)]
