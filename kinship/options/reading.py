"""How input files are read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count

from ..base.problems import UsageError
from .base import Options, option

_REPEATABLE = (
    *("father", "mother", "parent", "parents", "husband", "wife", "spouse", "spouses"),
    *("son", "daughter", "child", "children", "attribute"),
)


@dataclass(frozen=True, kw_only=True)
class ReadOptions(Options):
    encoding: str | None = option(
        None, metavar="NAME", help="The encoding of text files, such as cp1252 or mac_roman."
    )
    separator: str | None = option(
        None, metavar="CHAR", help="What parts the columns of a text table: a sign, tab or space."
    )
    sheet: tuple[str, ...] = option(
        (),
        label="Read only these sheets",
        metavar="NAME",
        help="Read only this sheet of a workbook. Can be repeated.",
    )
    columns: Mapping[str, str] = option(
        {},
        flag="--column",
        label="What each column holds",
        metavar="ROLE=HEADER",
        help="Say what a column holds, as in father=Genitor. Can be repeated.",
    )
    sex_codes: Mapping[str, str] = option(
        {},
        flag="--sex-code",
        label="What each code for sex means",
        metavar="CODE=SEX",
        help="Say what a code means: male, female or unknown, as in M=female. Can be repeated.",
    )
    unknown: tuple[str, ...] = option(
        (),
        label="Also means nobody known",
        metavar="TEXT",
        help="In a cell for a relative, this means nobody. Can be repeated.",
    )
    real_id: tuple[str, ...] = option(
        (),
        label="Is a real id",
        metavar="TEXT",
        help="This is a person, though it looks like 0 or NA. Can be repeated.",
    )
    relation_of: str | None = option(
        None,
        label="Whose relative a row names",
        choices=("to", "from"),
        help="In a row 'from, father, to': is it the father of 'to' (as usual) or of 'from'?",
    )
    meanings: Mapping[str, str] = option(
        {},
        flag="--meaning",
        label="What a word means",
        metavar="WORD=RELATIVE",
        help="Say what a word in a column of relations means, as in tama=father. Can be repeated.",
    )
    repeated_ids: str | None = option(
        None,
        label="One id in several families or sheets",
        choices=("same", "different"),
        help="Is one id in several families or sheets the same person, or different ones?",
    )
    mapping: str | None = option(
        None, metavar="FILE", help="A saved mapping file that holds these choices."
    )
    skip_errors: bool = option(
        False,
        label="Go on without the offending links",
        help="Go on without the links and rows that are in error, and list them.",
    )

    def __post_init__(self) -> None:
        for name in ("sheet", "unknown", "real_id"):
            value = getattr(self, name)
            listed = [value] if isinstance(value, str | int) else value or ()
            object.__setattr__(self, name, tuple(map(str, listed)))
        for name in ("columns", "sex_codes", "meanings"):
            value = getattr(self, name) or {}
            if not isinstance(value, Mapping):
                raise UsageError(f"{name} must be a dictionary, not {value!r}.")
            value = _numbered(value) if name == "columns" else value
            object.__setattr__(self, name, {str(key): str(value[key]) for key in value})
        if self.mapping is not None:
            object.__setattr__(self, "mapping", str(self.mapping))
        super().__post_init__()


def _numbered(columns: Mapping[str, object]) -> dict[str, object]:
    """Give each of several columns in one role a key of its own.

    >>> _numbered({"parent": ["A", "B"]})
    {'parent': 'A', 'parent 2': 'B'}
    """
    found: dict[str, object] = {}
    for role, given in columns.items():
        first, *further = given if isinstance(given, list | tuple) and given else [given]
        if further and not str(role).lower().endswith(_REPEATABLE):
            raise UsageError(
                f"Only one column can be the {role}, not both {first} and {further[0]}."
            )
        keys = (key for n in count(2) if (key := f"{role} {n}") not in columns)
        found |= {role: first} | dict(zip(keys, further, strict=False))
    return found
