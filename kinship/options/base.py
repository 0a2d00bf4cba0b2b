"""Options declared once, for Python, the command line and the app."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields, replace
from typing import Any, Self

from ..base.mends import Mend, as_option
from ..base.problems import UsageError


def option(
    default: Any = MISSING,
    *,
    help: str,
    flag: str = "",
    label: str = "",
    metavar: str = "",
    choices: tuple[str, ...] = (),
    least: int | None = None,
    recorded: bool = True,
    file: bool = False,
) -> Any:
    """Declare a field of an `Options` class; one with no default is required.

    Its annotation gives its form on the command line: `bool` is a switch, `tuple[str, ...]` a
    flag that can be repeated, `tuple[str, str]` a flag with two values, `Mapping[str, str]` a
    repeated `KEY=VALUE`, and `str` or `int`, with or without `None`, a flag with one value.
    One that cannot change a result is not `recorded` in reports. With `file`, its value or
    values name files, which a study looks for beside itself, hashes and sends to workers.
    `label` is what the app calls it, where its name would not do.
    """
    about = {"help": help, "flag": flag, "metavar": metavar, "choices": choices, "least": least}
    about |= {"recorded": recorded, "file": file, "label": label}
    if isinstance(default, dict):
        return field(default_factory=dict, metadata=about)
    return field(default=default, metadata=about)


def flag_of(declared: Field[Any]) -> str:
    return declared.metadata["flag"] or "--" + declared.name.replace("_", "-")


def label_of(declared: Field[Any]) -> str:
    return declared.metadata["label"] or declared.name.replace("_", " ").capitalize()


def words_of(declared: Field[Any], value: Any) -> list[str]:
    """The command-line words that give an option this value."""
    flag = flag_of(declared)
    if isinstance(value, bool):
        return [flag]
    if isinstance(value, Mapping):
        return [word for key in value for word in (flag, f"{key}={value[key]}")]
    if declared.type == "tuple[str, ...]":
        return [word for item in _listed(value) for word in (flag, item)]
    return [flag, *value] if isinstance(value, tuple | list) else [flag, str(value)]


def _listed(value: Any) -> tuple[str, ...]:
    return (value,) if isinstance(value, str) else tuple(value)


def _file_name(file: Any) -> str:
    """The last part of a path, the name of an upload, or else what kind of object it is."""
    if isinstance(file, str | os.PathLike):
        return os.path.basename(os.path.normpath(file))
    return name if isinstance(name := getattr(file, "name", None), str) else type(file).__name__


@dataclass(frozen=True, kw_only=True)
class Options:
    """The base of every options class. It must import neither pandas nor numba."""

    def __post_init__(self) -> None:
        for declared in fields(self):
            value, name = getattr(self, declared.name), as_option(declared.name)
            choices, least = declared.metadata["choices"], declared.metadata["least"]
            if value is None and declared.default is None:
                continue
            if declared.type == "tuple[str, ...]":
                object.__setattr__(self, declared.name, _listed(value))
            if declared.type in ("tuple[str, str]", "tuple[str, str] | None"):
                if isinstance(value, str) or len(value) != 2:
                    raise UsageError(f"{name} takes two values, not {value!r}.")
                object.__setattr__(self, declared.name, tuple(map(str, value)))
            if str(declared.type).startswith("Mapping") and not isinstance(value, Mapping):
                raise UsageError(f"{declared.name} must be a dictionary, not {value!r}.")
            if declared.type in ("str", "str | None") and isinstance(value, int):
                object.__setattr__(self, declared.name, str(value))
            if choices and value not in choices:
                raise UsageError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
            if least is not None and not (hasattr(value, "__index__") and value >= least):
                raise UsageError(f"{name} must be a whole number from {least} up, not {value!r}.")

    @classmethod
    def given(cls, values: Mapping[str, Any]) -> Self:
        """Fill the class from keyword arguments, refusing any that it does not have."""
        known = [declared.name for declared in fields(cls)]
        for name in values:
            if name not in known:
                raise UsageError(f"There is no option {name!r}. Options: {', '.join(known)}.")
        for declared in fields(cls):
            if declared.default is declared.default_factory and declared.name not in values:
                raise UsageError(f"Give the option {declared.name}. {declared.metadata['help']}")
        return cls(**values)

    def values(self) -> dict[str, Any]:
        """The keyword arguments that give these options."""
        return {declared.name: getattr(self, declared.name) for declared in fields(self)}

    def files(self) -> list[str]:
        """The files that these options name."""
        found: list[str] = []
        self.with_files(lambda file: found.append(file) or file)  # type: ignore[func-returns-value]
        return found

    def with_files(self, change: Callable[[Any], Any]) -> Self:
        """These options with each of their files named anew."""
        changed: dict[str, Any] = {}
        for declared in fields(self):
            if declared.metadata["file"] and (value := getattr(self, declared.name)) is not None:
                many = isinstance(value, Mapping)
                changed[declared.name] = (
                    {k: change(value[k]) for k in value} if many else change(value)
                )
        return replace(self, **changed) if changed else self

    def recorded(self) -> dict[str, Any]:
        """Every value that can change a result. Files go by their names alone, as inputs do."""
        values = self.with_files(_file_name).values()
        return {each.name: values[each.name] for each in fields(self) if each.metadata["recorded"]}

    def changed(self) -> list[tuple[Field[Any], Any]]:
        """The recorded fields that are not at their defaults, with their values."""
        values = self.recorded()
        found = [(each, values[each.name]) for each in fields(self) if each.name in values]
        return [(each, value) for each, value in found if value not in (each.default, {})]

    def arguments(self) -> list[str]:
        """The command-line words that give these options."""
        return [word for declared, value in self.changed() for word in words_of(declared, value)]

    def mended(self, mend: Mend) -> Self:
        """These options with a mend's added, as its flags would be on a command line."""
        changed = dict(mend.options)
        for declared in fields(self):
            if declared.name in changed:
                old, new = getattr(self, declared.name), changed[declared.name]
                if isinstance(old, Mapping):
                    changed[declared.name] = {**old, **new}
                elif declared.type == "tuple[str, ...]":
                    changed[declared.name] = tuple(dict.fromkeys([*old, *_listed(new)]))
        return replace(self, **changed)


@dataclass(frozen=True, kw_only=True)
class SpreadOptions(Options):
    """The base of work that divides into independent pieces."""

    scheduler: str | None = option(
        None,
        recorded=False,
        metavar="ADDRESS",
        help="Run on this Dask cluster, as in tcp://127.0.0.1:8786. Your data goes to it.",
    )
