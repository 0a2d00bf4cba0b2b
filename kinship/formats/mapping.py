"""Mapping files: the choices that open a file, saved as TOML."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ..base.problems import DataError, UsageError
from ..base.toml_text import toml
from ..options.reading import ReadOptions
from ..sheets.encoding import decode

_FORMAT, _VERSION = "kinship-junctions mapping", 1
# Leaving out faulty data is decided anew each time, never by a file that was saved long ago.
_SAVED = [f.name for f in fields(ReadOptions) if f.name not in ("mapping", "skip_errors")]


def mapping_text(options: ReadOptions) -> str:
    """The text of a mapping file that gives these options.

    >>> options = ReadOptions(columns={"father": "Genitor"})
    >>> load_mapping(mapping_text(options).encode(), "village.toml") == options
    True
    """
    options = with_mapping(options)
    lines, sections = [f'format = "{_FORMAT}"', f"version = {_VERSION}"], []
    for name in _SAVED:
        value = getattr(options, name)
        if value and isinstance(value, Mapping):
            sections += ["", f"[{name}]", *(f"{toml(k)} = {toml(value[k])}" for k in value)]
        elif value:
            lines.append(f"{name} = {toml(value)}")
    return "\n".join([*lines, *sections, ""])


def load_mapping(data: bytes, file: str) -> ReadOptions:
    try:
        saved = tomllib.loads(decode(data, file)[0])
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise DataError.one("mapping", f"This is not a mapping file: {error}.", file=file) from None
    version = saved.pop("version", _VERSION)
    if saved.pop("format", _FORMAT) != _FORMAT:
        raise DataError.one("mapping", "This is not a mapping file.", file=file)
    if type(version) is not int:
        message = (
            f"The version must be a whole number without quotation marks: version = {_VERSION}"
        )
        raise DataError.one("mapping", message, file=file)
    if version > _VERSION:
        message = "This mapping file was saved by a later release. Update kinship-junctions."
        raise DataError.one("mapping", message, file=file)
    blank = ReadOptions()
    for name, value in saved.items():
        if name not in _SAVED:
            message = f"A mapping file has no setting {name!r}. Settings: {', '.join(_SAVED)}."
            raise DataError.one("mapping", message, file=file)
        default = getattr(blank, name)
        if not isinstance(value, str if default is None else str | list if default == () else dict):
            raise DataError.one("mapping", f"{name} cannot be {value!r}.", file=file)
    try:
        return ReadOptions(**saved)
    except UsageError as error:
        raise DataError.one("mapping", str(error), file=file) from None


def with_mapping(options: ReadOptions) -> ReadOptions:
    """The options with their mapping file read in. What is given directly wins."""
    if not options.mapping:
        return options
    path = Path(options.mapping).expanduser()
    try:
        saved = load_mapping(path.read_bytes(), path.name)
    except OSError as error:
        message = f"The mapping file cannot be opened: {error.strerror}."
        raise DataError.one("mapping", message, file=str(path)) from None
    merged: dict[str, Any] = {}
    for name in _SAVED:
        given, stored = getattr(options, name), getattr(saved, name)
        merged[name] = {**stored, **given} if isinstance(given, Mapping) else given or stored
    return replace(options, mapping=None, **merged)
