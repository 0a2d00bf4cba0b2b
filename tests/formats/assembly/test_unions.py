"""A union keeps its status, and one that is said not to be a marriage makes no couple."""

import pandas as pd
import pytest

from kinship.formats.assembly.assemble import assemble
from kinship.formats.assembly.records import Records
from kinship.genealogy.anonymize import anonymize
from kinship.genealogy.columns import MARRIED, UNMARRIED, UNSTATED, Source
from kinship.genealogy.couples import couples_of
from kinship.genealogy.unions import status_of
from kinship.options.reading import ReadOptions
from tests.formats.helpers import told


def joined(pairs, **columns):
    first, second = zip(*pairs, strict=True)
    unions = pd.DataFrame({"first": first, "second": second, "first_role": 0, "second_role": 0})
    unions = unions.assign(row=range(2, len(pairs) + 2), **columns)
    return assemble([Records(Source("u.csv"), marriages=unions)], ReadOptions())


def test_words_decide_and_are_kept():
    network = joined(["ab", "cd", "ef", "gh"], word=["Divorced", "not married", "", "levirate"])
    assert network.marriages.status.tolist() == [MARRIED, UNSTATED, UNSTATED]
    assert network.marriages.word.tolist() == ["Divorced", "", "levirate"]
    assert network.unmarried.word.tolist() == ["not married"]
    assert len(couples_of(network)) == 3
    (unknown,) = told(network, "union_status")
    assert unknown.rows == (5,) and "levirate" in unknown.message
    assert told(network, "unmarried")[0].rows == (3,)


def test_a_list_of_marriages_says_that_they_are_marriages():
    network = joined(["ab"])
    assert network.marriages.status.tolist() == [MARRIED] and not len(network.unmarried.first)


def test_a_couple_listed_both_ways_is_reported():
    network = joined(["ab", "ba"], word=["", "unmarried"])
    assert len(network.marriages.first) == len(network.unmarried.first) == 1
    assert told(network, "married_and_not")[0].rows == (2, 3)


def test_anonymizing_keeps_the_status_and_drops_the_word():
    network = anonymize(joined(["ab", "cd"], word=["as Tamo said", "lovers"])).network
    assert network.unmarried.status.tolist() == [UNMARRIED]
    assert [*network.marriages.word, *network.unmarried.word] == ["", ""]


@pytest.mark.parametrize("word", ["UNMARRIED", "NO MARR", "_NMR", "Não casados", "union libre"])
def test_words_for_no_marriage(word):
    assert status_of(word) == UNMARRIED
