import random
import re
from collections import Counter

import pandas as pd
import pytest

import kinship
from core_algos.rings import census as engine
from core_algos.rings import search
from kinship.analyses.census.kin_types import blood_tie, canonical, walk_of
from tests.analyses.census.naive import Naive, tally, tangled_rows
from tests.families import family
from tests.shared import shared

SOCIETIES = ["alyawarra", "arara", "arawete", "parakana", "surui", "waimiri-atroari"]


def counted(table, key):
    table = table[table["rings"] > 0].set_index(key)[["rings", "couples", "people"]]
    return {name: tuple(row) for name, *row in table.itertuples()}


def categories_in(report, scheme):
    table = report.categories[report.categories["scheme"] == scheme].set_index("value")
    return {name: tuple(row) for name, *row in table.iloc[:, 1:4].itertuples()}


def by_category(rings, value):
    couples = {
        v: set().union(*(r.couples for r in rings if value(r) == v)) for v in map(value, rings)
    }
    values_of = Counter(couple for own in couples.values() for couple in own)
    return {
        v: (sum(value(r) == v for r in rings), len(own), sum(values_of[c] == 1 for c in own))
        for v, own in couples.items()
    }


@pytest.mark.parametrize("seed", range(42))
def test_every_table_agrees_with_the_definition(seed):
    network, rng = family(" ".join(tangled_rows(seed))), random.Random(seed)
    depths = rng.choice([(3, 2, 1), (5, 1, 1), (2, 2), (1, 1, 1)])
    lines = rng.choice(["all"] * 4 + ["agnatic", "uterine"])
    siblings, chordless = ["separate", "merged", "all"][seed % 3], seed % 4 == 0
    naive = Naive(network, lines, pooled=siblings == "all")
    rings = naive.rings(depths, siblings != "separate", chordless)
    report = kinship.census(
        network, depth=depths, lines=lines, siblings=siblings, chordless=chordless
    )
    assert counted(report.classes, "class") == tally(rings, lambda ring: ring.kind)
    assert counted(report.types, "type") == tally(rings, lambda ring: ring.type)
    assert Counter(report.rings["type"]) == Counter(ring.type for ring in rings)
    assert report.rings["path"].is_unique
    for ring in report.rings.itertuples():
        words = ring.path.split()
        assert naive.spell(words[::2], words[1::2]) == ring.type == canonical(walk_of(ring.type))
        assert (words[0], words[-1]) == (ring.spouse_1, ring.spouse_2)
    pairs = naive.pairs()
    for row in report.blood.dropna(subset="pairs").itertuples():
        married = pairs[row.type] & set(naive.couples)
        assert (row.pairs, row.married) == (len(pairs[row.type]), len(married))
        assert row.closure_rate == row.married / row.pairs
        eligible = {pair for pair in pairs[row.type] if set(pair) <= set().union(*naive.couples)}
        assert (row.eligible_pairs, row.eligible_married) == (len(eligible), len(married))
        assert (row.eligible_men, row.men_married) == (len(dict(eligible)), len(dict(married)))
    blood = [ring for ring in rings if ring.kind == "A1C1"]
    for scheme in "dravidian", "iroquois", "line", "generation_gap":
        assert categories_in(report, scheme) == by_category(
            blood, lambda ring, scheme=scheme: str(getattr(blood_tie(ring.type), scheme))
        )


@pytest.mark.parametrize("seed", range(6))
def test_groups_and_terms_agree_with_the_definition(seed):
    rows = [f"{row},{'ab'[i % 2]}" for i, row in enumerate(tangled_rows(seed))]
    network = family(" ".join(rows), "id,sex,father,mother,spouses,clan")
    naive = Naive(network)
    rings = naive.rings((3, 2, 1))
    terms = {word: "xy"[len(word) % 2] for word in sorted({ring.type for ring in rings})[::2]}
    report = kinship.census(network, by="clan", terms=terms)
    husbands = {
        frozenset(c): c[(naive.sex[c[0]], naive.sex[c[1]]) == (2, 0)] for c in naive.couples
    }
    for clan in "ab":
        among = {c for c, h in husbands.items() if naive.birth.nodes[h]["clan"] == clan}
        for table, key, field in (
            (report.group_types, "type", 1),
            (report.group_classes, "class", 0),
        ):
            found = counted(table[table["group"] == clan], key)
            assert found == tally(rings, lambda ring, field=field: ring[field], among)
            assert (table["share"] == table["couples"] / table["group_couples"]).all()
            assert set(table.loc[table["group"] == clan, "group_couples"]) <= {len(among)}
        crossness = report.group_categories.query("scheme == 'dravidian' and group == @clan")
        blood = [ring for ring in rings if ring.kind == "A1C1" and ring.couples & among]
        naively = by_category(blood, lambda ring: blood_tie(ring.type).dravidian)
        assert dict(crossness[["value", "couples"]].values) == {v: n[1] for v, n in naively.items()}
    named = [ring for ring in rings if ring.type in terms]
    assert counted(report.own_terms, "term") == tally(named, lambda ring: terms[ring.type])
    assert categories_in(report, "term") == by_category(named, lambda ring: terms[ring.type])


def pooled_census(name):
    network = kinship.read(shared(f"data/kinsources/{name}.paj"))
    return kinship.census(network, depth=3, siblings="all")


def test_real_pooled_types_and_categories():
    types = pd.read_csv(shared("expected/pooled-types.csv"))
    crossness = pd.read_csv(shared("expected/pooled-dravidian.csv"), index_col=0)
    for name, expected in types.groupby("network"):
        report = pooled_census(name)
        columns = ["type", "rings", "couples"]
        assert sorted(report.types[columns].values.tolist()) == sorted(
            expected[columns].values.tolist()
        )
        rows = crossness.loc[[name]].itertuples(index=False)
        assert categories_in(report, "dravidian") == {value: tuple(row) for value, *row in rows}


def test_real_closure_among_those_who_could_have_married():
    row = pooled_census("alyawarra").blood.set_index("type").loc["MBD"]
    assert row[["eligible_married", "eligible_pairs"]].tolist() == [10, 72]
    assert row[["men_married", "eligible_men", "men_rate"]].tolist() == [9, 18, 0.5]


@pytest.mark.parametrize("name", SOCIETIES)
def test_real_censuses(name):
    expected = pd.read_csv(shared("expected/census-3-2-1.csv"), index_col=0).loc[name]
    report = kinship.census(kinship.read(shared(f"data/kinsources/{name}.paj")))
    assert dict(report.classes[["class", "rings"]].to_numpy()) == expected.to_dict()
    assert Counter(report.rings["class"]) == +Counter(expected.to_dict())


@pytest.mark.parametrize(
    "file",
    [f"kinsources/{name}.paj" for name in [*SOCIETIES, "genesis"]]
    + [f"gedcom/{name}.ged" for name in ("ragusa", "royal92", "charles_ii")]
    + ["pedigrees/geneaJi.csv", "pedigrees/habsburg.ped"],
)
def test_real_rings_of_every_junction(file):
    path = shared(f"data/{file}")
    expected = pd.read_csv(shared(f"expected/{path.stem}.junctions.csv"), dtype=str)
    found = Counter()
    for ring in kinship.census(kinship.read(path), depth=100).rings.itertuples():
        apex = ring.path.split(" > ")[0].split(" < ")[-1]
        found[*sorted([ring.spouse_1, ring.spouse_2]), apex] += 1
    assert found == {(r.a, r.b, r.junction): int(r.rings) for r in expected.itertuples()}


def test_row_order_cores_and_batches_change_nothing(monkeypatch):
    rows = tangled_rows(3, 60)
    options = {"siblings": "merged", "simulations": 12, "seed": 5}
    monkeypatch.setenv("NUMBA_NUM_THREADS", "1")
    one = kinship.census(family(" ".join(rows)), **options)
    assert len(one.rings) > 100
    ordered = one.types.sort_values(["class", "rings", "type"], ascending=[True, False, True])
    assert ordered.index.is_monotonic_increasing
    monkeypatch.setenv("NUMBA_NUM_THREADS", "3")
    monkeypatch.setattr(search, "_FIRST_ROOM", 2)
    monkeypatch.setattr(engine, "_STEPS_A_PIECE", 1)
    monkeypatch.setattr(engine, "_WORDS_AT_ONCE", 7)
    monkeypatch.setattr(engine, "_LOOSE_TIES", 1)
    monkeypatch.setattr("core_algos.rings.effort._SECONDS_A_TURN", 0.002)
    monkeypatch.setattr("kinship.analyses.census.counts._TYPES_SORTED_AT_ONCE", 5)
    other = kinship.census(family(" ".join(rows[::-1])), **options)
    for name in "classes", "types", "blood", "rings", "chance", "categories":
        pd.testing.assert_frame_equal(one.tables[name], other.tables[name], check_exact=True)


def test_sister_exchange_is_one_type():
    network = family("f,M m,F g,M n,F a,M,f,m,d b,F,f,m c,M,g,n,b d,F,g,n")
    assert counted(kinship.census(network).types, "type") == {"ZHZ": (4, 2, 4)}
    merged = kinship.census(network, siblings="merged", types="zhz")
    assert merged.rings["path"].tolist() == ["a < f > b = c < g > d"]


@pytest.mark.parametrize(
    "row",
    re.split(
        r"\n\s*",
        """MBD 0 cognatic cross cross
        FBD 0 agnatic parallel parallel
        MZD 0 uterine parallel parallel
        MFDD 0 cognatic parallel parallel
        MMBDD 0 cognatic cross parallel
        FMBDD 0 cognatic parallel cross
        FFZDD 0 cognatic parallel cross
        ZD -1 uterine cross cross
        BD -1 agnatic parallel parallel
        FZ 1 agnatic cross cross
        MZ 1 uterine parallel parallel
        MMBD 1 cognatic cross parallel
        MBDD -1 cognatic parallel cross
        MFZ 2 cognatic cross cross
        FFZ 2 agnatic parallel cross
        FD 0 agnatic parallel parallel
        D -1 agnatic lineal lineal
        M 1 uterine lineal lineal
        PBD 0 undetermined undetermined undetermined
        MPBDD 0 cognatic undetermined parallel
        MBC 0 cognatic cross cross""",
    ),
)
def test_blood_ties(row):
    kin_type, gap, *kinds = row.split()
    assert blood_tie(kin_type) == (int(gap), *kinds)
