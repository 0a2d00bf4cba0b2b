"""The visitor's files: uploads, which are held in memory, and paths, which can change."""

from __future__ import annotations

import hashlib
import io
import os
from pathlib import Path


class Upload(io.BytesIO):
    """Our own copy of an upload, since Streamlit drops its own with the box that took it."""

    def __init__(self, name: str, content: bytes) -> None:
        super().__init__(content)
        self.name, self._digest = name, hashlib.sha256(content).hexdigest()

    def __repr__(self) -> str:
        return f"Upload({self.name!r}, {self._digest})"


File = str | Upload
"""A text is `sample:NAME`, or a path that the app was started with."""


def name_of(file: File) -> str:
    return os.path.basename(os.path.normpath(file)) if isinstance(file, str) else file.name


def is_sample(file: File) -> bool:
    return isinstance(file, str) and file.startswith("sample:")


def stamps(files: list[File]) -> dict[str, object]:
    """For each path that is there, something that changes when it is saved again."""
    found: dict[str, object] = {}
    for file in files:
        if isinstance(file, str) and not is_sample(file):
            path = Path(file).expanduser()
            try:
                parts = sorted(path.glob("*.[cCtT][sS][vV]")) if path.is_dir() else [path]
                found[file] = [
                    (part, part.stat().st_mtime_ns, part.stat().st_size) for part in parts
                ]
            except OSError:  # Excel removes a file for a moment as it saves it.
                continue
    return found
