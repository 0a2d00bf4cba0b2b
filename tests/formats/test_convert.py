import io
import re
import shlex
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import kinship
from kinship.cli import app
from kinship.formats.writing import FORMATS, export
from kinship.genealogy.anonymize import anonymize
from kinship.options.convert import ConvertOptions
from tests.formats.helpers import arcs, cells, ged, parse, persons, random_network, weddings
from tests.shared import CASES, shared

OUTPUTS = ["out.ged", "out.paj", "out.tip", "out.xlsx", "out"]
REAL = ["gedcom/bourbon.ged", "gedcom-spec/70-maximal70.ged", "kinsources/genesis.paj"]


def assert_round_trip(network, path):
    notes = " ".join(kinship.convert(network, path))
    again = kinship.read(path)
    assert persons(again) == persons(network)
    for relation in ("birth", "agnatic", "uterine"):
        assert arcs(again, relation) == arcs(network, relation)
    assert set(weddings(again)) == set(weddings(network))
    if path.suffix in (".paj", ".tip"):
        assert all(relation in notes for relation in set(network.links) - {"birth"})
        assert (weddings(again) != weddings(network)) == ("further marriages" in notes)
    else:
        assert {r: arcs(again, r) for r in again.links} == {
            r: arcs(network, r) for r in network.links
        }
        assert weddings(again) == weddings(network)
        details = [n.marriages.attributes.sort_index(axis=1) for n in (again, network)]
        assert sorted(details[0].to_numpy().tolist()) == sorted(details[1].to_numpy().tolist())
    if path.suffix == ".paj":
        assert all(column in notes for column in list(network.people.attributes)[:30])
        return
    wanted = cells(network)
    if path.suffix == ".tip":
        wanted = {cell: re.sub("[\t\n]+", " ", text) for cell, text in wanted.items()}
    assert cells(again) == wanted
    np.testing.assert_array_equal(again.people.birth_year, network.people.birth_year)


@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.parametrize("seed", range(3))
def test_round_trip_of_random_networks(seed, name, tmp_path):
    assert_round_trip(random_network(seed), tmp_path / name)


@pytest.mark.parametrize("name", OUTPUTS)
@pytest.mark.parametrize("file", REAL)
def test_round_trip_of_real_networks(file, name, tmp_path):
    assert_round_trip(kinship.read(shared(f"data/{file}")), tmp_path / name)


@pytest.mark.parametrize("seed", range(3))
def test_gedcom_is_well_formed(seed):
    lines = export(random_network(seed), "ged").files["network.ged"].splitlines()[1:]
    assert max(map(len, lines)) <= 253
    levels = [int(line.split()[0]) for line in lines]
    assert max(np.diff(levels)) == 1
    records = [line.split()[1] for line in lines if line.startswith(b"0 @")]
    assert len(set(records)) == len(records)
    assert set(re.findall(rb"(?m)^\d \w+ (@\w+@)$", b"\n".join(lines))) <= set(records)


def test_other_programs_can_split_the_pajek_lines():
    lines = export(random_network(2), "paj").files["network.paj"].decode().split("\r\n")
    assert {len(shlex.split(line)) for line in lines[3:43]} == {3}


@pytest.mark.parametrize("seed", range(3))
def test_networkx_reads_the_graphml(seed):
    network = random_network(seed)
    graph = nx.read_graphml(io.BytesIO(export(network, "graphml").download()[1]))
    assert {id: data.get("name", "") for id, data in graph.nodes.items()} == {
        id: name for id, (name, _) in persons(network).items()
    }
    assert all(graph.nodes[id][column] == text for (id, column), text in cells(network).items())
    edges = list(graph.edges(data="relation"))
    for relation in network.links:
        assert {(a, b) for a, b, name in edges if name == relation} == arcs(network, relation)
    assert sorted(tuple(sorted(e[:2])) for e in edges if e[2] == "marriage") == weddings(network)


@pytest.mark.parametrize("format", ["ged", "tip", "graphml"])
def test_control_characters_cannot_merge_two_people(format):
    made = export(parse("ged", ged("0 @1@ INDI|0 @1\x06@ INDI")), format)
    assert "control characters" in made.lost[-1]
    assert b"1\\x06" in made.download()[1]


SECRETS = ged(
    "0 @QQid1@ INDI|1 NAME QQann /QQsmith/|1 SEX F|1 BIRT|2 DATE QQflood of 1890|2 PLAC QQrio|"
    "1 FACT QQtapir|2 TYPE QQclan|1 NOTE QQnote|1 ASSO @QQid2@|2 RELA QQfriend|"
    "0 @QQid2@ INDI|1 SEX M|0 @QQf@ FAM|1 HUSB @QQid2@|1 WIFE @QQid1@|1 CHIL @QQlost@|1 MARR|"
    "2 DATE 1912|2 PLAC QQchurch"
)


def everything_in(content):
    if not zipfile.is_zipfile(io.BytesIO(content)):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(name.encode() + archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize("format", FORMATS)
def test_anonymizing_leaks_no_text(format):
    network = parse("ged", SECRETS)
    made = export(network, format, ConvertOptions(anonymize=True, keep=("birth date",)))
    content = everything_in(made.download()[1])
    assert not re.search(rb"(?i)qq|test\.ged|1912", content)
    assert format == "paj" or b"1890" in content
    assert b"QQid1,QQann QQsmith" in made.key
    assert "birth date (the year only)" in made.notes[0]
    assert "QQclan" in made.notes[1]


def test_anonymizing_hides_the_order_and_cannot_be_repeated():
    network = random_network(0, 200)
    first, second = anonymize(network), anonymize(network)
    assert not first.key.equals(second.key)
    original = first.key["original_id"].astype(int).to_numpy()
    assert abs(np.corrcoef(original, np.arange(200))[0, 1]) < 0.45
    marriages = first.network.marriages
    assert (marriages.first < marriages.second).all()
    assert (np.diff(marriages.first) >= 0).all()
    assert (np.diff(first.network.links["birth"].junior) >= 0).all()


@pytest.mark.parametrize("name", OUTPUTS)
def test_the_key_undoes_anonymizing_and_the_numbers_stay(name, tmp_path):
    network = random_network(1)
    kinship.convert(network, tmp_path / name, anonymize=True)
    again = kinship.read(tmp_path / name)
    key = pd.read_csv(tmp_path / f"{name}.key.csv", dtype=str, index_col="id")["original_id"]
    assert {(key[a], key[b]) for a, b in arcs(again)} == arcs(network)
    columns = ["junctions", "lcas", "degree", "kinship"]
    found, wanted = (
        kinship.analyze(each).couples[columns].sort_values(columns, ignore_index=True)
        for each in (again, network)
    )
    pd.testing.assert_frame_equal(found, wanted)


def test_the_key_is_kept_apart_and_safe(tmp_path):
    network, folder = random_network(0), tmp_path / "shared"
    with pytest.raises(kinship.UsageError, match="outside the output folder"):
        kinship.convert(network, folder, anonymize=True, key=folder / "key.csv")
    with pytest.raises(kinship.UsageError, match="only with `anonymize`"):
        kinship.convert(network, folder, key=tmp_path / "key.csv")
    with pytest.raises(kinship.UsageError, match="there is no 'caln'"):
        kinship.convert(network, folder, anonymize=True, keep="caln")
    assert not list(tmp_path.iterdir())
    kinship.convert(network, tmp_path / "a.ged", anonymize=True, key=tmp_path / "key.csv")
    with pytest.raises(kinship.UsageError, match="only key"):
        kinship.convert(network, tmp_path / "b.ged", anonymize=True, key=tmp_path / "key.csv")
    with pytest.raises(kinship.UsageError, match="would not be anonymized"):
        kinship.convert(network, tmp_path, anonymize=True)


@pytest.mark.parametrize("name", ["out.iur.txt", "out.iur"])
def test_iur_is_chosen_by_its_name(name, tmp_path):
    kinship.convert(network := kinship.read(shared("data/tables/arara.xlsx")), tmp_path / name)
    again = kinship.read(tmp_path / name)
    assert (arcs(again), weddings(again)) == (arcs(network), weddings(network))


def test_the_commands(tmp_path):
    def run(*words):
        return CliRunner().invoke(app, list(map(str, words)))

    result = run("convert", CASES / "adoption.ged", "-o", tmp_path / "a.paj")
    assert result.exit_code == 0
    assert "Pajek cannot hold relations other than birth: adoptive." in result.stderr
    before = (tmp_path / "a.paj").read_bytes()
    assert run("convert", tmp_path / "a.paj", "-o", tmp_path / "a.paj").exit_code == 2
    assert (tmp_path / "a.paj").read_bytes() == before
    assert run("convert", tmp_path / "a.paj", "-o", tmp_path / "a.pdf").exit_code == 2
    assert run("convert", CASES / "cycle.csv", "-o", tmp_path / "c.ged").exit_code == 1
    assert run("template", "-o", tmp_path / "t.xlsx").exit_code == 0
    assert run("template", "-o", tmp_path / "t.xlsx").exit_code == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.paj", "t.xlsx"]


def test_python_never_writes_over_an_input(tmp_path):
    (path := tmp_path / "a.ged").write_text(SECRETS)
    with pytest.raises(kinship.UsageError, match="inputs are never changed"):
        kinship.convert(kinship.read(path), path, anonymize=True)
    assert path.read_text() == SECRETS
