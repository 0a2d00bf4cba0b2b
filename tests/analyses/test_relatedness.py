import io
import random
import re
from itertools import combinations, combinations_with_replacement, product
from math import nan, sqrt
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import kinship
from kinship.analyses.relatedness import pairs as pair_tables
from kinship.reports.forecast import forecast
from tests import naive
from tests.families import family, random_rows, run
from tests.shared import shared

HEADER = "id,sex,father,mother,spouses,camp"


def camps(seed, size=40, names=("a", "b", "c", "")):
    rng = random.Random(seed)
    return [f"{row},{rng.choice(names)}" for row in random_rows(seed, size)]


def definitions(network):
    phi, spouses = naive.kinship(network.to_networkx()), {}
    for pair in zip(network.marriages.first, network.marriages.second, strict=True):
        a, b = network.people.ids[list(pair)]
        spouses.setdefault(a, []).append(b)
        spouses.setdefault(b, []).append(a)

    def r(a, b):
        return float(phi(a, b)) / sqrt(phi(a, a) * phi(b, b))

    def affinal(a, b):
        return max([0, *(r(s, y) for x, y in ((a, b), (b, a)) for s in spouses.get(x, ()))])

    return {"kinship": lambda a, b: float(phi(a, b)), "relatedness": r, "affinal": affinal}


def mean(measure, pairs):
    return np.mean([measure(*pair) for pair in pairs]) if pairs else nan


@pytest.mark.parametrize("seed", range(6))
def test_pairs_and_matrices_follow_the_definitions(seed, monkeypatch):
    for name in ("_CELLS_AT_ONCE", "_CELLS_A_CHUNK", "_LEAST_ROWS", "_FIRST_PAIRS"):
        monkeypatch.setattr(pair_tables, name, 19)
    network = family(" ".join(random_rows(seed, 45)))
    measures, ids = definitions(network), random.Random(seed).sample(list(network.people.ids), 25)
    every = kinship.relatedness(network, ids=ids, all_pairs=True).pairs
    assert list(zip(every.id_1, every.id_2, strict=True)) == list(combinations(ids, 2))
    for name, measure in measures.items():
        assert every[name].tolist() == pytest.approx([measure(*p) for p in combinations(ids, 2)])
        report = kinship.relatedness(network, ids=ids, matrix=name)
        matrix = report.matrix.set_index("id")
        assert list(matrix.index) == list(matrix.columns) == ids
        assert matrix.to_numpy().ravel() == pytest.approx([measure(*p) for p in product(ids, ids)])
    tied = every[(every.kinship > 0) | (every.affinal > 0)].reset_index(drop=True)
    pd.testing.assert_frame_equal(report.pairs, tied)
    assert report.sizes()["pairs"] == len(tied)
    assert report.summary["related_pairs"] == (every.kinship > 0).sum()
    assert report.summary["mean_kinship"] == pytest.approx(every.kinship.mean())
    assert report.summary["mean_relatedness"] == pytest.approx(every.relatedness.mean())
    couples = kinship.analyze(network, pairs=every[["id_1", "id_2"]]).couples
    pd.testing.assert_frame_equal(every[["degree", "kin_type"]], couples[["degree", "kin_type"]])


@pytest.mark.parametrize("seed", range(6))
def test_group_means_follow_the_definitions(seed):
    names = ("a", "b", "c", "") if seed % 2 else [f"g{i}" for i in range(200)]
    network = family(" ".join(camps(seed, 45 if seed else 100, names)), HEADER)
    measures, people = definitions(network), network.to_frame()
    members = {camp: list(rows.id) for camp, rows in people.groupby("camp") if camp}
    report = kinship.relatedness(network, by="camp")
    groups = report.groups
    assert list(zip(groups.group_1, groups.group_2, strict=True)) == list(
        combinations_with_replacement(members, 2)
    )
    inside, across = [], []
    for row in groups.itertuples():
        a, b = members[row.group_1], members[row.group_2]
        pairs = list(combinations(a, 2) if a == b else product(a, b))
        (inside if a == b else across).extend(pairs)
        expected = len(pairs), *(mean(measures[name], pairs) for name in ("kinship", "relatedness"))
        found = row.pairs, row.mean_kinship, row.mean_relatedness
        assert found == pytest.approx(expected, nan_ok=True, abs=0, rel=1e-6)
    for row in report.within.itertuples():
        others = [p for camp in members if camp != row.group for p in members[camp]]
        pairs = list(product(members[row.group], others))
        assert row.kinship_with_others == pytest.approx(mean(measures["kinship"], pairs))
    for key, pairs in ("kinship_within_groups", inside), ("kinship_between_groups", across):
        assert report.summary[key] == pytest.approx(mean(measures["kinship"], pairs))


def test_the_order_of_rows_changes_nothing():
    rows = camps(3, 120)
    one, other = (
        kinship.relatedness(family(" ".join(each), HEADER), by="camp")
        for each in (rows, rows[::-1])
    )
    assert one.summary == other.summary
    for name in ("pairs", "matrix", "groups", "within"):
        pd.testing.assert_frame_equal(one.tables[name], other.tables[name], check_exact=True)


def test_published_values():
    matrix = kinship.relatedness(kinship.read(shared("data/pedigrees/geneaJi.csv"))).matrix
    first = matrix.set_index("id").loc["1"]
    assert (2 * first["1"] - 1, first["2"], first["29"]) == (0.18359375, 0.37109375, 0.072265625)

    network = kinship.read(shared("data/pedigrees/genea140.csv"))
    people = kinship.people(network).people
    childless = people[people.children == 0]
    assert (len(childless), round(childless.equivalent_generations.mean(), 1)) == (140, 9.4)
    report = kinship.relatedness(network, ids=childless[["id"]])
    published = pytest.approx(0.0011437357709631094, rel=1e-6)
    assert report.summary["mean_kinship"] == published
    assert report.matrix.set_index("id").to_numpy()[np.triu_indices(140, 1)].mean() == published


def test_affines():
    network = family("f,M m,F w,F,f,m b,M,f,m,x x,F h,M,,,w")
    pairs = kinship.relatedness(network, ids=["h", "w", "b", "x"]).pairs
    found = dict(zip(pairs.id_1 + pairs.id_2, pairs.affinal, strict=True))
    assert found == {"hw": 1, "hb": 0.5, "wb": 0, "wx": 0.5, "bx": 1}
    parents = kinship.relatedness(network, ids=["f", "m"], couples="parents").pairs
    assert parents.affinal.tolist() == [1]


def test_choosing_people(tmp_path):
    network = family("f,M,,,,x a,M,f,,,y b,F,f,,,y c,F,f,,,z", HEADER)
    assert kinship.relatedness(network, where={"camp": "y"}).pairs.kinship.tolist() == [0.125]
    (ids := tmp_path / "ids.csv").write_text("note,id\n,c\n,b\n,nobody\n,c\n,a\n")
    report = kinship.relatedness(network, ids=ids, where={"sex": "F"})
    assert list(report.matrix.columns) == ["id", "c", "b"]
    problems = report.problems.set_index("kind")
    assert (problems.row["unknown_id"], problems.row["repeated_id"]) == (4, 5)
    with pytest.raises(kinship.UsageError, match="Nobody in the table"):
        kinship.relatedness(network, ids=ids, where={"camp": "x"})
    alone = kinship.relatedness(network, ids=["a"], by="camp")
    assert (alone.summary["pairs"], len(alone.pairs), len(alone.figures())) == (0, 0, 1)


def test_the_table_of_ids_can_hold_the_groups():
    network = family("f,M,,,,x a,M,f,,,y b,F,f,,,y c,F,f,,,z", HEADER)
    ids = io.StringIO("id,house,Camp\nc,1,q\nf,1,q\na,,q\nb,2,q\n")
    report = kinship.relatedness(network, ids=ids, by="house")
    assert report.groups.mean_kinship.tolist() == pytest.approx([0.25, 0.1875, nan], nan_ok=True)
    assert "Taken from the input, and not from the table of ids: Camp." in report.notes
    ids.seek(0)
    people = kinship.people(network, ids=ids, where={"house": "1"}).people
    assert people[["id", "camp", "house"]].to_numpy().tolist() == [["c", "z", "1"], ["f", "x", "1"]]


def test_ids_that_look_like_headers_stay_apart(tmp_path):
    ids = ["007", "7", "a", "a_name", "id", "name"]
    (file := tmp_path / "in.csv").write_text("id,father\n7,\n007,7\na,7\na_name,7\nid,7\nname,7\n")
    assert run("relatedness", file).status == 0
    for name in ("out", "out.xlsx", "out.html"):
        assert run("relatedness", file, "-o", tmp_path / name).status == 0
    matrix = pd.read_csv(tmp_path / "out/matrix.csv", index_col=0)
    assert sorted(matrix.index) == sorted(matrix.columns) == ids
    assert matrix.loc["007", "7"] == 0.25


def test_what_is_too_large_is_said_beforehand(tmp_path):
    rows = "".join(f"{i},{i // 2 or ''},c{i % 3}\n" for i in range(1, 20_002))
    network = kinship.read(io.StringIO("id,father,camp\n" + rows))
    with pytest.raises(kinship.DataError, match=r"200,010,000 pairs, and a matrix of 3\.2 GB"):
        kinship.relatedness(network)
    assert kinship.relatedness(network, max_people=0).summary["mean_kinship"] > 0
    report = kinship.relatedness(network, by="camp")
    assert list(report.tables) == ["within", "groups", "problems"]
    assert "matrix are left out" in " ".join(report.notes)
    report = kinship.relatedness(network, by="camp", max_groups=2)
    assert "groups" not in report.tables and "max_groups=3" in " ".join(report.problems.message)


def test_a_wide_matrix_is_measured_and_shown_in_part(tmp_path, monkeypatch):
    report = kinship.relatedness(family(" ".join(f"p{i},M,p{i // 2}" for i in range(1, 1000))))
    assert list(report.leading(3).matrix.columns[99:]) == ["p187", "and 901 more columns"]
    assert forecast(report, "folder").rows["matrix"] == 1000
    monkeypatch.setattr("kinship.reports.forecast.COLUMNS", 1000)
    with pytest.raises(kinship.DataError, match="1,001 columns"):
        report.write(tmp_path / "wide.xlsx")


def test_the_heat_map_has_the_means_and_keeps_text_as_text():
    network = family("f,M,,,,<b> a,M,f,,,x&y b,F,f,,,x&y", HEADER)
    (figure,) = kinship.relatedness(network, by="camp").figures()
    texts = [node.text for node in ElementTree.fromstring(figure.svg).iter()]
    assert {"<b> and <b>: –", "<b> and x&y: 0.25", "x&y and x&y: 0.125", "camp"} <= set(texts)


def test_a_heat_map_of_people_takes_the_style():
    darwins = kinship.read("sample:darwins")
    (figure,) = kinship.relatedness(darwins, ids=[19, 23], mono=True, label="years").figures()
    assert ">1809–1882<" in figure.svg
    assert all(fill[:2] * 3 == fill for fill in re.findall('fill="#(.{6})"', figure.svg))


def test_in_a_study(tmp_path):
    (tmp_path / "ids.csv").write_text("id\n19\n23\n")
    (study := tmp_path / "study.toml").write_text(
        'version = 1\nformats = ["csv"]\nnetworks = ["sample:darwins"]\n'
        '[analyses.relatedness]\nids = "ids.csv"\nby = "family"\n[analyses.people]\nids = "ids.csv"'
    )
    assert kinship.batch(study, tmp_path / "out").summary["failed"] == 0
    tables = {path.stem: path for path in (tmp_path / "out").rglob("*.csv")}
    assert pd.read_csv(tables["pairs"]).kin_type.tolist() == ["MBD"]
    assert pd.read_csv(tables["people"]).id.tolist() == [19, 23]
