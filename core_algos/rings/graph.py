"""An acyclic graph with at most two parents a vertex, and undirected edges between mates."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel

UP, SIBLING, DOWN, MATE, OPENING = range(5)
"""Kinds of step, and the rows of an alphabet. SIBLING stands for UP and DOWN together."""


class MatedGraph(NamedTuple):
    """Make one with `mated_graph`. Vertices and edges are int32, and -1 means none."""

    parents: Array
    """Two columns. Vertices with the same two parents list them in the same order."""
    followed: Array
    """`parents`, less the arcs that rings may not use. `child` is its reverse."""
    colour: Array
    """int8: a column of the alphabet."""
    born: Array
    """float64: the lesser is the elder. NaN where unknown."""
    first: Array
    second: Array
    child_start: Array
    child: Array
    mate_start: Array
    mate: Array
    mate_edge: Array
    last_edge: Array
    """Each vertex's edge of the highest number."""


def mated_graph(
    parents: Array, follows: Array, colour: Array, born: Array, first: Array, second: Array
) -> MatedGraph:
    """Edge i joins `first[i]` and `second[i]`. Rings use the arcs where `follows` is true."""
    parents, first, second = (np.array(a, np.int32, order="C") for a in (parents, first, second))
    followed = np.where(follows, parents, np.int32(-1))
    child_start, place = grouped(followed.ravel(), len(parents))
    ends = np.stack([first, second], axis=1).ravel()
    mate_start, end = grouped(ends, len(parents))
    last_edge = np.full(len(parents), -1, np.int32)
    np.maximum.at(last_edge, ends[end], end >> 1)
    return MatedGraph(
        *(parents, followed, np.array(colour, np.int8), np.array(born, np.float64), first, second),
        *(child_start, place >> 1, mate_start, ends[end ^ 1], end >> 1, last_edge),
    )


@kernel
def grouped(keys: Array, count: int) -> tuple[Array, Array]:
    """The positions of key k are `places[start[k]:start[k + 1]]`. Negative keys are left out."""
    start = np.zeros(count + 2, np.int32)
    for key in keys:
        if key >= 0:
            start[key + 2] += 1
    for key in range(count):
        start[key + 2] += start[key + 1]
    places = np.empty(start[count + 1], np.int32)
    for place in range(len(keys)):
        if keys[place] >= 0:
            places[start[keys[place] + 1]] = place
            start[keys[place] + 1] += 1
    return start[:-1], places


@kernel
def components(count: int, first: Array, second: Array) -> Array:
    """For each of `count` vertices, the least one that the given edges connect it to."""
    leader = np.empty(count, np.int32)
    for v in range(count):
        leader[v] = v
    for edge in range(len(first)):
        a, b = first[edge], second[edge]
        while leader[a] != a:
            leader[a] = leader[leader[a]]
            a = leader[a]
        while leader[b] != b:
            leader[b] = leader[leader[b]]
            b = leader[b]
        leader[max(a, b)] = min(a, b)
    for v in range(count):
        leader[v] = leader[leader[v]]
    return leader
