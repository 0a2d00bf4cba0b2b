"""Which rings count and how they are spelled, and those rings a batch at a time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array
from .search import Rings, Searcher
from .seniority import Marker
from .sift import sift
from .words import Lexicon, Words, spell


@dataclass(frozen=True, eq=False)
class Rules:
    depths: tuple[int, ...]
    """The longest branch in rings of one edge, of two and of three."""
    alphabet: Array
    merged: bool = False
    pooled: bool = False
    """Whether one shared parent makes siblings."""
    chordless: bool = False
    only: tuple[str, ...] = ()
    """If any are given, only rings of these words count."""
    seniority: Mapping[str, int] = field(default_factory=dict)
    """The words of one edge that are marked for who is the elder, as `Marker` takes them."""

    @cached_property
    def lexicon(self) -> Lexicon:
        (lexicon := Lexicon()).add(Words.of(self.only))
        return lexicon

    @cached_property
    def marker(self) -> Marker:
        return Marker(self.seniority)


class Batch(NamedTuple):
    """Rings, of which those that are `kept` count. The rest is as `spell` gives it."""

    rings: Rings
    kept: Array
    words: Words
    reading: Array
    classes: Array
    """A ring of x edges and y chains that are not empty has the class 4x + y."""


def batches(
    searcher: Searcher, rules: Rules, roots: Array, *, once: bool = True
) -> Iterator[Batch]:
    """The rings through the roots, those of one edge first; `once` is as for `Searcher`."""
    graph = searcher.graph
    for size, depth in enumerate(rules.depths, 1):
        for rings in searcher.batches(roots, size, depth, once=once):
            ends, letters, reading, chains = spell(graph, rings, rules.alphabet, rules.pooled)
            words, kept = Words(ends, letters), np.ones(len(reading), np.bool_)
            if rules.seniority and size == 1:
                words = rules.marker(graph, rings, reading, words)
            if rules.merged or rules.chordless:
                kept = sift(graph, rings, rules.merged, rules.chordless)
            if rules.only:
                kept &= rules.lexicon.find(words) >= 0
            yield Batch(rings, kept, words, reading, chains + np.int8(4 * size))
