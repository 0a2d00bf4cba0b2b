"""Find the rings through given edges, a batch at a time.

A ring with k edges is k chains, each going up and then down. For an edge (b, a), all chains from
b and all from a are laid out as two trees, and those from a are indexed by where they end. The
rings are then the disjoint pairs of chains that meet at an apex (k = 1), at the two ends of an
edge (k = 2), or at the ends of a third chain (k = 3). The cost is that of the trees and of the
pairs that meet; the memory is that of the trees and of one batch.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .chains import BACK, NEXT, VERTEX, aim, grow, set_marks, write_back, write_forth
from .effort import Budget
from .graph import MatedGraph

# The tally of a batch: which root and near chain come next, and what has been found and spent.
_ROOT, _NODE, _NODES, _RINGS, _STEPS = range(5)
_FIRST_ROOM = 1 << 14
_STEPS_AT_ONCE = 2_000_000
_STEPS_A_RING = 30


class Rings(NamedTuple):
    """Ring r is `vertex[starts[r]:starts[r + 1]]`; `step` leads from each to the next, and round.

    `edges` has a row of edge numbers for each ring, the one that it was found from first.
    """

    starts: Array
    vertex: Array
    step: Array
    edges: Array


class _Room(NamedTuple):
    """Scratch arrays: three trees of chains, and a value for each vertex."""

    near: Array
    middle: Array
    far: Array
    head: Array
    """One more than the first far chain that ends here; its NEXT leads to the others."""
    mark: Array
    """Whether it is on the part of the ring that has been chosen."""
    above: Array
    leads: Array
    queue: Array


class _Goal(NamedTuple):
    """Rings through `root`, whose other edges are all above `floor`."""

    root: int
    floor: int
    depth: int


class Searcher:
    """One thread's memory for searching a graph."""

    def __init__(self, graph: MatedGraph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        self.done = 0.0
        """How many roots of the current search are finished, with the fraction of the next."""
        self._make_room(_FIRST_ROOM)

    def batches(self, roots: Array, size: int, depth: int, *, once: bool) -> Iterator[Rings]:
        """The rings of `size` edges through each root, with no branch longer than `depth`.

        With `once`, only those whose least edge is the root. The next batch overwrites the last.
        """
        roots, tally = np.array(roots, np.int32), np.zeros(5, np.int64)
        depth = min(depth, len(self.graph.colour))
        while tally[_ROOT] < len(roots):
            before, out = tally[:_NODES].tolist(), self._out
            _search(self.graph, roots, size, depth, once, self._room, out, tally)
            root, node, nodes, count, steps = tally.tolist()
            if [root, node] == before:
                self._make_room(self.budget.doubled(len(out.edges)))
                continue
            self.budget.spend(steps)
            self.done = root + node / max(nodes, 1)
            yield Rings(out.starts[: count + 1], out.vertex, out.step, out.edges[:count])

    def _make_room(self, room: int) -> None:
        near, middle, far = np.empty((3, room, 4), np.int32)
        head, above, leads, queue = np.zeros((4, len(self.graph.colour)), np.int32)
        self._room = _Room(near, middle, far, head, head.astype(np.bool_), above, leads, queue)
        self._out = Rings(
            np.zeros(room + 1, np.int64),
            np.empty(12 * room, np.int32),
            np.empty(12 * room, np.int8),
            np.empty((room, 3), np.int32),
        )


@kernel
def _search(
    g: MatedGraph,
    roots: Array,
    size: int,
    depth: int,
    once: bool,
    room: _Room,
    out: Rings,
    tally: Array,
) -> None:
    """Go on from where `tally` points, until the room or the time for one batch runs out.

    Only finished near chains count, so the steps do not depend on where the batches end.
    """
    near, far, head, mark, above = room.near, room.far, room.head, room.mark, room.above
    tally[_RINGS] = tally[_STEPS] = 0
    while tally[_ROOT] < len(roots) and tally[_STEPS] < _STEPS_AT_ONCE:
        root = np.int64(roots[tally[_ROOT]])
        goal = _Goal(root, root if once else -1, depth)  # type: ignore[arg-type]
        b, a, down = g.first[root], g.second[root], depth if size > 1 else 0
        mark[a] = size > 1
        nodes = grow(g, near, b, depth, down, mark, above, g.last_edge, goal.floor, False)
        mark[a], mark[b] = False, size > 1
        far_nodes = grow(g, far, a, depth, down, mark, above, g.last_edge, goal.floor, False)
        mark[b] = False
        if nodes < 0 or far_nodes < 0:
            return
        for x in range(far_nodes):
            far[x, NEXT], head[far[x, VERTEX]] = head[far[x, VERTEX]], x + 1

        tally[_NODES], fresh = nodes, tally[_NODE] == 0
        if size == 1:
            _meet_at_an_apex(goal, room, out, tally)
        elif size == 2:
            _meet_across_an_edge(g, goal, room, out, tally)
        else:
            aims = aim(g, far[:far_nodes], depth, room.leads, room.queue)
            _meet_across_a_chain(g, goal, room, out, tally)
            for x in range(aims):
                room.leads[room.queue[x]] = 0
        if fresh and tally[_NODE]:
            tally[_STEPS] += nodes + far_nodes - 1

        for x in range(far_nodes):
            head[far[x, VERTEX]] = 0
        if tally[_NODE] < nodes:
            return
        tally[_ROOT], tally[_NODE] = tally[_ROOT] + 1, 0


@kernel
def _meet_at_an_apex(goal: _Goal, room: _Room, out: Rings, tally: Array) -> None:
    near, head, mark = room.near, room.head, room.mark
    for node in range(tally[_NODE], tally[_NODES]):
        apex, found, steps = near[node, VERTEX], tally[_RINGS], 0
        if head[apex]:
            set_marks(near, near[node, BACK], mark, True)
            found, steps = _close(room, out, found, node, -1, apex, (goal.root, -1, -1))
            set_marks(near, near[node, BACK], mark, False)
        if not _finish(tally, found, steps):
            return


@kernel
def _meet_across_an_edge(g: MatedGraph, goal: _Goal, room: _Room, out: Rings, tally: Array) -> None:
    near, head, mark = room.near, room.head, room.mark
    mate_start, mate, mate_edge = g.mate_start, g.mate, g.mate_edge
    for node in range(tally[_NODE], tally[_NODES]):
        c, found, steps = near[node, VERTEX], tally[_RINGS], 0
        for arc in range(mate_start[c], mate_start[c + 1]):
            d, second = mate[arc], np.int64(mate_edge[arc])
            if head[d] and second > goal.floor and second != goal.root:
                set_marks(near, node, mark, True)
                found, spent = _close(room, out, found, node, -1, d, (goal.root, second, -1))
                set_marks(near, node, mark, False)
                steps += spent
        if not _finish(tally, found, steps):
            return


@kernel
def _meet_across_a_chain(g: MatedGraph, goal: _Goal, room: _Room, out: Rings, tally: Array) -> None:
    near, middle, _, head, mark, above, leads, _ = room
    mate_start, mate, mate_edge = g.mate_start, g.mate, g.mate_edge
    root, floor, depth = goal
    for node in range(tally[_NODE], tally[_NODES]):
        c, found, steps = near[node, VERTEX], tally[_RINGS], 0
        set_marks(near, node, mark, True)
        for arc in range(mate_start[c], mate_start[c + 1]):
            d, second = mate[arc], np.int64(mate_edge[arc])
            if mark[d] or second <= floor or second == root:
                continue
            middles = grow(g, middle, d, depth, depth, mark, above, leads, 0, True)
            found, steps = -1 if middles < 0 else found, steps + middles
            for m in range(middles):
                e = middle[m, VERTEX]
                for last in range(mate_start[e], mate_start[e + 1] if leads[e] == 1 else 0):
                    f, third = mate[last], np.int64(mate_edge[last])
                    if head[f] and third > floor:
                        set_marks(middle, m, mark, True)
                        found, spent = _close(room, out, found, node, m, f, (root, second, third))
                        set_marks(middle, m, mark, False)
                        steps += spent
        set_marks(near, node, mark, False)
        if not _finish(tally, found, steps):
            return


@kernel
def _finish(tally: Array, found: int, steps: int) -> bool:
    """Keep a near chain's rings, unless they did not fit. Returns whether the batch goes on."""
    if found >= 0:
        tally[_STEPS] += 1 + steps + _STEPS_A_RING * (found - tally[_RINGS])
        tally[_NODE], tally[_RINGS] = tally[_NODE] + 1, found
    return found >= 0 and tally[_STEPS] < _STEPS_AT_ONCE


@kernel
def _close(
    room: _Room, out: Rings, found: int, near: int, middle: int, end: int, used: tuple[Any, ...]
) -> tuple[int, int]:
    """Add a ring of the edges `used` for each far chain that reaches `end` and avoids the marks.

    Returns how many rings there now are, or -1 once one has not fitted, and the chains tried.
    """
    far, mark = room.far, room.mark
    starts, vertex, step, edges = out
    x, tried = room.head[end] - 1, 0
    while x >= 0 and found >= 0:
        y, tried = x, tried + 1
        while y >= 0 and not mark[far[y, VERTEX]]:
            y = far[y, BACK]
        if y < 0:
            at = write_forth(room.near, near, vertex, step, starts[found])
            at = write_forth(room.middle, middle, vertex, step, at)
            at = write_back(far, x, vertex, step, at - (used[1] < 0))  # An apex is on both chains.
            if at < 0 or found == len(edges):
                return -1, tried
            edges[found, 0], edges[found, 1], edges[found, 2] = used
            found += 1
            starts[found] = at
        x = far[x, NEXT] - 1
    return found, tried
