"""Find the rings through given edges, a batch at a time.

A ring with k edges is k chains, each going up and then down. For an edge (b, a), all chains from
b and all from a are laid out as two trees, and those from a are indexed by where they end. The
rings are then the disjoint pairs of chains that meet at an apex (k = 1), at the two ends of an
edge (k = 2), or at the ends of a third chain (k = 3). The cost is that of the trees and of the
pairs that meet; the memory is that of the trees and of one batch.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .effort import Budget
from .graph import DOWN, MATE, UP, MatedGraph

# A tree's columns. LEVEL counts the arcs up or, once the chain has turned, minus the arcs down.
_VERTEX, _BACK, _LEVEL, _NEXT = range(4)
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


class Searcher:
    """One thread's memory for searching a graph."""

    def __init__(self, graph: MatedGraph, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        self.done = 0.0
        """How many roots of the current search are finished, with the fraction of the next."""
        self._head = np.zeros(len(graph.colour), np.int32)
        self._above = np.zeros(len(graph.colour), np.int32)
        self._leads = np.zeros(len(graph.colour), np.int32)
        self._queue = np.empty(len(graph.colour), np.int32)
        self._mark = np.zeros(len(graph.colour), np.bool_)
        self._make_room(_FIRST_ROOM)

    def batches(self, roots: Array, size: int, depth: int, *, once: bool) -> Iterator[Rings]:
        """The rings of `size` edges through each root, with no branch longer than `depth`.

        With `once`, only those whose least edge is the root. The next batch overwrites the last.
        """
        roots = np.array(roots, np.int32)
        root = node = 0
        while root < len(roots):
            before, out = (root, node), self._out
            count, steps, root, node, nodes = _search(
                *(self.graph, roots, root, node, size, min(depth, len(self._mark)), once),
                *(self._trees, self._head, self._mark, self._above, self._leads, self._queue, *out),
            )
            if (root, node) == before:
                self._make_room(self.budget.doubled(len(out.edges)))
                continue
            self.budget.spend(steps)
            self.done = root + node / max(nodes, 1)
            yield Rings(out.starts[: count + 1], out.vertex, out.step, out.edges[:count])

    def _make_room(self, room: int) -> None:
        self._trees = np.empty((3, room, 4), np.int32)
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
    at: int,
    node: int,
    size: int,
    depth: int,
    once: bool,
    trees: Array,
    head: Array,
    mark: Array,
    above: Array,
    leads: Array,
    queue: Array,
    starts: Array,
    vertex: Array,
    step: Array,
    edges: Array,
) -> tuple[int, int, int, int, int]:
    """Go on from chain `node` of root `at`, until the room or the time for one batch runs out.

    Returns the rings and steps, where to resume, and how many chains that root has. Only finished
    chains count, so the steps do not depend on where the batches end.
    """
    near, middle, far = trees[0], trees[1], trees[2]
    mate_start, mate, mate_edge = g.mate_start, g.mate, g.mate_edge
    count = steps = nodes = 0
    while at < len(roots) and steps < _STEPS_AT_ONCE:
        root = roots[at]
        b, a = g.first[root], g.second[root]
        floor, down = root if once else -1, depth if size > 1 else 0
        mark[a] = size > 1
        nodes = _grow(g, near, b, depth, down, mark, above, g.last_edge, floor, False)
        mark[a], mark[b] = False, size > 1
        far_nodes = _grow(g, far, a, depth, down, mark, above, g.last_edge, floor, False)
        mark[b] = False
        if nodes < 0 or far_nodes < 0:
            break
        aims = _aim(g, far[:far_nodes], depth, leads, queue) if size == 3 else 0
        for x in range(far_nodes):
            far[x, _NEXT] = head[far[x, _VERTEX]]
            head[far[x, _VERTEX]] = x + 1

        while node < nodes and steps < _STEPS_AT_ONCE:
            c = near[node, _VERTEX]
            found, spent = count, 1 if node else nodes + far_nodes
            # With one edge there is none to cross, so the loop runs once and stays at c.
            for arc in range(mate_start[c], mate_start[c + 1] if size > 1 else mate_start[c] + 1):
                d, second = (mate[arc], mate_edge[arc]) if size > 1 else (c, -1)
                if size > 1 and (second <= floor or second == root):
                    continue
                if size < 3 and not head[d]:
                    continue
                _mark(near, node, mark, True)
                middles = 1
                if size == 3:
                    middles = 0
                    if not mark[d]:
                        middles = _grow(g, middle, d, depth, down, mark, above, leads, 0, True)
                    found = -1 if middles < 0 else found
                    spent += middles
                for m in range(middles):
                    e = middle[m, _VERTEX] if size == 3 else d
                    if size == 3 and leads[e] != 1:
                        continue
                    for last in range(
                        mate_start[e], mate_start[e + 1] if size == 3 else mate_start[e] + 1
                    ):
                        f, third = (mate[last], mate_edge[last]) if size == 3 else (d, -1)
                        x = head[f] - 1
                        if x < 0 or (size == 3 and third <= floor):
                            continue
                        if size == 3:
                            _mark(middle, m, mark, True)
                        while x >= 0 and found >= 0:
                            spent += 1
                            y = x if size > 1 else far[x, _BACK]  # An apex is on both chains.
                            while y >= 0 and not mark[far[y, _VERTEX]]:
                                y = far[y, _BACK]
                            if y < 0:
                                end = _write(trees, node, m, x, size, vertex, step, starts[found])
                                if end < 0 or found == len(edges):
                                    found = -1
                                    break
                                edges[found, 0], edges[found, 1] = root, second
                                edges[found, 2] = third
                                found += 1
                                starts[found] = end
                                spent += _STEPS_A_RING
                            x = far[x, _NEXT] - 1
                        if size == 3:
                            _mark(middle, m, mark, False)
                _mark(near, node, mark, False)
            if found < 0:
                break
            count, steps, node = found, steps + spent, node + 1

        for x in range(far_nodes):
            head[far[x, _VERTEX]] = 0
        for x in range(aims):
            leads[queue[x]] = 0
        if node < nodes:
            break
        at, node = at + 1, 0
    return count, steps, at, node, nodes


@kernel
def _grow(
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
    tree[0, _VERTEX], tree[0, _BACK], tree[0, _LEVEL] = start, -1, 0
    above[start], size, node = start, 1, 0
    while node < size:
        v, level = tree[node, _VERTEX], tree[node, _LEVEL]
        fallen = max(-level, 0) + 1
        falls = fallen <= down and (worth[v] > floor or not strict)
        if falls or level >= 0:
            if size + 2 + child_start[v + 1] - child_start[v] > len(tree):
                return -1
            for side in range(2 if 0 <= level < up else 0):
                w = followed[v, side]
                if w >= 0 and not mark[w]:
                    tree[size, _VERTEX], tree[size, _BACK], tree[size, _LEVEL] = w, node, level + 1
                    above[w], size = start, size + 1
            for arc in range(child_start[v], child_start[v + 1] if falls else 0):
                w = child[arc]
                wanted = (fallen < down and not strict) | (worth[w] > floor)
                wanted &= not mark[w]
                back = tree[node, _BACK] if above[w] == start else -1
                while back >= 0:
                    wanted &= tree[back, _VERTEX] != w
                    back = tree[back, _BACK]
                # Written either way: a branch here would be mispredicted half of the time.
                tree[size, _VERTEX], tree[size, _BACK], tree[size, _LEVEL] = w, node, -fallen
                size += wanted
        node += 1
    return size


@kernel
def _aim(g: MatedGraph, far: Array, depth: int, leads: Array, queue: Array) -> int:
    """Set `leads` for the vertices from which a middle chain could descend to a mate of `far`.

    They are also listed in `queue`, and their number is returned.
    """
    followed, mate_start, mate = g.followed, g.mate_start, g.mate
    size = done = 0
    for x in range(len(far)):
        for arc in range(mate_start[far[x, _VERTEX]], mate_start[far[x, _VERTEX] + 1]):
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
def _mark(tree: Array, node: int, mark: Array, value: bool) -> None:
    while node >= 0:
        mark[tree[node, _VERTEX]] = value
        node = tree[node, _BACK]


@kernel
def _write(
    trees: Array, near: int, middle: int, far: int, size: int, vertex: Array, step: Array, end: int
) -> int:
    """Append the ring of these chains at `end`. Returns its own end, or -1 if it does not fit."""
    for t in range(2 if size == 3 else 1):
        tip = middle if t else near
        node = tip
        while node >= 0:
            node, end = trees[t, node, _BACK], end + 1
        if end > len(vertex):
            return -1
        node, place, onward = tip, end, MATE
        while node >= 0:
            place -= 1
            vertex[place], step[place] = trees[t, node, _VERTEX], onward
            onward = UP if trees[t, node, _LEVEL] > 0 else DOWN
            node = trees[t, node, _BACK]
    end -= size == 1
    while far >= 0:
        if end == len(vertex):
            return -1
        vertex[end] = trees[2, far, _VERTEX]
        step[end] = MATE if far == 0 else DOWN if trees[2, far, _LEVEL] > 0 else UP
        far, end = trees[2, far, _BACK], end + 1
    return end
