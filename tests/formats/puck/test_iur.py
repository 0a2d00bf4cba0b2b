"""Puck's IUR text, and the property codes of both its formats."""

import io
import re

import pandas as pd
import pytest

import kinship
from kinship.formats.puck.iur_writer import write_iur
from kinship.formats.writing import export
from kinship.genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNMARRIED, UNSTATED
from tests.formats.helpers import (
    arcs,
    cells,
    error_of,
    kinds,
    parse,
    persons,
    random_network,
    statuses,
    told,
)

IUR = """\
Id|Name|Gender|CLAN|BIRT_DATE
1|Toma|H|Jaguar|1890
2|Ulla|F||
3|Bako|H||
4|Pell|X||
5|F 5|F||

Id|Status|FatherId|MotherId|Children|MARR_DATE
1|DIVORCED|1|2|3;4|1910
2|UNMARRIED|3|5||
3|LEVIRATE|3|2||
""".replace("|", "\t")


def iur_of(network):
    write_iur(stream := io.BytesIO(), network)
    return stream.getvalue().decode()


@pytest.mark.parametrize(
    "data",
    [
        IUR.encode(),
        IUR.replace("\n", "\r\n").encode("utf-16"),
        IUR.replace("\n\n", "\n\t\t\t\n").replace("3;4", '"3;4"').encode("utf-8-sig"),
        IUR.replace("FatherId\tMotherId", "HusbandId\tWifeId").replace("\n\n", "\n").encode(),
    ],
)
def test_it_is_known_by_its_content(data):
    network = kinship.read(io.BytesIO(data))
    assert persons(network) == {
        "1": ("Toma", MALE),
        "2": ("Ulla", FEMALE),
        "3": ("Bako", MALE),
        "4": ("Pell", UNKNOWN),
        "5": ("", FEMALE),
    }
    assert arcs(network) == {(parent, child) for parent in "12" for child in "34"}
    assert statuses(network) == [
        ("1", "2", MARRIED, "DIVORCED"),
        ("2", "3", UNSTATED, "LEVIRATE"),
        ("3", "5", UNMARRIED, "UNMARRIED"),
    ]
    assert (network.people.birth_year[0], network.marriages.year[0]) == (1890, 1910)
    assert "LEVIRATE" in told(network, "union_status")[0].message


def test_it_is_written_back_as_it_was():
    lines = iur_of(parse("iur", IUR)).splitlines()
    assert lines[2].startswith("2\tUlla\tF") and lines[6] == ""
    assert lines[7:] == [
        "Id\tStatus\tFatherId\tMotherId\tChildren\tMARR_DATE",
        "1\tDIVORCED\t1\t2\t3;4\t1910",
        "2\tLEVIRATE\t3\t2\t\t",
        "3\tUNMARRIED\t3\t5\t\t",
    ]


def test_an_ordinary_table_with_the_same_first_headers_is_not_taken_for_it():
    table = "Id\tName\tGender\tFather\n1\tToma\tM\t\n2\tUlla\tF\t1\n"
    assert arcs(kinship.read(io.StringIO(table))) == {("1", "2")}


def test_initials_are_read_with_a_note():
    network = parse("iur", re.sub(r"\t([DU])[A-Z]+\t", r"\t\1\t", IUR))
    assert [union[2:] for union in statuses(network)[::2]] == [(MARRIED, "D"), (UNMARRIED, "U")]
    assert told(network, "union_status")[0].rows == (9, 10)


def test_people_with_no_row_and_siblings_with_no_parents():
    network = parse("iur", IUR + "4\tMARRIED\t8\t9\t1\n5\tUNMARRIED\t0\t0\t2;5\n")
    assert persons(network)["9"] == ("", FEMALE)
    assert {("8", "1"), ("5-mother", "2"), ("5-mother", "5")} <= arcs(network)


def test_what_is_not_read_is_reported():
    network = parse("iur", IUR.replace("\tX\t", "\tM\t") + "\nHOUSE\nId\tName\tHOST\n1\ta\t2\n")
    assert told(network, "not_read")[0].rows == (13, 14, 15)
    assert "sex_codes" in kinds(network) and len(statuses(network)) == 3
    assert "No unions were found" in str(error_of("iur", IUR.replace("Status", "Statut")))
    assert "row 12" in str(error_of("iur", IUR + "4\tMARR"))


@pytest.mark.parametrize("seed", range(3))
def test_round_trip(seed):
    network = random_network(seed)
    again = parse("iur", iur_of(network))
    assert persons(again) == persons(network)
    assert all(arcs(again, r) == arcs(network, r) for r in ("birth", "agnatic", "uterine"))
    assert [union[:3] for union in statuses(again)] == [union[:3] for union in statuses(network)]
    assert cells(again) == {k: re.sub("[\t\n]+", " ", v) for k, v in cells(network).items()}
    assert again.marriages.attributes.to_dict() == network.marriages.attributes.to_dict()


def test_codes_have_no_spaces_and_the_headers_come_back():
    columns = {"clan name": "a", "clan_name": "b", "MARR": "c", "KINSHIP_ID": "d"}
    network = kinship.read(pd.DataFrame({"id": ["1", "2"], "father": ["", "1"]} | columns))
    tip, iur = export(network, "tip").download()[1].decode(), iur_of(network)
    codes = [line.split("\t")[2] for line in tip.splitlines() if line.startswith("2")]
    assert not any(" " in code for code in [*codes, iur.splitlines()[0]])
    assert cells(parse("tip", tip)) == cells(parse("iur", iur)) == cells(network)
