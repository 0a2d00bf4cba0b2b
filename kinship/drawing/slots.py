"""What a layout is made of."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TypeAlias

from .generations import Link

PERSON_WIDTH, LINE_WIDTH = 84, 18
PORTS = 13
"""The distance between lines that leave or reach one person."""


@dataclass(eq=False)
class Slot:
    """A place in a row: a person or, where `person` is None, a point of a line."""

    row: int
    """Counted from the bottom."""
    person: int | None = None
    width: float = LINE_WIDTH
    x: float = 0
    """Of its middle, in pixels."""


Block: TypeAlias = list[Slot]
"""Slots that stand side by side, as spouses do. It can be turned round, but not parted."""


@dataclass(eq=False)
class Family:
    """Slots of one row joined to slots of the row below, each with the links that it carries."""

    parents: dict[Slot, tuple[Link, ...]]
    children: dict[Slot, tuple[Link, ...]] = field(default_factory=dict)
    start: Slot | None = None
    """Where the line leaves the row: between two spouses, or beside one. If None, it leaves from
    under the parent, or from a bracket under both."""
    couple: Link | None = None
    """The two whom it joins. With one parent, it leads one of them down to the other's row."""

    @property
    def tops(self) -> list[Slot]:
        return [self.start] if self.start else list(self.parents)


@dataclass(eq=False)
class Layout:
    slots: list[Slot]
    families: list[Family] = field(default_factory=list)
    returning: list[Link] = field(default_factory=list)
    """The links that close a circle, and so cannot run downward. They are in no family."""
