"""An empty input workbook that explains itself."""

from __future__ import annotations

from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

_DATE = "A year or a date, as loosely as you know it: 1922, c. 1890, 1920-03-04."
_SHEETS = {
    "People": {
        "id": "Any number or text that no other row has. 007 and 7 are two people.",
        "name": "Optional. Two people can have the same name.",
        "sex": "M, F, or empty if unknown.",
        "father": "The id of the birth father. Empty if unknown.",
        "mother": "The id of the birth mother. Empty if unknown.",
        "born": _DATE,
        "died": _DATE,
        "notes": "Anything you like. Add columns of your own, such as clan or village.",
    },
    "Marriages": {
        "spouse 1": "The id of one spouse, in either order.",
        "spouse 2": "The id of the other spouse.",
        "date": _DATE,
        "notes": "Anything you like.",
    },
    "Relations": {
        "from": "The id of the senior: the adoptive father, the godmother, the patron.",
        "relation": "What 'from' is to 'to': adoptive father, foster mother, godmother, or any "
        "name of your own.",
        "to": "The id of the junior: the adopted child, the godchild, the client.",
    },
}
_NOTES = (
    "How to fill in this workbook",
    "People has one row for each person, in any order. Only the id is needed. Leave a cell empty "
    "where you do not know.",
    "For example, Sela with id 3, the daughter of Tamo (id 1) and Rina (id 2), has 1 under father "
    "and 2 under mother.",
    "Marriages has one row for each marriage, so someone with three spouses is on three rows. If "
    "it stays empty, the couples are those who have a child together.",
    "Relations is optional. It holds adoption, fostering, godparents and ties of your own. The row "
    "'1, adoptive father, 3' says that 1 is the adoptive father of 3.",
    "Point at a header to see what goes under it. The cells are formatted as text, so that ids and "
    "dates stay as you type them.",
    "When you are done, open the workbook in the app, or run: kinship check FILE.xlsx",
)


def write_template(stream: BinaryIO) -> None:
    book = Workbook()
    book.properties.creator = "kinship-junctions"
    notes = book.worksheets[0]
    notes.title = "Notes"
    notes.sheet_view.showGridLines = False
    notes.column_dimensions["A"].width = 100
    for row, text in enumerate(_NOTES, 1):
        notes.cell(row, 1, text).alignment = Alignment(wrap_text=True, vertical="top")
        notes.row_dimensions[row].height = 38
    notes["A1"].font = Font(name="Calibri", size=14, bold=True)

    for title, columns in _SHEETS.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        for at, (header, advice) in enumerate(columns.items(), 1):
            cell = sheet.cell(1, at, header)
            cell.font = Font(name="Calibri", size=11, bold=True, color="FFFFFF")
            cell.fill = PatternFill("solid", fgColor="1F4E6B")
            cell.comment = Comment(advice, "kinship-junctions", height=100, width=280)
            column = sheet.column_dimensions[get_column_letter(at)]
            column.width = 30 if header in ("name", "notes", "relation") else 14
            column.number_format = "@"
    sexes = DataValidation(type="list", formula1='"M,F"', allow_blank=True)
    sexes.add("C2:C1048576")
    book["People"].add_data_validation(sexes)
    book.save(stream)
