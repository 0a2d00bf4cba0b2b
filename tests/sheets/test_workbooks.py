"""Workbooks, ours and other people's."""

import io
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font

import kinship
from kinship.base import limits
from kinship.formats.converted.schema import VERSION
from kinship.formats.converted.writer import network_tables
from kinship.formats.typed.template import write_template
from kinship.sheets.csv_writer import write_csv
from kinship.sheets.workbook_writer import write_sheets
from tests.formats.typed.small_tables import (
    FAMILY,
    HEADER,
    assert_family,
    kinds,
    links,
    marriages,
    read,
    refusal,
    upload,
    workbook,
)

FILES = Path(__file__).parent / "workbooks"
PEOPLE = [row[:4] for row in [HEADER, *FAMILY]]


def with_cell(address, value):
    def change(book):
        book["People"][address] = value

    return workbook({"People": [HEADER, *FAMILY]}, change)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_merged_cells_and_formulas_saved_by_libreoffice(suffix):
    network = kinship.read(FILES / f"merged.{suffix}")
    assert_family(network)
    assert network.people.attributes["born"][:2].tolist() == ["1920-03-04", "c. 1890"]


def test_side_sheets_are_not_people():
    sheets = {
        "Legend": [["id", "Person number"], ["father", "Father's id"], ["mother", "Mother's id"]],
        "Villages": [["id", "name"], [1, "Lago"], [9, "Serra"]],
        "Casamentos": [["Marido", "Mulher"], [1, 2], [5, 6]],
        "Plan1": PEOPLE,
        "Plan2": [],
    }
    assert_family(read(workbook(sheets)), ["ignored"])


def test_choosing_sheets():
    book = workbook({"2020": [HEADER, *FAMILY], "1990": [HEADER, ["1", "F", "", "", ""]]})
    assert "See also t.xlsx, sheet 1990, row 2" in str(refusal(book))
    assert_family(read(book, sheet="2020"))
    with pytest.raises(kinship.UsageError, match="Sheets: 2020, 1990"):
        read(book, sheet="2021")


def test_a_sheet_of_marriages_with_unknown_headers_is_not_passed_over():
    book = workbook({"People": PEOPLE, "Marriages": [["Tane", "Wahine"], [1, 2], [5, 6]]})
    assert_family(read(book))
    assert_family(read(book, columns={"husband": "Tane", "wife": "Wahine"}))


def test_a_header_of_two_rows():
    head = [["Person", "", "Father", "", "Mother"], ["ID", "Name", "ID", "Name", "ID"]]
    rows = [[1, "Rui"], [2, "Ana"], [3, "Eva", 1, "Rui", 2]]
    assert links(read(workbook({"Sheet1": head + rows}))) == {"1>3", "2>3"}


@pytest.mark.parametrize("value", ["=A2", "#REF!"])
def test_a_formula_with_no_value_is_not_an_unknown_parent(value):
    assert [(p.kind, p.rows) for p in refusal(with_cell("C4", value)).problems] == [
        ("formula", (4,))
    ]
    assert "1>3" not in links(read(with_cell("C4", value), skip_errors=True))


@pytest.mark.parametrize("address", ["A1048576", "AB1048576", "XFD1048576"])
def test_a_far_cell_does_not_keep_the_table_from_being_read(address):
    network = read(with_cell(address, "x"))
    assert_family(network, ["stray_cell"])
    assert address in network.problems[0].message


def test_cells_scattered_over_a_whole_sheet_are_refused(monkeypatch):
    def change(book):
        for at in range(1, 500):
            book["People"].cell(2000 * at, 30 * at, "x")

    monkeypatch.setattr(limits, "EMPTY_CELLS", 100_000)
    assert kinds(refusal(workbook({"People": PEOPLE}, change))) == ["limit"]


def test_a_far_formatted_cell_is_nothing():
    def change(book):
        book["People"]["XFD1048576"].font = Font(bold=True)

    assert_family(read(workbook({"People": [HEADER, *FAMILY]}, change)))


def test_a_workbook_that_unpacks_to_an_absurd_size(monkeypatch):
    monkeypatch.setattr(limits, "SMALL_BYTES", 10**6)
    book = with_cell("A2", "1")
    with zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(2 * 10**7))
    assert kinds(refusal(book)) == ["limit"]


def test_locked_and_truncated_workbooks():
    locked = b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le")
    assert kinds(refusal(locked)) == ["password"]
    for suffix in ("xlsx", "xls", "ods"):
        assert kinds(refusal((FILES / f"merged.{suffix}").read_bytes()[:2000])) == ["damaged"]


def test_the_template_reads_back_once_filled_in():
    write_template(stream := io.BytesIO())
    assert kinds(refusal(stream)) == ["nobody"]
    book = load_workbook(stream)
    for identifier, *rest in FAMILY:
        book["People"].append([identifier, None, *rest[:3], "c. 1890"])
    book["Marriages"].append([1, 2, 1950])
    book["Marriages"].append([6, 5])
    book["Relations"].append([1, "adoptive father", 5])
    book.save(stream := io.BytesIO())
    network = read(stream)
    assert_family(network)
    assert links(network, "adoptive") == {"1>5"}
    assert (network.people.birth_year[0], network.marriages.year[0]) == (1890, 1950)


def content(network):
    people, ids, married = network.people, network.people.ids, network.marriages
    return (
        [ids.tolist(), people.names.tolist(), people.sex.tolist(), people.placeholder.tolist()],
        [people.attributes.to_dict("list"), married.attributes.to_dict("list")],
        [people.birth_column, people.death_column, married.date_column],
        [ids[married.first].tolist(), ids[married.second].tolist()],
        {
            name: sorted(zip(ids[found.senior], ids[found.junior], found.role, strict=True))
            for name, found in network.links.items()
        },
    )


@pytest.fixture(scope="module")
def awkward():
    people = [
        "id,name,sex,Genitor,mother,parent,parent,father,attribute: x,Geburt,godfather,placeholder",
        "0,=1+1,M,,,,,Rui,'=a,c. 1890,,yes",
        f"?,'-x,,,,,,,{'long ' * 8000}text,,,",
        'NA,"two\nlines",F,0,gone,,,,_x0041_,-44,0,',
        "007,@a,F,,,,,,1.0,,,",
        "7;8,+,,,,NA,007,,-,,,",
    ]
    return read(
        "\n".join(people),
        "husband,wife,Jahr,spouse_1\n0,007,1966,a\n0,007,1971,\nNA,007,,\nNA,007,,\n",
        "from,relation,to\n0,foster father,?\n007,Brother's keeper,0\n",
        columns={"father": "Genitor", "attribute": "spouse_1"},
        real_id=["0", "?", "NA"],
    )


def test_a_converted_workbook_loses_nothing(awkward, monkeypatch):
    assert marriages(awkward) == ["007=NA", "007=NA", "0=007", "0=007"]
    monkeypatch.setattr("kinship.sheets.workbook_writer.ROWS_PER_SHEET", 5)
    write_sheets(stream := io.BytesIO(), network_tables(awkward))
    again = read(stream)
    assert content(again) == content(awkward)
    assert again.problems == ()


def test_a_converted_folder_loses_nothing(awkward, tmp_path):
    for name, table in network_tables(awkward).items():
        with (tmp_path / f"{name}.csv").open("wb") as stream:
            write_csv(stream, table)
    uploads = [upload(path.read_bytes(), path.name) for path in tmp_path.iterdir()]
    assert content(read(tmp_path)) == content(read(*uploads)) == content(awkward)


def test_a_later_format_version_is_refused(awkward):
    tables = network_tables(awkward)
    tables["Format"] = tables["Format"].replace(r"^[0-9]+$", str(VERSION + 1), regex=True)
    assert "later release" in str(refusal(tables))
