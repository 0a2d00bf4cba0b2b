"""Work in pieces, with a bound. It counts steps, not seconds, so all machines decide alike."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable
from typing import TypeVar

from ..runtime.threads import Progress, core_count, map_ahead

T = TypeVar("T")

STEPS_A_SECOND = 60_000_000
"""Roughly, on one core."""

_BOUNDED_ROOM, _ROOM = 1 << 21, 1 << 25


def in_pieces(
    work: Callable[[range], T], count: int, size: int, progress: Progress | None = None
) -> list[T]:
    """Like `map_ranges`, but no piece is above `size`, so that an interrupt never waits long."""
    size = max(1, size)
    pieces = [range(start, min(start + size, count)) for start in range(0, max(count, 1), size)]
    results = []
    for piece, result in zip(pieces, map_ahead(work, pieces, 16 * core_count()), strict=True):
        results.append(result)
        if progress:
            progress(len(piece))
    return results


class OverBudget(Exception):
    """The work would take more steps than were allowed, or too much memory for a bounded run."""


class Budget:
    """Steps that several threads spend together."""

    def __init__(self, steps: float = math.inf) -> None:
        self.steps, self.spent = steps, 0
        self._lock = threading.Lock()

    def spend(self, steps: int) -> None:
        with self._lock:
            self.spent += steps
            if self.spent > self.steps:
                raise OverBudget

    def doubled(self, room: int) -> int:
        """More room for the chains from one vertex."""
        if room >= _BOUNDED_ROOM and self.steps < math.inf:
            raise OverBudget
        if room >= _ROOM:
            raise MemoryError(f"More than {_ROOM:,} chains start at one place. Lower the depth.")
        return 2 * room
