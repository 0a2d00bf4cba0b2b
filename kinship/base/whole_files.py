"""The one way to the disk: all files or none, never over an input, nor over the user's own."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from .drafts import JOURNAL, new_draft
from .file_names import forbidden_part
from .problems import DataError, Problem, UsageError, some
from .swap import clear_dead_drafts, staged, swap

Fill = Callable[[BinaryIO], object]
"""Writes one file's content to the stream that it is given."""
Content = Fill | Path | None
"""What fills a file, or a finished file to move there, or None to delete it."""
Ours = Callable[[Path], bool]
"""Whether a file that exists is one that we wrote, and is unchanged."""

_ON_WINDOWS = os.name == "nt"
_LONGEST_PATH = 247 if _ON_WINDOWS else 4096  # That of a folder, unless long paths are on.
_MENDS = {
    errno.ENOSPC: "Free some disk space, or choose another place.",
    errno.EACCES: "Close it if another program has it open, or choose another place.",
}


def write_file(path: Path, fill: Fill, inputs: Iterable[Path | None] = ()) -> None:
    """Make or replace the one file that the user has named."""
    write_files({path: fill}, inputs, lambda _: True)


def write_files(
    files: Mapping[Path, Content],
    inputs: Iterable[Path | None] = (),
    ours: Ours = lambda _: False,
    folder: Path | None = None,
) -> None:
    """Write files, in order, replacing only what is `ours`. All of them change, or none does.

    If `folder` does not exist yet, it appears at once with all the files that belong in it.
    """
    refuse_forbidden(outputs := [*files, *filter(None, [folder])])
    refuse_inputs(outputs, inputs)
    if folder:
        clear_dead_drafts(folder.resolve().parent)
    fresh = folder if folder and not folder.is_dir() else None
    if fresh and os.path.exists(fresh):
        raise _cannot_write(fresh, OSError(errno.ENOTDIR, "it is a file, not a folder"))
    refuse_strangers(files, ours)
    places = {path: (fresh if fresh and path.parent == fresh else path).resolve() for path in files}
    seen = _states(files)
    with ExitStack() as held:
        drafts: dict[Path, Path] = {}
        made: dict[Path, Content] = {}
        for path, place in places.items():
            with explained(path):
                if place.parent not in drafts:
                    place.parent.mkdir(parents=True, exist_ok=True)
                    drafts[place.parent] = held.enter_context(new_draft(place.parent))
                draft = staged(drafts[place.parent], place.name)
                made[path] = _make(
                    draft / path.name if path.parent == fresh else draft, files[path]
                )
                if made[path] and path.exists():  # A file that was kept private stays so.
                    shutil.copymode(path, str(made[path]))
        if fresh and fresh.is_dir():  # Someone else has made it meanwhile.
            return write_files(made, (), ours)
        if _states(files) != seen:
            refuse_strangers(files, ours)
        try:
            swap(list(dict.fromkeys(places.values())), drafts)
        except OSError as error:
            stuck = [str(draft) for draft in drafts.values() if (draft / JOURNAL).exists()]
            left = f"The earlier files wait in {some(stuck)}, and the next run puts them back."
            place = error.filename or next(iter(files))
            raise _cannot_write(place, error, left if stuck else "Nothing was changed.") from error


def write_folder(
    folder: Path,
    files: Mapping[str, Content],
    inputs: Iterable[Path | None] = (),
    ours: Ours = lambda _: False,
) -> None:
    """Write named files into a folder. Other files that it holds are left alone."""
    write_files({folder / name: content for name, content in files.items()}, inputs, ours, folder)


def refuse_inputs(outputs: Iterable[Path], inputs: Iterable[Path | None]) -> None:
    """Raise `UsageError` if an output is an input, by whatever name or link."""
    existing = [path for path in inputs if path and os.path.exists(path)]
    for output in outputs:
        if os.path.isfile(output) and any(map(output.samefile, existing)):
            raise UsageError(
                f"{output} is one of the inputs, and inputs are never changed. "
                "Choose another name for the output."
            )


def refuse_forbidden(outputs: Iterable[Path]) -> None:
    """Raise `UsageError` for a name that Windows would take for a device, or for part of a file."""
    for output in outputs if _ON_WINDOWS else ():
        if part := forbidden_part(output.name):
            raise UsageError(f"Windows allows no {part} in a name such as {output}. Change it.")


def refuse_strangers(outputs: Iterable[Path], ours: Ours) -> None:
    """Raise `DataError`, naming each output that exists and may hold the user's work."""
    paths, theirs = list(outputs), []
    for folder in {path.resolve().parent for path in paths}:
        clear_dead_drafts(folder)
    for path in paths:
        with explained(path):
            if path.is_dir():
                raise OSError(errno.EISDIR, "a folder has that name")
            if path.exists() and not ours(path):
                theirs.append(path)
    if theirs:
        message = (
            "This may hold your work: kinship-junctions did not write it, or it was edited since. "
            "Move it away, or choose another folder."
        )
        raise DataError(Problem("error", "would_overwrite", message, file=str(p)) for p in theirs)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure to write into an error that says how to mend it."""
    try:
        yield
    except OSError as error:
        raise _cannot_write(path, error) from error


def _cannot_write(path: Path | str, error: OSError, outcome: str = "") -> DataError:
    cause = (error.strerror or str(error)).lower()
    mend = _MENDS.get(error.errno or 0, "Choose another name or place.")
    if _is_too_long(error):
        cause, mend = "its path is too long", "Choose a shorter name, or a folder nearer the top."
    message = f"This could not be written: {cause}. {mend} {outcome}".strip()
    return DataError.one("cannot_write", message, file=str(path))


def _is_too_long(error: OSError) -> bool:
    """Windows says that such a path was not found. A draft's is longer than the user's own."""
    length = max(len(os.path.abspath(str(name))) for name in (error.filename, error.filename2))
    not_found = error.errno == errno.ENOENT and length > _LONGEST_PATH
    return not_found or error.errno == errno.ENAMETOOLONG


def _states(paths: Iterable[Path]) -> list[int | None]:
    return [os.stat(path).st_mtime_ns if os.path.exists(path) else None for path in paths]


def _make(path: Path, content: Content) -> Path | None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if content is None:
        return None
    if isinstance(content, Path):
        shutil.move(content, path)
        return path
    with path.open("xb") as stream:
        content(stream)
        stream.flush()
        os.fsync(stream.fileno())
    return path
