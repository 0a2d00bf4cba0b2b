"""Leave out rings that have a chord, or that repeat another but for the choice of an apex."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import Array, kernel
from .graph import DOWN, UP, MatedGraph
from .search import Rings


@kernel
def sift(g: MatedGraph, rings: Rings, merged: bool, chordless: bool) -> Array:
    """Which rings to keep.

    Where the two vertices below an apex share both parents, either parent could be the apex. With
    `merged`, a ring is kept only if no earlier choice of such apexes gives a ring too. The earlier
    parent alone would not do: it may stand elsewhere on the ring, or make a chord.
    """
    starts, vertex, step, edges = rings
    followed = g.followed
    kept = np.ones(len(edges), np.bool_)
    apex = np.empty(3, np.int64)
    for r in range(len(edges)):
        ring = vertex[starts[r] : starts[r + 1]]
        if chordless and _has_chord(g, ring):
            kept[r] = False
            continue
        choices = choice = 0
        for i in range(1, len(ring) - 1 if merged else 0):
            if step[starts[r] + i - 1] == UP and step[starts[r] + i] == DOWN:
                x, y = ring[i - 1], ring[i + 1]
                same = followed[x, 0] == followed[y, 0] and followed[x, 1] == followed[y, 1]
                if same and min(followed[x, 0], followed[x, 1]) >= 0:
                    choice |= (ring[i] == followed[x, 1]) << choices
                    apex[choices] = i
                    choices += 1
        for other in range(choice + 1):  # The last turn puts the ring's own apexes back.
            for c in range(choices):
                ring[apex[c]] = followed[ring[apex[c] - 1], other >> c & 1]
            if other < choice and kept[r]:
                repeats = 0
                for c in range(choices):
                    for v in ring:
                        repeats += v == ring[apex[c]]
                kept[r] = repeats > choices or (chordless and _has_chord(g, ring))
    return kept


@kernel
def _has_chord(g: MatedGraph, ring: Array) -> bool:
    """Whether more arcs and edges join the ring's vertices than the ring itself has."""
    parents, mate_start, mate = g.parents, g.mate_start, g.mate
    links = 0
    for v in ring:
        for w in ring:
            links += (parents[v, 0] == w) + (parents[v, 1] == w)
            for arc in range(mate_start[v], mate_start[v + 1] if v < w else 0):
                links += mate[arc] == w
    return links > len(ring)
