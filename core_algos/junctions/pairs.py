"""All junctions and all LCAs of many pairs."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import overload

import numpy as np

from ..digraph import Digraph, Graph, Pairs, as_digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import map_ranges
from .circles import Circles, circles_of, span_in_circles
from .climb import ABOVE_COMMON, FLAGS, JUNCTION, Scratch, clear, climb, with_room
from .lending import borrowed
from .shortcuts import LINEAL, Labels, collect, shortcuts_of

# Shortcuts repay their making if there is a pair for every so many vertices, or a batch of pairs.
_VERTICES_A_PAIR, _BATCH = 100, 1000


class VertexSets(Sequence[set[Hashable]]):
    """One set of vertices for each pair, built from flat arrays when it is asked for."""

    def __init__(self, vertices: Sequence[Hashable], ends: Array, members: Array) -> None:
        self._vertices = vertices
        self._ends = ends
        self._members = members

    def __len__(self) -> int:
        return len(self._ends)

    @overload
    def __getitem__(self, index: int) -> set[Hashable]: ...
    @overload
    def __getitem__(self, index: slice) -> list[set[Hashable]]: ...
    def __getitem__(self, index: int | slice) -> set[Hashable] | list[set[Hashable]]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        i = range(len(self))[index]
        members = self._members[self._ends[i - 1] if i else 0 : self._ends[i]]
        return set(map(self._vertices.__getitem__, members.tolist()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self)) if len(self) <= 20 else f"<{len(self)} sets of vertices>"


def all_junctions(G: Graph, pairs: Pairs) -> Sequence[set[Hashable]]:
    """For each pair (u, v), the vertices with a path to u and a path to v that share no other.

    If u is an ancestor of v, it is a junction; (u, u) has none. G must be acyclic. A pair costs
    at most the arcs among its ancestors plus the graph's depth, and pairs run on all cores.

    >>> import networkx as nx
    >>> G = nx.DiGraph(["ab", "ac", "bu", "bv", "cu"])
    >>> sorted(all_junctions(G, [("u", "v")])[0])
    ['a', 'b']
    """
    graph = as_digraph(G)
    _ = graph.height  # Refuses a cycle.
    sizes, junctions, _ = junction_arrays(graph, *graph.number_pairs(pairs))
    return VertexSets(graph.vertices, np.cumsum(sizes, dtype=np.int64), junctions)


def all_lcas(G: Graph, pairs: Pairs) -> Sequence[set[Hashable]]:
    """For each pair, the common ancestors none of whose children is one.

    A vertex is its own ancestor, but every LCA is a junction, so (u, u) has none. The cost is
    that of `all_junctions`.

    >>> import networkx as nx
    >>> all_lcas(nx.DiGraph(["ab", "ac", "bu", "bv", "cu"]), [("u", "v")])
    [{'b'}]
    """
    graph = as_digraph(G)
    _ = graph.height  # Refuses a cycle.
    sizes, junctions, is_lca = junction_arrays(graph, *graph.number_pairs(pairs))
    ends = np.searchsorted(np.flatnonzero(is_lca), np.cumsum(sizes, dtype=np.int64))
    return VertexSets(graph.vertices, ends, junctions[is_lca])


def junction_arrays(graph: Digraph, us: Array, vs: Array) -> tuple[Array, Array, Array]:
    """Each pair's number of junctions; then all of those in turn, and whether each is an LCA."""
    many = len(us) >= min(len(graph) / _VERTICES_A_PAIR, _BATCH) and circles_of(graph) is None
    sizes, found = (_by_shortcuts if many else _by_every_arc)(graph, us, vs)
    is_lca = (found.astype(np.uint8) & 1).view(bool)
    found >>= 1
    return sizes, found, is_lca


def _by_shortcuts(graph: Digraph, us: Array, vs: Array) -> tuple[Array, Array]:
    given = shortcuts_of(graph), *graph.children, graph.height

    def work(lo: int, hi: int) -> tuple[Array, Array]:
        with borrowed(graph, Labels.of) as labels:
            return collect(*given, us[lo:hi], vs[lo:hi], labels)

    pieces = map_ranges(work, len(us), smallest=_BATCH)
    sizes, found = map(np.concatenate, zip(*pieces, strict=True))
    if len(lineal := np.flatnonzero(sizes == LINEAL)):
        places = np.cumsum(np.maximum(sizes, 0), dtype=np.int64)[lineal]
        sizes[lineal], theirs = _by_every_arc(graph, us[lineal], vs[lineal])
        found = np.insert(found, np.repeat(places, sizes[lineal]), theirs)
    return sizes, found


def _by_every_arc(graph: Digraph, us: Array, vs: Array) -> tuple[Array, Array]:
    start, parent = graph.parents

    def work(lo: int, hi: int) -> tuple[Array, Array]:
        with borrowed(graph, Circles.of) as circles:
            if circles is not None:
                return _collect_in_circles(start, parent, us[lo:hi], vs[lo:hi], circles)
        with borrowed(graph, Scratch.of) as scratch:
            return _collect(start, parent, graph.height, us[lo:hi], vs[lo:hi], scratch)

    sizes, found = map(np.concatenate, zip(*map_ranges(work, len(us)), strict=True))
    return sizes, found


@kernel
def _collect(
    start: Array, parent: Array, height: Array, us: Array, vs: Array, scratch: Scratch
) -> tuple[Array, Array]:
    """Each pair's number of junctions; and each junction doubled, plus one for an LCA."""
    sizes = np.zeros(len(us), np.int32)
    found = np.empty(1024, np.int32)
    state, order = scratch.state, scratch.order
    count = 0
    for pair in range(len(us)):
        if us[pair] == vs[pair]:
            continue
        done, reached = climb(start, parent, height, us[pair], vs[pair], scratch)
        found = with_room(found, count + done)
        before = count
        for i in range(done):
            flags = state[order[i], FLAGS]
            found[count] = 2 * order[i] + ((flags & ABOVE_COMMON) == 0)
            count += (flags & JUNCTION) != 0
        sizes[pair] = count - before
        clear(height, reached, scratch)
    return sizes, found[:count].copy()


@kernel
def _collect_in_circles(
    start: Array, parent: Array, us: Array, vs: Array, circles: Circles
) -> tuple[Array, Array]:
    sizes = np.zeros(len(us), np.int32)
    found, count = np.empty(1024, np.int32), 0
    for pair in range(len(us)):
        if us[pair] == vs[pair]:
            continue
        vertex, _, _, is_junction, is_lca = span_in_circles(
            start, parent, us[pair], vs[pair], circles
        )
        found = with_room(found, count + len(vertex))
        for i in range(len(vertex)):
            found[count] = 2 * vertex[i] + is_lca[i]
            count += is_junction[i]
            sizes[pair] += is_junction[i]
    return sizes, found[:count].copy()
