"""Pruned 2-hop labels (Yano, Akiba, Iwata and Yoshida 2013).

Each vertex v has two labels: hubs that reach it, in list 2v, and hubs that it reaches, in list
2v + 1. Then u reaches v exactly when some hub is in both the second of u and the first of v.
"""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ._storage import enlarged, offsets
from .index import CondensedIndex

_SMALLEST_BLOCK = 4


class TwoHop(CondensedIndex):
    """With labels up to l long, O(n l) space, O(m l²) time to build and O(l) per query."""

    method = "two_hop"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        return two_hop_labels(dag)

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return _share_a_hub(us, vs, *built)


def two_hop_labels(dag: Digraph) -> tuple[Array, Array]:
    """The labels, as `start` and `hub`: list i is `hub[start[i]:start[i + 1]]`, ascending.

    Each vertex in turn becomes a hub, and is numbered by its turn. It joins the labels of just
    the vertices to which no earlier hub connects it, so no entry can be spared.

    >>> two_hop_labels(Digraph(range(3), [0, 1], [1, 2]))[0].tolist()
    [0, 1, 3, 4, 5, 7, 8]
    """
    n = len(dag)
    order = _busiest_first(dag)
    begin = np.arange(2 * n, dtype=np.int64) * _SMALLEST_BLOCK
    size = np.zeros(2 * n, np.int32)
    used = 2 * n * _SMALLEST_BLOCK
    pool = np.empty(2 * used, np.int32)
    step = 0
    while step < 2 * n:
        step, used = _add_hubs(step, used, order, *dag.children, *dag.parents, begin, size, pool)
        if step < 2 * n:
            pool = enlarged(pool, used, f"The 2-hop labels of {n:,} vertices")
    start = offsets(size)
    return start, _pack(start, begin, pool)


def _busiest_first(dag: Digraph) -> Array:
    """The vertices with most ways through come first.

    Ties are shuffled, because hubs taken in order along a path make its labels quadratic.
    """
    ways = (np.diff(dag.parents.start) + np.int64(1)) * (np.diff(dag.children.start) + 1)
    shuffled = np.random.default_rng(0).permutation(len(dag))
    return shuffled[np.argsort(-ways[shuffled], kind="stable")]


@kernel
def _add_hubs(
    resume: int,
    used: int,
    order: Array,
    child_start: Array,
    child: Array,
    parent_start: Array,
    parent: Array,
    begin: Array,
    size: Array,
    pool: Array,
) -> tuple[int, int]:
    """Search down, then up, from each hub. Returns the step at which the pool ran out, if it did.

    List i lies in the pool from `begin[i]`, and moves to a block twice as long when it is full.
    """
    n = len(order)
    seen = np.full(n, -1, np.int64)
    connected = np.full(n, -1, np.int64)
    queue, gaining = np.empty(n, np.int32), np.empty(n, np.int64)
    for step in range(resume, 2 * n):
        turn, side = step >> 1, step & 1
        start, target = (parent_start, parent) if side else (child_start, child)
        hub = order[turn]
        opposite = 2 * hub + 1 - side
        for i in range(begin[opposite], begin[opposite] + size[opposite]):
            if pool[i] != turn:
                connected[pool[i]] = step
        queue[0] = hub
        done, queued, gains, room = 0, 1, 0, 0
        while done < queued:
            v = queue[done]
            done += 1
            own = 2 * v + side
            i, stop = begin[own], begin[own] + size[own]
            while i < stop and connected[pool[i]] != step:
                i += 1
            if i < stop:
                continue
            gaining[gains] = own
            gains += 1
            room += 2 * size[own] if _is_full(size[own]) else 0
            for arc in range(start[v], start[v + 1]):
                if seen[target[arc]] != step:
                    seen[target[arc]] = step
                    queue[queued] = target[arc]
                    queued += 1
        if used + room > len(pool):
            return step, used
        for own in gaining[:gains]:
            if _is_full(size[own]):
                for i in range(size[own]):
                    pool[used + i] = pool[begin[own] + i]
                begin[own] = used
                used += 2 * size[own]
            pool[begin[own] + size[own]] = turn
            size[own] += 1
    return 2 * n, used


@kernel
def _is_full(size: int) -> bool:
    return size >= _SMALLEST_BLOCK and size & (size - 1) == 0


@kernel
def _pack(start: Array, begin: Array, pool: Array) -> Array:
    hub = np.empty(start[-1], np.int32)
    for own in range(len(begin)):
        for i in range(start[own + 1] - start[own]):
            hub[start[own] + i] = pool[begin[own] + i]
    return hub


@kernel
def _share_a_hub(us: Array, vs: Array, start: Array, hub: Array) -> Array:
    found = np.zeros(len(us), np.bool_)
    for query in range(len(us)):
        u, v = us[query], vs[query]
        if u > v:
            continue
        i, i_stop = start[2 * u + 1], start[2 * u + 2]
        j, j_stop = start[2 * v], start[2 * v + 1]
        while i < i_stop and j < j_stop:
            a, b = hub[i], hub[j]
            if a == b:
                found[query] = True
                break
            i += a < b
            j += b < a
    return found
