"""SINGLE-JUNCTION-ALL-PAIRS of Ferreira and Franco, *Algorithms for Junctions in DAGs*."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import combinations, product

import numpy as np

from ..digraph import Graph, as_digraph
from ..runtime.jit import Array, kernel


class JunctionPartition(dict[Hashable, Hashable]):
    """Maps each descendant of s, and s itself, to the representative of its class."""

    def is_junction_of(self, u: Hashable, v: Hashable) -> bool:
        """Whether s is a junction of u and v, in constant time."""
        return u in self and v in self and self[u] != self[v]

    def pairs(self) -> Iterator[tuple[Hashable, Hashable]]:
        """Each unordered pair of which s is a junction, once, in constant time a pair."""
        classes: dict[Hashable, list[Hashable]] = {}
        for vertex, representative in self.items():
            classes.setdefault(representative, []).append(vertex)
        for one, other in combinations(classes.values(), 2):
            yield from product(one, other)


def junction_partition(G: Graph, s: Hashable) -> JunctionPartition:
    """Split the descendants of s so that s is a junction of exactly the pairs in two classes.

    G must be acyclic. Takes O(m) time.

    >>> import networkx as nx
    >>> partition = junction_partition(nx.DiGraph(["sa", "sb", "ac"]), "s")
    >>> partition["c"], partition.is_junction_of("c", "b"), partition.is_junction_of("c", "a")
    ('a', True, False)
    """
    graph = as_digraph(G)
    source = graph.number(s)
    _ = graph.height  # Refuses a cycle.
    order, tree_parent = _depth_first(*graph.children, source)
    representative = _classes(*graph.parents, order, tree_parent)
    label = graph.vertices.__getitem__
    return JunctionPartition(
        zip(map(label, order.tolist()), map(label, representative[order].tolist()), strict=True)
    )


@kernel
def _depth_first(start: Array, child: Array, source: int) -> tuple[Array, Array]:
    """The descendants in decreasing post-order, and their parents in the search tree."""
    n = len(start) - 1
    tree_parent = np.full(n, -1, np.int32)
    next_arc = start.copy()
    order = np.empty(n, np.int32)
    free = n
    v = source
    while v >= 0:
        if next_arc[v] == start[v + 1]:
            free -= 1
            order[free] = v
            v = tree_parent[v]
            continue
        w = child[next_arc[v]]
        next_arc[v] += 1
        if tree_parent[w] < 0:
            tree_parent[w] = v
            v = w
    return order[free:], tree_parent


@kernel
def _classes(start: Array, parent: Array, order: Array, tree_parent: Array) -> Array:
    """The paper's recursion as a loop: its z is always the representative of w's tree parent."""
    p = np.full(len(tree_parent), -1, np.int32)
    s = order[0]
    p[s] = s
    for w in order[1:]:
        z = p[tree_parent[w]]
        p[w] = w if z == s else z
        for t in parent[start[w] : start[w + 1]]:
            # The printed line 4 lacks the first test: only parents that descend from s count.
            if p[t] >= 0 and p[t] != z:
                p[w] = w
    return p
