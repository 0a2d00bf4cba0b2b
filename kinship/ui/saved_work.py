"""The visitor's work as a study file, and back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..base.problems import DataError, UsageError
from ..options.base import Options
from ..studies.study import Study, located, read_study, study_text
from .choices import SHARED, Choices, command_of
from .files import File, name_of
from .opened import Opened
from .session import Place

_FIXED = ("of", "between")
"""The options that a page takes from the chosen person or pair."""


def saved(opened: Opened) -> str:
    """The files' names, how they are read, and each analysis that has been looked at."""
    choices, analyses = opened.choices, dict[str, Options]()
    for scope, fixed in {"analyze": {}, **choices.shown}.items():
        with suppress(UsageError):  # Its page is showing what is wrong with it.
            options = choices.options(scope, **fixed)
            if scope != "convert" and options not in analyses.values():
                analyses[scope] = options
    return study_text(opened.names, opened.reading, analyses, choices.shared("csv"))


def files_named(study: Study) -> list[str]:
    """Those of its network. The app opens one network, by the files' own names."""
    patterns = study.entries[0].patterns
    several = len(study.entries) > 1 or (len(patterns) > 1 and not study.entries[0].together)
    if several or any(set(pattern) & set("*?") for pattern in patterns):
        message = "This study is of several networks, and the app opens one. Drop in its files."
        raise DataError.one("study", message, file=study.path.name)
    return list(patterns)


def files_of_options(study: Study) -> list[str]:
    return [name_of(file) for task in study.tasks for file in task.options.files()]


def restored(
    study: Study, inputs: Sequence[File], find: Callable[[str], File | None]
) -> tuple[Opened, Place]:
    """`find` gives the file for an option. An analysis whose file is not at hand is left out."""
    choices, subjects = Choices(), dict[str, Any]()
    choices.set("convert", csv=study.csv)
    for task in study.tasks:
        if any(find(file) is None for file in task.options.files()):
            continue
        scope = task.label if command_of(task.label) == task.command else task.command
        values = task.options.with_files(find).values()
        fixed = {name: value for name in _FIXED if (value := values.pop(name, None))}
        # An analysis that leaves a shared option alone says nothing about it.
        own = {k: v for k, v in values.items() if k not in SHARED or v != choices.first(scope, k)}
        choices.set(scope, **own)
        choices.shown[scope] = fixed
        subjects |= fixed
    place = Place(person=subjects.get("of"), pair=subjects.get("between"))
    return Opened(list(inputs), study.entries[0].reading, choices), place


def started_with(path: Path) -> tuple[Opened, Place]:
    """A study that was named on the command line, whose files are looked for beside it."""
    study = read_study(path)
    return restored(study, [located(file, path.parent) for file in files_named(study)], str)
