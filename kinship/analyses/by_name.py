"""Run an analysis by its name, in the same way for the command line, the app and studies."""

from __future__ import annotations

from dataclasses import replace
from importlib import import_module
from typing import Any

from ..base.problems import UsageError
from ..formats.mapping import with_mapping
from ..formats.reading import read_with
from ..genealogy.network import Network
from ..options.base import Options
from ..options.cross import CrossOptions
from ..options.reading import ReadOptions
from ..reports.report import Report


def run_analysis(command: str, network: Network, options: Options, reading: ReadOptions) -> Report:
    """`reading` is how the network was read, and serves for other versions of it too."""
    values = options.values()
    if isinstance(options, CrossOptions):
        values["versions"] = {
            name: _version(file, reading) for name, file in options.versions.items()
        }
    return getattr(import_module(f".{command}", __package__), command)(network, **values)


def _version(file: Any, reading: ReadOptions) -> Network:
    try:
        return read_with([file], reading)
    except UsageError:  # It lacks a sheet or a column that was named for the input.
        return read_with([file], replace(with_mapping(reading), sheet=(), columns={}))
