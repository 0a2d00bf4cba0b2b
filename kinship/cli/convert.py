"""`kinship convert` and `kinship template`."""

from __future__ import annotations

from dataclasses import asdict
from inspect import Parameter
from pathlib import Path
from typing import Annotated

import typer

import kinship

from ..base.progress import step
from ..options.convert import ConvertOptions
from ..options.reading import ReadOptions
from .commands import Output, read_inputs, reading_command
from .terminal import put, say, show_problems, showing_progress

NetworkPath = Annotated[
    str,
    typer.Option(
        "--output",
        "-o",
        metavar="PATH",
        help="A .xlsx, .ged, .paj, .tip, .iur.txt or .graphml file, or a folder for CSV files.",
    ),
]


def _convert(inputs: list[str], reading: ReadOptions, own: ConvertOptions, output: Output) -> None:
    from ..base.whole_files import refuse_forbidden, refuse_inputs
    from ..formats.writing import format_of

    refuse_forbidden([Path(output.path)])
    refuse_inputs([Path(output.path)], map(Path, inputs))
    format_of(output.path)
    with showing_progress():
        network = read_inputs(inputs, reading)
        show_problems(network.problems)
        step("Writing")
        notes = kinship.convert(network, output.path, **asdict(own))
    counts = f"{len(network):,} people, {len(network.marriages.first):,} marriages"
    if others := len(network.unmarried.first):
        counts += f", {others:,} other unions"
    put(f"{counts} in the input." if own.where else f"{counts}.")
    for note in notes:
        say(note)
    say(f"Wrote {output.path}")


command = reading_command(
    _convert,
    ConvertOptions,
    "Write the network or a part of it in another format, anonymized if you wish.",
    NetworkPath,
    Parameter.empty,
)


def template(
    output: Annotated[
        str, typer.Option("--output", "-o", metavar="FILE", help="The .xlsx file to make.")
    ] = "genealogy.xlsx",
) -> None:
    """Write an empty, annotated workbook to type a genealogy into."""
    kinship.template(output)
    say(f"Wrote {output}")
