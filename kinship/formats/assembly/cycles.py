"""Finding descent cycles in linear time, without the start-up cost of compiled code."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable

import numpy as np

from ...base.arrays import Array


def tangles(senior: Array, junior: Array, size: int) -> list[list[int]]:
    """The links that lie on a cycle, as positions, grouped by strongly connected component.

    >>> tangles(np.array([0, 1, 1, 3]), np.array([1, 0, 2, 3]), 4)
    [[0, 1], [3]]
    """
    left = _without_loose_ends(senior, junior, size)
    pairs = list(zip(senior[left].tolist(), junior[left].tolist(), strict=True))
    component = _components(pairs)
    groups: dict[int, list[int]] = defaultdict(list)
    for link, (a, b) in zip(left.tolist(), pairs, strict=True):
        if component[a] == component[b]:
            groups[component[a]].append(link)
    return list(groups.values())


def shortest_cycle(pairs: list[tuple[int, int]], key: Callable[[int], str]) -> list[int]:
    """A shortest cycle through the least person of one tangle, who stands at both its ends."""
    children: dict[int, list[int]] = defaultdict(list)
    for a, b in pairs:
        children[a].append(b)
    start = min(children, key=key)
    came_from: dict[int, int] = {}
    queue = deque([start])
    while start not in came_from:
        person = queue.popleft()
        for child in sorted(children[person], key=key):
            if child not in came_from:
                came_from[child] = person
                queue.append(child)
    cycle = [start, came_from[start]]
    while cycle[-1] != start:
        cycle.append(came_from[cycle[-1]])
    return cycle[::-1]


def _without_loose_ends(senior: Array, junior: Array, size: int) -> Array:
    """Peel off founders and the childless while that pays, which clears a usual genealogy."""
    left = np.arange(len(senior))
    if (senior < junior).all() or (senior > junior).all():
        return left[:0]
    while len(left):
        has_parent, has_child = np.zeros((2, size), bool)
        has_parent[junior], has_child[senior] = True, True
        kept = has_parent[senior] & has_child[junior]
        senior, junior, left = senior[kept], junior[kept], left[kept]
        if len(left) > 0.98 * len(kept):
            break
    return left


def _components(pairs: list[tuple[int, int]]) -> dict[int, int]:
    """Kosaraju's algorithm: each person's strongly connected component."""
    children: dict[int, list[int]] = defaultdict(list)
    parents: dict[int, list[int]] = defaultdict(list)
    for a, b in pairs:
        children[a].append(b)
        parents[b].append(a)
    finished, seen = [], set()
    for root in list(children):
        stack = [] if root in seen else [root]
        while stack:
            seen.add(stack[-1])
            if not children[stack[-1]]:
                finished.append(stack.pop())
            elif (child := children[stack[-1]].pop()) not in seen:
                stack.append(child)
    component: dict[int, int] = {}
    for root in reversed(finished):
        stack = [root]
        while stack:
            if (person := stack.pop()) not in component:
                component[person] = root
                stack += parents[person]
    return component
