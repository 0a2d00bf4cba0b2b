"""Real networks in random layouts give the same network or a question, and never another."""

import os
import random
from functools import cache

import pytest

import kinship
from tests.formats.typed.random_layouts import SHAPES, written
from tests.formats.typed.small_tables import kinds, links, marriages
from tests.shared import shared

ROUNDS = int(os.environ.get("KINSHIP_FUZZ_ROUNDS", "24"))
NETWORKS = ("arara.xlsx", "parakana", "arawete.xlsx")


@cache
def real(name):
    return kinship.read(shared(f"data/tables/{name}"))


@cache
def is_read(seed):
    rng = random.Random(seed)
    network, shape = real(rng.choice(NETWORKS)), SHAPES[seed % len(SHAPES)]
    files, ids = written(network, rng, shape)
    try:
        again = kinship.read(*files)
    except kinship.DataError as error:
        assert {"layout", "columns", "sex_codes"}.intersection(kinds(error, "error"))
        assert not any("skip_errors" in mend.options for p in error.problems for mend in p.mends)
        return False
    assert links(again) == {
        f"{ids[a]}>{ids[b]}" for a, b in zip(*network.arcs("birth"), strict=True)
    }
    pairs = zip(network.marriages.first, network.marriages.second, strict=True)
    married = {"=".join(sorted([ids[a], ids[b]])) for a, b in pairs}
    if shape in ("families", "family ids"):  # Whoever has a child together is listed there too.
        assert married <= set(marriages(again))
    elif shape != "parent and child":
        assert married == set(marriages(again))
    assert sorted(again.people.ids) == sorted(ids)
    return True


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_the_same_network_or_a_question(seed):
    is_read(seed)


def test_questions_are_few():
    assert sum(map(is_read, range(ROUNDS))) >= 0.8 * ROUNDS
