"""Options as the terminal and the app spell them."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterable, Mapping
from dataclasses import Field, fields
from functools import cache
from typing import Any

from ..base.mends import Mend, Voice
from .base import flag_of, label_of, words_of
from .catalog import ANALYSES
from .convert import ConvertOptions
from .reading import ReadOptions

CLASSES = (ReadOptions, ConvertOptions, *(entry.options for entry in ANALYSES.values()))


class Flags(Voice):
    """Words that can be pasted into a terminal.

    >>> Flags().setting({"columns": {"father": "Nome do pai"}, "skip_errors": True})
    '--column "father=Nome do pai" --skip-errors'
    """

    def name(self, keyword: str) -> str:
        return flag_of(_declared()[keyword])

    def setting(self, options: Mapping[str, Any]) -> str:
        words = [word for key in options for word in words_of(_declared()[key], options[key])]
        return command_line(words)


class Labels(Voice):
    """The names of the app's controls. A mend is a button there, so its label says it all.

    >>> Labels().setting({"max_degree": 8})
    '“Max degree” set to 8'
    """

    def name(self, keyword: str) -> str:
        return f"“{label_of(_declared()[keyword])}”"

    def setting(self, options: Mapping[str, Any]) -> str:
        return " and ".join(
            self.name(key) if value is True else f"{self.name(key)} set to {_plain(value)}"
            for key, value in options.items()
        )

    def mend(self, mend: Mend) -> str:
        return f"Possible answer: {mend.label}."


def command_line(words: Iterable[str]) -> str:
    """Words as they can be pasted into this system's terminal.

    >>> command_line(["kinship", "analyze", "A&B.xlsx", "--where", "clan=Tapir|Jaguar"])
    'kinship analyze "A&B.xlsx" --where "clan=Tapir|Jaguar"'
    """
    return " ".join(map(_quoted, words))


@cache
def _declared() -> dict[str, Field[Any]]:
    """A keyword has the same flag in every class."""
    return {declared.name: declared for options in CLASSES for declared in fields(options)}


def _quoted(word: str) -> str:
    """Double quotes, which every shell knows, unless this one would look inside them."""
    if re.fullmatch(r"[\w=:./+-]+", word):
        return word
    if os.name != "nt" and re.search(r'["$`\\!]', word):
        return shlex.quote(word)
    return '"' + word.replace('"', '""') + '"'


def _plain(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key}: {value[key]}" for key in value)
    return ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
