import random
from itertools import product

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, all_junctions, all_lcas
from core_algos.junctions.lending import borrowed
from core_algos.junctions.shortcuts import LINEAL, Labels, collect, shortcuts_of


def families(seed):
    """Couples with all their children together, second unions, lone and third parents."""
    rng = random.Random(seed)
    G, single, unions = nx.DiGraph(), [], []
    for person in rng.sample(range(26), 26):
        G.add_node(person)
        if unions and rng.random() < 0.75:
            G.add_edges_from((parent, person) for parent in rng.choice(unions[-4:]))
        single.append(person)
        if len(single) > 1 and rng.random() < 0.7:
            union = rng.sample(single, min(len(single), rng.choice([1, 2, 2, 2, 2, 2, 3])))
            single = [each for each in single if each not in union or rng.random() < 0.15]
            unions.append(union)
    return G


def by_dominators(G, u, v):
    """The junctions and the LCAs, by Menger's theorem and by the definition."""
    common = ({u} | nx.ancestors(G, u)) & ({v} | nx.ancestors(G, v)) if u != v else set()
    upward = nx.DiGraph([*((b, a) for a, b in G.edges), ("root", u), ("root", v)])
    above = nx.immediate_dominators(upward, "root") if common else {}
    return {x for x in common if above[x] == "root"}, {x for x in common if not common & {*G[x]}}


@pytest.mark.parametrize("seed", range(25))
def test_every_pair_of_a_genealogy_agrees_with_the_definition(seed):
    G = families(seed)
    pairs = list(product(G, G))
    found = zip(all_junctions(G, pairs), all_lcas(G, pairs), strict=True)
    assert list(found) == [by_dominators(G, u, v) for u, v in pairs]


def test_only_lineal_pairs_are_left_over_and_the_working_arrays_stay_clean():
    G = families(3)
    graph, pairs = Digraph.from_networkx(G), list(product(G, G))
    shortcuts, labels = shortcuts_of(graph), Labels.of(graph)
    sizes, _ = collect(shortcuts, *graph.children, graph.height, *graph.number_pairs(pairs), labels)
    lineal = [u in nx.ancestors(G, v) or v in nx.ancestors(G, u) for u, v in pairs]
    assert (sizes == LINEAL).tolist() == lineal
    assert len(shortcuts.arc) < graph.arc_count
    assert not labels.state.any()
    assert (labels.top == shortcuts.floor).all()


def test_working_arrays_are_lent_to_one_at_a_time_and_not_after_an_error():
    graph = Digraph(range(2), [0], [1])
    with borrowed(graph, Labels.of) as one, borrowed(graph, Labels.of) as other:
        assert one is not other
    with pytest.raises(KeyError), borrowed(graph, Labels.of) as spoilt:
        raise KeyError
    with borrowed(graph, Labels.of) as again:
        assert {id(spoilt), id(again)} == {id(one), id(other)}


@pytest.mark.parametrize("wrong", [-1, 3, 2**32, 2**70, 0.5, "1", None])
def test_vertices_that_are_their_own_numbers_are_still_checked(wrong):
    graph = Digraph(range(3), [0, 0], [1, 2])
    for pairs in [(1, wrong)], np.array([(1, wrong)]):
        with pytest.raises(KeyError, match="is not a vertex"):
            all_junctions(graph, pairs)
    assert all_junctions(graph, [(1.0, np.int8(2))]) == [{0}]
    assert all_junctions(Digraph(range(1, 4), [0, 0], [1, 2]), np.array([[2, 3]])) == [{1}]
