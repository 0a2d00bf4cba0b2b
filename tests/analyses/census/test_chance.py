import pickle
import random
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import kinship
from core_algos.rings.levels import edge_levels
from core_algos.rings.shuffle import Experiment, shuffled, simulate_block
from core_algos.rings.significance import compare
from kinship.analyses.census.chance import chance_table, deck_for
from kinship.analyses.census.scope import rules_to_try, scope_of
from kinship.options.census import CensusOptions
from tests.families import family, random_rows


def random_society(seed, size=30, generations=5):
    """Everyone marries anyone of their generation but a sibling."""
    rng, rows, homes = random.Random(seed), [], [("", "")]
    for generation in range(generations):
        men, women = ([f"{sex}{generation}_{i}" for i in range(size // 2)] for sex in "MF")
        home = {person: rng.choice(homes) for person in men + women}
        rng.shuffle(women)
        while generation and any(home[m] == home[w] for m, w in zip(men, women, strict=True)):
            rng.shuffle(women)
        homes = list(zip(men, women, strict=True))
        wife = dict(homes)
        rows += [f"{p},{p[0]},{','.join(home[p])},{wife.get(p, '')}" for p in home]
    return family(" ".join(rows))


def overlapping_society(seed, years=200, lateness=0):
    """Every five years the single people of an age marry at random, but never a sibling.

    Men marry `lateness` years later than women.
    """
    rng, marriages = random.Random(seed), []
    people = [(str(i), "MF"[i % 2], "", "", -rng.randint(0, 25)) for i in range(60)]
    single = list(people)
    for year in range(0, years, 5):
        men, women = (
            [p for p in single if p[1] == sex and 20 <= year - p[4] - late < 40]
            for sex, late in (("M", lateness), ("F", 0))
        )
        rng.shuffle(men), rng.shuffle(women)
        for man, woman in zip(men, women, strict=False):
            if man[2] and man[2] == woman[2]:
                continue
            single.remove(man), single.remove(woman)
            marriages.append((man[0], woman[0], 1700 + year))
            for _ in range(rng.choice([1, 2, 2, 3, 3, 4])):
                born = year + rng.randint(1, 15)
                people.append((str(len(people)), rng.choice("MF"), man[0], woman[0], born))
                single.append(people[-1])
    return kinship.read(
        pd.DataFrame([p[:4] for p in people], columns=["id", "sex", "father", "mother"]),
        pd.DataFrame(marriages, columns=["husband", "wife", "year"]),
    )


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
        assert nuclear(after) <= nuclear(before)


def test_every_allowed_matching_is_equally_likely():
    rows = "f,M g,M,f h,M,f i,M,f a,M,g,,x b,M,h,,y c,M,i,,z x,F,h y,F,i z,F"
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
    scope, rules = scope_of(network, options), rules_to_try(options)[0]
    sent = pickle.dumps((simulate_block, Experiment(scope.graph, deck_for(scope), rules, 4)))
    work, *arguments = pickle.loads(sent)
    blocks = [pickle.loads(pickle.dumps(work(*arguments, r))) for r in (range(4, 9), range(4))]
    report = kinship.census(network, **options.values())
    assert chance_table(report.types, rules, blocks, 9).equals(report.chance)
    assert not kinship.census(network, simulations=9, seed=5).chance.equals(report.chance)
    assert any("so few simulations" in note for note in report.notes)


def test_the_statistics_agree_with_their_definition():
    counts = np.random.default_rng(1).poisson([[0.2], [3], [9], [30]], (4, 81))
    counts[2, -1] = 0
    word, run = np.nonzero(counts[:, :-1])
    found = compare(counts[:, -1], np.array([1, 1, 2, 2]), run, word, counts[word, run], 80)
    away = np.array([abs(r - r.mean()) / (r.var() + 0.25) ** 0.5 for r in counts**0.5])
    for i, row in enumerate(counts[:, :-1]):
        assert (found.low[i], found.high[i]) == (sorted(row)[2], sorted(row)[-3])
        assert found.expected[i] == pytest.approx(row.mean())
        assert found.p[i] == np.mean(away[i] >= away[i, -1])
        largest = away[i // 2 * 2 :][:2].max(axis=0)
        assert found.adjusted[i] == pytest.approx(min(1, 2 * np.mean(largest >= away[i, -1])))
    assert found.adjusted[2] < 0.05
