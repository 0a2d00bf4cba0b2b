"""Thorup's layer decomposition (2004), which confines every dipath to two adjacent layers.

In each weak component, layer 0 is what a root reaches. An odd layer is the new vertices that
reach the layer before, and an even layer the new vertices that the layer before reaches. So an
arc stays within a layer, or runs from an odd layer to an even one next to it.

Gⁱ is the graph on layers i and i + 1. In the papers it also has a root that stands for all the
earlier layers. No path may use that root, so here it is left out.
"""

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel


class Layers(NamedTuple):
    """Each vertex's layer, and its parent in a spanning forest (-1 for a root), as int32.

    The parent lies in the same layer or the one before. In an even layer the arc runs from the
    parent to the vertex, and in an odd layer from the vertex to the parent. So the way to the
    root crosses each layer along one dipath.
    """

    layer: Array
    parent: Array

    def graph_of_copies(self) -> Array:
        """The i of the Gⁱ that holds each vertex of `two_layered_graphs`; -1 for an unused one.

        Vertex v lies in G^layer[v] and in the graph before it. Its copy in Gⁱ is 2v + i % 2.
        """
        own = np.repeat(self.layer, 2)
        return own - (own + np.arange(len(own), dtype=np.int32)) % 2


def layer_decomposition(graph: Digraph) -> Layers:
    """The layers of any digraph, in O(n + m). Each component's lowest vertex is its root.

    >>> layer_decomposition(Digraph("abcd", [0, 2, 2], [1, 1, 3])).layer.tolist()
    [0, 0, 1, 2]
    """
    return Layers(*_layers(*graph.children, *graph.parents))


def two_layered_graphs(graph: Digraph, layers: Layers) -> Digraph:
    """Every Gⁱ side by side, over `range(2n)`, with vertex v of Gⁱ as 2v + i % 2.

    u reaches v in the graph exactly when 2u reaches 2v here, or 2u + 1 reaches 2v + 1.

    >>> graph = Digraph("abcd", [0, 2, 2], [1, 1, 3])
    >>> copies = two_layered_graphs(graph, layer_decomposition(graph))
    >>> list(zip(copies.tails.tolist(), copies.heads.tolist()))
    [(0, 2), (4, 2), (5, 7)]
    """
    home = layers.graph_of_copies()
    tails = np.concatenate([2 * graph.tails, 2 * graph.tails + 1])
    heads = np.concatenate([2 * graph.heads, 2 * graph.heads + 1])
    inside = (home[tails] == home[heads]) & (home[tails] >= 0)
    return Digraph(range(len(home)), tails[inside], heads[inside])


@kernel
def _layers(
    child_start: Array, child: Array, parent_start: Array, parent: Array
) -> tuple[Array, Array]:
    n = len(child_start) - 1
    layer, tree_parent = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    queue = np.empty(n, np.int32)
    size = 0
    for root in range(n):
        if layer[root] >= 0:
            continue
        layer[root] = current = 0
        queue[size] = root
        begin = size
        size += 1
        while begin < size:
            start, target = (parent_start, parent) if current % 2 else (child_start, child)
            # Search from the layer before; the next search starts from what this one adds.
            done = begin
            if current:
                begin = size
            while done < size:
                v = queue[done]
                done += 1
                for arc in range(start[v], start[v + 1]):
                    w = target[arc]
                    if layer[w] < 0:
                        layer[w], tree_parent[w] = current, v
                        queue[size] = w
                        size += 1
            current += 1
    return layer, tree_parent
