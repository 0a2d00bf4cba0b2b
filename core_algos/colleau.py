"""Kinship between sets of vertices, by two passes over a pedigree and with no n × n matrix.

Colleau, *An indirect approach to the extensive calculation of relationship coefficients* (2002):
twice the kinship matrix is T D Tᵀ, with T and D as in `junctions.coefficient`. To multiply a vector
by it, hand half of each entry up to each parent, scale by D, and hand the halves down again. A
vector that marks one vertex gives its row of the matrix, and one that marks a group gives the sum
of the group's rows at the same cost. Sixteen vectors go through each pass together.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .digraph import Digraph
from .junctions.coefficient import kinship_coefficients
from .runtime.jit import Array, kernel
from .runtime.threads import PerThread, Progress, map_ranges

_BLOCK = 16


class Sets(NamedTuple):
    """Set i has the vertices `member[start[i]:start[i + 1]]`, each with its weight."""

    start: Array
    member: Array
    weight: Array

    @classmethod
    def singles(cls, vertices: Array) -> Sets:
        return cls(np.arange(len(vertices) + 1), vertices, np.ones(len(vertices)))

    @classmethod
    def labelled(cls, vertices: Array, label: Array, count: int, weight: Array) -> Sets:
        """Sets 0 to `count` − 1, by each vertex's label. One with another label is in none."""
        order = np.argsort(label, kind="stable")
        start = np.searchsorted(label[order], np.arange(count + 1))
        return cls(start, vertices[order], weight[order])

    @property
    def size(self) -> int:
        return len(self.start) - 1

    def take(self, rows: Array) -> Sets:
        sizes = self.start[rows + 1] - self.start[rows]
        start = np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])
        at = np.repeat(self.start[rows] - start[:-1], sizes) + np.arange(start[-1])
        return Sets(start, self.member[at], self.weight[at])


class Pedigree:
    """Some vertices of a DAG in which none has more than two parents, with all their ancestors.

    Only those may be asked about. They are numbered from 1, parents first, in an order that
    depends only on that of `vertices` and of each vertex's parents; and so does all rounding.

    >>> half_siblings = Pedigree(Digraph(range(3), [0, 0], [1, 2]), np.array([1, 2]))
    >>> half_siblings.matrix(np.array([1, 2])).tolist()
    [[0.5, 0.125], [0.125, 0.5]]
    """

    def __init__(self, graph: Digraph, vertices: Array, progress: Progress | None = None) -> None:
        """`progress` counts up to the number of `vertices`."""
        self._number, vertex, self._parents = _renumber(*graph.parents, vertices.astype(np.int64))
        both = np.flatnonzero(self._parents[:, 1])
        fathers, mothers = vertex[self._parents[both].T]
        done = 0

        def scaled(count: int) -> None:
            nonlocal done
            before, done = done, done + count
            if progress and count:
                progress(done * len(vertices) // len(both) - before * len(vertices) // len(both))

        self._inbreeding = np.zeros(len(vertex))
        self._inbreeding[both] = kinship_coefficients(graph, fathers, mothers, scaled)
        known = (self._parents > 0) * (1 + self._inbreeding[self._parents])
        self._half_variance = 0.5 - known.sum(axis=1) / 8

    def inbreeding(self, vertices: Array) -> Array:
        return self._inbreeding[self._number[vertices]]

    def matrix(self, vertices: Array) -> Array:
        """φ of every two of some vertices, in their order."""
        return self.sums(Sets.singles(vertices), Sets.singles(vertices))

    def sums(self, rows: Sets, columns: Sets) -> Array:
        """For each row and column, Σ weight(u) weight(v) φ(u, v) over u in one and v in the other.

        Each sixteen rows cost O(the pedigree + the members of the columns).
        """
        out, size = np.zeros((rows.size, columns.size)), len(self._parents)
        given = self._parents, self._half_variance, *self._own(rows), *self._own(columns), out
        scratch = PerThread(lambda: (np.zeros((size, _BLOCK)), np.zeros(size, np.bool_)))

        def work(lo: int, hi: int) -> None:
            _multiply(*given, lo, hi, *scratch.get())

        map_ranges(work, -(-rows.size // _BLOCK), smallest=1)
        return out

    def own_sums(self, sets: Sets, progress: Progress | None = None) -> Array:
        """The diagonal of `sums(sets, sets)`. It needs only the pass up, over a set's ancestors."""
        out, size = np.zeros(sets.size), len(self._parents)
        given = self._parents, self._half_variance, *self._own(sets), out
        scratch = PerThread(lambda: (np.zeros(size), *np.zeros((2, size), np.uint32)))

        def work(lo: int, hi: int) -> None:
            _squares(*given, lo, hi, *scratch.get())

        map_ranges(work, sets.size, smallest=8, progress=progress)
        return out

    def _own(self, sets: Sets) -> Sets:
        member = self._number[sets.member]
        if not member.all():
            raise ValueError("A vertex is outside the pedigree.")
        return Sets(sets.start.astype(np.int64), member, sets.weight.astype(np.float64))


@kernel
def _renumber(start: Array, parent: Array, vertices: Array) -> tuple[Array, Array, Array]:
    """Each vertex's number, each number's vertex, and its two parents; 0 stands for nobody."""
    n = len(start) - 1
    number, vertex = np.zeros(n, np.uint32), np.zeros(n + 1, np.int32)
    parents, stack = np.zeros((n + 1, 2), np.uint32), np.empty(n + 1, np.int32)
    count = 1
    for first in vertices:
        stack[0], size = first, int(number[first] == 0)
        while 0 < size <= n:
            x, waiting = stack[size - 1], -1
            for arc in range(start[x], start[x + 1]):
                if number[parent[arc]] == 0:
                    waiting = parent[arc]
            if waiting >= 0:
                stack[size] = waiting
                size += 1
                continue
            for place in range(min(2, start[x + 1] - start[x])):
                parents[count, place] = number[parent[start[x] + place]]
            number[x], vertex[count] = count, x
            count += 1
            size -= 1
    return number, vertex[:count], parents[:count]


@kernel
def _multiply(
    parents: Array,
    half_variance: Array,
    start: Array,
    member: Array,
    weight: Array,
    column_start: Array,
    column_member: Array,
    column_weight: Array,
    out: Array,
    lo: int,
    hi: int,
    x: Array,
    live: Array,
) -> None:
    """Fill the blocks of rows from `lo` to `hi`. A row of `x` is zero unless it is `live`."""
    size = len(parents)
    for first in range(lo * _BLOCK, hi * _BLOCK, _BLOCK):
        width = min(_BLOCK, len(out) - first)
        for k in range(width):
            for i in range(start[first + k], start[first + k + 1]):
                x[member[i], k] += weight[i]
                live[member[i]] = True
        for below in range(1, size):
            v = np.uint32(size - below)
            if live[v]:
                f, m, own = parents[v, 0], parents[v, 1], half_variance[v]
                live[f] = live[m] = True
                for k in range(_BLOCK):
                    value = x[v, k]
                    x[f, k] += 0.5 * value
                    x[m, k] += 0.5 * value
                    x[v, k] = own * value
        x[0], live[0] = 0.0, False
        for above in range(1, size):
            v = np.uint32(above)
            f, m = parents[v, 0], parents[v, 1]
            if live[f] | live[m]:
                live[v] = True
                for k in range(_BLOCK):
                    x[v, k] += 0.5 * (x[f, k] + x[m, k])
        for column in range(len(column_start) - 1):
            for i in range(column_start[column], column_start[column + 1]):
                if live[column_member[i]]:
                    for k in range(width):
                        out[first + k, column] += column_weight[i] * x[column_member[i], k]
        for used in range(size):
            if live[used]:
                live[used] = False
                for k in range(_BLOCK):
                    x[used, k] = 0.0


@kernel
def _squares(
    parents: Array,
    half_variance: Array,
    start: Array,
    member: Array,
    weight: Array,
    out: Array,
    lo: int,
    hi: int,
    x: Array,
    waiting: Array,
    queue: Array,
) -> None:
    """Find a set's ancestors, then pass each up once all its children among them have passed.

    `waiting` is one more than a vertex's children still to come, and 0 outside the ancestors.
    """
    for own in range(lo, hi):
        found = 0
        for i in range(start[own], start[own + 1]):
            x[member[i]] += weight[i]
            if waiting[member[i]] == 0:
                waiting[member[i]], queue[found] = 1, member[i]
                found += 1
        members, done = found, 0
        while done < found:
            for side in range(2):
                p = parents[queue[done], side]
                if p:
                    if waiting[p] == 0:
                        waiting[p], queue[found] = 1, p
                        found += 1
                    waiting[p] += 1
            done += 1
        ready = 0
        for i in range(members):
            if waiting[queue[i]] == 1:
                queue[ready] = queue[i]
                ready += 1
        while ready:
            ready -= 1
            v = queue[ready]
            out[own] += half_variance[v] * x[v] * x[v]
            for side in range(2):
                p = parents[v, side]
                if p:
                    x[p] += 0.5 * x[v]
                    waiting[p] -= 1
                    if waiting[p] == 1:
                        queue[ready] = p
                        ready += 1
            x[v], waiting[v] = 0.0, 0
