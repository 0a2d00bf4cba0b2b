"""The engine's junctions are those of the main job, on real genealogies."""

import pytest

import kinship
from core_algos import all_junctions, two_reachability
from kinship.genealogy.couples import couples_of
from tests.shared import shared

SMALL = ["alyawarra", "arara", "arawete", "genesis", "parakana", "surui", "waimiri-atroari"]
LARGE = [
    "kinsources/dogon_boni.paj",
    "gedcom/ragusa.ged",
    "gedcom/royal92.ged",
    "pedigrees/genea140.csv",
]


@pytest.mark.parametrize(
    ("file", "methods"),
    [(f"kinsources/{name}.paj", ["matrix", "dominators"]) for name in SMALL]
    + [(file, ["auto"]) for file in LARGE],
)
def test_junctions_of_every_couple(file, methods):
    network = kinship.read(shared(f"data/{file}"))
    graph, couples = network.graph(), couples_of(network)
    pairs = list(zip(couples.first.tolist(), couples.second.tolist(), strict=True))
    expected = list(all_junctions(graph, pairs))
    assert any(expected)
    for method in methods:
        two = two_reachability(graph, "vertex", method)
        assert [two.junctions(u, v) for u, v in pairs] == expected
        for (u, v), junctions in zip(pairs[:200], expected, strict=False):
            assert all(two.is_junction(s, u, v) for s in junctions)
