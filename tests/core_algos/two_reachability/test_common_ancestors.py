from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph
from core_algos.two_reachability.common_ancestors import count_unrelated
from tests.core_algos.two_reachability.graphs import dag, examples, general, reached, strong


@pytest.mark.parametrize(("family", "count"), [(dag, 120), (general, 80), (strong, 30)])
def test_against_removing_each_arc_and_vertex(family, count):
    for graph in examples(family, count, 13, 2):
        arrays, up, pairs = Digraph.from_networkx(graph), graph.reverse(), [*combinations(graph, 2)]
        by_arc, by_vertex, related = count_unrelated(arrays, *arrays.number_pairs(pairs))
        assert related.tolist() == [bool(reached(up, u) & reached(up, v)) for u, v in pairs]
        kin = [pair for pair, is_related in zip(pairs, related, strict=True) if is_related]
        removals = [*((y, x) for x, y in graph.edges), *graph]
        for x, lost in zip(removals, [*by_arc, *by_vertex], strict=True):
            left = {v: reached(up, v, x) for v in graph}
            assert lost == sum(not left[u] & left[v] for u, v in kin if x not in (u, v))


def test_a_lowest_common_ancestor_can_matter_without_separating_either_end():
    # Without x, g is an ancestor of u alone and h of v alone.
    graph = Digraph.from_networkx(nx.DiGraph(["gx", "hx", "xu", "xv", "gu", "hv"]))
    _, by_vertex, _ = count_unrelated(graph, *graph.number_pairs(["uv"]))
    assert [graph.vertices[v] for v in np.flatnonzero(by_vertex)] == ["x"]
