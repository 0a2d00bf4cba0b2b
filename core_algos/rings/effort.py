"""Work in pieces, with a bound. It counts steps, not seconds, so all machines decide alike."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Generator, Iterator
from typing import TypeVar

from ..runtime.threads import Progress, core_count, map_ahead

T = TypeVar("T")

STEPS_A_SECOND = 60_000_000
"""Roughly, on one core."""

_BOUNDED_ROOM, _ROOM = 1 << 21, 1 << 25
_SECONDS_A_TURN = 0.4

Work = Generator[int, None, T]
"""Pauses often, to yield how many more items are done, and returns its result."""


def in_turns(
    begin: Callable[[Iterator[range]], Work[T]],
    count: int,
    size: int,
    progress: Progress | None = None,
) -> list[T]:
    """Begin a worker for each core, and give their results. They share ranges of `size` items.

    Workers run for a moment at a time, and between those turns `progress` is told. If it raises,
    as when the user asks to stop, no work goes on, however large a single item is.
    """
    size = max(1, size)
    pieces = [range(start, min(start + size, count)) for start in range(0, count, size)]
    shared, results = iter(pieces), []
    workers = [begin(shared) for _ in range(max(1, min(core_count(), len(pieces))))]

    def turn(worker: Work[T]) -> int:
        done, end = 0, time.monotonic() + _SECONDS_A_TURN
        try:
            while time.monotonic() < end:
                done += next(worker)
        except StopIteration as finished:
            results.append(finished.value)
            workers.remove(worker)
        return done

    while workers:
        done = sum(map_ahead(turn, workers.copy()))
        if progress:
            progress(done)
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
