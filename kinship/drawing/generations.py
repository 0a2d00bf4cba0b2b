"""The row of each person of a diagram.

Parents must stand above their children. The rest are wishes, each of which is granted if it can be
without undoing an earlier one: those whom it joins then move as one body.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import TypeAlias

Link: TypeAlias = tuple[int, int]
"""A parent and a child, or two spouses."""

_FEW = 60


def generations(
    people: Sequence[int],
    links: Sequence[Link],
    sibships: Iterable[Sequence[int]],
    half_sibships: Iterable[Sequence[int]],
    couples: Sequence[Link],
) -> dict[int, int]:
    """Rows from the bottom: siblings on one, spouses on one, and children just below parents.

    Among many people the last wish goes before those for half siblings and spouses, since
    everyone who is lowered takes all their descendants along.

    >>> generations([1, 2, 3, 4], [(1, 2), (1, 3), (3, 4)], [[2, 3]], [], [(2, 4)])
    {1: 2, 2: 1, 3: 1, 4: 0}
    """
    bodies = _Bodies(people, links)
    spouses = [(a, b, 0) for a, b in couples]
    descent = [(a, b, 1) for a, b in sorted(links, key=lambda link: bodies.depth[link[1]])]
    full, half = (
        [(a, b, 0) for own in s for a, b in pairwise(own)] for s in (sibships, half_sibships)
    )
    rest = half + spouses + descent if len(people) <= _FEW else descent + half + spouses
    for wish in full + rest:
        bodies.grant(*wish)
    lowest = max(bodies.depth.values())
    return {person: lowest - bodies.depth[person] for person in people}


class _Bodies:
    def __init__(self, people: Sequence[int], links: Sequence[Link]) -> None:
        self.parents: dict[int, list[int]] = {person: [] for person in people}
        self.children: dict[int, list[int]] = {person: [] for person in people}
        for parent, child in links:
            self.parents[child].append(parent)
            self.children[parent].append(child)
        self.depth: dict[int, int] = {}
        for person in TopologicalSorter(self.parents).static_order():
            self.depth[person] = max((self.depth[p] + 1 for p in self.parents[person]), default=0)
        self.body = {person: person for person in people}
        self.members = {person: [person] for person in people}

    def grant(self, a: int, b: int, below: int) -> None:
        """Put b so many rows below a, for good, if that can be done."""
        moved, fixed = self.body[b], self.body[a]
        if moved == fixed:
            return
        shift = self.depth[a] + below - self.depth[b]
        if len(self.members[moved]) > len(self.members[fixed]):
            moved, fixed, shift = fixed, moved, -shift
        way = 1 if shift > 0 else -1
        steps, waiting = {moved: abs(shift)}, [moved] if shift else []
        for body in waiting:
            for other, slack in self._in_the_way(body, way):
                if steps[body] - slack > steps.get(other, 0):
                    if other == fixed:
                        return
                    steps[other] = steps[body] - slack
                    waiting.append(other)
        for body, far in steps.items():
            for person in self.members[body]:
                self.depth[person] += way * far
        self.body.update(dict.fromkeys(self.members[moved], fixed))
        self.members[fixed] += self.members.pop(moved)

    def _in_the_way(self, body: int, way: int) -> Iterator[tuple[int, int]]:
        """The bodies that this one would push, each with how far it can go before it does."""
        ahead = self.children if way > 0 else self.parents
        for person in self.members[body]:
            for other in ahead[person]:
                if self.body[other] != body:
                    yield self.body[other], abs(self.depth[other] - self.depth[person]) - 1
