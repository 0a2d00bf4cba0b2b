"""Results that are computed once, with progress, and not started again unasked once stopped."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import add_script_run_ctx, get_script_run_ctx

from core_algos.runtime.jit import on_compile

from ..base.progress import Watcher, watching

T = TypeVar("T")

_RESULTS_KEPT = 64
_SECONDS_UNSEEN = 0.15
_SECONDS_LONG = 2.0
_COMPILING = "Compiling for this computer. This happens once, and can take a minute."


class Stopped(Exception):
    """Long work was given up. `resume` lets it be tried again."""

    def __init__(self, resume: Callable[[], None]) -> None:
        self.resume = resume


class Results:
    """Streamlit ends a page's run at its next drawing, on any click. So progress is how we stop."""

    def __init__(self) -> None:
        self._lasting: dict[Hashable, Any] = {}
        self._passing: dict[Hashable, Any] = {}
        self._running: set[Hashable] = set()
        self._stopped: set[Hashable] = set()

    def remember(self, key: Hashable, compute: Callable[[], T], *, lasting: bool = False) -> T:
        """Unless they are `lasting`, the least recently used give way."""
        results = self._lasting if lasting else self._passing
        frame = st.empty()  # Made every time, so that what follows keeps its place on the page.
        while key in self._running:  # An earlier run of the page has yet to finish or to stop.
            frame.caption("Working…")
            time.sleep(_SECONDS_UNSEEN)
            if key not in self._running:
                frame.empty()
        if key in self._stopped:
            raise Stopped(lambda: self._stopped.discard(key))
        if key not in results:
            try:
                with frame.container(), st.spinner("Working…"):
                    self._compute(key, compute, results)
            finally:
                frame.empty()
        result = results[key] = results.pop(key)
        if len(self._passing) > _RESULTS_KEPT:
            del self._passing[next(iter(self._passing))]
        return result

    def _compute(self, key: Hashable, compute: Callable[[], Any], results: dict[Any, Any]) -> None:
        note, bar, button, started = st.empty(), st.empty(), st.empty(), time.monotonic()
        self._running.add(key)
        try:
            with on_compile(_compiling(note)), watching(_progress(note, bar, button)):
                results[key] = compute()
        except BaseException as error:
            if not isinstance(error, Exception) and time.monotonic() - started > _SECONDS_LONG:
                self._stopped.add(key)
            raise
        finally:
            self._running.discard(key)


def _compiling(note: DeltaGenerator) -> Callable[[], None]:
    """It draws on a thread of its own, as on the page's a click would break into the compiler."""
    context = get_script_run_ctx()

    def say() -> None:
        thread = threading.Thread(target=note.info, args=(_COMPILING,))
        add_script_run_ctx(thread, context).start()
        thread.join()

    return say


def _progress(note: DeltaGenerator, bar: DeltaGenerator, button: DeltaGenerator) -> Watcher:
    started = last = time.monotonic()
    stoppable = False

    def watch(label: str, done: int, total: int) -> None:
        nonlocal last, stoppable
        if time.monotonic() - last > _SECONDS_UNSEEN:
            note.empty()
            bar.progress(min(1.0, done / total) if total else 0.0, f"{label}…")
            last = time.monotonic()
            if not stoppable and last - started > _SECONDS_LONG:
                stoppable = True
                button.button("Stop this", icon=":material/stop:", key=f"stop-{started}")

    return watch
