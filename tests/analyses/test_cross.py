"""`kinship cross` and the relation `rank:COLUMN`, against networkx and against the manual."""

import doctest
import random
import re
import shlex
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest

import kinship
from core_algos import join_index
from core_algos.runtime import memory as _memory
from tests.families import family, random_rows, run
from tests.shared import ROOT, shared

HEADER = "id,sex,father,mother,spouses,godfather,place"


def society(seed, size=40):
    """Godfathers lead in circles, and places tie and are sometimes missing."""
    rng, rows = random.Random(seed), random_rows(seed, size)
    men = [row.split(",")[0] for row in rows if ",M," in row]

    def extended(row):
        godfather = rng.choice([man for man in men if not row.startswith(f"{man},")])
        return f"{row},{godfather},{rng.choice(['', '?', 1, 2, 2.0, 9, 10, -3])}"

    return list(map(extended, rows))


def read(rows):
    return family(" ".join(rows), HEADER)


def retold(rows, seed):
    """Another version: some fathers differ, someone is new, and the last person is missing."""
    rng, men, told = random.Random(seed), ["new"], ["new,M"]
    for row in rows[:-1]:
        id_, sex, father, mother = row.split(",")[:4]
        told.append(f"{id_},{sex},{rng.choice(men) if rng.random() < 0.3 else father},{mother}")
        men += [id_] * (sex == "M")
    return told


def above(G, v):
    return nx.ancestors(G, v) | {v} if v in G else {v}


def check_couples(report, graphs):
    for row in report.couples.to_dict("records"):
        common = [above(G, row["spouse_1"]) & above(G, row["spouse_2"]) for G in graphs.values()]
        assert [row[f"related_{name}"] for name in graphs] == list(map(bool, common))
        assert row["shared_ancestors"] == len(set.intersection(*common))
    columns = [f"related_{name}" for name in graphs]
    tally = report.cross_table.set_index(columns)["couples"]
    assert tally[tally > 0].to_dict() == report.couples.value_counts(columns).to_dict()


@pytest.mark.parametrize("seed", range(3))
def test_couples_and_people_against_networkx(seed):
    network = read(society(seed))
    assert network.relations[-2:] == ("godparent", "rank:place")
    names = ["birth", "agnatic", "uterine", "godparent", "rank:place"]
    for chosen in [*combinations(names, 2), names[::2], names]:
        graphs = {name: network.to_networkx(name) for name in chosen}
        person = network.people.ids[20 + seed]
        report = kinship.cross(network, *chosen, of=person)
        check_couples(report, graphs)
        for role, find in (("ancestor", nx.ancestors), ("descendant", nx.descendants)):
            expected = set.intersection(*(find(G, person) for G in graphs.values()))
            assert sorted(report.people.id[report.people.role == role]) == sorted(expected)


@pytest.mark.parametrize("seed", range(4))
def test_versions_against_networkx(seed):
    rows = society(seed)
    network = read(rows)
    versions = {name: read(retold(rows, name)) for name in ("elder", "aunt")[: 1 + seed % 2]}
    graphs = {name: each.to_networkx() for name, each in {"birth": network, **versions}.items()}
    report = kinship.cross(network, versions=versions)
    check_couples(report, graphs)

    links = [set(G.edges) for G in graphs.values()]
    in_all = set.intersection(*links)
    differences = report.differences.set_index(["parent", "child"])
    assert set(differences.index) == set.union(*links) - in_all
    for name, own in zip(graphs, links, strict=True):
        assert set(differences.index[differences[f"in_{name}"]]) == own - in_all
    closure = set.intersection(*(set(nx.transitive_closure(G).edges) for G in graphs.values()))
    agreed = report.agreed.set_index(["ancestor", "descendant"])["is_parent"].to_dict()
    assert agreed == {e: e in in_all for e in nx.transitive_reduction(nx.DiGraph(closure)).edges}
    assert "version_people" in set(report.problems.kind)
    assert len(report.figures()) == 1 and ElementTree.fromstring(report.figures()[0].svg)[0].text


def test_row_order_changes_nothing():
    rows = society(5)
    told = retold(rows, 5)
    a, b = (row.split(",")[0] for row in rows[-3:-1])
    options = {"relations": ["birth", "rank:place"], "of": a, "between": (a, b)}
    one, other = (
        kinship.cross(read(rows[::step]), versions={"elder": read(told[::step])}, **options)
        for step in (1, -1)
    )
    for name in set(one.tables) - {"problems"}:
        pd.testing.assert_frame_equal(one.tables[name], other.tables[name])
    assert one.figures() == other.figures()


def test_between_gives_the_junctions_of_each_relation():
    network = read(society(1))
    names = ["birth", "agnatic", "rank:place", "godparent", "birth+godparent"]
    expected = {name: kinship.analyze(network, relation=name).junctions for name in names}
    a, b = expected["agnatic"].iloc[-1][["spouse_1", "spouse_2"]]
    report = kinship.cross(network, *names, between=(a, b))
    for name, table in expected.items():
        own = table[(table.spouse_1 == a) & (table.spouse_2 == b)]
        found = report.junctions[report.junctions.relation == name].drop(columns="relation")
        assert found.values.tolist() == own.values.tolist()
        side = report.side_by_side
        assert set(side.junction[side[f"in_{name}"]]) == set(own.junction)
    assert any("In godparent, links lead in a circle" in note for note in report.notes)
    assert [figure.title for figure in report.figures()][:2] == names[:2]


def test_networks_with_nothing_to_find(tmp_path):
    network = family("a,M b,F")
    report = kinship.cross(
        network, "birth", "foster", of="a", between=("a", "b"), versions={"same": network}
    )
    assert {name for name, rows in report.sizes().items() if rows} <= {"cross_table", "problems"}
    assert any("no links of the relation foster" in note for note in report.notes)
    for output in ("r.html", "r.xlsx", "r"):
        report.write(tmp_path / output)


def test_a_rank_links_smaller_values_to_larger():
    network = family("a,10 b,9 c,9.0 d e,NA f,-1", "id,Birth order,father")
    expected = {("f", "a"), ("f", "b"), ("f", "c"), ("b", "a"), ("c", "a")}
    assert set(network.to_networkx("rank:birth order").edges) == expected
    dated = family("a,c.1890 b,1890-03-01 c,1901 d", "id,born,father")
    assert set(dated.to_networkx("rank:born").edges) == {("a", "c"), ("b", "c")}


@pytest.mark.parametrize("options", [{}, {"max_degree": 1}, {"degree": "2"}])
def test_the_junctions_of_a_rank_are_those_of_its_links(options, tmp_path):
    network = read(society(2, 60))
    senior, junior = network.arcs("rank:place")
    links = replace(network.links["birth"], senior=senior, junior=junior)
    listed = replace(network, links={**network.links, "listed": links})
    found = kinship.analyze(network, relation="rank:place", **options)
    expected = kinship.analyze(listed, relation="listed", **options)
    assert len(found.junctions) and found.summary == expected.summary
    for name in ("couples", "junctions", "degrees", "ancestors"):
        tables = (
            r.tables[name].drop(columns="kin_type", errors="ignore") for r in (found, expected)
        )
        pd.testing.assert_frame_equal(*tables)
    found.write(tmp_path / "rank.html")
    a, b = found.junctions.iloc[0][["spouse_1", "spouse_2"]]
    summary = kinship.relate(network, a, b, relation="rank:place").summary
    assert summary["relationship"] == "related in rank:place"


def test_cross_needs_no_links_of_a_rank(monkeypatch):
    monkeypatch.setattr(_memory, "available_memory", lambda: 10**8)
    rows = [f"{i},{i - 1 if i else ''},{i}" for i in range(3000)]
    network = family(" ".join(rows), "id,father,place", real_id="0")
    report = kinship.cross(network, "agnatic", "rank:place", of="1000", between=("7", "9"))
    assert (report.summary["ancestors_in_all"], len(report.side_by_side)) == (1000, 8)
    with pytest.raises(MemoryError, match="4,498,500 links"):
        network.to_networkx("rank:place")


def test_a_rank_that_is_not_numbers_names_its_rows():
    network = family("a,1 b,chief c,2", "id,place,father")
    assert "rank:place" not in network.relations
    with pytest.raises(kinship.DataError, match=r"row 3: A rank needs numbers.*'chief'"):
        kinship.cross(network, "birth", "rank:place")


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("", 2, "two or more"),
        ("--in birth --in birth", 2, "two or more"),
        ("--in birth --in clan", 2, "no relation called 'clan'"),
        ("--in birth --in rank:age", 2, "rank:born, rank:rank"),
        ("--in birth --in rank:clan", 1, "needs numbers"),
        ("--in birth --in social --of nobody", 2, "Nobody has"),
        ("--in birth --in social --between 3 3", 2, "two different"),
        ("--with elder", 2, "NAME=FILE"),
        ("--with elder=", 2, "names no file"),
        ("--with =sample:society", 2, "needs a name"),
        ("--with social=sample:society", 2, "another name"),
        ("--with elder=missing.csv", 1, "missing.csv"),
        ("--with elder=sample:genesis", 1, "no id in common"),
    ],
)
def test_mistakes_are_explained(words, status, message):
    outcome = run("cross", "sample:society", *words.split())
    assert outcome.status == status and message in " ".join(outcome.err.split())


def test_no_output_replaces_the_other_version(tmp_path):
    ours, theirs = tmp_path / "ours.csv", tmp_path / "couples.csv"
    ours.write_text("id,name,father\na,Ana,\nb,Ben,a\n")
    theirs.write_text(text := "id,name,father\na,Eva,\nb,BEN,\n")
    outcome = run("cross", ours, "--with", f"elder={theirs}", "-o", tmp_path)
    assert outcome.status == 2 and "inputs are never changed" in outcome.err
    report = kinship.cross(kinship.read(ours), versions={"elder": kinship.read(theirs)})
    with pytest.raises(kinship.UsageError, match="never changed"):
        report.write(tmp_path)
    assert theirs.read_text() == text
    assert report.problems.query("kind == 'version_names'").people.tolist() == ["a"]
    assert "Options: --with elder=couples.csv." in report.notes


def test_reading_options_reach_the_other_version(tmp_path):
    ours, theirs = tmp_path / "ours.csv", tmp_path / "theirs.csv"
    ours.write_text("id,Genitor X\na,\nb,a\n")
    theirs.write_text("id,father\na,b\nb,a\n")
    words = "cross", ours, "--with", f"elder={theirs}", "--column", "father=Genitor X"
    assert run(*words).status == 1
    assert re.search(r"Differing links +1\n", run(*words, "--skip-errors").out)


def test_a_study_finds_the_other_version_beside_it(tmp_path):
    (tmp_path / "ours.csv").write_text("id,father\na,\nb,a\nc,b\n")
    (tmp_path / "theirs.csv").write_text("id,father\na,\nb,a\nc,a\n")
    (tmp_path / "study.toml").write_text(
        'version = 1\nnetworks = ["ours.csv"]\n[analyses.cross]\nrelations = ["birth", "agnatic"]\n'
        'between = ["b", "c"]\nversions = {elder = "theirs.csv"}\n'
    )
    outcome = run("batch", tmp_path / "study.toml", "-o", tmp_path / "out")
    assert outcome.status == 0, outcome.err
    (table,) = (tmp_path / "out").rglob("differences.csv")
    assert pd.read_csv(table).parent.tolist() == ["a", "b"]


def test_genea140():
    network = kinship.read(shared("data/pedigrees/genea140.csv"))
    assert join_index([network.graph("birth"), network.graph("agnatic")]).method == "search"
    couples = kinship.cross(network, "birth", "agnatic").couples
    expected = pd.read_csv(shared("expected/genea140.couples.csv"))
    assert couples.related_birth.sum() == (expected.junctions > 0).sum()
    assert couples.related_agnatic.equals(couples.shared_ancestors > 0)
    G = network.to_networkx("agnatic")
    for row in couples[couples.related_agnatic].itertuples():
        assert row.shared_ancestors == len(above(G, row.spouse_1) & above(G, row.spouse_2))


def test_the_examples_of_the_manual(tmp_path, monkeypatch):
    page = ROOT / "docs" / "cross.md"
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"^\$ kinship (.*)\n((?:[^$`].*\n)*)", page.read_text("utf-8"), re.M)
    assert len(examples) == 8
    for command, shown in examples:
        outcome = run(*shlex.split(command))
        printed = iter(outcome.out.splitlines())
        assert outcome.status == 0
        for line in shown.splitlines():
            assert any(each.startswith(line) for each in printed), (command, line)
        if command.startswith("samples"):
            people = tmp_path / "elder" / "society" / "people.csv"
            people.write_bytes(people.read_bytes().replace(b"340,Sewan,M,255", b"340,Sewan,M,266"))
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
    words = "--with", "elder=elder/society/people.csv", "-o", "agreed.svg"
    assert run("cross", "sample:society", *words).status == 0
    assert "Lorémo" in (tmp_path / "agreed.svg").read_text("utf-8")
