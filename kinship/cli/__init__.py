"""The `kinship` command. Nothing here imports pandas or numba until a command runs."""

from __future__ import annotations

import atexit
import gc
import sys
from copy import copy
from typing import Annotated

import typer

from ..options.catalog import ANALYSES
from ..version import __version__
from . import batch, browser, census, check, convert, relinking, samples
from .commands import Command, analysis, guarded
from .terminal import keep_letters_in_files
from .wildcards import expanding

app = typer.Typer(
    name="kinship",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

COMMANDS: dict[str, Command] = {
    **{name: analysis(name, *entry) for name, entry in ANALYSES.items()},
    "census": census.command,  # Replaces the usual one: it may ask before long work.
    "check": check.command,  # Replaces the usual one: it must go on past errors.
    "relinking": relinking.command,  # Can also write the p-graph.
    "batch": batch.command,
    "convert": convert.command,
    "template": convert.template,
    "app": browser.command,
    "samples": samples.command,
}
for name, command in COMMANDS.items():
    app.command(name)(expanding(guarded(command)))


def _print_version(asked: bool) -> None:
    if asked:
        print(f"kinship-junctions {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Find how the couples of a genealogy are related. Try: kinship analyze sample:habsburgs"""


def main() -> None:
    # Importing makes many objects and no garbage; looking for some would slow every start.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    keep_letters_in_files()
    # Typer prepares the options of every command that it has, whichever is asked for.
    asked = [each for each in app.registered_commands if [each.name] == sys.argv[1:2]]
    only = copy(app)
    only.registered_commands = asked or app.registered_commands
    only(prog_name="kinship", windows_expand_args=False)
