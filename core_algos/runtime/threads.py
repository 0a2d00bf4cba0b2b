"""Spread independent pieces of work over the machine's cores."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice
from typing import Generic, TypeVar

S = TypeVar("S")
T = TypeVar("T")
Progress = Callable[[int], None]
"""Told how many more items are done. It is called on the thread that asked for the work."""

_PIECES_PER_CORE = 16
_LARGEST_PIECE = 4096
_this_thread = threading.local()


def core_count() -> int:
    """The cores this process may use; `NUMBA_NUM_THREADS` overrides it."""
    asked = os.environ.get("NUMBA_NUM_THREADS", "")
    if asked.isdigit() and int(asked) > 0:
        return int(asked)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class PerThread(Generic[T]):
    """One value for each thread that asks, such as a kernel's scratch arrays.

    It can be pickled if `make` can, and the copy starts with no values.
    """

    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make
        self._local = threading.local()

    def __reduce__(self) -> tuple[type, tuple[Callable[[], T]]]:
        return PerThread, (self._make,)

    def get(self) -> T:
        if not hasattr(self._local, "value"):
            self._local.value = self._make()
        return self._local.value


def map_ranges(
    work: Callable[[int, int], T],
    count: int,
    *,
    smallest: int = 64,
    progress: Progress | None = None,
) -> list[T]:
    """Call `work(start, stop)` on ranges that cover `range(count)`; results come in order.

    There is always at least one range, so the results can be concatenated.

    >>> sum(map_ranges(lambda start, stop: sum(range(start, stop)), 1000))
    499500
    """
    cores = 1 if getattr(_this_thread, "in_pool", False) else core_count()
    size = max(smallest, min(_LARGEST_PIECE, count // (cores * _PIECES_PER_CORE)))
    ranges = [(start, min(start + size, count)) for start in range(0, max(count, 1), size)]
    results = []
    done = map_ahead(lambda both: work(*both), ranges, ahead=len(ranges))
    for (start, stop), result in zip(ranges, done, strict=True):
        results.append(result)
        if progress:
            progress(stop - start)
    return results


def map_ahead(work: Callable[[S], T], items: Iterable[S], ahead: int = 0) -> Iterator[T]:
    """`map` on all cores, with at most `ahead` results waiting; by default one for each core.

    Work that is already on one of these threads stays there, and so does a single item.

    >>> list(map_ahead(abs, range(-2, 2)))
    [2, 1, 0, 1]
    """
    cores, rest = core_count(), iter(items)
    firsts = list(islice(rest, 2))
    if cores == 1 or len(firsts) < 2 or getattr(_this_thread, "in_pool", False):
        yield from map(work, chain(firsts, rest))
        return
    pool = ThreadPoolExecutor(cores, initializer=setattr, initargs=(_this_thread, "in_pool", True))
    try:
        running: deque[Future[T]] = deque()
        for item in chain(firsts, rest):
            running.append(pool.submit(work, item))
            if len(running) > (ahead or cores):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
