"""Tell apart rings of one edge and one word by who is the elder.

An `e` or a `y` before the sibling's letter says that the vertex reached is elder or younger than
the one left. At the end of the word it says so of the last vertex and the first. Where `born` does
not tell, there is no mark.
"""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..runtime.jit import Array, kernel
from .graph import DOWN, MatedGraph
from .search import Rings
from .words import Lexicon, Words, as_read

SIBLINGS, ENDS = 1, 2
"""Bits for the two comparisons."""
MARKS = ("", "e", "y")
_ELDER, _YOUNGER = b"ey"
_UNMARKED = str.maketrans("", "", "ey")


def unmarked(word: str) -> str:
    return word.translate(_UNMARKED)


class Marker:
    """Marks the words of `asked` for the comparisons that it gives them."""

    def __init__(self, asked: Mapping[str, int]) -> None:
        self._lexicon, self._asked = Lexicon(), np.array([*asked.values(), 0], np.int64)
        self._lexicon.add(Words.of(list(asked)))

    def __call__(self, graph: MatedGraph, rings: Rings, reading: Array, words: Words) -> Words:
        asked = self._asked[self._lexicon.find(words)]
        return Words(
            *_mark(graph.born, *as_read(rings, reading, np.flatnonzero(asked)), *words, asked)
        )


@kernel
def seniority(born: Array, v: int, w: int) -> int:
    """The place in MARKS of what w is to v."""
    return (born[w] < born[v]) + 2 * (born[w] > born[v])


@kernel
def _mark(
    born: Array,
    starts: Array,
    vertex: Array,
    step: Array,
    ends: Array,
    letters: Array,
    asked: Array,
) -> tuple[Array, Array]:
    """`starts`, `vertex` and `step` hold only the rings of which something is asked."""
    new_ends, new = np.zeros_like(ends), np.empty(len(letters) + 2 * len(starts), np.uint8)
    size = ring = 0
    for r in range(len(asked)):
        length, turn, of_sibling, of_end = ends[r + 1] - ends[r], -1, 0, 0
        if asked[r]:
            lo, hi = starts[ring], starts[ring + 1]
            ring += 1
            if asked[r] & ENDS:
                of_end = seniority(born, vertex[lo], vertex[hi - 1])
            if asked[r] & SIBLINGS:
                turn = 0
                while step[lo + turn + 1] != DOWN:
                    turn += 1
                of_sibling = seniority(born, vertex[lo + turn], vertex[lo + turn + 2])
        for i in range(length + 1):
            mark = of_sibling if i == turn else of_end if i == length else 0
            if mark:
                new[size], size = _ELDER if mark == 1 else _YOUNGER, size + 1
            if i < length:
                new[size], size = letters[ends[r] + i], size + 1
        new_ends[r + 1] = size
    return new_ends, new[:size]
