"""What can be wrong with a genealogy or a request, and the errors that report it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from .mends import Mend, with_mends

if TYPE_CHECKING:
    import pandas as pd

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")

_ROWS_NAMED = 30
_ERRORS_SHOWN = 50


@dataclass(frozen=True)
class Problem:
    """One finding about the input.

    An error makes an analysis meaningless, a warning deserves a look, and a note says how
    something was read. `message` says what is wrong and how to mend the file, and `mends` holds
    the options that would settle it instead; `str()` gives both, and where.
    `rows` count from 1, as a spreadsheet or text editor shows them.
    """

    severity: Severity
    kind: str
    message: str
    people: tuple[str, ...] = ()
    file: str = ""
    sheet: str = ""
    rows: tuple[int, ...] = ()
    mends: tuple[Mend, ...] = ()

    def __str__(self) -> str:
        place = [self.file] if self.file else []
        if self.sheet:
            place.append(f"sheet {self.sheet}")
        if self.rows:
            noun = "row" if len(self.rows) == 1 else "rows"
            place.append(f"{noun} {some(self.rows, _ROWS_NAMED)}")
        text = with_mends(self.message, self.mends)
        return f"{', '.join(place)}: {text}" if place else text


class KinshipError(Exception):
    """Anything that the user can mend. Its text is ready to be shown."""


class UsageError(KinshipError, ValueError):
    """The request is at fault: an option is unknown, or its value cannot be used."""

    def __init__(self, *args: object, mends: Iterable[Mend] = ()) -> None:
        super().__init__(*args)
        self.mends = tuple(mends)

    def __str__(self) -> str:
        return with_mends(super().__str__(), self.mends)


class TooLarge(UsageError):
    """The work would take very long. Whoever can ask the user shows `reason`, and tries again."""

    def __init__(self, reason: str, of_simulations: bool = False) -> None:
        super().__init__(
            reason, of_simulations, mends=[Mend("Go on all the same", {"go_on": True})]
        )
        self.reason, self.of_simulations = reason, of_simulations

    def __str__(self) -> str:
        return with_mends(self.reason, self.mends)


class DataError(KinshipError):
    """A file or its data is at fault. `problems` holds everything that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    @classmethod
    def one(
        cls, kind: str, message: str, *, file: str = "", mends: Iterable[Mend] = ()
    ) -> DataError:
        """An error that one sentence describes."""
        return cls([Problem("error", kind, message, file=file, mends=tuple(mends))])

    def __str__(self) -> str:
        errors = [str(problem) for problem in self.problems if problem.severity == "error"]
        hidden = len(errors) - _ERRORS_SHOWN
        if hidden > 0:
            errors[_ERRORS_SHOWN:] = [
                f"There are {hidden:,} more errors; `kinship check INPUT -o problems.xlsx` "
                "lists them all."
            ]
        return "\n".join(errors)


def some(items: Sequence[object], most: int = 10, word: Callable[[Any], str] = str) -> str:
    """List the first few items, each as `word` gives it, and say how many more there are.

    >>> some("abcde", 3)
    'a, b, c and 2 more'
    """
    shown = ", ".join(map(word, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def problem_table(problems: Iterable[Problem]) -> pd.DataFrame:
    """The table `problems` of every report, gravest first. `row` is the first of `rows`."""
    import pandas as pd

    found = sorted(problems, key=lambda problem: SEVERITIES.index(problem.severity))
    return pd.DataFrame(
        {
            "severity": pd.array([p.severity for p in found], "str"),
            "kind": pd.array([p.kind for p in found], "str"),
            "people": pd.array([", ".join(p.people) for p in found], "str"),
            "file": pd.array([p.file for p in found], "str"),
            "sheet": pd.array([p.sheet for p in found], "str"),
            "row": pd.array([p.rows[0] if p.rows else None for p in found], "Int64"),
            "rows": pd.array([", ".join(map(str, p.rows)) for p in found], "str"),
            "message": pd.array([with_mends(p.message, p.mends) for p in found], "str"),
        }
    )
