"""Search for a large cut by simulated annealing, in whole numbers, alike on any machine."""

from __future__ import annotations

import numpy as np

from ..rings.graph import components
from ..runtime.jit import Array, kernel
from .weighted import Weighted

_LEAST_SWEEPS = 30
# Temperatures, and draws from the exponential law, are in units of 1/1024.
_DRAWS = np.round(-1024 * np.log((np.arange(1024) + 0.5) / 1024)).astype(np.int64)
_COLDEST = 200


def annealed(graph: Weighted, cut: Array, searches: int, sweeps: int, work: int) -> Array:
    """In each component, the best of `cut` and of some searches from random sides."""
    if cut.all():
        return cut
    sweeps = max(min(sweeps, work // (searches * len(cut))), _LEAST_SWEEPS)
    start, neighbour, arc = graph.incidence()
    weight = graph.weight[arc].astype(np.int64)
    # Random sides pull on a vertex with about the root of its squared weights.
    hottest = 1024 * np.sqrt(int((weight**2).sum()) / graph.n)
    heat = np.geomspace(hottest, _COLDEST, sweeps).round().astype(np.int64)
    part = components(graph.n, graph.tails.astype(np.int32), graph.heads.astype(np.int32))
    part = part[graph.tails]
    for seed in range(searches):
        found = graph.cut_by(_anneal(start, neighbour, weight, heat, _DRAWS, seed))
        gain = np.bincount(part, graph.weight * (found.astype(np.int64) - cut))
        cut = np.where(gain[part] > 0, found, cut)
    return cut


@kernel
def _anneal(
    start: Array, neighbour: Array, weight: Array, heat: Array, draws: Array, seed: int
) -> Array:
    """Sweep once at each heat, and then until no move gains. Sides are 1 and -1."""
    n = len(start) - 1
    side, pull = np.ones(n, np.int64), np.zeros(n, np.int64)
    for v in range(n):
        for place in range(start[v], start[v + 1]):
            pull[v] += weight[place]
    random = np.uint64(seed + 1) * np.uint64(0x9E3779B97F4A7C15)
    sweep, moved = -1, True
    while sweep <= len(heat) or moved:
        moved = False
        for v in range(n):
            random = random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
            draw, gain = np.int64(random >> np.uint64(54)), side[v] * pull[v]
            if sweep < 0:
                moves = draw < 512
            elif sweep < len(heat):
                moves = (-gain << 20) < heat[sweep] * draws[draw]
            else:
                moves = gain > 0
            if moves:
                side[v], moved = -side[v], True
                for place in range(start[v], start[v + 1]):
                    pull[neighbour[place]] += 2 * side[v] * weight[place]
        sweep += 1
    return side
