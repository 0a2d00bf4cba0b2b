"""Timing, inputs and printing shared by the benchmarks."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
GENEA140 = DATA / "pedigrees" / "genea140.csv"
KINSHIP = [sys.executable, "-m", "kinship"]

# Measure this checkout, whatever else is installed.
sys.path.insert(0, str(ROOT))

from core_algos.runtime.jit import Kernel  # noqa: E402

# A small run must warm the kernels for a timed one. Whole commands choose as they do for users.
Kernel.way = "compiled"


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best wall time of a few runs, with compiled kernels."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


# A child inherits its parent's peak memory, so a small go-between starts the command.
_MEASURE = """
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def process(command: Sequence[str | os.PathLike[str]], repeats: int = 3) -> tuple[float, float]:
    """A whole command's best wall time, and its least peak memory in MB (Linux and macOS)."""
    times, peaks = [], []
    for _ in range(repeats):
        done = subprocess.run(
            [sys.executable, "-c", _MEASURE, *command], cwd=ROOT, capture_output=True, text=True
        )
        if done.returncode:
            sys.exit(done.stderr)
        elapsed, peak = map(float, done.stdout.split())
        times.append(elapsed)
        peaks.append(peak / (1e6 if sys.platform == "darwin" else 1e3))
    return min(times), min(peaks)


def verdict(
    what: str, value: float, *, at_least: float | None = None, at_most: float | None = None
) -> None:
    """Print a figure beside its target."""
    if at_least is not None:
        target, met = f"at least {at_least:g}", value >= at_least
    else:
        target, met = f"at most {at_most:g}", at_most is not None and value <= at_most
    print(f"{what}: {value:,.2f} (target: {target}) {'met' if met else 'MISSED'}", flush=True)


def large_society(size: int = 100_000) -> dict:
    """The simulated society of the speed targets: 12 generations in villages of 200."""
    from kinship.simulate import simulate_society

    return simulate_society(size, seed=1, generations=12, village_size=200)
