import networkx as nx
import numpy as np
import pytest

from core_algos.max_cut import elimination
from core_algos.max_cut.division import best_division, quick_tally
from core_algos.max_cut.odd_cycles import is_proved
from core_algos.max_cut.weighted import merged


def multigraph(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, 13))
    return n, *rng.integers(n, size=(2, rng.integers(4 * n)))


def every_division(n):
    return np.arange(1 << n)[:, None] >> np.arange(n) & 1


def fewest_uncut(n, tails, heads):
    sides = every_division(n)
    return (sides[:, tails] == sides[:, heads]).sum(axis=1).min()


def uncut(side, tails, heads):
    return (side[tails] == side[heads]).sum()


def planted(n, m, against, seed=0):
    """Even vertices are joined to odd ones, but for the first few edges."""
    tails, heads = 2 * np.random.default_rng(seed).integers(n // 2, size=(2, m))
    return n, tails, heads + (np.arange(m) >= against)


@pytest.mark.parametrize("seed", range(150))
def test_against_every_division(seed):
    n, tails, heads = graph = multigraph(seed)
    found, tally = best_division(*graph), quick_tally(*graph)
    assert found.exact
    assert uncut(found.side, tails, heads) == fewest_uncut(*graph) <= tally.uncut
    edges = list(zip(tails.tolist(), heads.tolist(), strict=True))
    bridges = set(map(frozenset, nx.bridges(nx.MultiGraph(edges))))
    assert found.is_bridge.tolist() == [frozenset(edge) in bridges for edge in edges]
    assert (tally.edges, tally.loops) == (len(edges) - len(bridges), (tails == heads).sum())
    assert len(found.side) == n


@pytest.mark.parametrize("seed", range(60))
def test_the_search_alone(seed, monkeypatch):
    monkeypatch.setattr(elimination, "_MOST_CELLS", 0)
    _, tails, heads = graph = multigraph(seed)
    assert uncut(best_division(*graph).side, tails, heads) == fewest_uncut(*graph)


@pytest.mark.parametrize("seed", range(25))
def test_only_the_best_cut_is_proved(seed):
    graph, _ = merged(*planted(10, 40, 4, seed))
    cuts = sorted(map(graph.cut_by, every_division(10)), key=graph.uncut)
    next_best = next(cut for cut in cuts if graph.uncut(cut) > graph.uncut(cuts[0]))
    assert not is_proved(graph, next_best)
    assert cuts[0].all() or is_proved(graph, cuts[0])


def test_a_wide_graph_that_is_nearly_bipartite_is_proved():
    _, tails, heads = graph = planted(200, 1200, 60)
    assert elimination.eliminated(merged(*graph)[0]) is None
    found = best_division(*graph)
    assert found.exact and uncut(found.side, tails, heads) == 60


def test_a_hard_graph_gets_one_answer_in_any_order_and_is_not_called_exact():
    tails, heads = np.random.default_rng(0).integers(80, size=(2, 900))
    found = best_division(80, tails, heads)
    assert not found.exact
    assert uncut(found.side, tails, heads) <= quick_tally(80, tails, heads).uncut
    assert (best_division(80, heads[::-1], tails[::-1]).side == found.side).all()


@pytest.mark.parametrize("n", [5000, 5001])
def test_a_long_cycle(n):
    tails, heads = np.arange(n), (np.arange(n) + 1) % n
    found = best_division(n, tails, heads)
    assert found.exact and uncut(found.side, tails, heads) == n % 2
    assert quick_tally(n, tails, heads) == (n, n % 2, 0)
