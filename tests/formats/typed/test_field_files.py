"""Ordinary layouts in which a link could be made up, or lost without a word."""

import pytest

from tests.formats.typed.small_tables import (
    FAMILY,
    HEADER,
    LINKS,
    assert_family,
    csv,
    kinds,
    links,
    marriages,
    read,
    sexes,
    upload,
    workbook,
)

PEOPLE = [HEADER, *FAMILY]


@pytest.mark.parametrize(
    "header", ["Ehepartner/in", "marié(e) à", "Mate", "ex-spouse", "Former wife"]
)
def test_headers_for_spouses(header):
    assert_family(read(csv([[*HEADER[:4], header], *FAMILY])))


def test_an_unknown_header_is_reported_even_if_everyone_is_married():
    network = read("id,sex,father,mother,Sp\n1,M,,,2\n2,F,,,1\n3,M,1,2,4\n4,F,,,3\n")
    assert marriages(network) == ["1=2", "3=4"]
    assert "a spouse under Sp" in network.problems[0].message


@pytest.mark.parametrize("mark", ["s/i", "DK", "forgotten", "ne sait pas", "não lembra"])
def test_further_marks_for_nobody(mark):
    assert_family(read(csv([[cell or mark for cell in row] for row in PEOPLE])))


def test_a_word_cited_often_is_said_to_be_one_person():
    (problem,) = read("id,father,mother\n1,outsider,\n2,outsider,\n").problems
    assert "one person" in problem.message
    assert problem.mends[0].options == {"unknown": ["outsider"]}


def test_a_spouse_can_be_called_sim():
    network = read("name,sex,father,spouse\nSim,M,,Ana\nAna,F,,Sim\nBo,M,Sim,\n")
    assert marriages(network) == ["Ana=Sim"]
    assert marriages(read("name,sex,father,cônjuge\nAl,M,,sim\nBo,M,Al,não\n")) == []


def test_counts_by_sex_are_not_marriages():
    counts = [["village", "male", "female"], ["Up", 4, 3], ["Down", 1, 6]]
    assert_family(read(workbook({"People": PEOPLE, "Counts": counts})), ["ignored"])


def test_men_beside_women_are_said_to_be_read_as_couples():
    couples = [["homem", "mulher"], [1, 2], [5, 6]]
    people = [row[:4] for row in PEOPLE]
    assert_family(read(workbook({"People": people, "Sheet2": couples})), ["columns"])


def test_a_sheet_of_families():
    families = [["Id", "FatherId", "MotherId", "Children"], [1, 1, 2, "3;4"], [2, 5, 6, ""]]
    network = read(workbook({"Individuals": [row[:2] for row in PEOPLE], "Families": families}))
    assert links(network) == {"1>3", "2>3", "1>4", "2>4"}
    assert marriages(network) == ["1=2", "5=6"]


def test_sheets_of_men_and_of_women():
    rows = {sex: [[r[0], *r[2:]] for r in PEOPLE if r[1] in ("sex", sex)] for sex in "MF"}
    assert_family(read(workbook({"Men": rows["M"], "Women": rows["F"]})))


def test_kin_notation_in_a_long_table():
    rows = "1,F,3\n2,M,3\n4,S,1\n4,S,2\n3,M,5\n6,D,4\n1,H,2\n6,W,5\n"
    network = read("from,relation,to\n" + rows)
    assert (links(network), marriages(network)) == (LINKS, ["1=2", "5=6"])
    assert kinds(network) == ["relation_codes"]


def test_a_long_table_with_no_known_word_is_reported():
    network = read("from,relation,to\n1,P,3\n2,M,3\n4,F,1\n")
    assert (links(network), kinds(network)) == (set(), ["no_parents"])


@pytest.mark.parametrize(
    "table",
    [
        "from,relation,to,page,spare\n1,father,2,p. 4,\n",
        "parent,child,page,spare\n1,2,p. 4,\n1,3,,\n4,3,,\n",
    ],
)
def test_columns_beside_links_are_not_dropped_silently(table):
    (note,) = [p for p in read(table).problems if p.kind == "unkept_columns"]
    assert "under page is not kept" in note.message


def test_a_near_miss_is_a_warning_where_case_tells_ids_apart():
    assert kinds(read("id,father,mother\nA,,\na,,\nB,A,a\nC,b,\n")) == ["near_match"]


@pytest.mark.parametrize(
    ("father", "mother", "married"),
    [("pai de", "mãe de", "casamento"), ("Fa->Ch", "Mo->Ch", "Ehe")],
)
def test_pajek_relations_by_other_names(father, mother, married):
    text = (
        f'*Vertices 3\n1 "A"\n2 "B"\n3 "C"\n*Arcs :1 "{father}"\n1 3\n'
        f'*Arcs :2 "{mother}"\n2 3\n*Edges :3 "{married}"\n1 2\n'
    )
    network = read(upload(text, "t.paj"))
    assert (links(network), marriages(network), sexes(network)) == ({"1>3", "2>3"}, ["1=2"], "MF?")


@pytest.mark.parametrize("header", ["wife number", "Wife no.", "Nº esposa"])
def test_the_rank_of_a_wife_is_not_her_id(header):
    people = csv(row[:4] for row in PEOPLE)
    assert_family(read(people, f"husband,wife,{header}\n1,2,1\n5,6,2\n"))


def test_counts_of_wives_in_a_short_table():
    network = read("id,sex,father,mother,wives\n1,M,,,12\n2,F,,,0\n3,M,1,2,1\n4,M,3,,1\n")
    assert (marriages(network), kinds(network)) == ([], ["columns"])


def test_a_former_wife_in_a_long_table():
    assert marriages(read("from,relation,to\n1,father,2\n3,ex-wife,1\n")) == ["1=3"]


def test_a_surname_before_a_comma_is_not_a_spouse():
    network = read('name,father,spouses\n"Smith, Jo",,"Roe, Ann"\nAnn,"Smith, Jo",\n')
    assert marriages(network) == ["Roe, Ann=Smith, Jo"]


def test_namesakes_whose_rows_agree_are_not_merged_silently():
    assert kinds(read("name,father,mother\nJo,,\nAl,Jo,\nJo,,\n")) == ["namesakes"]


def test_true_and_false_as_sexes():
    network = read("id,sex,father,mother\n1,TRUE,,\n2,FALSE,,\n3,FALSE,1,2\n4,TRUE,1,2\n")
    assert sexes(network) == "MFFM"
