import csv
import errno
import io
import os
import re
from html import unescape

import openpyxl
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

import kinship
from kinship.base.whole_files import write_file, write_folder
from kinship.sheets import workbook_writer as workbook
from kinship.sheets.csv_writer import write_csv
from tests.shared import CASES

NAMES = ["=1+1", "<b>Bold</b> & *star* [x](y)", 'Ana "Nina" {a|b}\\']
AWKWARD = [*NAMES, "#N/A", "007", "1e5", " lead", "a\r\nb", "\x01", "_x0041_", "🙂", "TRUE"]


@pytest.fixture(scope="module")
def report():
    return kinship.analyze(kinship.read(CASES / "text-stays-text.csv"))


def test_a_workbook_is_ready_to_hand_on(report, tmp_path):
    report.write(tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert book.sheetnames == ["summary", *report.tables]
    assert ("Related couples", 1) in book["summary"].values
    sheet = book["junctions"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
    assert sheet.column_dimensions["B"].width > len(NAMES[1])
    row = dict(zip(*sheet.values, strict=True))
    assert [row[f"{who}_name"] for who in ("junction", "spouse_1", "spouse_2")] == NAMES
    assert (row["junction"], row["is_lca"], row["degree"]) == ("1", True, 2)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


def sheets_of(tables):
    workbook.write_sheets(stream := io.BytesIO(), tables)
    book = CalamineWorkbook.from_filelike(io.BytesIO(stream.getvalue()))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def test_any_text_and_every_digit_survive_a_workbook():
    table = pd.DataFrame({"=head": AWKWARD, "x": 1 / 3})
    assert sheets_of({"t": table})["t"] == [["=head", "x"], *([text, 1 / 3] for text in AWKWARD)]


def test_text_past_the_first_block_of_rows_is_whole(monkeypatch):
    """Slices of a column were spoiled by pyarrow 16 to 23."""
    monkeypatch.setattr("kinship.sheets.column_text._ROWS_AT_ONCE", 8)
    table = pd.DataFrame({"name": [f"né {n}" if n % 7 else "" for n in range(30)], "n": range(30)})
    assert sheets_of({"t": table.iloc[3:]})["t"][1:] == table.iloc[3:].to_numpy().tolist()


def test_a_long_table_continues_on_further_sheets(monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    assert sheets_of({"t": pd.DataFrame({"n": range(5)})}) == {
        "t": [["n"], [0], [1]],
        "t (2)": [["n"], [2], [3]],
        "t (3)": [["n"], [4]],
    }


def test_a_text_too_long_for_a_cell_is_kept_whole():
    text = "a > 🙂" * 6000
    sheets = sheets_of({"t": pd.DataFrame({"line": ["short", text]})})
    assert sheets["t"][2][0].endswith("[whole on the sheet long cells, A3]")
    assert "".join(row[3] for row in sheets["long cells"][1:]) == text


def test_csv_keeps_text_and_precision_and_starts_no_formula():
    risky = ["=1+1", "+cmd", "-a", "@x", "'=y"]
    plain = [*AWKWARD[1:], "-1574", "-", "a;=b", "'tis"]
    table = pd.DataFrame({"text": risky + plain, "x": 0.1 + 0.2, "b": True})
    stream = io.BytesIO()
    assert write_csv(stream, table) == len(risky)
    rows = list(csv.reader(io.StringIO(stream.getvalue().decode(), newline="")))[1:]
    assert [row[0] for row in rows] == [f"'{text}" for text in risky] + plain
    assert rows[0][1:] == ["0.30000000000000004", "true"]


def test_a_folder_has_each_table_and_says_what_was_guarded(report, tmp_path):
    report.write(tmp_path / "new" / "out")
    folder = tmp_path / "new" / "out"
    assert {path.stem for path in folder.iterdir()} == {"summary", *report.tables}
    assert pd.read_csv(folder / "couples.csv").kinship.tolist() == [0.125]
    assert "An apostrophe was put" in (folder / "summary.csv").read_text("utf-8")


def test_the_page_is_self_contained_and_escaped(report, tmp_path):
    report.write(tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "<b>" not in page
    assert all(name in unescape(page) for name in NAMES)
    assert page.count("<svg") == 3  # Two charts and the couple.
    assert set(re.findall(r"\w+://[^\"]*", page)) == {"http://www.w3.org/2000/svg"}


def test_a_page_of_a_large_network_says_what_it_leaves_out(tmp_path, monkeypatch):
    monkeypatch.setattr("kinship.analyses.analyze._COUPLES_DRAWN", 3)
    monkeypatch.setattr("kinship.reports.page._ROWS_SHOWN", 20)
    kinship.analyze(kinship.read("sample:habsburgs")).write(tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "closest 3 of 13 related couples" in page
    assert "first 20 of 21 rows" in page


def disk_full(stream):
    stream.write(b"half")
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_failed_write_leaves_what_was_there(tmp_path):
    old = tmp_path / "a.csv"
    old.write_text("old")
    files = {"a.csv": lambda stream: stream.write(b"new"), "b.csv": disk_full}
    for write in (
        lambda: write_file(old, disk_full),
        lambda: write_folder(tmp_path, files, ours=lambda path: True),
        lambda: write_folder(tmp_path / "fresh", files),
    ):
        with pytest.raises(kinship.DataError, match="Free some disk space"):
            write()
        assert list(tmp_path.iterdir()) == [old]
        assert old.read_text() == "old"


def test_no_output_replaces_an_input(tmp_path):
    source = tmp_path / "couples.csv"
    source.write_bytes(content := (CASES / "two-lcas.csv").read_bytes())
    os.link(source, tmp_path / "alias.xlsx")
    report = kinship.analyze(kinship.read(source))
    for output in (tmp_path, source, tmp_path / "alias.xlsx"):
        with pytest.raises(kinship.UsageError):
            report.write(output)
    assert source.read_bytes() == content
    assert len(list(tmp_path.iterdir())) == 2
