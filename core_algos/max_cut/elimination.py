"""An exact maximum cut of a graph of small treewidth, by taking away one vertex at a time.

A vertex gives way to a table of the least that it costs, for each choice of its neighbours'
sides. With one or two neighbours, these are the usual reductions of a leaf and of a path.
"""

from __future__ import annotations

import heapq

import numpy as np

from ..runtime.jit import Array
from .weighted import Weighted

_MOST_CELLS = 1 << 24
_SAME_SIDE = np.eye(2, dtype=np.int32)


def eliminated(graph: Weighted) -> Array | None:
    """The best sides, or None if the tables would be too large."""
    if (steps := _plan(graph)) is None:
        return None
    turn = {v: i for i, v in enumerate(steps)}
    tables: dict[int, list[tuple[list[int], Array]]] = {v: [] for v in steps}
    for a, b, weight in np.stack([graph.tails, graph.heads, graph.weight], axis=1).tolist():
        tables[min(a, b, key=turn.__getitem__)].append(([a, b], weight * _SAME_SIDE))
    choices = []
    for v, around in steps.items():
        others = sorted(around, key=turn.__getitem__)  # The axes of every table are in this order.
        cost = np.zeros((2, *[1] * len(others)), np.int32)
        for own, table in sorted(tables.pop(v), key=lambda each: len(each[0])):
            cost = cost + table.reshape([2 if w in own else 1 for w in (v, *others)])
        choices.append((v, others, cost[1] < cost[0]))
        if others:
            tables[others[0]].append((others, np.minimum(cost[0], cost[1])))
    side = np.zeros(graph.n, np.int8)
    for v, others, choice in reversed(choices):
        side[v] = choice[tuple(side[others])]
    return side


def _plan(graph: Weighted) -> dict[int, set[int]] | None:
    """The vertices, always one of the fewest neighbours next, with those that it then has."""
    around: list[set[int]] = [set() for _ in range(graph.n)]
    for a, b in zip(graph.tails.tolist(), graph.heads.tolist(), strict=True):
        around[a].add(b)
        around[b].add(a)
    waiting = sorted((len(own), v) for v, own in enumerate(around))
    steps: dict[int, set[int]] = {}
    cells = 0
    while waiting:
        degree, v = heapq.heappop(waiting)
        if v in steps or degree != len(around[v]):
            continue
        if (cells := cells + (1 << degree)) > _MOST_CELLS:
            return None
        steps[v] = around[v]
        for w in around[v]:
            around[w] |= around[v]
            around[w] -= {v, w}
            heapq.heappush(waiting, (len(around[w]), w))
    return steps
