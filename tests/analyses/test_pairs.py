"""Any pairs in place of the couples, from the user's own table."""

import io

import pandas as pd
import pytest

import kinship
from kinship.analyses.common.side_table import read_side_table
from tests.families import run

FOOD = """\
day,giver,receiver,kg,kinship,plot
1,23,19,2.5,cousin,007
1,19,23,1,,1.10
2,19,99,3,,
2,4,4,1,,
,,,,,
3,19,23,,,
4,Robert Darwin,4,1,none,
"""


@pytest.fixture(scope="module")
def darwins():
    return kinship.read("sample:darwins")


def ids(report):
    return report.couples[["spouse_1", "spouse_2"]].to_numpy().tolist()


def test_a_table_of_gifts_gains_its_kinship(darwins):
    report = kinship.analyze(darwins, pairs=io.StringIO(FOOD))
    table = report.couples
    assert ids(report) == [["23", "19"], ["19", "23"], ["19", "23"], ["8", "4"]]
    assert table.kin_type.tolist() == ["FZS", "MBD", "MBD", ""]
    assert table.kinship.tolist() == [0.0625] * 3 + [0]
    assert table.file_row.tolist() == [2, 3, 7, 8]
    assert (table.kg.sum(), table.day.sum()) == (4.5, 9)
    assert table["plot"].tolist()[:2] == ["007", "1.10"]
    assert table["kinship (as typed)"].tolist() == ["cousin", "", "", "none"]
    assert len(report.junctions) == 4
    told = report.problems.set_index("kind")["rows"].to_dict()
    assert told == {"unknown_id": "4", "self_pair": "5", "repeated_pair": "3, 7", "side_table": "8"}
    filtered = kinship.analyze(darwins, pairs=io.StringIO(FOOD), kin_types="MBD", search="emma")
    assert filtered.couples.file_row.tolist() == [3, 7]
    both = kinship.cross(darwins, "agnatic", "birth", pairs=io.StringIO(FOOD))
    crossed, lines = both.couples, both.junctions
    assert lines.pop("relation").tolist() == ["birth"] * 4 + ["agnatic+birth"] * 4
    assert lines.head(4).equals(report.junctions)
    assert crossed.kin_type_birth.equals(table.kin_type) and crossed.kg.equals(table.kg)


def test_the_couples_as_pairs_give_the_same_tables():
    network = kinship.read("sample:habsburgs")
    whole = kinship.analyze(network)
    report = kinship.analyze(network, pairs=whole.couples[["spouse_1", "spouse_2"]])
    assert report.couples.drop(columns="file_row").equals(whole.couples)
    assert report.junctions.equals(whole.junctions) and report.summary == whole.summary


@pytest.mark.parametrize(
    "text",
    [
        "19,23\n8,4",
        "Pairs seen together\n\nwho;with whom;note\n19;23;x\n8;4;y\n",
        "n\tID 1\tID 2\n1\t19.0\t@23@\n2\t 8\t4\n",
        "Charles Darwin,emma wedgwood\nRobert Darwin,Josiah Wedgwood\n",
        ",,\n,note,one,other\n,x,19,23\n,y,8,4\n",
        "sep=;\nid_1;id_2\n19;23\n8;4\n",
    ],
)
def test_tables_as_people_type_them(darwins, text):
    for given in (io.StringIO(text), io.BytesIO(text.encode("utf-16"))):
        assert ids(kinship.analyze(darwins, pairs=given)) == [["19", "23"], ["8", "4"]]


def test_workbooks_frames_and_lists(darwins, tmp_path):
    frame = pd.DataFrame({"id_1": [19, 8], "id_2": [23.0, 4.0], "share": [1 / 3, None]}, [7, 5])
    with pd.ExcelWriter(tmp_path / "p.xlsx") as book:
        pd.DataFrame({"Read me": ["first"]}).to_excel(book, sheet_name="Notes", index=False)
        frame.to_excel(book, sheet_name="Gifts", index=False, startrow=2)
    for given in (tmp_path / "p.xlsx", [(19, 23), ("8", "4")], frame):
        report = kinship.analyze(darwins, pairs=given)
        assert ids(report) == [["19", "23"], ["8", "4"]]
    assert report.couples.share[0] == 1 / 3


def test_a_list_of_ids(darwins):
    for text in ("id\n19\n23\n", "Charles Darwin\nEmma Wedgwood", "camp,ID\nx,19\ny,23"):
        table = read_side_table(darwins, io.StringIO(text), [("id",)])
        assert darwins.people.ids[table.people[:, 0]].tolist() == ["19", "23"]


def test_columns_are_never_guessed_among_several(darwins):
    text = "trip,hunter,guest\n1,19,23\n2,8,4\n"
    with pytest.raises(kinship.DataError, match="any of the columns") as error:
        kinship.analyze(darwins, pairs=io.StringIO(text))
    mend = error.value.problems[0].mends[1]
    assert ids(kinship.analyze(darwins, pairs=io.StringIO(text), **mend.options))[0] == ["19", "23"]


@pytest.mark.parametrize(
    ("text", "more", "status", "message"),
    [
        ("", "", 1, "empty"),
        ("id_1,id_2\n", "", 1, "no rows"),
        ("id_1,id_2\nx,19\n", "", 1, "row 2: No one person"),
        ("id_1,id_2\n19,19\n", "", 1, "with themself"),
        ("id\n19\n", "", 1, "Too few columns"),
        ("id_1,id_2\n19,23\n", "--pair-columns a b", 2, "no columns 'a' and 'b'"),
        ("id_1,id_2\n19,23\nx,y\n", "", 0, "'x', 'y'. Rows left out: 1 of 2"),
    ],
)
def test_mistakes_are_explained(tmp_path, text, more, status, message):
    (tmp_path / "p.csv").write_text(text)
    outcome = run("analyze", "sample:darwins", "--pairs", tmp_path / "p.csv", *more.split())
    assert outcome.status == status and message in " ".join(outcome.err.split())


def test_no_output_replaces_the_pairs(darwins, tmp_path):
    pd.DataFrame({"id_1": [19], "id_2": [23]}).to_excel(path := tmp_path / "p.xlsx", index=False)
    with pytest.raises(kinship.UsageError, match="never changed"):
        kinship.analyze(darwins, pairs=path).write(path)


def test_any_header_can_be_written(darwins, tmp_path):
    text = "id_1,id_2,id,name,degree_name,file_row,x_name,x\n19,23,1,2,3,4,5,6\n"
    report = kinship.analyze(darwins, pairs=io.StringIO(text))
    assert report.couples.iloc[0].tolist()[-6:] == [1, 2, 3, 4, 5, 6]
    for output in ("r.html", "r.xlsx", "r"):
        report.write(tmp_path / output)


def test_a_study_finds_the_pairs_beside_it(tmp_path):
    (tmp_path / "food.csv").write_text(FOOD)
    (tmp_path / "study.toml").write_text(
        'version = 1\nnetworks = ["sample:darwins"]\n[analyses.analyze]\npairs = "food.csv"\n'
        '[analyses.cross]\nin = ["agnatic", "birth+adoptive"]\npairs = "food.csv"\n'
    )
    outcome = run("batch", tmp_path / "study.toml", "-o", tmp_path / "out")
    assert outcome.status == 0, outcome.err
    assert [pd.read_csv(t).kg.sum() for t in (tmp_path / "out").rglob("couples.csv")] == [4.5] * 2


def test_the_fields_notation_filters_couples_and_is_refused_for_pairs(darwins):
    assert kinship.analyze(darwins, kin_types="mZD").couples.empty
    assert kinship.analyze(darwins, kin_types="fFZS").couples.kin_type.tolist() == ["MBD"]
    with pytest.raises(kinship.UsageError, match="only plain letters"):
        kinship.analyze(darwins, pairs=[(23, 19)], kin_types="fFZS")
