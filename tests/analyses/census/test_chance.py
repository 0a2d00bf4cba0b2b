import pickle
import re
from collections import Counter
from functools import cache
from math import log

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kinship
from core_algos.rings.levels import edge_levels
from core_algos.rings.shuffle import shuffled
from core_algos.rings.significance import compare
from core_algos.rings.simulation import Experiment, simulate
from kinship.analyses.census.chance import chance_tables
from kinship.analyses.census.counts import count_within_reason
from kinship.analyses.census.scope import rules_to_try, scope_of
from kinship.analyses.common.reshuffling import reshuffling_of
from kinship.options.census import CensusOptions
from tests.analyses.census.societies import overlapping_society, random_society, village_society
from tests.families import family, random_rows, run
from tests.shared import shared

villages = cache(village_society)
BY_PLACE_AND_DATE = {"within": ["village", "born"], "within_period": 5}


def deck_for(scope):
    return reshuffling_of(scope, scope.options).deck


def nuclear(graph):
    parents = [set(row) - {-1} for row in graph.parents.tolist()]
    couples = zip(graph.first.tolist(), graph.second.tolist(), strict=True)
    return {frozenset([a, b]) for a, b in couples if (parents[a] | {a}) & (parents[b] | {b})}


@pytest.mark.parametrize("seed", range(12))
def test_a_shuffle_keeps_what_it_promises(seed):
    keep, kept_sex = [("agnatic", 1), ("uterine", 2)][seed % 2]
    options = CensusOptions(keep=keep, couples="all")
    scope = scope_of(family(" ".join(random_rows(seed, 60))), options)
    before, deck = scope.graph, deck_for(scope)
    # With one stratum for everyone, most exchanges would make a cycle.
    free = np.flatnonzero(deck.stratum >= 0).astype(np.int32)
    wild = deck._replace(
        stratum=np.minimum(deck.stratum, 0), members=free, stratum_start=np.int32([0, len(free)])
    )
    for number in range(10):
        after = shuffled(before, wild if number % 2 else deck, seed, number)
        assert (after.second != deck.moves).any()
        assert (np.diff(after.mate_start) == np.diff(before.mate_start)).all()
        assert len(set(zip(after.first, after.second, strict=True))) == len(after.first)
        same = (before.parents < 0) | (before.colour[before.parents] == kept_sex)
        assert (after.parents[same] == before.parents[same]).all()
        couples = set(map(frozenset, zip(after.first, after.second, strict=True)))
        assert all(frozenset(row) in couples for row in after.parents if min(row) >= 0)
        arcs = [(p, c) for c, row in enumerate(after.parents.tolist()) for p in row if p >= 0]
        assert nx.is_directed_acyclic_graph(nx.DiGraph(arcs))
        assert nuclear(after) == nuclear(before)


def test_every_allowed_matching_is_equally_likely():
    rows = "f,M g,M,f h,M,f i,M,f a,M,g,,x b,M,h,,y c,M,i,,z x,F,h y,F,i z,F,j j,M,f"
    scope = scope_of(family(rows), CensusOptions())
    deck = deck_for(scope)
    drawn = Counter(tuple(shuffled(scope.graph, deck, 1, n).second) for n in range(900))
    assert len(drawn) == 3 and min(drawn.values()) > 255


def test_missing_parents_do_not_move_a_couple_to_another_generation():
    rows = "a,M,,,b b,F c,M,a,b,d d,F e,M,c,d,f f,F g,F,e,f h,M,,,i i,F j,M,h,i,g"
    scope = scope_of(family(rows), CensusOptions())
    assert edge_levels(scope.graph)[1].tolist() == [0, 1, 2, 2, 3]


def test_the_planted_preference_is_found():
    report = kinship.census(kinship.read("sample:society"), simulations=199, within="village")
    row = report.chance.set_index("type").loc["MBD"]
    assert row["observed"] == 48 > row["high"] >= row["expected"] >= row["low"]
    assert row["p_value"] <= row["p_adjusted"] < 0.05


def test_false_alarms_come_at_about_the_stated_rate():
    tables = [
        kinship.census(random_society(seed), depth=3, simulations=39, seed=seed).chance
        for seed in range(120)
    ]
    least = np.array([table["p_adjusted"].min() for table in tables])
    # The bounds hold 99% of a binomial law with 120 trials.
    assert 1 <= (least <= 0.05).sum() <= 13
    assert 18 <= (least <= 0.25).sum() <= 43
    assert np.mean([(table["p_value"] <= 0.05).mean() for table in tables]) <= 0.06


@pytest.mark.parametrize(
    ("lateness", "options"), [(0, {}), (10, {}), (0, {"within": "year", "within_period": 10})]
)
def test_overlapping_generations_do_not_look_like_a_preference_for_cousins(lateness, options):
    networks = (overlapping_society(seed, lateness=lateness) for seed in range(30))
    tables = [kinship.census(n, depth=2, simulations=39, **options).chance for n in networks]
    cousins = pd.concat(tables).query("type in ['MBD', 'FZD', 'FBD', 'MZD']")
    assert cousins["expected"].sum() == pytest.approx(cousins["observed"].sum(), rel=0.15)
    assert sum(table["p_adjusted"].min() <= 0.05 for table in tables) <= 5


def test_blocks_can_run_anywhere_in_any_order():
    network, options = kinship.read("sample:society"), CensusOptions(simulations=9, seed=4)
    scope = scope_of(network, options)
    counts = count_within_reason(scope, rules_to_try(scope))
    sent = pickle.dumps((simulate, Experiment(scope.graph, deck_for(scope), counts.rules, 4)))
    work, *arguments = pickle.loads(sent)
    parts = [pickle.loads(pickle.dumps(work(*arguments, r))) for r in (range(4, 9), range(4))]
    report = kinship.census(network, **options.values())
    for name, table in chance_tables(scope, counts, parts[0] + parts[1]).items():
        assert table.equals(report.tables[name])
    assert not kinship.census(network, simulations=9, seed=5).chance.equals(report.chance)
    assert any("so few simulations" in sentence for sentence in report.lead)


def test_the_statistics_agree_with_their_definition():
    counts = np.random.default_rng(1).poisson([[0.2], [3], [9], [30]], (4, 120))
    counts[2, -1] = 0
    word, run = np.nonzero(counts[:, :-1])
    found = compare(counts[:, -1], np.array([1, 1, 2, 2]), (run, word, counts[word, run]), 119)

    def deviance(x, row):
        _, *inner, _ = sorted(row)
        body = np.array([inner[0], *inner, inner[-1]])
        x, mean = (v * (body.mean() + 0.25) / (body.var() + 0.25) + 1 for v in (x, body.mean()))
        return 2 * (x * log(x / mean) - x + mean)

    away = np.array([[deviance(x, row) for x in row] for row in counts])
    for i, (*row, seen) in enumerate(counts):
        assert (found.low[i], found.high[i]) == (sorted(row)[2], sorted(row)[-3])
        assert found.expected[i] == pytest.approx(np.mean(row))
        p = min(1, 2 * np.mean(counts[i] >= seen), 2 * np.mean(counts[i] <= seen))
        assert found.p[i] == pytest.approx(p)
        largest = away[i // 2 * 2 :][:2].max(axis=0)
        adjusted = max(p, min(1, 2 * np.mean(largest >= away[i, -1])))
        assert found.adjusted[i] == pytest.approx(adjusted)
    assert found.adjusted[2] < 0.05


@pytest.mark.parametrize(
    ("always", "chance", "observed"),
    [(0, 0.01, 40), (30, 0.5, 36)],
    ids=["never seen in a shuffle", "mostly rings that cannot move"],
)
def test_a_clear_excess_is_not_hidden_among_other_types(always, chance, observed):
    rng = np.random.default_rng(2)
    counts = rng.poisson(np.linspace(0.1, 8, 40)[:, None], (40, 200))
    counts[0] = always + rng.binomial(2, chance, 200)
    counts[0, -1] = observed
    word, run = np.nonzero(counts[:, :-1])
    found = compare(counts[:, -1], np.ones(40), (run, word, counts[word, run]), 199)
    assert found.adjusted[0] <= 0.02


@pytest.mark.parametrize("name", ["parakana", "alyawarra"])
def test_known_rules_are_found(name):
    network = kinship.read(shared(f"data/kinsources/{name}.paj"))
    report = kinship.census(network, depth=3, siblings="all", simulations=999)
    cross = report.categories.set_index(["scheme", "value"]).loc["dravidian", "cross"]
    for row in cross, report.chance.set_index("type").loc["MBD"]:
        assert row["p_value"] <= 0.01 and row["p_adjusted"] <= 0.05
    outside = ~report.chance["observed"].between(report.chance["low"], report.chance["high"])
    assert (outside == (report.chance["p_value"] <= 0.05)).all()
    lead = " ".join(report.lead)
    assert "More than chance would give: Dravidian cross kin" in lead and "mere nearness" in lead


def test_a_category_is_the_sum_of_its_types_in_every_shuffle():
    report = kinship.census(
        kinship.read("sample:society"),
        depth=2,
        simulations=39,
        term={"MBD": "x", "FZD": "x", "FBD": "y"},
    )
    types, terms = report.chance.set_index("type"), report.categories.set_index("value")
    assert terms.loc["x", "expected"] == pytest.approx(types["expected"][["MBD", "FZD"]].sum())
    columns = ["expected", "low", "high", "p_value"]
    assert terms.loc["y", "rings"] == 0
    assert terms.loc["y", columns].tolist() == types.loc["FBD", columns].tolist()


def test_villages_and_ages_are_not_taken_for_a_preference():
    def alarms(**options):
        reports = [
            kinship.census(villages(seed), depth=3, siblings="all", simulations=39, **options)
            for seed in range(12)
        ]
        return sum(report.categories["p_adjusted"].min() <= 0.05 for report in reports)

    assert alarms() >= 8 and alarms(**BY_PLACE_AND_DATE) <= 2


def test_a_preference_is_found_among_villages():
    network = villages(0, preference=0.5)
    report = kinship.census(network, depth=3, siblings="all", simulations=99, **BY_PLACE_AND_DATE)
    assert report.chance["type"][0] == "MBD" and report.chance["p_adjusted"][0] <= 0.05
    assert not any("nearness" in sentence for sentence in report.lead)


def test_an_ignored_village_is_named_and_its_mends_settle_it():
    options = CensusOptions(depth=2, simulations=39)
    report = kinship.census(villages(0), **options.values())
    assert any("keep within village" in s and "('village', 'born')" in s for s in report.lead)
    assert report.problems.query("kind == 'ignored_by_shuffle'")["severity"].tolist() == [
        "warning",
        "note",
    ]
    options = options.mended(next(p for p in report.network.problems if p.mends).mends[0])
    assert options.within == ("village", "born")
    report = kinship.census(villages(0), **options.values())
    assert "ignored_by_shuffle" not in set(report.problems["kind"])
    out = run("census", "sample:society", "--depth", 2, "--simulations", 39).out
    assert "--within village" in out and "keep within clan" not in out and "within rank" not in out


def test_a_shuffle_that_moves_few_says_so_and_its_mend_moves_more():
    network = villages(1, size=40)

    def weak(**options):
        lead = kinship.census(network, depth=2, simulations=1, **options).lead
        return next((said for said in lead if "test is weak" in said), "")

    both, alone = weak(**BY_PLACE_AND_DATE), weak(**BY_PLACE_AND_DATE, spouse="wife")
    assert not weak() and "spouse='wife'" in both and "spouse=" not in alone
    shares = [int(re.findall(r"(\d+)%", said)[0]) for said in (both, alone)]
    scope = scope_of(network, options := CensusOptions(**BY_PLACE_AND_DATE))
    shuffle = reshuffling_of(scope, options)
    first, *rest = (
        set(zip(g.first, g.second, strict=True))
        for g in (scope.graph, *map(shuffle.shuffled, range(20)))
    )
    kept = np.mean([len(couples & first) / len(first) for couples in rest])
    assert shares[0] > shares[1] and shares[0] == pytest.approx(100 * kept, abs=6)


def test_spouses_are_exchanged_only_within_every_column():
    network = villages(1)
    frame = network.to_frame()
    scope = scope_of(network, options := CensusOptions(**BY_PLACE_AND_DATE))
    after = reshuffling_of(scope, options).shuffled(0)
    old, new = (frame.iloc[scope.person[wives]] for wives in (scope.graph.second, after.second))
    assert (old["id"].to_numpy() != new["id"].to_numpy()).mean() > 0.3
    assert old["village"].tolist() == new["village"].tolist()
    assert (old["born"].astype(int) // 5).tolist() == (new["born"].astype(int) // 5).tolist()


@pytest.mark.parametrize("dates", ["born", "cohort"])
def test_a_period_divides_the_years_and_not_numbered_villages(dates):
    rows = [f"m{i},M,w{i},{i % 2 + 1},{100 + i} w{i},F,,{i % 2 + 1},{100 + i}" for i in range(12)]
    network = family(" ".join(rows), f"id,sex,spouses,village,{dates}")
    report = kinship.census(network, simulations=1, within=["village", dates], within_period=10)
    note = next(note for note in report.notes if note.startswith("Chance"))
    assert "wife's village; " in note and note.count("in periods of 10") == 1 and dates in note
    assert "generation" not in note


def test_couples_without_a_date_keep_their_estimated_generation():
    rows = ["a0,M,,b0, b0,F,,,1800"] + [f"a{i},M,a{i - 1},b{i}, b{i},F,,," for i in range(1, 5)]
    scope = scope_of(
        family(" ".join(rows), "id,sex,father,spouses,born"), CensusOptions(within="born")
    )
    assert len(set(deck_for(scope).stratum)) == 5
