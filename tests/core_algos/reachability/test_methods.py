"""Every method against a search from every vertex."""

import doctest
from functools import cache
from itertools import product

import networkx as nx
import numpy as np
import pytest

import kinship
from core_algos import Digraph, reachability_index
from core_algos.reachability._batch import batch_numbering
from core_algos.reachability.choice import METHODS
from core_algos.runtime import memory as _memory
from tests.core_algos.reachability import graphs
from tests.shared import ROOT, shared

EVERY = ["auto", *METHODS]
GENERAL = [method for method in EVERY if method not in ("kameda", "thorup")]
CLASSES = {
    graphs.general: GENERAL,
    graphs.acyclic: GENERAL,
    graphs.strongly_connected: EVERY,
    graphs.planar: [*GENERAL, "thorup"],
    graphs.planar_acyclic: [*GENERAL, "thorup"],
    graphs.flowing: EVERY,
}


@cache
def solved(make):
    cases = []
    for G in graphs.examples(make):
        pairs, below = list(product(G, G)), graphs.reached(G)
        cases.append((G, pairs, [v in below[u] for u, v in pairs]))
    return cases


@pytest.mark.parametrize(("make", "method"), [(c, m) for c in CLASSES for m in CLASSES[c]])
def test_every_pair_matches_brute_force(make, method):
    for G, pairs, expected in solved(make):
        assert reachability_index(G, method).reaches_many(pairs).tolist() == expected


def test_kameda_is_right_or_refuses_on_any_planar_graph():
    refused = 0
    for G, pairs, expected in solved(graphs.planar):
        try:
            assert reachability_index(G, "kameda").reaches_many(pairs).tolist() == expected
        except ValueError:
            refused += 1
    assert 0 < refused < len(solved(graphs.planar))


@pytest.mark.parametrize("method", EVERY)
def test_any_hashable_vertices_and_any_form_of_pairs(method):
    a, b, c, d = (0, 1), "b", frozenset([2]), 3.5
    index = reachability_index(nx.MultiDiGraph([(a, b), (a, b), (b, c), (c, b), (d, d)]), method)
    assert index.method == ("closure" if method == "auto" else method)
    assert index.reaches(a, c) is True
    assert index.reaches(c, a) is False
    assert index.reaches_many(iter([(c, b), [d, d], (d, a)])).tolist() == [True, True, False]
    assert index.reaches_many([]).dtype == bool
    assert (index.nbytes == 0) == (method.endswith(("search", "first", "deepening")))
    with pytest.raises(KeyError, match="'z' is not a vertex"):
        index.reaches(a, "z")


@pytest.mark.parametrize("method", EVERY)
def test_deep_graphs(method):
    # The matrices are kept smaller, but still far past the recursion limit.
    n = 10_000 if method in ("closure", "floyd_warshall") else 100_000
    v = np.arange(n)
    ladder = Digraph(range(n), np.r_[v[:-1], v[:-2:2]], np.r_[v[1:], v[2::2]])
    pairs = np.r_[[[0, n - 1], [n - 1, 0]], np.random.default_rng(0).integers(n, size=(30, 2))]
    index = reachability_index(ladder, method)
    assert (index.reaches_many(pairs) == (pairs[:, 0] <= pairs[:, 1])).all()
    assert "closure" in method or "floyd" in method or index.nbytes < 300 * n


def test_a_graph_outside_the_class_is_told_why():
    utilities = nx.DiGraph(product("abc", "xyz"))
    for method in ("kameda", "thorup"):
        with pytest.raises(ValueError, match="not planar"):
            reachability_index(utilities, method)
    alternating = nx.DiGraph(["ax", "ay", "bx", "by"])
    with pytest.raises(ValueError, match=r"sources.*sinks.*thorup"):
        reachability_index(alternating, "kameda")
    with pytest.raises(ValueError, match=r"no method 'best'.*two_hop"):
        reachability_index(utilities, "best")
    with pytest.raises(TypeError, match="DiGraph"):
        reachability_index(nx.path_graph(3))


@pytest.fixture
def no_memory(monkeypatch):
    monkeypatch.setattr(_memory, "_ALWAYS_FITS", 0)
    monkeypatch.setattr(_memory, "available_memory", lambda: 1000)
    return nx.DiGraph(product(range(100), range(100, 200)))


@pytest.mark.parametrize(
    "method", ["closure", "floyd_warshall", "tree_cover", "chain_cover", "two_hop"]
)
def test_an_index_too_large_is_refused_with_its_size_and_the_alternative(no_memory, method):
    with pytest.raises(MemoryError, match=r'200 vertices.* need [\d.]+ kB.*method="search"'):
        reachability_index(no_memory, method)


def test_auto_searches_when_no_index_fits(no_memory):
    assert reachability_index(no_memory).method == "search"


def test_auto_chooses_by_size_and_shape():
    n = 17_000
    v, rng = np.arange(1, n), np.random.default_rng(0)

    def chosen(tails, heads):
        return reachability_index(Digraph(range(n), tails, heads)).method

    def with_parents(count):
        heads = np.tile(v, count)
        return chosen(rng.integers(heads), heads)

    assert chosen(np.r_[v - 1, n - 1], np.r_[v, 0]) == "closure"
    assert with_parents(1) == "tree_cover"
    assert chosen(np.r_[v[:-5], v[:-7]], np.r_[v[5:], v[7:]]) == "chain_cover"
    assert chosen(np.r_[v[:-3000], v[:-3001]], np.r_[v[3000:], v[3001:]]) == "chain_cover"
    assert with_parents(3) == "two_hop"
    assert with_parents(8) == "closure"


def test_a_large_batch_of_text_ids_is_numbered_like_a_small_one():
    ids = ["", "7", "007", "77", "Zoë", "Zoe", "\ud800", "族", *map("p{}".format, range(240))]
    index = reachability_index(nx.path_graph(ids, nx.DiGraph))
    pairs, expected = list(product(ids, ids)), np.triu(np.ones((len(ids), len(ids)))).ravel()
    assert batch_numbering(ids)(pairs)[1].tolist() == list(range(len(ids))) * len(ids)
    for form in (pairs, np.array(pairs), list(np.array(pairs))):
        assert (index.reaches_many(form) == expected).all()
    for stranger in ("p", "7777", 7, "7\x0077"):
        with pytest.raises(KeyError, match="not a vertex"):
            index.reaches_many([*pairs, ("7", stranger)])
    with pytest.raises(ValueError, match="exactly two"):
        index.reaches_many([*pairs, ("7",), ("7", "7", "7")])


def test_a_large_batch_of_integers_is_numbered_like_a_small_one():
    ids = list(range(750, 0, -3))
    index = reachability_index(nx.path_graph(ids, nx.DiGraph))
    pairs = list(product(ids, ids))
    assert batch_numbering(ids)(pairs)[1].tolist() == list(range(len(ids))) * len(ids)
    for form in (pairs, np.array(pairs, np.uint16), np.array(pairs, float)):
        assert index.reaches_many(form).tolist() == [u >= v for u, v in pairs]
    for stranger in (4, -1, 751, 2**70, 3.5, "3"):
        with pytest.raises(KeyError, match="not a vertex"):
            index.reaches_many([*pairs, (3, stranger)])


def test_a_large_batch_of_ids_that_are_not_all_plain_text():
    for odd in (1, "a\x00b"):
        index = reachability_index(nx.DiGraph([("a", odd), (odd, "b")]))
        assert index.reaches_many([("a", "b"), (odd, "a")] * 30_000).sum() == 30_000


@pytest.mark.parametrize(
    ("file", "methods"),
    [
        ("gedcom/royal92.ged", GENERAL),
        ("kinsources/arawete.paj", GENERAL),
        ("pedigrees/genea140.csv", ["auto", "tree_cover", "two_hop"]),
    ],
)
def test_real_genealogies(file, methods):
    G = kinship.read(shared(f"data/{file}")).to_networkx()
    graph = Digraph.from_networkx(G)
    above = {v: nx.ancestors(G, v) | {v} for v in list(G)[:: len(G) // 20]}
    pairs = list(product(G, above))
    expected = [u in above[v] for u, v in pairs]
    for method in methods:
        assert reachability_index(graph, method).reaches_many(pairs).tolist() == expected


def test_the_manual_runs_and_names_every_method():
    page = ROOT / "docs" / "programmers" / "reachability.md"
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
    assert all(f"`{method}`" in page.read_text(encoding="utf-8") for method in METHODS)
