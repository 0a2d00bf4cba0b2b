"""Two informants' marriages, sexes and other relations, and the results that differ."""

import pytest

import kinship
from tests.analyses.test_cross import read, retold, society
from tests.families import family

HEADER = "id,sex,father,mother,spouses,godfather"


def cells(table, columns):
    return table[columns.split()].to_numpy().tolist()


def test_two_informants():
    ours = family("g,M f,M,g u,M,g h,M,f,,w w,F,u x,M,,,y y,F,,,,x k,M z,F", HEADER)
    theirs = family("g,M f,M,g u,M,g h,M,f,,w w,F,x x,M y,F,,,,g k,F z,F,g,,f", HEADER)
    report = kinship.cross(ours, "birth", "godparent", versions={"elder": theirs})
    assert cells(report.marriage_differences, "spouse_1 spouse_2 in_input in_elder") == [
        ["f", "z", False, True],
        ["x", "y", True, False],
    ]
    assert cells(report.sex_differences, "id sex_input sex_elder") == [["k", "M", "F"]]
    assert cells(report.link_differences, "relation senior junior in_input") == [
        ["godparent", "g", "y", False],
        ["godparent", "x", "y", True],
    ]
    assert cells(report.changes, "relation spouse_1 kin_type_input kin_type_version") == [
        ["birth", "f", "", "FD"],
        ["birth", "h", "FFSD", ""],
        ["godparent", "x", "D[godparent]", ""],
    ]
    assert report.summary["changed_couples"] == 3


def test_a_changed_sex_changes_the_kin_type_alone():
    rows = "id,sex,parent_1,spouses\ng,M\np,{},g\nq,M,g\nh,M,p,w\nw,F,q"
    header, rows = rows.split("\n", 1)
    ours, theirs = (family(rows.format(sex), header) for sex in "MF")
    report = kinship.cross(ours, versions={"elder": theirs}, between=("h", "w"))
    assert cells(report.changes, "changed kin_type_version") == [["kin_type", "MFSD"]]
    assert cells(report.couples, "kin_type_birth kin_type_elder") == [["FFSD", "MFSD"]]
    assert report.junctions.kin_type.tolist() == ["FFSD", "MFSD"]


@pytest.mark.parametrize("seed", range(3))
def test_changes_are_where_two_analyses_differ(seed):
    rows = society(seed)
    ours, theirs = read(rows), read([*retold(rows, seed), rows[-1].split(",")[0]])
    pairs = cells(kinship.analyze(ours).couples, "spouse_1 spouse_2")

    def results(network):
        report = kinship.analyze(network, pairs=pairs)
        for row in report.couples.itertuples():
            own = report.junctions.query("spouse_1 == @row.spouse_1 and spouse_2 == @row.spouse_2")
            types = {*row.kin_type.split(", "), *row.tied_types.split(", ")} - {""}
            yield types, row.kinship, sorted(cells(own, "junction is_lca"))

    both = zip(pairs, results(ours), results(theirs), strict=True)
    report = kinship.cross(ours, versions={"elder": theirs})
    assert cells(report.changes, "spouse_1 spouse_2") == [pair for pair, a, b in both if a != b]
    assert any("records no godparent links and no marriages" in note for note in report.notes)
    same = kinship.cross(ours, "birth", "birth+godparent", versions={"input": read(rows[::-1])})
    assert not any(count for key, count in same.summary.items() if key.startswith(("diff", "chan")))
