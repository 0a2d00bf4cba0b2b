import networkx as nx
import numpy as np
import pytest

from core_algos import CycleError, Digraph
from core_algos.condensation import condense, topological_order


@pytest.mark.parametrize("n", [0, 1, 2, 5, 12, 40])
def test_components_match_networkx_and_are_in_topological_order(n):
    rng = np.random.default_rng(n)
    for _ in range(40):
        arcs = rng.integers(max(n, 1), size=(rng.integers(2 * n + 1), 2))
        G = nx.empty_graph(n, nx.DiGraph)
        G.add_edges_from(arcs.tolist())
        component, dag = condense(Digraph.from_networkx(G))
        found = {frozenset(np.flatnonzero(component == c).tolist()) for c in range(len(dag))}
        assert found == set(map(frozenset, nx.strongly_connected_components(G)))
        between = {(component[u], component[v]) for u, v in G.edges if component[u] != component[v]}
        assert set(zip(dag.tails, dag.heads, strict=True)) == between
        assert (dag.tails < dag.heads).all()


def test_a_very_long_cycle_is_one_component():
    v = np.arange(200_000)
    assert len(condense(Digraph(range(len(v)), v, np.roll(v, 1))).dag) == 1


def test_topological_order_puts_tails_first_and_refuses_cycles():
    graph = Digraph.from_networkx(nx.gnc_graph(60, seed=1))
    position = np.argsort(topological_order(graph))
    assert (position[graph.tails] < position[graph.heads]).all()
    with pytest.raises(CycleError):
        topological_order(Digraph("ab", [0, 1], [1, 0]))
