"""The separator dipaths of a planar DAG (Thorup 2004).

Each Gⁱ of the layer decomposition is cut by three root paths of the spanning forest into pieces
of at most half its size, and so is each piece in turn. A root path is at most two dipaths.
"""

from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from ._storage import offsets
from .dipaths import Connections, Dipaths, first_reached, last_reaching
from .layers import two_layered_graphs
from .tour import even_cuts, planar_tour, side


class Separators(NamedTuple):
    """u reaches v exactly when `first_reached.of(u)[q] <= last_reaching.of(v)[q]` for some q.

    The connections of dipath q are those within its piece, without the dipaths before q. Every
    vertex lies on one dipath in each of its one or two Gⁱ, and connects to O(log n) of them.
    """

    paths: Dipaths
    first_reached: Connections
    last_reaching: Connections


def separator_dipaths(dag: Digraph) -> Separators:
    """Separate a DAG from `condense`, in O(n log n). Raises `ValueError` if it is not planar.

    >>> found = separator_dipaths(Digraph(range(3), [0, 0], [1, 2]))
    >>> sorted(found.paths.vertex.tolist())
    [0, 1, 2]
    """
    layers, tour = planar_tour(dag)
    home = layers.graph_of_copies()
    lengths, copies = [], []
    for parity in (0, 1):
        group = home[parity::2].copy()
        points, bounds = tour.within(group)
        length, vertex = _separate(points, bounds, tour.owner, tour.mate, group, *layers)
        lengths.append(length)
        copies.append(2 * vertex + parity)
    paths = Dipaths(offsets(np.concatenate(lengths)), np.concatenate(copies))
    graphs = two_layered_graphs(dag, layers)
    found = (connect(graphs, paths, removing=True) for connect in (first_reached, last_reaching))
    # The two copies of a vertex are neighbours, so their lists join by dropping the boundary.
    return Separators(
        paths._replace(vertex=paths.vertex // 2),
        *(each._replace(start=each.start[::2].copy()) for each in found),
    )


@kernel
def _separate(
    points: Array,
    bounds: Array,
    owner: Array,
    mate: Array,
    group: Array,
    layer: Array,
    parent: Array,
) -> tuple[Array, Array]:
    """Cut the pieces until nothing is left. Returns the dipaths' lengths and their vertices."""
    n = len(parent)
    length, vertex = np.empty(n, np.int64), np.empty(n, np.int32)
    paths = placed = 0
    removed = np.zeros(n, np.bool_)
    before, spare = np.empty(len(owner), np.int64), np.empty(len(owner), np.int64)
    entries = mate < 0
    pieces = [(bounds[i], bounds[i + 1]) for i in range(len(bounds) - 1)]
    while pieces:
        begin, stop = pieces.pop()
        if begin == stop:
            continue
        x, y, z = even_cuts(points[begin:stop], mate, entries, before)
        for cut in (x, y, z):
            v = owner[cut]
            while v >= 0 and group[v] == group[owner[cut]] and not removed[v]:
                first, current = placed, layer[v]
                while v >= 0 and layer[v] == current and not removed[v]:
                    removed[v] = True
                    vertex[placed] = v
                    placed += 1
                    v = parent[v]
                if current % 2 == 0:  # Here the arcs point away from the root.
                    for i in range((placed - first) // 2):
                        low, high = first + i, placed - 1 - i
                        vertex[low], vertex[high] = vertex[high], vertex[low]
                length[paths] = placed - first
                paths += 1
        left = 0
        for p in points[begin:stop]:
            if not removed[owner[p]] and (mate[p] < 0 or not removed[owner[mate[p]]]):
                spare[left] = p
                left += 1
        for part in range(3):
            stop = begin
            for p in spare[:left]:
                if side(p, x, y, z) == part:
                    points[stop] = p
                    stop += 1
            pieces.append((begin, stop))
            begin = stop
    return length[:paths], vertex[:placed]
