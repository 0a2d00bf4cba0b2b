"""Kinship coefficients of chosen pairs, with no n × n matrix.

Meuwissen and Luo, *Computing inbreeding coefficients in large populations* (1992):
φ(u, v) = ½ Σ T(u, a) T(v, a) D(a) over the common ancestors a. T(u, a) sums ½^length over the
paths from a to u, and D(a) = 1 − ¼ Σ (1 + F(p)) over a's parents p. F(p) is the φ of p's two
parents, so those pairs are computed too, from the top of the graph down.
"""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread, Progress, map_ranges

_WORTH_SHARING = 256


def kinship_coefficients(
    graph: Digraph, us: Array, vs: Array, progress: Progress | None = None
) -> Array:
    """φ of each pair (us[i], vs[i]) in a DAG where no vertex has more than two parents.

    Missing parents are unrelated. Memory is linear; each pair, and each pair of parents among
    their ancestors, costs at most its ancestors' arcs plus the graph's depth.

    >>> half_siblings = Digraph(range(3), [0, 0], [1, 2])
    >>> kinship_coefficients(half_siblings, np.array([1, 1]), np.array([2, 1])).tolist()
    [0.125, 0.5]
    """
    n, asked = len(graph), len(us)
    (start, parent), height, depth = graph.parents, graph.height, graph.depth
    parent_count = np.diff(start)
    if parent_count.max(initial=0) > 2:
        raise ValueError("Kinship is defined only where no vertex has more than two parents.")
    needed = _proper_ancestors(start, parent, np.concatenate([us, vs]).astype(np.int32))
    children = np.flatnonzero(needed & (parent_count == 2))
    a: Array = np.concatenate([us, parent[start[children]]]).astype(np.int64)
    b = np.concatenate([vs, parent[start[children] + 1]])
    keys, slot = np.unique(a * n + b, return_inverse=True)
    a, b = (end.astype(np.int32) for end in np.divmod(keys, max(n, 1)))
    # A pair needs only the grandparents of its ancestors, which lie two or more levels up.
    level = np.maximum(depth[a], depth[b]) // 2
    order = np.argsort(level, kind="stable")

    phi = np.zeros(len(keys) + 1)  # The last stays zero, for those without two parents.
    parents_slot = np.full(n, len(keys), np.int32)
    parents_slot[children] = slot[asked:]
    scratch = PerThread(lambda: (np.zeros((n, 2)), *np.zeros((2, n), np.uint32)))
    # With unsigned numbers the kernel does not test each index for being negative.
    given = [each.view(np.uint32) for each in (start, parent, height, parents_slot, a, b)]

    def run(pairs: Array) -> None:
        _fill(*given, pairs, phi, *scratch.get())  # type: ignore[call-arg]

    # Pairs of one level are independent. Runs of small levels go to one thread, in order.
    sizes = np.bincount(level)
    ends = np.cumsum(sizes)
    large = sizes >= _WORTH_SHARING
    cuts = np.unique(np.concatenate([[0, len(order)], ends[large], (ends - sizes)[large]]))
    for lo, hi in pairwise(cuts.tolist()):
        pairs = order[lo:hi]
        if level[pairs[0]] == level[pairs[-1]]:
            map_ranges(lambda i, j: run(pairs[i:j]), len(pairs), smallest=96)  # noqa: B023
        else:
            run(pairs)
        if progress:
            progress(hi * asked // len(order) - lo * asked // len(order))
    return phi[slot[:asked]]


@kernel
def _proper_ancestors(start: Array, parent: Array, vertices: Array) -> Array:
    n = len(start) - 1
    found, stack = np.zeros(n, np.bool_), np.empty(n + 1, np.int32)
    for vertex in vertices:
        stack[0], size = vertex, 1
        while size:
            size -= 1
            x = stack[size]
            for p in parent[start[x] : start[x + 1]]:
                if not found[p]:
                    found[p], stack[size] = True, p
                    size += 1
    return found


@kernel
def _fill(
    start: Array,
    parent: Array,
    height: Array,
    parents_slot: Array,
    us: Array,
    vs: Array,
    pairs: Array,
    phi: Array,
    weight: Array,
    bucket: Array,
    following: Array,
) -> None:
    """Hand T(u, ·) and T(v, ·) up, lowest vertex first, until either has nowhere left to go.

    A vertex waits in the bucket of its height exactly while it has any weight.
    """
    one = np.uint32(1)
    for pair in pairs:
        u, v = us[pair], vs[pair]
        weight[u, 0] = weight[v, 1] = 1.0
        following[u], bucket[height[u]] = bucket[height[u]], u + one
        if v != u:
            following[v], bucket[height[v]] = bucket[height[v]], v + one
        waiting = 1 + (v != u)
        above_u = above_v = 1
        level = np.uint64(min(height[u], height[v]))
        total = 0.0
        while waiting:
            entry = bucket[level]
            bucket[level] = 0
            level += one
            while entry:
                x = entry - one
                entry = following[x]
                waiting -= 1
                from_u, from_v = weight[x, 0], weight[x, 1]
                weight[x, 0] = weight[x, 1] = 0.0
                to_u, to_v = 0.5 * from_u, 0.5 * from_v
                if above_u == 0 or above_v == 0 or to_u + to_v == 0:
                    continue
                above_u -= from_u > 0
                above_v -= from_v > 0
                variance = 4.0
                for arc in range(start[x], start[x + one]):
                    p = parent[arc]
                    old_u, old_v = weight[p, 0], weight[p, 1]
                    if old_u + old_v == 0:
                        following[p], bucket[height[p]] = bucket[height[p]], p + one
                        waiting += 1
                    above_u += (old_u == 0) & (to_u > 0)
                    above_v += (old_v == 0) & (to_v > 0)
                    weight[p, 0], weight[p, 1] = old_u + to_u, old_v + to_v
                    variance -= 1 + phi[parents_slot[p]]
                total += to_u * to_v * variance
        phi[pair] = 0.5 * total
