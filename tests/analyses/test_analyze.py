import random

import pandas as pd
import pytest

import kinship
from kinship.simulate import simulate_society
from tests import naive
from tests.families import family, random_rows
from tests.shared import CASES, shared

# File, couple, junctions (an LCA is starred) with their degrees, kinship, kin type.
SMALL = [
    ("two-lcas", ("ego", "mbd"), {"gf*": 4, "gm*": 4}, 1 / 16, "MBD"),
    ("junction-above-lca", ("him", "her"), {"b*": 2, "a": 4}, 7 / 32, "FD"),
    ("common-ancestor-not-junction", ("him", "her"), {"mid*": 4}, 1 / 32, "FFSD"),
    ("only-mother-known", ("him", "her"), {"m*": 2}, 1 / 8, "MD"),
    ("lineal", ("s", "q"), {"q*": 1}, 1 / 4, "M"),
    ("inbred-siblings", ("him", "her"), {"f*": 2, "m*": 2, "gf": 6, "gm": 6}, 9 / 32, "Z"),
    ("leading-zeros-children-first", ("031", "33"), {"007*": 2}, 1 / 8, "FD"),
    ("cycle", ("him", "her"), {"d*": 2}, 1 / 8, "FD"),
    ("text-stays-text", ("2", "3"), {"1*": 2}, 1 / 8, "FD"),
]
REAL = {
    "arara": "tables/arara.xlsx",
    "arawete": "tables/arawete.xlsx",
    "surui": "tables/surui.xlsx",
    "parakana": "tables/parakana",
    "genea140": "pedigrees/genea140.csv",
}


@pytest.mark.parametrize(("name", "couple", "junctions", "phi", "kin_type"), SMALL)
def test_small_cases(name, couple, junctions, phi, kin_type):
    report = kinship.analyze(kinship.read(CASES / f"{name}.csv", skip_errors=name == "cycle"))
    row = report.couples.set_index(["spouse_1", "spouse_2"]).loc[couple]
    assert (row.kinship, row.kin_type, row.degree) == (phi, kin_type, min(junctions.values()))
    found = [(j.junction + "*" * j.is_lca, j.degree) for j in report.junctions.itertuples()]
    assert found == list(junctions.items())


def by_text_order(table):
    ordered = table.spouse_1 < table.spouse_2
    return table.assign(
        a=table.spouse_1.where(ordered, table.spouse_2),
        b=table.spouse_2.where(ordered, table.spouse_1),
    )


def assert_same_rows(found, file, keys):
    expected = pd.read_csv(file, dtype=dict.fromkeys(keys, str), keep_default_na=False)
    columns = [name for name in expected if name in found]
    found, expected = (t[columns].sort_values(keys, ignore_index=True) for t in (found, expected))
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize("name", REAL)
def test_real_networks(name):
    network = kinship.read(shared(f"data/{REAL[name]}"))
    report = kinship.analyze(network)
    totals = pd.read_csv(shared("expected/totals.csv"), index_col="network").loc[name]
    assert report.couples.kinship.sum() == pytest.approx(totals.pop("kinship_sum"), abs=1e-8)
    assert {key: report.summary[key] for key in totals.index} == totals.to_dict()
    related = report.couples.query("junctions > 0")
    assert_same_rows(by_text_order(related), shared(f"expected/{name}.couples.csv"), ["a", "b"])
    if name != "genea140":
        pairs = zip(related.spouse_1, related.spouse_2, strict=True)
        with_rings = pd.concat(kinship.relate(network, *p, limit=0).junctions for p in pairs)
        for table in (report.junctions, with_rings):
            expected = shared(f"expected/{name}.junctions.csv")
            assert_same_rows(by_text_order(table), expected, ["a", "b", "junction"])


def spelled(G, up, down):
    """A kin type from its definition."""
    letter = {"M": "FSB", "F": "MDZ"}
    ups = [letter[G.nodes[p]["sex"]][0] for p in up[-2::-1]]
    downs = [letter[G.nodes[p]["sex"]][1] for p in down[1:]]
    if ups and downs and len(set(G.pred[up[1]]) & set(G.pred[down[1]])) == 2:
        ups[-1], downs[0] = "", letter[G.nodes[down[1]]["sex"]][2]
    return "".join(ups + downs)


@pytest.mark.parametrize("seed", range(8))
def test_random_pedigrees_match_the_definitions_in_any_row_order(seed):
    rows = random_rows(seed, 28)
    network = family(" ".join(rows))
    report = kinship.analyze(network, couples="all")
    G = network.to_networkx()
    phi = naive.kinship(G)
    for row in report.junctions.itertuples():
        up, down = row.line_1.split(" > "), row.line_2.split(" > ")
        assert (up[0], down[0]) == (row.junction, row.junction)
        assert (up[-1], down[-1]) == (row.spouse_1, row.spouse_2)
        assert (len(up) - 1, len(down) - 1) == (row.links_1, row.links_2)
        assert row.kin_type == spelled(G, up, down)
    for row in report.couples.itertuples():
        assert row.kinship == pytest.approx(float(phi(row.spouse_1, row.spouse_2)))
        rings = [
            ring for own in naive.rings(G, row.spouse_1, row.spouse_2).values() for ring in own
        ]
        closest = {spelled(G, a, b) for a, b in rings if len(a + b) - 2 == row.degree}
        listed = f"{row.kin_type}, {row.tied_types}".replace(",", " ").split()
        assert sorted(listed) == sorted(closest)
        assert row.lcas == len(naive.lcas(G, row.spouse_1, row.spouse_2))

    random.Random(seed).shuffle(rows)
    shuffled = kinship.analyze(family(" ".join(rows)), couples="all")
    for name in set(report.tables) - {"problems"}:
        pd.testing.assert_frame_equal(shuffled.tables[name], report.tables[name], check_exact=True)


def test_double_cross_cousins_have_two_kin_types():
    report = kinship.analyze(
        family("a,M b,F c,M d,F f,M,a,b fz,F,a,b m,F,c,d mb,M,c,d ego,M,f,m,her her,F,mb,fz")
    )
    assert report.couples.kin_type.tolist() == ["FZD, MBD"]
    assert report.kin_types.to_numpy().tolist() == [["FZD, MBD", 4, 1, 1.0]]


def test_an_equally_close_tie_through_women_is_not_lost():
    network = kinship.read("sample:society")
    report = kinship.analyze(network, kin_types="MMZSD", search="340 361")
    assert report.couples[["kin_type", "tied_types"]].to_numpy().tolist() == [["FFZSD", "MMZSD"]]
    assert any("tied_types" in note for note in report.notes)


def test_the_man_comes_first_and_otherwise_the_first_id():
    couples = kinship.analyze(family("z,M,,,a a,F y,F,,,b b,F x,M,,,c c,M w,M,,,d d")).couples
    assert list(couples.spouse_1 + couples.spouse_2) == ["by", "cx", "wd", "za"]
    assert couples.degree.isna().all()


def test_which_couples():
    rows = "f,M,,,{} m,F w,F c,M,f,m"
    counts = {
        which: kinship.analyze(family(rows.format("w")), couples=which).couples.spouse_2.tolist()
        for which in (None, "married", "parents", "all")
    }
    assert counts == {None: ["w"], "married": ["w"], "parents": ["m"], "all": ["m", "w"]}
    unmarried = kinship.analyze(family(rows.format("")))
    assert unmarried.couples.spouse_2.tolist() == ["m"]
    assert "No marriages are recorded" in unmarried.notes[0]


def test_no_couples_at_all(tmp_path):
    report = kinship.analyze(family("a,M b,F,a"))
    assert (report.summary["couples"], len(report.junctions)) == (0, 0)
    for name in ("out.xlsx", "out.html", "out"):
        report.write(tmp_path / name)
    assert (tmp_path / "out/junctions.csv").read_text().startswith("spouse_1,")


@pytest.mark.parametrize("most", [0, 3, 6])
def test_max_degree_only_drops_rows(most):
    network = kinship.read("sample:habsburgs")
    whole, cut = kinship.analyze(network), kinship.analyze(network, max_degree=most)
    pd.testing.assert_frame_equal(cut.couples, whole.couples)
    kept = whole.junctions.query("degree <= @most").reset_index(drop=True)
    pd.testing.assert_frame_equal(cut.junctions, kept)
    assert f"{len(whole.junctions) - len(kept)} junctions above degree {most}" in str(cut.notes)


def test_other_relations_change_the_lines_but_not_the_kinship():
    network = kinship.read("sample:darwins")
    agnatic = kinship.analyze(network, relation="agnatic")
    assert agnatic.junctions[["junction", "kin_type"]].to_numpy().tolist() == [["4", "FBD"]]
    assert agnatic.couples.kinship.tolist() == kinship.analyze(network).couples.kinship.tolist()
    with pytest.raises(kinship.UsageError, match="birth, agnatic"):
        kinship.analyze(network, relation="agnatik")


@pytest.mark.parametrize(
    ("filters", "husbands"),
    [
        ({"kin_types": ["mbd", "FZD"]}, ["19", "20"]),
        ({"degree": "4"}, ["19", "20", "21", "22"]),
        ({"degree": "..3"}, []),
        ({"search": "émma DARWIN"}, ["19"]),
        ({"where": {"Family": "galton|du Puy"}}, ["17", "29"]),
        ({"where": {"born": "1840.."}, "search": "wedg"}, ["32"]),
        ({"where": {"year": "1837..1839"}}, ["19", "20"]),
    ],
)
def test_filters_narrow_the_couples_but_not_the_search(filters, husbands):
    network = kinship.read("sample:darwins")
    report, whole = kinship.analyze(network, **filters), kinship.analyze(network)
    assert report.couples.spouse_1.tolist() == husbands
    expected = whole.junctions[whole.junctions.spouse_1.isin(husbands)].reset_index(drop=True)
    pd.testing.assert_frame_equal(report.junctions, expected)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"where": {"clan": "x"}}, "born, died, family"),
        ({"where": {"family": "Darwn"}}, "Allen, Colyear, Darwin"),
        ({"degree": "four"}, "2..6"),
        ({"kin_types": "cousin"}, "MBD"),
        ({"max_degree": -1}, "whole number"),
        ({"where": "a=b"}, "dictionary"),
        ({"maxdegree": 1}, "max_degree"),
    ],
)
def test_a_bad_option_says_what_would_do(options, words):
    with pytest.raises(kinship.UsageError, match=words):
        kinship.analyze(kinship.read("sample:darwins"), **options)


def test_twenty_thousand_generations_with_a_couple_in_each():
    rows = [
        "m0,M",
        *(f"w{i},F m{i},M,m{i - 1},w{i}" for i in range(1, 20_001)),
        "z,F,m0",
        "c,M,m20000,z",
    ]
    report = kinship.analyze(family(" ".join(rows)))
    assert (report.summary["couples"], report.summary["junctions"]) == (20_001, 1)
    assert report.junctions.kin_type[0] == "F" * 20_000 + "D"


def test_a_relation_without_links_is_pointed_out():
    report = kinship.analyze(kinship.read("sample:darwins"), relation="adoptive")
    assert any("no links of the relation adoptive" in note for note in report.notes)


def test_people_without_a_rank_are_pointed_out():
    network = family("a,M,,,b,1 b,F,,,,2 c,M,a,b,,", "id,sex,father,mother,spouses,order")
    report = kinship.analyze(network, relation="rank:order")
    assert any("1 of the people have no value" in note for note in report.notes)


@pytest.mark.parametrize("options", [{}, {"max_degree": 5}, {"degree": "5..9"}])
def test_lines_are_the_same_whether_kept_or_traced_again(options, monkeypatch):
    counts = "kinship.analyses.common.junction_counts"
    monkeypatch.setattr(f"{counts}._COUPLES_A_PIECE", 40)
    monkeypatch.setattr(f"{counts}._LINKS_A_PIECE", 3000)
    monkeypatch.setattr("kinship.sheets.streamed._RUNS", 1)
    monkeypatch.setattr("kinship.analyses.analyze._COUNTED_AT_ONCE", 50)
    network = kinship.read(simulate_society(600, generations=8))
    with monkeypatch.context() as patch:
        patch.setattr(f"{counts}._trace", None)
        kept = kinship.analyze(network, **options)
        sample, whole = kept.tables.unjoined["junctions"].sample, kept.junctions
    monkeypatch.setattr(f"{counts}._LINKS_KEPT", 0)
    monkeypatch.setattr(f"{counts}._LINKS_KEPT_A_COUPLE", 0)
    traced = kinship.analyze(network, **options)
    assert len(sample) == 100 < len(whole)
    assert sample.equals(traced.tables.unjoined["junctions"].sample)
    assert whole.equals(traced.junctions)
    assert kept.couples.equals(traced.couples)
    assert kept.ancestors["junction_of"].sum() == kept.summary["junctions"]
