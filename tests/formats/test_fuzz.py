"""Any bytes give a network or our own error, and any network can be checked and written."""

import random

import pytest

import kinship
from kinship.formats.writing import export
from tests.formats.gramps.test_gramps import XML
from tests.formats.helpers import ALL_READERS, READERS, parse, random_network
from tests.formats.puck.test_iur import IUR, iur_of
from tests.formats.test_pajek_and_tip import PUCK, TIP, VERTICES

PIECES = [
    *(bytes([byte]) for byte in b"\0\t\n\r @*'\"():0129\xe2\xc3\xff\x80"),
    *(b"9" * 30, b"9" * 5000, b"&#55296;", b"\xff\xfe", b"\xef\xbb\xbf", "٣²".encode()),
    *(b"\n1 CHAR idna\n", b"\n1 CHAR ANSEL\n", b"\n2 CONC ", b"\n0 @F1@ FAM\n", b"\n0 INDI\n"),
    *(b"\n1 FAMS @F1@\n", b"\n1 CHIL @1@\n", b"\n*Vertices 2\n", b"\n*Matrix\n", b"\n*Vector\n"),
]


def mutated(data, rng):
    for _ in range(rng.randint(1, 6)):
        at, lines = rng.randrange(len(data) + 1), data.split(b"\n")
        match rng.randrange(12):
            case 0:
                data = data[:at]
            case 1:
                data = data[:at] + rng.randbytes(rng.randrange(40)) + data[at:]
            case 2 | 3 | 4:
                lines.insert(rng.randrange(len(lines)), rng.choice(lines))
                data = b"\n".join(lines)
            case 5 | 6:
                del lines[rng.randrange(len(lines))]
                data = b"\n".join(lines)
            case _:
                data = data[:at] + rng.choice(PIECES) + data[at + rng.randrange(3) :]
    return data


@pytest.mark.parametrize("format", ALL_READERS)
def test_mutated_files(format, rounds=60):
    rng = random.Random(format)
    networks = [random_network(seed, 6) for seed in range(3)]
    if format == "gramps":
        seeds = [XML]
    elif format == "iur":
        seeds = [iur_of(network).encode() for network in networks]
    else:
        seeds = [export(network, format).download()[1] for network in networks]
    others = {"paj": [PUCK, VERTICES + '*Arcs :1 "son of"\n3 1\n'], "tip": [TIP], "iur": [IUR]}
    seeds += [text.encode() for text in others.get(format, [])]
    seeds.append(seeds[0].replace(b"kinship-junctions", b"other"))
    accepted = 0
    for _ in range(rounds):
        data = mutated(rng.choice(seeds), rng)
        assert ALL_READERS[format].looks_like(data) in (True, False)
        try:
            network = parse(format, data, skip_errors=True)
        except kinship.DataError as error:
            assert f"test.{format}" in str(error)
            continue
        accepted += 1
        if accepted % 8 == 0:
            assert kinship.check(network).summary["people"] == len(network)
            for written in READERS:
                again = parse(written, export(network, written).download()[1], skip_errors=True)
                assert len(again) == len(network), data
    assert accepted > rounds / (30 if format == "gramps" else 4)  # XML forgives little.
