"""Check that every dependency has a wheel for the computers that docs/install.md names."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Each with the oldest and the newest Python that it can have.
COMPUTERS = [
    *(("x86_64-pc-windows-msvc", python) for python in ("3.11", "3.15")),
    *(("aarch64-apple-darwin", python) for python in ("3.11", "3.15")),
    *(("x86_64-apple-darwin", python) for python in ("3.11", "3.13")),
]


def resolved(system: str, python: str, *flags: str) -> set[str]:
    command = ["uv", "pip", "compile", "pyproject.toml", "--extra=cluster", "--quiet"]
    command += ["--no-header", "--no-annotate", f"--python-platform={system}"]
    command += [f"--python-version={python}", *flags]
    return set(subprocess.check_output(command, cwd=ROOT, text=True).split())


def lacking(computer: tuple[str, str]) -> set[str]:
    """What a plain `pip install .` would compile, for it takes the newest release in any form."""
    return resolved(*computer) - resolved(*computer, "--only-binary=:all:")


with ThreadPoolExecutor(3) as pool:
    for (system, python), unbuilt in zip(COMPUTERS, pool.map(lacking, COMPUTERS), strict=True):
        if unbuilt:
            sys.exit(f"No wheel for {system}, Python {python}: {', '.join(sorted(unbuilt))}.")
        print(f"Wheels resolve for {system}, Python {python}.")
