"""Read one network from any inputs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..base.problems import DataError, UsageError
from ..genealogy.network import Network
from ..options.reading import ReadOptions
from .assembly.assemble import assemble
from .loading import load
from .mapping import with_mapping


def read(*inputs: Any, **options: Any) -> Network:
    """Read one network from files, folders of CSV, open files, DataFrames or `sample:NAME`.

    The options are `encoding`, `separator`, `sheet`, `columns`, `sex_codes`, `unknown`, `real_id`,
    `relation_of`, `mapping` and `skip_errors`. Raises `DataError` with every problem found if the
    input has errors; warnings and notes are in the result's `problems`.

    >>> from io import StringIO
    >>> read(StringIO("Nome;Pai;Mãe\\nRui;?;?\\nAna;-;-\\nInês;Rui;Ana"))
    <Network: 3 people, 0 marriages>
    """
    return read_with(inputs, ReadOptions.given(options))


def read_with(inputs: Sequence[Any], options: ReadOptions) -> Network:
    options = with_mapping(options)
    loaded = load(inputs, options)
    if loaded.unused:
        raise UsageError("\n".join(complaint.strip() for complaint in loaded.unused))
    if loaded.faults:
        found = [problem for table in loaded.tables for problem in table.grid.problems]
        raise DataError([*loaded.faults, *found])
    return replace(assemble(loaded.records, options), reading=tuple(options.arguments()))
