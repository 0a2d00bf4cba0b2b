"""The parts of the matrix method, and the whole at sizes where its products do the work."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, two_reachability
from core_algos.two_reachability.algebra import NO_PATH, TWO_PATHS, PathAlgebra
from core_algos.two_reachability.boolean_product import boolean_product
from core_algos.two_reachability.closure import right_closure
from core_algos.two_reachability.strong import auxiliary_graph
from tests.core_algos.two_reachability.graphs import FAMILIES, examples, reached, separators, strong


@pytest.mark.parametrize("shape", [(1, 1, 1), (5, 0, 3), (9, 17, 129), (300, 400, 300)])
def test_boolean_product(shape):
    rows, inner, words = shape
    rng = np.random.default_rng(1)
    left = rng.random((rows, inner)) < 3 / max(inner, 4)
    right = rng.integers(0, 2**32, (inner, words), np.uint32)
    expected = [np.bitwise_or.reduce(right[row], axis=0) for row in left]
    assert np.array_equal(boolean_product(left, right), expected)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("small", [1, 4])
def test_left_and_right_closures(family, small):
    for graph in examples(family, 25, 22):
        arrays = Digraph.from_networkx(graph)
        number = {arc: e for e, arc in enumerate(graph.edges)}
        right, place = right_closure(arrays, small)
        left = right.copy()
        PathAlgebra(left, place[arrays.tails], place[arrays.heads]).make_left(slice(0, len(graph)))
        for (i, u), (j, v) in product(zip(place, graph, strict=True), repeat=2):
            arcs = [number[arc] for arc in separators(graph, u, v, "edge")]
            arcs = arcs or [TWO_PATHS if nx.has_path(graph, u, v) else NO_PATH]
            assert (left[i, j], right[i, j]) == (arcs[0], arcs[-1])


def test_the_auxiliary_graph_lacks_just_the_last_bridge():
    for graph in examples(strong, 40, 14):
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        listed = list(graph.edges)
        arcs = np.full((len(graph), len(graph)), NO_PATH, np.int32)
        for e, arc in enumerate(listed):
            arcs[arc] = e
        joined, witness = auxiliary_graph(arcs)
        auxiliary = nx.DiGraph(joined)
        for u, v in product(graph, graph):
            last = [None, *separators(graph, 0, v, "edge")][-1]
            assert witness[v] == (listed.index(last) if last else TWO_PATHS)
            assert nx.has_path(auxiliary, u, v) == (v in reached(graph, u, last))


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("kind", ["edge", "vertex"])
def test_the_methods_agree_on_larger_graphs(family, kind):
    for graph in examples(family, 5, 600, 130):
        matrix, sparse = (two_reachability(graph, kind, m) for m in ("matrix", "dominators"))
        assert matrix.pairs_lost() == sparse.pairs_lost()
        for s in list(graph)[:40]:
            assert matrix.edge_dominator_tree(s) == sparse.edge_dominator_tree(s)
            if kind == "vertex":
                assert matrix.dominator_tree(s) == sparse.dominator_tree(s)
