"""Run independent pieces of work on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

import logging
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from core_algos.runtime.threads import map_ahead

from ..version import __version__
from .mends import as_option
from .problems import DataError, UsageError
from .progress import step

Shared = TypeVar("Shared")
Piece = TypeVar("Piece")
Result = TypeVar("Result")

_SECONDS_TO_CONNECT = 10
_SECONDS_FOR_WORKERS = 120


def map_pieces(
    work: Callable[[Shared, Piece], Result],
    shared: Shared,
    pieces: Iterable[Piece],
    scheduler: str | None,
) -> Iterator[Result]:
    """Yield `work(shared, piece)` for each piece, in order, computing only a few ahead.

    `work` must be a module-level function whose result depends on its arguments alone: a cluster
    runs it again when a worker is lost.
    """
    if scheduler is None:
        yield from map_ahead(lambda piece: work(shared, piece), pieces)
        return
    with connect(scheduler) as client:
        # Sent as a task and not scattered, so that the scheduler can give it out again.
        everywhere = client.submit(_unboxed, Box(shared), pure=False)
        ahead = room_on(client)
        running: deque[Any] = deque()
        for piece in pieces:
            running.append(client.submit(_apply, work, everywhere, Box(piece), pure=False))
            if len(running) > ahead:
                yield result_of(client, running.popleft())
        while running:
            yield result_of(client, running.popleft())


class Box:
    """Hides a value from Dask, which would search tuples and lists for tasks of its own."""

    def __init__(self, value: Any) -> None:
        self.value = value


@contextmanager
def connect(scheduler: str) -> Iterator[Any]:
    """A client of a scheduler that has workers. It and they have this very release."""
    option = as_option("scheduler")
    try:
        import dask
        from distributed import Client
    except ImportError:
        raise UsageError(
            f'{option} needs the extra `cluster`. In a clone: pip install ".[cluster]"'
        ) from None
    quiet: dict[str, Any] = {"distributed.admin.large-graph-warning-threshold": "100GB"}
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # Our errors say it plainly.
    with dask.config.set(quiet):
        try:
            client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except ValueError:
            raise UsageError(f"{option} takes tcp://HOST:PORT, not {scheduler!r}.") from None
        except OSError:
            mend = f"Start `dask scheduler` there, or correct {option}."
            raise _fault(f"No scheduler answers at {scheduler}. {mend}") from None
        with client:
            _require_release(client)
            yield client


def _require_release(client: Any) -> None:
    """The scheduler needs it as the workers do, for it unpacks each piece to hand it out."""

    def release() -> str:  # A local function is sent by value, so it runs without the package.
        try:
            return __import__("kinship").__version__
        except (ImportError, AttributeError):
            return "none"

    def require(who: str, found: object) -> None:
        if found != __version__:
            raise _fault(
                f"{who} needs kinship-junctions {__version__}, and has {found}. "
                "Install this release there, and start it again."
            )

    require("The scheduler", client.run_on_scheduler(release))
    _await_workers(client)
    for worker, found in client.run(release, on_error="return").items():
        if not isinstance(found, OSError):  # A worker that has just left.
            require(f"The worker {worker}", found)


def room_on(client: Any) -> int:
    """How many pieces to have under way, so that no worker waits and results do not pile up."""
    return 2 * sum(client.nthreads().values()) + 1


def result_of(client: Any, future: Any) -> Any:
    """Wait for one piece. The scheduler redoes a lost worker's pieces on the others."""
    from distributed import KilledWorker

    while True:
        try:
            return future.result(timeout=5)
        except TimeoutError:
            _await_workers(client)
        except KilledWorker:
            message = "A piece of the work killed several workers. Give them more memory."
            raise DataError.one("stopped", message) from None
        except BaseException:
            if future.status == "error" or (client.status == "running" and not future.cancelled()):
                raise
            raise _fault(
                "The scheduler was lost. Start it again, and repeat the command."
            ) from None


def _await_workers(client: Any) -> None:
    try:
        if not client.nthreads():
            step("Waiting for a worker")
            client.wait_for_workers(1, timeout=_SECONDS_FOR_WORKERS)
    except (OSError, RuntimeError, AttributeError):  # The last two come from a closed client.
        raise _fault(
            "The cluster has no worker, or is gone. Start `dask worker ADDRESS`."
        ) from None


def _fault(message: str) -> DataError:
    return DataError.one("cluster", message)


def _unboxed(box: Box) -> Any:
    return box.value


def _apply(work: Callable[[Any, Any], Result], shared: Any, piece: Box) -> Result:
    return work(shared, piece.value)
