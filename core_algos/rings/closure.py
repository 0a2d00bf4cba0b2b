"""How many pairs of vertices a chain of a given word joins, and how many of them are mates."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.threads import Progress
from .effort import Budget, Work, in_turns
from .graph import DOWN, MATE, SIBLING, UP, MatedGraph
from .rules import Rules
from .seniority import ENDS, MARKS, SIBLINGS, seniority, unmarked
from .words import are_siblings

PAIRS, MATED, ELIGIBLE, ELIGIBLE_MATED, ORIGINS, ORIGINS_MATED, _LAST, _LAST_MATED = range(8)
"""A pair is eligible if each has some mate, and they are near enough in `born`. ORIGINS are those
of the eligible pairs."""

_VERTEX, _BACK, _STATE, _NEXT = range(4)
# After its moves, a state has a bit for each kind of step that leads on. Where a word ends, it has
# the word's first row of counts, which comparisons of age it asks, and its steps since the sibling.
_ONWARD, _ROW, _ASKED, _TAIL = range(3 * MATE, 3 * MATE + 4)
_STEPS_AT_ONCE, _ORIGINS_A_PIECE = 5_000_000, 512


class Trie(NamedTuple):
    """`states[state, 3 * kind + colour]` is the next state or 0. Word i is counted in `rows[i]`."""

    states: Array
    rows: Array
    pooled: bool


def trie_of(words: Sequence[str], rules: Rules) -> Trie:
    """The trie of some words of one edge. One that is marked for seniority has nine rows."""
    column = {chr(letter): at for at, letter in enumerate(rules.alphabet[:MATE].ravel())}
    children: dict[tuple[int, int], int] = {}
    endings: dict[int, tuple[int, int, int]] = {}
    rows, size = [], 0
    for word in words:
        state, plain = 0, unmarked(word)
        for letter in plain:
            state = children.setdefault((state, column[letter]), len(children) + 1)
        asked = rules.seniority.get(plain, 0)
        if state not in endings:
            tail = sum(column[letter] // 3 == DOWN for letter in plain) if asked else 0
            endings[state] = size, asked, tail
            size += 9 if asked else 1
        marks = (word[:-1], word[-1]) if asked else ("", "")
        of_sibling, of_end = (("e" in part) + 2 * ("y" in part) for part in marks)
        rows.append(endings[state][0] + len(MARKS) * of_sibling + of_end)
    before, move = np.array(list(children), np.int32).reshape(-1, 2).T
    states = np.zeros((len(children) + 1, _TAIL + 1), np.int32)
    states[before, move] = np.arange(1, len(states))
    np.bitwise_or.at(states[:, _ONWARD], before, 1 << move // 3)
    states[:, _ROW] = -1
    states[list(endings), _ROW:] = np.reshape(list(endings.values()), (-1, 3))
    return Trie(states, np.array(rows, np.int64), rules.pooled)


def count_pairs(
    graph: MatedGraph,
    trie: Trie,
    origins: Array,
    budget: Budget,
    progress: Progress | None = None,
    gap: float = math.inf,
) -> Array:
    """For each word, the counts from PAIRS to ORIGINS_MATED of the distinct pairs that it joins.

    All words are followed at once from `origins`, so the cost is that of the chains which spell
    the beginning of one. If `gap` is finite, an eligible pair is known to be born within it.
    """
    origins = np.array(origins, np.int32)

    def work(pieces: Iterator[range]) -> Work[Array]:
        counts = np.zeros((trie.states[:, _ROW].max() + 9, 8), np.int64)
        marks = np.zeros((3, len(graph.colour)), np.int32)
        tree = np.empty((1 << 14, 4), np.int32)
        for piece in pieces:
            left = origins[piece.start : piece.stop]
            while len(left):
                done, steps = _follow(graph, left, trie, float(gap), tree, marks, counts)
                budget.spend(steps)
                left = left[done:]
                if not done:
                    tree = np.empty((budget.doubled(len(tree)), 4), np.int32)
                yield done
        return counts[trie.rows, :_LAST]

    return np.sum(in_turns(work, len(origins), _ORIGINS_A_PIECE, progress), axis=0)


@kernel
def _follow(
    g: MatedGraph, origins: Array, trie: Trie, gap: float, tree: Array, marks: Array, counts: Array
) -> tuple[int, int]:
    """Add the pairs of as many origins as time and room allow. Returns those, and the steps."""
    mate_start, mate, last_edge, born = g.mate_start, g.mate, g.last_edge, g.born
    head, above, mate_of, states = marks[0], marks[1], marks[2], trie.states
    steps = 0
    for done, origin in enumerate(origins):
        size = _grow(g, origin, states, trie.pooled, tree, above)
        if size < 0 or steps > _STEPS_AT_ONCE:
            return done, steps
        steps, stamp = steps + 2 * size, origin + 1
        for arc in range(mate_start[origin], mate_start[origin + 1]):
            mate_of[mate[arc]] = stamp
        for node in range(size):
            v, state = tree[node, _VERTEX], tree[node, _STATE]
            row = states[state, _ROW]
            if row < 0:
                continue
            seen = head[v]
            while seen and tree[seen, _STATE] != state:
                seen = tree[seen, _NEXT]
            if seen:
                continue
            tree[node, _NEXT], head[v] = head[v], node
            if states[state, _ASKED]:
                row += _marks(born, tree, node, states[state, _ASKED], states[state, _TAIL])
            mated = mate_of[v] == stamp
            counts[row, PAIRS] += 1
            counts[row, MATED] += mated
            if last_edge[origin] >= 0:
                eligible = last_edge[v] >= 0
                if gap < math.inf:
                    eligible &= abs(born[v] - born[origin]) <= gap
                counts[row, ELIGIBLE] += eligible
                counts[row, ORIGINS] += eligible & (counts[row, _LAST] != stamp)
                counts[row, _LAST] = stamp if eligible else counts[row, _LAST]
                if mated and eligible:
                    counts[row, ELIGIBLE_MATED] += 1
                    counts[row, ORIGINS_MATED] += counts[row, _LAST_MATED] != stamp
                    counts[row, _LAST_MATED] = stamp
        for node in range(size):
            head[tree[node, _VERTEX]] = 0
    return len(origins), steps


@kernel
def _marks(born: Array, tree: Array, node: int, asked: int, tail: int) -> int:
    """Which of its word's nine rows a chain is counted in."""
    of_end = seniority(born, tree[0, _VERTEX], tree[node, _VERTEX]) if asked & ENDS else 0
    if not asked & SIBLINGS:
        return of_end
    for _ in range(tail):
        node = tree[node, _BACK]
    return 3 * seniority(born, tree[tree[node, _BACK], _VERTEX], tree[node, _VERTEX]) + of_end


@kernel
def _grow(g: MatedGraph, origin: int, trie: Array, pooled: bool, tree: Array, above: Array) -> int:
    """Lay out the chains from `origin` that the trie spells. Returns -1 if they do not fit.

    A chain can only run into itself at the origin or its ancestors, whom `above` marks.
    """
    parents, followed, colour = g.parents, g.followed, g.colour
    child_start, child = g.child_start, g.child
    tree[0, _VERTEX], tree[0, _BACK], tree[0, _STATE] = origin, -1, 0
    above[origin], size, node = origin, 1, -1
    while node + 1 < size:
        node += 1
        v, back, state = tree[node, _VERTEX], tree[node, _BACK], tree[node, _STATE]
        onward = trie[state, _ONWARD]
        if not onward:
            continue
        if size + 2 > len(tree):
            return -1
        for side in range(2 if onward & 1 << UP else 0):
            w = followed[v, side]
            after = trie[state, 3 * UP + colour[w]]
            if w >= 0 and after:
                tree[size, _VERTEX], tree[size, _BACK], tree[size, _STATE] = w, node, after
                above[w], size = origin, size + 1
        # Siblings through each parent, and then children.
        for side in range(0 if onward & 1 << SIBLING else 2, 3 if onward & 1 << DOWN else 2):
            kind, parent = (DOWN, v) if side == 2 else (SIBLING, followed[v, side])
            again = side == 1 and followed[v, 0] >= 0
            if parent < 0 or (again and not pooled):
                continue
            if size + 2 + child_start[parent + 1] - child_start[parent] > len(tree):
                return -1
            turning = kind == DOWN and back >= 0 and above[v] == origin and not pooled
            for arc in range(child_start[parent], child_start[parent + 1]):
                w = child[arc]
                after = trie[state, 3 * kind + colour[w]]
                wanted = after > 0
                if kind == SIBLING:
                    full = are_siblings(parents, v, w)
                    wanted &= not full if again else full or pooled
                elif turning:  # Siblings are not spelled through a parent.
                    wanted &= not are_siblings(parents, tree[back, _VERTEX], w)
                earlier = node if above[w] == origin else -1
                while earlier >= 0:
                    wanted &= tree[earlier, _VERTEX] != w
                    earlier = tree[earlier, _BACK]
                tree[size, _VERTEX], tree[size, _BACK], tree[size, _STATE] = w, node, after
                size += wanted
    return size
