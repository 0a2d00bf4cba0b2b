"""What the columns and cells of a table mean."""

import pytest

import kinship
from kinship.formats.inspection import inspect
from kinship.formats.mapping import load_mapping, mapping_text
from kinship.options.reading import ReadOptions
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
    refusal,
    sexes,
    upload,
)

PEOPLE = csv(row[:4] for row in [HEADER, *FAMILY])


@pytest.mark.parametrize(
    "header",
    [
        "ID,SEX,FATHER,MOTHER,SPOUSE(S)",
        "Person #,Gender (M/F),Father's ID,Mother’s ID,Married to",
        "ego_id,sex,FatherID,motherid,Spouse IDs",
        "Código,Sexo,Nº do pai,N.º da mãe,Cônjuges",
        "Individuo,Género,ID del padre,ID de la madre,Esposo(a)",
        "Identifiant,Sexe,N° du père,N° de la mère,Conjoint(e)",
        "Lfd. Nr.,Geschlecht,Vater-Nr.,Mutternummer,Ehepartner",
        "Personennummer,Geschlecht,Vater,Mutter,verheiratet mit",
        "ind,sex,fid,mid,partners",
        "personID,sex,dadID,momID,spouseID",
        "IID,SEX,PAT,MAT,spouse",
        "id,sex,pid,mid,spouse",
        "animal,sex,sire,dam,partner",
        "Ficha,Sexo,Pai / Father,Mãe / Mother,Husband/Wife",
        "child,sex,biological father,birth mother,spouse",
        ",sex,father,mother,spouse",
        "id,sex,parent 1,parent 2,spouse",
    ],
)
def test_headers(header):
    assert_family(read(header + "\n" + csv(FAMILY)))


def test_headers_that_only_resemble_a_role_stay_attributes():
    extra = ["Father's clan", "Number of wives", "Children", "Birth place", "País", "Relationship"]
    rows = [[*row, "Otter", "1", "2", "Lago", "Peru", "son"] for row in FAMILY]
    network = read(csv([HEADER + extra, *rows]))
    assert_family(network)
    assert network.people.attributes.columns.tolist() == extra
    assert network.people.birth_column == ""


def test_a_count_of_wives_is_no_list_of_wives():
    rows = [[str(i), "M", "", "", str(1 + i % 2)] for i in range(1, 20)]
    network = read(csv([[*HEADER[:4], "wives"], *rows]))
    assert (marriages(network), kinds(network)) == ([], ["columns"])


@pytest.mark.parametrize("headers", [("No", "Code"), ("ID", "Code"), ("ID", "Ficha"), ("", "id")])
def test_row_numbers_are_not_taken_for_the_ids(headers):
    rows = [[str(number), *row] for number, row in enumerate(FAMILY[::-1], 1)]
    assert_family(read(csv([[*headers, *HEADER[1:]], *rows])))


def test_parents_by_name_and_marriages_by_number():
    people = "id,name,father,mother\n1,Rui,,\n2,Ana,,\n3,Eva,Rui,Ana\n"
    network = read(people, "husband,wife\n1,2\n")
    assert (links(network), marriages(network)) == ({"Rui>Eva", "Ana>Eva"}, ["Ana=Rui"])


def test_a_parents_name_beside_the_parents_id():
    text = "id,name,Father,Father ID,mother\n1,Rui,,,\n2,Eva,Rui,1,\n3,Ivo,Noé,,\n"
    network = read(text)
    assert links(network) == {"1>2"}
    assert [(p.rows, p.severity) for p in network.problems] == [((4,), "warning")]


@pytest.mark.parametrize(
    "header", ["First name,Last name", "Prénom,Nom", "Nombre,Apellido", "Vorname,Name"]
)
def test_given_name_and_surname(header):
    rows = "Rui,Silva,,\nRui,Costa,,\nAna,Silva,Rui Costa,\n"
    assert links(read(f"{header},father,mother\n{rows}")) == {"Rui Costa>Ana Silva"}


def test_namesakes_are_an_error_where_names_are_ids():
    error = refusal("name,sex,father,mother\nRui,M,,\nAna,F,Rui,\nAna,F,,\n")
    assert [(p.kind, p.rows) for p in error.problems[-1:]] == [("duplicate_id", (3, 4))]


def test_a_near_miss_that_fits_two_people_is_an_error():
    assert kinds(refusal("id,father,mother\nAna,,\nANA,,\nEva,,ana\n")) == ["ambiguous_id"]


def test_an_unknown_header_over_fathers_is_not_passed_over():
    text = csv([["id", "sex", "Genitor", "mother", "spouses"], *FAMILY])
    network = read(text)
    assert links(network) == LINKS
    assert "the father under Genitor" in network.problems[0].message
    assert_family(read(text, columns={"father": "genitor"}))
    assert len(links(read(text, columns={"attribute": "Genitor"}))) == 3
    for wrong in ({"father": "Pater"}, {"uncle": "Genitor"}):
        with pytest.raises(kinship.UsageError):
            read(text, columns=wrong)


def test_a_chosen_column_displaces_the_recognised_one():
    text = "id,father,Genitor,mother,Chief\na,,,,\nb,,,,\nc,a,b,,a\n"
    network = read(text, columns={"father": "Genitor", "relation:patron": "Chief"})
    assert (links(network), links(network, "patron")) == ({"b>c"}, {"a>c"})


@pytest.mark.parametrize(
    "codes",
    [
        *("H M", "h f", "M W", "M H", "V M", "1 2", "2 1", "0 1", "1 0", "1.0 2.0", "♂ ♀"),
        *("Homem Mulher", "männlich weiblich", "Masc. Fem.", "tane wahine"),
    ],
)
def test_sex_codes(codes):
    code = dict(zip("MF", codes.split(), strict=True))
    assert_family(read(csv([HEADER, *([r[0], code[r[1]], *r[2:]] for r in FAMILY)])))


def test_sex_codes_that_nothing_explains():
    text = "id,sex,parent,spouse\na,0,,b\nb,1,,\n"
    answers = [mend.options for mend in refusal(text).problems[0].mends]
    assert [sexes(read(text, **answer)) for answer in answers] == ["MF", "FM"]
    assert sexes(read(text, sex_codes={"1": "male"})) == "FM"


def test_missing_sexes_follow_from_roles():
    assert sexes(read(csv([r[0], *r[2:]] for r in [HEADER, *FAMILY]))) == "MFFM??"


@pytest.mark.parametrize(
    "word",
    [
        "0",
        "00",
        "0.0",
        "-1",
        "?",
        "??",
        "-",
        "—",
        ".",
        "NA",
        "n/a",
        "#N/A",
        "NULL",
        "None",
        "unk",
        "Unknown",
        "(unknown)",
        "not known",
        "N.N.",
        "Desconhecida",
        "pai desconhecido",
        "desconocido",
        "inconnu(e)",
        "unbekannt",
    ],
)
def test_unknown_is_nobody(word):
    assert_family(read(csv([HEADER, *([cell or word for cell in row] for row in FAMILY)])))


def test_unknown_words_of_ones_own():
    text = csv([HEADER, *([cell or "kore" for cell in row] for row in FAMILY)])
    assert_family(read(text), ["unknown_or_id"])
    assert_family(read(text, unknown="Kore"))


def test_zero_as_an_id_and_as_nobody():
    real = "id,father,mother\n0,,\n1,,\n2,0,1\n"
    assert (links(read(real)), kinds(read(real))) == ({"0>2", "1>2"}, ["unknown_or_id"])
    assert links(read(real, unknown=["0"])) == {"1>2"}
    assert kinds(read(real, real_id=["0"])) == []
    nobody = read("id,father,mother\n0,0,0\n1,0,0\n2,0,1\n")
    assert (links(nobody), kinds(nobody)) == ({"1>2"}, ["unknown_or_id"])


def test_ditto_marks_are_not_a_person():
    assert kinds(refusal("id,father,mother\n1,,\n2,1,\n3,idem,\n")) == ["ditto"]


@pytest.mark.parametrize(
    "cell", ["2;3", "2; 3;", '"2,3"', '"2, 3"', "2 3", "2/3", "2|3", "2 & 3", "2 e 3", '"[2, 3]"']
)
def test_lists_of_spouses(cell):
    network = read(f"id,father,mother,spouses\n1,,,{cell}\n2,,,1\n3,,,\n")
    assert (marriages(network), kinds(network)) == (["1=2", "1=3"], [])


def test_names_with_commas_are_not_lists():
    text = "name;father;mother;wife\nSilva, Rui;;;Costa, Ana\nCosta, Ana;;;\nIvo;;;Lima, Eva\n"
    assert marriages(read(text)) == ["Costa, Ana=Silva, Rui", "Ivo=Lima, Eva"]


@pytest.mark.parametrize("header", ["Spouse 1,Spouse 2", "wife,wife", "First wife,Second wife"])
def test_spouses_in_several_columns(header):
    text = f"id,father,mother,{header}\n1,,,2,3\n2,,,,\n3,,,,\n"
    assert marriages(read(text)) == ["1=2", "1=3"]


def test_one_row_for_each_marriage():
    text = "id,father,mother,spouse,marriage year\n1,,,2,1950\n1,,,3,1960\n2,,,,\n3,,,,\n"
    network = read(text)
    assert (len(network), network.marriages.year.tolist()) == (3, [1950, 1960])


@pytest.mark.parametrize(
    "header",
    [
        *("husband,wife", "spouse_1,spouse_2", "Marido,Esposa", "Homem,Mulher", "Époux,Épouse"),
        *("Mann,Frau", "Partner A,Partner B", "Cónyuge 1,Cónyuge 2", "id,spouse", "id1,id2"),
        *("marido,mulher", "mari,femme", "person_a,person_b", "spouse,spouse"),
    ],
)
def test_a_table_of_marriages_in_either_order(header):
    text = f"{header}\n1,2\n5,6\n"
    assert_family(read(PEOPLE, upload(text, "marriages.csv")))
    assert_family(read(upload(text, "marriages.csv"), PEOPLE))


def test_marriages_with_their_own_ids_and_the_spouses_names():
    text = "id,husband,husband name,wife,wife name,place\n1,5,Kavi,6,Mira,Lago\n2,1,Tamo,2,Rina,\n"
    network = read(PEOPLE, text)
    assert_family(network)
    assert network.marriages.attributes["place"].tolist() == ["Lago", ""]


@pytest.mark.parametrize("header", ["spouse_1,spouse_2,relationship", "person1,person2,type"])
def test_a_kind_of_marriage_does_not_make_a_long_table(header):
    assert_family(read(PEOPLE, upload(f"{header}\n1,2,civil\n5,6,cousin\n", "marriages.csv")))


def test_marriages_beside_the_people_are_not_theirs():
    text = "id,father,mother,,husband,wife\n1,,,,3,4\n2,,,,1,2\n3,,,,,\n4,,,,,\n"
    assert marriages(read(text)) == ["1=2", "3=4"]
    no_gap = read("id,father,mother,husband,wife\n1,,,3,4\n2,,,3,5\n3,,,,\n4,,,,\n5,,,,\n")
    assert (marriages(no_gap), kinds(no_gap)) == ([], ["columns"] * 2)


def test_a_sex_column_is_known_by_its_cells():
    assert_family(read(csv([["id", "Ira", *HEADER[2:]], *FAMILY])))


@pytest.mark.parametrize("cell", ["1.0E+01", "Rui (10)"])
def test_ids_in_disguise(cell):
    assert links(read(f"id,father,mother\n10,,\n2,{cell},\n")) == {"10>2"}


def test_a_spreadsheets_error_is_not_a_person():
    assert kinds(refusal("id,father,mother\n1,#REF!,\n2,#REF!,\n")) == ["formula"]


def test_a_count_of_days_is_not_a_year():
    network = read("id,father,mother,born\n1,,,7307\n")
    assert (kinds(network), str(network.people.birth_year[0])) == (["date"], "nan")


def test_a_marriage_in_both_tables_is_one():
    network = read(csv([HEADER, *FAMILY]), "wife,husband,year\n6,5,1966\n6,5,1971\n")
    assert marriages(network) == ["1=2", "5=6", "5=6"]


def test_further_relations_in_columns():
    network = read("id,father,mother,Pai adotivo,godmother\na,,,,\nb,,,,\nc,,,a,b\n")
    assert (links(network, "social"), links(network, "godparent")) == ({"a>c"}, {"b>c"})
    assert (links(network), sexes(network)) == (set(), "MF?")


LONG = [
    *(["1", "father", "3"], ["1", "father", "4"], ["2", "Mother", "3"], ["4", "son", "2"]),
    *(["3", "mother", "5"], ["6", "daughter", "4"], ["4", "father", "6"], ["5", "son", "3"]),
    *(["1", "husband", "2"], ["2", "wife", "1"], ["6", "wife", "5"], ["1", "patron", "5"]),
]


@pytest.mark.parametrize(
    "header", ["from,relation,to", "person_1,relationship,person_2", "de,relação,para", "x,y,z"]
)
@pytest.mark.parametrize("turn", [1, -1])
def test_a_long_table_makes_the_genealogy(header, turn):
    text = header + "\n" + csv(row[::turn] for row in LONG)
    for network in (read(text), read(text, csv(row[:2] for row in [HEADER, *FAMILY]))):
        assert_family(network)
        assert links(network, "patron") == {"1>5"}


def test_a_long_table_whose_direction_is_in_doubt():
    text = "ego,relation,alter\na,father,b\n"
    assert (links(read(text)), kinds(read(text))) == ({"b>a"}, ["direction"])
    assert links(read(text, relation_of="to")) == {"a>b"}
    assert links(read("from,relation,to\na,has father,b\nb,father of,c\n")) == {"b>a", "b>c"}


def test_other_ways_to_list_parents():
    pairs = "parent,child\n" + "\n".join(link.replace(">", ",") for link in LINKS)
    assert links(read(pairs)) == LINKS
    assert links(read("id,sex,children\n1,M,3;4\n2,F,3;4\n3,F,5\n4,M,6\n5,M,\n6,F,\n")) == LINKS
    assert links(read("husband,wife,children\n1,2,3;4\n?,3,5\n4,,6\n")) == LINKS


def test_a_mapping_file(tmp_path):
    text = csv([["id", "sex", 'Gen"itor', "mother", "spouses"], *FAMILY])
    options = ReadOptions(columns={"father": 'Gen"itor'}, unknown=("x", "\\"), encoding="utf-8")
    assert load_mapping(mapping_text(options).encode(), "m.toml") == options
    (path := tmp_path / "m.toml").write_text(mapping_text(options))
    assert_family(read(text, mapping=path))
    assert len(links(read(text, mapping=path, columns={"father": ""}, skip_errors=True))) == 3
    for wrong in (b"version = 2", b"colour = 1", b"columns = 3", b"[", b"relation_of = 'x'"):
        with pytest.raises(kinship.DataError):
            load_mapping(wrong, "m.toml")
    with pytest.raises(kinship.DataError, match="without quotation marks: version = 1"):
        load_mapping(b'version = "1"', "m.toml")
    newer = ReadOptions(meanings={"tama": "father"}, repeated_ids="same")
    assert load_mapping(mapping_text(newer).encode(), "m.toml") == newer


def test_inspection_shows_tables_that_cannot_be_read():
    unknown = upload(
        csv([["a", "b", "c", "d", "e"], *([r[0], r[1], "x", "y", "z"] for r in FAMILY)])
    )
    (view,) = inspect([unknown], ReadOptions())
    assert (view.headers, len(view.preview)) == (tuple("abcde"), 6)
    assert view.faults
    unknown = upload(csv([["a", "b", "c", "d", "e"], *FAMILY]))
    options = ReadOptions(columns=dict(zip(HEADER, "abcde", strict=True)))
    (view,) = inspect([unknown], options)
    assert list(view.roles.values()) == ["id", "sex", "father", "mother", "spouse"]
    assert (view.kind, view.encoding, view.faults) == ("people", "utf-8", ())
    assert view.sentence.startswith("Each row is a person, with the id under a, the sex under b")
    assert view.sex_codes == {"F": "female", "M": "male"}
