"""Run a study: work out what is due, have it made, and compare the networks."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from ..base.problems import DataError
from ..base.progress import step
from ..base.whole_files import refuse_inputs
from ..formats.inputs import open_input
from ..options.base import SpreadOptions
from ..reports.report import Report
from ..version import __version__
from . import store
from .comparison import Result, compare
from .job import Job, Outcome
from .networks import Member, members_of
from .processes import run_here
from .remote import run_on
from .settings import in_keys
from .study import Study, read_study


@dataclass
class _Plan:
    result: Result
    job: Job | None = None
    """The tasks that are due, if any."""
    made_from: dict[str, dict[str, Any]] = field(default_factory=dict)


def batch(study: str | os.PathLike[str], output: str | os.PathLike[str], **options: Any) -> Report:
    """Run a study file into a folder, redoing only what has changed. Option: `scheduler`.

    Returns the tables `comparison` and `problems`. A network that fails raises nothing: it is
    in `problems`, and is counted in `summary["failed"]`.
    """
    chosen = SpreadOptions.given(options)
    read, folder = in_keys(read_study)(Path(study).expanduser()), Path(output).expanduser()
    members = members_of(read, partial(store.is_result, output=folder), set(store.TOP_FILES))
    inputs = [read.path, *(Path(file) for member in members for file in member.inputs)]
    refuse_inputs([folder / name for name in store.TOP_FILES], inputs)
    store.refuse_strangers(folder)
    step("Looking for changes")
    plans = [_plan(read, member, folder, inputs) for member in members]
    due = [(plan, plan.job) for plan in plans if plan.job]
    with store.drafting(folder) as drafts:
        jobs = [(job, drafts / plan.result.member.folder) for plan, job in due]
        advance = step("Analysing networks", len(jobs))
        outcomes = run_on(chosen.scheduler, jobs) if chosen.scheduler and jobs else run_here(jobs)
        with closing(outcomes):
            for position, outcome in outcomes:
                _publish(due[position][0], outcome, jobs[position][1], folder)
                advance(1)
    return in_keys(compare)(read, [plan.result for plan in plans], folder)


@in_keys
def _plan(study: Study, member: Member, output: Path, inputs: list[Path]) -> _Plan:
    plan = _Plan(Result(member))
    due = []
    try:
        hashes = _hashes(member.inputs)
        for task in study.tasks:
            made_from = plan.made_from[task.label] = {
                "version": __version__,
                "inputs": hashes + _hashes(task.options.files()),
                "reading": member.reading.recorded(),
                "command": task.command,
                "options": task.options.recorded(),
                "compared_with": study.compared.arguments(),
                "formats": study.formats,
                "csv": study.csv,
            }
            report = output / member.folder / task.label
            if store.is_current(report, made_from):
                plan.result.add(task.label, report)
                plan.result.reused += 1
            else:
                refuse_inputs(report.glob("*"), inputs)
                due.append(task)
    except DataError as error:
        plan.result.failures += Outcome.failed(error).failures
        return plan
    if due:
        plan.job = Job(
            member.inputs, member.reading, tuple(due), study.compared, study.formats, study.csv
        )
    return plan


def _hashes(files: Iterable[str]) -> list[dict[str, str]]:
    return [
        {"file": part.file, "sha256": hashlib.sha256(part.content).hexdigest()}
        for file in files
        for part in open_input(file, 1)
        if isinstance(part.content, bytes)
    ]


def _publish(plan: _Plan, outcome: Outcome, draft: Path, output: Path) -> None:
    result = plan.result
    result.failures += outcome.failures
    for label in outcome.done:
        report = output / result.member.folder / label
        try:
            store.publish(draft / label, report, plan.made_from[label], outcome.row)
            result.add(label, report)
        except DataError as error:
            result.failures += [(label, problem) for problem in error.problems]
