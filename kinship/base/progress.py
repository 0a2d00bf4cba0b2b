"""Tell whoever is watching how long work is going. By default nobody is."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[str, int, int], None]
"""Given what is being done, how many items are done, and of how many (0 if unknown)."""

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching(watcher: Watcher) -> Iterator[None]:
    """Send the progress of this thread's work to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def step(label: str, total: int = 0) -> Callable[[int], None]:
    """Begin a step of `total` items. Call the result with each number of further items done."""
    watcher = _watcher.get()
    done = 0

    def advance(count: int) -> None:
        nonlocal done
        done += count
        if watcher:
            watcher(label, done, total)

    advance(0)
    return advance
