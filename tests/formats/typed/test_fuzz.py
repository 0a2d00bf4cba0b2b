"""Any bytes give a network or one of our own errors."""

import os
import random

import networkx as nx
import pytest

import kinship
from tests.formats.typed.small_tables import csv, read, upload
from tests.shared import CASES

ROUNDS = int(os.environ.get("KINSHIP_FUZZ_ROUNDS", "40"))
HEADERS = [
    "id",
    "id",
    "name",
    "sex",
    "father",
    "father",
    "mother",
    "spouse",
    "spouse 1",
    "spouse 2",
    "husband",
    "wife",
    "child",
    "parent",
    "from",
    "relation",
    "to",
    "godmother",
    "adoptive father",
    "born",
    "date",
    "marriage date",
    "surname",
    "famid",
    "Father ID",
    "",
    "x",
    "ego",
]
CELLS = [
    *"11223344560",
    "",
    "",
    "",
    "?",
    "M",
    "F",
    "1;2",
    "1.0",
    "a b",
    '"',
    "son",
    "wife",
    "é",
    "[]",
]
PIECES = [b'"', b",", b";", b"\t", b"\n", b"\r", b" ", b"\x00", b"\xff", b"0", b"id", b"sep=", b"#"]


def check(*inputs, **options):
    try:
        network = read(*inputs, **options)
    except kinship.KinshipError as error:
        assert str(error)
    else:
        assert network.people.ids.is_unique
        assert "" not in network.people.ids
        assert nx.is_directed_acyclic_graph(network.to_networkx("social"))


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_damaged_files(seed):
    rng = random.Random(seed)
    path = rng.choice(sorted([*CASES.glob("*.?sv"), *CASES.glob("*.xlsx")]))
    data = bytearray(path.read_bytes())
    for _ in range(rng.randint(1, 6)):
        at = rng.randrange(len(data) + 1)
        data[at : at + rng.choice([0, 0, 1, 5, 40])] = rng.choice([*PIECES, rng.randbytes(2)])
    check(upload(bytes(data), rng.choice([path.name, "t.fam"])), skip_errors=seed % 2 == 0)


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_random_tables(seed):
    rng = random.Random(seed)

    def table():
        start = rng.choice(["", "id,father,mother", "from,relation,to", "husband,wife", "id,sex"])
        header = [*filter(None, start.split(",")), *rng.choices(HEADERS, k=rng.randint(0, 4))]
        widths = rng.choices([len(header), len(header) + 1, 1], [20, 1, 1], k=rng.randint(0, 6))
        return csv([header, *(rng.choices(CELLS, k=w) for w in widths)], rng.choice(",,\t "))

    check(*(table() for _ in range(rng.randint(1, 2))), skip_errors=True)
