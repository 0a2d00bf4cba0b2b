"""Every row of cases/layouts/expected.csv, and the point that each case is there to make."""

import csv
from functools import cache

import pytest

import kinship
from kinship.genealogy.couples import couples_of
from tests.formats.typed.small_tables import kinds, links, marriages, sexes
from tests.shared import CASES

FOLDER = CASES / "layouts"
with (FOLDER / "expected.csv").open(encoding="utf-8") as stream:
    EXPECTED = list(csv.DictReader(stream))


def read(name, **options):
    return kinship.read(FOLDER / name, **options)


@cache
def outcome(name):
    try:
        network = read(name)
    except kinship.DataError as error:
        return None, error.problems
    return network, network.problems


def kin_types(network, **options):
    couples = kinship.analyze(network, **options).couples
    return couples.loc[couples["junctions"] > 0, "kin_type"].tolist()


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["input"])
def test_expected(case):
    network, problems = outcome(case["input"])
    told = [
        p
        for p in problems
        if case["says"].lower() in p.message.lower() or case["says"] in map(str, p.rows)
    ]
    if case["must"] == "tell":
        assert {problem.severity for problem in told} & {"error", "warning"}
        return
    assert told or not case["says"]
    counts = len(network), len(links(network)), len(couples_of(network)), len(kin_types(network))
    assert counts == tuple(int(case[n]) for n in ("people", "links", "couples", "related_couples"))


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["input"])
def test_every_mend_that_is_offered_works(case):
    for problem in outcome(case["input"])[1]:
        for mend in problem.mends:
            after = read(case["input"], **mend.options).problems
            assert problem.message not in [other.message for other in after]


@pytest.mark.parametrize(
    "name",
    [
        *("children-lists.csv", "children-by-family-id.xlsx", "parents-union.xlsx"),
        *("gramps-export.csv", "children-id-colon-name", "f-pid-m-pid.csv", "male-column.csv"),
    ],
)
def test_the_cousins_are_cross_cousins(name):
    network = outcome(name)[0]
    assert kin_types(network) in (["FZD"], ["MBD"], ["FZC"])
    assert not network.people.placeholder.any()


def test_unknown_languages_give_sexes_and_names():
    network = read("russian.csv")
    assert (sexes(network), kin_types(network)) == ("MFMFFMMFM", ["MBD"])
    assert network.people.names[0] == "Tamo"


def test_sexes():
    assert sexes(read("male-column.csv")) == "MFFMFFMMFM"
    assert sexes(read("f-pid-m-pid.csv")) == "MFMFFMMFM"
    assert read("sex-h.csv").to_frame().set_index("id")["sex"]["10"] not in ("M", "F")


def test_a_counter_is_not_the_id():
    assert "Bako>Davi" in links(read("row-counter-as-id.csv"))


def test_one_id_in_two_families_can_be_one_person():
    name = "same-id-in-two-families.csv"
    ((mend,),) = [problem.mends for problem in read(name).problems if problem.kind == "family_ids"]
    network = read(name, **mend.options)
    assert links(network) == {"11>13", "12>13", "11>15", "14>15", "13>16", "15>16"}


def test_kinds_of_parents():
    assert links(read("echo-adopted.csv"), "adoptive") == {"A1>A4", "A2>A4"}
    assert links(read("echo-second-parents.csv"), "foster") == {"A4>A9", "A6>A9"}


def test_a_second_father_is_a_relation_of_his_own():
    network = read("second-father.csv")
    assert links(network, "second father") == {"3>5"}
    assert len(kin_types(network, relation="birth+second father")) == 1


def test_each_date_belongs_to_the_marriage_beside_it():
    for name in ("spouse-dates.csv", "second-spouse-2nd.csv"):
        network = read(name)
        ids, found = network.people.ids, network.marriages
        pairs = (
            "=".join(sorted(pair)) for pair in zip(ids[found.first], ids[found.second], strict=True)
        )
        years = {"1=2": 1900, "1=5": 1910, "3=5": 1920, "4=6": 1921, "7=8": 1945}
        assert sorted(zip(pairs, found.year, strict=True)) == sorted(years.items())


def test_a_list_that_spills_stays_out_of_the_next_column():
    network = read("pids-overflow.csv")
    assert marriages(network) == ["A1=A2", "A3=A4", "A3=A5", "A3=A6"]
    assert set(network.people.attributes["Death Date"]) == {""}


@pytest.mark.parametrize("name", ["midname.csv", "gramps-export.csv", "side-by-side.xlsx"])
def test_no_false_alarm(name):
    assert kinds(read(name)) == []


def test_dates_before_1900():
    assert read("dates-before-1900.xlsx").people.attributes["birth date"][0] == "1890-03-04"


def test_a_hidden_sheet_can_be_asked_for():
    assert len(marriages(read("hidden-sheet.xlsx", sheet=["People", "Old"]))) == 5


def test_people_are_never_marriages_when_only_the_id_is_named():
    network = read("unknown-headers.xlsx", columns={"id": "Informant no."})
    assert links(network) == links(read("unknown-headers.xlsx"))
    assert network.sources[0].understood["table"] == "people"
