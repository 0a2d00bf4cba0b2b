"""The chains from one vertex, each going up and then down, as a tree with a row for each.

Indexes in the hottest loops are made unsigned, which spares the check for a negative one.
"""

from __future__ import annotations

import numpy as np

from ..runtime.jit import Array, kernel
from .graph import DOWN, MATE, UP, MatedGraph

# A tree's columns. LEVEL counts the arcs up or, once the chain has turned, minus the arcs down.
VERTEX, BACK, _LEVEL, NEXT = range(4)


@kernel
def grow(
    g: MatedGraph,
    tree: Array,
    start: int,
    up: int,
    down: int,
    mark: Array,
    above: Array,
    worth: Array,
    floor: int,
    strict: bool,
) -> int:
    """Lay out the chains from `start` that avoid marked vertices. Returns -1 if they do not fit.

    A chain's last possible step down, or if `strict` every step down, needs a vertex whose `worth`
    is above `floor`. A chain can only run into itself at an ancestor of `start`; `above` marks
    those, and stale marks do no harm.
    """
    followed, child_start, child = g.followed, g.child_start, g.child
    tree[0, VERTEX], tree[0, BACK], tree[0, _LEVEL] = start, -1, 0
    above[start], size, node = start, 1, 0
    while node < size:
        v, level = np.uint32(tree[np.uint32(node), VERTEX]), tree[np.uint32(node), _LEVEL]
        fallen = max(-level, 0) + 1
        falls = fallen <= down and (worth[v] > floor or not strict)
        if falls or level >= 0:
            if size + 2 + child_start[v + 1] - child_start[v] > len(tree):
                return -1
            for side in range(2 if 0 <= level < up else 0):
                w = followed[v, side]
                if w >= 0 and not mark[w]:
                    tree[size, VERTEX], tree[size, BACK], tree[size, _LEVEL] = w, node, level + 1
                    above[w], size = start, size + 1
            for arc in range(child_start[v], child_start[v + 1] if falls else 0):
                w, at = np.uint32(child[np.uint32(arc)]), np.uint32(size)
                wanted = (fallen < down and not strict) | (worth[w] > floor)
                wanted &= not mark[w]
                back = tree[node, BACK] if above[w] == start else -1
                while back >= 0:
                    wanted &= tree[back, VERTEX] != w
                    back = tree[back, BACK]
                # Written either way: a branch here would be mispredicted half of the time.
                tree[at, VERTEX], tree[at, BACK], tree[at, _LEVEL] = w, node, -fallen
                size += wanted
        node += 1
    return size


@kernel
def aim(g: MatedGraph, far: Array, depth: int, leads: Array, queue: Array) -> int:
    """Set `leads` for the vertices from which a middle chain could descend to a mate of `far`.

    They are also listed in `queue`, and their number is returned.
    """
    followed, mate_start, mate = g.followed, g.mate_start, g.mate
    size = done = 0
    for x in range(len(far)):
        for arc in range(mate_start[far[x, VERTEX]], mate_start[far[x, VERTEX] + 1]):
            if not leads[mate[arc]]:
                leads[mate[arc]], queue[size] = 1, mate[arc]
                size += 1
    while done < size and leads[queue[done]] <= depth:
        for side in range(2):
            w = followed[queue[done], side]
            if w >= 0 and not leads[w]:
                leads[w], queue[size] = leads[queue[done]] + 1, w
                size += 1
        done += 1
    return size


@kernel
def set_marks(tree: Array, node: int, mark: Array, value: bool) -> None:
    while node >= 0:
        mark[tree[node, VERTEX]] = value
        node = tree[node, BACK]


@kernel
def write_forth(tree: Array, tip: int, vertex: Array, step: Array, at: int) -> int:
    """Write a chain at `at`, from its start to its tip. Returns its end, or -1 for lack of room."""
    node, end = tip, at
    while node >= 0:
        node, end = tree[node, BACK], end + 1
    if at < 0 or end > len(vertex):
        return -1
    node, onward = tip, MATE
    for place in range(end - 1, at - 1, -1):
        vertex[place], step[place] = tree[node, VERTEX], onward
        node, onward = tree[node, BACK], UP if tree[node, _LEVEL] > 0 else DOWN
    return end


@kernel
def write_back(tree: Array, node: int, vertex: Array, step: Array, at: int) -> int:
    """The same from its tip to its start."""
    while node >= 0:
        if not 0 <= at < len(vertex):
            return -1
        vertex[at] = tree[node, VERTEX]
        step[at] = MATE if node == 0 else DOWN if tree[node, _LEVEL] > 0 else UP
        node, at = tree[node, BACK], at + 1
    return at
