"""One family, in the layouts that programs export and that people invent."""

import pytest

from kinship.genealogy.couples import couples_of
from tests.formats.typed.small_tables import kinds, links, marriages, read, refusal, sexes, upload

NAMES = dict(enumerate(["Toma", "Ulla", "Bako", "Sira", "Rena", "Oren", "Davi", "Lumi", "Pell"], 1))
SEX = dict(enumerate("MFMFFMMFM", 1))
BORN = dict(enumerate([1900, 1902, 1925, 1927, 1926, 1924, 1950, 1952, 1975], 1))
PARENTS = {3: (1, 2), 4: (1, 2), 7: (3, 5), 8: (6, 4), 9: (7, 8)}
COUPLES = [(1, 2), (3, 5), (6, 4), (7, 8)]
LINKS = [(parent, child) for child in PARENTS for parent in PARENTS[child]]


def table(header, rows):
    return "\n".join([header, *(",".join(f'"{cell}"' for cell in row) for row in rows)]) + "\n"


def people(header, fields, cite=str):
    """A row for each person, with the fields that the letters stand for."""

    def row(person):
        father, mother = PARENTS.get(person, (None, None))
        own = next((couple for couple in COUPLES if person in couple), None)
        kin = {"i": [person], "f": [father], "m": [mother], "p": [father, mother]}
        kin["w"] = [other for other in own or () if other != person]
        kin["c"] = [child for parent, child in LINKS if parent == person]
        cells = {key: ", ".join(cite(who) for who in found if who) for key, found in kin.items()}
        cells |= {"n": NAMES[person], "s": SEX[person], "b": BORN[person]}
        for key, couple in (("U", PARENTS.get(person)), ("u", own)):
            cells[key] = f"F{COUPLES.index(couple)}" if couple else ""
        return [cells[field] for field in fields]

    return table(header, map(row, NAMES))


def ties(parent, spouse, turn=1):
    rows = [(*link[::turn], parent) for link in LINKS]
    return rows + [(*couple, spouse) for couple in COUPLES]


def families(join):
    for couple in COUPLES:
        children = [NAMES[child] for child in PARENTS if PARENTS[child] == couple]
        yield join([NAMES[partner] for partner in couple], children)


def numbered(rows):
    return [(number, *row) for number, row in enumerate(rows, 1)]


PEOPLE = people("id,name,sex", "ins")
MEMBERS = [
    (number, person, role)
    for number, couple in enumerate(COUPLES, 1)
    for person, role in [
        *zip(couple, ("husband", "wife"), strict=True),
        *((child, "child") for child in PARENTS if PARENTS[child] == couple),
    ]
]
BY_NUMBER = {
    "dotted": [
        people("id,data.gender,rels.father,rels.mother,rels.spouses,rels.children", "isfmwc")
    ],
    "FamilyTreeJS": [people("id,pids,mid,fid,name,gender", "iwmfns")],
    "letters": [people("key,n,s,m,f,ux", "insmfw")],
    "Chinese": [people("编号,姓名,性别,父亲,母亲,配偶", "insfmw")],
    "livestock": [people("Calf,Sire Reg,Dam Reg", "ifm")],
    "lists": [people("id,name,parents,spouses,children", "inpwc")],
    "own and parents' union": [people("id,sex,famc,fams", "isUu")],
    "Neo4j": [
        people("personId:ID,name", "in"),
        table(":START_ID,:END_ID,:TYPE", ties("PARENT_OF", "MARRIED_TO")),
    ],
    "upward edges": [PEOPLE, table("source,target,type", ties("CHILD_OF", "SPOUSE", -1))],
    "bare edges": [PEOPLE, table("source,target", LINKS)],
    "bare edges upward": [
        people("id,name,born", "inb"),
        table("source,target", [link[::-1] for link in LINKS]),
    ],
    "database": [
        PEOPLE,
        table("id,person_id,related_person_id,type", numbered(ties("parent", "spouse", -1))),
    ],
    "numbered links": [PEOPLE, table("id,parent_id,child_id", numbered(LINKS))],
    "unknown words": [PEOPLE, table("a,b,jenis", ties("induk", "kawin"))],
    "members": [PEOPLE, table("family_id,person_id,role", MEMBERS)],
    "a row for each parent": [table("id,name,parent_id", [(c, NAMES[c], p) for p, c in LINKS])],
    "beside places": [
        people("id,name,father,mother", "infm"),
        table("id,name", numbered([["Rome"], ["Oslo"]])),
    ],
}
BY_NAME = {
    "Finnish": [people("Nimi,Isä,Äiti,Puoliso", "ifmw", NAMES.get)],
    "plants": [people("Genotype,Female,Male", "imf", NAMES.get)],
    "children only": [people("Name,Gender,Spouse,Children", "iswc", NAMES.get)],
    "families": [
        table("Husband,Wife,Children", families(lambda two, young: [*two, ", ".join(young)]))
    ],
    "children spilled": [table("Father,Mother,Children", families(lambda two, young: two + young))],
    "parents in one cell": [
        table("Parents,Children", families(lambda *both: map(" & ".join, both)))
    ],
}


@pytest.mark.parametrize("layout", [*BY_NUMBER, *BY_NAME])
def test_the_same_family(layout):
    cite = NAMES.get if layout in BY_NAME else str
    network = read(*(BY_NUMBER | BY_NAME)[layout])
    assert links(network) == {f"{cite(parent)}>{cite(child)}" for parent, child in LINKS}
    assert (len(network), len(couples_of(network))) == (9, 4)


def test_whole_numbers_with_a_point_in_a_table_of_families():
    network = read("Father,Mother,Children\n1.0,2.0,3;4\n3.0,5.0,7\n")
    assert (len(network), marriages(network)) == (6, ["1=2", "3=5"])


def test_son_of_cites_a_parent():
    network = read("Name,Son of,Wife of\nToma,,\nBako,Toma,\nRena,,Bako\n")
    assert (links(network), marriages(network)) == ({"Toma>Bako"}, ["Bako=Rena"])


def test_a_son_of_the_head_is_not_the_son_of_his_wife():
    rows = "1,A,head\n1,B,wife\n1,C,son\n2,D,Head\n2,E,daughter\n2,G,mother of head\n"
    network = read("hh,name,relation to head\n" + rows)
    assert (links(network), marriages(network)) == ({"A>C", "D>E", "G>D"}, ["A=B"])


def test_a_long_table_that_also_lists_its_people():
    rows = "Toma,,,M\nUlla,wife,Toma,F\nBako,child,Toma,M\nBako,child,Ulla,M\n"
    rows += "Sira,child,Toma,F\nIda,child,Toma,F\n"
    network = read("Person 1,Relation,Person 2,Gender\n" + rows)
    assert links(network) == {"Toma>Bako", "Ulla>Bako", "Toma>Sira", "Toma>Ida"}
    assert sexes(network) == "MFFMF"


def test_a_union_that_is_no_marriage_has_children():
    unions = "Id,Status,FatherId,MotherId,Children\n1,MARRIED,1,2,3;4\n2,UNMARRIED,3,5,7\n"
    network = read(f"{PEOPLE}\n{unions}")
    assert marriages(network) == ["1=2"]
    assert {"3>7", "5>7"} < links(network)


def test_kinds_of_parents_in_a_table_of_links():
    rows = [(1, 3, "biological"), (2, 3, "step"), (6, 3, "adoptive"), (5, 3, "by oath")]
    network = read(PEOPLE, table("parent,child,type", rows))
    assert (links(network, "step"), links(network, "adoptive")) == ({"2>3"}, {"6>3"})
    (problem,) = [problem for problem in network.problems if problem.kind == "parents_type"]
    apart = read(PEOPLE, table("parent,child,type", rows), **problem.mends[-1].options)
    assert (links(apart), links(apart, "by oath")) == ({"1>3"}, {"5>3"})


def test_a_column_that_cites_people_is_pointed_out():
    text = "name,father,mother,informant\nAl,,,Di\nBo,,,\nCy,Al,Bo,Ed\nDi,,,\nEd,,,\n"
    (problem,) = [problem for problem in read(text).problems if problem.severity == "warning"]
    assert links(read(text, **problem.mends[-2].options), "informant") == {"Di>Al", "Ed>Cy"}
    assert kinds(read(text, **problem.mends[-1].options)) == []


def test_a_forerunner_is_no_second_parent():
    rows = "Al,,\nBo,Al,Al\nCy,Al,Bo\nDi,Cy,Cy\nEd,Cy,Di\nFe,Di,Ed\nGu,Fe,Fe\n"
    network = read("name,parent,predecessor\n" + rows)
    assert links(network) == {"Al>Bo", "Al>Cy", "Cy>Di", "Cy>Ed", "Di>Fe", "Fe>Gu"}


def test_parents_who_have_no_rows_are_asked_for_unless_the_header_says_id():
    text = "Calf,Sire reg. no.,Dam reg. no.,Dam age\nc1,S7,D1,4\nc2,S7,D2,6\nc3,S8,D2,6\n"
    (mend,) = refusal(text).problems[0].mends
    expected = {"S7>c1", "S7>c2", "S8>c3", "D1>c1", "D2>c2", "D2>c3"}
    assert links(read(text, **mend.options)) == expected
    assert links(read(text.replace("reg. no.", "herd id"))) == expected


def test_moieties_are_not_sexes():
    rows = [(n, "", "", n + 1 if n % 2 else n - 1, "ab"[n // 2 % 2]) for n in range(1, 41)]
    rows += [(100 + n, n, n + 1, "", "ab"[n // 2 % 2]) for n in range(1, 41, 2)]
    for header in ("id,father,mother,spouse,half", "id,Kolq,Kolw,spouse,half"):
        assert "half" in read(table(header, rows)).people.attributes


def test_the_trades_of_parents_are_not_parents():
    rows = "A,smith,cook,B\nB,farmer,nun,A\nC,smith,cook,\n"
    assert links(read("name,Father's occupation,Mother's occupation,spouse\n" + rows)) == set()


def test_two_close_readings_are_a_question_whose_answers_work():
    text = "No,Ref,father\n1,2,\n2,1,\n3,4,1\n4,3,2\n5,5,1\n"
    error = refusal(text, skip_errors=True)
    assert kinds(error, "error") == ["layout"]
    readings = [links(read(text, **mend.options)) for mend in error.problems[0].mends[:2]]
    assert sorted(map(sorted, readings)) == [["1>3", "1>5", "2>4"], ["1>4", "1>5", "2>3"]]


def test_skipping_is_offered_for_a_slip_and_not_for_a_wrong_layout():
    def offers(error):
        return any("skip_errors" in mend.options for p in error.problems for mend in p.mends)

    assert offers(refusal(people("id,father,mother", "ifm") + "10,10,\n"))
    nonsense = table("id,father,mother", [(n, n % 9 + 1, (n + 3) % 9 + 1) for n in NAMES])
    assert not offers(refusal(nonsense))
    assert "layout" in kinds(read(nonsense, skip_errors=True))


def test_a_mend_that_does_nothing_is_not_offered():
    family = "0 @F1@ FAM\n1 HUSB @I9@\n1 CHIL @I1@\n1 CHIL @I2@\n"
    text = f"0 HEAD\n0 @I1@ INDI\n0 @I2@ INDI\n{family}0 TRLR\n"
    (problem,) = [p for p in read(upload(text, "t.ged")).problems if p.kind == "dangling_id"]
    assert problem.mends == ()


def test_a_long_table_is_judged_by_people_from_all_its_length():
    """The rows run from the young to the old, beside a counter that the parent cells also match."""
    size = 3000
    rows = [
        (n, "FM"[n % 2], *((n // 4 * 2 - 1, n // 4 * 2) if n > 7 else ("", "")))
        for n in range(size, 0, -1)
    ]
    network = read(table("Kolq,Kolw,Kolz,Kolx,Kolv", numbered(rows)))
    assert links(network) == {f"{parent}>{row[0]}" for row in rows for parent in row[2:] if parent}


def test_a_few_rows_of_very_many_columns():
    header = ",".join(["id,father,mother", *(f"v{n}x" for n in range(300))])
    rows = [(n, *PARENTS.get(n, ("", "")), *(n * k % 11 for k in range(300))) for n in range(1, 6)]
    network = read(table(header, rows))
    assert (links(network), kinds(network)) == ({"1>3", "2>3", "1>4", "2>4"}, [])
