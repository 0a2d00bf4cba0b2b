"""Thorup's reachability oracle for planar digraphs (2004)."""

import numpy as np

from ..digraph import Digraph
from ..runtime.jit import Array, kernel
from .index import CondensedIndex
from .separators import separator_dipaths


class Thorup(CondensedIndex):
    """O(n log n) time and space to build, and O(log n) per query."""

    method = "thorup"

    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        separators = separator_dipaths(dag)
        return *separators.first_reached, *separators.last_reaching

    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        return _meet_on_a_dipath(us, vs, *built)


@kernel
def _meet_on_a_dipath(
    us: Array,
    vs: Array,
    to_start: Array,
    to_path: Array,
    to_rank: Array,
    from_start: Array,
    from_path: Array,
    from_rank: Array,
) -> Array:
    found = np.zeros(len(us), np.bool_)
    for query in range(len(us)):
        u, v = us[query], vs[query]
        if u > v:
            continue
        i, j = to_start[u], from_start[v]
        while i < to_start[u + 1] and j < from_start[v + 1]:
            a, b = to_path[i], from_path[j]
            if a == b and to_rank[i] <= from_rank[j]:
                found[query] = True
                break
            i += a <= b
            j += b <= a
    return found
