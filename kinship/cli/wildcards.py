"""Windows' shells leave `*` and `~` to the program. Only the names of inputs are patterns.

Typer would expand every word, and so turn `--unknown "*"` into a list of files.
"""

from __future__ import annotations

import glob
import os
from functools import wraps
from typing import Any

from ..base.file_names import is_litter
from .commands import Command

_SHELL_EXPANDS = os.name != "nt"
_INPUTS = ("inputs", "files", "study")


def expanding(command: Command) -> Command:
    """Have the patterns among a command's inputs replaced by the files that they match."""

    @wraps(command)
    def run(**values: Any) -> None:
        if not _SHELL_EXPANDS:
            values = {name: _expanded(name, value) for name, value in values.items()}
        command(**values)

    return run


def _expanded(name: str, value: Any) -> Any:
    if isinstance(value, list):
        each = _matches if name in _INPUTS else lambda word: [_at_home(word)]
        return [found for word in value for found in each(word)]
    if name in _INPUTS and value and len(found := _matches(value)) == 1:
        return found[0]
    return _at_home(value)


def _matches(word: str) -> list[str]:
    """A file's own name is no pattern, and one that matches nothing is kept, to be reported."""
    pattern = os.path.expandvars(_at_home(word))
    if os.path.exists(word):
        return [word]
    found = glob.glob(pattern, recursive=True)
    return sorted(file for file in found if not is_litter(file)) or [word]


def _at_home(word: Any) -> Any:
    return os.path.expanduser(word) if str(word).startswith(("~/", "~\\")) else word
