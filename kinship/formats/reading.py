"""Read one network from any inputs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..base.mends import as_option
from ..base.problems import DataError, Problem, UsageError
from ..genealogy.network import Network
from ..options.reading import ReadOptions
from .assembly.assemble import assemble
from .loading import Loaded, load, narrowed, open_all, reopened
from .mapping import with_mapping
from .trials import Outcome, with_tried_mends
from .typed.outcome import doubts_of
from .typed.repeated_ids import with_merging
from .typed.wording import describe

_OF_FILES = ("encoding", "separator", "skip_errors")
"""The options that are used in opening a file, before its cells are given a meaning."""


def read(*inputs: Any, **options: Any) -> Network:
    """Read one network from files, folders of CSV, open files, DataFrames or `sample:NAME`.

    The options are `encoding`, `separator`, `sheet`, `columns`, `sex_codes`, `unknown`, `real_id`,
    `relation_of`, `meanings`, `repeated_ids`, `mapping` and `skip_errors`. Raises `DataError` with
    every problem found if the input has errors; warnings and notes are in the result's `problems`.
    The `mends` of a problem are options that have been seen to settle it.

    >>> from io import StringIO
    >>> read(StringIO("Nome;Pai;Mãe\\nRui;?;?\\nAna;-;-\\nInês;Rui;Ana"))
    <Network: 3 people, 0 marriages>
    """
    return read_with(inputs, ReadOptions.given(options))


def read_with(inputs: Sequence[Any], options: ReadOptions) -> Network:
    options = with_mapping(options)
    contents = open_all(inputs, options)
    loaded = load(contents, options)
    outcome = _outcome(loaded, options)
    problems = tuple(outcome.problems)
    if any(problem.mends for problem in problems):
        # A refusal can afford to try its mends on everything; a reading that works must stay quick.
        tried_on = narrowed(contents, loaded, problems) if outcome.network else contents

        def read_again(mended: ReadOptions) -> Outcome:
            again = any(getattr(mended, name) != getattr(options, name) for name in _OF_FILES)
            return _outcome(load(reopened(contents, mended) if again else tried_on, mended), mended)

        problems = with_tried_mends(outcome, options, read_again)
    if outcome.network is None:
        raise DataError(problems)
    return replace(outcome.network, problems=problems, reading=tuple(options.arguments()))


def _doubts_of_guesses(loaded: Loaded, error: DataError) -> list[Problem]:
    """Where only the cells explained a table, many errors speak against that explanation."""
    rows = sum(len(problem.rows) for problem in error.problems if problem.severity == "error")
    guessed = [table for table in loaded.tables if table.is_guessed]
    unread = any(table.kind == "ignored" for table in loaded.tables)
    if rows <= 3 and not unread:
        return []
    advice = f"So read, it has errors. Say what the columns hold, with {as_option('columns')}."
    return [
        Problem("error", "layout", f"{describe(t.layout)} {advice}", (), t.grid.file, t.grid.sheet)
        for t in guessed
    ]


def _outcome(loaded: Loaded, options: ReadOptions) -> Outcome:
    if loaded.unused:
        raise UsageError("\n".join(complaint.strip() for complaint in loaded.unused))
    unsound = any(table.unsound for table in loaded.tables)
    if loaded.faults:
        found = [problem for table in loaded.tables for problem in table.grid.problems]
        return Outcome([*loaded.faults, *found], None, loaded.faults, unsound)
    try:
        network = assemble(loaded.records, options)
    except DataError as error:
        doubts = _doubts_of_guesses(loaded, error)
        found = [*map(with_merging, error.problems)] if loaded.tables else [*error.problems]
        return Outcome([*doubts, *found], unsound=unsound or bool(doubts))
    return Outcome(
        [*doubts_of(network, loaded.tables), *network.problems], network, unsound=unsound
    )
