"""Count the rings of graphs whose mates have been exchanged at random."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array
from ..runtime.threads import Progress
from .effort import Budget, Work, in_turns
from .graph import MatedGraph
from .rules import Rules, batches
from .search import Searcher
from .shuffle import Deck, shuffled
from .words import Lexicon, Words, with_room


class Experiment(NamedTuple):
    """All that simulations need. It can be pickled, and so can their result."""

    graph: MatedGraph
    deck: Deck
    rules: Rules
    seed: int


class Block(NamedTuple):
    """In shuffle `shuffle[i]` there were `rings[i]` rings of word number `word[i]`."""

    words: Words
    shuffle: Array
    word: Array
    rings: Array


def simulate(
    experiment: Experiment, numbers: range, progress: Progress | None = None
) -> list[Block]:
    """Count the rings of the shuffles of these numbers, on all cores."""

    def begin(pieces: Iterable[range]) -> Work[Block]:
        return _count(experiment, (numbers[i] for i in chain.from_iterable(pieces)))

    return in_turns(begin, len(numbers), 1, progress)


def _count(experiment: Experiment, numbers: Iterable[int]) -> Work[Block]:
    graph, deck, rules, seed = experiment
    lexicon, searcher = Lexicon(), Searcher(graph, Budget())
    roots = np.arange(len(graph.first))
    rows = [np.empty((3, 0), np.int64)]
    for number in numbers:
        searcher.graph = shuffled(graph, deck, seed, number)
        counts = np.zeros(0, np.int64)
        for batch in batches(searcher, rules, roots):
            found = lexicon.add(batch.words, batch.kept)
            counts = with_room(counts, lexicon.size)
            np.add.at(counts, found[batch.kept], 1)
            yield 0
        words = np.flatnonzero(counts)
        rows.append(np.stack([np.full(len(words), number), words, counts[words]]))
        yield 1
    shuffle, word, rings = np.concatenate(rows, axis=1)
    return Block(lexicon.words, shuffle.astype(np.int32), word.astype(np.int32), rings)
