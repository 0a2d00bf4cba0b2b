"""What GEDCOM says of unions, parentage, godparents and dates, read and written."""

import pandas as pd
import pytest

import kinship
from kinship.formats.gedcom.dates import date_values
from kinship.formats.writing import export
from kinship.genealogy.columns import MARRIED, UNMARRIED, UNSTATED
from kinship.genealogy.dates import years
from tests.formats.gedcom.test_gedcom import FAMILIES, PARENTS, child, parents
from tests.formats.helpers import arcs, cells, error_of, ged, kinds, parse, statuses
from tests.shared import shared

CASES = """
    father-only-family-first.ged disproven-frel.ged challenged.ged no-marr.ged not-married-555.ged
    birth-then-adopted-same-family.ged adop-without-famc.ged godparent-in-baptism.ged
    godparent-words.ged cousins.gdz puck-iur.txt
    """.split()  # noqa: SIM905


def written(network):
    return export(network, "ged").download()[1].decode().replace("\r\n", "|")


@pytest.mark.parametrize("name", CASES)
def test_layouts(name):
    case = (
        pd.read_csv(shared("cases/layouts/expected.csv"), index_col=0, dtype=str)
        .fillna("")
        .loc[name]
    )
    network = kinship.read(shared(f"cases/layouts/{name}"))
    couples = kinship.analyze(network).couples
    found = len(network), len(arcs(network)), len(couples), (couples.junctions > 0).sum()
    assert found == tuple(case[["people", "links", "couples", "related_couples"]].astype(int))
    assert case["says"] in " ".join(problem.message for problem in network.problems)


@pytest.mark.parametrize(
    ("lines", "status", "word"),
    [
        ("", UNSTATED, ""),
        ("|1 MARR Y", MARRIED, ""),
        ("|1 NO MARR", UNMARRIED, "NO MARR"),
        ("|1 _NMR", UNMARRIED, "_NMR"),
        ("|1 _MARRIED N", UNMARRIED, "_MARRIED N"),
        ("|1 _MSTAT Partners", UNMARRIED, "_MSTAT Partners"),
        ("|1 _STAT Never married", UNMARRIED, "_STAT Never married"),
        ("|1 _STAT Levirate", UNSTATED, "_STAT Levirate"),
        ("|1 MARR|2 TYPE not married|2 DATE 1900", UNMARRIED, "TYPE not married"),
        ("|1 MARR|2 TYPE common law", UNSTATED, "TYPE common law"),
        ("|1 MARR|2 TYPE religious", MARRIED, "TYPE religious"),
    ],
)
def test_a_status_is_written_back_as_it_was(lines, status, word):
    network = parse("ged", ged(f"{PARENTS}|0 @F1@ FAM|1 HUSB @A@|1 WIFE @B@{lines}"))
    assert statuses(network) == [("A", "B", status, word)]
    assert ("union_status" in kinds(network)) == (status == UNSTATED and word != "")
    assert written(network).endswith(f"1 WIFE @B@{lines}|0 TRLR|")


@pytest.mark.parametrize(
    ("lines", "status", "told"),
    [
        ("1 NO MARR|2 DATE TO 1890", UNSTATED, []),
        ("1 NO DIV", UNSTATED, []),
        ("1 MARR|2 TYPE Wedding of Toma and Ulla", MARRIED, []),
        ("1 MARR|2 DATE 1900|1 MARR|2 TYPE living together", MARRIED, []),
        ("1 EVEN|2 TYPE MYHERITAGE:REL_PARTNERS", UNMARRIED, ["unmarried"]),
        ("1 MARR Y|1 _NMR", UNMARRIED, ["married_and_not", "unmarried"]),
    ],
)
def test_what_denies_a_marriage_and_what_does_not(lines, status, told):
    network = child("1 FAMC @F1@", f"0 @F1@ FAM|1 HUSB @A@|1 WIFE @B@|{lines}")
    assert (statuses(network)[0][2], kinds(network)) == (status, told)
    assert parents(network, "birth") == "AB"


def test_check_does_not_ask_for_a_marriage_that_was_denied():
    report = kinship.check(child("1 FAMC @F2@", f"{FAMILIES}|1 NO MARR"))
    assert report.problems["kind"].tolist() == ["unmarried"]
    assert (report.summary["marriages"], report.summary["unmarried_unions"]) == (1, 1)


@pytest.mark.parametrize(
    ("lines", "expected", "told"),
    [
        ("1 FAMC @F1@|2 PEDI birth|1 ADOP|2 FAMC @F1@|3 ADOP HUSB", "birth AB adoptive A", ""),
        ("1 FAMC @F1@|2 PEDI birth|1 FAMC @F1@|2 PEDI adopted", "birth AB adoptive AB", ""),
        (
            "1 FAMC @F1@|2 PEDI adopted|1 FAMC @F1@|2 PEDI birth|2 STAT disproven",
            "adoptive AB",
            "disproven",
        ),
        ("1 FAMC @F1@|2 STAT challenged", "birth AB", "challenged"),
        ("1 FAMC @F1@|2 STAT challenged|1 FAMC @F2@", "birth XY", "challenged several"),
        ("1 FAMC @F1@|1 FAMC @F2@|2 PEDI birth", "birth XY", "several"),
        ("1 FAMC @F1@|1 FAMC @F2@|1 BIRT|2 FAMC @F2@", "birth XY", "several"),
        ("1 FAMC @A0@|1 FAMC @F1@", "birth AB", ""),
        ("1 FAMC @A0@|1 FAMC @0Y@", "birth AY", ""),
        ("1 FAMC @A0@|1 FAMC @F2@", "birth A", "several"),
        ("1 FAMC @F1@|1 ADOP Y", "birth AB", "adoption"),
        ("1 FAMC @F1@|1 FAMC @F2@|2 PEDI adopted|1 ADOP Y", "birth AB adoptive XY", ""),
        ("1 FAMC @F1@|2 PEDI OTHER|3 PHRASE Guardianship", "guardian AB", ""),
        ("1 FAMC @F1@|2 PEDI OTHER|3 PHRASE Birth unclear", "other parent AB", ""),
        ("1 BAPM|2 ASSO @X@|3 ROLE GODP|2 _ASSO @Y@|3 RELA Madrinha", "godparent XY", ""),
        ("1 ASSO @X@|2 RELA Parrain@@INDI:CHR", "godparent X", ""),
        ("1 ASSO @X@|2 ROLE OTHER|3 PHRASE name-giver", "name-giver X", ""),
    ],
)
def test_parentage(lines, expected, told):
    network = child(lines, f"{FAMILIES}|0 @A0@ FAM|1 HUSB @A@|0 @0Y@ FAM|1 WIFE @Y@")
    found = [f"{name} {who}" for name in network.links if (who := parents(network, name))]
    assert " ".join(found) == expected
    assert " ".join(kind.split("_")[0] for kind in kinds(network)) == told
    again = parse("ged", written(network).replace("|", "\n"))
    assert {r: arcs(again, r) for r in again.links} == {r: arcs(network, r) for r in network.links}


def test_a_disproven_child_is_no_child_of_any_kind():
    network = child("1 FAMC @F2@|2 STAT disproven", f"{FAMILIES}|1 CHIL @C@|2 _FREL Adopted")
    assert list(network.links) == ["birth"] and not arcs(network)


def test_a_godchild_is_the_junior():
    assert arcs(child("1 ASSO @X@|2 RELA Godson"), "godparent") == {("C", "X")}


@pytest.mark.parametrize(
    ("typed", "year", "value"),
    [
        ("BET 980 AND 1005", 980, "BET 980 AND 1005"),
        ("FROM 3 MAY 980 TO 1005", 980, "FROM 3 MAY 980 TO 1005"),
        ("BET 98 AND 105", 98, "BET 98 AND 105"),
        ("BET 5 AND 10 JAN 1890", 1890, "BET 5 AND 10 JAN 1890"),
        ("between 50 and 40 BC", -50, "BET 50 B.C. AND 40 B.C."),
        ("980-1005", 980, "BET 980 AND 1005"),
        ("entre 980 et 1005", 980, "BET 980 AND 1005"),
        ("1890-02-03", 1890, "3 FEB 1890"),
        ("1890-02-03 00:00:00", 1890, "3 FEB 1890"),
        ("0980-02-03", 980, "3 FEB 980"),
        ("1890-02", 1890, "FEB 1890"),
        ("1890-02-31", 1890, "1890"),
        ("25.3.1890", 1890, "25 MAR 1890"),
        ("3/25/1890", 1890, "25 MAR 1890"),
        ("3/4/1890", 1890, "1890"),
        ("February 3, 1890", 1890, "3 FEB 1890"),
        ("3 Feb 1890", 1890, "3 FEB 1890"),
        ("c. 1890", 1890, "ABT 1890"),
        ("before 1890-02-03", 1890, "BEF 3 FEB 1890"),
        ("the flood of 1890", 1890, "EST 1890"),
        ("between 5 and 10 May 1890", 1890, "EST 1890"),
        ("1889, perhaps 3 May 1890", 1889, "EST 1889"),
        ("-44", -44, "44 B.C."),
        ("@#DJULIAN@ 3 FEB 1690", 1690, "@#DJULIAN@ 3 FEB 1690"),
    ],
)
def test_dates(typed, year, value):
    assert years([typed]).tolist() == [year]
    assert date_values(pd.DataFrame({"born": [typed]}), "born") == {typed: value}
    text = written(parse("ged", ged(f"0 @A@ INDI|1 BIRT|2 DATE {typed}")))
    assert f"|2 DATE {value}|" in text
    assert cells(parse("ged", text.replace("|", "\n"))) == {("A", "birth date"): typed}


def test_our_earlier_files_keep_their_dates():
    text = "0 HEAD|1 SOUR kinship-junctions|0 @A@ INDI|1 BIRT|2 DATE INT 1890 (c. 1890)|0 TRLR"
    assert cells(parse("ged", text.replace("|", "\n"))) == {("A", "birth date"): "c. 1890"}


def test_the_way_past_an_error_is_a_mend_that_works():
    text = ged(f"{PARENTS}|{FAMILIES.replace('F2', 'F1')}")
    (problem,) = error_of("ged", text).problems
    assert "--" not in str(problem)
    (again,) = parse("ged", text, **problem.mends[0].options).problems
    assert not again.mends
