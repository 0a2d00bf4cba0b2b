"""The small cases, and other people's tables."""

import pandas as pd
import pytest

import kinship
from kinship.genealogy.couples import couples_of
from tests.formats.typed.small_tables import LINKS, kinds, links, marriages, refusal, sexes
from tests.shared import CASES, shared


@pytest.mark.parametrize(
    ("file", "sex", "married"),
    [
        ("portuguese.csv", "MFFMMF", ["1=2", "5=6"]),
        ("french.tsv", "MFFMMFF", ["1=2", "5=6", "5=7"]),
        ("field-workbook.xlsx", "MFFMMFF", ["1=2", "5=6", "5=6"]),
    ],
)
def test_untidy_cases(file, sex, married):
    network = kinship.read(CASES / file)
    assert (links(network) - {"99>6"}, sexes(network), marriages(network)) == (LINKS, sex, married)


def test_the_field_workbook_keeps_its_dates_as_typed():
    people = kinship.read(CASES / "field-workbook.xlsx").people
    assert people.attributes["Born"][:4].tolist() == ["c. 1890", "1895", "1920-03-04", "1922?"]
    assert people.birth_year[:4].tolist() == [1890, 1895, 1920, 1922]


def test_ids_are_text():
    assert links(kinship.read(CASES / "leading-zeros-children-first.csv")) == {
        "007>031",
        "007>33",
        "7>32",
    }
    network = kinship.read(CASES / "names-as-ids.csv")
    assert "Old Tamo>Sela" in links(network)
    assert "near_match" in kinds(network, "note")


@pytest.mark.parametrize(
    "file",
    [
        *("tables/arara.xlsx", "tables/arawete.xlsx", "tables/surui.xlsx", "tables/parakana"),
        *("pedigrees/genea140.csv", "pedigrees/geneaJi.csv", "pedigrees/habsburg.ped"),
    ],
)
def test_totals(file):
    path = shared(f"data/{file}")
    expected = pd.read_csv(shared("expected/totals.csv"), index_col="network").loc[path.stem]
    network = kinship.read(path)
    assert (len(network), len(couples_of(network))) == (expected["people"], expected["couples"])


@pytest.mark.parametrize(
    ("file", "identifier", "father", "mother"),
    [
        ("royal92.csv", "personID", "dadID", "momID"),
        ("theographic-People.csv", "personLookup", "father", "mother"),
        ("darwin.csv", "Individual", "Father", "Mother"),
    ],
)
def test_pedigrees_against_pandas(file, identifier, father, mother):
    path = shared(f"data/pedigrees/{file}")
    table = pd.read_csv(path, dtype=str)
    network = kinship.read(path)
    assert network.people.ids.tolist() == table[identifier].tolist()
    cited = table.melt(identifier, [father, mother])
    cited = cited[cited["value"].isin(table[identifier])]
    assert links(network) == set(cited["value"] + ">" + cited[identifier])


def test_the_bible_gives_five_men_two_fathers():
    files = sorted(shared("data/pedigrees").glob("BibleData-*.csv"))
    assert kinds(refusal(*files), "error") == ["too_many_parents"] * 5
    network = kinship.read(*files, skip_errors=True)
    assert (len(network), len(couples_of(network))) == (3009, 72)
    assert {"Adam_1>Seth_1", "Eve_1>Cain_1"} <= links(network)
