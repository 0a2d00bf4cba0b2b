import numpy as np
import pytest

from core_algos import Digraph
from core_algos.colleau import Pedigree, Sets
from tests import naive


@pytest.mark.parametrize("seed", range(40))
def test_sums_agree_with_the_recurrence(seed):
    G, rng = naive.random_dag(seed, most_parents=2, largest=70), np.random.default_rng(seed)
    graph, phi = Digraph.from_networkx(G), naive.kinship(G)
    chosen = rng.integers(len(G), size=rng.integers(1, 2 * len(G) + 1))
    expected = np.array([[float(phi(u, v)) for v in chosen.tolist()] for u in chosen.tolist()])
    pedigree = Pedigree(graph, chosen)
    assert pedigree.matrix(chosen) == pytest.approx(expected, rel=1e-12, abs=0)
    assert pedigree.inbreeding(chosen) == pytest.approx(2 * expected.diagonal() - 1)

    count = int(rng.integers(1, 40))
    label, weight = rng.integers(-1, count, len(chosen)), rng.random(len(chosen))
    sets = Sets.labelled(chosen, label, count, weight)
    marks = (label == np.arange(count)[:, None]) * weight
    sums = marks @ expected @ marks.T
    assert pedigree.sums(sets, sets) == pytest.approx(sums)
    assert pedigree.own_sums(sets) == pytest.approx(sums.diagonal())
    rows = rng.integers(count, size=5)
    assert pedigree.sums(sets.take(rows), sets) == pytest.approx(sums[rows])


def test_a_very_long_line_needs_no_recursion():
    n = 50_000
    ends = np.array([n - 1, n - 3])
    pedigree = Pedigree(Digraph(range(n), np.arange(n - 1), np.arange(1, n)), ends)
    assert pedigree.matrix(ends) == pytest.approx(np.array([[0.5, 0.125], [0.125, 0.5]]))


def test_what_is_no_pedigree_or_outside_it_is_refused():
    with pytest.raises(ValueError, match="outside the pedigree"):
        Pedigree(Digraph(range(2), [0], [1]), np.array([0])).matrix(np.array([1]))
    with pytest.raises(ValueError, match="more than two parents"):
        Pedigree(Digraph(range(4), [0, 1, 2], [3, 3, 3]), np.array([3]))
    with pytest.raises(ValueError, match="acyclic"):
        Pedigree(Digraph(range(2), [0, 1], [1, 0]), np.array([0]))
