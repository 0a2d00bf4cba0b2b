"""Put several finished files in their places: all of them, or none.

Each folder concerned has a draft, with the finished files in `new/`. A journal is written, every
earlier file is moved to `old/`, and only then do the new ones move in, so old and new never stand
side by side. The file `done` in the first draft makes it final. Until then a failure undoes the
moves; after a kill, the next run that comes to any of the folders does.
"""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from .drafts import JOURNAL, drafts_in, if_dead

_DONE = "done"
_PAUSES = (0.05, 0.2, 0.5) if sys.platform == "win32" else ()


def staged(draft: Path, name: str) -> Path:
    """Where a draft keeps what is to get this name in the draft's folder."""
    return draft / "new" / name


def swap(places: Sequence[Path], drafts: Mapping[Path, Path]) -> None:
    """Give each place what is staged for it in its folder's draft; with nothing, empty it.

    The last place is emptied first and filled last. An `OSError` names the place at fault.
    """
    if not places:
        return None
    new = {place: staged(drafts[place.parent], place.name) for place in places}
    if len(places) == 1 and new[places[0]].exists():
        return _move(new[places[0]], places[0], places[0])
    together = list(drafts.values())
    try:
        for folder, draft in drafts.items():
            (draft / "old").mkdir()
            files = {place.name: _identity(new[place]) for place in new if place.parent == folder}
            _put(draft / JOURNAL, json.dumps({"drafts": list(map(str, together)), "files": files}))
        for place in filter(Path.is_file, reversed(places)):
            _move(place, drafts[place.parent] / "old" / place.name, place)
        for place in places:
            if new[place].exists():
                _move(new[place], place, place)
        _put(together[0] / _DONE, "")
    finally:
        _settle(together, together[0])


def clear_dead_drafts(folder: Path) -> None:
    """Undo what killed runs left half done in a folder, and delete their drafts."""
    for draft in drafts_in(folder):
        with suppress(OSError), ExitStack() as held:
            if not held.enter_context(if_dead(draft)):
                continue
            listed = [Path(path) for path in _journal(draft).get("drafts", [draft])]
            together = [draft if path.name == draft.name else path for path in listed]
            dead = [path for path in together if path == draft or held.enter_context(if_dead(path))]
            _settle(dead, together[0])


def _settle(drafts: Sequence[Path], first: Path) -> None:
    """Make the journals needless. One whose files cannot go back stays, for a later run."""
    done = (first / _DONE).exists()
    for draft in reversed(drafts):
        with suppress(OSError):
            if (draft / JOURNAL).exists() and not done:
                _undo(draft)
            (draft / JOURNAL).unlink()


def _undo(draft: Path) -> None:
    files = _journal(draft).get("files", {})
    names = [name for name in os.listdir(draft.parent) if files.get(name)]
    for place in (draft.parent / name for name in names):
        if not staged(draft, place.name).exists() and _identity(place) == files[place.name]:
            _move(place, staged(draft, place.name), place)
    for old in (draft / "old").glob("*"):
        place = draft.parent / old.name
        while os.path.lexists(place):  # The user has put or edited something there since.
            place = place.with_name(f"{place.name}.earlier")
        _move(old, place, place)


def _journal(draft: Path) -> dict[str, Any]:
    """Empty if it is missing or cut short, in which case nothing had been moved."""
    try:
        return dict(json.loads((draft / JOURNAL).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _identity(path: Path) -> list[list[int]]:
    """What a move keeps of a file or of a folder's files, and an edit does not."""
    files = sorted(path.iterdir()) if path.is_dir() else filter(Path.exists, [path])
    return [[about.st_size, about.st_mtime_ns] for about in map(os.stat, files)]


def _move(source: Path, target: Path, place: Path) -> None:
    for pause in _PAUSES:  # A virus scanner holds a new file for a moment.
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    try:
        os.replace(source, target)
    except OSError as error:
        error.filename = str(place)
        raise


def _put(path: Path, text: str) -> None:
    with path.open("x", encoding="ascii") as stream:
        stream.write(text)
        stream.flush()
        os.fsync(stream.fileno())
