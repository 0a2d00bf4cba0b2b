"""The directed cycles of three arcs."""

import numpy as np

from .digraph import Digraph
from .runtime.jit import Array, kernel


def directed_triangles(graph: Digraph, weights: Array, most: int) -> tuple[Array, int, int]:
    """The `most` first cycles a > b > c > a, how many there are, and their total weight.

    A cycle is a row of its three arcs, starting at its lowest vertex, and weighs the product of
    theirs. Those come first whose lightest arc is heaviest; ties go by the order of the arcs.
    Only they are stored. The graph must have no loops. The time is O(m √m), as each cycle is
    found from its vertex of highest degree (Chiba and Nishizeki 1985).

    >>> ring = Digraph("abc", [1, 2, 0], [2, 0, 1])
    >>> cycles, count, weight = directed_triangles(ring, np.array([2, 3, 4]), 9)
    >>> cycles.tolist(), count, weight
    ([[2, 0, 1]], 1, 24)
    """
    heaviest = np.argsort(-weights, kind="stable")
    tails, heads = graph.tails[heaviest], graph.heads[heaviest]
    degree = np.bincount(np.concatenate([tails, heads]), minlength=len(graph))
    given = (
        *(graph.children.start, np.argsort(tails, kind="stable"), heads),
        *(graph.parents.start, np.argsort(heads, kind="stable"), tails),
        np.argsort(np.argsort(degree, kind="stable")),
        weights[heaviest].astype(np.int64),
    )
    closed, weight = _find(*given, 0, np.empty((0, 3), np.int64))
    needed = int(np.searchsorted(np.cumsum(closed), most)) + 1
    cycles = np.empty((closed[:needed].sum(), 3), np.int64)
    if len(cycles):
        _find(*given, needed, cycles)
    cycles = cycles[np.lexsort(np.sort(cycles, axis=1).T)][:most]
    turned = (tails[cycles].argmin(axis=1)[:, None] + np.arange(3)) % 3
    return heaviest[np.take_along_axis(cycles, turned, axis=1)], int(closed.sum()), int(weight)


@kernel
def _find(
    out_start: Array,
    out_arcs: Array,
    heads: Array,
    in_start: Array,
    in_arcs: Array,
    tails: Array,
    rank: Array,
    weights: Array,
    needed: int,
    cycles: Array,
) -> tuple[Array, int]:
    """Count the cycles by their last arc, and list those that lie in the first `needed` arcs."""
    closed, back = np.zeros(len(heads), np.int64), np.full(len(rank), -1, np.int64)
    total = listed = 0
    for a in range(len(rank)):
        for ca in in_arcs[in_start[a] : in_start[a + 1]]:
            if rank[tails[ca]] < rank[a]:
                back[tails[ca]] = ca
        for ab in out_arcs[out_start[a] : out_start[a + 1]]:
            b = heads[ab]
            if rank[b] > rank[a]:
                continue
            for bc in out_arcs[out_start[b] : out_start[b + 1]]:
                ca = back[heads[bc]]
                if ca < 0:
                    continue
                last = max(ab, bc, ca)
                closed[last] += 1
                total += weights[ab] * weights[bc] * weights[ca]
                if last < needed:
                    cycles[listed, 0], cycles[listed, 1], cycles[listed, 2] = ab, bc, ca
                    listed += 1
        for ca in in_arcs[in_start[a] : in_start[a + 1]]:
            back[tails[ca]] = -1
    return closed, total
