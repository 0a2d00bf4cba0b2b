"""The questions of section 6, asked in the graph's own vertices."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..digraph import Digraph, Graph, as_digraph
from ..runtime.jit import Array
from ..runtime.memory import TooLargeError
from .matrix import MatrixTrees, require_room
from .sparse import SparseTrees
from .strong import strong_bridges
from .tree import HEAD, Tree

KINDS = ("edge", "vertex")
METHODS = ("auto", "matrix", "dominators")

Arc = tuple[Hashable, Hashable]


def two_reachability(G: Graph, kind: str = "edge", method: str = "auto") -> TwoReachability:
    """Prepare to say which pairs of a digraph have two disjoint paths, and what parts the rest.

    With `kind="edge"` the paths share no arc and separators are arcs. With `kind="vertex"` they
    share no vertex but their ends, and separators are vertices.

    `method="matrix"` answers for all pairs at once, by O(log n) Boolean matrix products, and
    raises `MemoryError` beforehand if that would not fit. `method="dominators"` builds a source's
    dominator tree when it is first needed, in O(m log n) time. `"auto"` takes the first for dense
    graphs that fit. After Georgiadis, Graf, Italiano, Parotsidis and Uznański (2017).

    >>> import networkx as nx
    >>> two = two_reachability(nx.DiGraph(["ab", "ac", "bd", "cd", "de"]))
    >>> two.two_reaches("a", "d"), two.two_reaches("a", "e"), two.separators("a", "e")
    (True, False, [('d', 'e')])
    """
    for name, value, choices in (("kind", kind, KINDS), ("method", method, METHODS)):
        if value not in choices:
            raise ValueError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    graph = as_digraph(G)
    if graph.merged_arcs:
        warnings.warn(
            f"Parallel arcs count as one path here, and this graph has {graph.merged_arcs:,} too "
            "many. To have each count, put a vertex of its own in the middle of it.",
            stacklevel=2,
        )
    return TwoReachability(graph, kind, _choose(graph, kind) if method == "auto" else method)


def _choose(graph: Digraph, kind: str) -> str:
    """The matrix method from the mean degree at which it overtakes a tree from every source."""
    n = len(graph)
    if graph.arc_count <= n * (32 + n / 200) * (1 if kind == "edge" else 3):
        return "dominators"
    try:
        require_room(graph, kind)
    except TooLargeError:
        return "dominators"
    return "matrix"


class TwoReachability:
    """What `two_reachability` returns. `kind` and `method` say how it was made.

    A separator `x` is an arc `(tail, head)` if the kind is "edge", and otherwise a vertex. A
    vertex or arc that is not in the graph raises `KeyError`. The costs given are those once the
    tree of the first argument is at hand, as it always is under the matrix method.
    """

    def __init__(self, graph: Digraph, kind: str, method: str) -> None:
        self.kind, self.method, self._graph = kind, method, graph
        self._trees = MatrixTrees(graph, kind) if method == "matrix" else SparseTrees(graph)

    def __repr__(self) -> str:
        return f"<TwoReachability by {self.kind}, {self.method}: {len(self._graph):,} vertices>"

    def reaches(self, u: Hashable, v: Hashable) -> bool:
        """Whether there is any path from u to v. O(1)."""
        return self._tree(u).reaches(self._graph.number(v))

    def two_reaches(self, u: Hashable, v: Hashable) -> bool:
        """Whether u is v, or has two disjoint paths to it. A lone arc is one path. O(1)."""
        tree, end = self._tree(u), self._graph.number(v)
        if not tree.reaches(end) or any(tree.bridges(end)):
            return False
        return self.kind == "edge" or next(tree.dominators(end), None) is None

    def separators(self, u: Hashable, v: Hashable) -> list[Any]:
        """The arcs, or the vertices other than u and v, on every path from u to v, in path order.

        The list is empty if u is v, and if there is no path. The time is linear in its length.
        """
        tree, end, names = self._tree(u), self._graph.number(v), self._graph.vertices
        if self.kind == "edge":
            return [(names[x], names[y]) for x, y in tree.bridges(end)][::-1]
        return [names[x] for x in tree.dominators(end)][::-1]

    def reaches_avoiding(self, u: Hashable, v: Hashable, x: Any) -> bool:
        """Whether some path from u to v does without x. No path avoids its own ends. O(1)."""
        tree, end = self._tree(u), self._graph.number(v)
        gate = self._gate(tree, x)
        return tree.reaches(end) and (gate is None or not tree.dominates(gate, end))

    def lost_without(self, s: Hashable, x: Any) -> int:
        """How many vertices s reaches only through x. A vertex x is not itself counted. O(1)."""
        tree = self._tree(s)
        gate = self._gate(tree, x)
        return 0 if gate is None else tree.size(gate) - (self.kind == "vertex")

    def pairs_lost(self) -> dict[Any, int]:
        """For every arc, or every vertex, the number of pairs (u, v) that it is a separator of."""
        lost = self._trees.pairs_lost(self.kind).tolist()
        return {self._separator(number): count for number, count in enumerate(lost)}

    def most_critical(self) -> tuple[Any, int]:
        """The arc or vertex with the most `pairs_lost`, and that number.

        Of equals it is the first in the graph's order; `(None, 0)` if there is none to choose.
        """
        lost = self._trees.pairs_lost(self.kind)
        return (self._separator(int(lost.argmax())), int(lost.max())) if len(lost) else (None, 0)

    def dominator_tree(self, s: Hashable) -> dict[Hashable, Hashable]:
        """The immediate dominator of each vertex that s reaches, s left out, whatever the kind."""
        tree = self._vertex_trees.tree(self._graph.number(s))
        below = tree.parent >= 0
        return _named(self._graph, tree.vertex[below], tree.vertex[tree.parent[below]])

    def dominator_trees(self) -> Mapping[Hashable, dict[Hashable, Hashable]]:
        """The `dominator_tree` of every vertex, all computed now and held in flat arrays."""
        return _AllTrees(self._graph, *self._vertex_trees.all_parents())

    def edge_dominator_tree(self, s: Hashable) -> dict[Hashable, Arc | None]:
        """The last arc on every path to each vertex that s reaches, or None; s is left out.

        The vertices that share an arc are one node of the paper's tree, and its parent is the
        node that holds the arc's tail. Those with None are the root, together with s.
        """
        tree, names = self._tree(s), self._graph.vertices
        below = np.flatnonzero(tree.parent >= 0)
        heads = tree.layout[HEAD, below]
        columns = tree.vertex[[below, tree.parent[heads], heads]].tolist()
        return {
            names[v]: (names[x], names[y]) if head >= 0 else None
            for v, x, y, head in zip(*columns, heads.tolist(), strict=True)
        }

    def is_junction(self, s: Hashable, u: Hashable, v: Hashable) -> bool:
        """Whether s has a path to u and a path to v that share only s, whatever the kind. O(1).

        s may be u or v. As in `all_junctions`, a vertex has no junction with itself.
        """
        source, first, second = map(self._graph.number, (s, u, v))
        tree = self._vertex_trees.tree(source)
        branches = {tree.branch(first), tree.branch(second)}
        return len(branches) == 2 and min(branches) >= 0

    def junctions(self, u: Hashable, v: Hashable) -> set[Hashable]:
        """Every s for which `is_junction(s, u, v)`. O(n), or one search by the sparse method."""
        found = self._vertex_trees.junctions(self._graph.number(u), self._graph.number(v))
        return {self._graph.vertices[s] for s in found.tolist()}

    def strong_bridges(self) -> list[Arc]:
        """The arcs whose removal splits a strong component, whatever the kind. O(m log n)."""
        names = self._graph.vertices
        return [(names[x], names[y]) for x, y in strong_bridges(self._graph)]

    def _tree(self, source: Hashable) -> Tree:
        return self._trees.tree(self._graph.number(source))

    @cached_property
    def _vertex_trees(self) -> MatrixTrees | SparseTrees:
        """An edge closure says nothing of vertices, so those need a closure of their own."""
        if self.method == "matrix" and self.kind == "edge":
            return MatrixTrees(self._graph, "vertex")
        return self._trees

    def _gate(self, tree: Tree, x: Any) -> int | None:
        """The vertex whose subtree is lost with x, if anything is."""
        if self.kind == "vertex":
            number = self._graph.number(x)
            return number if tree.reaches(number) else None
        if not (isinstance(x, tuple | list) and len(x) == 2):
            raise TypeError(
                f'Expected an arc (tail, head), not {x!r}. For vertices use kind="vertex".'
            )
        tail, head = map(self._graph.number, x)
        if tail * len(self._graph) + head not in self._arc_keys:
            raise KeyError(f"{x!r} is not an arc of the graph.")
        return head if tree.is_bridge(tail, head) else None

    @cached_property
    def _arc_keys(self) -> set[int]:
        graph = self._graph
        return set((graph.tails.astype(np.int64) * len(graph) + graph.heads).tolist())

    def _separator(self, number: int) -> Any:
        graph = self._graph
        if self.kind == "vertex":
            return graph.vertices[number]
        return graph.vertices[graph.tails[number]], graph.vertices[graph.heads[number]]


class _AllTrees(Mapping[Hashable, dict[Hashable, Hashable]]):
    """Builds the dictionary of a tree only when it is asked for."""

    def __init__(self, graph: Digraph, start: Array, vertex: Array, parent: Array) -> None:
        self._graph, self._start, self._vertex, self._parent = graph, start, vertex, parent

    def __getitem__(self, source: Hashable) -> dict[Hashable, Hashable]:
        number = self._graph.number(source)
        span = slice(self._start[number], self._start[number + 1])
        return _named(self._graph, self._vertex[span], self._parent[span])

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._graph.vertices)

    def __len__(self) -> int:
        return len(self._graph)


def _named(graph: Digraph, keys: Array, values: Array) -> dict[Hashable, Hashable]:
    name = graph.vertices.__getitem__
    return dict(zip(map(name, keys.tolist()), map(name, values.tolist()), strict=True))
