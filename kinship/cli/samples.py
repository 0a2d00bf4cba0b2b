"""`kinship samples`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..formats.samples import SAMPLES, copy_samples, sample_name
from .terminal import put, say


def command(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Only these samples.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Copy them into this folder."),
    ] = None,
) -> None:
    """List the sample networks, or copy them out."""
    chosen = [sample_name(name) for name in names or SAMPLES]
    for name in chosen:
        put(f"sample:{name:<10} {SAMPLES[name].title}. {SAMPLES[name].origin}")
    if output:
        copy_samples(chosen, output)
        say(f"Wrote {output}")
