"""Options of `cross`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .analyze import PairOptions
from .base import option
from .style import Style


@dataclass(frozen=True, kw_only=True)
class CrossOptions(Style, PairOptions):
    relations: tuple[str, ...] = option(
        (),
        flag="--in",
        metavar="R",
        help="A relation to compare: birth, agnatic, uterine, adoptive, social, rank:COLUMN, "
        "any other of the input, or a sum such as birth+godparent. Give two or more.",
        label="Relations to compare",
    )
    versions: Mapping[str, str] = option(
        {},
        flag="--with",
        metavar="NAME=FILE",
        file=True,
        help="Another version of the same people, matched by id. Its birth links become the "
        "relation NAME. Its links, marriages, sexes and results are compared with the input's.",
        label="Another version",
    )
    of: str | None = option(
        None, metavar="ID", help="List who is above and below this person in all the relations."
    )
    between: tuple[str, str] | None = option(
        None, metavar="A B", help="Show the junctions of these two in each relation."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in (*self.relations, *self.versions):
            if not isinstance(name, str) or not name.strip():
                raise UsageError(f"A relation or a version needs a name, not {name!r}.")
        for name, file in self.versions.items():
            if isinstance(file, str) and not file:
                raise UsageError(
                    f"The version {name} names no file. "
                    f"Write {as_option('versions', {name: 'FILE'})}."
                )
        if len(self.compared) < 2:
            two = as_option("relations", ["birth", "social"])
            other = as_option("versions", {"elder": "second.xlsx"})
            raise UsageError(
                f"Give two or more different relations, as in {two}, or another version, as in "
                f"{other}."
            )

    @property
    def compared(self) -> list[str]:
        """The relations given, or else `birth`, and then any version that is not among them."""
        return list(dict.fromkeys([*(self.relations or ["birth"]), *self.versions]))
