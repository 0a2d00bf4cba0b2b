import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph


@pytest.mark.parametrize("vertices", ["aba", ["a", "b", "a"], [1, 1.0], np.array([3, 3])])
def test_a_repeated_vertex_is_refused(vertices):
    with pytest.raises(ValueError, match="more than once"):
        Digraph(vertices, [0], [1])


@pytest.mark.parametrize("end", [0.5, -0.5, np.nan, np.inf, -1, 2, 2**70, "1", None, True, 1j])
def test_an_end_that_is_no_position_is_refused(end):
    for ends in ([end], [0]), ([0], [end]):
        with pytest.raises(ValueError, match="positions from 0 to 1"):
            Digraph("ab", *ends)


@pytest.mark.parametrize("kind", [float, object, np.uint8, np.uint64, np.int32])
def test_whole_numbers_of_any_type_are_positions(kind):
    graph = Digraph(range(200), np.array([199, 0], kind), np.array([1, 2], kind))
    assert (graph.tails.tolist(), graph.heads.tolist()) == ([199, 0], [1, 2])


def test_merged_arcs_are_counted_but_for_loops():
    graph = Digraph.from_networkx(nx.MultiDiGraph(["ab", "ab", "ab", "ba", "cc", "cc"]))
    assert (graph.arc_count, graph.merged_arcs) == (3, 2)
