"""The optimal tree cover of Agrawal, Borgida and Jagadish (1989).

The functions take a DAG numbered in topological order, as `condense` makes it.
"""

import threading
from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import map_ranges
from ._storage import enlarged
from .index import CondensedIndex

_WORDS = 8
_BLOCK = 64 * _WORDS


class Intervals(NamedTuple):
    """For each vertex, the largest subtrees of a spanning forest that it reaches.

    The subtree of w holds the postorder numbers `first[w]` to `last[w]`, which is w's own. The
    subtrees that v reaches are `spans[end[v + 1]:end[v]]`, ascending, as `first << 32 | last`.
    """

    first: Array
    last: Array
    end: Array
    spans: Array


class TreeCover(CondensedIndex):
    """Each vertex keeps the fewest intervals that any spanning forest allows; O(log n) a query."""

    method = "tree_cover"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        labels = interval_labels(dag, optimal_tree_cover(dag))
        return labels.last, labels.end, labels.spans

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return _in_an_interval(us, vs, *built)


def optimal_tree_cover(dag: Digraph) -> Array:
    """Each vertex's parent in the forest that needs the fewest intervals, or -1 for a source.

    That is its parent with the most ancestors. Counting them takes O(n m / 64) time.

    >>> optimal_tree_cover(Digraph(range(4), [0, 1, 2], [2, 3, 3])).tolist()
    [-1, -1, 0, 2]
    """
    has_choice = (np.diff(dag.parents.start) > 1).any()
    ancestors = ancestor_counts(dag) if has_choice else np.zeros(len(dag), np.int64)
    return _best_parents(ancestors, *dag.parents)


def ancestor_counts(dag: Digraph) -> Array:
    """How many vertices reach each vertex, itself included, in O(n) space."""
    parents = dag.parents
    total = np.zeros(len(dag), np.int64)
    lock = threading.Lock()

    def count(first_block: int, stop_block: int) -> None:
        part = _count_ancestors(first_block, stop_block, *parents)
        with lock:
            np.add(total, part, out=total)

    map_ranges(count, -(-len(dag) // _BLOCK), smallest=8)
    return total


def interval_labels(dag: Digraph, parent: Array) -> Intervals:
    """Label the DAG from any spanning forest of it, in O(m l log l) time for labels up to l long.

    >>> dag = Digraph(range(4), [0, 1, 2], [2, 3, 3])
    >>> len(interval_labels(dag, optimal_tree_cover(dag)).spans)
    5
    """
    n = len(dag)
    first, last = _postorder(parent)
    end = np.zeros(n + 1, np.int64)
    pool = np.empty(2 * n, np.int64)
    v = n - 1
    while v >= 0:
        v, needed = _inherit(v, *dag.children, first, last, end, pool)
        if v >= 0:
            pool = enlarged(pool, needed, f"The tree cover of {n:,} vertices")
    return Intervals(first, last, end, pool[: end[0]].copy())


@kernel
def _count_ancestors(first_block: int, stop_block: int, start: Array, parent: Array) -> Array:
    """Count the ancestors in these blocks of vertices, passing one block's bits down at a time."""
    n = len(start) - 1
    count = np.zeros(n, np.int32)
    bits = np.empty((n, _WORDS), np.uint64)
    reached = np.zeros(n, np.bool_)
    for low in range(first_block * _BLOCK, stop_block * _BLOCK, _BLOCK):
        for v in range(low, n):
            for word in range(_WORDS):
                bits[v, word] = 0
            reached[v] = v < low + _BLOCK
            if reached[v]:
                bits[v, (v - low) >> 6] = np.uint64(1) << np.uint64(v & 63)
            for arc in range(start[v], start[v + 1]):
                p = parent[arc]
                if p >= low and reached[p]:
                    reached[v] = True
                    for word in range(_WORDS):
                        bits[v, word] |= bits[p, word]
            if reached[v]:
                ones = 0
                for word in range(_WORDS):
                    ones += _ones(bits[v, word])
                count[v] += ones
    return count


@kernel
def _ones(word: np.uint64) -> int:
    # The compiler recognises this loop, and counts the bits with one instruction.
    count = 0
    while word:
        word &= word - np.uint64(1)
        count += 1
    return count


@kernel
def _best_parents(ancestors: Array, start: Array, parent: Array) -> Array:
    best = np.full(len(ancestors), -1, np.int32)
    for v in range(len(best)):
        for arc in range(start[v], start[v + 1]):
            if best[v] < 0 or ancestors[parent[arc]] > ancestors[best[v]]:
                best[v] = parent[arc]
    return best


@kernel
def _postorder(parent: Array) -> tuple[Array, Array]:
    n = len(parent)
    size = np.ones(n, np.int32)
    for v in range(n - 1, -1, -1):
        if parent[v] >= 0:
            size[parent[v]] += size[v]
    first, last = np.empty(n, np.int32), np.empty(n, np.int32)
    unused = np.zeros(n + 1, np.int32)  # The roots, whose parent is -1, share the last slot.
    for v in range(n):
        first[v] = unused[v] = unused[parent[v]]
        last[v] = first[v] + size[v] - 1
        unused[parent[v]] += size[v]
    return first, last


@kernel
def _inherit(
    resume: int, start: Array, child: Array, first: Array, last: Array, end: Array, pool: Array
) -> tuple[int, int]:
    """Label the vertices from `resume` down to 0.

    Returns the vertex for which the pool was too short (-1 if none) and the length it needs.
    """
    for v in range(resume, -1, -1):
        begin = end[v + 1]
        needed = begin + 1
        for arc in range(start[v], start[v + 1]):
            needed += end[child[arc]] - end[child[arc] + 1]
        if needed > len(pool):
            return v, needed
        pool[begin] = np.int64(first[v]) << 32 | last[v]
        stop = begin + 1
        for arc in range(start[v], start[v + 1]):
            for i in range(end[child[arc] + 1], end[child[arc]]):
                pool[stop] = pool[i]
                stop += 1
        # numba's quicksort is quadratic on some nearly sorted lists, as the label of a star is.
        spans = pool[begin:stop]
        spans = spans[np.argsort(spans, kind="mergesort")]
        # Subtrees are nested or disjoint, so only the one kept last can overlap the next.
        kept = begin
        pool[kept] = spans[0]
        for span in spans:
            if span >> 32 == pool[kept] >> 32:
                pool[kept] = span
            elif span >> 32 > pool[kept] & 0xFFFFFFFF:
                kept += 1
                pool[kept] = span
        end[v] = kept + 1
    return -1, 0


@kernel
def _in_an_interval(us: Array, vs: Array, last: Array, end: Array, spans: Array) -> Array:
    found = np.zeros(len(us), np.bool_)
    for i in range(len(us)):
        if us[i] > vs[i]:
            continue
        number = last[vs[i]]
        low, high = end[us[i] + 1], end[us[i]]
        while high - low > 1:
            middle = (low + high) >> 1
            if spans[middle] >> 32 <= number:
                low = middle
            else:
                high = middle
        found[i] = spans[low] >> 32 <= number <= spans[low] & 0xFFFFFFFF
    return found
