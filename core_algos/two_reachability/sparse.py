"""The sparse method: one dominator tree per source, made when it is first needed."""

import threading
from collections import OrderedDict
from functools import cached_property

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory
from ..runtime.threads import map_ranges
from .dominators import DOMINATOR, VERTEX, Search, explore, find_dominators
from .losses import count_losses
from .tree import LAYOUT_ROWS, Tree, arrange

# Trees are kept until they hold this many vertices between them, which takes about 250 MB.
# A tree's fixed costs are counted as a few vertices more.
_KEPT_VERTICES = 2_000_000
_TREE_OVERHEAD = 8


class SparseTrees:
    """Vertex-dominator trees with their bridges marked, which serve both kinds of question."""

    def __init__(self, graph: Digraph) -> None:
        self._graph = graph
        self._down = Search(graph.children)
        self._kept: OrderedDict[int, Tree] = OrderedDict()
        self._kept_vertices = 0
        self._lock = threading.Lock()

    def tree(self, source: int) -> Tree:
        with self._lock:
            if source in self._kept:
                self._kept.move_to_end(source)
                return self._kept[source]
            vertex, parent, bridged = self._down.run([source])
            layout = np.empty((LAYOUT_ROWS, len(vertex)), np.int32)
            arrange(parent, bridged, layout)
            slots = dict(zip(vertex.tolist(), range(len(vertex)), strict=True))
            while self._kept_vertices > _KEPT_VERTICES:
                _, oldest = self._kept.popitem(last=False)
                self._kept_vertices -= len(oldest.vertex) + _TREE_OVERHEAD
            self._kept[source] = Tree(slots.get, vertex, parent, layout)
            self._kept_vertices += len(vertex) + _TREE_OVERHEAD
            return self._kept[source]

    def all_parents(self) -> tuple[Array, Array, Array]:
        """Every tree, as `start`, `vertex` and `parent`, made on all cores.

        In the tree of s, `parent[i]` is the immediate dominator of `vertex[i]`, for i from
        `start[s]` up to `start[s + 1]`.
        """
        n, search = len(self._graph), self._down
        start = np.zeros(n + 1, np.int64)
        map_ranges(lambda *span: _count_reached(*search.arguments(), start[1:], *span), n)
        np.cumsum(start, out=start)
        what = f"All dominator trees, with {start[-1]:,} vertices between them,"
        require_memory(8 * start[-1], what, "Ask for one at a time with dominator_tree(s).")
        found = start, np.empty(start[-1], np.int32), np.empty(start[-1], np.int32)
        map_ranges(lambda *span: _list_parents(*search.arguments(), *found, *span), n)
        return found

    def junctions(self, u: int, v: int) -> Array:
        """One search upwards from both ends, in place of a tree for every source.

        A junction has two disjoint paths from the imaginary vertex that is joined to u and v.
        """
        vertex, parent, bridged = self._up.run([u, v])
        return vertex[(parent < 0) & ~bridged & (u != v)]

    def pairs_lost(self, kind: str) -> Array:
        """For each arc, or each vertex, how many ordered pairs it separates."""
        by_arc, by_vertex = self._losses
        return by_arc if kind == "edge" else by_vertex

    @cached_property
    def _losses(self) -> tuple[Array, Array]:
        return count_losses(self._graph)

    @cached_property
    def _up(self) -> Search:
        return Search(self._graph.parents)


@kernel
def _count_reached(
    start: Array, target: Array, work: Array, arcs: Array, reached: Array, first: int, stop: int
) -> None:
    roots = np.empty(1, np.int32)
    for source in range(first, stop):
        roots[0] = source
        reached[source] = explore(start, target, work, arcs, roots) - 2


@kernel
def _list_parents(
    start: Array,
    target: Array,
    work: Array,
    arcs: Array,
    offset: Array,
    vertex: Array,
    parent: Array,
    first: int,
    stop: int,
) -> None:
    roots = np.empty(1, np.int32)
    for source in range(first, stop):
        roots[0] = source
        for slot in range(2, find_dominators(start, target, work, arcs, roots)):
            vertex[offset[source] + slot - 2] = work[VERTEX, slot]
            parent[offset[source] + slot - 2] = work[VERTEX, work[DOMINATOR, slot]]
