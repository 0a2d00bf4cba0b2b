"""Files that users keep. Those in version_1 are frozen: never write them again."""

from pathlib import Path

import pandas as pd
import pytest

import kinship
from tests.formats.typed.small_tables import links, marriages, read, sexes

FROZEN = Path(__file__).parent / "version_1"


@pytest.mark.parametrize(
    ("name", "note"),
    [("network.xlsx", "long " * 7000 + "end"), ("folder", "")],
    ids=["workbook", "folder"],
)
def test_a_converted_network_of_version_1_opens(name, note):
    network = kinship.read(FROZEN / name)
    assert network.to_frame().to_numpy().tolist() == [
        ["007", "Erasmus", "M", "1731", "=1+1"],
        ["7", "Mary", "F", "c. 1740", "a\r\nb"],
        ["3", "Robert", "M", "1766", note],
        ["4", "Charles", "M", "1809", ""],
        ["S", "", "F", "", ""],
    ]
    assert network.people.placeholder.tolist() == [False] * 4 + [True]
    assert links(network) == {"007>3", "7>3", "3>4", "S>4"}
    assert links(network, "godparent") == {"007>4"}
    assert marriages(network) == ["007=7"]
    assert network.marriages.attributes.to_numpy().tolist() == [["1757", "Lichfield"]]


def test_a_mapping_file_of_version_1_opens():
    table = "id;sex;Genitor;mother\nNA;K;kore;\né;M;kore;\n3;M;NA;é\n".encode("cp1252")
    network = read(table, mapping=FROZEN / "mapping.toml")
    assert links(network) == {"NA>3", "é>3"}
    assert sexes(network) == "FMF"


def test_a_study_file_of_version_1_runs(tmp_path):
    report = kinship.batch(FROZEN / "study.toml", tmp_path)
    assert report.comparison[["network", "people"]].to_numpy().tolist() == [
        ["Tables", 5],
        ["network", 5],
    ]
    assert report.summary["failed"] == 0
    for name in "Tables", "network":
        assert "--relation agnatic" in (tmp_path / name / "fathers/summary.csv").read_text("utf-8")
        assert '--depth ""2,1""' in (tmp_path / name / "census/summary.csv").read_text("utf-8")
        assert not (tmp_path / name / "census/report.html").exists()


@pytest.mark.parametrize("output", ["out.xlsx", "folder"])
@pytest.mark.parametrize(
    "text", ["a\rb", "a\r\nb\nc", '"\r"', "'\nb", "é,\r" * 12_000 + "."], ids=range(5)
)
def test_awkward_text_survives_conversion(tmp_path, output, text):
    people = pd.DataFrame({"id": ["1", "2"], "father": ["", "1"], "note": [text, ""]})
    kinship.convert(kinship.read(people), tmp_path / output)
    assert kinship.read(tmp_path / output).to_frame()["note"].tolist() == [text, ""]
