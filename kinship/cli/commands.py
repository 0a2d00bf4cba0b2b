"""What every command has in common: its inputs, its output, and how it fails."""

from __future__ import annotations

import errno
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial, wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..base.mends import as_option, speaking
from ..base.notices import listening
from ..base.problems import KinshipError, UsageError
from ..base.progress import step
from ..options.base import Options
from ..options.convert import WriteOptions
from ..options.reading import ReadOptions
from ..options.voices import Flags
from .flags import filled, parameters
from .terminal import say, show_problems, show_report, showing_progress

if TYPE_CHECKING:
    from ..genealogy.network import Network
    from ..reports.report import Report

Command = Callable[..., None]
_READING = parameters(ReadOptions, "Reading the input")

Inputs = Annotated[
    list[str],
    typer.Argument(
        metavar="INPUT...", help="Files that make one network together, or sample:NAME."
    ),
]
ReportPath = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="PATH",
        help="Write a .xlsx workbook, a .html page, a folder of CSV files, the first figure as "
        ".svg or .png, or every figure as .svg.zip or .png.zip.",
    ),
]


@dataclass(frozen=True)
class Output:
    """Where a command's result goes, and in which style if that is a folder of CSV."""

    path: str
    csv: str = "plain"


def reading_command(
    run: Callable[[list[str], ReadOptions, Any, Any], None],
    options: type[Options],
    help: str,
    output: Any = ReportPath,
    output_default: Any = None,
) -> Command:
    """A command that takes inputs, `-o`, its own options and the reading options.

    It calls `run(inputs, reading options, its options, output)`, with an `Output` or None.
    """

    def command(**values: Any) -> None:
        reading, own = filled(ReadOptions, values), filled(options, values)
        path, csv = values["output"], filled(WriteOptions, values).csv
        if path is None and csv != "plain":
            raise UsageError(f"{as_option('csv')} is for a folder of CSV. Name one with -o.")
        run(values["inputs"], reading, own, None if path is None else Output(path, csv))

    listed = [
        Parameter("inputs", Parameter.KEYWORD_ONLY, annotation=Inputs),
        Parameter("output", Parameter.KEYWORD_ONLY, annotation=output, default=output_default),
        *parameters(options),
        *([] if issubclass(options, WriteOptions) else parameters(WriteOptions)),
        *_READING,
    ]
    command.__signature__ = Signature(listed)  # type: ignore[attr-defined]
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in listed}
    command.__doc__ = help
    return command


def analysis(
    function: str,
    options: type[Options],
    help: str,
    output: Any = ReportPath,
    own_suffixes: tuple[str, ...] = (),
) -> Command:
    """The command for the function of that name in `kinship`, which returns a `Report`.

    `own_suffixes` are those of files that this report can be written as, and others cannot.
    """

    def run(inputs: list[str], reading: ReadOptions, own: Options, output: Output | None) -> None:
        from ..analyses.by_name import run_analysis

        check_output(output, [*inputs, *own.files()], own_suffixes)
        with showing_progress():
            network = read_inputs(inputs, reading)
            show_problems(network.problems)
            report = run_analysis(function, network, own, reading)
            if report.network:  # It has further problems if other versions were read into it.
                show_problems(report.network.problems[len(network.problems) :])
        deliver(report, output)

    return reading_command(run, options, help, output)


def read_inputs(inputs: list[str], reading: ReadOptions) -> Network:
    from ..formats.reading import read_with

    step("Reading")
    return read_with(inputs, reading)


def check_output(
    output: Output | None, inputs: list[str], own_suffixes: tuple[str, ...] = ()
) -> None:
    """Refuse an unusable name for a report before any long work is done."""
    from ..base.whole_files import refuse_forbidden, refuse_inputs
    from ..reports.writing import output_kind

    if output is not None:
        path = output.path
        refuse_forbidden([Path(path)])
        refuse_inputs([Path(path)], map(Path, inputs))
        if os.path.isdir(path) and any(map(Path(path).samefile, filter(os.path.isdir, inputs))):
            raise UsageError(f"{path} is the input, and must hold nothing else. Choose another.")
        if output.csv != "plain" or not path.lower().endswith(own_suffixes):
            output_kind(path, output.csv)


def deliver(report: Report, output: Output | None) -> None:
    """Write the report and print its summary or, with no output, print its leading rows too."""
    if output is not None:
        with showing_progress():
            report.write(output.path, csv=output.csv)
    show_report(report, tables=output is None)
    if output is not None:
        from ..reports.folder import earlier_tables

        say(f"Wrote {output.path}")
        if earlier := earlier_tables(Path(output.path)):
            say(f"It also holds tables of another report: {', '.join(earlier)}.", "Note")


def guarded(command: Command) -> Command:
    """Turn whatever the user can mend into a message and an exit status."""

    @wraps(command)
    @speaking(Flags())
    @listening(partial(say, prefix="Warning"))
    def run(**values: Any) -> None:
        try:
            command(**values)
            sys.stdout.flush()
        except KinshipError as error:
            say(str(error), "Error")
            raise typer.Exit(2 if isinstance(error, UsageError) else 1) from None
        except MemoryError as error:
            say(f"Not enough memory. {error}", "Error")
            raise typer.Exit(1) from None
        except KeyboardInterrupt:
            say("Stopped.")
            raise typer.Exit(130) from None
        except OSError as error:  # Files have errors of their own, so this is mostly stdout.
            with suppress(OSError):  # Python would complain again at exit.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if not _reader_has_left(error):
                say(f"The command could not finish: {error}", "Error")
                raise typer.Exit(1) from None

    run.__signature__ = signature(command, eval_str=True)  # type: ignore[attr-defined]
    return run


def _reader_has_left(error: OSError) -> bool:
    """As after `| head`, which is no fault. Windows calls it an invalid argument."""
    windows_way = os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    return windows_way or isinstance(error, BrokenPipeError)
