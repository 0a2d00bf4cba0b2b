"""How far back, and through whom, a genealogy remembers."""

from __future__ import annotations

import numpy as np
import pandas as pd

from core_algos.runtime.jit import kernel

from ...base.arrays import Array
from ...genealogy.network import Network

_WORDS = ("parents", "grandparents", "great-grandparents")


def completeness(network: Network, generations: int = 30) -> pd.DataFrame:
    """One row for each generation back, as far as anyone's ancestors go or `generations`.

    `completeness` is the share of the 2^g places for an ancestor that are filled, averaged over
    everyone; an ancestor counts once for each place. `people` have at least one of them.
    `male_line` and `female_line` are the shares of people whose father's father's... father, or
    mother's mother's... mother, is known at that generation. Costs O(links) a generation.
    """
    senior, junior = network.arcs("birth")
    count = len(network)
    generation = np.arange(1, min(generations, int(depths(network).max())) + 1)
    known, shares = np.ones(count), []
    for _ in generation:
        known = np.bincount(junior, known[senior], count) / 2
        shares.append(known.mean())

    def reaching(relation: str) -> Array:
        at_depth = np.bincount(depths(network, relation), minlength=len(generation) + 1)
        return np.cumsum(at_depth[::-1])[::-1][generation]

    words = [_WORDS[g - 1] if g <= len(_WORDS) else f"{g - 2}× {_WORDS[-1]}" for g in generation]
    return pd.DataFrame(
        {
            "generation": generation,
            "ancestors": pd.array(words, "str"),
            "completeness": np.array(shares, float),
            "people": reaching("birth"),
            "male_line": reaching("agnatic") / count,
            "female_line": reaching("uterine") / count,
        }
    )


def depths(network: Network, relation: str = "birth") -> Array:
    """For each person, the links up to their most distant ancestor in a relation."""
    return network.graph(relation).depth


def equivalent_generations(network: Network) -> Array:
    """For each person, e = Σ (1 + e(p)) / 2 over the known parents p."""
    return _equivalent(*network.graph().parents, np.argsort(depths(network), kind="stable"))


@kernel
def _equivalent(start: Array, parent: Array, eldest_first: Array) -> Array:
    known = np.zeros(len(eldest_first))
    for person in eldest_first:
        for p in parent[start[person] : start[person + 1]]:
            known[person] += (1 + known[p]) / 2
    return known


def components(network: Network) -> Array:
    """The sizes of the groups that birth links and marriages join, largest first."""
    senior, junior = network.arcs("birth")
    a = np.concatenate([senior, network.marriages.first]).astype(np.int32)
    b = np.concatenate([junior, network.marriages.second]).astype(np.int32)
    return np.sort(_group_sizes(len(network), a, b))[::-1]


@kernel
def _group_sizes(count: int, a: Array, b: Array) -> Array:
    """Union by size, which keeps every tree within log n levels."""
    parent = np.arange(count)
    size = np.ones(count, np.int64)
    for link in range(len(a)):
        u, v = parent[a[link]], parent[b[link]]
        while parent[u] != u:
            u = parent[u]
        while parent[v] != v:
            v = parent[v]
        if u != v:
            if size[u] < size[v]:
                u, v = v, u
            parent[v] = u
            size[u] += size[v]
            size[v] = 0
    return size[size > 0]
