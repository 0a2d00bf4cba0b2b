"""A network as the ring kernels see it, and the rules that the options give."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from core_algos.rings.census import Rules
from core_algos.rings.graph import MatedGraph, mated_graph
from core_algos.rings.words import Words

from ...base.arrays import Array
from ...base.problems import UsageError
from ...genealogy.couples import Couples, couples_of
from ...genealogy.network import Network
from ...options.census import CensusOptions
from .kin_types import ALPHABET, canonical, extent

_USUAL_DEPTHS = ((3, 2, 1), (3, 1, 1), (3, 1), (3,), (2,), (1,))


@dataclass(frozen=True, eq=False)
class Scope:
    """Vertices are people in order of id, so that nothing depends on the order of the rows."""

    network: Network
    options: CensusOptions
    couples: Couples
    """Couple i is the graph's edge i."""
    graph: MatedGraph
    person: Array
    """Each vertex's position in the network."""


def scope_of(network: Network, options: CensusOptions) -> Scope:
    rank, couples = network.rank, couples_of(network, options.couples)
    start, parent = network.graph().parents
    child = np.repeat(np.arange(len(network)), np.diff(start))
    parents = np.full((len(network), 2), -1, np.int32)
    parents[rank[child], np.arange(len(child)) - start[child]] = rank[parent]
    follows = parents >= 0
    if options.lines != "all":
        senior, junior = network.arcs(options.lines)
        follows = np.zeros_like(follows)
        follows[rank[junior], (parents[rank[junior], 1] == rank[senior]).astype(int)] = True
    person = np.argsort(rank)
    sex, first, second = network.people.sex[person], rank[couples.first], rank[couples.second]
    graph = mated_graph(parents, follows, sex, first, second)
    return Scope(network, options, couples, graph, person)


def rules_to_try(options: CensusOptions) -> list[Rules]:
    """The rules that were asked for or, with no depth given, the usual ones and then lesser."""
    only = tuple(dict.fromkeys(map(canonical, options.listed_types)))
    for kin_type in only if options.depths else ():
        size, depth = extent(kin_type)
        if size > len(options.depths) or depth > options.depths[size - 1]:
            raise UsageError(
                f"--type {kin_type} has {size} marriage{'s' * (size > 1)} and depth {depth}, which "
                f"--depth {options.depth} does not reach. Leave --depth out, or raise it."
            )
    tried = [depths_of(only)] if only else [options.depths] if options.depths else _USUAL_DEPTHS
    merged = options.siblings == "merged"
    return [Rules(depths, ALPHABET, merged, options.chordless, only) for depths in tried]


def depths_of(kin_types: tuple[str, ...]) -> tuple[int, ...]:
    """The least depths that hold all of these types."""
    extents = list(map(extent, kin_types))
    sizes = range(1, max(extents)[0] + 1)
    return tuple(max((d for s, d in extents if s == size), default=0) for size in sizes)


def texts(words: Words) -> Any:
    """The words as a column of text."""
    buffers = pa.py_buffer(words.ends), pa.py_buffer(words.letters)
    return pd.array(pa.LargeStringArray.from_buffers(len(words.ends) - 1, *buffers), "str")


def class_names(classes: Array) -> Any:
    return pd.array([f"A{code // 4}C{code % 4}" for code in range(16)], "str").take(classes)
