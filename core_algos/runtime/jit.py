"""`@kernel`: a function that is interpreted while its work is small, and compiled once it is not.

Loading numba takes longer than all the work on most genealogies, and compiling many times longer.
How long a call will take cannot be told beforehand, so it is interpreted until that has cost about
as much as getting the compiled kernel. Then it is abandoned without a trace, and made compiled.

The variable `CORE_ALGOS_KERNELS`, set to `compiled` or `interpreted`, takes the choice away.
"""

import ctypes
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, update_wrapper
from typing import Any, ClassVar, TypeAlias, TypeVar, cast

from numpy.typing import NDArray

from . import interpreter, trial
from .fingerprint import Ingredients, fingerprint, ingredients
from .shelf import Shelf

Array: TypeAlias = NDArray[Any]
F = TypeVar("F", bound=Callable[..., Any])

WAY = "CORE_ALGOS_KERNELS"
# Seconds that all kernels together may be interpreted, before one is loaded or compiled.
_BEFORE_LOADING, _BEFORE_COMPILING = 0.4, 3.0
# Even then, a kernel is not worth compiling until it has taken this long itself.
_TRIFLE = 0.25
# Large work would waste those seconds. It is told by the median array, as scratch can be any size.
_LARGE_TO_LOAD, _LARGE_TO_COMPILE = 5_000, 30_000
_TOO_MUCH_TO_COPY = 5_000_000

_turn = threading.Lock()  # Python runs one thread at a time anyway, and they share the allowance.
_listeners: list[Callable[[], None]] = []


def kernel(function: F) -> F:
    """Make `function`, written in numba's subset of Python, fast when it needs to be.

    Compiled kernels release the interpreter lock and are spread over cores by `threads`. numba's
    own `parallel=True` is avoided: its fallback thread pool aborts the process when two threads
    enter it at once, as two visitors to the app would.
    """
    return cast(F, Kernel(function))


class Kernel:
    """A function, its interpreted and its compiled form, and the choice between them."""

    way: ClassVar[str] = os.environ.get(WAY, "")
    _spent_by_all: ClassVar[float] = 0.0
    _numba_is_loaded: ClassVar[bool] = False

    def __init__(self, function: Callable[..., Any]) -> None:
        update_wrapper(self, function)
        self._function = function
        self._source = interpreter.Source(function)
        self._spent = 0.0
        self._settled = False

    def __reduce__(self) -> str:
        return self._function.__qualname__

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        if interpreter.is_running():  # One kernel calls another.
            return self._source.function(*args, **keywords)
        if Kernel.way == "interpreted":
            return self.interpreted(args, keywords)
        if not self._settled and Kernel.way != "compiled":
            with _turn:
                if not self._settled:
                    if (result := self._attempt(args, keywords)) is not NotImplemented:
                        return result
                    self._settled = True
        return self.compiled(*args, **keywords)

    def interpreted(self, args: tuple, keywords: dict, seconds: float = float("inf")) -> Any:
        """Make a call without numba. If that raises, the arguments are as they were."""
        with interpreter.running(seconds):
            return trial.all_or_nothing(self._source.function, args, keywords)

    def _attempt(self, args: tuple, keywords: dict) -> Any:
        """The interpreted result, or `NotImplemented` if the call is one for the compiler."""
        started = time.thread_time()
        try:
            seconds = self._allowance(trial.sizes((*args, *keywords.values())))
            return self.interpreted(args, keywords, seconds) if seconds > 0 else NotImplemented
        except Exception:  # Out of time, or out of the ordinary. A true fault will be raised again.
            return NotImplemented
        finally:
            spent = time.thread_time() - started
            self._spent += spent
            Kernel._spent_by_all += spent

    def _allowance(self, sizes: list[int]) -> float:
        if sum(sizes) > _TOO_MUCH_TO_COPY:
            return 0
        size = sorted(sizes)[len(sizes) // 2] if sizes else 0
        if self._shelf.is_stocked():
            at_once = Kernel._numba_is_loaded or size > _LARGE_TO_LOAD
            return 0 if at_once else _BEFORE_LOADING - Kernel._spent_by_all
        if size > _LARGE_TO_COMPILE:
            return 0
        return max(_BEFORE_COMPILING - Kernel._spent_by_all, _TRIFLE - self._spent)

    @cached_property
    def ingredients(self) -> Ingredients:
        return ingredients(self._function)

    @cached_property
    def _shelf(self) -> Shelf:
        return Shelf(self._function, fingerprint(self))

    @cached_property
    def compiled(self) -> Any:
        """numba's dispatcher. Threads that ask at once get the same, or each would compile."""
        if why := missing_library():
            raise OSError(why)
        from .compiler import dispatcher

        Kernel._numba_is_loaded = True
        made = dispatcher(self._function, self._shelf, _announce)
        return vars(self).setdefault("compiled", made)

    @property
    def _numba_type_(self) -> Any:
        """What numba takes this for, when it compiles a kernel that calls it."""
        return self.compiled._numba_type_


def missing_library() -> str:
    """What to install, on a Windows that lacks the one library that numba does not bring along."""
    if sys.platform == "win32":
        try:
            ctypes.WinDLL("msvcp140.dll")
        except OSError:
            return (
                "All but small networks need Microsoft's Visual C++ Redistributable, which this "
                "computer lacks. Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe"
            )
    return ""


def _announce() -> None:
    for notify in _listeners.copy():
        notify()


@contextmanager
def on_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify`, on any thread, whenever a kernel is not on disk and must be compiled."""
    _listeners.append(notify)
    try:
        yield
    finally:
        _listeners.remove(notify)
