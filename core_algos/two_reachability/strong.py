"""Strong bridges, and the closure of a strong component by two auxiliary graphs (section 4)."""

import numpy as np

from ..condensation import strong_components
from ..digraph import Adjacency, Digraph
from ..runtime.jit import Array, kernel
from .algebra import TWO_PATHS
from .dominators import Search
from .tree import ENTER, HEAD, LAYOUT_ROWS, SIZE, arrange


def strong_bridges(graph: Digraph) -> list[tuple[int, int]]:
    """The arcs whose removal splits a strong component, sorted, in O(m log n) time.

    They are the bridges on the way from, or to, any one vertex of each component (Property 11).

    >>> strong_bridges(Digraph("abc", [0, 1, 1], [1, 0, 2]))
    [(0, 1), (1, 0)]
    """
    component, _ = strong_components(*graph.children)
    inside = component[graph.tails] == component[graph.heads]
    apart = Digraph(graph.vertices, graph.tails[inside], graph.heads[inside])
    roots = np.unique(component, return_index=True)[1]

    def bridges(adjacency: Adjacency) -> list[tuple[int, int]]:
        vertex, parent, bridged = Search(adjacency).run(roots)
        real = bridged & (parent >= 0)
        return list(zip(vertex[parent[real]].tolist(), vertex[real].tolist(), strict=True))

    return sorted({*bridges(apart.children), *((x, y) for y, x in bridges(apart.parents))})


def close_strong(block: Array) -> None:
    """Turn the block of a strong component's arcs into a closure (Theorem 8).

    If any arc separates u from v, then the last bridge from vertex 0 to v does, or the first
    from u to vertex 0 (Lemma 10). The graph H tests the one, and H′, which is H for the reversed
    graph, tests the other.
    """
    arcs = block.copy()
    block[:] = TWO_PATHS
    for closure, oriented in ((block, arcs), (block.T, arcs.T)):
        auxiliary, witness = auxiliary_graph(oriented)
        np.copyto(closure, witness, where=~_transitive_closure(auxiliary))


def auxiliary_graph(arcs: Array) -> tuple[Array, Array]:
    """The matrix of H, and each vertex's last bridge from vertex 0 or TWO_PATHS, in O(n²) time.

    u reaches v in H just when it does in the graph without the last bridge to v (Lemma 15).
    """
    n = len(arcs)
    joined = np.ascontiguousarray(arcs >= 0)
    tails, heads = np.nonzero(joined)
    start = np.searchsorted(tails, np.arange(n + 1))
    vertex, parent, bridged = Search(Adjacency(start.astype(np.int32), heads.astype(np.int32))).run(
        [0]
    )
    layout = np.empty((LAYOUT_ROWS, n), np.int32)
    arrange(parent, bridged, layout)
    _bypass_bridges(joined, vertex, parent, layout)
    head = layout[HEAD]
    witness = np.empty(n, np.int32)
    witness[vertex] = np.where(head >= 0, arcs[vertex[parent[head]], vertex[head]], TWO_PATHS)
    return joined, witness


@kernel
def _bypass_bridges(joined: Array, vertex: Array, parent: Array, layout: Array) -> None:
    """Drop each bridge (p, q), and join p to wherever an arc leaves the subtree of q."""
    n = len(vertex)
    enter = np.empty(n, np.int32)
    for slot in range(n):
        enter[vertex[slot]] = layout[ENTER, slot]
    from_subtree = joined.copy()
    for slot in range(n - 1, 0, -1):
        p, q = vertex[parent[slot]], vertex[slot]
        for y in range(n):
            from_subtree[p, y] |= from_subtree[q, y]
        if layout[HEAD, slot] == slot:
            joined[p, q] = False
            for y in range(n):
                if from_subtree[q, y] and not 0 <= enter[y] - enter[q] < layout[SIZE, slot]:
                    joined[p, y] = True


def _transitive_closure(joined: Array) -> Array:
    rows = np.packbits(joined | np.eye(len(joined), dtype=bool), axis=1, bitorder="little")
    _warshall(rows)
    return np.unpackbits(rows, axis=1, count=len(rows), bitorder="little").view(bool)


@kernel
def _warshall(rows: Array) -> None:
    for k in range(len(rows)):
        through = rows[k].copy()
        for u in range(len(rows)):
            if rows[u, k >> 3] >> (k & 7) & 1:
                for j in range(len(through)):
                    rows[u, j] |= through[j]
