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
    ambiguous: bool
    """Whether a word can join a pair twice, which takes two parents of one colour."""


def trie_of(graph: MatedGraph, words: Sequence[str], rules: Rules) -> Trie:
    """The trie of some words of one edge. One that is marked for seniority has nine rows."""
    column = {chr(letter): at for at, letter in enumerate(rules.alphabet[:MATE].ravel())}
    children: dict[tuple[int, int], int] = {}
    endings: dict[int, tuple[int, int, int]] = {}
    rows, size = [], 1  # Row 0 takes the chains that spell no whole word.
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
    states[list(endings), _ROW:] = np.reshape(list(endings.values()), (-1, 3))
    one, other = graph.followed.T
    alike = (graph.colour[one] == graph.colour[other]) & (one >= 0) & (other >= 0)
    return Trie(states, np.array(rows, np.int64), rules.pooled, bool(alike.any()))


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
        steps, stamp, has_mate = steps + 2 * size, origin + 1, last_edge[origin] >= 0
        if trie.ambiguous:
            _drop_repeats(tree[:size], head)
        for arc in range(mate_start[origin], mate_start[origin + 1]):
            mate_of[mate[arc]] = stamp
        for node in range(size):
            v, state = np.uint32(tree[node, _VERTEX]), np.uint32(tree[node, _STATE])
            row = np.uint32(states[state, _ROW])
            if states[state, _ASKED]:
                row += np.uint32(
                    _marks(born, tree, node, states[state, _ASKED], states[state, _TAIL])
                )
            counts[row, PAIRS] += 1
            if not has_mate:
                continue
            eligible = last_edge[v] >= 0
            if gap < math.inf:
                eligible &= abs(born[v] - born[origin]) <= gap
            last = counts[row, _LAST]
            counts[row, ELIGIBLE] += eligible
            counts[row, ORIGINS] += eligible & (last != stamp)
            counts[row, _LAST] = last + eligible * (stamp - last)
            if mate_of[v] == stamp:
                counts[row, MATED] += 1
                counts[row, ELIGIBLE_MATED] += eligible
                if eligible and counts[row, _LAST_MATED] != stamp:
                    counts[row, ORIGINS_MATED] += 1
                    counts[row, _LAST_MATED] = stamp
    return len(origins), steps


@kernel
def _drop_repeats(tree: Array, head: Array) -> None:
    """Send to the state 0 each chain that has the end and the state of an earlier one."""
    for node in range(1, len(tree)):
        seen = head[tree[node, _VERTEX]]
        while seen and tree[seen, _STATE] != tree[node, _STATE]:
            seen = tree[seen, _NEXT]
        if seen:
            tree[node, _STATE] = 0
        else:
            tree[node, _NEXT], head[tree[node, _VERTEX]] = head[tree[node, _VERTEX]], node
    for node in range(len(tree)):
        head[tree[node, _VERTEX]] = 0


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
        state = np.uint32(tree[np.uint32(node), _STATE])
        onward = trie[state, _ONWARD]
        if not onward:
            continue
        v, back = tree[node, _VERTEX], tree[node, _BACK]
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
                w = np.uint32(child[np.uint32(arc)])
                after = trie[state, np.uint32(3 * kind + colour[w])]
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
                at = np.uint32(size)
                tree[at, _VERTEX], tree[at, _BACK], tree[at, _STATE] = w, node, after
                size += wanted
    return size
