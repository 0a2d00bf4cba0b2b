"""Covers whose pieces are lines: for unoriented dipaths, planar digraphs and general digraphs."""

import numpy as np

from ..digraph import Digraph
from ..reachability.dipaths import Connections, Dipaths, last_reaching
from ..reachability.separators import separator_dipaths
from ..runtime.jit import Array, kernel
from .cover import END, Cover, Entries


def subpath_cover(dag: Digraph) -> Cover:
    """The maximal dipaths of a union of unoriented dipaths. A vertex lies on at most two (3.1).

    >>> subpath_cover(Digraph(range(3), [0, 1], [2, 2])).targets.piece.tolist()
    [0, 1, 0, 1]
    """
    firsts = np.flatnonzero(np.diff(dag.parents.start) == 0)
    vertex, piece = _subpaths(firsts, *dag.children)
    # The numbering is topological, so a vertex's own number serves as its rank.
    entries = Entries.of(len(dag), vertex, piece, vertex)
    return Cover(entries, entries, np.zeros(piece.max(initial=0) + 1, bool))


def separator_cover(dag: Digraph) -> Cover:
    """Thorup's separator dipaths, O(log n) for each vertex (3.5). The DAG must be planar."""
    paths, first, last = separator_dipaths(dag)
    return Cover(_entries(first), _entries(last), np.zeros(paths.path_count, bool))


def dipath_cover(dag: Digraph, paths: Dipaths) -> Cover:
    """A vertex is a source on its own dipath, and a target on each that reaches it (3.6)."""
    n = len(dag)
    sources = Entries.of(n, np.arange(n), *paths.places(n))
    return Cover(sources, _entries(last_reaching(dag, paths)), np.zeros(paths.path_count, bool))


def _entries(connections: Connections) -> Entries:
    return Entries(*connections, np.full(len(connections.rank), END, np.int32))


@kernel
def _subpaths(firsts: Array, start: Array, child: Array) -> tuple[Array, Array]:
    vertex, piece = np.empty(2 * len(start), np.int32), np.empty(2 * len(start), np.int32)
    size = count = 0
    for first in firsts:
        for branch in range(max(1, start[first + 1] - start[first])):
            v, arc = first, start[first] + branch
            while True:
                vertex[size], piece[size] = v, count
                size += 1
                if arc == start[v + 1]:
                    break
                v = child[arc]
                arc = start[v]
            count += 1
    return vertex[:size], piece[:size]
