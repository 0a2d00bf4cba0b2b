import openpyxl
import pandas as pd
import pytest

import kinship
from kinship.cli.terminal import show_report
from kinship.options.base import Options
from kinship.reports.report import Report
from kinship.sheets.streamed import Streamed

WHOLE = pd.DataFrame({"n": range(3000), "text": ["=a", "b,c", ""] * 1000})


def report_of(table):
    network = kinship.read("sample:darwins")
    return Report.of(network, Options(), "Title", summary={}, tables={"rows": table})


@pytest.fixture
def made():
    return []


@pytest.fixture
def report(made):
    def chunks():
        yield WHOLE.iloc[:0]
        for start in range(0, len(WHOLE), 600):
            made.append(start)
            yield WHOLE.iloc[start : start + 600].reset_index(drop=True)

    return report_of(Streamed(len(WHOLE), chunks))


def test_a_streamed_table_gives_the_same_files(report, tmp_path):
    report.write(tmp_path / "streamed")
    assert "whole" not in vars(report.tables.unjoined["rows"])
    report_of(WHOLE).write(tmp_path / "held")
    for name in "rows.csv", "summary.csv":
        assert len({(tmp_path / kind / name).read_bytes() for kind in ("streamed", "held")}) == 1
    report.write(tmp_path / "out.xlsx")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["rows"].max_row == 3001


def test_a_terminal_and_a_page_make_only_the_leading_chunks(report, made, tmp_path, capsys):
    assert "rows (3,000 rows)" in repr(report) and "rows" in report.tables and not made
    show_report(report)
    assert "first 10 of 3,000" in capsys.readouterr().out and made == [0]
    report.write(tmp_path / "out.html")
    assert "The first 1,000 of 3,000 rows" in (tmp_path / "out.html").read_text("utf-8")
    assert made == [0, 0, 600]


def test_python_gets_one_dataframe_joined_once(report, made):
    pd.testing.assert_frame_equal(report.rows, WHOLE)
    assert report.rows is report.tables["rows"] and len(made) == 5


def test_an_empty_streamed_table_keeps_its_header(tmp_path):
    report = report_of(Streamed(0, lambda: [WHOLE.iloc[:0]]))
    report.write(tmp_path / "out")
    assert (tmp_path / "out" / "rows.csv").read_text() == "n,text\n"
    assert list(report.rows.columns) == ["n", "text"]
