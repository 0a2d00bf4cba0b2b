import random
from collections import Counter
from itertools import combinations, permutations
from statistics import fmean
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest

import kinship
from tests.families import family, random_rows, run
from tests.shared import shared


def society(marriages):
    """From the groups of each wife and her husband."""
    people = [
        row
        for i, (giver, taker) in enumerate(marriages)
        for row in ((f"w{i}", "F", giver, ""), (f"h{i}", "M", taker, f"w{i}"))
    ]
    return kinship.read(pd.DataFrame(people, columns=["id", "sex", "clan", "spouses"]))


def random_marriages(seed, size):
    rng = random.Random(seed)
    clans = "ABCDEFGHIJ"[: rng.randint(3, 3 + size // 4)]
    return [(rng.choice(clans), rng.choice(clans)) for _ in range(size)]


def rows(table, *columns):
    return list(table[list(columns)].itertuples(index=False, name=None))


def tallies(marriages):
    """What the indices are made of, by looking at marriages one, two and three at a time."""
    out = [(a, b) for a, b in marriages if a != b]
    return {
        "endogamy": fmean(a == b for a, b in marriages),
        "concentration": fmean(x == y for x in marriages for y in marriages),
        "mirrored": sum(x == y[::-1] for x in out for y in out),
        "repeated": sum(x == y for x in out for y in out),
        "reciprocal_exchanges": sum(x == y[::-1] for x, y in combinations(out, 2)),
        "cyclic_exchanges": sum(
            (x[1], y[1], z[1]) == (y[0], z[0], x[0]) for x, y, z in permutations(out, 3)
        )
        / 3,
    }


def indices(tally):
    tally = dict(tally)
    return tally | {"symmetry": tally.pop("mirrored") / tally.pop("repeated")}


@pytest.mark.parametrize("seed", range(20))
def test_every_table_against_the_definitions(seed):
    marriages = random_marriages(seed, 8 + seed)
    report, cells = kinship.alliances(society(marriages), by="clan"), Counter(marriages)
    given, taken = (Counter(side) for side in zip(*marriages, strict=True))
    clans = sorted(given + taken, key=lambda clan: (-given[clan] - taken[clan], clan))
    assert rows(report.matrix, "wife_giver", "wife_taker", "marriages", "expected") == [
        (a, b, cells[a, b], given[a] * taken[b] / len(marriages)) for a in clans for b in clans
    ]
    assert rows(report.groups, "group", "wives_given", "wives_taken", "within") == [
        (a, given[a] - cells[a, a], taken[a] - cells[a, a], cells[a, a]) for a in clans
    ]
    wanted = indices(tallies(marriages))
    for measure, value in rows(report.indices, "measure", "value"):
        assert value == pytest.approx(wanted[measure])
    assert set(rows(report.reciprocal, "group_1", "group_2", "wives_1_to_2", "wives_2_to_1")) == {
        (a, b, cells[a, b], cells[b, a])
        for a, b in combinations(clans, 2)
        if cells[a, b] and cells[b, a]
    }
    assert set(rows(report.cycles, "group_1", "group_2", "group_3", "wives_3_to_1", "one_way")) == {
        (a, b, c, cells[c, a], not (cells[b, a] or cells[c, b] or cells[a, c]))
        for a, *others in combinations(clans, 3)
        for b, c in permutations(others)
        if cells[a, b] and cells[b, c] and cells[c, a]
    }

    graph = nx.DiGraph([(a, b) for a, b in cells if a != b])
    routes, cut = [], Counter()
    for a, b in permutations(clans, 2):
        if a in graph and b in nx.descendants(graph, a):
            path = nx.utils.pairwise(nx.shortest_path(graph, a, b))
            needed = [e for e in path if not nx.has_path(nx.restricted_view(graph, [], [e]), a, b)]
            cut.update(needed)
            two = nx.edge_connectivity(graph, a, b) > 1
            routes.append((a, b, two, "; ".join(f"{x} > {y}" for x, y in needed)))
    assert rows(report.routes, "wife_giver", "wife_taker", "two_routes", "hangs_on") == routes
    assert report.critical.set_index(["wife_giver", "wife_taker"]).pairs_cut.to_dict() == cut
    assert report.summary["joined_pairs"] == len(routes)
    assert report.summary["pairs_with_two_routes"] == sum(two for _, _, two, _ in routes)
    assert {frozenset(own) for _, own in report.groups.groupby("circle").group} == {
        frozenset(own) for own in nx.strongly_connected_components(graph) if len(own) > 1
    }


@pytest.mark.parametrize("seed", range(6))
def test_expected_indices_are_means_over_every_deal_of_the_wives(seed):
    marriages = random_marriages(seed, 6)
    wives, husbands = zip(*marriages, strict=True)
    deals = [tallies(list(zip(deal, husbands, strict=True))) for deal in permutations(wives)]
    wanted = indices(pd.DataFrame(deals).mean())
    report = kinship.alliances(society(marriages), by="clan")
    for measure, expected in rows(report.indices, "measure", "expected"):
        assert expected == pytest.approx(wanted[measure])


@pytest.mark.parametrize(("by", "column"), [(None, 2), ("patriline", 2), ("Matriline", 3)])
@pytest.mark.parametrize("seed", range(4))
def test_lines(seed, by, column):
    people = random_rows(seed, 70)
    cells = [row.split(",") for row in people]
    parent = {row[0]: row[column] for row in cells if row[column]}

    def founder(id):
        return founder(parent[id]) if id in parent else id if id in parent.values() else None

    wanted = Counter((founder(wife), founder(id)) for id, *_, wife in cells if wife)
    report = kinship.alliances(family(" ".join(people)), by=by)
    found = rows(
        report.matrix[report.matrix.marriages > 0], "wife_giver", "wife_taker", "marriages"
    )
    assert set(found) == {(*ends, count) for ends, count in wanted.items() if None not in ends}

    random.Random(seed).shuffle(people)
    again = kinship.alliances(family(" ".join(people)), by=by)
    assert (again.summary, again.figures()) == (report.summary, report.figures())
    for name in report.tables.keys() - {"problems"}:
        pd.testing.assert_frame_equal(again.tables[name], report.tables[name])


def test_what_is_left_out_is_counted_and_named():
    people = "a,M,X,b;c;d;e b,F,Y c,M,Y d,,Y e,F f,F,Z"
    report = kinship.alliances(family(people, "id,sex,clan,spouses"), by="CLAN")
    assert report.couples.left_out.tolist() == ["", "same sex", "unknown sex", "no group"]
    assert rows(report.couples, "wife_giver", "wife_taker")[:2] == [("Y", "X"), ("", "")]
    assert (report.summary["marriages"], report.summary["couples_left_out"]) == (1, 3)
    notes = " ".join(report.notes)
    assert "People with no group: 1 of 6" in notes
    assert "no counted marriage has them: 1 of 3" in notes


@pytest.mark.parametrize("by", [None, "clan"])
@pytest.mark.parametrize("people", ["a", "a,M,X b,F,Y", "a,M,,b b,F", "a,M,X,b b,F,X"])
def test_nothing_or_nearly_nothing_to_count(people, by, tmp_path):
    network = family(f"{people} z,,Z", "id,sex,clan,spouses,father")
    report = kinship.alliances(network, by=by)
    assert report.summary["marriages"] == (by == "clan" and people.endswith("F,X"))
    assert report.summary["symmetry"] == ""
    assert report.routes.empty
    for name in ("r.html", "r.xlsx", "folder"):
        report.write(tmp_path / name)


def test_doubtful_values_are_kept_and_warned_of_until_left_out():
    network = society([("Açaí", "acai"), ("unknown", "acai"), ("?", "Açaí")])
    report = kinship.alliances(network, by="clan")
    assert report.summary["groups"] == 4
    assert {"doubtful_group", "similar_groups"} <= set(report.problems.kind)
    report = kinship.alliances(network, by="clan", leave_out=["?", "unknown"])
    assert report.summary["marriages"] == 1
    assert "doubtful_group" not in set(report.problems.kind)


def test_a_column_called_patriline_is_used_only_when_it_is_named():
    network = family("f,M,,,P a,M,f,b,P g,M,,,Q b,F,g,,Q", "id,sex,father,spouses,patriline")
    assert kinship.alliances(network, by="patriline").groups.group.tolist() == ["P", "Q"]
    assert kinship.alliances(network).groups.group.tolist() == ["f", "g"]


def test_many_groups_give_no_square_table_and_every_cut_is_told(monkeypatch):
    n = 300
    steps = [(f"g{i}", f"g{(i + step) % n}") for i in range(n) for step in (1, -2)]
    network = society(steps)
    monkeypatch.setattr("kinship.analyses.alliances.routes._AFFORDABLE", 50 * len(steps))
    report = kinship.alliances(network, by="clan", top=10, limit=7)
    assert report.matrix.marriages.sum() == len(steps)
    assert len(report.matrix) <= len(steps) + 400
    assert (len(report.routes), len(report.cycles)) == (90, 7)
    assert report.summary["joined_pairs"] == 50 * (n - 1)
    for words in ("empty cells only", "strongest 7 of 300", "among the 10 ", "start at the 50 "):
        assert words in " ".join(report.notes)
    whole = kinship.alliances(network, by="clan", top=10, all_routes=True)
    assert whole.summary["pairs_with_two_routes"] == n * (n - 1)
    assert "start at" not in " ".join(whole.notes)


def test_real_lineages_account_for_every_couple():
    network = kinship.read(shared("data/kinsources/dogon_boni.paj"))
    report = kinship.alliances(network)
    counted = report.couples[report.couples.left_out == ""]
    assert report.matrix.marriages.sum() == len(counted) > 1000
    fathers = network.to_networkx("agnatic")
    for husband, line in rows(counted, "spouse_1", "wife_taker"):
        assert line in nx.ancestors(fathers, husband) | {husband}
        assert not fathers.in_degree(line)


def test_group_names_stay_text_in_the_figures():
    report = kinship.alliances(society([("<b>A&", "B"), ("B", "<b>A&")]), by="clan")
    figures = report.figures()
    assert len(figures) == 2
    for figure in figures:
        assert "<b>A&" in ElementTree.fromstring(figure.svg).itertext()


def test_the_command(tmp_path):
    assert "Alliances by patriline" in run("alliances", "sample:society").out
    assert run("alliances", "sample:society", "--by", "clan", "-o", tmp_path / "o").status == 0
    assert pd.read_csv(tmp_path / "o/matrix.csv").marriages.sum() == 208
    for wrong, mend in (("--by", "patriline, matriline, clan"), ("--leave-out", "The groups are")):
        outcome = run("alliances", "sample:society", wrong, "nope")
        assert outcome.status == 2
        assert mend in outcome.err
