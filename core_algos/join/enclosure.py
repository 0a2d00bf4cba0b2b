"""An out-tree and any rooted tree: the sources whose interval of x holds the target's point.

Each half of a source is stored once, at its node. There the intervals of y nest into a forest, and
a target's answer is the light edges of one path, as in `structure`. But a target passes O(log n)
nodes, and may not store its probes. So the ends of the targets' paths are sorted by y and go down a
`Wavelet`. At any depth, neighbours have the same probe unless an interval stored there begins or
ends between them. A bit marks each change, and all the depths together have O(n) changes.
"""

from typing import NamedTuple

import numpy as np

from ..reachability._storage import offsets
from ..runtime.jit import Array, kernel
from .boxes import Boxes, from_cut, halved
from .cover import END
from .light_edges import LightEdges, light_edges, lightest, report
from .nesting import nest, on_one_line
from .wavelet import (
    Wavelet,
    counted,
    descend,
    digit_spans,
    flags_before,
    ones,
    orders,
    places,
    wavelet,
)


class Enclosure(NamedTuple):
    """⟨n, log n + k⟩, or with shortcuts ⟨n log^ε n, k⟩."""

    start: Array
    targets: Array
    """Rows of: the code, a bit for each depth with an answer, and the items at the path's ends."""
    tree: Wavelet
    changes: Array
    """For each depth, the items at which a new run begins, `counted` over all depths."""
    runs: Array
    """The place in `edges` that the items of each run have, after that of the root."""
    edges: LightEdges

    def report(self, vertices: Array) -> tuple[Array, Array]:
        start, probes = _probes(vertices, *self[:-1])
        queries = np.arange(len(vertices), dtype=np.int32)
        return report(queries, start, probes.reshape(-1, 3), *self.edges)


def enclosure(n: int, sources: Boxes, targets: Boxes, shortcuts: bool) -> Enclosure:
    halves, code, height = halved(sources, targets)
    sources, below = sources.at(halves.box), height - halves.depth
    node = (halves.end | 1 << height) >> below
    high = np.where(sources.inward, END, sources.high)
    nesting = nest(on_one_line(node, sources.low), on_one_line(node, high))
    edges, place = light_edges(nesting.parent, -from_cut(halves.end, below), sources.vertex)

    # The items are the lower end of each target's path, and any upper end but the root.
    inward = np.flatnonzero(targets.inward)
    y = np.append(np.where(targets.inward, targets.high, targets.low), targets.low[inward] - 1)
    by_y = np.argsort(y, kind="stable")
    y, target = y[by_y], np.append(np.arange(len(code)), inward)[by_y]
    codes, item, ends = code[target], places(by_y), np.full((len(code), 2), -1)
    ends[:, 0], ends[inward, 1] = item[: len(code)], item[len(code) :]

    depths, changes, runs = np.zeros(len(code), np.int64), [], [place[-1:]]
    for depth, order in enumerate(orders(codes, height)):
        node = (codes[order] | 1 << height) >> height - depth
        found = place[nesting.around(on_one_line(node, y[order]))]
        paths = np.append(found[places(order)], place[-1])[ends]
        answered = _answered(paths, -from_cut(code, height - depth), edges.gaps, edges.minima)
        depths[answered] |= 1 << depth
        asked = np.flatnonzero(answered[target[order]])
        new = np.zeros(len(order), bool)
        new[asked] = np.diff(found[asked], prepend=-1) != 0
        changes.append(counted(new) + (sum(map(len, runs)) - 1 << 32))
        runs.append(found[new])
    useful = depths > 0
    return Enclosure(
        offsets(np.bincount(targets.vertex[useful], minlength=n)),
        np.column_stack([code, depths, ends])[useful].astype(np.int32),
        wavelet(codes, height, digit_spans(height) if shortcuts else []),
        np.array(changes),
        np.concatenate(runs),
        edges,
    )


@kernel
def _answered(paths: Array, limit: Array, gaps: Array, minima: Array) -> Array:
    found = np.empty(len(paths), np.bool_)
    for i in range(len(paths)):
        found[i] = lightest(paths[i, 0], paths[i, 1], gaps, minima) >> 32 <= limit[i]
    return found


@kernel
def _probes(
    vertices: Array, start: Array, targets: Array, tree: Wavelet, changes: Array, runs: Array
) -> tuple[Array, Array]:
    """Where each vertex's probes begin, and the probes, three numbers each."""
    bounds = np.zeros(len(vertices) + 1, np.int64)
    probes = [np.int32(0) for _ in range(0)]
    at = np.empty(2, np.int64)
    for query in range(len(vertices)):
        for row in range(start[vertices[query]], start[vertices[query] + 1]):
            code, depths, depth = targets[row, 0], targets[row, 1], 0
            while depths:
                goal = ones((depths & -depths) - 1)
                depths &= depths - 1
                if depth == 0 or len(tree.shortcuts):  # Shortcuts lead from the top.
                    depth, at[0], at[1] = 0, targets[row, 2], targets[row, 3]
                for end in range(2):
                    run = 0
                    if at[end] >= 0:
                        at[end] = descend(tree, depth, at[end], goal)
                        run = flags_before(changes[goal], at[end] + 1)
                    probes.append(runs[run])
                probes.append(np.int32(-from_cut(code, len(tree.bits) - goal)))
                depth = goal
        bounds[query + 1] = len(probes) // 3
    return bounds, np.array(probes, np.int32)
