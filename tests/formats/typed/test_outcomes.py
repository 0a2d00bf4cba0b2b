"""Layouts that come out as another genealogy must be read rightly, asked about or warned of."""

import pytest

from .small_tables import kinds, links, marriages, read, refusal

UNIONS = [("Abel", "Bea", "Carl Dora"), ("Carl", "Eva", "Gus"), ("Finn", "Dora", "Hana")]
UNIONS += [("Gus", "Hana", "Ivo")]
LINKS = {f"{p}>{child}" for *pair, children in UNIONS for p in pair for child in children.split()}
COUPLES = ["Abel=Bea", "Carl=Eva", "Dora=Finn", "Gus=Hana"]
NUMBERED = "Abel,M,,\nBea,F,,\nCarl,M,1,2\nDora,F,1,2\nEva,F,,\nGus,M,3,5\n"


def through(label, header="source,target", up="", down=""):
    rows = [header]
    for number, (a, b, children) in enumerate(UNIONS, 1):
        union = label.format(n=number, a=a, b=b, word=["oak", "elm", "ash", "yew"][number - 1])
        rows += [f"{a},{union}{up}", f"{b},{union}{up}"]
        rows += [f"{union},{child}{down}" for child in children.split()]
    return "\n".join(rows)


def doubts(network):
    return " ".join(problem.message for problem in network.problems if problem.kind == "outcome")


@pytest.mark.parametrize(
    "text",
    [
        through("u{n}"),
        through("Family {n}", "parent,child"),
        through("{a} + {b}"),
        through("m{n}", "source,target,type", ",spouse", ",child"),
    ],
)
def test_links_through_unions(text):
    network = read(text)
    assert (links(network), marriages(network), len(network)) == (LINKS, COUPLES, 9)
    assert "union_nodes" in kinds(network)


def test_unions_can_be_kept_as_people():
    text = through("u{n}", "parent,child")
    (problem,) = (p for p in read(text).problems if p.kind == "union_nodes")
    assert len(read(text, **problem.mends[0].options)) == 13


def test_siblings_named_by_generation_are_no_unions():
    network = read("parent,child\nP1,F1\nP2,F1\nP1,F2\nP2,F2\nF1,G1\nF2,G2\n")
    assert (len(network), marriages(network)) == (6, [])


def test_unions_with_plain_names_are_warned_of_and_the_advice_works():
    assert "as a marriage would" in doubts(read(through("{word}", "parent,child")))
    assert links(read(through("union {n}", "parent,child"))) == LINKS


@pytest.mark.parametrize("separator", [",", ";"])
def test_families_with_no_header(separator):
    network = read("".join(f"{a},{b},{c.replace(' ', separator)}\n" for a, b, c in UNIONS))
    assert (links(network), marriages(network), kinds(network)) == (LINKS, [], ["columns"])


def test_two_parents_are_not_said_to_be_married():
    rows = "".join(f"{a},{b},{c.replace(' ', ';')}\n" for a, b, c in UNIONS)
    network = read("parent1,parent2,children\n" + rows)
    assert (links(network), marriages(network)) == (LINKS, [])
    assert marriages(read("husband,wife,children\n" + rows)) == COUPLES


@pytest.mark.parametrize(
    "rows",
    ["(text),(M/F),(his row),(her row)\n" + NUMBERED, NUMBERED + "Sum,,5,9\n"],
)
def test_units_and_totals_are_no_people(rows):
    network = read("name,sex,father,mother\n" + rows)
    assert links(network) == {"1>3", "2>3", "1>4", "2>4", "3>6", "5>6"}
    assert len(network) == 6


def test_suma_is_a_person():
    assert len(read("name,sex,father,mother\n" + NUMBERED + "Suma,F,3,5\n")) == 7


def test_one_family_by_names_and_by_ids_is_refused():
    named = "name,father,mother\nAbel,,\nBea,,\nCarl,Abel,Bea\nDora,Abel,Bea\n"
    coded = "id,name,father,mother\n1,Abel,,\n2,Bea,,\n3,Carl,1,2\n4,Dora,1,2\n"
    assert "listed_twice" in kinds(refusal(named, coded))


def test_two_rows_with_no_header_are_a_question():
    assert kinds(refusal("b0,a0,c0\ne0,b0,c0\n")) == ["layout"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("id,father,mother\n1,,\n2,,\n3,,\n4,,\n", "nobody has a parent"),
        (
            "id,father,mother\n1,,\n2,1,\n" + "".join(f"{n},,\n" for n in range(3, 12)),
            "9 of the 11",
        ),
        ("parent,child\nAbel,I1\nBea,I1\nCarl,I2\n", "read as two"),
        ("id,father,mother\nName,,\nAbel,,\nBea,,\nCarl,Abel,Bea\n", "looks like a heading"),
    ],
)
def test_odd_outcomes_are_warned_of(text, said):
    assert said in doubts(read(text))


def test_a_stray_number_among_names_is_no_person():
    assert len(read("name,born,father\n1,,\nAbel,1900,\nBea,1930,Abel\nCarl,1932,Abel\n")) == 3
