"""A directed graph held in flat arrays, the form that every kernel reads."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .runtime.jit import Array, kernel

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "Digraph | nx.DiGraph[Any]"
Pairs: TypeAlias = Iterable[Sequence[Any]] | Array


class CycleError(ValueError):
    """A method for acyclic graphs was given a graph with a cycle, which is kept as `cycle`."""

    def __init__(self, cycle: Sequence[Hashable]) -> None:
        super().__init__(cycle)
        self.cycle = list(cycle)

    def __str__(self) -> str:
        shown = [repr(vertex) for vertex in self.cycle[:12]]
        if len(self.cycle) > len(shown):
            shown.append(f"({len(self.cycle) - len(shown)} more)")
        return f"The graph must be acyclic, but has the cycle {' > '.join([*shown, shown[0]])}."


class Adjacency(NamedTuple):
    """The neighbours of vertex v are `target[start[v]:start[v + 1]]`; both are int32."""

    start: Array
    target: Array

    def of(self, vertex: int) -> Array:
        return self.target[self.start[vertex] : self.start[vertex + 1]]


class Digraph:
    """An immutable digraph whose vertices are numbered from 0, in the order of `vertices`.

    Make one with `from_networkx` and pass it to any function of this package in place of the
    networkx graph, so that the conversion is paid once.

    >>> import networkx as nx
    >>> graph = Digraph.from_networkx(nx.DiGraph([("a", "b"), ("a", "c")]))
    >>> len(graph), graph.arc_count
    (3, 2)
    """

    def __init__(self, vertices: Sequence[Hashable], tails: ArrayLike, heads: ArrayLike) -> None:
        """Join `vertices[tails[i]]` to `vertices[heads[i]]`.

        Repeated arcs count once, and `merged_arcs` says how many were dropped, loops aside. Each
        vertex lists its neighbours in the order of the arcs.
        """
        n = len(vertices)
        if not isinstance(vertices, range) and len(set(vertices)) < n:
            repeated = next(vertex for vertex, uses in Counter(vertices).items() if uses > 1)
            raise ValueError(f"The vertex {repeated!r} is listed more than once.")
        tail, head = _positions(tails, n), _positions(heads, n)
        if tail.shape != head.shape or tail.ndim != 1:
            raise ValueError("tails and heads must be flat and of one length.")
        first = np.sort(np.unique(tail * n + head, return_index=True)[1])
        self.vertices = vertices
        self.tails: Array = tail[first].astype(np.int32)
        self.heads: Array = head[first].astype(np.int32)
        self.merged_arcs = int((tail != head).sum() - (self.tails != self.heads).sum())

    @classmethod
    def from_networkx(cls, G: nx.DiGraph[Any]) -> Digraph:
        """Copy a networkx digraph with any hashable vertices."""
        if not (hasattr(G, "is_directed") and G.is_directed()):
            raise TypeError(f"Expected a networkx.DiGraph or a Digraph, not {type(G).__name__}.")
        vertices = list(G)
        number = {vertex: i for i, vertex in enumerate(vertices)}
        ends = np.fromiter(map(number.__getitem__, chain.from_iterable(G.edges())), np.int64)
        return cls(vertices, ends[0::2], ends[1::2])

    def __len__(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        return f"<Digraph: {len(self)} vertices, {self.arc_count} arcs>"

    @property
    def arc_count(self) -> int:
        return len(self.tails)

    @cached_property
    def children(self) -> Adjacency:
        return _adjacency(len(self), self.tails, self.heads)

    @cached_property
    def parents(self) -> Adjacency:
        return _adjacency(len(self), self.heads, self.tails)

    @cached_property
    def height(self) -> Array:
        """Arcs on the longest path down from each vertex. Raises `CycleError`."""
        return self._levels(self.children, self.parents)

    @cached_property
    def depth(self) -> Array:
        """Arcs on the longest path down to each vertex. Raises `CycleError`."""
        return self._levels(self.parents, self.children)

    def number(self, vertex: Hashable) -> int:
        """The position of a vertex. Raises `KeyError` for one that is not in the graph."""
        try:
            return self._number[vertex]
        except KeyError:
            raise KeyError(f"{vertex!r} is not a vertex of the graph.") from None

    def number_pairs(self, pairs: Pairs) -> tuple[Array, Array]:
        """The positions of each pair's first and of its second vertex, as int32 arrays."""
        ends = self._numbered(_ends(pairs))
        return ends[0::2].astype(np.int32), ends[1::2].astype(np.int32)

    def _numbered(self, ends: list[Any] | Array) -> Array:
        if isinstance(self.vertices, range) and self.vertices == range(len(self)):
            with suppress(TypeError, OverflowError):  # `array` takes only whole numbers.
                own = ends if isinstance(ends, np.ndarray) else np.asarray(array("I", ends))
                if own.min(initial=0) >= 0 and own.max(initial=0) < len(self):
                    return own
        listed = ends.tolist() if isinstance(ends, np.ndarray) else ends
        try:
            return np.fromiter(map(self._number.__getitem__, listed), np.int32, len(listed))
        except KeyError as missing:
            raise KeyError(f"{missing.args[0]!r} is not a vertex of the graph.") from None

    @cached_property
    def _number(self) -> dict[Hashable, int]:
        return {vertex: i for i, vertex in enumerate(self.vertices)}

    def _levels(self, before: Adjacency, after: Adjacency) -> Array:
        level, waiting = _longest_paths(before.start, after.start, after.target)
        if not waiting.any():
            return level
        # Every vertex left waiting has a neighbour that is too, so this walk closes a cycle.
        step: dict[int, int] = {}
        vertex = int(np.flatnonzero(waiting)[0])
        while vertex not in step:
            step[vertex] = len(step)
            vertex = next(int(w) for w in before.of(vertex) if waiting[w])
        cycle = [self.vertices[v] for v in list(step)[step[vertex] :]]
        raise CycleError(cycle if before is self.children else cycle[::-1])


def as_digraph(G: Graph) -> Digraph:
    return G if isinstance(G, Digraph) else Digraph.from_networkx(G)


def _ends(pairs: Pairs) -> list[Any] | Array:
    """Both vertices of each pair in turn; as an array only if they came in one, of integers."""
    if isinstance(pairs, np.ndarray):
        if pairs.dtype.kind in "iu" and pairs.shape[1:] == (2,):
            return pairs.ravel()
        pairs = pairs.tolist()
    ends: list[Any] = []
    for pair in pairs:
        if len(pair) != 2:
            raise ValueError("Each pair must hold exactly two vertices.")
        ends.extend(pair)
    return ends


def _positions(ends: ArrayLike, n: int) -> Array:
    given = np.asarray(ends)
    if given.dtype == object:
        given = np.array(given.tolist())
    if given.size:
        numbers = given.dtype.kind in "iuf"
        wrong = ~((given >= 0) & (given < n)) if numbers else np.ones(given.shape, bool)
        if given.dtype.kind == "f":
            wrong |= given != np.floor(given)
        if wrong.any():
            raise ValueError(
                f"Arcs must join positions from 0 to {n - 1}, which are whole numbers, "
                f"not {given[wrong].tolist()[0]!r}."
            )
    return given.astype(np.int64, copy=False)


def _adjacency(n: int, sources: Array, targets: Array) -> Adjacency:
    start = np.zeros(n + 1, np.int32)
    np.cumsum(np.bincount(sources, minlength=n), out=start[1:])
    return Adjacency(start, targets[np.argsort(sources, kind="stable")])


@kernel
def _longest_paths(before_start: Array, start: Array, target: Array) -> tuple[Array, Array]:
    """Kahn's algorithm. Also returns each vertex's unvisited arcs: all zero in a DAG."""
    n = len(start) - 1
    level = np.zeros(n, np.int32)
    waiting = np.zeros(n, np.int32)
    queue = np.zeros(n, np.int32)
    size = 0
    for v in range(n):
        waiting[v] = before_start[v + 1] - before_start[v]
        if waiting[v] == 0:
            queue[size] = v
            size += 1
    done = 0
    while done < size:
        v = queue[done]
        done += 1
        for arc in range(start[v], start[v + 1]):
            w = target[arc]
            level[w] = max(level[w], level[v] + 1)
            waiting[w] -= 1
            if waiting[w] == 0:
                queue[size] = w
                size += 1
    return level, waiting
