"""People who may have been entered twice, under two ids.

People are sorted into blocks that share a name and one more thing, and each is compared with a few
neighbours in its block. That costs O(n log n) however common a name is.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...formats.assembly.findings import Findings
from ...genealogy.columns import FEMALE, MALE
from ...genealogy.network import Network

_NEIGHBOURS = 8
_RARE = 3
"""A name with more bearers than this needs more than a year of birth in common."""
_YEARS_APART = 1
_NO_NAME = frozenset(
    """
    n nn na x unk unknown unnamed anonymous anon private living infant baby child son daughter
    dau wife husband stillborn twin desconhecido desconhecida desconocido desconocida inconnu
    inconnue unbekannt name no sem nome
    """.split()  # noqa: SIM905
)


def check_duplicates(network: Network, findings: Findings) -> None:
    people, birth, marriages = network.people, network.links["birth"], network.marriages
    name = _name_codes(people.names)
    if "surname" in people.attributes:  # A surname alone tells no two siblings apart.
        name[np.asarray(people.names == people.attributes["surname"].array)] = -1
    bearers = np.where(name >= 0, np.bincount(name + 1)[name + 1], 0)
    if bearers.max() < 2:
        return
    born, died = people.birth_year, people.death_year
    facts = _facts(network)
    dated = np.flatnonzero(~np.isnan(born))
    rare, both = dated[bearers[dated] <= _RARE], dated[~np.isnan(died[dated])]
    spouses = np.concatenate([marriages.first, marriages.second])
    seen: set[tuple[int, int]] = set()
    for reason, who, shared in (
        ("a parent", birth.junior, birth.senior),
        ("a spouse", spouses, np.roll(spouses, len(marriages.first))),
        ("their years of birth and death", both, born[both] * 1e6 + died[both]),
        ("their year of birth", rare, born[rare]),
    ):
        named = bearers[who] > 1
        for pair in _alike(who[named], shared[named], name, facts):
            if pair not in seen:
                seen.add(pair)
                message = (
                    f"{findings.label(pair[0])} and {findings.label(pair[1])} share a name and "
                    f"{reason}. If they are one person, give them one id."
                )
                at = people.origin.take(np.array(pair))
                places = np.column_stack([at.source, at.row])
                findings.add("warning", "likely_duplicate", message, pair, places)


def _name_codes(names: pd.Index) -> Array:
    """One code for names that differ only in case, accents, punctuation or order; -1 for none."""
    codes, distinct = pd.factorize(names)
    plain = np.array([_plain(name) for name in distinct.tolist()], object)
    return pd.factorize(plain)[0][codes]


def _plain(name: str) -> str | None:
    if not name.isascii():
        name = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    words = re.sub(r"[!-/:-@\[-`{-~’]", " ", name.casefold()).split()
    return None if not words or words[0] in _NO_NAME else " ".join(sorted(words))


def _facts(network: Network) -> Array:
    """A row each for sex, father, mother, and the years of birth and death; NaN where unknown."""
    people = network.people
    parents = np.full((2, len(network)), np.nan)
    for role, relation in ((MALE, "agnatic"), (FEMALE, "uterine")):
        senior, junior = network.arcs(relation)
        parents[role - MALE, junior] = senior
    sex = np.where(people.sex, people.sex, np.nan)
    return np.vstack([sex, parents, people.birth_year, people.death_year])


def _alike(who: Array, shared: Array, name: Array, facts: Array) -> Iterator[tuple[int, int]]:
    """Pair each person with the nearest earlier one of their block whom no fact tells apart."""
    sex, father, mother, born, died = facts
    order = np.lexsort((who, born[who], mother[who], father[who], shared, name[who]))
    who, shared = who[order], shared[order]
    waiting = np.arange(len(who))
    for gap in range(1, _NEIGHBOURS + 1):
        waiting = waiting[waiting >= gap]
        same = (name[who[waiting]] == name[who[waiting - gap]]) & (
            shared[waiting] == shared[waiting - gap]
        )
        waiting = waiting[same]
        a, b = who[waiting - gap], who[waiting]
        apart = (a == b) | (died[a] < born[b]) | (died[b] < born[a])
        for parent in (father, mother):
            apart |= (parent[a] == b) | (parent[b] == a)
        for fact in (sex, father, mother):
            apart |= abs(fact[a] - fact[b]) > 0
        for year in (born, died):
            apart |= abs(year[a] - year[b]) > _YEARS_APART
        low, high = np.minimum(a, b)[~apart], np.maximum(a, b)[~apart]
        yield from zip(low.tolist(), high.tolist(), strict=True)
        waiting = waiting[apart]
