"""What the user sees in a spreadsheet is what counts.

The workbooks `looks` and `looks-1904` are one workbook, saved by LibreOffice in each format.
"""

import datetime as dt
import io
import random
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

import kinship
from kinship.base import limits
from kinship.sheets.number_formats import as_calc_shows
from kinship.sheets.retyped import as_labels
from kinship.sheets.text_reader import opening_of_long
from kinship.sheets.workbook_reader import read_workbook, without_hidden

FILES = sorted((Path(__file__).parent / "workbooks").glob("looks*"))
each_file = pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)


def sheets(data):
    return {grid.sheet: grid for grid in read_workbook(data, "t")}


def saved(rows):
    """A cell is a value, or a value and its format."""
    book = Workbook()
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row, 1):
            value, code = cell if isinstance(cell, tuple) else (cell, None)
            made = book.active.cell(number, column, value)
            made.number_format = code or made.number_format
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def seen(data):
    return [(g.cells.to_dict(), g.unusable, g.problems) for g in read_workbook(data, "t")]


@each_file
def test_a_format_adds_zeros_and_letters_and_takes_no_digit_away(path):
    shown = sheets(path.read_bytes())["Numbers"].cells[0].tolist()
    assert float(shown.pop(11)) == 1234.5
    assert "|".join(shown) == "007|1.10|P0012|03-12|1.625|1920|2|0|25%|1.5 m|-007|1.62|1|123456"


@each_file
def test_early_dates(path):
    assert sheets(path.read_bytes())["Dates"].cells[0].tolist() == [
        *("1890-03-04", "1899-12-31", "1900-01-15", "1900-03-01", "1903-06-07", "1904-01-01"),
        *("1904-01-20", "1600-02-29", "1965-06-17", "1890-03-04 06:30:00", "1850-01-02"),
        *("1900-02-10", "1500-02-29"),
    ]


def test_dates_as_excel_counts_them():
    days = [dt.date(1890, 3, 4), dt.date(1900, 1, 1), dt.date(1900, 2, 28), dt.date(1900, 3, 1)]
    grid = read_workbook(saved([[day] for day in days]), "t")[0]
    assert grid.cells[0].tolist() == list(map(str, days))


def test_the_julian_calendar_against_counting_back():
    day, (year, month, number) = dt.date(1582, 10, 14), (1582, 10, 4)
    while year > 1390:
        assert as_calc_shows(str(day)) == f"{year}-{month:02}-{number:02}"
        day, number = day - dt.timedelta(1), number - 1
        if not number:
            year, month = year - (month == 1), month - 1 or 12
            number = 28 + (year % 4 == 0) if month == 2 else 30 + (month not in (4, 6, 9, 11))


@each_file
def test_what_is_struck_or_hidden_is_read_and_told(path):
    grid = sheets(path.read_bytes())["Marks"]
    assert [(p.kind, p.rows) for p in grid.problems] == [
        ("stray_cell", (60000,)),
        ("struck", (2,)),
        ("struck", (3, 4)),
        ("hidden_rows", (5,)),
        ("hidden_columns", ()),
    ]
    assert "C3, B4" in grid.problems[2].message
    assert grid.problems[4].message.endswith(": D.")
    assert grid.cells.shape == (7, 4)
    assert grid.cells.loc[[4, 7], 1].tolist() == ["Ana  Rui", "two\nlines"]
    assert grid.cells.at[7, 2] == "007"
    assert grid.unusable == {(6, 2): "#DIV/0!"}


@each_file
def test_a_hidden_sheet_is_left_out_unless_asked_for(path):
    grids = read_workbook(path.read_bytes(), "t")
    kept, notes = without_hidden(grids, lambda name: False)
    assert [grid.sheet for grid in kept] == ["Numbers", "Dates", "Marks"]
    assert [(note.kind, note.sheet) for note in notes] == [("hidden_sheet", "Old")]
    assert without_hidden(grids, lambda name: name == "Old") == (grids, [])


@pytest.mark.parametrize(
    "changes",
    [
        [(rb'<c (r="\w+") (s="\d+") (t="\w+")', rb"<c \3 \2 \1")],
        [(rb'<c r="[B-D]\d"(?= s="\d+" t="s")', rb"<c")],
        [(rb"<(/?)(\w+[ >/])", rb"<\1x:\2"), (rb"xmlns=", rb"xmlns:x=")],
        [(rb"><(?=[cv][ >])", rb">\n  <")],
    ],
    ids=["reordered", "no addresses", "prefixed", "indented"],
)
def test_other_spellings_of_the_same_xml(changes):
    data = FILES[0].with_name("looks.xlsx").read_bytes()
    source = zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            xml = source.read(name)
            for pattern, new in changes if "worksheets/sheet" in name else ():
                xml = re.sub(pattern, new, xml)
            copy.writestr(name, xml)
    assert seen(stream.getvalue()) == seen(data)


@pytest.mark.parametrize("seed", range(5))
def test_cells_far_apart_keep_their_rows_and_order(seed):
    rng, book = random.Random(seed), Workbook()
    columns = sorted(rng.sample(range(1, 16385), 3))
    rows = {row: [str(rng.random()) for _ in columns] for row in rng.sample(range(1, 2**20), 9)}
    for row, values in rows.items():
        for column, value in zip(columns, values, strict=True):
            book.active.cell(row, column, value)
    book.save(stream := io.BytesIO())
    cells = read_workbook(stream.getvalue(), "t")[0].cells
    assert {row: list(filter(None, values)) for row, values in cells.iterrows()} == rows


def labelled(labels, *citing):
    length = max(map(len, [labels, *citing]))
    columns = [[*column, *[None] * (length - len(column))] for column in [labels, *citing]]
    grid = read_workbook(saved([["id", *"xy"[: len(citing)]], *zip(*columns, strict=True)]), "t")[0]
    own, *others = ((grid, column.iloc[1:]) for _, column in grid.cells.items())
    respelled, doubts = as_labels([own], others)
    return [cell for c in respelled for cell in c if cell], [(p.severity, p.rows) for p in doubts]


DAY = dt.date(2024, 1, 2)


@pytest.mark.parametrize(
    ("labels", "citing", "expected", "doubts"),
    [
        ([(7, "000"), (8, '"P"0')], [7, 8, "8", 0, 9], ["007", "P8", "P8", "0", "9"], []),
        ([7, 8], [(7, "000"), (0, "000")], ["7", "0"], []),
        (["1.10", "1.2"], [1.1, 1.2], ["1.10", "1.2"], []),
        (["1.1", "1.10"], ["1.1", (1.1, "0.00")], ["1.1", "1.10"], []),
        (["1.1", "1.10", "2"], [2, 1.1], ["2", "1.1"], [("error", (3,))]),
        ([1.1, "1.10"], [1.1, "1.10"], ["1.1", "1.10"], [("warning", (2,))]),
        (["07", "007"], [7], ["7"], [("error", (2,))]),
        ([1], [(99, "000"), 99], ["099", "099"], []),
        ([DAY, "1-40"], ["1-2"], ["1-2"], [("error", (2,))]),
        (["1-2"], [DAY], [str(DAY)], [("error", (2,))]),
        ([DAY], [DAY], [str(DAY)], [("warning", (2,))] * 2),
        ([str(DAY)], [str(DAY), 5], [str(DAY), "5"], []),
    ],
)
def test_labels_that_became_numbers_or_dates(labels, citing, expected, doubts):
    assert labelled(labels, citing) == (expected, doubts)


def test_a_text_is_no_number_for_standing_beside_one():
    assert labelled(["1.1", "1.10"], ["1.1", "1.10"], [1.1, 3])[1] == [("warning", (2,))]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_long_text_is_counted_without_its_blank_lines(encoding):
    text = "".join(f"{number},,\n" for number in range(20_000))
    opening, lines = opening_of_long(text.encode(encoding), 19_999)
    assert lines == 20_000
    assert text.startswith(opening.decode(encoding))
    assert opening_of_long(text.encode(encoding), 20_000) is None
    assert opening_of_long((text + ",,\n" * 50_000).encode(encoding), 25_000) is None


@each_file
def test_a_damaged_workbook_gives_no_traceback(path):
    data = path.read_bytes()
    for end in (len(data) // 4, len(data) // 2):
        with pytest.raises(kinship.DataError):
            read_workbook(data[:end], "t")


def people(ids, *cited):
    rows = [[ids[0], "M"], [ids[1], "F"], [ids[2], "M", *cited]]
    return io.BytesIO(saved([["id", "sex", "father", "mother"], *rows]))


def test_padded_ids_are_cited_by_plain_numbers():
    network = kinship.read(people([(number, "000") for number in (7, 8, 9)], 7, 8))
    assert network.people.ids.tolist() == ["007", "008", "009"]
    assert len(network.links["birth"].senior) == 2


@pytest.mark.parametrize(
    ("ids", "cited", "said"),
    [
        (["1.1", "1.2", "1.10"], [1.1, 1.2], "1.1 or 1.10"),
        ([dt.date(2024, 1, day) for day in (1, 2, 3)], ["1-1", "1-2"], "into dates"),
    ],
)
def test_spoiled_ids_give_no_genealogy(ids, cited, said):
    with pytest.raises(kinship.DataError, match=said):
        kinship.read(people(ids, *cited), skip_errors=True)


def test_people_on_a_hidden_sheet_count_only_when_asked_for():
    book = load_workbook(people([1, 2, 3], 1, 2))
    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    for row in ["husband", "wife"], [1, 2]:
        old.append(row)
    book.save(stream := io.BytesIO())
    network = kinship.read(stream)
    assert not len(network.marriages.first)
    assert "hidden_sheet" in [problem.kind for problem in network.problems]
    assert len(kinship.read(stream, sheet=["Sheet", "Old"]).marriages.first) == 1


def test_too_many_people_are_refused_from_the_first_lines(monkeypatch):
    monkeypatch.setattr(limits, "PEOPLE", 10_000)
    lines = [b"%d,M,,\n" % number for number in range(1, 10_002)]
    lines[-1] = b"\xff" + lines[-1]  # Decoding the whole would stumble here.
    with pytest.raises(kinship.DataError, match="10,001 people"):
        kinship.read(io.BytesIO(b"id,sex,father,mother\n" + b"".join(lines)), encoding="utf-8")
