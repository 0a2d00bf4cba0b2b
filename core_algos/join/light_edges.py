"""Report the edges of a tree path that weigh at most some limit, in O(1) each and linear space.

Join the tree up from its heaviest edge to its lightest, laying the parts side by side with the
joining edge in the gap. The lightest edge on the path between two nodes is then the lightest in
the gaps between their places: this row is the tree's Cartesian tree, flattened. A query takes that
edge and, if it is light enough, goes on with the two paths that it leaves.
"""

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel

_BLOCK = 32  # No fewer than the levels of `minima`, which so stays smaller than `gaps`.
_NO_EDGE = 2**63 - 1


class LightEdges(NamedTuple):
    """An edge's key is its weight in the high 32 bits, and its number in the low."""

    gaps: Array
    """The key of the edge between each place and the next."""
    minima: Array
    """At [j, i], the least key in the 2^j blocks of gaps from block i on."""
    edges: Array
    """For each edge, the place of its lower end, that of its upper end, and its label."""


def light_edges(parent: Array, weight: Array, label: Array) -> tuple[LightEdges, Array]:
    """Prepare a tree in which edge i joins node i to `parent[i]`, and the root is the last node.

    Also returns each node's place. It takes O(m log m) time.
    """
    m = len(parent)
    key = weight.astype(np.int64) << 32 | np.arange(m)
    place = _lay_out(np.argsort(-key), parent)
    row = np.empty(m, np.int64)
    row[place[:m]] = key
    gaps, minima = range_minima(row)
    return LightEdges(gaps, minima, np.column_stack([place[:m], place[parent], label])), place


def range_minima(keys: Array) -> tuple[Array, Array]:
    """The `gaps` and `minima` with which `lightest` finds the least key of any slice."""
    blocks = len(keys) // _BLOCK + 1
    gaps = np.full(blocks * _BLOCK, _NO_EDGE)
    gaps[: len(keys)] = keys
    minima = np.full((blocks.bit_length(), blocks), _NO_EDGE)
    minima[0] = gaps.reshape(blocks, _BLOCK).min(axis=1)
    for j in range(1, len(minima)):
        half = 1 << j - 1
        minima[j, :-half] = np.minimum(minima[j - 1, :-half], minima[j - 1, half:])
    return gaps, minima


@kernel
def lightest(u: np.int32, w: np.int32, gaps: Array, minima: Array) -> int:
    """The least key on the path between two places."""
    begin, stop = int(min(u, w)), int(max(u, w))
    first, last = (begin + _BLOCK - 1) // _BLOCK, stop // _BLOCK
    least = _NO_EDGE
    if first < last:
        j = 0
        for shift in (16, 8, 4, 2, 1):
            if (last - first) >> (j + shift):
                j += shift
        least = min(minima[j, first], minima[j, last - (1 << j)])
        for i in range(begin, first * _BLOCK):
            least = min(least, gaps[i])
        begin = last * _BLOCK
    for i in range(begin, stop):
        least = min(least, gaps[i])
    return least


@kernel
def report(
    queries: Array, start: Array, probes: Array, gaps: Array, minima: Array, edges: Array
) -> tuple[Array, Array]:
    """For each q of `queries`, the labels found by `probes[start[q]:start[q + 1]]`, end to end.

    A probe is the place of a node, the place of an ancestor of it, and a limit.
    """
    bounds = np.zeros(len(queries) + 1, np.int64)
    found = [np.int32(0) for _ in range(0)]
    paths = [(np.int32(0), np.int32(0)) for _ in range(0)]
    for i in range(len(queries)):
        for probe in range(start[queries[i]], start[queries[i] + 1]):
            paths.append((probes[probe, 0], probes[probe, 1]))
            while paths:
                u, w = paths.pop()
                key = lightest(u, w, gaps, minima)
                if key >> 32 <= probes[probe, 2]:
                    edge = key & 0xFFFFFFFF
                    found.append(edges[edge, 2])
                    paths.append((u, edges[edge, 0]))
                    paths.append((edges[edge, 1], w))
        bounds[i + 1] = len(found)
    return bounds, np.array(found, np.int32)


@kernel
def _lay_out(heaviest_first: Array, parent: Array) -> Array:
    """Each node's place. A part ends with its highest node, so edge i lies just after node i."""
    m = len(parent)
    top, first = np.arange(m + 1), np.arange(m + 1)
    following = np.empty(m + 1, np.int32)
    for edge in heaviest_first:
        upper = parent[edge]
        while top[upper] != upper:
            top[upper] = top[top[upper]]
            upper = top[upper]
        following[edge] = first[upper]
        first[upper], top[edge] = first[edge], upper
    place = np.empty(m + 1, np.int32)
    node = first[m]
    for i in range(m + 1):
        place[node] = i
        node = following[node]
    return place
