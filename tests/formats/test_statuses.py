"""Every writer keeps a union's status, or says that it cannot."""

import io

import networkx as nx
import pandas as pd
import pytest

import kinship
from kinship.formats.assembly.assemble import assemble
from kinship.formats.assembly.collector import WEDDING, Collector
from kinship.formats.writing import export
from kinship.genealogy.columns import FEMALE, MALE, MARRIED, UNMARRIED, UNSTATED
from kinship.options.reading import ReadOptions
from tests.formats.helpers import arcs, parse, statuses, weddings
from tests.formats.puck.test_iur import iur_of

SAID = [(MARRIED, "viúva"), (UNSTATED, ""), (UNSTATED, "levirate"), (MARRIED, "MARRIED")]
SAID += [(UNMARRIED, "NO MARR"), (UNMARRIED, "union libre")]


def village(said=SAID):
    out = Collector("village")
    for n, (status, word) in enumerate(said):
        man, woman, child = (str(3 * n + k) for k in (1, 2, 3))
        out.person(child, "", MALE, n)
        for parent, sex in ((man, MALE), (woman, FEMALE)):
            out.person(parent, "", sex, n)
            out.link("birth", parent, child, sex, n)
        union = out.marriage(man, woman, n, status=status, word=word)
        out.marriage_attributes.add(union, "union status", "typed")
        out.marriage_attributes.add(union, WEDDING, "1900" if word == "union libre" else "")
    return assemble([out.records({})], ReadOptions())


@pytest.mark.parametrize("name", ["out.ged", "out.tip", "out.xlsx", "out", "iur"])
def test_round_trip(name, tmp_path):
    network = village()
    if name == "iur":
        again = parse("iur", iur_of(network))
    else:
        kinship.convert(network, tmp_path / name)
        again = kinship.read(tmp_path / name)
    assert (statuses(again), arcs(again)) == (statuses(network), arcs(network))
    assert again.unmarried.year[1] == 1900
    assert name == "out.tip" or set(again.marriages.attributes["union status"]) == {"typed"}


def test_pajek_and_graphml_make_no_marriage_of_it():
    made = export(village(), "paj")
    assert weddings(parse("paj", made.download()[1])) == weddings(village())
    assert "unions that are not marriages" in " ".join(made.lost)
    graph = nx.read_graphml(io.BytesIO(export(village(), "graphml").download()[1]))
    edge = graph.edges["13", "14"]
    assert (edge["relation"], edge["union_word"]) == ("unmarried", "NO MARR")


@pytest.mark.parametrize(("said", "version"), [(SAID[:4], b"1"), (SAID, b"2")])
def test_the_version_rises_only_for_unions_that_are_no_marriages(said, version):
    files = export(village(said), "csv").files
    assert b"version," + version in files["format.csv"]
    assert ("unmarried.csv" in files) == (version == b"2")


def test_a_status_can_be_edited_in_converted_tables(tmp_path):
    kinship.convert(village(), tmp_path)
    table = pd.read_csv(tmp_path / "marriages.csv", dtype=str)
    table.loc[2, "union status"] = "unmarried"
    table.to_csv(tmp_path / "marriages.csv", index=False)
    assert ("7", "8", UNMARRIED, "levirate") in statuses(kinship.read(tmp_path))


def test_igraph_opens_the_pajek_labels(tmp_path):
    igraph = pytest.importorskip("igraph")
    names = ["Old Tamo", "O'Brien", 'say "so"', "Conceição"]
    people = pd.DataFrame({"id": list("1234"), "name": names, "father": ["", "1", "1", "2"]})
    kinship.convert(kinship.read(people), tmp_path / "a.paj")
    graph = igraph.Graph.Read_Pajek(str(tmp_path / "a.paj"))
    labels = [label.replace("&#34;", '"') for label in graph.vs["name"]]
    assert labels == [f"{name} ({n})" for n, name in enumerate(names, 1)]
    assert graph.ecount() == 3
