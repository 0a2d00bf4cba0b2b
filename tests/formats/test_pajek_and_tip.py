import pytest

from kinship import DataError
from kinship.genealogy.columns import FEMALE, MALE, UNKNOWN
from kinship.options.reading import ReadOptions
from tests.formats.helpers import READERS, arcs, cells, error_of, kinds, parse, persons, weddings
from tests.shared import CASES, shared

PUCK = """*Network Ore graph x.puc

*vertices 3
1 'Jean d'Arc (le père) (17)' triangle
2 'F 5 (5)' ellipse
3 ' (9)' diamond
*arcs
1 3 1
2 3 1
*edges
1 2 1
"""
VERTICES = '*Vertices 3\n1 "Al" 0.1 0.2 0.5 triangle ic Red\n2 "Bea (x)" ellipse\n3 Cy triangle\n'


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
def test_pucks_export(end):
    network = parse("paj", PUCK.replace("\n", end))
    assert persons(network) == {
        "17": ("Jean d'Arc (le père)", MALE),
        "5": ("", FEMALE),
        "9": ("", UNKNOWN),
    }
    assert (arcs(network), weddings(network)) == ({("17", "9"), ("5", "9")}, [("17", "5")])
    assert not network.problems


@pytest.mark.parametrize(
    "ties",
    [
        "*Arcs\n1 3 1 c Blue\n% a comment\n2\t3\t2\n*Edges\n1 2\n2 1",
        "*Arcslist\n1 3\n2 3\n*Edgeslist\n1 2",
        '*Arcs :1 "Father of"\n1 3\n*Arcs :2 "Mother of"\n2 3\n*Edges :3 "Spouse of"\n1 2',
        '*Arcs :1 "is a son of"\n3 1\n3 2\n*Arcs :2 "wife of"\n2 1',
        '*Arcs :1 "parent"\n*Arcs :2 "marriage"\n*Arcs\n1: 1 3\n1: 2 3\n2: 1 2',
        "*arcs :1 'F.H'\n2 1 1\n*arcs :3 'F(H)'\n2 3 1\n*arcs :5 'H(H)'\n1 3 1",
        "*Arcs\n2 1 1\n2 3 3\n1 3 5",
        "*Matrix\n0 0 1\n0 0 1.0\n0 0.0 0\n*Edges\n1 2",
    ],
)
def test_pajeks_ways_to_list_ties(ties):
    network = parse("paj", VERTICES + ties)
    assert list(network.people.names) == ["Al", "Bea (x)", "Cy"]
    assert (arcs(network), weddings(network)) == ({("1", "3"), ("2", "3")}, [("1", "2")])


def test_a_named_relation_is_never_taken_for_blood():
    network = parse("paj", VERTICES + '*Arcs :1 "godfather"\n1 3\n*Edges :2 "sibling"\n1 2\n')
    assert (arcs(network), weddings(network)) == (set(), [])
    assert arcs(network, "godfather") == {("1", "3")}


def test_partitions_become_columns_and_a_second_network_is_reported():
    network = parse("paj", f"{PUCK}*Partition clan.clu\n*Vertices 3\n4\n4\n2\n*Network b\n")
    assert network.people.attributes.to_dict("list") == {"clan": ["4", "4", "2"]}
    assert kinds(network) == ["not_read"]


def test_labels_that_end_in_the_same_number_stay_two_people():
    network = parse("paj", '*Vertices 2\n1 "Al (1850)"\n2 "Bo (1850)"\n*Arcs\n')
    assert (list(network.people.ids), kinds(network)) == (["1", "2"], ["ids_renumbered"])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PUCK[: PUCK.index("3 ' (9)")], "cut short after 2 of its 3"),
        (PUCK[: PUCK.index("\n*edges") - 2], "cut short"),
        (PUCK + "1 3", "cut short"),
        (PUCK + "1 4 1\n", "row 12: A line joins a vertex"),
        (PUCK + "one two\n", "row 12: A line is cut short or is not Pajek"),
        ('*Vertices 2\n1 "Al & Bea"\n2 "Cy & Di"\n*Arcs\n2 1 1\n', "p-graph"),
        ("*Vertices 999999999999\n*Arcs\n", "the limit is"),
        ("*Vertices 0\n", "nobody"),
    ],
)
def test_pajek_faults(text, words):
    assert words in str(error_of("paj", text))


TIP = (
    "*a comment\n0\t1\t0\tAl\n1\t1\t0\t0\n1\t1\t2\t2\n2\t1\tBIRT\t\tRio\t1900\t0\n"
    "2\t1\tMARR\t\t\t1925\t2\n0\t2\t1\tF 2\n1\t2\t1\t2\n2\t2\tCLAN\tTapir\n"
    "0\t3\t2\n1\t3\t1\t0\n1\t3\t2\t1\n"
)


def test_tip():
    network = parse("tip", TIP)
    assert persons(network) == {"1": ("Al", MALE), "2": ("", FEMALE), "3": ("", UNKNOWN)}
    assert (arcs(network), weddings(network)) == ({("1", "3"), ("2", "3")}, [("1", "2")])
    assert cells(network) == {
        ("1", "birth date"): "1900",
        ("1", "birth place"): "Rio",
        ("2", "CLAN"): "Tapir",
    }
    assert (network.people.birth_year[0], network.marriages.year[0]) == (1900, 1925)


@pytest.mark.parametrize("format", READERS)
def test_a_file_of_another_type_gets_one_sentence(format):
    (problem,) = error_of(format, "id,father\n1,2\n").problems
    assert format[:2].upper() in problem.message.upper()


@pytest.mark.parametrize("format", READERS)
def test_too_many_people_are_refused_before_parsing(format, monkeypatch):
    monkeypatch.setattr("kinship.base.limits.PEOPLE", 2)
    data = {"ged": (CASES / "adoption.ged").read_bytes(), "paj": PUCK.encode(), "tip": TIP.encode()}
    with pytest.raises(DataError, match="3 people, and the limit is 2"):
        READERS[format].read_records(data[format], "big", ReadOptions())


def test_a_guessed_encoding_is_shown():
    network = parse("tip", TIP.replace("Al", "José").encode("cp1252"))
    assert (network.people.names[0], kinds(network)) == ("José", ["encoding"])


def test_a_cut_tip_line_is_an_error_with_its_row():
    assert "row 13: A line is cut short" in str(error_of("tip", TIP + "1\t3\t2"))
    assert len(parse("tip", TIP + "1\t3\t2", skip_errors=True)) == 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_each_format_is_recognised_by_its_own_reader_alone(encoding):
    texts = {"ged": (CASES / "adoption.ged").read_text(), "paj": PUCK, "tip": TIP}
    texts["plink"] = "0\t1\t0\t0\t1\t-9\n0\t2\t0\t0\t2\t-9\n0\t3\t1\t2\t1\t-9\n"
    texts["table"] = "id\tfather\tmother\tsex\n0\t5\t1\t2\n1\t0\t0\t1\n2\t0\t0\t2\n3\t1\t2\t1\n"
    for format, text in texts.items():
        claims = [name for name in READERS if READERS[name].looks_like(text.encode(encoding))]
        assert claims == ([format] if format in READERS else [])


def test_no_real_table_is_taken_for_one_of_the_formats():
    for path in [*shared("data/pedigrees").iterdir(), *CASES.glob("*sv")]:
        assert not any(r.looks_like(path.read_bytes()[:4096]) for r in READERS.values()), path
