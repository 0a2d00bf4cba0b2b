"""Whatever can be passed to `read`, as named bytes or DataFrames."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from ..base import limits
from ..base.problems import DataError, UsageError
from ..base.swap import clear_dead_drafts
from .samples import sample_paths


@dataclass(frozen=True)
class Input:
    file: str
    """What messages call it."""
    content: bytes | pd.DataFrame | Mapping[str, pd.DataFrame]
    path: Path | None = None
    in_folder: bool = False
    encoding: str | None = None
    """Set where the content came as text, so that there is nothing to guess."""


def open_input(item: Any, number: int) -> Iterator[Input]:
    """The files that the `number`-th input stands for."""
    if isinstance(item, pd.DataFrame):
        yield Input(f"DataFrame {number}", item)
    elif isinstance(item, Mapping) and all(isinstance(v, pd.DataFrame) for v in item.values()):
        yield Input(f"input {number}", item)
    elif isinstance(item, str) and item.startswith("sample:"):
        yield from map(_file, sample_paths(item.removeprefix("sample:")))
    elif isinstance(item, str | os.PathLike):
        path = Path(os.path.expanduser(item))
        yield from _folder(path) if os.path.isdir(path) else [_file(path)]
    elif hasattr(item, "read"):
        yield _stream(item, number)
    else:
        raise UsageError(
            f"An input must be a path, an open file or a DataFrame, not {type(item).__name__}."
        )


def _file(path: Path, in_folder: bool = False) -> Input:
    try:
        limits.check(path.stat().st_size, limits.FILE_BYTES, "bytes", path.name)
        return Input(path.name, path.read_bytes(), path, in_folder)
    except FileNotFoundError:
        raise DataError.one("missing_file", "There is no such file.", file=str(path)) from None
    except (OSError, ValueError) as error:
        message = f"The file cannot be opened: {getattr(error, 'strerror', None) or error}."
        raise DataError.one("unreadable", message, file=str(path)) from None


def _folder(folder: Path) -> list[Input]:
    clear_dead_drafts(folder)  # A killed run may have left only some of its tables here.
    paths = [
        path
        for path in sorted(folder.glob("*"))
        if path.suffix.lower() in (".csv", ".tsv") and not path.name.startswith((".", "~"))
    ]
    if not paths:
        raise DataError.one("empty", "This folder holds no CSV or TSV file.", file=str(folder))
    return [_file(path, in_folder=len(paths) > 1) for path in paths]


def _stream(stream: Any, number: int) -> Input:
    name = getattr(stream, "name", None)
    named = isinstance(name, str | os.PathLike)
    file = Path(name).name if named else f"input {number}"  # type: ignore[arg-type]
    try:
        # An upload is read again on every change of an option, so it is never used up.
        content = stream.getvalue() if hasattr(stream, "getvalue") else stream.read()
    except UnicodeError:
        message = "The file is not in the encoding that it was opened with. Open it with 'rb'."
        raise DataError.one("encoding", message, file=file) from None
    except (OSError, ValueError) as error:
        raise DataError.one("unreadable", f"The file cannot be read: {error}.", file=file) from None
    limits.check(len(content), limits.FILE_BYTES, "bytes", file)
    # An upload's name is the visitor's word, and says nothing about this machine's files.
    on_disk = named and not hasattr(stream, "getvalue") and os.path.isfile(name)  # type: ignore[arg-type]
    path = Path(name) if on_disk else None  # type: ignore[arg-type]
    if isinstance(content, str):
        return Input(file, content.encode(errors="replace"), path, encoding="utf-8")
    return Input(file, bytes(content), path)
