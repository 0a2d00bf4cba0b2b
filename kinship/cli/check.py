"""`kinship check`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import typer

import kinship

from ..base.mends import as_option
from ..base.problems import Problem
from ..base.progress import step
from ..options.catalog import ANALYSES
from ..options.check import CheckOptions
from ..options.reading import ReadOptions
from .commands import Output, check_output, deliver, reading_command
from .terminal import put, say, showing_progress

if TYPE_CHECKING:
    import pandas as pd

_SHOWN_OF_A_KIND = 5
_ERRORS_SHOWN = 50


def _check(
    inputs: list[str], reading: ReadOptions, own: CheckOptions, output: Output | None
) -> None:
    from ..formats.past_errors import read_past_errors

    check_output(output, inputs)
    with showing_progress():
        step("Reading")
        network = read_past_errors(inputs, reading)
        report = kinship.check(network, generations=own.generations)
    deliver(report, output)
    _list(report.problems, "the table `problems` has" if output else "-o writes")
    if report.summary["errors"] and not reading.skip_errors:
        skip = as_option("skip_errors")
        say(f"Analyses will refuse these files until the errors are mended, or {skip} is given.")
        raise typer.Exit(1)


def _list(problems: pd.DataFrame, where: str) -> None:
    """Print the first few of each kind, so that one common kind does not hide the others."""
    put("\nProblems" if len(problems) else "\nNo problems were found.")
    for _, same in problems.groupby(["severity", "kind"], sort=False):
        severity, kind = same.iloc[0][["severity", "kind"]]
        most = _ERRORS_SHOWN if severity == "error" else _SHOWN_OF_A_KIND
        put(f"\n{severity.title()}: {kind.replace('_', ' ')} ({len(same):,})")
        for found in same.head(most).to_dict("records"):
            rows = tuple(int(row) for row in found["rows"].split(", ") if row)
            problem = Problem(
                severity, kind, found["message"], (), found["file"], found["sheet"], rows
            )
            put(f"  {problem}")
        if len(same) > most:
            put(f"  And {len(same) - most:,} more; {where} them all.")


command = reading_command(_check, *ANALYSES["check"])
