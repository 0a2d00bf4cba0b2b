"""`kinship census`, which asks before it does very long work."""

from __future__ import annotations

import sys

import kinship

from ..base.problems import TooLarge
from ..options.catalog import ANALYSES
from ..options.census import CensusOptions
from ..options.reading import ReadOptions
from .commands import Output, check_output, deliver, read_inputs, reading_command
from .terminal import say, show_problems, showing_progress


def _run(
    inputs: list[str], reading: ReadOptions, own: CensusOptions, output: Output | None
) -> None:
    check_output(output, [*inputs, own.terms] if own.terms else inputs)
    try:
        with showing_progress():
            network = read_inputs(inputs, reading)
            show_problems(network.problems)
            report = kinship.census(network, **own.values())
    except TooLarge as error:
        if not _can_ask():
            raise
        say(f"{error.reason}\nGo on? [y/N]")
        if _answer().strip().lower() not in ("y", "yes"):
            raise KeyboardInterrupt from None
        with showing_progress():
            report = kinship.census(network, **own.values() | {"go_on": True})
    if report.network:  # The terms and the groups may have added problems.
        show_problems(report.network.problems[len(network.problems) :])
    deliver(report, output)


def _answer() -> str:
    return sys.stdin.readline()


def _can_ask() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


command = reading_command(_run, *ANALYSES["census"])
