import shutil

import networkx as nx
import pytest

import kinship
from kinship.drawing import svg
from tests.drawing.reading import clipped, placed, places, texts
from tests.families import family, random_rows, run
from tests.shared import CASES, shared

SOCIETY = kinship.read("sample:society")


def drawn(network, *arguments, **options):
    report = kinship.draw(network, *arguments, **options)
    [figure] = report.figures()
    assert set(places(figure)) == set(report.people["id"])
    assert not clipped(figure)
    return report.people, figure


def paints(figure):
    """The shape and the mark of each person's symbol, without its place and size."""
    found = {}
    for person, _, _ in placed(figure):
        if person.get("data-person"):
            marks = [e for e in person[2:] if not e.tag.endswith("text")]
            found[person.get("data-person")] = (person[1].get("fill"), *(e.tag for e in marks))
    return found


@pytest.mark.parametrize("seed", range(8))
def test_a_family_tree_matches_its_definition(seed):
    network = family(" ".join(random_rows(seed)))
    G, couples = network.to_networkx(), kinship.analyze(network, couples="all").couples
    wed = nx.Graph(couples[["spouse_1", "spouse_2"]].to_numpy().tolist())
    ego, up, down = list(G)[20 + seed], seed % 4, seed % 3
    below = set(nx.single_source_shortest_path(G, ego, down))
    above = set(nx.single_source_shortest_path(G.reverse(), ego, up))
    siblings = {child for parent in G.pred[ego] for child in G[parent] if up}
    others = {p for s in siblings for p in G.pred[s]} | {
        s for p in below for s in wed.adj.get(p, ())
    }
    people, _ = drawn(network, ego, up=up, down=down)
    assert set(people["id"]) == below | above | siblings | others
    assert set(people["id"][people["role"] == "ancestor"]) == above - {ego}


def test_row_order_changes_nothing():
    rows = random_rows(1, 70)
    one, other = (kinship.draw(family(" ".join(rows[::way]))).figures() for way in (1, -1))
    assert one[0].svg == other[0].svg


def test_a_lineage_a_clan_and_a_core():
    people, _ = drawn(SOCIETY, lineage="212")
    fathers = SOCIETY.to_networkx("agnatic").to_undirected()
    members = set(people["id"][people["role"] == "member"])
    assert members == nx.node_connected_component(fathers, "212")
    everyone = SOCIETY.to_frame()
    herons = kinship.draw(SOCIETY, lineage="heron", line="clan").people.query("role == 'member'")
    assert set(herons["id"]) == set(everyone["id"][everyone["clan"] == "Heron"])
    darwins = kinship.read("sample:darwins")
    relinking = kinship.relinking(darwins)
    spouses = {*relinking.members["spouse_1"], *relinking.members["spouse_2"]}
    assert set(drawn(darwins, core=1)[0]["id"]) == spouses


def test_relinking_draws_a_large_core():
    report = kinship.relinking(kinship.read(shared("data/kinsources/parakana.paj")))
    figure = next(figure for figure in report.figures() if figure.title.startswith("Core 1"))
    assert len(places(figure)) == report.cores["people"][0] > 100


@pytest.mark.parametrize("mono", [False, True])
def test_people_look_alike_just_if_their_values_are(mono):
    people, figure = drawn(SOCIETY, "212", colour_by="clan", mono=mono)
    clan, looks = SOCIETY.to_frame().set_index("id")["clan"], paints(figure)
    assert len({(clan[p], looks[p]) for p in looks}) == len(set(looks.values())) > 2
    assert len(set(looks.values())) == people["coloured_as"].nunique()
    assert set(people["coloured_as"]) <= set(texts(figure))


def test_years_are_shaded_by_range():
    rows = " ".join(f"{i},{'' if i == 0 else 0},{1900 + i}" for i in range(20)) + " x,0,"
    _, figure = drawn(family(rows, "id,father,born"), colour_by="born")
    assert {"1900 to 1903", "1916 to 1919", "none recorded"} <= set(texts(figure))
    looks = paints(figure)
    assert looks["0"] == looks["3"] != looks["4"]


def test_a_couples_lines_are_added_to_the_part():
    darwins = kinship.read("sample:darwins")
    people, figure = drawn(darwins, "27", up=0, down=0, couple=("19", "23"))
    assert set(people["id"]) == {"27", "19", "23", "10", "12", "4", "5"}
    assert svg.BLUE in figure.svg and svg.VERMILION in figure.svg
    assert "no common ancestor" in kinship.draw(darwins, couple=("1", "2")).lead[-1]


def test_too_many_people_become_blocks_and_the_offers_work():
    report = kinship.draw(SOCIETY, limit=200)
    [figure], [offer] = report.figures(), [p for p in report.findings if p.mends]
    assert report.summary["drawn_as"] == "blocks" and not places(figure) and not clipped(figure)
    largest = report.lineages.iloc[0]
    lines = nx.weakly_connected_components(SOCIETY.to_networkx("agnatic"))
    assert largest["people"] == max(map(len, lines))
    assert svg.pick(largest["lineage"]) in {e.get("data-pick") for e, _, _ in placed(figure)}
    for mend in offer.mends:
        assert (
            kinship.draw(SOCIETY, **{"limit": 200, **mend.options}).summary["drawn_as"] == "people"
        )


def test_one_person_and_a_very_long_line():
    assert len(drawn(family("a,M b,F"), "a")[0]) == 1
    assert len(drawn(family("0,M " + " ".join(f"{i + 1},M,{i}" for i in range(1100))))[0]) == 1101


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--of", "19", "--core", "1"], "only one of --of and --core"),
        (["--up", "1"], "Name one with --of"),
        (["--core", "2"], "no core 2"),
        (["--colour-by", "clan"], "family"),
        (["--lineage", "Nobody"], "largest lineages"),
        (["--label", "age"], "no label 'age'"),
        (["--relation", "owner"], "no relation"),
    ],
)
def test_a_wrong_call_says_how_to_mend_it(words, said):
    status, _, err = run("draw", "sample:darwins", *words)
    assert status == 2 and said in " ".join(err.split())


def test_the_page_pans_zooms_and_opens_people_offline(tmp_path):
    browsers = pytest.importorskip("playwright.sync_api")
    if not (program := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed.")
    path = tmp_path / "tree.html"
    assert run("draw", CASES / "text-stays-text.csv", "-o", path).status == 0
    with browsers.sync_playwright() as playwright:
        page, heard = playwright.chromium.launch(executable_path=program).new_page(), []
        page.on("request", lambda request: heard.append(request.url))
        page.on("pageerror", heard.append)
        page.goto(path.as_uri())
        person = page.locator("[data-person='2'] > :nth-child(2)")
        person.click()
        assert page.inner_text(".card strong") == "<b>Bold</b> & *star* [x](y) (2)"
        page.locator(".card button", has_text="=1+1").click()
        assert page.inner_text(".card strong") == "=1+1 (1)"
        before = person.bounding_box()
        page.get_by_label("Zoom in").click()
        zoomed = person.bounding_box()
        assert zoomed["width"] > 1.4 * before["width"]
        sheet = page.locator(".viewer > svg").first
        sheet.drag_to(
            sheet, source_position={"x": 40, "y": 40}, target_position={"x": 140, "y": 40}
        )
        assert person.bounding_box()["x"] == pytest.approx(zoomed["x"] + 100, abs=2)
        assert heard == [path.as_uri()]
