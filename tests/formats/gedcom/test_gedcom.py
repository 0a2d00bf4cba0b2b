import pytest

from kinship.genealogy.columns import FEMALE, MALE, UNKNOWN
from tests.formats.helpers import arcs, cells, error_of, ged, kinds, parse, persons, weddings
from tests.shared import CASES, shared

PARENTS = "0 @A@ INDI|1 SEX M|0 @B@ INDI|1 SEX F|0 @X@ INDI|1 SEX M|0 @Y@ INDI|1 SEX F"
FAMILIES = "0 @F1@ FAM|1 HUSB @A@|1 WIFE @B@|0 @F2@ FAM|1 HUSB @X@|1 WIFE @Y@"


def child(lines, families=FAMILIES):
    return parse("ged", ged(f"{PARENTS}|0 @C@ INDI|{lines}|{families}"))


def parents(network, relation):
    found = arcs(network, relation) if relation in network.links else ()
    return "".join(sorted(parent for parent, junior in found if junior == "C"))


def test_adoption_is_kept_and_is_not_blood():
    network = parse("ged", (CASES / "adoption.ged").read_bytes())
    assert arcs(network) == {("I1", "I2")}
    assert arcs(network, "adoptive") == {("I1", "I3")}
    assert weddings(network) == [("I2", "I3")]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("1 FAMC @F1@", {"birth": "AB"}),
        ("1 BIRT|2 FAMC @F1@", {"birth": "AB"}),
        ("1 FAMC @F2@|2 PEDI ADOPTED|1 FAMC @F1@", {"birth": "AB", "adoptive": "XY"}),
        ("1 FAMC @F2@|2 PEDI foster", {"foster": "XY"}),
        ("1 FAMC @F2@|2 PEDI stepchild", {"step": "XY"}),
        ("1 FAMC @F2@|2 PEDI OTHER", {"other parent": "XY"}),
        ("1 FAMC @F2@|1 ADOP|2 FAMC @F2@", {"adoptive": "XY"}),
        ("1 FAMC @F1@|1 ADOP Y|2 FAMC @F1@|3 ADOP HUSB", {"birth": "B", "adoptive": "A"}),
        (
            "1 FAMC @F1@|1 ADOP|2 FAMC @F2@|3 ADOP WIFE",
            {"birth": "AB", "adoptive": "Y", "step": "X"},
        ),
        (
            "1 FAMC @F2@|1 FAMC @F1@|1 ADOP|2 FAMC @F2@|3 ADOP WIFE",
            {"birth": "AB", "adoptive": "Y", "step": "X"},
        ),
        (
            "1 FAMC @F1@|2 PEDI adopted|1 ADOP|2 FAMC @F1@|3 ADOP HUSB",
            {"adoptive": "A", "step": "B"},
        ),
        ("1 FAMC @F1@|2 STAT disproven|1 FAMC @F2@", {"birth": "XY"}),
        (
            "1 FAMC @F1@|2 _FREL Natural|2 _MREL Step|1 FAMC @F2@|2 _FREL Step|2 _MREL Natural",
            {"birth": "AY", "step": "BX"},
        ),
        ("1 FAMC @VOID@|1 ASSO @X@|2 RELA Godfather", {"godparent": "X"}),
        ("1 ASSO @X@|2 RELA birth", {"birth associate": "X"}),
    ],
)
def test_kinds_of_parent(lines, expected):
    network = child(lines)
    found = {name: parents(network, name) for name in network.links}
    assert {name: who for name, who in found.items() if who} == expected
    assert "several_birth_families" not in kinds(network)


def test_family_tree_maker_qualifies_the_child_in_the_family():
    network = child("1 SEX F", f"{FAMILIES}|1 CHIL @C@|2 _FREL Adopted|2 _MREL Natural")
    assert (parents(network, "birth"), parents(network, "adoptive")) == ("Y", "X")


def test_the_persons_first_birth_family_counts_and_the_rest_are_reported():
    network = child("1 FAMC @F2@|1 FAMC @F1@")
    assert parents(network, "birth") == "XY"
    (problem,) = network.problems
    assert (problem.kind, problem.people, problem.rows) == ("several_birth_families", ("C",), (13,))


def test_recorded_parents_come_before_a_family_with_none():
    network = child("1 FAMC @F3@|1 FAMC @F1@", f"{FAMILIES}|0 @F3@ FAM|1 CHIL @C@|1 CHIL @X@")
    assert parents(network, "birth") == "AB"


def test_siblings_with_no_parent_get_placeholders_who_are_no_couple():
    network = parse("ged", ged(f"{PARENTS}|0 @F@ FAM|1 CHIL @A@|1 CHIL @B@|0 @G@ FAM|1 CHIL @X@"))
    assert arcs(network) == {(f"F-{p}", c) for p in ("father", "mother") for c in "AB"}
    assert (network.people.placeholder.sum(), weddings(network)) == (2, [])


def test_spouses_named_only_by_their_own_records():
    people = "0 @A@ INDI|1 FAMS @F@|0 @B@ INDI|1 SEX M|1 FAMS @F@|0 @C@ INDI|1 FAMC @F@"
    network = parse("ged", ged(f"{people}|0 @F@ FAM"))
    assert (weddings(network), parents(network, "birth")) == ([("A", "B")], "AB")
    assert kinds(parse("ged", ged(people))) == ["dangling_id"]


def test_a_third_spouse_is_reported():
    network = parse("ged", ged(f"{PARENTS}|1 FAMS @F1@|{FAMILIES}|1 WIFE @B@"))
    assert weddings(network) == [("A", "B"), ("X", "Y")]
    assert kinds(network) == ["extra_spouse"] * 2


def test_sex_follows_from_roles_unless_it_is_x():
    people = "0 @A@ INDI|0 @B@ INDI|1 SEX U|0 @X@ INDI|1 SEX X|0 @Y@ INDI"
    network = parse("ged", ged(f"{people}|{FAMILIES}"))
    assert network.people.sex.tolist() == [MALE, FEMALE, UNKNOWN, FEMALE]


def test_a_female_husband_is_a_female_father():
    network = child("1 FAMC @F1@", "0 @F1@ FAM|1 HUSB @Y@|1 WIFE @B@")
    assert kinds(network) == ["female_father"]


def test_two_different_families_with_one_id():
    error = error_of("ged", ged(f"{PARENTS}|{FAMILIES.replace('F2', 'F1')}"))
    assert "Two families have the id F1" in str(error)


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n", "\r\r\n", "\n\r"])
def test_text_and_line_ends(end):
    text = ged(
        "0 @I1@ INDI|  1 NAME Ann  /de la Tour/ Jr|1 NAME Nan|1 BIRT|2 DATE ABT 1890|2 PLAC Rio|"
        "1 BIRT|2 DATE 1700|1 NOTE a@@b wra|2 CONC pped|2 CONT next|2 sons died|1 NOTE @N1@|"
        "1 FACT Jaguar|2 TYPE clan|0 @N1@ NOTE shared"
    )
    network = parse("ged", text.replace("\n", end) + "\x1a")
    assert persons(network) == {"I1": ("Ann de la Tour Jr", UNKNOWN)}
    assert network.people.birth_year.tolist() == [1890]
    assert {column: text for (_, column), text in cells(network).items()} == {
        "surname": "de la Tour",
        "other names": "Nan",
        "birth date": "ABT 1890",
        "birth place": "Rio",
        "other birth dates": "1700",
        "clan": "Jaguar",
        "note": "a@b wrapped\nnext\n2 sons died; shared",
    }


NAME = "Hélène Müller de Conceição"
ANSEL = b"H\xe2el\xe1ene M\xe8uller de Concei\xf0c\xe4ao"


@pytest.mark.parametrize("declared", ["UTF-8", "ANSEL", "ANSI", "IBMPC", "UNICODE", "ASCII", "?"])
@pytest.mark.parametrize(
    "real", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850", "ansel"]
)
def test_a_header_that_names_the_wrong_encoding(declared, real):
    text = ged(f"0 @I1@ INDI|1 NAME {NAME}", declared)
    data = text.encode().replace(NAME.encode(), ANSEL) if real == "ansel" else text.encode(real)
    assert parse("ged", data).people.names[0] == NAME


@pytest.mark.parametrize(
    ("declared", "real", "name"),
    [
        ("ANSI", "cp1252", "Frédéric d’Été"),
        ("ANSEL", "cp1252", "João García"),
        ("ANSI", "cp1251", "Иван Петров"),
        ("ANSI", "cp1250", "Łukasz Wałęsa"),
        ("MACINTOSH", "mac_roman", NAME),
        ("IBMPC", "cp437", "José Núñez"),
    ],
)
def test_code_pages(declared, real, name):
    assert (
        parse("ged", ged(f"0 @I1@ INDI|1 NAME {name}", declared).encode(real)).people.names[0]
        == name
    )


def test_the_encoding_can_be_chosen():
    data = ged("0 @I1@ INDI|1 NAME é", "ANSEL").encode()
    assert parse("ged", data, encoding="cp1252").people.names[0] == "Ã©"


@pytest.mark.parametrize("split", [b"Jos\xc3\r\n2 CONC \xa9", b"Jos\xe2\r\n2 CONC e"])
def test_a_character_split_by_conc(split):
    data = ged("0 @I1@ INDI|1 NAME ?", "ANSEL").encode().replace(b"?", split)
    assert parse("ged", data).people.names[0] == "José"


def test_the_ansel_test_file():
    text = "".join(cells(parse("ged", shared("data/gedcom-spec/ANSEL.GED").read_bytes())).values())
    assert "\ufffd" not in text
    assert set("ŁØÞÆŒß£ÁÅçñüž") <= set(text)


def test_every_cut_of_a_file_is_reported():
    data = (CASES / "adoption.ged").read_bytes().rstrip()
    for end in range(data.index(b"1 SEX"), len(data), 11):
        assert "truncated" in kinds(parse("ged", data[:end], skip_errors=True))
    assert "cut short" in str(error_of("ged", data[: len(data) // 2]))
    assert len(parse("ged", data.removesuffix(b"0 TRLR"))) == 3
