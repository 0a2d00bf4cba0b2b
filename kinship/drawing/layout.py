"""Where each person of a diagram stands: rows by generation, with few crossing lines."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from itertools import combinations
from typing import TypeAlias

Link: TypeAlias = tuple[int, int]
"""A parent and a child."""

_SWEEPS = 8
_LINE_WIDTH, _SETTLED = 0.3, 0.03


@dataclass(eq=False)
class Slot:
    """A place in a row: a person or, where `person` is None, a line that passes through."""

    row: int
    """Counted from the bottom."""
    person: int | None
    links: tuple[Link, ...] = ()
    """The links that such a line stands for."""
    x: float = 0
    """In widths of one person."""


@dataclass(eq=False)
class Family:
    """Slots of one row joined to slots of the row below, each with the links that it carries."""

    parents: dict[Slot, tuple[Link, ...]]
    children: dict[Slot, tuple[Link, ...]]


@dataclass(eq=False)
class Layout:
    slots: list[Slot]
    families: list[Family]
    returning: list[Link] = field(default_factory=list)
    """The links that close a circle, and so cannot run downward. They are in no family."""


def lay_out(
    links: Iterable[Link],
    bottom: Sequence[int],
    *,
    ordered: bool = True,
    relations: Mapping[Link, str] | None = None,
) -> Layout:
    """Place links, and the people of `bottom`: if `ordered`, from left to right.

    A child's parents are read left to right in the order of `links`. A negative number is no
    person but a bend in a line, and takes only a line's room. `relations` names the relation
    of each link that is not by birth; a family has the links of one relation. Links by birth
    must be acyclic.
    """
    links, returning = _without_circles(list(dict.fromkeys(links)), relations or {})
    children: dict[int, list[int]] = {person: [] for person in bottom}
    for parent, child in links:
        children.setdefault(parent, []).append(child)
    row: dict[int, int] = {}
    for person in TopologicalSorter(children).static_order():
        row[person] = max((row[child] + 1 for child in children.get(person, ())), default=0)
    layout = _connect(links, row, relations or {})
    layout.returning = returning
    rows, above, below = _rows(layout, bottom)
    _untangle(rows, above, below, keep_first=ordered and all(row[p] == 0 for p in bottom))
    for _ in range(_SWEEPS):
        before = [slot.x for slot in layout.slots]
        for slots in rows[-2::-1]:
            _spread(slots, above)
        for slots in rows[1:]:
            _spread(slots, below)
        moves = [slot.x - x for slot, x in zip(layout.slots, before, strict=True)]
        if max(moves) - min(moves) < _SETTLED:
            break
    return layout


def lay_out_chain(people: Sequence[int], rows: Sequence[int], links: Iterable[Link]) -> Layout:
    """Place people from left to right, in the rows given. A link spans one row."""
    lowest = min(rows)
    row_of = {person: row - lowest for person, row in zip(people, rows, strict=True)}
    layout = _connect(list(links), row_of, {})
    for x, slot in enumerate(layout.slots):
        slot.x = x
    return layout


def _without_circles(
    links: list[Link], not_by_birth: Container[Link]
) -> tuple[list[Link], list[Link]]:
    """The links that can run downward, as all by birth do, and those that would close a circle."""
    children: dict[int, list[int]] = {}
    returning = []
    for senior, junior in sorted(links, key=not_by_birth.__contains__):
        below = {junior}
        waiting = [junior] if (senior, junior) in not_by_birth else []
        while waiting:
            found = set(children.get(waiting.pop(), ())) - below
            below |= found
            waiting += found
        if senior in below:
            returning.append((senior, junior))
        else:
            children.setdefault(senior, []).append(junior)
    return [link for link in links if link not in returning], returning


def _connect(links: list[Link], row: Mapping[int, int], relations: Mapping[Link, str]) -> Layout:
    """Join children of the same parents into families, and carry long links across rows."""
    slot_of = {person: Slot(level, person) for person, level in row.items()}
    layout = Layout(list(slot_of.values()), [])
    parents: dict[tuple[int, str], list[int]] = {}
    for parent, child in links:
        parents.setdefault((child, relations.get((parent, child), "")), []).append(parent)
    sibships: dict[tuple[frozenset[int], str], list[int]] = {}
    for (child, relation), own in parents.items():
        sibships.setdefault((frozenset(own), relation), []).append(child)

    def carry(person: int, to_row: int, carried: tuple[Link, ...]) -> Slot:
        slot = slot_of[person]
        while slot.row != to_row:
            further = Slot(slot.row + (1 if to_row > slot.row else -1), None, carried)
            upper, lower = (further, slot) if further.row > slot.row else (slot, further)
            layout.slots.append(further)
            layout.families.append(Family({upper: carried}, {lower: carried}))
            slot = further
        return slot

    for (_, relation), siblings in sibships.items():
        elders = parents[siblings[0], relation]
        level = min(row[parent] for parent in elders)
        down = {p: tuple((p, child) for child in siblings) for p in elders}
        up = {c: tuple((parent, c) for parent in elders) for c in siblings}
        layout.families.append(
            Family(
                {carry(p, level, carried): carried for p, carried in down.items()},
                {carry(c, level - 1, carried): carried for c, carried in up.items()},
            )
        )
    return layout


_Neighbours: TypeAlias = dict[Slot, list[Slot]]


def _rows(
    layout: Layout, bottom: Sequence[int]
) -> tuple[list[list[Slot]], _Neighbours, _Neighbours]:
    """The slots of each row in the order of a search upward, and each slot's neighbours."""
    above: _Neighbours = {slot: [] for slot in layout.slots}
    below: _Neighbours = {slot: [] for slot in layout.slots}
    for family in layout.families:
        for child in family.children:
            above[child] += family.parents
        for parent in family.parents:
            below[parent] += family.children
    rows: list[list[Slot]] = [[] for _ in range(1 + max(slot.row for slot in layout.slots))]
    slot_of = {slot.person: slot for slot in layout.slots}
    stack, seen = [*layout.slots[::-1], *(slot_of[person] for person in bottom[::-1])], set()
    while stack:
        if (slot := stack.pop()) not in seen:
            seen.add(slot)
            slot.x = len(rows[slot.row])
            rows[slot.row].append(slot)
            stack += above[slot][::-1]
    return rows, above, below


def _untangle(
    rows: list[list[Slot]], above: _Neighbours, below: _Neighbours, *, keep_first: bool
) -> None:
    """Sort each row by its neighbours' mean place, up and down, and keep the best order seen."""

    def crossings() -> int:
        arcs = ([(slot.x, up.x) for slot in slots for up in above[slot]] for slots in rows)
        return sum((a - c) * (b - d) < 0 for own in arcs for (a, b), (c, d) in combinations(own, 2))

    def number(slots: list[Slot]) -> None:
        for place, slot in enumerate(slots):
            slot.x = (place + 0.5) / len(slots)

    for slots in rows:
        number(slots)
    both = {slot: above[slot] + below[slot] for slot in above}
    best, fewest = [list(slots) for slots in rows], crossings()
    seen = set()
    for sweep in range(3 * _SWEEPS):
        state = (sweep % 3, *map(tuple, rows))
        if not fewest or state in seen:
            break
        seen.add(state)
        neighbours = (below, above, both)[sweep % 3]
        for slots in rows[keep_first:][:: -1 if neighbours is above else 1]:
            slots.sort(key=lambda slot: _mean_place(slot, neighbours))
            number(slots)
        if (count := crossings()) < fewest:
            best, fewest = [list(slots) for slots in rows], count
    rows[:] = best
    for slots in rows:
        for place, slot in enumerate(slots):
            slot.x = place - len(slots) / 2
        _spread(slots, {slot: [] for slot in slots})


def _spread(slots: list[Slot], neighbours: _Neighbours) -> None:
    """Move a row as near its neighbours as its order and widths allow, by pooling violators."""
    offsets, right = [], 0.0
    pools: list[tuple[float, int]] = []  # The shift that a run of slots shares, and their number.
    for slot in slots:
        width = _LINE_WIDTH if slot.person is None or slot.person < 0 else 1
        offsets.append(right + width / 2)
        right += width
        shift, size = _mean_place(slot, neighbours) - offsets[-1], 1
        while pools and pools[-1][0] > shift:
            other, more = pools.pop()
            shift, size = (shift * size + other * more) / (size + more), size + more
        pools.append((shift, size))
    shifts = [shift for shift, size in pools for _ in range(size)]
    for slot, offset, shift in zip(slots, offsets, shifts, strict=True):
        slot.x = offset + shift


def _mean_place(slot: Slot, neighbours: _Neighbours) -> float:
    return sum([other.x for other in own]) / len(own) if (own := neighbours[slot]) else slot.x
