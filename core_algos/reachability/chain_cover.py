"""Minimum covers of a DAG by dipaths and by chains, and the index that a chain cover gives.

Both covers are maximum matchings of each vertex to its successor (Fulkerson 1956): over the arcs
for dipaths, and over the transitive closure, which is searched but never stored, for chains.
"""

import numpy as np

from ..condensation import topological_order
from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .dipaths import Dipaths, last_reaching
from .index import CondensedIndex

_QUICK_ROUNDS = 16


class ChainCover(CondensedIndex):
    """Each vertex keeps the last vertex of each chain that reaches it.

    With κ chains, that is at most κ n entries, found in O(κ m) time, and O(log κ) per query.
    """

    method = "chain_cover"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        chains = minimum_chain_cover(dag)
        return *chains.places(len(dag)), *last_reaching(dag, chains)

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return _above_on_chain(us, vs, *built)


def minimum_dipath_cover(dag: Digraph) -> Dipaths:
    """The fewest vertex-disjoint dipaths that hold every vertex. Raises `CycleError`.

    Each round takes O(n + m) and joins many dipaths; at worst there is one round per vertex.

    >>> cross = Digraph(range(5), [0, 1, 2, 2], [2, 2, 3, 4])
    >>> minimum_dipath_cover(cross).path_count, minimum_chain_cover(cross).path_count
    (3, 2)
    """
    return _cover(dag, len(dag), 0)


def minimum_chain_cover(dag: Digraph) -> Dipaths:
    """The fewest disjoint chains that hold every vertex. Raises `CycleError`.

    A chain is a dipath that may skip vertices. There are as many as the largest set of vertices
    of which none reaches another (Dilworth), and never more than in a dipath cover.
    """
    return _cover(dag, len(dag), len(dag))


def quick_chain_cover(dag: Digraph) -> Dipaths:
    """Disjoint chains that hold every vertex, in O(n + m): the matching is stopped early.

    They are seldom many more than the fewest, unless many chains must pass through one vertex.
    """
    return _cover(dag, _QUICK_ROUNDS, _QUICK_ROUNDS)


def _cover(dag: Digraph, plain_rounds: int, skipping_rounds: int) -> Dipaths:
    order = topological_order(dag)
    after, before = np.full((2, len(dag)), -1, np.int32)
    for skipping, rounds in ((False, plain_rounds), (True, skipping_rounds)):
        for _ in range(rounds):
            if not _augment(order, *dag.children, skipping, after, before):
                break
    return Dipaths(*_follow(after, np.flatnonzero(before < 0)))


@kernel
def _augment(
    order: Array, start: Array, child: Array, skipping: bool, after: Array, before: Array
) -> bool:
    """Grow an alternating tree from every chain's end at once, and say if any found a start."""
    n = len(after)
    claimed_by = np.full(n, -1, np.int32)
    root = np.empty(n, np.int32)
    # An item offers the children of `place` as successors to `seeker`, which reaches them.
    place, seeker = np.empty(2 * n, np.int32), np.empty(2 * n, np.int32)
    size = done = 0
    for v in order:
        if after[v] < 0:
            place[size] = seeker[size] = root[v] = v
            size += 1
    improved = False
    while done < size:
        v, u = place[done], seeker[done]
        done += 1
        for arc in range(start[v], start[v + 1]):
            w = child[arc]
            if after[root[u]] >= 0:
                break
            if claimed_by[w] >= 0:
                continue
            claimed_by[w] = u
            if before[w] < 0:
                improved = True
                while w >= 0:
                    taker = before[w] = claimed_by[w]
                    after[taker], w = w, after[taker]
                break
            root[before[w]] = root[u]
            place[size] = seeker[size] = before[w]
            size += 1
            if skipping:
                place[size], seeker[size] = w, u
                size += 1
    return improved


@kernel
def _follow(after: Array, firsts: Array) -> tuple[Array, Array]:
    start = np.zeros(len(firsts) + 1, np.int64)
    vertex = np.empty(len(after), np.int32)
    size = 0
    for q in range(len(firsts)):
        v = firsts[q]
        while v >= 0:
            vertex[size] = v
            size += 1
            v = after[v]
        start[q + 1] = size
    return start, vertex


@kernel
def _above_on_chain(
    us: Array, vs: Array, own_chain: Array, own_rank: Array, start: Array, chain: Array, rank: Array
) -> Array:
    found = np.zeros(len(us), np.bool_)
    for i in range(len(us)):
        u, v = us[i], vs[i]
        if u > v:
            continue
        low, high = start[v], start[v + 1]
        while high - low > 1:
            middle = (low + high) >> 1
            if chain[middle] <= own_chain[u]:
                low = middle
            else:
                high = middle
        found[i] = chain[low] == own_chain[u] and own_rank[u] <= rank[low]
    return found
