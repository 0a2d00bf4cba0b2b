"""Theorem 2: join graphs with Steiner vertices (Sections 3.1 to 3.6)."""

from collections.abc import Sequence

import numpy as np

from ..runtime.jit import Array, kernel
from .cover import Cover, Entries
from .halving import halve
from .nesting import nest, on_one_line


def steiner_arcs(base: Cover, orders: Sequence[Cover]) -> tuple[Array, Array, int]:
    """The tails, heads and vertex count of an acyclic join graph of a cover and some lines.

    Each cover by lines is halved away, which costs a factor of log n. What is left takes at most
    one Steiner vertex and two arcs for each entry. Steiner vertices are numbered after the others.
    """
    cover = base
    for order in orders:
        cover = halve(order, cover)
    count = len(cover.sources.start) - 1
    tails, heads, count = _hang(cover.sources, cover.targets, ~cover.inward, count)
    # An in-tree is an out-tree with the roles and the arcs turned round.
    in_heads, in_tails, count = _hang(cover.targets, cover.sources, cover.inward, count)
    # Two pieces can give one arc.
    arcs = np.unique(np.append(tails, in_tails) << 32 | np.append(heads, in_heads))
    return arcs >> 32, arcs & 0xFFFFFFFF, count


def _hang(upper: Entries, lower: Entries, chosen: Array, count: int) -> tuple[Array, Array, int]:
    """In the chosen pieces, lead from each upper vertex to the lower ones in its interval.

    An upper vertex u gets a Steiner vertex u', with arcs from u and from z', where z is the
    nearest upper vertex above u. A lower vertex gets an arc from the nearest u' above it. We leave
    out a u' that would lead to no lower vertex, and let u stand for a u' that has no z.
    """
    up, down = chosen[upper.piece], chosen[lower.piece]
    piece, vertex = upper.piece[up], upper.vertex[up]
    nesting = nest(on_one_line(piece, upper.low[up]), on_one_line(piece, upper.high[up]))
    nearest = nesting.around(on_one_line(lower.piece[down], lower.low[down]))
    hung = nearest < len(vertex)
    new = np.flatnonzero(_above(nearest, nesting.parent) & (nesting.parent < len(vertex)))
    stand_in = vertex.astype(np.int64)
    stand_in[new] = count + np.arange(len(new))
    tails = np.concatenate([vertex[new], stand_in[nesting.parent[new]], stand_in[nearest[hung]]])
    heads = np.concatenate([stand_in[new], stand_in[new], lower.vertex[down][hung]])
    return tails, heads, count + len(new)


@kernel
def _above(nodes: Array, parent: Array) -> Array:
    """Mark these nodes and their ancestors."""
    marked = np.zeros(len(parent), np.bool_)
    for node in nodes:
        while node < len(parent) and not marked[node]:
            marked[node] = True
            node = parent[node]
    return marked
