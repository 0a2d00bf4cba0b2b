"""A simple graph with whole, positive weights. A cut is a truth value for each of its edges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..bicomponents import Incidence, incidence
from ..runtime.jit import Array, kernel


class Weighted(NamedTuple):
    n: int
    tails: Array
    heads: Array
    weight: Array

    def only(self, edges: Array) -> Weighted:
        """These edges and their ends, which are numbered anew in the same order."""
        kept, ends = np.unique(np.append(self.tails[edges], self.heads[edges]), return_inverse=True)
        tails, heads = ends.reshape(2, -1)
        return Weighted(len(kept), tails, heads, self.weight[edges])

    def incidence(self) -> Incidence:
        return incidence(self.n, self.tails, self.heads)

    def cut_by(self, side: Array) -> Array:
        return side[self.tails] != side[self.heads]

    def uncut(self, cut: Array) -> int:
        return int(self.weight[~cut].sum())


def merged(n: int, tails: Array, heads: Array) -> tuple[Weighted, Array]:
    """A multigraph's edges in order of their ends, and where each went: -1 for a loop."""
    proper = tails != heads
    keys = np.minimum(tails, heads).astype(np.int64) * n + np.maximum(tails, heads)
    edge = np.full(len(keys), -1)
    keys, edge[proper], weight = np.unique(keys[proper], return_inverse=True, return_counts=True)
    return Weighted(n, keys // max(n, 1), keys % max(n, 1), weight), edge


def coloured(graph: Weighted, cut: Array) -> Array:
    """Sides that agree with `cut` on a spanning forest, and so everywhere if it is a true cut."""
    return _spread(*graph.incidence(), cut)


@kernel
def _spread(start: Array, neighbour: Array, arc: Array, cut: Array) -> Array:
    n = len(start) - 1
    side, queue = np.full(n, -1, np.int8), np.empty(n, np.int32)
    for root in range(n):
        if side[root] >= 0:
            continue
        side[root], queue[0], done, size = 0, root, 0, 1
        while done < size:
            v = queue[done]
            done += 1
            for place in range(start[v], start[v + 1]):
                w = neighbour[place]
                if side[w] < 0:
                    side[w], queue[size] = side[v] ^ cut[arc[place]], w
                    size += 1
    return side
