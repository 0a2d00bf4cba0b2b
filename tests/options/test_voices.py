"""One mend, as Python, the terminal and the app give it."""

import os
import pickle
import shlex
from dataclasses import fields

import pytest

import kinship
from kinship.base.mends import Mend, speaking
from kinship.options.base import flag_of
from kinship.options.reading import ReadOptions
from kinship.options.voices import CLASSES, Flags, Labels
from tests.families import run

MEND = Mend("Read Pai as the father", {"columns": {"father": "Pai"}, "unknown": ["?"]})


def test_each_interface_spells_the_same_mend():
    error = pickle.loads(pickle.dumps(kinship.UsageError("Who is Pai?", mends=[MEND])))
    assert str(error).endswith("father: columns={'father': 'Pai'}, unknown=['?']")
    with speaking(Flags()):
        assert str(error).endswith('father: --column father=Pai --unknown "?"')
    with speaking(Labels()):
        assert str(error) == "Who is Pai?\n  Possible answer: Read Pai as the father."


def test_a_mend_adds_to_what_was_chosen():
    mended = ReadOptions(columns={"id": "No"}, unknown=("-", "?")).mended(MEND)
    assert mended == ReadOptions(columns={"id": "No", "father": "Pai"}, unknown=("-", "?"))


@pytest.mark.skipif(os.name == "nt", reason="shlex reads as a POSIX shell does")
@pytest.mark.parametrize("text", ["*", "a b", "d'Arc", 'the "x"', "$HOME", "a\\b", "", "é;ls"])
def test_flags_survive_a_shell(text):
    assert shlex.split(Flags().setting({"unknown": [text]})) == ["--unknown", text]


def test_a_keyword_has_one_flag_everywhere():
    for options in CLASSES:
        for declared in fields(options):
            assert Flags().name(declared.name) == flag_of(declared)


def test_a_wrong_value_is_named_as_it_was_given():
    assert "--max-degree must" in run("analyze", "sample:darwins", "--max-degree", "-1").err
    with pytest.raises(kinship.UsageError, match="`max_degree` must"):
        kinship.analyze(kinship.read("sample:darwins"), max_degree=-1)
