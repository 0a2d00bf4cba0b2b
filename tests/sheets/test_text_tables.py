"""Encodings, separators, quotes and stray rows."""

import unicodedata

import pandas as pd
import pytest

import kinship
from kinship.genealogy.dates import years
from kinship.sheets.encoding import decode
from tests.formats.typed.small_tables import (
    FAMILY,
    HEADER,
    assert_family,
    csv,
    kinds,
    links,
    read,
    refusal,
    upload,
)

CLEAN = csv([HEADER, *FAMILY])
NAMED = "id,name,sex,father,mother\n1,Rui,M,,\n2,Ana,F,,\n{}\n5,Eva,F,1,2\n6,Ivo,M,1,2\n"


@pytest.mark.parametrize(
    ("names", "encodings"),
    [
        ("João;Conceição;Inês;Nº", "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32"),
        ("João;Conceição;Inês", "cp1252 mac_roman cp850"),
        ("Éloi;Agnès;Hélène;Noël", "cp1252 mac_roman cp850"),
        ("Jürgen;Käthe;Weiß", "cp1252 mac_roman"),
        ("José;María;Muñoz", "cp1252 mac_roman"),
        ("André;Zoé", "cp1252 mac_roman"),
        ("O’Brien;D’Arcy", "cp1252 mac_roman"),
        ("Łukasz;Dvořák;Małgorzata;Wałęsa", "cp1250"),
        ("Иван;Мария;Пётр", "cp1251"),
    ],
)
def test_encodings_are_found(names, encodings):
    text = f"id;name;sex;father;mother\n{names}\n"
    for encoding in encodings.split():
        assert decode(text.encode(encoding), "t.csv")[0] == text, encoding


def test_a_guessed_encoding_is_said_and_can_be_overridden():
    data = NAMED.format("3,Inês,F,1,2").encode("cp1252")
    assert "encoding" in kinds(read(data), "note")
    assert "InÍs" in read(data, encoding="mac_roman").people.names
    assert "Line 4" in str(refusal(data, encoding="utf-8"))
    with pytest.raises(kinship.UsageError, match="no encoding"):
        read(data, encoding="klingon")


@pytest.mark.parametrize(
    "text",
    [
        *(csv([HEADER, *FAMILY], separator) for separator in (";", "\t", "|", ", ", " ; ")),
        csv([HEADER, *([cell or "0" for cell in row] for row in FAMILY)], "   "),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",,\n")),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "The father and mother of each person, by id\n\n" + CLEAN,
        "Census; 2020; dry season\n" + CLEAN,
        "# collected 2020\n" + CLEAN + "# end of list\n",
        CLEAN + "Total,6,,,\n",
        csv([HEADER, ["---"] * 5, *FAMILY]),
        CLEAN + "\nSource: field notes of 1998\n",
        csv([["Census"], HEADER, *FAMILY[:3], ["Census"], HEADER, *FAMILY[3:]]),
        csv([["", *row[:2], "", *row[2:]] for row in [HEADER, *FAMILY]]),
        csv([f'"{cell}"' for cell in row] for row in [HEADER, *FAMILY]),
        csv(([f'"{cell}"' for cell in row] for row in [HEADER, *FAMILY]), ", "),
        csv([HEADER, *([f"r{row[0]}", *(c or "NA" for c in row)] for row in FAMILY)], " "),
        "".join(line.rstrip(",") + "\n" for line in CLEAN.splitlines()),
        CLEAN.replace("1,2", "1.0,2.0"),
        CLEAN.replace("1,2", '\xa01 ,="2"'),
        "Person,,Parents,,\n" + CLEAN,
    ],
)
def test_untidy_text_gives_the_clean_result(text):
    assert_family(read(text))


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    network = read('Title\n\nid,father,mother,note\n1,,,"two\nlines"\n\n2,9,,\n')
    assert network.people.attributes["note"][0] == "two\nlines"
    assert [problem.rows for problem in network.problems] == [(1,), (6,)]


def test_composed_and_decomposed_accents_are_one_name():
    network = read(f"name,father,mother\nJosé,,\nAna,{unicodedata.normalize('NFD', 'José')},\n")
    assert links(network) == {"José>Ana"}


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        ('3,"Nina,F,1,2\n4,Bo,M,1,2', ['"Nina', "Bo"]),
        ('3,"Nina,F,1,2\n4,Bo",M,1,2', ['"Nina', 'Bo"']),
        ('3,"Nina" Silva,F,1,2\n4,Bo "B",M,1,2', ['"Nina" Silva', 'Bo "B"']),
    ],
)
def test_stray_quotes_swallow_nobody(rows, names):
    network = read(NAMED.format(rows))
    assert network.people.names[2:4].tolist() == names
    assert len(links(network)) == 8


def test_a_row_shifted_by_a_comma_is_an_error():
    text = NAMED.format("3,Silva, Ana,F,1,2")
    assert refusal(text).problems[0].rows == (4,)
    assert read(text, skip_errors=True).people.ids.tolist() == ["1", "2", "5", "6"]


def test_a_remark_past_the_last_column_is_kept():
    network = read(NAMED.format("3,Lia,F,1,2,twin"))
    assert network.people.attributes["column 6"][2] == "twin"
    assert kinds(network) == ["uneven_row"]


def test_an_unquoted_list_of_spouses_in_the_last_column():
    network = read(CLEAN.replace("5,M,,3,6", "5,M,,3,6,7") + "7,F,,,\n")
    assert len(network.marriages.first) == 3


def test_a_file_cut_short_is_pointed_out():
    assert "truncated" in kinds(read(CLEAN[:-5]))


def test_a_header_repeated_in_another_order_is_refused():
    text = CLEAN + "id,sex,mother,father,spouses\n7,F,2,1,\n"
    assert "another order" in str(refusal(text, skip_errors=True))


@pytest.mark.parametrize("name", ["t.fam", "t.ped", "t.txt"])
def test_plink(name):
    text = csv(
        (["F1", i, f or "0", m or "0", "12"[s == "F"], "-9"] for i, s, f, m, _ in FAMILY), " "
    )
    assert links(read(upload(text, name))) == links(read(CLEAN))


def test_plink_families_that_each_count_from_one_stay_apart():
    rows = ["1 0 0 1 1", "2 0 0 2 1", "3 1 2 1 2"]
    text = "".join(f"{family} {row}{' A G' * 200}\n" for family in "AB" for row in rows)
    assert links(read(upload(text, "t.ped"))) == {"A:1>A:3", "A:2>A:3", "B:1>B:3", "B:2>B:3"}


def test_a_table_with_no_header_can_be_read_by_position():
    assert "`columns`" in str(refusal(csv(FAMILY)))
    columns = {role: f"column {at}" for at, role in enumerate(HEADER, 1)}
    assert_family(read(csv(FAMILY), columns=columns))


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"%PDF-1.4\n", "file_type"),
        (b"<html><table>", "file_type"),
        (bytes(range(256)) * 4, "file_type"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"Dear Ana,\nthank you for the list.\n", "columns"),
        (b"id,father,mother\n", "nobody"),
    ],
)
def test_what_is_no_genealogy_gets_one_message(data, kind):
    assert kinds(refusal(data, skip_errors=True), "error") == [kind]


def test_every_kind_of_input(tmp_path):
    path = tmp_path / "village.csv"
    path.write_text(CLEAN)
    (tmp_path / "sources.csv").write_text("Written by the elders\n")
    frame = pd.read_csv(path)
    with path.open() as text, path.open("rb") as binary:
        for item in (path, str(path), tmp_path, text, binary, frame, frame.set_index("id")):
            assert_family(kinship.read(item))
    assert kinship.read(path).sources[0].path == path
    assert len(refusal(tmp_path / "a.csv", tmp_path / "b.csv").problems) == 2
    with pytest.raises(kinship.UsageError):
        kinship.read(7)


@pytest.mark.parametrize(
    ("text", "year"),
    {
        "1922?": 1922,
        "c. 1890": 1890,
        "1890s": 1890,
        "1890-95": 1890,
        "04/03/1920": 1920,
        "1920-03-04 10:00:00": 1920,
        "19200304": 1920,
        "12 de março de 1901": 1901,
        "BET 1800 AND 1810": 1800,
        "12 FEB 1699/00": 1699,
        "2 APR 742": 742,
        "-1574": -1574,
        "c. -44": -44,
        "15 MAR 44 B.C.": -44,
        "300 av. J.-C.": -300,
        "64": 64,
        "3/4/22": None,
        "189?": None,
        "12 JAN": None,
        "0": None,
        "@#DHEBREW@ 2 TVT 5700": None,
    }.items(),
)
def test_years(text, year):
    assert years([text])[0] == pytest.approx(float(year or "nan"), nan_ok=True)
