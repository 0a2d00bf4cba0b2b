"""Small tables to read, and plain views of what was read."""

import io

import pytest
from openpyxl import Workbook

import kinship

# Two siblings whose children marry.
FAMILY = [
    ["1", "M", "", "", "2"],
    ["2", "F", "", "", ""],
    ["3", "F", "1", "2", ""],
    ["4", "M", "1", "2", ""],
    ["5", "M", "", "3", "6"],
    ["6", "F", "4", "", ""],
]
HEADER = ["id", "sex", "father", "mother", "spouses"]
LINKS = {"1>3", "2>3", "1>4", "2>4", "3>5", "4>6"}


def upload(content, name="t.csv"):
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    stream.name = name
    return stream


def csv(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def workbook(sheets, change=lambda book: None):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([cell if cell != "" else None for cell in row])
    change(book)
    book.save(stream := io.BytesIO())
    return upload(stream.getvalue(), "t.xlsx")


def read(*contents, **options):
    inputs = [
        upload(content, f"t{number}.csv") if isinstance(content, str | bytes) else content
        for number, content in enumerate(contents)
    ]
    return kinship.read(*inputs, **options)


def refusal(*contents, **options):
    with pytest.raises(kinship.DataError) as caught:
        read(*contents, **options)
    return caught.value


def links(network, relation="birth"):
    ids = network.people.ids
    return {f"{ids[a]}>{ids[b]}" for a, b in zip(*network.arcs(relation), strict=True)}


def marriages(network):
    ids, found = network.people.ids, network.marriages
    pairs = zip(ids[found.first], ids[found.second], strict=True)
    return sorted("=".join(sorted(pair)) for pair in pairs)


def sexes(network):
    return "".join("?MF"[code] for code in network.people.sex[network.people.ids.argsort()])


def kinds(result, *severities):
    wanted = severities or ("error", "warning")
    return sorted(problem.kind for problem in result.problems if problem.severity in wanted)


def assert_family(network, warnings=()):
    assert links(network) == LINKS
    assert marriages(network) == ["1=2", "5=6"]
    assert sexes(network) == "MFFMMF"
    assert kinds(network) == list(warnings)
