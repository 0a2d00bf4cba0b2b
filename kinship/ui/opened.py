"""Inputs, read in one way, with everything that has been computed from them."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

from ..analyses.by_name import run_analysis
from ..base.problems import KinshipError
from ..formats.reading import read_with
from ..genealogy.network import Network
from ..options.analyze import AnalyzeOptions
from ..options.base import Options
from ..options.reading import ReadOptions
from ..reports.report import Report
from .choices import STYLE, Choices, command_of
from .files import File, name_of, stamps
from .work import Results

T = TypeVar("T")


@dataclass(eq=False)
class Opened:
    inputs: list[File]
    reading: ReadOptions = field(default_factory=ReadOptions)
    choices: Choices = field(default_factory=Choices)
    network: Network | None = None
    error: KinshipError | None = None
    _stamps: dict[str, object] = field(default_factory=dict)
    _results: Results = field(default_factory=Results)

    def read(self) -> None:
        """Give it a network or an error, unless it has one."""
        if self.network is None and self.error is None:
            self._stamps = stamps(self.inputs)
            try:
                compute = partial(read_with, self.inputs, self.reading)
                self.network = self.remember("network", compute, lasting=True)
            except KinshipError as error:
                self.error = error

    def anew(self, inputs: list[File]) -> Opened:
        """Other versions of the files, with the same corrections. No error is skipped unasked."""
        return Opened(inputs, replace(self.reading, skip_errors=False), self.choices)

    @property
    def names(self) -> list[str]:
        return list(map(name_of, self.inputs))

    @property
    def is_on_disk(self) -> bool:
        return bool(self._stamps or stamps(self.inputs))

    def changed_on_disk(self) -> list[str]:
        now = stamps(self.inputs)
        return [name_of(path) for path in now if now[path] != self._stamps.get(path)]

    def remember(self, key: Hashable, compute: Callable[[], T], *, lasting: bool = False) -> T:
        return self._results.remember(key, compute, lasting=lasting)

    def run(self, scope: str, options: Options, *, lasting: bool = False) -> Report:
        """The report of a command. Its figures are given their style only as they are shown."""
        assert self.network is not None
        command = command_of(scope)
        bare = type(options)(**{k: v for k, v in options.values().items() if k not in STYLE})
        compute = partial(run_analysis, command, self.network, bare, self.reading)
        return self.remember((command, repr(bare)), compute, lasting=lasting)

    def analysis(self) -> Report:
        """Every couple, before any filter."""
        shared = {name: self.choices.shared(name) for name in ("couples", "relation")}
        return self.run("analyze", AnalyzeOptions(**shared), lasting=True)
