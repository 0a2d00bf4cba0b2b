"""Write files whole or not at all, and never over an input."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .problems import DataError, UsageError

Fill = Callable[[BinaryIO], object]
"""Writes one file's content to the stream that it is given."""

_MENDS = {
    errno.ENOSPC: "Free some disk space, or choose another place.",
    errno.EACCES: "Close it if another program has it open, or choose another place.",
}


def write_file(path: Path, fill: Fill, inputs: Iterable[Path | None] = ()) -> None:
    """Make or replace one file."""
    write_files({path: fill}, inputs)


def write_files(files: Mapping[Path, Fill], inputs: Iterable[Path | None] = ()) -> None:
    """Make or replace several files. None is replaced until all have been written."""
    refuse_inputs(files, inputs)
    drafts: dict[Path, Path] = {}
    try:
        for path, fill in files.items():
            with explained(path):
                if path.is_dir():
                    raise OSError(errno.EISDIR, "a folder has that name")
                path.parent.mkdir(parents=True, exist_ok=True)
                drafts[path] = _draft_of(path)
                _fill(drafts[path], fill)
                if path.exists():  # A file that was kept private stays so.
                    shutil.copymode(path, drafts[path])
        for path, draft in drafts.items():
            with explained(path):
                draft.replace(path.resolve())
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def write_folder(
    folder: Path, files: Mapping[str, Fill], inputs: Iterable[Path | None] = ()
) -> None:
    """Write named files into a folder. Other files that it holds are left alone."""
    if folder.is_dir():
        write_files({folder / name: fill for name, fill in files.items()}, inputs)
        return
    refuse_inputs([folder], inputs)
    draft = _draft_of(folder)
    try:
        with explained(folder):
            if folder.exists():
                raise OSError(errno.ENOTDIR, "it is a file, not a folder")
            draft.mkdir(parents=True)
            for name, fill in files.items():
                _fill(draft / name, fill)
            draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def refuse_inputs(outputs: Iterable[Path], inputs: Iterable[Path | None]) -> None:
    """Raise `UsageError` if an output is an input, by whatever name or link."""
    existing = [path for path in inputs if path and os.path.exists(path)]
    for output in outputs:
        if os.path.isfile(output) and any(map(output.samefile, existing)):
            raise UsageError(
                f"{output} is one of the inputs, and inputs are never changed. "
                "Choose another name for the output."
            )


def _draft_of(path: Path) -> Path:
    return path.resolve().with_name(f".kinship-{secrets.token_hex(6)}.partial")


def _fill(path: Path, fill: Fill) -> None:
    with path.open("xb") as stream:
        fill(stream)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure to write into an error that says how to mend it."""
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        mend = _MENDS.get(error.errno or 0, "Choose another name or place.")
        message = f"This could not be written: {cause}. {mend}"
        raise DataError.one("cannot_write", message, file=str(path)) from error
