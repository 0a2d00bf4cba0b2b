"""Where each person of a diagram stands: siblings on a row, spouses together, few lines crossing.

The steps are those of Sugiyama, Tagawa and Toda: rows (`generations`), the order within each
(`ordering`), and then places (`spacing`). What is ordered is not a person but a block of spouses.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence

from .generations import Link, generations
from .ordering import ordered_rows
from .slots import PERSON_WIDTH, PORTS, Block, Family, Layout, Slot
from .spacing import space_out

__all__ = ["Link", "lay_out"]


def lay_out(
    links: Iterable[Link],
    people: Sequence[int],
    *,
    couples: Iterable[Link] = (),
    relations: Mapping[Link, str] | None = None,
    widths: Mapping[int, float] | None = None,
    tries: int = 1,
    ordered: bool = False,
) -> Layout:
    """Place `people` and those of `links` and `couples`. If `ordered`, the first stands left.

    Two parents by birth are joined as a couple is; the earlier a couple, the surer it is to stand
    together. Siblings keep the order of `links` if that costs no crossing. `relations` names the
    relation of each link that is not by birth, and which gets a line of its own. Links by birth
    must be acyclic. The best of so many `tries` is kept.
    """
    relations, widths, couples = relations or {}, widths or {}, list(couples)
    links, returning = _without_circles(list(dict.fromkeys(links)), relations)
    ends = (end for pair in (*links, *couples, *returning) for end in pair)
    everyone = list(dict.fromkeys([*people, *ends]))
    sibships = _sibships(links, relations)
    unions: dict[frozenset[int], Link] = {}
    for pair in (*couples, *(parents for parents, _ in sibships if len(parents) == 2)):
        unions.setdefault(frozenset(pair), (pair[0], pair[1]))
    by_parent: dict[int, list[int]] = {}
    for parent, child in (link for link in links if link not in relations):
        by_parent.setdefault(parent, []).append(child)
    full = [own for (_, relation), own in sibships.items() if relation is None]
    row = generations(everyone, links, full, by_parent.values(), list(unions.values()))

    plan = _Plan({p: Slot(row[p], p, widths.get(p, PERSON_WIDTH)) for p in everyone})
    born = {frozenset(parents): own for (parents, _), own in sibships.items() if len(parents) == 2}
    for a, b in sorted(unions.values(), key=lambda pair: row[pair[0]] != row[pair[1]]):
        children = born.get(frozenset((a, b)), [])
        plan.descend(plan.unite(a, b, children), (a, b), children)
    for (parents, _), own in sibships.items():
        if len(parents) == 1:
            carried = tuple((parents[0], child) for child in own)
            plan.descend(Family({plan.slot_of[parents[0]]: carried}), parents, own)

    layout = plan.layout
    layout.returning = returning
    leaving = Counter(top for family in layout.families for top in family.tops)
    for slot, lines in leaving.items():
        if lines > 1:
            slot.width = max(slot.width, (lines + 2) * PORTS)
    space_out(ordered_rows(plan.blocks(), layout.families, tries), layout.families)
    if ordered and plan.slot_of[people[0]].x > plan.slot_of[people[1]].x:
        for slot in layout.slots:
            slot.x = -slot.x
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


def _sibships(
    links: list[Link], relations: Mapping[Link, str]
) -> dict[tuple[tuple[int, ...], str | None], list[int]]:
    """The children of each pair of parents and of each lone one, with the relation or None."""
    parents: dict[int, list[int]] = {}
    for parent, child in links:
        if (parent, child) not in relations:
            parents.setdefault(child, []).append(parent)
    sibships: dict[tuple[tuple[int, ...], str | None], list[int]] = {}
    as_first_met: dict[frozenset[int], tuple[int, ...]] = {}
    for child, own in parents.items():
        for group in [tuple(own)] if len(own) == 2 else [(parent,) for parent in own]:
            key = as_first_met.setdefault(frozenset(group), group), None
            sibships.setdefault(key, []).append(child)
    for link in filter(relations.__contains__, links):
        sibships.setdefault(((link[0],), relations[link]), []).append(link[1])
    return sibships


class _Plan:
    """Gathers the slots and families of a layout, and which slots stand side by side."""

    def __init__(self, slot_of: dict[int, Slot]) -> None:
        self.slot_of, self.layout = slot_of, Layout(list(slot_of.values()))
        self.block = {slot: [slot] for slot in self.layout.slots}

    def blocks(self) -> list[Block]:
        return list({id(block): block for block in self.block.values()}.values())

    def unite(self, a: int, b: int, children: list[int]) -> Family:
        """The family of a couple, on the lower of their two rows."""
        row = min(self.slot_of[a].row, self.slot_of[b].row)
        union = Family({}, couple=(a, b))
        for spouse in (a, b):
            slot, carried = self.slot_of[spouse], tuple((spouse, child) for child in children)
            while slot.row > row:
                lower = self._point(slot.row - 1)
                step = Family({slot: carried}, {lower: carried}, couple=(a, b))
                if slot.person is not None and self._has_room(slot):
                    step.start = self._point(slot.row)
                    self._join(slot, step.start)
                self.layout.families.append(step)
                slot = lower
            union.parents[slot] = carried
        left, right = union.parents
        if all(map(self._has_room, (left, right))) and self.block[left] is not self.block[right]:
            union.start = self._point(row)
            self._join(left, union.start)
            self._join(union.start, right)
        return union

    def descend(self, family: Family, parents: Sequence[int], children: list[int]) -> None:
        """Lead a family's line down, row by row, until it has reached every child."""
        while True:
            self.layout.families.append(family)
            row = family.tops[0].row - 1
            for child in children:
                if self.slot_of[child].row == row:
                    family.children[self.slot_of[child]] = tuple((p, child) for p in parents)
            if not (children := [child for child in children if self.slot_of[child].row < row]):
                return
            carried, point = tuple((p, c) for c in children for p in parents), self._point(row)
            family.children[point] = carried
            family = Family({point: carried})

    def _point(self, row: int) -> Slot:
        self.layout.slots.append(slot := Slot(row))
        self.block[slot] = [slot]
        return slot

    def _has_room(self, slot: Slot) -> bool:
        return slot in (self.block[slot][0], self.block[slot][-1])

    def _join(self, left: Slot, right: Slot) -> None:
        first, second = self.block[left], self.block[right]
        if first[-1] is not left:
            first.reverse()
        first += second if second[0] is right else second[::-1]
        self.block.update(dict.fromkeys(second, first))
