"""Compile the kernels before they are needed, so that a large network need not wait for them."""

from __future__ import annotations

import atexit
import os
import subprocess
import sys
from contextlib import suppress
from functools import cache
from typing import Any

from core_algos.runtime.jit import WAY

from ..formats.reading import read
from ..options.catalog import ANALYSES
from ..options.reading import ReadOptions
from ..reports.report import Report
from .by_name import run_analysis

_REHEARSE = "from kinship.analyses.warming import _behind; _behind()"


@cache
def compile_in_background() -> subprocess.Popen[bytes] | None:
    """Start the compiling and return at once. Only the first call does anything.

    A process of its own does it, as a thread would hold the interpreter lock and slow every page.
    """
    with suppress(OSError):  # Each kernel is then compiled when it is needed.
        process = subprocess.Popen(
            [sys.executable, "-P", "-c", _REHEARSE],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {WAY: "compiled", "PYTHONPATH": os.pathsep.join(sys.path)},
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
        atexit.register(process.terminate)
        return process
    return None


def _behind() -> None:
    if sys.platform != "win32":
        os.nice(10)
    rehearse()


def rehearse() -> dict[str, Report]:
    """Put every question to a small sample, the main one first."""
    network = read("sample:darwins")

    def ask(name: str, **options: Any) -> Report:
        return run_analysis(name, network, ANALYSES[name].options(**options), ReadOptions())

    couples = ask("analyze").couples
    cousins = tuple(couples.nlargest(1, "kinship")[["spouse_1", "spouse_2"]].iloc[0])
    needs: dict[str, dict[str, Any]] = {
        "relate": {"between": cousins},
        "person": {"of": cousins[0]},
        "descent": {"of": cousins[0]},
        "census": {"simulations": 2},
        "sides": {"simulations": 2},
        "cross": {"relations": ("birth", "agnatic")},
    }
    return {name: ask(name, **needs.get(name, {})) for name in ANALYSES}
