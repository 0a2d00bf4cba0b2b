import pytest

import kinship
from kinship.genealogy.notation import gloss
from tests import naive
from tests.families import family, random_rows
from tests.shared import CASES, shared


@pytest.mark.parametrize("seed", range(6))
def test_rings_and_shares_match_the_definitions(seed):
    network = family(" ".join(random_rows(seed, 18)))
    G = network.to_networkx()
    phi, people = naive.kinship(G), list(G)
    for a, b in zip(people[-4:], people[-7:], strict=False):
        report, rings = kinship.relate(network, a, b, limit=10**6), naive.rings(G, a, b)
        counted = report.junctions.set_index("junction")
        assert counted.rings.to_dict() == {s: len(own) for s, own in rings.items()}
        assert counted.kinship_share.to_dict() == pytest.approx(
            {
                s: float(phi(s, s)) * sum(0.5 ** (len(x + y) - 2) for x, y in own)
                for s, own in rings.items()
            }
        )
        assert counted.kinship_share.sum() == pytest.approx(report.summary["kinship"])
        assert report.summary["kinship"] == pytest.approx(float(phi(a, b)))
        assert len(report.rings) == report.summary["rings"]
        assert report.rings.degree.is_monotonic_increasing


def test_a_cut_listing_says_so():
    network = kinship.read(CASES / "junction-above-lca.csv")
    report = kinship.relate(network, between=("her", "him"), limit=2)
    assert report.junctions[["spouse_1", "junction", "rings"]].to_numpy().tolist() == [
        ["her", "b", 1],
        ["her", "a", 3],
    ]
    assert len(report.rings) == 2
    assert "closest 2 of 4 rings" in report.notes[1]


def test_counts_beyond_64_bits_stay_exact(tmp_path):
    rows = ["m0,M f0,F", *(f"m{i + 1},M,m{i},f{i} f{i + 1},F,m{i},f{i}" for i in range(70))]
    report = kinship.relate(family(" ".join(rows)), "m70", "f70")
    assert report.summary["rings"] == 2**71 - 2
    report.write(tmp_path / "out")
    report.write(tmp_path / "out.xlsx")
    assert f",{2**69}," in (tmp_path / "out/junctions.csv").read_text()


def test_without_blood_the_shortest_chain_of_marriages():
    network = family("f,M m,F ego,M,f,m z,F,f,m zh,M,p,q,z p,M q,F zhz,F,p,q alone,F")
    report = kinship.relate(network, "ego", "zhz")
    assert report.summary["kin_type"] == "ZHZ"
    assert report.summary["relationship"] == "sister's husband's sister"
    assert report.chain.id.tolist() == ["ego", "f", "z", "zh", "p", "zhz"]
    assert report.chain.relation.tolist()[1:] == [
        "father",
        "daughter",
        "husband",
        "father",
        "daughter",
    ]
    assert (report.summary["kinship"], len(report.junctions)) == (0, 0)
    assert kinship.relate(network, "ego", "alone").summary["relationship"] == "none recorded"


@pytest.mark.parametrize(
    ("kin_type", "term"),
    [
        ("FM", "grandmother"),
        ("SDC", "great-grandchild"),
        ("FFFFFF", "4× great-grandfather"),
        ("MS", "half brother"),
        ("MB", "uncle"),
        ("FFFD", "half great-aunt"),
        ("ZSD", "great-niece"),
        ("FFBSD", "second cousin"),
        ("MBSSD", "first cousin twice removed"),
        ("M" * 12 + "G" + "C" * 12, "12th cousin"),
    ],
)
def test_english_terms(kin_type, term):
    assert gloss(kin_type).endswith(f"; {term}")


def test_people_are_found_by_id_or_by_one_name_and_never_guessed():
    network = family("1,José 2,Ana 3,Ana 4,1", header="id,name,father")
    assert kinship.relate(network, "jose", 2).summary["spouse_1"] == "José (1)"
    assert kinship.person(network, "1").title == "José (1)"
    for pair, words in {
        ("1", "ana"): r"Several .* Ana \(2\), Ana \(3\)",
        ("1", "Jos"): r"Nobody .* Perhaps: José \(1\)",
        ("1", "José"): "two different people",
    }.items():
        with pytest.raises(kinship.UsageError, match=words):
            kinship.relate(network, *pair)


def test_a_person_binds_the_couples_that_analyze_finds():
    network = kinship.read("sample:habsburgs")
    whole = kinship.analyze(network)
    for ancestor in whole.ancestors.itertuples():
        report = kinship.person(network, ancestor.id)
        expected = whole.junctions[whole.junctions.junction == ancestor.id]
        assert sorted(report.junctions.to_numpy().tolist()) == sorted(expected.to_numpy().tolist())
        assert report.summary["lca_of"] == ancestor.lca_of
    family_ = kinship.person(network, "philip4").family
    assert family_.relation.tolist() == ["father", "mother", "wife", "son", "daughter"]


def test_published_coefficients():
    ji = kinship.read(shared("data/pedigrees/geneaJi.csv"))
    assert kinship.person(ji, "1").summary["inbreeding"] == 0.18359375
    assert kinship.relate(ji, "1", "2").summary["kinship"] == 0.37109375
    assert kinship.relate(ji, "1", "29").summary["kinship"] == 0.072265625
    darwin = kinship.person(
        kinship.read(shared("data/pedigrees/darwin.csv")), "William Erasmus Darwin"
    )
    assert darwin.summary["inbreeding"] == pytest.approx(0.06298828, abs=5e-9)
