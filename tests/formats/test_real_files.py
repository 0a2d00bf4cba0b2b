"""The real GEDCOM, Pajek and TIP files against answers that were found by other methods."""

import pandas as pd
import pytest

import kinship
from tests.shared import shared

PAJEK = ["alyawarra", "arara", "arawete", "dogon_boni", "genesis", "parakana", "surui"]
FILES = [f"kinsources/{name}.paj" for name in [*PAJEK, "waimiri-atroari"]]
FILES += [f"gedcom/{name}.ged" for name in ("ragusa", "royal92", "charles_ii")]


def keyed(table, first, second, *columns):
    rows = table[[first, second, *columns]].itertuples(index=False)
    return sorted((*sorted(row[:2]), *row[2:]) for row in rows)


@pytest.mark.parametrize("file", [*FILES, "kinsources/parakana.tip"])
def test_expected_values(file):
    path = shared(f"data/{file}")
    network = kinship.read(path)
    report = kinship.analyze(network)
    totals = pd.read_csv(shared("expected/totals.csv"), index_col=0).loc[path.stem]
    assert (len(network), len(report.couples)) == (totals["people"], totals["couples"])

    text = dict.fromkeys(["a", "b", "junction"], str)
    couples = pd.read_csv(shared(f"expected/{path.stem}.couples.csv"), dtype=text)
    related, columns = report.couples.query("junctions > 0"), ("junctions", "lcas", "kinship")
    found, wanted = (
        keyed(related, "spouse_1", "spouse_2", *columns),
        keyed(couples, "a", "b", *columns),
    )
    assert [row[:4] for row in found] == [row[:4] for row in wanted]
    assert [row[4] for row in found] == pytest.approx([row[4] for row in wanted], abs=1e-8)

    if (listed := shared(f"expected/{path.stem}.junctions.csv")).exists():
        junctions = report.junctions.assign(degree=lambda t: t["links_1"] + t["links_2"])
        columns = ("junction", "is_lca", "degree")
        assert keyed(junctions, "spouse_1", "spouse_2", *columns) == keyed(
            pd.read_csv(listed, dtype=text), "a", "b", *columns
        )


@pytest.mark.parametrize(
    ("file", "people", "marriages"),
    [
        ("gedcom/bourbon.ged", 303, 113),
        ("gedcom-spec/555SAMPLE.GED", 3, 1),
        ("gedcom-spec/555SAMPLE16BE.GED", 3, 1),
        ("gedcom-spec/555SAMPLE16LE.GED", 3, 1),
        ("gedcom-spec/70-maximal70.ged", 4, 1),
        ("gedcom-spec/70-remarriage2.ged", 3, 3),
        ("gedcom-spec/70-same-sex-marriage.ged", 2, 1),
        ("gedcom-spec/70-voidptr.ged", 2, 1),
        ("gedcom-spec/ANSEL.GED", 35, 1),
    ],
)
def test_the_other_files_open(file, people, marriages):
    network = kinship.read(shared(f"data/{file}"))
    assert (len(network), len(network.marriages.first)) == (people, marriages)


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("gedcom/norman_sicily.ged", "Grandmesnil.*own ancestor"),
        ("gedcom-spec/70-minimal70.ged", "nobody"),
    ],
)
def test_the_files_that_are_refused(file, words):
    with pytest.raises(kinship.DataError, match=words):
        kinship.read(shared(f"data/{file}"))


@pytest.mark.parametrize("file", ["kinsources/parakana.paj", "kinsources/parakana.tip"])
def test_parakana_is_the_same_in_every_format(file):
    report = kinship.analyze(kinship.read(shared(f"data/{file}")))
    tables = kinship.analyze(kinship.read(shared("data/tables/parakana")))
    pd.testing.assert_frame_equal(report.couples, tables.couples)
    pd.testing.assert_frame_equal(report.junctions, tables.junctions)
