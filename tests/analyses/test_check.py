import networkx as nx
import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import kinship
from kinship.analyses.common.completeness import completeness, components
from kinship.cli import app
from tests.formats.helpers import ged, parse, random_network, weddings
from tests.shared import CASES, shared


def person(id, name="", sex="U", born="", died="", family=""):
    lines = f"0 @{id}@ INDI|1 NAME {name}|1 SEX {sex}|1 BIRT|2 DATE {born}|1 DEAT|2 DATE {died}"
    return f"{lines}|1 FAMC @{family}@" if family else lines


def found(*records):
    problems = kinship.check(parse("ged", ged("|".join(records)))).problems
    return list(zip(problems["kind"], problems["people"], strict=True))


COUPLE = "0 @F@ FAM|1 HUSB @f@|1 WIFE @m@"
PARENTS = f"{person('f', sex='M')}|{person('m', sex='F')}|{COUPLE}"


@pytest.mark.parametrize(
    ("a", "b", "alike"),
    [
        ({"name": "José Silva", "family": "F"}, {"name": "SILVA, Jose", "family": "F"}, True),
        ({"name": "Ana", "born": "1900"}, {"name": "Ana", "born": "c. 1900"}, True),
        ({"name": "Ana"}, {"name": "Ana"}, False),
        ({"family": "F"}, {"family": "F"}, False),
        ({"name": "Unknown", "family": "F"}, {"name": "Unknown", "family": "F"}, False),
        ({"name": "/Legge/", "family": "F"}, {"name": "/Legge/", "family": "F"}, False),
        (
            {"name": "Jo", "sex": "M", "family": "F"},
            {"name": "Jo", "sex": "F", "family": "F"},
            False,
        ),
        # A child who is named after a dead sibling.
        (
            {"name": "Ana", "died": "1900", "family": "F"},
            {"name": "Ana", "born": "1901", "family": "F"},
            False,
        ),
    ],
)
def test_likely_duplicates(a, b, alike):
    expected = [("likely_duplicate", "a, b")] if alike else []
    assert found(PARENTS, person("a", **a), person("b", **b)) == expected


def test_two_wives_of_one_name():
    wives = [person("m", "Rina", "F"), person("w", "Rina", "F"), "0 @G@ FAM|1 HUSB @f@|1 WIFE @w@"]
    assert found(person("f"), COUPLE, *wives) == [("likely_duplicate", "m, w")]


@pytest.mark.parametrize(
    ("father", "mother", "born", "expected"),
    [
        (("1870", "1899"), ("1875", "1900"), "1900", []),
        (("1870", "1898"), ("", ""), "1900", [("impossible_date", "c, f")]),
        (("", ""), ("", "1899"), "1900", [("impossible_date", "c, m")]),
        (("1901", ""), ("", ""), "1900", [("impossible_date", "c, f")]),
        (("1895", ""), ("", ""), "1900", [("impossible_date", "c, f")]),
        (("1830", ""), ("1830", ""), "1900", [("unlikely_date", "c, m")]),
        (("1900", "1890"), ("", ""), "", [("impossible_date", "f")]),
        (("1700", "1890"), ("", ""), "", [("unlikely_date", "f")]),
        (("BEF 1901", "AFT 1850"), ("", "ABT 1897"), "1900", []),
        (("", "BET 1850 AND 1910"), ("", "c. 1890"), "1900", [("impossible_date", "c, m")]),
        (("100 B.C.", "44 B.C."), ("", ""), "76 B.C.", []),
    ],
)
def test_dates(father, mother, born, expected):
    parents = [person("f", "", "M", *father), person("m", "", "F", *mother)]
    assert found(*parents, COUPLE, person("c", born=born, family="F")) == expected


def test_a_wedding_outside_a_life():
    spouses = [person("f", born="1920"), person("m", died="1900")]
    assert found(*spouses, f"{COUPLE}|1 MARR|2 DATE 1910") == [
        ("impossible_date", "f, m"),
        ("impossible_date", "m, f"),
    ]


@pytest.mark.parametrize("seed", range(4))
def test_unmarried_parents_are_each_listed_once(seed):
    network = random_network(seed)
    graph = network.to_networkx()
    pairs = {tuple(sorted(graph.pred[child])) for child in graph if graph.in_degree(child) == 2}
    listed = kinship.check(network).problems.query("kind == 'unmarried_parents'")["people"]
    assert sorted(tuple(sorted(cell.split(", "))) for cell in listed) == sorted(
        pairs - set(weddings(network))
    )


def test_parents_of_one_sex():
    text = "*Vertices 3\n1 a triangle\n2 b triangle\n3 c ellipse\n*Arcs\n1 3\n2 3\n"
    kinds = kinship.check(parse("paj", text)).problems["kind"]
    assert list(kinds) == ["parents_of_one_sex", "no_marriages"]


@pytest.mark.parametrize("seed", range(4))
def test_completeness_and_components_against_their_definitions(seed):
    network = random_network(seed, 30)

    def places(relation, generation):
        graph = network.to_networkx(relation)
        lists = [[ego] for ego in graph]
        for _ in range(generation):
            lists = [[parent for each in found for parent in graph.pred[each]] for found in lists]
        return np.array([len(found) for found in lists])

    table = completeness(network)
    assert len(table) == nx.dag_longest_path_length(network.to_networkx())
    for row in table.itertuples():
        known = places("birth", row.generation)
        assert row.completeness == pytest.approx(known.mean() / 2**row.generation)
        assert row.people == (known > 0).sum()
        assert row.male_line == pytest.approx(places("agnatic", row.generation).mean())
        assert row.female_line == pytest.approx(places("uterine", row.generation).mean())
    sparse = random_network(seed, 4)
    for each in (network, sparse):
        graph = nx.Graph(each.to_networkx())
        graph.add_edges_from(weddings(each))
        sizes = sorted(map(len, nx.connected_components(graph)), reverse=True)
        assert components(each).tolist() == sizes


def test_a_very_long_line_of_namesakes():
    ids = np.arange(1, 100_002).astype(str)
    frame = pd.DataFrame({"id": ids, "name": "Tamo", "sex": "M", "father": ["", *ids[:-1]]})
    report = kinship.check(kinship.read(frame.assign(mother="")))
    assert (report.summary["depth"], report.summary["components"]) == (100_000, 1)
    assert (len(report.completeness), report.summary["warnings"]) == (30, 0)
    assert "stops at generation 30 of 100,000" in report.notes[1]
    assert report.notes[0].startswith("Male lines are remembered further back")


def test_one_person_alone(tmp_path):
    report = kinship.check(parse("ged", ged(person("a"))))
    assert (report.summary["isolated_people"], len(report.completeness)) == (1, 0)
    report.write(tmp_path / "check.xlsx")
    assert "completeness" in pd.read_excel(tmp_path / "check.xlsx", None, engine="calamine")


def test_ragusa_remembers_men():
    summary = kinship.check(kinship.read(shared("data/gedcom/ragusa.ged"))).summary
    assert summary["male_line_depth"] > 1.5 * summary["female_line_depth"]


@pytest.mark.parametrize(("flags", "status"), [([], 1), (["--skip-errors"], 0)])
def test_the_command_writes_its_tables_despite_errors(flags, status, tmp_path):
    words = ["check", str(CASES / "cycle.csv"), "-o", str(tmp_path / "out"), *flags]
    result = CliRunner().invoke(app, words)
    assert result.exit_code == status
    assert "own ancestor" in result.stdout
    first = pd.read_csv(tmp_path / "out" / "problems.csv").iloc[0]
    assert list(first[["severity", "kind", "file"]]) == ["error", "cycle", "cycle.csv"]
    assert sorted(first["people"].split(", ")) == ["a", "b", "c"]
    assert (tmp_path / "out" / "completeness.csv").exists()


def test_warnings_alone_do_not_fail_the_command():
    result = CliRunner().invoke(app, ["check", str(CASES / "lineal.csv")])
    assert result.exit_code == 0
    assert "Warning: parent child marriage (1)" in result.stdout
