"""The keys of a study file, checked against the options classes that they fill."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import Field, fields
from difflib import get_close_matches
from typing import Any

from ..base.mends import speaking
from ..base.problems import UsageError
from ..base.toml_text import toml
from ..options.base import Options, flag_of
from ..options.voices import Flags

_EXAMPLES = {
    "bool": "true or false",
    "int": "a whole number",
    "str": 'text in quotes, like "this"',
    "tuple[str, str]": 'two values, like ["a", "b"]',
    "tuple[str, ...]": 'a list, like ["a", "b"]',
    "Mapping[str, str]": 'a table, like { a = "b" }',
}


class Keys(Flags):
    """Options as a study file spells them.

    >>> print(Keys().setting({"columns": {"father": "Genitor"}, "skip_errors": True}))
    column = { "father" = "Genitor" }, skip-errors = true
    """

    def name(self, keyword: str) -> str:
        return f"`{self._key(keyword)}`"

    def setting(self, options: Mapping[str, Any]) -> str:
        return ", ".join(f"{self._key(keyword)} = {toml(options[keyword])}" for keyword in options)

    def _key(self, keyword: str) -> str:
        return super().name(keyword).removeprefix("--")


in_keys = speaking(Keys())
"""Decorates the work of a study, so that its words are the same wherever it runs."""


def key_of(declared: Field[Any]) -> str:
    """An option's key is its flag without the dashes."""
    return flag_of(declared).removeprefix("--")


def unknown(what: str, key: str, valid: Iterable[str]) -> UsageError:
    nearest = get_close_matches(key, listed := list(valid), 1, 0)[0]
    return UsageError(
        f"There is no {what} `{key}`. The nearest is `{nearest}`; all are: {', '.join(listed)}."
    )


def values_for(
    options: type[Options], table: Mapping[str, Any], others: tuple[str, ...] = ()
) -> dict[str, Any]:
    """The keyword arguments that a table gives. Its keys in `others` are the caller's."""
    recorded = [declared for declared in fields(options) if declared.metadata["recorded"]]
    spellings = {
        name.replace("_", "-"): declared
        for declared in recorded
        for name in (declared.name, key_of(declared))
    }
    values = {}
    for key, value in table.items():
        if key in others:
            continue
        if (declared := spellings.get(key.replace("_", "-"))) is None:
            raise unknown("key", key, [*others, *map(key_of, recorded)])
        values[declared.name] = _typed(key, value, str(declared.type).removesuffix(" | None"))
    return values


def lines_for(options: Options) -> list[str]:
    """The lines of a study file that give these options."""
    return [f"{key_of(declared)} = {toml(value)}" for declared, value in options.changed()]


def _typed(key: str, value: Any, kind: str) -> Any:
    items = list(value.values()) if isinstance(value, dict) else value
    items = items if isinstance(items, list) else [items]
    texts = [str(item) for item in items if type(item) in (str, int, float)]
    if type(value).__name__ == kind:
        return value
    if len(texts) == len(items):
        if isinstance(value, dict):
            if kind.startswith("Mapping"):
                return dict(zip(value, texts, strict=True))
        elif kind.startswith("tuple"):
            return tuple(texts)
        elif kind == "str":  # As on the command line, `depth = [3, 2, 1]` is 3,2,1.
            return ",".join(texts)
    raise UsageError(f"`{key}` takes {_EXAMPLES.get(kind, kind)}, not {value!r}.")
