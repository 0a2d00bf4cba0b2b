"""Count rings by their word, list them, and foresee how much work that is."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread, Progress
from .effort import Budget, in_pieces
from .graph import MatedGraph, components
from .search import Rings, Searcher
from .sift import sift
from .words import Lexicon, Words, spell, with_room

RINGS, EDGES, ENDS, CLASS, _LAST_ROOT = range(5)
CLASSES = 16
"""A ring of x edges and y chains that are not empty has the class 4x + y."""

_SAMPLE, _STEPS_A_SAMPLE, _STEPS_A_PIECE = 96, 4_000_000, 1_000_000


@dataclass(frozen=True, eq=False)
class Rules:
    """Which rings count, and how they are spelled."""

    depths: tuple[int, ...]
    """The longest branch in rings of one edge, of two and of three."""
    alphabet: Array
    merged: bool = False
    chordless: bool = False
    only: tuple[str, ...] = ()
    """If any are given, only rings of these words count."""

    @cached_property
    def lexicon(self) -> Lexicon:
        (lexicon := Lexicon()).add(Words.of(self.only))
        return lexicon


class Batch(NamedTuple):
    """Rings, of which those that are `kept` count. The rest is as `spell` gives it."""

    rings: Rings
    kept: Array
    words: Words
    reading: Array
    classes: Array


class Census(NamedTuple):
    words: Words
    """In no particular order."""
    counts: Array
    """For each word its RINGS, the distinct EDGES on them and ENDS of those, and its CLASS."""
    in_class: Array
    """For each root, whether it is on a ring of each class."""


def batches(
    searcher: Searcher, rules: Rules, roots: Array, *, once: bool = True
) -> Iterator[Batch]:
    """The rings through the roots, those of one edge first; `once` is as for `Searcher`."""
    graph = searcher.graph
    for size, depth in enumerate(rules.depths, 1):
        for rings in searcher.batches(roots, size, depth, once=once):
            ends, letters, reading, chains = spell(graph, rings, rules.alphabet)
            words, kept = Words(ends, letters), np.ones(len(reading), np.bool_)
            if rules.merged or rules.chordless:
                kept = sift(graph, rings, rules.merged, rules.chordless)
            if rules.only:
                kept &= rules.lexicon.find(words) >= 0
            yield Batch(rings, kept, words, reading, chains + np.int8(4 * size))


def count_rings(
    graph: MatedGraph,
    rules: Rules,
    roots: Array,
    budget: Budget,
    progress: Progress | None = None,
    steps_a_root: float = 0,
) -> Census:
    """Count the rings that hold at least one of the edges `roots`, on all cores.

    EDGES and ENDS are counted among the roots. Each ring is met from every root on it, so those
    two need no set of what was seen before, and memory grows with the words, not with the rings.
    An estimate of `steps_a_root` only sets the size of the threads' pieces of work.
    """
    is_root = np.zeros(len(graph.first) + 1, np.bool_)  # The last place answers for the edge -1.
    is_root[roots] = True
    in_class = np.zeros((len(graph.first), CLASSES), np.bool_)
    # Roots that share an end go to one thread, which can then tell that it has seen that end.
    ends, places = np.unique([graph.first[roots], graph.second[roots]], return_inverse=True)
    first, second = places.reshape(2, -1).astype(np.int32)
    cluster = components(len(ends), first, second)[first]
    order = np.argsort(cluster, kind="stable")
    cuts = np.searchsorted(cluster[order], np.append(cluster[order], len(ends)))
    tallies: list[_Tally] = []

    def begin() -> _Tally:
        tallies.append(tally := _Tally(Searcher(graph, budget), is_root, in_class))
        return tally

    def work(piece: range) -> None:
        mine.get().add(rules, roots[order[cuts[piece.start] : cuts[piece.stop]]])

    mine = PerThread(begin)
    in_pieces(work, len(roots), int(_STEPS_A_PIECE / max(steps_a_root, 1000)), progress)
    whole = tallies.pop()
    while tallies:
        whole.absorb(tallies.pop())
    return Census(whole.lexicon.words, whole.counts[: whole.lexicon.size, :4], in_class[roots])


def foresee(graph: MatedGraph, rules: Rules) -> tuple[float, float]:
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
            scale = len(part) / max(searcher.done, 1e-9) * count / max(len(sample), 1)
            steps += (trial.spent - before) * scale
            rings += found * scale / size
    return steps, rings


class _Tally:
    """What one thread has counted."""

    def __init__(self, searcher: Searcher, is_root: Array, in_class: Array) -> None:
        self.searcher, self.is_root, self.in_class = searcher, is_root, in_class
        self.lexicon = Lexicon()
        self.counts = np.zeros((0, 5), np.int64)

    def add(self, rules: Rules, roots: Array) -> None:
        graph = self.searcher.graph
        shared = [np.empty(0, np.int64)]
        for batch in batches(self.searcher, rules, roots, once=False):
            numbers = self.lexicon.add(batch.words, batch.kept)
            self.counts = with_room(self.counts, self.lexicon.size)
            edges, classes = batch.rings.edges, batch.classes
            shared.append(
                _tally(graph, numbers, edges, classes, self.is_root, self.counts, self.in_class)
            )
        keys = np.sort(np.concatenate(shared))
        np.add.at(self.counts[:, ENDS], keys[np.diff(keys, prepend=-1) > 0] >> 32, 1)

    def absorb(self, other: _Tally) -> None:
        numbers = self.lexicon.add(other.lexicon.words)
        self.counts = with_room(self.counts, self.lexicon.size)
        self.counts[numbers, :CLASS] += other.counts[: len(numbers), :CLASS]
        self.counts[numbers, CLASS] = other.counts[: len(numbers), CLASS]


@kernel
def _tally(
    g: MatedGraph,
    words: Array,
    edges: Array,
    classes: Array,
    is_root: Array,
    counts: Array,
    in_class: Array,
) -> Array:
    """Count a batch. Ends that have several edges are returned instead, as word << 32 | end."""
    first, second, mate_start = g.first, g.second, g.mate_start
    shared, size = np.empty(2 * len(words), np.int64), 0
    for r in range(len(words)):
        word, root, e, f = words[r], edges[r, 0], edges[r, 1], edges[r, 2]
        if word < 0:
            continue
        counts[word, RINGS] += not ((is_root[e] and e < root) or (is_root[f] and f < root))
        if counts[word, _LAST_ROOT] != root + 1:
            counts[word, _LAST_ROOT], counts[word, CLASS] = root + 1, classes[r]
            counts[word, EDGES] += 1
            in_class[root, classes[r]] = True
            for end in first[root], second[root]:
                if mate_start[end + 1] - mate_start[end] == 1:
                    counts[word, ENDS] += 1
                else:
                    shared[size] = np.int64(word) << 32 | end
                    size += 1
    return shared[:size].copy()
