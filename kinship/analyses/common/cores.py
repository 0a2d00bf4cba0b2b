"""The cores of a p-graph: its bicomponents that hold a cycle."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array
from ...genealogy.pgraph import NOBODY, PGraph


def numbered_cores(graph: PGraph, block: Array) -> Array:
    """Each arc's core, from 1 for that with the most vertices; 0 for an arc on no cycle.

    `block` is each arc's bicomponent.
    """
    _, first_arc, arcs = np.unique(block, return_index=True, return_counts=True)
    vertices = np.bincount(distinct(np.tile(block, 2), ends(graph, np.arange(len(block))))[0])
    kept = np.flatnonzero(arcs > 1)
    kept = kept[np.lexsort((first_arc[kept], -arcs[kept], -vertices[kept]))]
    number = np.zeros(len(arcs), np.int64)
    number[kept] = np.arange(1, len(kept) + 1)
    return number[block]


def people_of_core(graph: PGraph, core: Array, number: int) -> Array:
    return np.setdiff1d(spouses(graph, ends(graph, np.flatnonzero(core == number))), [NOBODY])


def ends(graph: PGraph, arcs: Array) -> Array:
    return np.concatenate([graph.tails[arcs], graph.heads[arcs]])


def spouses(graph: PGraph, vertices: Array) -> Array:
    return np.concatenate([graph.first[vertices], graph.second[vertices]])


def distinct(a: Array, b: Array) -> tuple[Array, Array]:
    """The distinct pairs, in order."""
    keys = np.sort(a.astype(np.int64) << 32 | b)
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return keys >> 32, keys & 0xFFFFFFFF
