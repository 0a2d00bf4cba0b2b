"""The options that settle a problem, as data, and how each interface spells an option.

No message has a flag written into it. It carries a `Mend`, or names an option by `as_option`, and
whoever is speaking spells that: Python as a keyword, the terminal as a flag, the app as a label.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Mend:
    """One answer to a problem: `label` says what it does, and `options` are the keywords to add.

    >>> print(Mend("Read Genitor as the father", {"columns": {"father": "Genitor"}}))
    Read Genitor as the father: columns={'father': 'Genitor'}
    """

    label: str
    options: Mapping[str, Any] = field(hash=False)

    def __str__(self) -> str:
        return _voice.get().mend(self)


class Voice:
    """How options are spelled. This one is Python's, and `options.voices` has the others."""

    def name(self, keyword: str) -> str:
        return f"`{keyword}`"

    def setting(self, options: Mapping[str, Any]) -> str:
        return ", ".join(f"{keyword}={value!r}" for keyword, value in options.items())

    def mend(self, mend: Mend) -> str:
        return f"{mend.label}: {self.setting(mend.options)}"


_PYTHON = Voice()
_voice: ContextVar[Voice] = ContextVar("voice", default=_PYTHON)


@contextmanager
def speaking(voice: Voice) -> Iterator[None]:
    """Spell options in this voice, in whatever this thread words meanwhile."""
    token = _voice.set(voice)
    try:
        yield
    finally:
        _voice.reset(token)


def as_option(keyword: str, value: Any = ...) -> str:
    """An option, with or without a value, for use in a sentence.

    >>> as_option("max_degree"), as_option("max_degree", 8)
    ('`max_degree`', 'max_degree=8')
    """
    voice = _voice.get()
    return voice.name(keyword) if value is ... else voice.setting({keyword: value})


def with_mends(message: str, mends: Iterable[Mend]) -> str:
    """A message, and below it each mend on a line of its own."""
    return "\n  ".join([message, *map(str, mends)])
