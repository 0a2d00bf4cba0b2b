"""Which links of a relation are not by birth, and what such a relative is called."""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ..base.arrays import Array
from .network import Network
from .sums import BY_BIRTH

# What stands before the word for a senior, and before that for a junior.
_PREFIXES = {
    "godparent": ("god", "god"),
    "adoptive": ("adoptive ", "adopted "),
    "foster": ("foster ", "foster "),
    "step": ("step", "step"),
}
_A_PARENT = re.compile("(.*)(father|mother|parent)s?", re.IGNORECASE)


def is_by_birth(network: Network, relation: str) -> bool:
    return set(network.parts(relation)) <= set(BY_BIRTH)


def link_kinds(
    network: Network, relation: str, seniors: Array, juniors: Array
) -> tuple[Array, list[str]]:
    """For each link of a relation, a place in a list of names, of which "" stands for birth.

    A link that several terms of a sum have is by birth if it can be, else of the first by name.
    """
    parts = network.parts(relation)
    keys = seniors.astype(np.int64) * len(network) + juniors
    kinds = np.full(len(keys), len(parts) - 1)
    for place in reversed(range(len(parts) - 1)):
        if len(own := _sorted_links(network, parts[place])):
            kinds[own.take(np.searchsorted(own, keys), mode="clip") == keys] = place
    return kinds, ["" if part in BY_BIRTH else part for part in parts]


def links_not_by_birth(
    network: Network, relation: str, links: Iterable[tuple[int, int]]
) -> dict[tuple[int, int], str]:
    """Those of a few links that are not by birth, each with the name of its relation."""
    if is_by_birth(network, relation):
        return {}
    listed = list(links)
    kinds, names = link_kinds(network, relation, *np.array(listed, np.int64).reshape(-1, 2).T)
    return {link: names[kind] for link, kind in zip(listed, kinds, strict=True) if names[kind]}


def relative(word: str, relation: str, senior: bool) -> str:
    """What someone is called who would be `word` if the link were by birth.

    >>> relative("daughter", "godparent", False), relative("father", "second father", True)
    ('goddaughter', 'second father')
    >>> relative("son", "second father", False), relative("mother", "teacher", True)
    ('son (as second father)', 'senior (teacher)')
    """
    if relation in _PREFIXES:
        return _PREFIXES[relation][not senior] + word
    spaced = relation.replace("_", " ")
    if parent := _A_PARENT.fullmatch(spaced):
        if not senior:
            return f"{word} (as {spaced})"
        if parent[1]:
            return parent[1] + (word if parent[2].lower() == "parent" else parent[2])
    return f"{'senior' if senior else 'junior'} ({relation})"


def _sorted_links(network: Network, relation: str) -> Array:
    def keys() -> Array:
        senior, junior = network.arcs(relation)
        return np.sort(senior.astype(np.int64) * len(network) + junior)

    return network.remember(("sorted links", relation), keys)
