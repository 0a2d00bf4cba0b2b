import random
import re
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest

import kinship
from core_algos.short_cycles import shape_of
from kinship.analyses.relinking import FRAGMENTS
from tests.families import family, random_rows, run
from tests.naive_cycles import cores, cycles
from tests.shared import CASES, shared


def counts(report):
    found = report.fragments[report.fragments["count"] > 0]
    return dict(zip(found.fragment, found["count"], strict=True))


def naive_p_graph(rows):
    """Vertices as sets of ids, and arcs."""
    cells = [row.split(",") for row in rows]
    parents = {id: frozenset({father, mother} - {""}) for id, _, father, mother, _ in cells}
    unions = {frozenset({id, wife}) for id, *_, wife in cells if wife}
    unions |= set(parents.values()) - {frozenset()}
    unions |= {frozenset({id}) for id in parents if not any(id in union for union in unions)}
    return unions, [(union, parents[id]) for union in unions for id in union if parents[id]]


def test_ragusa_as_published():
    published = shared("expected/README.md").read_text("utf-8")
    table = re.findall(r"\| ([ABC][\d.]+) \| `([ud]+)` \| (\d+) ", published)
    report = kinship.relinking(kinship.read(shared("data/gedcom/ragusa.ged")))
    assert len(table) == 16
    assert {(name, shape, int(count)) for name, shape, count in table} == set(
        report.fragments[["fragment", "shape", "count"]].itertuples(index=False, name=None)
    )
    assert round(report.summary["relinking_index"], 2) == 0.23


def test_the_sixteen_are_all_the_shapes_of_an_acyclic_graph():
    walks = (f"{code:b}"[1:].replace("1", "u").replace("0", "d") for code in range(4, 128))
    shapes = {shape_of(walk) for walk in walks if len(set(walk)) == 2}
    assert sorted(shape for _, shape, _ in FRAGMENTS) == sorted(shapes)


@pytest.mark.parametrize("seed", range(25))
def test_everything_against_the_definitions(seed):
    rows = random_rows(seed, 8 + seed)
    report = kinship.relinking(family(" ".join(rows)))
    unions, arcs = naive_p_graph(rows)
    shapes = Counter(map(shape_of, cycles(arcs).values()))
    assert report.fragments["count"].tolist() == [shapes[s] for s in report.fragments["shape"]]

    def index(vertices, arcs):
        graph = nx.Graph(arcs)
        k = nx.number_connected_components(graph) + len(vertices) - len(graph)
        most = k + len(vertices) - 2 * len(vertices - {tail for tail, _ in arcs})
        return (k + len(arcs) - len(vertices)) / most if most else 0

    assert report.summary["relinking_index"] == pytest.approx(index(unions, arcs))
    wanted = {}
    for core in cores(arcs):
        own = [arcs[i] for i in core]
        vertices = frozenset(end for arc in own for end in arc)
        people = len(frozenset().union(*vertices))
        wanted[vertices] = (len(vertices), people, len(own), index(vertices, own))
    found = {}
    for core in report.cores.itertuples():
        members = report.members[report.members.core == core.core]
        pairs = zip(members.spouse_1, members.spouse_2, strict=True)
        vertices = frozenset(frozenset(pair) - {""} for pair in pairs)
        found[vertices] = (core.unions, core.people, core.arcs, core.relinking_index)
    assert found == wanted
    assert report.cores.unions.is_monotonic_decreasing
    assert report.cores.relinkings.sum() == report.summary["relinkings"]


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [
        ("f,M m,F a,M,f,m,b b,F,f,m", {"A2": 1}),
        ("f,M a,M,f b,F,f c,M,a,,d d,F,,b", {"A4.1": 1}),
        ("f,M g,M a,M,f,,d b,F,f c,M,g,,b d,F,g", {"B4": 1}),
        ("f,M g,M a,M,f,,c;d c,F,g d,F,g", {"B4": 1}),  # One man and two sisters.
        ("f,M m,F n,F a,M,f,m,b b,F,f,n", {}),  # Half siblings meet only above their father.
        ("g,M f,M,g m,F n,F a,M,f,m,b b,F,f,n", {"A4.1": 1}),
        ("a", {}),
        ("f a,,f b,,f", {}),
    ],
)
def test_small_families(rows, wanted, tmp_path):
    report = kinship.relinking(family(rows))
    assert counts(report) == wanted
    assert len(report.cores) == len(wanted)
    assert (report.summary["relinking_index"] > 0) == bool(wanted)
    for name in ("r.html", "r.xlsx", "r.net"):
        report.write(tmp_path / name)


def test_row_order_and_cores_change_nothing(monkeypatch, tmp_path):
    rows, made = random_rows(3, 150), []
    for threads in "12":
        monkeypatch.setenv("NUMBA_NUM_THREADS", threads)
        report = kinship.relinking(family(" ".join(rows)))
        report.write(tmp_path / "p.net")
        tables = [table.to_csv() for name, table in report.tables.items() if name != "problems"]
        made.append((tables, report.figures(), (tmp_path / "p.net").read_bytes()))
        random.Random(1).shuffle(rows)
    assert made[0] == made[1]


@pytest.mark.parametrize("name", ["p.net", "P.PAJ"])
def test_the_p_graph_for_pajek(name, tmp_path):
    rows = random_rows(5)
    (source := tmp_path / "in.csv").write_text("\n".join(["id,sex,father,mother,spouses", *rows]))
    assert run("relinking", source, "-o", tmp_path / name).status == 0
    graph = nx.read_pajek(tmp_path / name)
    graph = nx.relabel_nodes(graph, lambda label: frozenset(label.split(" & ")))
    unions, arcs = naive_p_graph(rows)
    assert (set(graph), Counter(graph.edges())) == (unions, Counter(arcs))
    with pytest.raises(kinship.DataError, match="p-graph"):
        kinship.read(tmp_path / name)


def test_the_p_graph_marks_sons_and_daughters_and_spares_an_input(tmp_path):
    network = family("f,M m,F a,M,f,m,b b,F,f,m c,,f,m")
    kinship.relinking(network).write(tmp_path / "p.net")
    assert (tmp_path / "p.net").read_text().splitlines()[2:] == [
        *('1 "a & b" box', '2 "c" diamond', '3 "f & m" box'),
        *("*Arcs", "1 3 1 c Blue", "1 3 2 c Red p Dots", "2 3 3 c Gray"),
    ]
    kinship.convert(network, ore := tmp_path / "ore.paj")
    assert run("relinking", ore, "-o", ore).status == 2
    with pytest.raises(kinship.UsageError, match="one of the inputs"):
        kinship.relinking(kinship.read(ore)).write(ore)


def test_the_command(tmp_path):
    assert "C6" in run("relinking", "sample:society").out
    assert run("relinking", "sample:darwins", "-o", tmp_path / "out").status == 0
    assert pd.read_csv(tmp_path / "out/fragments.csv")["count"].sum() > 0


def test_names_stay_text_in_figures_and_in_pajek(tmp_path):
    name = '<b>"Bold"\n&#60;'
    people = {
        "id": ["f", "a", "b"],
        "name": name,
        "father": ["", "f", "f"],
        "spouses": ["", "b", ""],
    }
    report = kinship.relinking(kinship.read(pd.DataFrame(people)))
    texts = ["".join(ElementTree.fromstring(f.svg).itertext()) for f in report.figures()]
    assert '<b>"Bold"' in texts[-1]
    report.write(tmp_path / "p.net")
    assert len(nx.read_pajek(tmp_path / "p.net")) == 2
    kinship.relinking(kinship.read(CASES / "text-stays-text.csv")).write(tmp_path / "r.html")
    assert "<b>Bold" not in (tmp_path / "r.html").read_text("utf-8")
