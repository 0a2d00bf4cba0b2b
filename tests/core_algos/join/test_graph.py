"""The explicit join graphs: their paths, and their sizes."""

import random
from math import log2

import networkx as nx
import numpy as np
import pytest

from core_algos import Digraph, Steiner, join_graph
from core_algos.join.cycles import as_digraphs, remove_cycles, subcomponents
from core_algos.join.graph import join_digraph
from tests.core_algos.join.graphs import (
    METHODS,
    bit_reversal,
    dipath,
    grid,
    instances,
    naive_successors,
    narrow,
    tree_edges,
)
from tests.core_algos.reachability.graphs import reached, shuffled


def check(J, graphs):
    below = naive_successors(graphs)
    assert {v for v in J if not isinstance(v, Steiner)} == set(below)
    assert {a: (nx.descendants(J, a) | {a}) & set(below) for a in below} == below
    if all(map(nx.is_directed_acyclic_graph, graphs)):
        assert nx.is_directed_acyclic_graph(J)
    return below


@pytest.mark.parametrize("method", METHODS)
def test_each_construction_on_its_classes(method):
    for i, graphs in enumerate(instances(METHODS[method], random.Random(method), (0, 1, 6, 40))):
        J = join_graph(graphs, method=method)
        assert J.graph["method"] == method
        check(J, graphs)
        if i % 3 == 0:
            check(join_graph(graphs), graphs)


@pytest.mark.parametrize("method", ["two_paths", "two_trees", "two_covers"])
def test_the_smallest_graph(method):
    for graphs in instances(METHODS[method], random.Random(method)):
        J = join_graph(graphs, steiner=False)
        below = check(J, graphs)
        assert J.graph["method"] == "smallest" and len(J) == len(below)
        condensed = nx.condensation(nx.DiGraph(below))
        cycles = [len(members) for _, members in condensed.nodes("members") if len(members) > 1]
        assert len(J.edges) == len(nx.transitive_reduction(condensed).edges) + sum(cycles)


def test_the_smallest_graph_can_be_quadratic():
    low, high = list(range(150)), list(range(150, 300))
    graphs = [nx.path_graph(order, nx.DiGraph) for order in (low + high, low[::-1] + high[::-1])]
    assert len(join_graph(graphs, steiner=False).edges) == 150**2
    assert len(join_graph(graphs).edges) < 150**2 / 10


def test_removing_cycles_keeps_the_join_and_adds_nothing():
    for graphs in instances(METHODS["two_covers"], random.Random(1)):
        shared = subcomponents(as_digraphs(graphs))
        group = dict(zip(shared.vertices, shared.group.tolist(), strict=True))
        joined = {a: set(group) for a in group}
        for G, operand in zip(graphs, map(remove_cycles, shared.operands), strict=True):
            dag, node = operand.dag, operand.node.tolist()
            assert len(dag) <= len(G) and dag.arc_count <= len(G.edges)
            assert (dag.tails < dag.heads).all() and len(set(node)) == len(node)
            H = nx.empty_graph(len(dag), nx.DiGraph)
            H.add_edges_from(zip(dag.tails.tolist(), dag.heads.tolist(), strict=True))
            below = reached(H)
            for a in group:
                joined[a] = {b for b in joined[a] if node[group[b]] in below[node[group[a]]]}
        assert joined == naive_successors(graphs)


def deep_tree(n, rng):
    return shuffled(n, [e[:: -1 if rng.random() < 0.01 else 1] for e in tree_edges(n, rng, 3)], rng)


def shuffled_grid(n, rng):
    return shuffled(n, grid(int(n**0.5)).edges, rng)


@pytest.mark.parametrize(
    ("method", "logs", "factor"),
    [
        ("two_paths", 1, 1),
        ("tree_path", 1, 1),
        ("two_trees", 2, 1),
        ("planar_path", 2, 1),
        ("planar_tree", 2, 1),
        ("two_planar", 3, 1),
        ("cover_path", 1, 3),
        ("cover_tree", 1, 3),
        ("cover_planar", 2, 3),
        ("two_covers", 1, 9),
    ],
)
def test_sizes_follow_theorem_2(method, logs, factor):
    makers = {"path": dipath, "tree": deep_tree, "planar": shuffled_grid, "cover": narrow}
    rng = random.Random(method)
    for n in (64, 256, 1024):
        graphs = as_digraphs(makers[name](n, rng) for name in METHODS[method])
        J, _ = join_digraph(graphs, method)
        assert len(J) + J.arc_count <= 2.5 * factor * n * log2(n) ** logs / 4 ** (logs - 1)


@pytest.mark.parametrize("bits", [3, 6, 9])
def test_the_bit_reversal_instance_needs_n_log_n(bits):
    graphs, n = bit_reversal(bits), 2**bits
    J, smallest = join_graph(graphs, method="two_paths"), join_graph(graphs, steiner=False)
    if bits < 9:
        check(J, graphs)
    one_bit_apart = {(v, v | 1 << i) for v in range(n) for i in range(bits) if not v >> i & 1}
    assert one_bit_apart <= set(smallest.edges)
    assert n * bits / 2 <= len(J) + len(J.edges) <= 2.5 * n * bits


def test_steiner_vertices_never_collide():
    rng = random.Random(2)
    first = join_graph([dipath(20, rng), dipath(20, rng)], method="two_paths")
    assert len(first) > 20
    order = list(nx.topological_sort(first))
    again = join_graph([first, nx.path_graph(order, nx.DiGraph)], method="cover_path")
    assert len(again) > len(first)
    assert {a: below & set(first) for a, below in reached(again).items() if a in first} == reached(
        first
    )


def test_deep_graphs():
    n = 100_000
    v = np.arange(n)
    graphs = [Digraph(range(n), order[:-1], order[1:]) for order in (v, np.roll(v, n // 2))]
    J, _ = join_digraph(graphs, "smallest")
    assert J.arc_count == n - 2 and (J.heads - J.tails == 1).all()


def test_methods_that_do_not_apply():
    star = nx.DiGraph([(0, 1), (0, 2), (0, 3)])
    with pytest.raises(ValueError, match="branches"):
        join_graph([star, star], method="tree_path")
    with pytest.raises(ValueError, match="adds Steiner"):
        join_graph([star, star], steiner=False, method="two_trees")
    with pytest.raises(ValueError, match="no method 'search'"):
        join_graph([star, star], method="search")
