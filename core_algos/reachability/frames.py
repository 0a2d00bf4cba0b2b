"""Thorup's recursion with frames (2004), which leaves O(1) dipaths to try for any pair.

A piece is some inner vertices with all their arcs. The other ends of those arcs are its portals,
which lie on earlier separators, and its frame is the fewest of those dipaths that hold them all.
A path between two inner vertices that the piece's own separator parts must meet that separator or
the frame. So a vertex needs its connections to each separator in the whole of Gⁱ, not just within
the piece. They follow from the arcs of the piece and the connections to the frame.

A cut halves the inner vertices, and adds at most four dipaths to a frame. When a frame has more
than `_FRAME`, the cut halves the frame instead. After three such cuts it is small again.
"""

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ..runtime.memory import require_memory
from ._storage import USE_SEARCH, offsets
from .layers import two_layered_graphs
from .tour import Tour, even_cuts, planar_tour, side

_FRAME = 8
_CUT = 6  # Three root paths, each of two dipaths.
MOST_DIPATHS = _FRAME + 4 + _CUT
"""In the frame and the separator of any piece."""

_NEVER = 2**31 - 1


class Pieces(NamedTuple):
    """The pieces in preorder, under an empty piece 0. Vertices are copies, as in `layers`.

    Piece p tries the slots `slots[slot_start[p]:slot_start[p + 1]]`. A vertex inside it reaches
    the dipath of slot s at `first[start[copy] + s]`, and is reached from `last` at that place.
    """

    parent: Array
    slot_start: Array
    slots: Array
    home: Array
    """The piece whose separator holds each copy."""
    start: Array
    first: Array
    last: Array


class _Piece(NamedTuple):
    """Members are numbered from 0 in topological order, and that is their rank on any dipath."""

    parent: int
    used: int
    """The slots that the pieces above have taken."""
    member: Array
    inner: Array
    arcs: Array
    """Rows of tail and head, by ascending tail."""
    points: Array
    slots: Array
    links: Array
    """For each dipath of the frame, the first rank that each member reaches, and the last."""


def framed_pieces(dag: Digraph) -> Pieces:
    """Divide a DAG from `condense`, in O(n log n). Raises `ValueError` if it is not planar."""
    layers, tour = planar_tour(dag)
    graphs, group = two_layered_graphs(dag, layers), layers.graph_of_copies()
    arcs = np.column_stack([graphs.tails, graphs.heads])
    arcs = arcs[np.lexsort((graphs.tails, group[graphs.tails]))]
    members = np.argsort(group, kind="stable").astype(np.int32)
    numbers = np.arange(group.max(initial=-1) + 2)
    even, odd = (tour.within(group[parity::2]) for parity in (0, 1))
    wholes = (
        (members, np.searchsorted(group[members], numbers)),
        (arcs, np.searchsorted(group[arcs[:, 0]], numbers)),
        (even, odd),
    )
    # Counting first lets a result that is too large be refused before it is stored.
    sizes, nowhere = np.zeros(len(group), np.int64), np.empty(0, np.int32)
    _divide(*wholes, tour, layers.layer, sizes, nowhere, nowhere)
    start = offsets(sizes)
    require_memory(8 * int(start[-1]), f"Thorup's labels of {len(dag):,} vertices", USE_SEARCH)
    first, last = np.empty((2, start[-1]), np.int32)
    tree = _divide(*wholes, tour, layers.layer, start[:-1].copy(), first, last)
    return Pieces(*tree, start, first, last)


@kernel
def _divide(
    members: tuple[Array, Array],
    arcs: tuple[Array, Array],
    points: tuple[tuple[Array, Array], tuple[Array, Array]],
    tour: Tour,
    layer: Array,
    cursor: Array,
    first: Array,
    last: Array,
) -> tuple[Array, Array, Array, Array]:
    """Cut each Gⁱ until nothing is left. Labels are written at `cursor`, if there is room."""
    parent, slot_start, slots = [np.int32(0)], [0, 0], [np.int16(0) for _ in range(0)]
    home, local = np.zeros(len(cursor), np.int32), np.empty(len(layer), np.int32)
    heavy, before = np.zeros(len(tour.owner), np.bool_), np.empty(len(tour.owner), np.int64)
    for i in range(len(members[1]) - 1):
        own, bounds = points[i % 2]
        stack = [
            _whole(
                members[0][members[1][i] : members[1][i + 1]] // 2,
                arcs[0][arcs[1][i] : arcs[1][i + 1]] // 2,
                own[bounds[i] : bounds[i + 1]],
                local,
            )
        ]
        while stack:
            piece = stack.pop()
            cuts = _cuts(piece, tour, heavy, before)
            tried, links, inner = _separated(piece, cuts, tour, layer)
            for v in range(len(inner)):
                if piece.inner[v]:
                    copy = 2 * piece.member[v] + i % 2
                    home[copy] = len(parent)
                    for q in range(len(piece.slots), len(tried)):
                        if len(first):
                            first[cursor[copy]], last[cursor[copy]] = links[q, 0, v], links[q, 1, v]
                        cursor[copy] += 1
            used = piece.used + len(tried) - len(piece.slots)
            cut = _Piece(
                len(parent), used, piece.member, inner, piece.arcs, piece.points, tried, links
            )
            for part in range(3):
                inside = _inside(cut, cuts, part, tour)
                if inside.any():
                    stack.append(_part(cut, inside, tour, local))
            parent.append(np.int32(piece.parent))
            for slot in tried:
                slots.append(slot)
            slot_start.append(len(slots))
    return np.array(parent), np.array(slot_start), np.array(slots, np.int16), home


@kernel
def _whole(vertices: Array, arcs: Array, points: Array, local: Array) -> _Piece:
    member, ends = np.empty(len(vertices), np.int32), np.empty(arcs.shape, np.int32)
    for v in range(len(member)):
        member[v], local[vertices[v]] = vertices[v], v
    for arc in range(len(arcs)):
        ends[arc, 0], ends[arc, 1] = local[arcs[arc, 0]], local[arcs[arc, 1]]
    inner, no_links = np.ones(len(member), np.bool_), np.empty((0, 2, len(member)), np.int32)
    return _Piece(0, 0, member, inner, ends, points, np.empty(0, np.int16), no_links)


@kernel
def _cuts(piece: _Piece, tour: Tour, heavy: Array, before: Array) -> tuple[int, int, int]:
    """Halve the inner vertices or, if the frame is large, the far ends of its dipaths."""
    large = len(piece.slots) > _FRAME
    for v in range(len(piece.member)):
        heavy[tour.entry[piece.member[v]]] = piece.inner[v] and not large
    for q in range(len(piece.slots) if large else 0):
        deepest = 0
        for v in range(len(piece.member)):
            if piece.links[q, 0, v] == v:
                deepest = max(deepest, tour.entry[piece.member[v]])
        heavy[deepest] = True
    return even_cuts(piece.points, tour.mate, heavy, before)


@kernel
def _separated(
    piece: _Piece, cuts: tuple[int, int, int], tour: Tour, layer: Array
) -> tuple[Array, Array, Array]:
    """The slots and links with the separator's dipaths added, and who is still inner."""
    n, count = len(piece.member), len(piece.slots)
    slots, links = np.empty(count + _CUT, np.int16), np.empty((count + _CUT, 2, n), np.int32)
    for q in range(count):
        slots[q] = piece.slots[q]
        for v in range(n):
            links[q, 0, v], links[q, 1, v] = piece.links[q, 0, v], piece.links[q, 1, v]
    inner, on = piece.inner.copy(), np.empty(n, np.bool_)
    for cut in cuts:
        for parity in range(2):
            new = False
            for v in range(n):
                w = piece.member[v]
                on[v] = layer[w] % 2 == parity and tour.entry[w] <= cut <= tour.last[w]
                if on[v] and inner[v]:
                    new, inner[v] = True, False
            if new:
                _connect(on, piece.arcs, piece.links, links[count])
                slots[count] = piece.used + count - len(piece.slots)
                count += 1
    return slots[:count], links[:count], inner


@kernel
def _connect(on: Array, arcs: Array, frame: Array, link: Array) -> None:
    """Connect each member to the dipath `on`: along the arcs, or by way of the frame."""
    n = len(on)
    first, last = link[0], link[1]
    for v in range(n):
        first[v], last[v] = (v, v) if on[v] else (_NEVER, -1)
    for arc in range(len(arcs)):
        last[arcs[arc, 1]] = max(last[arcs[arc, 1]], last[arcs[arc, 0]])
    for arc in range(len(arcs) - 1, -1, -1):
        first[arcs[arc, 0]] = min(first[arcs[arc, 0]], first[arcs[arc, 1]])
    for q in range(len(frame)):
        onward, back = _between(frame[q], on)
        for v in range(n):
            first[v] = min(first[v], onward[min(frame[q, 0, v], n)])
            last[v] = max(last[v], back[frame[q, 1, v] + 1])


@kernel
def _between(link: Array, on: Array) -> tuple[Array, Array]:
    """For rank r of one dipath, the first of `on` that it reaches, and the last that reaches it.

    They stand at `onward[r]` and `back[r + 1]`, and the spare place of each means none.
    """
    n = len(on)
    onward, back = np.full(n + 1, _NEVER, np.int32), np.full(n + 1, -1, np.int32)
    for v in range(n):
        if on[v] and link[1, v] >= 0:
            onward[link[1, v]] = min(onward[link[1, v]], v)
        if on[v] and link[0, v] < n:
            back[link[0, v] + 1] = v
    for r in range(n):
        onward[n - 1 - r] = min(onward[n - 1 - r], onward[n - r])
        back[r + 1] = max(back[r + 1], back[r])
    return onward, back


@kernel
def _inside(piece: _Piece, cuts: tuple[int, int, int], part: int, tour: Tour) -> Array:
    inside = piece.inner.copy()
    for v in range(len(inside)):
        inside[v] &= side(tour.entry[piece.member[v]], *cuts) == part
    return inside


@kernel
def _part(piece: _Piece, inside: Array, tour: Tour, local: Array) -> _Piece:
    """The piece with only these inner vertices, and as little else as they need."""
    n = len(inside)
    kept, arcs, arc_count = inside.copy(), np.empty_like(piece.arcs), 0
    for arc in range(len(arcs)):
        tail, head = piece.arcs[arc, 0], piece.arcs[arc, 1]
        if inside[tail] or inside[head]:
            kept[tail] = kept[head] = True
            arcs[arc_count, 0], arcs[arc_count, 1] = tail, head
            arc_count += 1
    old, number = np.flatnonzero(kept), np.empty(n, np.int32)
    member, inner = np.empty(len(old), np.int32), np.empty(len(old), np.bool_)
    for v in range(len(old)):
        number[old[v]], member[v], inner[v] = v, piece.member[old[v]], inside[old[v]]
    for arc in range(arc_count):
        arcs[arc, 0], arcs[arc, 1] = number[arcs[arc, 0]], number[arcs[arc, 1]]
    for v in range(n):
        local[piece.member[v]] = v
    points, size = np.empty_like(piece.points), 0
    for p in piece.points:
        v, mate = local[tour.owner[p]], tour.mate[p]
        if kept[v] if mate < 0 else inside[v] or inside[local[tour.owner[mate]]]:
            points[size] = p
            size += 1
    slots, links = _frame(piece, old, number)
    return _Piece(
        piece.parent, piece.used, member, inner, arcs[:arc_count], points[:size], slots, links
    )


@kernel
def _frame(piece: _Piece, old: Array, number: Array) -> tuple[Array, Array]:
    """The dipaths that the members `old` cannot spare, with ranks on those members alone."""
    n, links = len(number), piece.links
    holders = np.zeros(n, np.int32)
    for q in range(len(links)):
        for v in old:
            holders[v] += links[q, 0, v] == v
    slots, count = np.empty(len(links), np.int16), 0
    frame, on = np.empty((len(links), 2, len(old)), np.int32), np.zeros(n, np.bool_)
    for q in range(len(links)):
        needed = False
        for v in old:
            on[v] = links[q, 0, v] == v
            needed |= on[v] and holders[v] == 1
        if not needed:
            for v in old:
                holders[v] -= on[v]
            continue
        onward, back = _between(links[q], on)
        for v in old:
            first, last = onward[min(links[q, 0, v], n)], back[links[q, 1, v] + 1]
            frame[count, 0, number[v]] = number[first] if first < n else _NEVER
            frame[count, 1, number[v]] = number[last] if last >= 0 else -1
        slots[count] = piece.slots[q]
        count += 1
    return slots[:count], frame[:count]
