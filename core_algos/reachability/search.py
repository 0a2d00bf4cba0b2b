"""Reachability with no index: one search of the graph per query."""

import numpy as np

from ..runtime.jit import Array, kernel
from .index import ReachabilityIndex


class BreadthFirst(ReachabilityIndex):
    """Visit the vertices nearest to u first: O(n + m) per query."""

    method = "breadth_first"
    _queries_per_thread = 256

    def _answer(self, us: Array, vs: Array) -> Array:
        return _breadth_first(us, vs, *self._graph.children)


class Search(BreadthFirst):
    """The search to use when any will do."""

    method = "search"


class DepthFirst(ReachabilityIndex):
    """Follow each branch to its end before the next: O(n + m) per query."""

    method = "depth_first"
    _queries_per_thread = 256

    def _answer(self, us: Array, vs: Array) -> Array:
        return _depth_first(us, vs, *self._graph.children, len(self._graph))


class IterativeDeepening(ReachabilityIndex):
    """Search depth first to depth 1, 2, 4, ... until a round finds v or is never cut short.

    A round enters each vertex once, so a query takes O((n + m) log n). Deepening by one level
    at a time would also find a shortest path, but is quadratic on a deep graph.
    """

    method = "iterative_deepening"
    _queries_per_thread = 256

    def _answer(self, us: Array, vs: Array) -> Array:
        return _depth_first(us, vs, *self._graph.children, 1)


@kernel
def _breadth_first(us: Array, vs: Array, start: Array, target: Array) -> Array:
    n = len(start) - 1
    found = np.zeros(len(us), np.bool_)
    seen = np.zeros(n, np.bool_)
    queue = np.empty(n, np.int32)
    for i in range(len(us)):
        queue[0] = us[i]
        seen[us[i]] = True
        done, size = 0, 1
        while done < size and not seen[vs[i]]:
            v = queue[done]
            done += 1
            for arc in range(start[v], start[v + 1]):
                w = target[arc]
                if not seen[w]:
                    seen[w] = True
                    queue[size] = w
                    size += 1
        found[i] = seen[vs[i]]
        for j in range(size):
            seen[queue[j]] = False
    return found


@kernel
def _depth_first(us: Array, vs: Array, start: Array, target: Array, first_limit: int) -> Array:
    """Search to depth `first_limit`, and again twice as deep whenever the limit got in the way."""
    n = len(start) - 1
    found = np.zeros(len(us), np.bool_)
    seen = np.zeros(n, np.bool_)
    entered = np.empty(n, np.int32)
    path = np.empty(n, np.int32)
    next_arc = np.empty(n, np.int32)
    for i in range(len(us)):
        limit = first_limit
        cut_short = True
        while cut_short and not found[i]:
            cut_short = False
            path[0] = entered[0] = us[i]
            next_arc[0] = start[us[i]]
            seen[us[i]] = True
            depth, size = 0, 1
            while depth >= 0 and not seen[vs[i]]:
                if next_arc[depth] == start[path[depth] + 1]:
                    depth -= 1
                    continue
                w = target[next_arc[depth]]
                next_arc[depth] += 1
                if seen[w]:
                    continue
                if depth == limit:
                    cut_short = True
                    depth -= 1
                    continue
                seen[w] = True
                depth += 1
                path[depth] = entered[size] = w
                next_arc[depth] = start[w]
                size += 1
            found[i] = seen[vs[i]]
            for j in range(size):
                seen[entered[j]] = False
            limit *= 2
    return found
