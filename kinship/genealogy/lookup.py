"""Find people by id or by name."""

from __future__ import annotations

import unicodedata

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..base.problems import UsageError, some
from .network import Network
from .words.spelling import folded


def holding(network: Network, word: str) -> Array:
    """For each person, whether their name or id holds a word that is already folded."""
    names, ids = _folded_people(network)
    return np.asarray(names.str.contains(word, regex=False) | ids.str.contains(word, regex=False))


def search_people(network: Network, text: str) -> Array:
    """Everyone whose name or id holds each of the words; exact matches first."""
    names, ids = _folded_people(network)
    wanted = folded(text)
    found = np.ones(len(network), bool)
    for word in wanted.split():
        found &= holding(network, word)
    at = np.flatnonzero(found)
    exact = (network.people.ids[at] != text.strip(), ids[at] != wanted, names[at] != wanted)
    return at[np.lexsort((network.rank[at], *exact[::-1]))]


def find_person(network: Network, text: object) -> int:
    """The person with this id or, failing that, the only one with this whole name."""
    typed = unicodedata.normalize("NFC", str(text))
    for spelling in (str(text), typed.strip()):
        if spelling in network.people.ids:
            return int(network.people.ids.get_indexer(pd.Index([spelling]))[0])
    names, ids = _folded_people(network)
    wanted = folded(typed)
    if not wanted:
        raise UsageError("Give a person's id or name.")
    named = np.flatnonzero((names == wanted) | (ids == wanted))
    if len(named) == 1:
        return int(named[0])
    near = named if len(named) else search_people(network, typed)
    listed = some(near.tolist(), 8, network.label)
    if len(named):
        raise UsageError(f"Several people are called {typed!r}. Give the id of one: {listed}.")
    hint = f" Perhaps: {listed}." if len(near) else " Check it against the input."
    raise UsageError(f"Nobody has the id or name {typed!r}.{hint}")


def _folded_people(network: Network) -> tuple[pd.Index, pd.Index]:
    def fold(texts: pd.Index) -> pd.Index:
        return pd.Index(list(map(folded, texts.tolist())), dtype="str")

    people = network.people
    return network.remember("folded people", lambda: (fold(people.names), fold(people.ids)))
