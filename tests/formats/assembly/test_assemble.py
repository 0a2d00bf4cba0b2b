"""The checks that every network passes."""

import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from kinship.base import limits
from kinship.formats.assembly.cycles import tangles
from tests.formats.typed.small_tables import csv, kinds, links, marriages, read, refusal, sexes
from tests.shared import CASES, ROOT

HEAD = "id,name,sex,father,mother,spouses,adoptive father\n"
FAULTY = [
    *("a,,M,c,,,", "b,,M,a,,,", "c,,M,b,,,", "own,,M,own,,,", "d,,M,,,d,", "e,,F,,,,"),
    *("f,,,d,d,,", "g,Ana,F,d,e,,", "g,Eva,F,a,e,,", "h,,,a;d,e,,", "i,,M,,,,j", "j,,M,i,,,"),
]


def test_all_errors_come_together():
    error = refusal(HEAD + "\n".join(FAULTY))
    expected = ["cycle"] * 3 + ["duplicate_id", "father_is_mother", "too_many_parents"]
    assert kinds(error, "error") == expected
    assert "t0.csv, rows 2, 3, 4: a is his own ancestor: a > b > c > a. Correct one" in str(error)


@pytest.mark.parametrize("seed", range(4))
def test_skipping_errors_does_not_depend_on_row_order(seed):
    rows = random.Random(seed).sample(FAULTY, len(FAULTY))
    network = read(HEAD + "\n".join(rows), skip_errors=True)
    assert links(network, "social") == {"e>g", "e>h", "i>j"}
    assert set(network.people.names) == {""}
    assert marriages(network) == []
    assert all("Left out" in p.message for p in network.problems if p.severity == "error")


def test_repeated_rows_that_agree_are_one_person():
    network = read(HEAD + "a,,M,,,b,\nb,,F,,,,\nc,Eva,F,a,b,,\nc,Eva,F,a,b,,\na,,M,,,b,\n")
    assert (len(network), links(network), marriages(network)) == (3, {"a>c", "b>c"}, ["a=b"])
    assert (kinds(network), kinds(network, "note")) == ([], ["repeated_row"] * 2)


def test_two_tables_fill_each_others_gaps():
    network = read("id,father,mother\na,,\nb,a,\n", "id,sex,clan\nb,F,Otter\na,M,Heron\n")
    assert network.to_frame().to_numpy().tolist() == [
        ["a", "", "M", "Heron"],
        ["b", "", "F", "Otter"],
    ]


def test_placeholders():
    network = read("id,father,mother\n007,,\n1,7,m\n2,7,\n")
    assert network.people.placeholder.tolist() == [False] * 3 + [True] * 2
    assert sexes(network) == "???MF"
    assert (network.problems[0].rows, network.problems[0].people) == ((3, 4), ("7",))
    assert "Was 007 meant?" in network.problems[0].message


def test_warnings_do_not_refuse():
    network = read(HEAD + "a,,F,,,c,\nb,,M,a,,,\nc,,F,,b,,\nd,,M,,,,\ne,,F,d,,d,\n")
    assert kinds(network) == [
        "female_father",
        "lineal_marriage",
        "male_mother",
        "parent_child_marriage",
    ]
    assert len(links(network)) == 3


def test_a_same_sex_couple_is_ordinary():
    network = read("id,sex,father,mother\na,F,,\nb,F,,\n", "husband,wife\na,b\n")
    assert (sexes(network), kinds(network)) == ("FF", [])


@pytest.mark.parametrize("seed", range(60))
def test_cycles_against_networkx(seed):
    rng = np.random.default_rng(seed)
    size = rng.integers(1, 25)
    senior, junior = rng.integers(size, size=(2, rng.integers(2 * size)))
    graph = nx.DiGraph(zip(senior, junior, strict=True))
    expected = [
        [at for at in range(len(senior)) if {senior[at], junior[at]} <= component]
        for component in nx.strongly_connected_components(graph)
    ]
    assert sorted(tangles(senior, junior, size)) == sorted(filter(None, expected))


def test_a_chain_of_100_000_generations_and_a_cycle_as_long():
    rows = [[str(i), str(i - 1), ""] for i in range(2, 100_001)]
    random.Random(1).shuffle(rows)
    text = "id,father,mother\n" + csv(rows)
    assert len(read(text + "1,,\n").links["birth"].senior) == 99_999
    assert len(str(refusal(text + "1,100000,\n"))) < 700


def test_the_limit_on_people(monkeypatch):
    assert limits.PEOPLE >= 10_000_000
    monkeypatch.setattr(limits, "PEOPLE", 2)
    assert "limit is 2" in str(refusal("id,father,mother\n1,,\n2,,\n3,,\n", skip_errors=True))


def test_reading_needs_neither_numba_nor_networkx():
    code = (
        f"import sys, kinship; kinship.read({str(CASES / 'field-workbook.xlsx')!r});"
        "print({'numba', 'networkx', 'openpyxl'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "set()\n"
