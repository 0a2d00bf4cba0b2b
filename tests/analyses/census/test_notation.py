import io
import random
import re
from collections import Counter

import pytest

import kinship
from kinship.analyses.census.asked_types import AskedTypes
from tests.analyses.census.naive import Naive
from tests.families import family, random_rows, run

DATED = family("a,M,,1900", "id,sex,father,born")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("mZD", "ZD"),
        ("MZD", "MZD"),
        ("mzd", "MZD"),
        ("Mbd", "MBD"),
        ("m B d", "BD"),
        ("F:FZS", "MBD"),
        ("fFZS", "MBD"),
        ("♀FZS", "MBD"),
        ("FZS (w.s.)", "MBD"),
        ("ZDms", "ZD"),
        ("MoBrDa", "MBD"),
        ("eZD", "eZD"),
        ("fMeB", "yZD"),
        ("MBDy", "MBDy"),
        ("fFZSe", "MBDy"),
        ("FeBDy", "FeBDy"),
        ("PGD", "PGD"),
        ("PaBrDa", "PBD FBD MBD"),
        ("P*G*D", "PGD PBD PZD FGD FBD FZD MGD MBD MZD"),
    ],
)
def test_the_notation_of_the_field(typed, words):
    assert AskedTypes(DATED, [typed], pooled=False).words(typed) == tuple(words.split())


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("FmBD", "'m' cannot be read"),
        ("FosG", "'os' cannot be read"),
        ("MBeD", "'eD' cannot be read"),
        ("F*BD", "'F*' cannot be read"),
        ("ezd", "capitals are needed"),
        ("BW WZ", "Put commas between them"),
        ("??D", "as in P*G*D"),
        ("yzd", "'zd' cannot be read"),
        ("eZHZ", "only for a man and a woman who are blood relatives"),
        ("FeBS", "only for a man and a woman who are blood relatives"),
        ("eZD", "no year of birth"),
        ("", "not a kin type"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(typed, said):
    with pytest.raises(kinship.UsageError, match=re.escape(said)) as error:
        kinship.census(family("a,M b,F,a"), types=[typed])
    assert repr(typed) in str(error.value)


def test_a_type_that_was_meant_for_any_sex_is_explained_beside_its_count():
    lead = kinship.census(kinship.read("sample:society"), types="PGD,").lead
    assert lead[0].startswith("No ring") and lead[1].startswith("PGD: ") and "P*G*D" in lead[1]


def test_one_pattern_finds_all_first_cousins():
    society = kinship.read("sample:society")
    whole = kinship.census(society, depth=2, siblings="all").blood
    cousins = whole[whole["type"].str.fullmatch("[FM][BZ]D")].reset_index(drop=True)
    assert len(cousins) == 4
    assert kinship.census(society, types="P*G*D", siblings="all").blood.equals(cousins)
    pooled = kinship.census(society, types="MFSD", siblings="all").types
    assert pooled["type"].tolist() == ["MBD"]
    assert " ZD" in run("census", "sample:society", "--type", "mZD").out


@pytest.mark.parametrize("seed", range(8))
def test_elder_and_younger_agree_with_the_definition(seed):
    rng = random.Random(seed)
    rows = [f"{row},{rng.choice(['', *range(1900, 1907)])}" for row in random_rows(seed, 22)]
    network = family(" ".join(rows), "id,sex,father,mother,spouses,born")
    born = dict(zip(network.people.ids, network.people.birth_year, strict=True))
    naive = Naive(network, pooled=True)

    def age(a, b):
        return "e" if born[b] < born[a] else "y" if born[b] > born[a] else ""

    def marked(word, man, woman):
        if word not in ("ZD", "BD", "FBD", "FZD", "MBD", "MZD"):
            return word
        up = {(c, naive.sex[p]): p for p, c in naive.birth.edges}
        his = up[man, " FM".index(word[0])] if len(word) == 3 else man
        hers = up[woman, " BZ".index(word[-2])]
        return word[:-2] + age(his, hers) + word[-2:] + age(man, woman) * (len(word) == 3)

    terms = {"eG*D": "a", "yG*D": "b", "P*eG*D": "c", "P*G*Dy": "d"}
    report = kinship.census(network, depth=2, siblings="all", term=terms, age_gap=2)
    pairs = [(marked(w, *pair), pair) for w, own in naive.pairs().items() for pair in own]
    spouses, blood = set().union(*naive.couples), report.blood.set_index("type")
    near = [(w, p) for w, p in pairs if set(p) <= spouses and abs(born[p[0]] - born[p[1]]) <= 2]
    for column, found in (
        ("pairs", pairs),
        ("couples", [(w, pair) for w, pair in pairs if pair in naive.couples]),
        ("eligible_pairs", near),
        ("eligible_men", {(w, man) for w, (man, _) in near}),
        ("men_married", {(w, pair[0]) for w, pair in near if pair in naive.couples}),
    ):
        counts = Counter(word for word, _ in found)
        assert blood[column].to_dict() == {word: counts[word] for word in blood.index}
    assert blood.index.str.contains("[ey]").any()
    assert set(blood.loc[blood.index.isin(["eZD", "eBD"]), "term"]) <= {"a"}


def test_a_terminology_keeps_its_usable_rows_where_births_are_unknown():
    network = family("f,M a,M,f,,d z,F,f d,F,,z")
    report = kinship.census(network, siblings="all", terms=io.StringIO("eZD,x\nmZD,y\n"))
    assert report.own_terms[["term", "kin_types"]].values.tolist() == [["y", "ZD"]]
    assert "'eZD' tells elder from younger" in " ".join(report.problems["message"])


@pytest.mark.parametrize(("mothers", "said"), [("m,n", "; half sister"), ("m,", "; full or half")])
def test_siblings_are_called_half_only_where_that_is_known(mothers, said):
    his, hers = mothers.split(",")
    report = kinship.census(family(f"f,M m,F n,F a,M,f,{his},b b,F,f,{hers}"), draw=1)
    assert said in report.figures()[0].caption
