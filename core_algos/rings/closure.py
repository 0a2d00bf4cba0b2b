"""How many pairs of vertices a chain of a given word joins, and how many of them are mates."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread, Progress
from .effort import Budget, in_pieces
from .graph import DOWN, MATE, SIBLING, UP, MatedGraph
from .words import are_siblings

_VERTEX, _BACK, _STATE, _NEXT = range(4)
_ONWARD = 3 * MATE
"""The column of the trie that has a bit for each kind of step that leads on."""
_STEPS_AT_ONCE, _ORIGINS_A_PIECE = 5_000_000, 256


def count_pairs(
    graph: MatedGraph,
    words: Sequence[str],
    alphabet: Array,
    origins: Array,
    budget: Budget,
    progress: Progress | None = None,
) -> Array:
    """For each word, the distinct pairs that it joins from `origins`, and the mates among them.

    All words are followed at once, through their trie, so the cost is that of the chains which
    spell the beginning of one.
    """
    trie, ending = _trie(words, alphabet)
    origins = np.array(origins, np.int32)
    marks = PerThread(lambda: np.zeros((2, len(graph.colour)), np.int32))
    totals: list[Array] = []

    def begin() -> Array:
        totals.append(counts := np.zeros((len(words), 2), np.int64))
        return counts

    def work(piece: range) -> None:
        start, stop = piece.start, piece.stop
        tree = np.empty((1 << 14, 4), np.int32)
        while start < stop:
            done, steps = _follow(
                graph, origins[start:stop], trie, ending, tree, marks.get(), mine.get()
            )
            budget.spend(steps)
            start += done
            if not done:
                tree = np.empty((budget.doubled(len(tree)), 4), np.int32)

    mine = PerThread(begin)
    in_pieces(work, len(origins), _ORIGINS_A_PIECE, progress)
    return sum(totals, np.zeros((len(words), 2), np.int64))


def _trie(words: Sequence[str], alphabet: Array) -> tuple[Array, Array]:
    """`trie[state, 3 * kind + colour]` is the next state or 0; `ending[state]` is a word or -1."""
    column = {chr(letter): at for at, letter in enumerate(alphabet[:MATE].ravel())}
    states, moves = {"": 0}, []
    for word in words:
        for length in range(1, len(word) + 1):
            if word[:length] not in states:
                states[word[:length]] = len(states)
                moves.append((states[word[: length - 1]], column[word[length - 1]]))
    before, letter = np.array(moves, np.int32).reshape(-1, 2).T
    trie = np.zeros((len(states), _ONWARD + 1), np.int32)
    trie[before, letter] = np.arange(1, len(states))
    np.bitwise_or.at(trie[:, _ONWARD], before, 1 << letter // 3)
    ending = np.full(len(states), -1, np.int32)
    ending[[states[word] for word in words]] = np.arange(len(words))
    return trie, ending


@kernel
def _follow(
    g: MatedGraph,
    origins: Array,
    trie: Array,
    ending: Array,
    tree: Array,
    marks: Array,
    counts: Array,
) -> tuple[int, int]:
    """Add the pairs of as many origins as time and room allow. Returns those, and the steps."""
    mate_start, mate = g.mate_start, g.mate
    head, above = marks[0], marks[1]
    steps = 0
    for done, origin in enumerate(origins):
        size = _grow(g, origin, trie, tree, above)
        if size < 0 or steps > _STEPS_AT_ONCE:
            return done, steps
        steps += 2 * size
        for node in range(size):
            v, state = tree[node, _VERTEX], tree[node, _STATE]
            word, seen = ending[state], head[v]
            while seen and tree[seen, _STATE] != state:
                seen = tree[seen, _NEXT]
            if word >= 0 and not seen:
                tree[node, _NEXT], head[v] = head[v], node
                counts[word, 0] += 1
        for arc in range(mate_start[origin], mate_start[origin + 1]):
            node = head[mate[arc]]
            while node:
                counts[ending[tree[node, _STATE]], 1] += 1
                node = tree[node, _NEXT]
        for node in range(size):
            head[tree[node, _VERTEX]] = 0
    return len(origins), steps


@kernel
def _grow(g: MatedGraph, origin: int, trie: Array, tree: Array, above: Array) -> int:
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
        for kind in range(SIBLING, DOWN + 1):
            parent = v if kind == DOWN else max(followed[v, 0], followed[v, 1])
            if not onward & 1 << kind or parent < 0:
                continue
            if size + 2 + child_start[parent + 1] - child_start[parent] > len(tree):
                return -1
            turning = kind == DOWN and back >= 0 and above[v] == origin
            for arc in range(child_start[parent], child_start[parent + 1]):
                w = child[arc]
                after = trie[state, 3 * kind + colour[w]]
                wanted = after > 0
                if kind == SIBLING:
                    wanted &= are_siblings(parents, v, w)
                elif turning:  # Full siblings are not spelled through a parent.
                    wanted &= not are_siblings(parents, tree[back, _VERTEX], w)
                earlier = node if above[w] == origin else -1
                while earlier >= 0:
                    wanted &= tree[earlier, _VERTEX] != w
                    earlier = tree[earlier, _BACK]
                tree[size, _VERTEX], tree[size, _BACK], tree[size, _STATE] = w, node, after
                size += wanted
    return size
