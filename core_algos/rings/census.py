"""Count rings by their word, and foresee how much work that is."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.threads import Progress
from .effort import Budget, Work, in_turns
from .graph import MatedGraph
from .rules import Batch, Rules, batches
from .search import Searcher
from .words import Lexicon, Words, with_room

_SAMPLE, _STEPS_A_SAMPLE, _STEPS_A_PIECE = 96, 4_000_000, 500_000
_WORDS_AT_ONCE, _LOOSE_TIES = 1 << 19, 1 << 16


class Census(NamedTuple):
    """The first four have an entry for each word, in no particular order."""

    words: Words
    classes: Array
    rings: Array
    ends: Array
    """How many distinct vertices the word's ties end at."""
    tie_word: Array
    tie_edge: Array
    """A tie is a word and an edge that is on a ring of it. Each is listed once, by word."""


def count_rings(
    graph: MatedGraph,
    rules: Rules,
    roots: Array,
    budget: Budget,
    progress: Progress,
    steps_a_root: float = 0,
) -> Census:
    """Count the rings that hold at least one of the edges `roots`, on all cores.

    Only roots have ties. Memory grows with the words and their ties, not with the rings. An
    estimate of `steps_a_root` only sets the size of the threads' pieces of work.
    """
    is_root = np.zeros(len(graph.first) + 1, np.bool_)  # The last place answers for the edge -1.
    is_root[roots] = True
    once = len(roots) == len(graph.first)

    def work(pieces: Iterator[range]) -> Work[_Tally]:
        searcher, tally = Searcher(graph, budget), _Tally()
        for piece in pieces:
            for batch in batches(searcher, rules, roots[piece.start : piece.stop], once=once):
                tally.add(batch, is_root)
                yield 0
            yield len(piece)
        tally.distinct_ties()
        return tally

    size = int(_STEPS_A_PIECE / max(steps_a_root, 1000))
    whole, *others = in_turns(work, len(roots), size, progress)
    while others:
        whole.absorb(others.pop(), progress)
    ties, words = whole.distinct_ties(), whole.lexicon.size
    progress(0)
    word, edge = (ties >> 32).astype(np.int32), ties.astype(np.int32)
    ends = count_ends(graph, word, edge, words)
    return Census(whole.lexicon.words, whole.classes[:words], whole.rings[:words], ends, word, edge)


def foresee(graph: MatedGraph, rules: Rules, progress: Progress) -> tuple[float, float]:
    """Estimate the steps of counting every ring, and the rings, from evenly spaced edges."""
    count = len(graph.first)
    sample = np.unique(np.linspace(0, count - 1, min(count, _SAMPLE)).astype(np.int32))
    searcher = Searcher(graph, trial := Budget(1e18))  # Finite, which bounds the memory.
    steps = rings = 0.0
    for size, depth in enumerate(rules.depths, 1):
        for part in np.array_split(sample, 4) if len(sample) > 4 else [sample]:
            before, found = trial.spent, 0
            for batch in searcher.batches(part, size, depth, once=False):
                found += len(batch.edges)
                if trial.spent - before > _STEPS_A_SAMPLE:
                    break
            progress(0)
            scale = len(part) / max(searcher.done, 1e-9) * count / max(len(sample), 1)
            steps += (trial.spent - before) * scale
            rings += found * scale / size
    return steps, rings


@kernel
def count_ends(g: MatedGraph, key: Array, edge: Array, keys: int) -> Array:
    """For each key, the distinct ends of its edges. Equal keys must stand together."""
    first, second = g.first, g.second
    counts, last = np.zeros(keys, np.int64), np.zeros(len(g.colour), np.int32)
    for i in range(len(key)):
        for end in first[edge[i]], second[edge[i]]:
            counts[key[i]] += last[end] != key[i] + 1
            last[end] = key[i] + 1
    return counts


def distinct(keys: Array) -> Array:
    """The distinct keys in order, with less memory than `np.unique`. Sorts `keys` in place."""
    keys.sort()
    first = np.ones(len(keys), np.bool_)
    first[1:] = keys[1:] != keys[:-1]
    return keys[first]


class _Tally:
    """What one thread has counted. A tie is word << 32 | edge."""

    def __init__(self) -> None:
        self.lexicon = Lexicon()
        self.rings, self.classes = np.zeros(0, np.int64), np.zeros(0, np.int8)
        self._ties, self._loose = [np.empty(0, np.int64)], 0

    def add(self, batch: Batch, is_root: Array) -> None:
        numbers = self._numbers(batch.words, batch.kept)
        edges = batch.rings.edges
        ties = distinct(_tally(numbers, edges, batch.classes, is_root, self.rings, self.classes))
        self._ties.append(ties)
        self._loose += len(ties)
        if self._loose > max(len(self._ties[0]), _LOOSE_TIES):
            self.distinct_ties()

    def absorb(self, other: _Tally, progress: Progress) -> None:
        (ends, letters), numbers = other.lexicon.words, np.empty(other.lexicon.size, np.int64)
        for lo, hi in pairwise([*range(0, len(numbers), _WORDS_AT_ONCE), len(numbers)]):
            some = Words(ends[lo : hi + 1] - ends[lo], letters[ends[lo] : ends[hi]])
            numbers[lo:hi] = found = self._numbers(some)
            self.rings[found] += other.rings[lo:hi]
            self.classes[found] = other.classes[lo:hi]
            progress(0)
        shift = (numbers - np.arange(len(numbers))) << 32
        for ties in other._ties:
            ties += shift[ties >> 32]
        self._ties += other._ties

    def distinct_ties(self) -> Array:
        ties, self._ties = np.concatenate(self._ties), []
        self._ties, self._loose = [distinct(ties)], 0
        return self._ties[0]

    def _numbers(self, words: Words, wanted: Array | None = None) -> Array:
        numbers = self.lexicon.add(words, wanted)
        self.rings = with_room(self.rings, self.lexicon.size)
        self.classes = with_room(self.classes, self.lexicon.size)
        return numbers


@kernel
def _tally(
    words: Array, edges: Array, classes: Array, is_root: Array, rings: Array, class_of: Array
) -> Array:
    """Count the rings of a batch that were found from their least root, and return their ties."""
    ties, size = np.empty(3 * len(words), np.int64), 0
    for r in range(len(words)):
        word, root, e, f = words[r], edges[r, 0], edges[r, 1], edges[r, 2]
        if word < 0 or (is_root[e] and e < root) or (is_root[f] and f < root):
            continue
        rings[word] += 1
        class_of[word] = classes[r]
        for edge in root, e, f:
            ties[size] = np.int64(word) << 32 | edge
            size += is_root[edge]
    return ties[:size]
