"""Options of `draw`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ..base.mends import as_option
from ..base.problems import UsageError
from .analyze import RelationOptions
from .base import option
from .style import Style

MOST_PEOPLE = 2500
UP, DOWN = 3, 2


@dataclass(frozen=True, kw_only=True)
class DrawOptions(Style, RelationOptions):
    of: str | None = option(
        None, metavar="ID", label="Person", help="Draw this person's family tree. By id or by name."
    )
    up: int = option(
        UP, least=0, metavar="N", label="Generations up", help="The generations of ancestors."
    )
    down: int = option(
        DOWN, least=0, metavar="N", label="Generations down", help="Those of descendants."
    )
    lineage: str | None = option(
        None,
        metavar="ID",
        help="Draw one lineage, with the spouses. Give any member, or a value of the column.",
    )
    line: str = option(
        "patriline",
        metavar="COLUMN",
        label="Lineages are",
        help="What a lineage is: patriline, matriline, or a column such as clan.",
    )
    core: int | None = option(
        None, least=1, metavar="N", help="Draw this core of relinked families; 1 is the largest."
    )
    where: Mapping[str, str] = option(
        {},
        metavar="COLUMN=VALUE",
        label="Only people with",
        help="Draw only people with this value: village=Riverside, or born=1900..1950.",
    )
    colour_by: str | None = option(
        None,
        metavar="COLUMN",
        help="Colour people by a column, or by patriline, matriline or sex.",
    )
    couple: tuple[str, str] | None = option(
        None,
        metavar="A B",
        label="Pick out the lines of",
        help="Pick out the lines from their common ancestors to these two, by id or by name.",
    )
    blocks: bool = option(
        False, label="Lineages as blocks", help="Draw lineages as blocks, in place of people."
    )
    limit: int = option(
        MOST_PEOPLE,
        least=1,
        metavar="N",
        label="Most people drawn",
        help="Draw lineages as blocks if there are more people than this.",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        parts = [name for name in ("of", "lineage", "core") if getattr(self, name) is not None]
        if len(parts) > 1:
            raise UsageError(f"Give only one of {' and '.join(map(as_option, parts))}.")
        if self.of is None and (self.up, self.down) != (UP, DOWN):
            raise UsageError(
                f"{as_option('up')} and {as_option('down')} count from a person. "
                f"Name one with {as_option('of')}."
            )
