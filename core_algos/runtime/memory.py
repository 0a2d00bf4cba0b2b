"""Refuse a result that would not fit in memory, before any work is spent on it."""

import ctypes
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# Below this, asking the system would cost more than the work that is being guarded.
_ALWAYS_FITS = 16 * 10**6


class TooLargeError(MemoryError):
    """A result was refused because it would not fit in the memory that is free."""


def require_memory(nbytes: float, what: str, alternative: str) -> None:
    """Raise `TooLargeError` unless `nbytes` more fit.

    `what` is the subject of a sentence ("The closure of 9 vertices") and `alternative` is a
    whole sentence ('Use method="two_hop".').
    """
    if nbytes <= _ALWAYS_FITS:
        return
    free = available_memory()
    if free is not None and nbytes > free:
        raise TooLargeError(
            f"{what} would need {format_size(nbytes)} of memory, "
            f"but only {format_size(free)} is free. {alternative}"
        )


def format_size(nbytes: float) -> str:
    """A size in decimal units.

    >>> format_size(1_250_000_000_000), format_size(12)
    ('1.2 TB', '12 bytes')
    """
    for unit, size in (("TB", 1e12), ("GB", 1e9), ("MB", 1e6), ("kB", 1e3)):
        if nbytes >= size:
            return f"{nbytes / size:,.1f} {unit}"
    return f"{nbytes:.0f} bytes"


def available_memory() -> int | None:
    """The bytes this process can still take without swapping; None if the system does not say."""
    try:
        if sys.platform == "win32":
            return _windows_available()
        if sys.platform == "darwin":
            listing = subprocess.check_output(["/usr/bin/vm_stat"], text=True, timeout=5)
            return _macos_available(listing)
        return _linux_available(Path("/"))
    except (OSError, LookupError, ValueError, subprocess.SubprocessError):
        return _installed_memory()


def _installed_memory() -> int | None:
    if sys.platform == "win32":
        return None
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (OSError, ValueError):
        return None


def _counters(listing: str) -> dict[str, int]:
    """Read lines such as `MemFree:  12 kB`, `inactive_file 12` and `Pages free:  12.`."""
    lines = re.findall(r"^([^:\n]+?):?[ \t]+(\d+)", listing, re.MULTILINE)
    return {name: int(value) for name, value in lines}


def _linux_available(root: Path) -> int:
    machine = _counters((root / "proc/meminfo").read_text())["MemAvailable"] * 1024
    return min([machine, *_cgroup_headroom(root)])


def _cgroup_headroom(root: Path) -> Iterator[int]:
    """What is left under the limit of this process's control group, and of each one above it."""
    membership = root / "proc/self/cgroup"
    for line in membership.read_text().splitlines() if membership.exists() else []:
        _, controllers, group = line.split(":", 2)
        if not controllers:
            mount, limit, usage, cache = "", "max", "current", "inactive_file"
        elif "memory" in controllers.split(","):
            mount, limit, usage = "memory", "limit_in_bytes", "usage_in_bytes"
            cache = "total_inactive_file"
        else:
            continue
        own = Path(group.lstrip("/"))
        for level in (own, *own.parents):
            folder = root / "sys/fs/cgroup" / mount / level
            try:
                left = int((folder / f"memory.{limit}").read_text())
                left -= int((folder / f"memory.{usage}").read_text())
            except (OSError, ValueError):  # Not mounted here, or the limit is "max".
                continue
            # Cached files count as used, but are given up on demand.
            stat = folder / "memory.stat"
            cached = _counters(stat.read_text()).get(cache, 0) if stat.exists() else 0
            yield max(0, left + cached)


def _macos_available(listing: str) -> int:
    page_size = int(re.findall(r"page size of (\d+)", listing)[0])
    pages = _counters(listing)
    return page_size * sum(pages[f"Pages {kind}"] for kind in ("free", "inactive", "speculative"))


class _MemoryStatus(ctypes.Structure):
    """MEMORYSTATUSEX of the Windows API."""

    _fields_ = (
        ("length", ctypes.c_uint32),
        ("load", ctypes.c_uint32),
        ("total_physical", ctypes.c_uint64),
        ("available_physical", ctypes.c_uint64),
        ("unused", ctypes.c_uint64 * 5),
    )


def _windows_available() -> int | None:
    status = _MemoryStatus(length=ctypes.sizeof(_MemoryStatus))
    if sys.platform == "win32" and ctypes.windll.kernel32.GlobalMemoryStatusEx(
        ctypes.byref(status)
    ):
        return status.available_physical
    return None
