"""The compiler settings shared by every kernel."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias, TypeVar, cast

import numba
from numba.core import event
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """Compile `function` on first use, keep the result on disk, and let it run beside others.

    Kernels release the interpreter lock and are spread over cores by `threads`. numba's own
    `parallel=True` is avoided: its fallback thread pool aborts the process when two threads
    enter it at once, as two visitors to the app would.

    numba notices an edit only to the file that defines a kernel. After changing a kernel that
    another file calls, delete the `__pycache__` folders.
    """
    try:
        return cast(F, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # No folder is writable, so compile on every run.
        return cast(F, numba.njit(nogil=True)(function))


class _CompileListener(event.Listener):
    def __init__(self, notify: Callable[[], None]) -> None:
        self._notify = notify

    def on_start(self, _: object) -> None:
        self._notify()

    def on_end(self, _: object) -> None:
        pass


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify`, on any thread, whenever a kernel is not on disk and must be compiled."""
    with event.install_listener("numba:compile", _CompileListener(notify)):
        yield
