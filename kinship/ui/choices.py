"""Everything that the visitor has set, apart from any control, so that it outlasts them all.

Values are kept by scope and option name. A scope is a command, or `COMMAND-USE` where the app puts
one to a second use, and is also the label of that analysis in a study file.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import MISSING, Field
from typing import Any

from ..base.mends import Mend
from ..options.base import Options
from ..options.catalog import ANALYSES
from ..options.convert import ConvertOptions
from ..options.style import Style

STYLE = ("mono", "label")
SHARED = ("couples", "relation", "csv", "colour_by", "line", "couple", *STYLE)
"""The options that have one value on every page."""
_FIRST: dict[str, dict[str, Any]] = {
    "census": {"siblings": "all"},
    "cross": {"relations": ("agnatic", "uterine")},
    "relatedness": {"max_people": 2000},
}
"""Where the app begins with another value than the command does."""


def command_of(scope: str) -> str:
    return scope.partition("-")[0]


def kind_of(scope: str) -> type[Options]:
    return ConvertOptions if scope == "convert" else ANALYSES[command_of(scope)].options


def declared_in(scope: str) -> dict[str, Field[Any]]:
    return kind_of(scope).__dataclass_fields__


class Choices:
    def __init__(self) -> None:
        self._values: dict[str, dict[str, Any]] = defaultdict(dict)
        self.shown: dict[str, dict[str, Any]] = {}
        """The scopes that have been looked at, each with the options that its page fixed."""
        self.other: dict[Any, Any] = {}
        """What is no option: how a table is sorted, which figure is shown."""

    def first(self, scope: str, name: str) -> Any:
        default = declared_in(scope)[name].default
        return _FIRST.get(command_of(scope), {}).get(name, {} if default is MISSING else default)

    def get(self, scope: str, name: str) -> Any:
        return self._home(scope, name).get(name, self.first(scope, name))

    def set(self, scope: str, **values: Any) -> None:
        for name in values:
            if name not in (
                *STYLE,
                "csv",
            ):  # Consent to long work was for the options as they were.
                for each in self._values if name in SHARED else [scope]:
                    self._values[each].pop("go_on", None)
        for name, value in values.items():
            self._home(scope, name)[name] = value

    def reset(self, scope: str, *names: str) -> None:
        self.set(scope, **{name: self.first(scope, name) for name in names})

    def mend(self, scope: str, mend: Mend) -> None:
        """As `Options.mended`, for values that may not yet make valid options."""
        values = dict(mend.options)
        for name, new in values.items():
            if isinstance(old := self.get(scope, name), Mapping):
                values[name] = {**old, **new}
            elif declared_in(scope)[name].type == "tuple[str, ...]":
                values[name] = tuple(
                    dict.fromkeys([*old, *([new] if isinstance(new, str) else new)])
                )
        self.set(scope, **values)

    def changed(self, scope: str) -> dict[str, Any]:
        values = {name: self.get(scope, name) for name in declared_in(scope)}
        return {name: value for name, value in values.items() if value != self.first(scope, name)}

    def options(self, scope: str, **fixed: Any) -> Any:
        """An instance of the scope's options class."""
        first = _FIRST.get(command_of(scope), {})
        return kind_of(scope)(**{**first, **self.changed(scope), **fixed})

    def shared(self, name: str) -> Any:
        return self.get("convert" if name == "csv" else "relate", name)

    @property
    def style(self) -> Style:
        return Style(**{name: self.shared(name) for name in STYLE})

    def _home(self, scope: str, name: str) -> dict[str, Any]:
        return self._values["" if name in SHARED else scope]
