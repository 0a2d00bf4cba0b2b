"""Covers of an unoriented forest (3.2 to 3.4).

Each layer of the layer decomposition is a core: out-trees if it is even, in-trees if it is odd.
The next layer is its fringe, and a fringe vertex stands where its tree joins the core, at its
anchor. Beside out-trees the fringe only sends, and beside in-trees it only receives.
"""

import numpy as np

from ..digraph import Digraph
from ..reachability.layers import Layers, layer_decomposition
from ..runtime.jit import Array, kernel
from .cover import END, Cover, Entries


def forest_layers(dag: Digraph) -> Layers | None:
    """The layers of a forest, just one if it is rooted; None if the DAG is no forest.

    >>> forest_layers(Digraph(range(3), [0, 1], [2, 2])).layer.tolist()
    [1, 1, 1]
    """
    n = len(dag)
    for layer, (above, below) in enumerate([(dag.tails, dag.heads), (dag.heads, dag.tails)]):
        if np.bincount(below).max(initial=0) <= 1:
            parent = np.full(n, -1, np.int32)
            parent[below] = above
            return Layers(np.full(n, layer, np.int32), parent)
    layers = layer_decomposition(dag)
    return layers if np.count_nonzero(layers.parent >= 0) == dag.arc_count else None


class Forest:
    """The layers of a forest that is numbered in topological order, with three ways to cover it."""

    def __init__(self, layers: Layers) -> None:
        layer, parent = layers
        self._layer = layer
        self._odd = odd = layer % 2 == 1
        self._up = np.where(layer[parent] == layer, parent, -1).astype(np.int32)
        roots_first = np.concatenate([np.flatnonzero(~odd), np.flatnonzero(odd)[::-1]])
        self._low, self._high, self._head, root = _number(roots_first, self._up)
        self._anchor = parent[root]

    def tree_cover(self) -> Cover:
        """One piece for each layer, with depth-first intervals. A vertex is in at most two."""
        sides = []
        for sending in (True, False):
            vertex, place = self._members(sending)
            columns = self._layer[place], self._low[place], self._high[place]
            sides.append(Entries.of(len(self._up), vertex, *columns))
        return Cover(sides[0], sides[1], np.arange(self._layer.max(initial=0) + 1) % 2 == 1)

    def two_orders(self) -> list[Cover]:
        """Preorder and postorder, as two covers by lines whose join is the forest (3.3)."""
        trees = self.tree_cover()

        def ranked(entries: Entries, post: bool) -> Entries:
            rank = END - entries.high if post else entries.low
            rank = np.where(trees.inward[entries.piece], END - rank, rank)
            return entries._replace(low=rank, high=np.full_like(rank, END))

        outward = np.zeros_like(trees.inward)
        return [
            Cover(ranked(trees.sources, post), ranked(trees.targets, post), outward)
            for post in (False, True)
        ]

    def heavy_path_cover(self) -> Cover:
        """One line for each heavy path. The way to a root meets O(log n) of them."""
        n, sides = len(self._up), []
        for sending in (True, False):
            vertex, place = self._members(sending)
            vertices, places = [vertex], [place]
            # Targets climb an out-tree, and sources an in-tree.
            climbing = self._odd[place] == sending
            while climbing.any():
                vertex, place = vertex[climbing], self._up[self._head[place[climbing]]]
                climbing = place >= 0
                vertices.append(vertex[climbing])
                places.append(place[climbing])
            place = np.concatenate(places)
            rank = np.where(self._odd[place], END - self._low[place], self._low[place])
            sides.append(Entries.of(n, np.concatenate(vertices), self._head[place], rank))
        return Cover(sides[0], sides[1], np.zeros(n, bool))

    def _members(self, sending: bool) -> tuple[Array, Array]:
        """The sources, or the targets, and the core vertex at which each stands."""
        core = np.arange(len(self._up))
        fringe = np.flatnonzero((self._anchor >= 0) & (self._odd == sending))
        return np.concatenate([core, fringe]), np.concatenate([core, self._anchor[fringe]])


@kernel
def _number(roots_first: Array, up: Array) -> tuple[Array, Array, Array, Array]:
    """Each vertex's preorder number, the last in its subtree, its heavy path's top and its root."""
    n = len(up)
    size, heavy = np.ones(n, np.int32), np.full(n, -1, np.int32)
    for i in range(n - 1, -1, -1):
        v = roots_first[i]
        if up[v] >= 0:
            size[up[v]] += size[v]
            if heavy[up[v]] < 0 or size[v] > size[heavy[up[v]]]:
                heavy[up[v]] = v
    low, high = np.empty(n, np.int32), np.empty(n, np.int32)
    head, root = np.empty(n, np.int32), np.empty(n, np.int32)
    used = 0
    for v in roots_first:
        p = up[v]
        if p < 0:
            low[v], head[v], root[v] = used, v, v
            used += size[v]
        else:
            low[v], head[v], root[v] = high[p] + 1, head[p] if heavy[p] == v else v, root[p]
            high[p] += size[v]
        high[v] = low[v]
    return low, high, head, root
