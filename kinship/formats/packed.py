"""A genealogy inside gzip or a ZIP archive: .gramps, .gpkg, .gdz, or a packed GEDCOM file."""

from __future__ import annotations

import gzip
import io
import tarfile
import zipfile
import zlib
from typing import IO

from ..base import limits
from ..base.problems import DataError

_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
# Real genealogies pack about tenfold, and each byte of one costs many in memory.
_PACKING, _SMALL_BYTES = 100, 16 * 2**20
_DAMAGE = (OSError, EOFError, ValueError, NotImplementedError, zlib.error)


def unpacked(data: bytes, file: str) -> bytes | None:
    """The genealogy that is packed in this, or None if it is no such archive."""
    most = min(limits.FILE_BYTES, max(_SMALL_BYTES, _PACKING * len(data)))
    try:
        if data.startswith(_GZIP):
            inner = _gunzip(data, most, file)
            return _from_package(inner, most, file) if inner[257:262] == b"ustar" else inner
        return _from_zip(data, most, file) if data.startswith(_ZIP) else None
    except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError):
        if data.startswith(_ZIP) and b".ged" not in data[:200].lower():
            return None
        message = "The file is packed, and is damaged or cut short; export or copy it again."
        raise DataError.one("damaged", message, file=file) from None


def _gunzip(data: bytes, most: int, file: str) -> bytes:
    return _read(gzip.GzipFile(fileobj=io.BytesIO(data)), most, file)


def _from_package(data: bytes, most: int, file: str) -> bytes:
    """A Gramps package holds the tree beside its photographs."""
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for member in archive:
            if member.name == "data.gramps" and member.isfile():
                tree = data[member.offset_data : member.offset_data + member.size]
                return _gunzip(tree, most, file) if tree.startswith(_GZIP) else tree
    return data


def _from_zip(data: bytes, most: int, file: str) -> bytes | None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        found = [
            member
            for member in archive.infolist()
            if member.filename.lower().endswith(".ged") and "__MACOSX" not in member.filename
        ]
        found = [member for member in found if member.filename == "gedcom.ged"] or found
        if not found:
            return None
        if len(found) > 1:
            message = f"This holds {len(found):,} GEDCOM files. Unpack it, and open those you want."
            raise DataError.one("file_type", message, file=file)
        if found[0].flag_bits & 1:
            message = "The file is protected by a password. Unpack it, and open what it holds."
            raise DataError.one("password", message, file=file)
        if found[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # Python unpacks the other methods whole, before their size can be checked.
            message = "The file is packed in an unusual way. Unpack it, and open what it holds."
            raise DataError.one("file_type", message, file=file)
        return _read(archive.open(found[0]), most, file)


def _read(stream: IO[bytes] | gzip.GzipFile, most: int, file: str) -> bytes:
    """Stop at the limit, since the size that an archive declares can be false."""
    content = io.BytesIO()
    while piece := stream.read(2**20):
        content.write(piece)
        if content.tell() > most:
            message = (
                f"This unpacks to over {most:,} bytes, far more than a genealogy of its size "
                "would. If you trust it, unpack it and open what it holds."
            )
            raise DataError.one("limit", message, file=file)
    return content.getvalue()
