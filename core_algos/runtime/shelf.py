"""Compiled kernels on disk: a file for each kernel and signature, which vouches for itself.

A file is `MODULE.KERNEL.PYTHON.FINGERPRINT.SIGNATURE.kernel`. There is no index for two processes
to race for, and the disk failing in any way costs only a compilation.
"""

import hashlib
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from .fingerprint import digest

_PYTHON = sys.implementation.cache_tag
_SECONDS_TO_WRITE = 3600


class Shelf:
    """The files of one kernel, as it is now."""

    def __init__(self, function: Callable[..., Any], fingerprint: str) -> None:
        source = Path(function.__code__.co_filename).absolute()
        self._sources, self._fingerprint = source.parent, fingerprint
        self._kernel = source.stem, function.__name__.strip("<>"), _PYTHON
        self._prefix = ".".join((*self._kernel, fingerprint))
        self._folders = _folders(source.parent) if os.path.isfile(source) else []

    def is_stocked(self) -> bool:
        """Whether it has been compiled, for any signature. Another process may just have."""
        return any(name.startswith(self._prefix) for at in self._folders for name in _listing(at))

    def load(self, signature: str, maker: str) -> bytes | None:
        """What was saved for this signature by this very `maker`, if it is whole."""
        for folder in self._folders:
            with suppress(OSError):
                stored = (folder / self._name(signature)).read_bytes()
                if stored[:32] == _seal(maker, stored[32:]):
                    return stored[32:]
        return None

    def save(self, signature: str, maker: str, data: bytes) -> None:
        for folder in self._folders:
            draft = folder / f"{os.urandom(8).hex()}.kernel-draft"
            try:
                folder.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(_seal(maker, data) + data)
                draft.replace(folder / self._name(signature))
            except OSError:
                with suppress(OSError):
                    draft.unlink()
                continue
            for name in _listing(folder):
                with suppress(OSError, ValueError):
                    if self._is_stale(folder / name):
                        (folder / name).unlink()
            return

    def _name(self, signature: str) -> str:
        return f"{self._prefix}.{digest(signature)}.kernel"

    def _is_stale(self, file: Path) -> bool:
        if file.suffix == ".kernel-draft":
            return time.time() - file.stat().st_mtime > _SECONDS_TO_WRITE
        if file.suffix != ".kernel":  # Earlier releases used numba's own files.
            return file.suffix in (".nbi", ".nbc")
        module, name, python, fingerprint, _ = file.stem.split(".")
        if (module, name, python) == self._kernel:
            return fingerprint != self._fingerprint
        source = self._sources / f"{module}.py"
        return not source.exists() or f"def {name}(".encode() not in source.read_bytes()


def _folders(sources: Path) -> list[Path]:
    """Where the kernels of a folder are kept: beside them or, failing that, with the user."""
    own = f"{sources.name}-{digest(str(sources))}"
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, own)]
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    caches = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME") or usual
    users = Path(os.path.expanduser(caches), "core_algos", own)
    return [sources / "__pycache__", *([users] if users.is_absolute() else [])]


def _listing(folder: Path) -> list[str]:
    try:
        return os.listdir(folder)
    except OSError:
        return []


def _seal(maker: str, data: bytes) -> bytes:
    return hashlib.sha256(maker.encode() + data).digest()
