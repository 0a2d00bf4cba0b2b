"""`kinship app`."""

from __future__ import annotations

import os
import socket
from typing import Annotated

import typer

from ..base.problems import DataError, UsageError
from ..base.shipped_files import TOP
from ..formats.samples import sample_name
from .terminal import say


def command(
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]...", help="Open these at once, as one network."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=65535, help="By default 8501 or the next.")
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Do not open a browser window.")
    ] = False,
    address: Annotated[
        str,
        typer.Option(
            metavar="IP",
            help="Listen here. Anyone who can reach it can use the app, and sees any FILE.",
        ),
    ] = "127.0.0.1",
) -> None:
    """Start the app in your browser. It runs on this computer alone."""
    for file in files or ():
        if file.startswith("sample:"):
            sample_name(file)
        elif not os.path.exists(file):
            raise DataError.one("missing_file", "There is no such file.", file=file)
    _require_free(address, port or 0)

    from streamlit.web.cli import main as streamlit

    from core_algos.runtime.jit import missing_library

    from ..ui.privacy import keep_private

    if why := missing_library():
        say(why, "Warning")
    keep_private()
    flags = [f"--server.address={address}", "--browser.gatherUsageStats=false"]
    flags.append(f"--server.headless={no_browser}")
    if port:
        flags.append(f"--server.port={port}")
    flags += [f"--server.allowedHosts={host}" for host in _names_of(address)]
    streamlit(["run", str(TOP / "app.py"), *flags, "--", *(files or ())], prog_name="streamlit")


def _names_of(address: str) -> list[str]:
    """The names that visitors may call the app by. Those of other computers cannot be foreseen."""
    private = address in ("localhost", "::1") or address.startswith("127.")
    return [address, "127.0.0.1", "localhost"] if private else ["*"]


def _require_free(address: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    try:
        socket.create_server((address, port), family=family).close()
    except OSError as error:
        raise UsageError(
            f"The app cannot listen there: {error.strerror}. Choose another --port or --address."
        ) from None
