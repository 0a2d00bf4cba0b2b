"""The pass over one pair's ancestors that finds its junctions and LCAs.

This is the junction partition of the reversed graph, seen from a root joined to u and v. Both
carry their own label. Children come before parents, and each hands its label up. A vertex that
gets two different labels is a junction, and hands up its own from then on. Once a single label
is still travelling, nothing above can be a junction, and the pass stops.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel

# Columns of `Scratch.state`. Vertices are stored plus one, so that zero means none.
LABEL, FLAGS, NEXT, CARRIERS = range(4)
ABOVE_U, ABOVE_V, ABOVE_COMMON, JUNCTION = 1, 2, 4, 8
COMMON = ABOVE_U | ABOVE_V
_ONE = np.uint32(1)


class Scratch(NamedTuple):
    """One thread's working arrays. `state` and `bucket` are all zero between pairs."""

    state: Array
    bucket: Array
    """The waiting vertices of each height, as lists linked through NEXT."""
    touched: Array
    order: Array

    @classmethod
    def of(cls, graph: Digraph) -> Scratch:
        n = len(graph)
        return cls(np.zeros((n, 4), np.int32), *np.zeros((3, n + 1), np.int32))


@kernel
def climb(
    start: Array, parent: Array, height: Array, u: int, v: int, scratch: Scratch
) -> tuple[int, int]:
    """Flag the ancestors of u != v. Returns the lengths of `order` and of `touched`.

    `order` lists every junction and every ancestor below one, children before parents.
    """
    state, bucket, touched, order = scratch
    for side, end in enumerate((u, v)):
        state[end, LABEL] = end + 1
        state[end, FLAGS] = ABOVE_U << side
        state[end, CARRIERS] = 1
        state[end, NEXT] = bucket[height[end]]
        bucket[height[end]] = end + 1
        touched[side] = end
    labels, reached, done = 2, 2, 0
    level = min(height[u], height[v])
    while True:
        while bucket[level] == 0:
            level += 1
        x = np.uint32(bucket[level] - 1)  # An unsigned index is not tested for being negative.
        bucket[level] = state[x, NEXT]
        order[done] = x
        done += 1
        if labels == 1:
            return done, reached
        label = state[x, LABEL]
        flags = state[x, FLAGS] & COMMON
        if flags == COMMON:
            flags |= ABOVE_COMMON
        carriers = state[label - 1, CARRIERS] - 1
        for arc in range(np.uint32(start[x]), np.uint32(start[x + _ONE])):
            p = np.uint32(parent[arc])
            other = state[p, LABEL]
            state[p, FLAGS] |= flags
            if other == 0:
                state[p, LABEL] = label
                above = np.uint32(height[p])
                state[p, NEXT] = bucket[above]
                bucket[above] = p + 1
                touched[np.uint32(reached)] = p
                reached += 1
                carriers += 1
            elif other != label:
                state[p, FLAGS] |= JUNCTION
                if other != p + 1:
                    state[p, LABEL] = p + 1
                    state[p, CARRIERS] = 1
                    state[other - 1, CARRIERS] -= 1
                    if state[other - 1, CARRIERS] > 0:
                        labels += 1
        state[label - 1, CARRIERS] = carriers
        if carriers == 0:
            labels -= 1


@kernel
def clear(height: Array, reached: int, scratch: Scratch) -> None:
    """Undo a climb, in time that follows its size."""
    state, bucket, touched, _ = scratch
    for i in range(reached):
        x = np.uint32(touched[i])
        bucket[np.uint32(height[x])] = 0
        for column in range(4):
            state[x, column] = 0


@kernel
def with_room(array: Array, size: int) -> Array:
    """The array itself or, if it is shorter than `size`, a longer copy."""
    if size <= len(array):
        return array
    longer = np.empty(2 * size, array.dtype)
    for i in range(len(array)):
        longer[i] = array[i]
    return longer
