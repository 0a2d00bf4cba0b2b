"""One way to read a table, and the choices that it leaves open."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ...genealogy.words.kin_terms import Term
from .roles import Role

PARENTS = ("father", "mother", "parent")
SPOUSES = ("husband", "wife", "spouse")
CHILDREN = ("child", "son", "daughter")
NAMES = ("name", "given name", "surname")
_ORDINALS = ("first", "second", "third", "further")


class Choice(NamedTuple):
    """A role for a column, or with `word` for a word in the column of relations."""

    header: str
    role: Role
    prior: float
    word: bool = False


@dataclass(frozen=True, eq=False)
class Layout:
    kind: str = "ignored"
    """people, marriages, relations (a long table) or links (kin of people listed elsewhere)."""
    key: str = ""
    """The column that says whom a row is about. Empty where given name and surname do."""
    roles: Mapping[str, Role] = field(default_factory=dict)
    prior: float = 0
    """How far the headers and the title speak for this layout, on the scale of `evidence`."""
    whose: str = "to"
    """In a long table, whose father the row `from, father, to` names."""
    meanings: Mapping[str, str] = field(default_factory=dict)
    """In a long table, the roles that unknown words stand for."""

    def having(self, *names: str) -> list[str]:
        return [header for header, role in self.roles.items() if role.name in names]

    def one(self, name: str) -> str | None:
        return next(iter(self.having(name)), None)

    def end(self, name: str) -> str:
        """The column `from` or `to` of a statement. On a person's own row, `from` is the id."""
        return self.one(name) or self.key

    @cached_property
    def terms(self) -> dict[str, Term]:
        """What each column of relatives is to the person of its row.

        Nobody has two fathers by birth, so a second is a relation of its own.
        """
        found = {header: role.term for header, role in self.roles.items() if role.term}
        for name in ("father", "mother"):
            numbers = sorted({self.roles[header].number for header in self.having(name)})
            for header in self.having(name):
                if turn := numbers.index(self.roles[header].number):
                    found[header] = found[header]._replace(
                        relation=f"{_ORDINALS[min(turn, 3)]} {name}"
                    )
        return found

    @property
    def further(self) -> list[str]:
        """The relations of second fathers and mothers."""
        return [self.terms[header].relation for header in self.having("father", "mother")]

    def taking(self, choice: Choice) -> Layout:
        prior = self.prior + choice.prior
        if choice.word:
            meanings = {**self.meanings, choice.header: choice.role.name}
            return replace(self, meanings=meanings, prior=prior)
        return replace(self, roles={**self.roles, choice.header: choice.role}, prior=prior)


Reading = tuple[Layout, ...]
"""A layout for each table."""
