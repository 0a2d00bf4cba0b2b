"""What one visitor has open. It lives in their own session, in memory, and in no shared cache."""

from __future__ import annotations

import os
import secrets
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..analyses.by_name import run_analysis
from ..base.problems import KinshipError
from ..base.progress import watching
from ..formats.reading import read_with
from ..genealogy.network import Network
from ..options.analyze import AnalyzeOptions
from ..options.base import Options
from ..options.reading import ReadOptions
from ..reports.report import Report

T = TypeVar("T")

_RESULTS_KEPT = 48
_SECONDS_UNSEEN = 0.15


@dataclass(eq=False)
class Opened:
    """Inputs, read in one way, with everything that has been computed from them."""

    inputs: list[Any]
    """Paths, `sample:NAME`, or uploads."""
    reading: ReadOptions
    network: Network | None = None
    error: KinshipError | None = None
    view: AnalyzeOptions = field(default_factory=AnalyzeOptions)
    """The choices and filters that the visitor has made, which Export follows."""
    settings: dict[str, Options] = field(default_factory=dict)
    """The options last used for each analysis that has a page of its own, for a study file."""
    _token: str = field(default_factory=lambda: secrets.token_hex(4))
    _lasting: dict[Hashable, Any] = field(default_factory=dict)
    _passing: dict[Hashable, Any] = field(default_factory=dict)

    @classmethod
    def read(cls, inputs: list[Any], reading: ReadOptions) -> Opened:
        """If the inputs cannot be read, the result holds the error and no network."""
        try:
            return cls(inputs, reading, network=read_with(inputs, reading))
        except KinshipError as error:
            return cls(inputs, reading, error=error)

    @property
    def names(self) -> list[str]:
        return [item if isinstance(item, str) else item.name for item in self.inputs]

    def key(self, name: object) -> str:
        """A widget's key. Opening something else thereby resets every widget."""
        return f"{name}-{self._token}"

    def remember(self, key: Hashable, compute: Callable[[], T], *, lasting: bool = False) -> T:
        """Compute once, with progress. Unless `lasting`, the least recently used give way."""
        results = self._lasting if lasting else self._passing
        frame = st.empty()  # Made every time, so that what follows keeps its place on the page.
        if key not in results:
            with _working(frame):
                results[key] = compute()
        result = results[key] = results.pop(key)
        if len(self._passing) > _RESULTS_KEPT:
            del self._passing[next(iter(self._passing))]
        return result

    def run(self, command: str, options: Options, *, lasting: bool = False) -> Report:
        """The report of the function of that name in `kinship`."""
        assert self.network is not None
        compute = partial(run_analysis, command, self.network, options, self.reading)
        return self.remember((command, repr(options)), compute, lasting=lasting)

    def analysis(self) -> Report:
        """Every couple, before any filter."""
        whole = AnalyzeOptions(couples=self.view.couples, relation=self.view.relation)
        return self.run("analyze", whole, lasting=True)

    def command_line(self, command: str, options: Options, output: str) -> str:
        words = ["kinship", command, *self.names, *self.reading.arguments(), *options.arguments()]
        return (subprocess.list2cmdline if os.name == "nt" else shlex.join)([*words, "-o", output])


def page(name: str) -> Path:
    return Path(__file__).parent / "pages" / f"{name}.py"


def begin() -> None:
    """On a first visit, open the files that the app was started with."""
    if "opened" not in st.session_state:
        st.session_state["opened"] = None
        if Path(sys.argv[0]).name == "app.py" and sys.argv[1:]:
            open_inputs(sys.argv[1:], ReadOptions())


def opened() -> Opened | None:
    return st.session_state.get("opened")


def open_inputs(inputs: list[Any], reading: ReadOptions) -> None:
    """Replace whatever is open."""
    with st.spinner("Reading…"):
        st.session_state["opened"] = Opened.read(inputs, reading)


def require() -> tuple[Opened, Network]:
    """What is open. If nothing is, say so and end the page."""
    current = opened()
    if current is None or current.network is None:
        st.info("Open a genealogy first, or try a sample.")
        st.page_link(page("open"), label="Go to Open", icon=":material/folder_open:")
        st.stop()
    return current, current.network


@contextmanager
def _working(frame: DeltaGenerator) -> Iterator[None]:
    """Show a progress bar, once the work has lasted long enough to be noticed."""
    last = time.monotonic()
    inside = frame.container()
    place = inside.empty()

    def watch(label: str, done: int, total: int) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_UNSEEN:
            place.progress(min(1.0, done / total) if total else 0.0, f"{label}…")
            last = time.monotonic()

    try:
        with inside, st.spinner("Working… The very first time takes longer."), watching(watch):
            yield
    finally:
        frame.empty()
