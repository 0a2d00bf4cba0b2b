"""The hidden folders in which files are made, and how a dead run's are told from a live one's.

A run holds the system's lock on a file in its draft. The system lets go of it when the process
ends, however it ends, so a draft whose lock can be taken has no owner.
"""

from __future__ import annotations

import os
import re
import secrets
import shutil
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

if sys.platform == "win32":
    import msvcrt
else:
    import fcntl

JOURNAL = "journal"
"""While a draft holds this file, it may hold the only copy of earlier files, and is kept."""

_NAME = re.compile(r"\.kinship-[0-9a-f]{12}\.partial")
_LOCK = "lock"
_FORSAKEN_SECONDS = 24 * 3600
# On a network disk a lock may belong to the process, and so not keep out its other threads.
_held: set[str] = set()


@contextmanager
def new_draft(folder: Path) -> Iterator[Path]:
    """A hidden folder inside `folder`, which no other run touches, and which goes afterwards."""
    draft = folder / f".kinship-{secrets.token_hex(6)}.partial"
    draft.mkdir()
    with _owning(draft) as owned:
        lock = owned.enter_context((draft / _LOCK).open("xb", buffering=0))
        if _take(lock):  # Signed only now, so that nobody takes it before its owner has.
            lock.write(_computer())
        yield draft


def drafts_in(folder: Path) -> list[Path]:
    try:
        return [folder / name for name in os.listdir(folder) if _NAME.fullmatch(name)]
    except OSError:
        return []


@contextmanager
def if_dead(draft: Path) -> Iterator[bool]:
    """Whether a draft's run has ended. If so it is ours meanwhile, and goes afterwards.

    Where no lock can tell (a draft of an early release, a disk without locks, a folder that is
    synchronised with another computer), a run has ended if it has written nothing for a day.
    """
    with ExitStack() as opened:
        try:
            dead = _is_dead(draft, opened)
        except OSError:
            dead = False
        if not dead:
            yield False
            return
        with _owning(draft) as owned:
            owned.enter_context(opened.pop_all())
            yield True


def _is_dead(draft: Path, opened: ExitStack) -> bool:
    if draft.name in _held or not _NAME.fullmatch(draft.name) or draft.is_symlink():
        return False
    if (draft / _LOCK).is_file() and (draft / _LOCK).stat().st_size:
        if not _take(lock := opened.enter_context((draft / _LOCK).open("r+b", buffering=0))):
            return False
        if lock.read() == _computer():
            return True
    latest = max(path.lstat().st_mtime for path in [draft, *draft.rglob("*")])
    # A journal stands for an instant only, unless its run was stopped.
    return time.time() - latest > (60 if (draft / JOURNAL).exists() else _FORSAKEN_SECONDS)


@contextmanager
def _owning(draft: Path) -> Iterator[ExitStack]:
    """The lock goes last, so that a draft that is half removed is still known to be dead."""
    _held.add(draft.name)
    try:
        with ExitStack() as lock:
            try:
                yield lock
            finally:
                if draft.is_dir() and not (draft / JOURNAL).exists():
                    for path in set(draft.iterdir()) - {draft / _LOCK}:
                        _remove(path)
    finally:
        _held.discard(draft.name)
        if set(draft.glob("*")) <= {draft / _LOCK}:
            _remove(draft)


def _remove(path: Path) -> None:
    if sys.platform == "win32":  # It deletes no file that is read-only.
        for inside in [path, *path.rglob("*")]:
            with suppress(OSError):
                inside.chmod(0o700)
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()


def _take(lock: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _computer() -> bytes:
    return f"{socket.gethostname()}\n".encode(errors="replace")
