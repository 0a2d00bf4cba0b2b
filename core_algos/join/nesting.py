"""The forest that nested intervals form, and the innermost interval around a point."""

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel


class Nesting(NamedTuple):
    """Of m intervals, `parent[i]` is the next around i. The number m stands for none.

    From `bounds[j]` up to the next bound, the innermost interval is `inside[j]`.
    """

    parent: Array
    bounds: Array
    inside: Array

    def around(self, points: Array) -> Array:
        return self.inside[np.searchsorted(self.bounds, points, side="right") - 1]


def on_one_line(piece: Array, coordinate: Array) -> Array:
    """Coordinates under which the pieces lie side by side, well apart."""
    return (piece.astype(np.int64) << 32) + coordinate


def nest(low: Array, high: Array) -> Nesting:
    """Arrange closed intervals that nest or are disjoint; equal ones nest in the order given.

    >>> found = nest(np.array([2, 0, 5]), np.array([3, 6, 5]))
    >>> found.parent.tolist(), found.around(np.array([3, 4, 7])).tolist()
    ([1, 3, 1], [0, 1, 3])
    """
    parent, bounds, inside = _sweep(np.lexsort((-high, low)), low, high)
    last = np.append(bounds[1:] != bounds[:-1], True)
    return Nesting(parent, bounds[last], inside[last])


@kernel
def _sweep(order: Array, low: Array, high: Array) -> tuple[Array, Array, Array]:
    m = len(order)
    parent = np.empty(m, np.int32)
    bounds, inside = np.empty(2 * m + 1, np.int64), np.empty(2 * m + 1, np.int32)
    bounds[0], inside[0] = -1, m
    current, size = m, 1
    for step in range(m + 1):
        while current < m and (step == m or high[current] < low[order[step]]):
            bounds[size], inside[size] = high[current] + 1, parent[current]
            current = parent[current]
            size += 1
        if step < m:
            parent[order[step]] = current
            current = order[step]
            bounds[size], inside[size] = low[current], current
            size += 1
    return parent, bounds, inside
