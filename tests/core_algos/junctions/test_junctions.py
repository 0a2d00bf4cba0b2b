from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pytest

from core_algos import CycleError, Digraph, all_junctions, all_lcas, junction_partition
from core_algos.junctions.coefficient import kinship_coefficients
from core_algos.junctions.lines import shortest_lines
from core_algos.junctions.rings import closest_rings, count_rings
from tests import naive


def every_pair(G):
    pairs = list(product(G, G))
    return pairs, *np.array(pairs).T


def ladder(generations):
    """Both of each generation are children of both of the one before."""
    tails = np.repeat(np.arange(2 * generations - 2), 2)
    heads = (tails // 2 + 1) * 2 + np.arange(len(tails)) % 2
    return Digraph(range(2 * generations), tails, heads)


@pytest.mark.parametrize("seed", range(60))
def test_everything_matches_brute_force(seed):
    G = naive.random_dag(seed, largest=9)
    graph = Digraph.from_networkx(G)
    pairs, us, vs = every_pair(G)
    rings = [naive.rings(G, u, v) for u, v in pairs]
    lcas = [naive.lcas(G, u, v) for u, v in pairs]
    assert all_junctions(G, pairs) == [set(found) for found in rings]
    assert all_lcas(graph, pairs) == lcas

    lines, counts = shortest_lines(graph, us, vs)
    assert counts.tolist() == [[len(r), len(a)] for r, a in zip(rings, lcas, strict=True)]
    assert len(lines) == counts[:, 0].sum()
    for pair, is_lca, (a, b) in zip(lines.pair, lines.is_lca, lines.as_lists(), strict=True):
        assert (a, b) in rings[pair][a[0]]
        assert len(a + b) == min(len(x + y) for x, y in rings[pair][a[0]])
        assert is_lca == (a[0] in lcas[pair])

    for (u, v), found in zip(pairs, rings, strict=True):
        if u < v:
            assert count_rings(graph, u, v) == {
                s: (len(own), sum(0.5 ** (len(a + b) - 2) for a, b in own))
                for s, own in found.items()
            }
            listed = closest_rings(graph, u, v, 10**9)
            assert sorted(listed.as_lists()) == sorted(r for own in found.values() for r in own)
            assert listed.degree.tolist() == sorted(listed.degree)


@pytest.mark.parametrize("seed", range(25))
def test_the_kernels_match_the_papers_method(seed):
    G = naive.random_dag(seed, most_parents=4, largest=45)
    graph = Digraph.from_networkx(G)
    pairs = list(combinations(G, 2))
    junctions = list(all_junctions(graph, pairs))
    for s in G:
        partition = junction_partition(graph, s)
        assert set(partition) == nx.descendants(G, s) | {s}
        expected = [pair for pair, found in zip(pairs, junctions, strict=True) if s in found]
        assert [pair for pair in pairs if partition.is_junction_of(*pair)] == expected
        assert sorted(tuple(sorted(pair)) for pair in partition.pairs()) == expected


def least_links(G, s, u, v):
    """A flow of two units, through each vertex at most once."""
    flow = nx.DiGraph()
    flow.add_edges_from((((x, 0), (x, 1)) for x in G), capacity=1)
    flow.add_edges_from((((x, 1), (y, 0)) for x, y in G.edges), capacity=1, weight=1)
    flow.add_edges_from([((u, 1), "sink"), ((v, 1), "sink")], capacity=1)
    nx.set_node_attributes(flow, {(s, 1): -2, "sink": 2}, "demand")
    return nx.min_cost_flow_cost(flow)


@pytest.mark.parametrize("seed", range(15))
def test_lines_on_larger_graphs_are_disjoint_shortest_and_unchanged_by_a_bound(seed):
    G = naive.random_dag(seed, largest=70)
    graph = Digraph.from_networkx(G)
    pairs, us, vs = every_pair(G)
    lines, counts = shortest_lines(graph, us, vs)
    rows = list(zip(lines.pair.tolist(), lines.as_lists(), strict=True))
    for pair, (a, b) in rows:
        assert (a[-1], b[-1]) == pairs[pair]
        assert set(a) & set(b) == {a[0]} == {b[0]}
    for pair, (a, b) in rows[:: len(rows) // 25 + 1]:
        assert all(G.has_edge(*arc) for line in (a, b) for arc in pairwise(line))
        assert len(a + b) - 2 == least_links(G, a[0], *pairs[pair])

    least = np.full(len(pairs), 999)
    np.minimum.at(least, lines.pair, lines.degree)
    for longest in (0, 5, 8):
        bounded, same_counts = shortest_lines(graph, us, vs, longest)
        kept = np.flatnonzero(lines.degree <= np.maximum(longest, least[lines.pair]))
        assert bounded.as_lists() == lines.take(kept).as_lists()
        assert (same_counts == counts).all()


@pytest.mark.parametrize("seed", range(30))
def test_kinship_matches_the_recurrence(seed):
    G = naive.random_dag(seed, most_parents=2, largest=40)
    graph, phi = Digraph.from_networkx(G), naive.kinship(G)
    pairs, us, vs = every_pair(G)
    expected = [float(phi(u, v)) for u, v in pairs]
    assert kinship_coefficients(graph, us, vs) == pytest.approx(expected, rel=1e-13)
    for i in range(0, len(pairs), 37):
        alone = kinship_coefficients(graph, us[i : i + 1], vs[i : i + 1])
        assert alone == pytest.approx([expected[i]], rel=1e-13)


def test_kinship_refuses_three_parents():
    with pytest.raises(ValueError, match="two parents"):
        kinship_coefficients(Digraph(range(4), [0, 1, 2], [3, 3, 3]), np.array([0]), np.array([3]))


def test_a_hundred_thousand_generations():
    graph = ladder(100_000)
    last = [(199_998, 199_999)]
    assert all_junctions(graph, last) == [set(range(199_998))]
    assert all_lcas(graph, last) == [{199_996, 199_997}]
    assert len(set(junction_partition(graph, 0).values())) == 199_999
    lines, counts = shortest_lines(graph, *np.array(last).T, longest=4)
    assert lines.degree.tolist() == [2, 2, 4, 4]
    assert counts.tolist() == [[199_998, 2]]


def test_two_lines_of_a_hundred_thousand_links():
    heads = np.arange(1, 200_001)
    graph = Digraph(range(200_001), np.maximum(heads - 2, 0), heads)
    lines, _ = shortest_lines(graph, np.array([199_999]), np.array([200_000]))
    assert lines.links.tolist() == [[100_000, 100_000]]
    assert count_rings(graph, 199_999, 200_000) == {0: (1, 0.0)}
    assert closest_rings(graph, 199_999, 200_000, 5).as_lists() == lines.as_lists()


def test_astronomically_many_rings_are_counted_exactly_and_listed_at_once():
    graph = ladder(120)
    assert count_rings(graph, 238, 239)[0].rings == 2**118
    assert closest_rings(graph, 238, 239, 7).degree.tolist() == [2, 2, 4, 4, 4, 4, 6]


def test_any_hashable_vertices_and_a_sequence_of_sets():
    G = nx.DiGraph([((0, 1), "a"), ((0, 1), frozenset("b"))])
    found = all_junctions(G, iter([("a", frozenset("b")), ("a", "a"), ("a", (0, 1))]))
    assert list(found) == [{(0, 1)}, set(), {(0, 1)}]
    assert (found[-1], found[1:2], len(found)) == ({(0, 1)}, [set()], 3)
    assert all_lcas(nx.DiGraph(), []) == []


def test_bad_arguments_say_what_is_wrong():
    with pytest.raises(CycleError) as error:
        all_junctions(nx.DiGraph(["xa", "ab", "bc", "ca", "cy"]), [("x", "y")])
    assert "".join(error.value.cycle) in "abcabc"
    assert len(error.value.cycle) == 3
    with pytest.raises(KeyError, match="'z' is not a vertex"):
        all_lcas(nx.DiGraph(["ab"]), [("a", "z")])
    with pytest.raises(TypeError, match="DiGraph"):
        junction_partition(nx.Graph(["ab"]), "a")
