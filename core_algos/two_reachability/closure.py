"""The right 2-reachability closure of any digraph (Lemma 6 and section 5)."""

from typing import NamedTuple

import numpy as np

from ..condensation import strong_components
from ..digraph import Digraph
from ..runtime.jit import Array
from .algebra import NO_PATH, TWO_PATHS, PathAlgebra, close_small_dag
from .strong import close_strong

_SMALL = 64


class Closure(NamedTuple):
    """`matrix[place[u], place[v]]` is the last arc on every path from u to v.

    That is an index into the graph's `tails` and `heads`, or else NO_PATH or TWO_PATHS.
    """

    matrix: Array
    place: Array


def right_closure(graph: Digraph, small: int = _SMALL) -> Closure:
    """Halve the vertices between strong components, close each half, and join the two.

    It costs O(log n) Boolean products of order n (Theorem 16). An acyclic block of at most
    `small` vertices is closed directly.

    >>> matrix, place = right_closure(Digraph("abc", [0, 1, 0], [1, 2, 2]))
    >>> matrix[np.ix_(place, place)].tolist()
    [[-2, 0, -2], [-1, -2, 1], [-1, -1, -2]]
    """
    n = len(graph)
    component, count = strong_components(*graph.children)
    order = np.argsort(component, kind="stable")
    place = np.argsort(order).astype(np.int32)
    bounds = np.searchsorted(component[order], np.arange(count + 1))
    tails, heads = place[graph.tails], place[graph.heads]
    matrix = np.full((n, n), NO_PATH, np.int32)
    matrix[tails, heads] = np.arange(graph.arc_count)
    np.fill_diagonal(matrix, TWO_PATHS)
    algebra = PathAlgebra(matrix, tails, heads)

    # Each range of components is listed before its halves, so the reverse order is bottom-up.
    ranges = [(0, count)]
    joins = []
    for first, stop in ranges:
        low, high = int(bounds[first]), int(bounds[stop])
        if stop - first == high - low <= small:
            close_small_dag(matrix, low, high)
        elif stop - first == 1:
            close_strong(matrix[low:high, low:high])
        else:
            cut = first + 1 + int(np.abs(2 * bounds[first + 1 : stop] - low - high).argmin())
            ranges += [(first, cut), (cut, stop)]
            joins.append((slice(low, int(bounds[cut])), slice(int(bounds[cut]), high)))
    for upper, lower in reversed(joins):
        if (matrix[upper, lower] != NO_PATH).any():
            algebra.make_left(upper)
            algebra.make_right(lower)
            algebra.multiply(upper, lower, lower)
            algebra.multiply(upper, upper, lower)
    algebra.make_right(slice(0, n))
    return Closure(matrix, place)


def split_vertices(graph: Digraph) -> Digraph:
    """Make each vertex v an arc from v to n + v, so that separating vertices become arcs."""
    n = len(graph)
    own = np.arange(n)
    tails, heads = np.concatenate([own, graph.tails + n]), np.concatenate([own + n, graph.heads])
    return Digraph(range(2 * n), tails, heads)
