"""Finding people by name."""

import pytest

import kinship
from kinship.genealogy.lookup import described, find_person, search_people
from tests.families import family, run
from tests.shared import shared


def test_namesakes_are_all_counted():
    network = family(" ".join(f"{n},Ana,{n - 1 or ''}" for n in range(1, 5001)), "id,name,mother")
    with pytest.raises(kinship.UsageError, match=r"Ana \(8\) and 4,992 more"):
        kinship.person(network, of="Ana")


@pytest.fixture(scope="module")
def royal():
    return kinship.read(shared("data/gedcom/royal92.ged"))


@pytest.mark.parametrize(
    ("typed", "first"),
    [
        *[(text, "I1") for text in ("Victoria", "Queen Victoria", "victoria 1819", "I1")],
        *[(text, "I2") for text in ("Albert", "Prince Albert", "Sir Albert")],
        ("Victoria, Queen of Spain", "I27"),
        ("King Albert", "I1118"),
    ],
)
def test_the_likeliest_match_comes_first(royal, typed, first):
    assert royal.people.ids[search_people(royal, typed)[0]] == first


def test_a_match_is_told_apart_by_years_and_parents(royal):
    said = described(royal, find_person(royal, "Victoria Hanover"))
    assert said.startswith("Queen of England · 1819–1901 · child of Edward Augustus Hanover and")


@pytest.mark.parametrize(("name", "meant"), [("Victoria", "I1"), ("Albert", "I2")])
def test_a_given_name_that_others_bear_is_never_taken_in_silence(royal, name, meant):
    with pytest.warns(UserWarning, match=rf"is taken to be.* id: [\w ]+\({meant}\) 1819"):
        assert royal.people.names[find_person(royal, name)] == name
    path = shared("data/gedcom/royal92.ged")
    done = run("person", path, "--of", name)
    assert done.status == 0 and f"({meant}) 1819" in done.err
