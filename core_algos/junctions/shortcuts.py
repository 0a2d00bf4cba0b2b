"""The climb of `climb.py` over fewer vertices, for many pairs whose lines are not wanted.

A vertex with one child gets one label and is never a junction, so arcs go past it, to the nearest
*forks* above. Two parents who have all their children together get the same labels, so the first
stands for both; if they are junctions, each hands up a label of its own. Neither holds of a vertex
that is itself one of the pair and above the other, so such pairs are left to the plain climb.
"""

from __future__ import annotations

import threading
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .climb import with_room

LINEAL = -1
_FIRST, _END, _END_OF_BOTH, _MATE = range(4)  # Columns of `Shortcuts.vertex`.
_FORK, _HEIGHT = range(2)  # Columns of `Shortcuts.arc`.
_LABEL, _ALL_LABELS = range(2)  # Columns of `Labels.state`.
_ONE = np.uint64(1)
_U, _V, _OWN = 1, 2, 4  # The labels of the pair. That of a junction x is _OWN + x.


class Shortcuts(NamedTuple):
    """All are unsigned, so that the kernel does not test each index for being negative."""

    vertex: Array
    """Its arcs, which those of its mate follow; and its mate, or else itself."""
    arc: Array
    """The fork that it leads to, and the height of that."""
    floor: Array
    """Where the vertices of each height begin in a queue, which has a spare place for each."""


class Labels(NamedTuple):
    """One thread's working arrays, which are as good as new between pairs."""

    state: Array
    queue: Array
    top: Array
    handed: Array
    """The arcs that leave one level, each with its label."""
    found: Array

    @classmethod
    def of(cls, graph: Digraph) -> Labels:
        n, (_, arc, floor) = len(graph), shortcuts_of(graph)
        state, queue = np.zeros((n, 2), np.uint32), np.zeros(floor[-1], np.uint32)
        handed = np.zeros((2 * len(arc) + 2, 2), np.uint32)
        return cls(state, queue, floor.copy(), handed, np.zeros(n + 1, np.int32))


_known: WeakKeyDictionary[Digraph, Shortcuts] = WeakKeyDictionary()
_making = threading.Lock()


def shortcuts_of(graph: Digraph) -> Shortcuts:
    """Those of an acyclic graph, computed once. They have no more arcs than it has."""
    with _making:
        if graph not in _known:
            height, forks = graph.height, np.diff(graph.children.start) != 1
            narrow = height.astype(np.min_scalar_type(height.max(initial=0)))  # It sorts faster.
            arrays = _lay_out(*graph.parents, height, forks, np.argsort(narrow, kind="stable"))
            floor = np.concatenate([[0], np.cumsum(np.bincount(height) + 1)]).astype(np.uint32)
            _known[graph] = Shortcuts(*arrays, floor)
        return _known[graph]


@kernel
def _mates(start: Array, parent: Array) -> Array:
    """The one other parent of all a vertex's children, if that is mutual; else the vertex."""
    n = len(start) - 1
    other = np.full(n, -1, np.int32)
    for x in range(n):
        for k in range(start[x], start[x + 1]):
            p = parent[k]
            q = parent[2 * start[x] + 1 - k] if start[x + 1] - start[x] == 2 else p
            other[p] = q if other[p] < 0 or other[p] == q else p
    for x in range(n):
        if other[x] < 0 or other[other[x]] != x:
            other[x] = x
    return other


@kernel
def _lay_out(
    start: Array, parent: Array, height: Array, forks: Array, upward: Array
) -> tuple[Array, Array]:
    """The arcs of a vertex that is no fork are a stretch of its child's."""
    n, mate = len(upward), _mates(start, parent)
    size, total = np.zeros(n, np.int32), 0
    for i in range(n - 1, -1, -1):
        x = upward[i]
        for k in range(start[x], start[x + 1]):
            p = parent[k]
            size[x] += int(p <= mate[p]) if forks[p] else size[p]
        total += size[x] if forks[x] else 0
    vertex, arc = np.zeros((n, 4), np.uint32), np.empty((total, 2), np.uint32)
    at: Any = 0
    for x in range(n):
        if forks[x] and x <= mate[x]:
            vertex[mate[x], _FIRST], vertex[x, _FIRST] = at + size[x], at
            at += size[x] + (size[mate[x]] if x < mate[x] else 0)
            vertex[x, _END_OF_BOTH], vertex[x, _MATE] = at, mate[x]
    for x in upward:
        at = np.int64(vertex[x, _FIRST])
        for k in range(start[x], start[x + 1]):
            p = parent[k]
            if not forks[p]:
                vertex[p, _FIRST] = at
                at += size[p]
            elif p <= mate[p]:
                arc[at, _FORK], arc[at, _HEIGHT] = p, height[p]
                at += 1
        vertex[x, _END] = at
    return vertex, arc


@kernel
def collect(
    shortcuts: Shortcuts,
    child_start: Array,
    child: Array,
    height: Array,
    us: Array,
    vs: Array,
    labels: Labels,
) -> tuple[Array, Array]:
    """Each pair's number of junctions, or LINEAL; and each junction doubled, plus one for an LCA.

    Branches on the labels would be mispredicted half the time, so the loops are written without.
    """
    vertex, arc, floor = shortcuts
    state, queue, top, handed, found = labels
    sizes, every, filled = np.zeros(len(us), np.int32), np.empty(1024, np.int32), 0
    for pair in range(len(us)):
        low, high = us[pair], vs[pair]
        if height[low] > height[high]:
            low, high = high, low
        # The higher is above the lower only if the first fork on its way down is.
        gate = high
        while height[gate] > height[low] and child_start[gate + 1] - child_start[gate] == 1:
            gate = child[child_start[gate]]
        if gate == low:
            sizes[pair] = 0 if low == high else LINEAL
            continue
        arcs = waiting = count = np.uint64(0)
        for side in range(2):
            end = high if side else low
            for k in range(vertex[end, _FIRST], vertex[end, _END]):
                handed[arcs, 0], handed[arcs, 1] = k, _V if side else _U
                arcs += _ONE
        # Until the level `needed` is past, the climb cannot end.
        level, needed, lineal = height[low], height[gate], False
        while True:
            for i in range(arcs):
                k, label = handed[i, 0], handed[i, 1]
                p, above = arc[k, _FORK], arc[k, _HEIGHT]
                former = state[p, _LABEL]
                clash = (former != 0) & (former != label)
                state[p, _LABEL] = label + clash * (_OWN + p - label)
                state[p, _ALL_LABELS] |= label
                queue[top[above]] = p
                top[above] += former == 0
                waiting += np.uint64(former == 0)
            if waiting == 0:
                break
            level += 1
            while top[level] == floor[level]:
                level += 1
            alike = state[queue[floor[level]], _LABEL] == state[queue[top[level] - 1], _LABEL]
            if alike and 0 <= needed < level:
                needed = _rival(state, queue, floor, top, level, waiting)
            arcs = np.uint64(0)
            for i in range(floor[level], top[level]):
                x = queue[i]
                label, mate = state[x, _LABEL], vertex[x, _MATE]
                is_junction, is_lca = label == _OWN + x, state[x, _ALL_LABELS] == _U + _V
                state[x, _LABEL] = state[x, _ALL_LABELS] = 0
                found[count] = 2 * x + is_lca
                count += np.uint64(is_junction)
                found[count] = 2 * mate + is_lca
                count += np.uint64(is_junction & (mate != x))
                lineal |= (x == gate) | (mate == gate)
                waiting -= _ONE
                first, middle = vertex[x, _FIRST], vertex[x, _END]
                size, change = vertex[x, _END_OF_BOTH] - first, is_junction * np.int64(mate - x)
                for j in range(2):  # Most have no more, and writing too many does no harm.
                    at = arcs + np.uint64(j)
                    handed[at, 0], handed[at, 1] = first + j, label + (first + j >= middle) * change
                for j in range(2, np.int64(size)):
                    at = arcs + np.uint64(j)
                    handed[at, 0], handed[at, 1] = first + j, label + (first + j >= middle) * change
                arcs += size
            top[level] = floor[level]
            if needed < 0:  # What still waits is only cleared away.
                arcs = np.uint64(0)
        sizes[pair] = LINEAL if lineal else np.int64(count)
        if sizes[pair] > 0:
            every = with_room(every, filled + sizes[pair])
            for i in range(count):
                every[np.uint64(filled) + i] = found[i]
            filled += sizes[pair]
    return sizes, every[:filled].copy()


@kernel
def _rival(state: Array, queue: Array, floor: Array, top: Array, level: int, waiting: Any) -> int:
    """The first level at which a junction waits, or a second label; -1 if the climb can end."""
    label, left = state[queue[floor[level]], _LABEL], np.int64(waiting)
    while left:
        for i in range(floor[level], top[level]):
            if state[queue[i], _LABEL] != label or label == _OWN + queue[i]:
                return level
            left -= 1
        level += 1
    return -1
