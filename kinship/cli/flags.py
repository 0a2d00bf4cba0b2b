"""Turn an options class into command-line parameters, and their values back into options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import MISSING, Field, fields
from inspect import Parameter
from typing import Annotated, Any, TypeVar

import typer

from ..base.problems import UsageError
from ..options.base import Options, flag_of

Filled = TypeVar("Filled", bound=Options)

_MAPPING = "Mapping[str, str]"
_TYPES: dict[object, Any] = {
    "bool": bool,
    "int": int,
    "int | None": int | None,
    "str": str,
    "str | None": str | None,
    "tuple[str, str]": tuple[str, str],
    "tuple[str, str] | None": tuple[str, str] | None,
    "tuple[str, ...]": list[str] | None,
    _MAPPING: list[str] | None,
}


def parameters(options: type[Options], panel: str | None = None) -> list[Parameter]:
    """One keyword parameter for each field, shown under `panel` in the help."""
    return [_parameter(declared, panel) for declared in fields(options)]


def filled(options: type[Filled], values: Mapping[str, Any]) -> Filled:
    """Take a class's own fields from everything that the command was given."""
    given = {}
    for declared in fields(options):
        value = values[declared.name]
        if value is not None:
            given[declared.name] = _pairs(declared, value) if declared.type == _MAPPING else value
    return options(**given)


def _parameter(declared: Field[Any], panel: str | None) -> Parameter:
    about = declared.metadata
    flag = typer.Option(
        flag_of(declared),
        help=about["help"],
        metavar=about["metavar"] or "|".join(about["choices"]) or None,
        rich_help_panel=panel,
    )
    if declared.type in (_MAPPING, "tuple[str, ...]"):
        default: Any = None
    else:
        default = Parameter.empty if declared.default is MISSING else declared.default
    annotation = Annotated[_TYPES[declared.type], flag]  # type: ignore[valid-type,name-defined]
    return Parameter(declared.name, Parameter.KEYWORD_ONLY, default=default, annotation=annotation)


def _pairs(declared: Field[Any], words: list[str]) -> dict[str, Any]:
    """Several columns can have one role. Any other key takes one value."""
    pairs: dict[str, list[str]] = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            form = declared.metadata["metavar"] or "KEY=VALUE"
            raise UsageError(f"{flag_of(declared)} takes {form}, but {word!r} has no = in it.")
        if value not in pairs.setdefault(key, []):
            pairs[key].append(value)
        if len(pairs[key]) > 1 and declared.name != "columns":
            raise UsageError(f"{flag_of(declared)} gives {key!r} two values. Give it once.")
    return {key: values if len(values) > 1 else values[0] for key, values in pairs.items()}
