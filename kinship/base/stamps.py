"""A file's size and checksum, by which a later run tells that nobody has edited it."""

from __future__ import annotations

import zlib
from pathlib import Path
from typing import BinaryIO

_BLOCK = 2**20
_SECONDS_TO_COPY = 0.1


class Stamping:
    """Writes to a stream, if there is one, and keeps the stamp of all that was written.

    >>> Stamping.of(b"id")
    '2 bytes crc32 bf396750'
    """

    def __init__(self, stream: BinaryIO | None = None) -> None:
        self._stream, self._size, self._sum = stream, 0, 0

    @classmethod
    def of(cls, content: bytes) -> str:
        (stamping := cls()).write(content)
        return stamping.stamp

    def write(self, content: bytes | memoryview) -> int:
        if self._stream is not None:
            self._stream.write(content)
        self._size += len(content)
        self._sum = zlib.crc32(content, self._sum)
        return len(content)

    @property
    def stamp(self) -> str:
        return f"{self._size} bytes crc32 {self._sum:08x}"


def stamp_of(path: Path) -> str:
    stamping = Stamping()
    with path.open("rb") as stream:
        while block := stream.read(_BLOCK):
            stamping.write(block)
    return stamping.stamp


def is_unedited(path: Path, stamp: str | None, record: Path) -> bool:
    """Whether a file that `record` lists is as we wrote it.

    Early releases kept no stamps. They wrote the record last, so a younger file was edited.
    """
    if stamp is not None:
        return stamp_of(path) == stamp
    return path.stat().st_mtime <= record.stat().st_mtime + _SECONDS_TO_COPY
