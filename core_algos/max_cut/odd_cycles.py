"""Prove that a cut is maximum by a linear programme: each odd cycle has an edge that is not cut.

The bound is seldom tight unless the graph is nearly bipartite, but then it may be large.
"""

from __future__ import annotations

import heapq

import numpy as np

from ..runtime.jit import Array, kernel
from .weighted import Weighted

_MOST_EDGES, _MOST_UNCUT_SHARE = 10_000, 0.25
_ROUNDS, _PIVOTS, _EDGES_SEARCHED = 60, 20_000, 50_000_000
_SLACK = 1e-3
_STEP = 1e-6  # Added to every length, so that of two equal cycles the one of fewer edges is taken.


def is_proved(graph: Weighted, cut: Array) -> bool:
    """Whether no cut is larger. Cycles are added as they are violated, and HiGHS solves."""
    m, uncut = len(cut), graph.uncut(cut)
    if m > _MOST_EDGES or uncut > _MOST_UNCUT_SHARE * graph.weight.sum():
        return False
    import highspy  # Few graphs get this far.

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.addVars(m, np.zeros(m), np.ones(m))
    solver.changeColsCost(m, np.arange(m, dtype=np.int32), graph.weight.astype(float))
    around, length, pivots = graph.incidence(), np.zeros(m), 0
    sources = np.unique(np.append(graph.tails[~cut], graph.heads[~cut]))  # On every odd cycle.
    for _ in range(min(_ROUNDS, _EDGES_SEARCHED // (m * len(sources)))):
        walks = (_short_odd_walk(*around, length + _STEP, source) for source in sources)
        cycles = sorted({tuple(np.unique(walk).tolist()) for walk in walks if len(walk)})
        if not cycles:
            break
        for cycle in cycles:
            solver.addRow(1, np.inf, len(cycle), np.array(cycle, np.int32), np.ones(len(cycle)))
        solver.setOptionValue("simplex_iteration_limit", max(_PIVOTS - pivots, 0))
        solver.run()
        if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            break
        if solver.getInfo().objective_function_value > uncut - 1 + _SLACK:
            return True
        pivots += solver.getInfo().simplex_iteration_count
        length = np.maximum(solver.getSolution().col_value, 0)
    return False


@kernel
def _short_odd_walk(
    start: Array, neighbour: Array, arc: Array, length: Array, source: int
) -> Array:
    """The edges of the shortest closed odd walk from `source`, or none if it is as long as 1.

    This is Dijkstra's search on two copies of the graph: state 2v + 1 is v after an odd walk.
    """
    states = 2 * (len(start) - 1)
    distance = np.full(states, 1 - _SLACK)
    before, by = np.full(states, -1, np.int64), np.empty(states, np.int64)
    origin = 2 * np.int64(source)
    distance[origin] = 0
    heap = [(0.0, origin)]
    while heap:
        far, state = heapq.heappop(heap)
        if state == origin + 1:
            break
        if far > distance[state]:
            continue
        for place in range(start[state >> 1], start[(state >> 1) + 1]):
            to, further = 2 * neighbour[place] + 1 - (state & 1), far + length[arc[place]]
            if further < distance[to]:
                distance[to], before[to], by[to] = further, state, arc[place]
                heapq.heappush(heap, (further, to))
    walk, size, state = np.empty(states, np.int64), 0, origin + 1
    while before[state] >= 0:
        walk[size], state = by[state], before[state]
        size += 1
    return walk[:size]
