"""`convert` with `where`."""

import itertools

import networkx as nx
import pandas as pd
import pytest

import kinship
from kinship.formats.assembly.assemble import assemble
from kinship.formats.assembly.collector import Collector
from kinship.genealogy.columns import MARRIED, UNKNOWN, UNMARRIED, UNSTATED
from kinship.genealogy.conditions import any_of
from kinship.genealogy.part import part_of
from kinship.options.reading import ReadOptions
from tests.families import run
from tests.formats.helpers import arcs, cells, random_network, weddings
from tests.shared import shared


@pytest.mark.parametrize("with_ancestors", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_a_part_is_what_its_definition_says(seed, with_ancestors, tmp_path):
    network = random_network(seed)
    clans = network.to_frame().set_index("id")["clan"]
    wanted = [clan for clan in clans.unique()[::-1] if clan][: seed % 3 + 1]
    kept = chosen = set(clans.index[clans.isin(wanted)])
    if with_ancestors:
        graph = network.to_networkx("social")
        above = [nx.ancestors(graph, id) | {id} for id in chosen]
        common = set().union(*(a & b for a, b in itertools.combinations(above, 2)))
        below = common.union(*(nx.descendants(graph, id) for id in common))
        kept = chosen | (below & set().union(*above))
    where = {"Clan": any_of(wanted)}
    kinship.convert(network, tmp_path, where=where, with_ancestors=with_ancestors)
    part = kinship.read(tmp_path)
    assert set(part.people.ids) == kept
    for relation in "birth", "agnatic", "social":
        assert arcs(part, relation) == {arc for arc in arcs(network, relation) if set(arc) <= kept}
    assert weddings(part) == [pair for pair in weddings(network) if set(pair) <= kept]
    assert cells(part) == {key: cell for key, cell in cells(network).items() if key[0] in kept}


@pytest.mark.parametrize("name", ["arara", "surui"])
def test_with_their_ancestors_real_couples_are_related_as_before(name, tmp_path):
    kinship.convert(kinship.read(*shared("data").glob(f"**/{name}.paj")), tmp_path / "whole")
    marriages = pd.read_csv(path := tmp_path / "whole/marriages.csv", dtype=str)
    marriages.assign(lot=marriages.index % 9).to_csv(path, index=False)
    network = kinship.read(tmp_path / "whole")
    part, _ = part_of(network, {"lot": "4"}, True)
    assert len(part) < len(network)
    before, after = (kinship.analyze(each, where={"lot": "4"}) for each in (network, part))
    assert len(before.junctions)
    pd.testing.assert_frame_equal(after.couples, before.couples)
    pd.testing.assert_frame_equal(after.junctions, before.junctions)


def test_unions_keep_their_status():
    out = Collector("unions")
    for n in range(5):
        out.person(str(n), "", UNKNOWN, n)
        out.attributes.add(n, "clan", "Tapir" if n else "Jaguar")
    for pair, status in ("01", MARRIED), ("04", UNMARRIED), ("12", UNMARRIED), ("34", UNSTATED):
        out.marriage(*pair, 1, status=status, word=f"word {pair}")
    part, _ = part_of(assemble([out.records({})], ReadOptions()), {"clan": "Tapir"}, False)
    assert weddings(part) == [("3", "4")] and part.marriages.status.tolist() == [UNSTATED]
    assert sorted(part.people.ids[[*part.unmarried.first, *part.unmarried.second]]) == ["1", "2"]
    assert part.unmarried.word.tolist() == ["word 12"]


def test_people_are_chosen_by_sex_too():
    network = kinship.read("sample:habsburgs")
    part, _ = part_of(network, {"sex": "f", "house": "Habsburg"}, False)
    wanted = network.to_frame().query("sex == 'F' and house == 'Habsburg'")
    assert part.people.ids.tolist() == wanted["id"].tolist()


def test_the_command_says_what_is_left_out(tmp_path):
    clan = kinship.read("sample:society").to_frame()["clan"][0]
    words = "convert", "sample:society", "-o", tmp_path / "part.ged"
    assert "Keep those ancestors: --with-ancestors" in run(*words, "--where", f"clan={clan}").err
    done = run(*words, "--where", f"clan={clan}", "--with-ancestors", "--anonymize")
    assert "ancestors who connect them." in done.err
    assert len(pd.read_csv(tmp_path / "part.ged.key.csv")) == len(kinship.read(words[-1])) < 600
    assert "The values are" in run(*words, "--where", "clan=none such").err
    assert run(*words, "--with-ancestors").status == 2
