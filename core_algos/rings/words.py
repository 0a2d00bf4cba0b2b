"""Spell each ring as one canonical word, and number the distinct words."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .graph import DOWN, MATE, OPENING, SIBLING, UP, MatedGraph
from .search import Rings

_COLON = ord(":")


class Words(NamedTuple):
    """Word i is the bytes `letters[ends[i]:ends[i + 1]]`."""

    ends: Array
    letters: Array

    @classmethod
    def of(cls, words: Sequence[str]) -> Words:
        letters = np.frombuffer("".join(words).encode("ascii"), np.uint8)
        return cls(np.cumsum([0, *map(len, words)], dtype=np.int64), letters.copy())


class Lexicon:
    """Gives distinct words the numbers from 0, in the order in which they come.

    >>> Lexicon().add(Words.of(["ab", "c", "ab"])).tolist()
    [0, 1, 0]
    """

    def __init__(self) -> None:
        self.size = 0
        self._slots = np.zeros(2, np.int32)
        self._ends, self._letters = np.zeros(1, np.int64), np.empty(0, np.uint8)

    @property
    def words(self) -> Words:
        return Words(self._ends[: self.size + 1], self._letters[: self._ends[self.size]])

    def add(self, words: Words, wanted: Array | None = None) -> Array:
        """The words' numbers; -1 for those not `wanted`."""
        most = self.size + len(words.ends)
        self._ends = with_room(self._ends, most)
        self._letters = with_room(self._letters, self._ends[self.size] + words.ends[-1])
        if 2 * most > len(self._slots):
            known, self.size = self.words, 0
            self._slots = np.zeros(2 << most.bit_length(), np.int32)
            self._number(known, None, True)
        return self._number(words, wanted, True)

    def find(self, words: Words) -> Array:
        """The words' numbers; -1 for those never added."""
        return self._number(words, None, False)

    def _number(self, words: Words, wanted: Array | None, add: bool) -> Array:
        wanted = np.ones(len(words.ends) - 1, np.bool_) if wanted is None else wanted
        numbers, self.size = _number(
            *words, wanted, add, self._slots, self._ends, self._letters, self.size
        )
        return numbers


def with_room(array: Array, rows: int) -> Array:
    """The array itself if it has that many rows, else a copy that zeros make longer."""
    if rows <= len(array):
        return array
    longer = np.zeros((max(rows, 2 * len(array)), *array.shape[1:]), array.dtype)
    longer[: len(array)] = array
    return longer


@kernel
def spell(
    g: MatedGraph, rings: Rings, alphabet: Array, pooled: bool
) -> tuple[Array, Array, Array, Array]:
    """Each ring's least word, where that reading starts, and how many chains are not empty.

    A reading starts at one end of an edge and goes the long way round to the other. Each step gives
    `alphabet[kind of step, colour reached]`. If the first vertex's colour has an OPENING letter,
    that and a colon come first. A start `~i` means backwards from place i. Siblings share two
    parents or, if `pooled`, one.
    """
    starts, vertex, step, edges = rings
    parents, colour, count = g.parents, g.colour, len(edges)
    ends = np.zeros(count + 1, np.int64)
    letters = np.empty(2 * starts[count] + 4 * count, np.uint8)
    reading, chains = np.zeros(count, np.int32), np.zeros(count, np.int8)
    for r in range(count):
        lo, hi, best = starts[r], starts[r + 1], ends[r]
        length = 0
        for edge in range(hi - 1, lo - 1, -1):  # A tie goes to the ring as it was found.
            if step[edge] != MATE:
                continue
            after = edge + 1 if edge + 1 < hi else lo
            chains[r] += step[after] != MATE
            for backwards in range(2):
                i = origin = edge if backwards else after
                opening = alphabet[OPENING, colour[vertex[i]]]
                if length and opening > letters[best]:
                    continue
                end = begin = best + length
                if opening:
                    letters[end], letters[end + 1] = opening, _COLON
                    end += 2
                before, previous = MATE, vertex[i]
                for _ in range(hi - lo - 1):
                    if backwards:
                        j = i - 1 if i > lo else hi - 1
                        kind = MATE if step[j] == MATE else UP + DOWN - step[j]
                    else:
                        j, kind = i + 1 if i + 1 < hi else lo, step[i]
                    w = vertex[j]
                    turns = before == UP and kind == DOWN
                    if turns and (pooled or are_siblings(parents, previous, w)):
                        kind, end = SIBLING, end - 1
                    letters[end] = alphabet[kind, colour[w]]
                    before, previous, i, end = kind, vertex[i], j, end + 1
                same = 0
                while same < min(length, end - begin) - 1:
                    if letters[begin + same] != letters[best + same]:
                        break
                    same += 1
                if not length or letters[begin + same] < letters[best + same]:
                    length = end - begin
                    reading[r] = ~(origin - lo) if backwards else origin - lo
                    for k in range(length):
                        letters[best + k] = letters[begin + k]
        ends[r + 1] = best + length
    return ends, letters[: ends[count]], reading, chains


@kernel
def are_siblings(parents: Array, v: int, w: int | np.uint32) -> bool:
    """Whether two vertices share two parents."""
    same = (parents[v, 0] == parents[w, 0]) & (parents[v, 1] == parents[w, 1])
    return same & (parents[v, 0] >= 0) & (parents[v, 1] >= 0)


@kernel
def as_read(rings: Rings, reading: Array, chosen: Array) -> tuple[Array, Array, Array]:
    """The `starts`, `vertex` and `step` of the chosen rings, each turned to match its word."""
    starts = np.zeros(len(chosen) + 1, np.int64)
    for k, r in enumerate(chosen):
        starts[k + 1] = starts[k] + rings.starts[r + 1] - rings.starts[r]
    vertex, step = np.empty(starts[-1], np.int32), np.empty(starts[-1], np.int8)
    for k, r in enumerate(chosen):
        lo, length = rings.starts[r], starts[k + 1] - starts[k]
        for i in range(length):
            if reading[r] >= 0:
                place = lo + (reading[r] + i) % length
                kind = rings.step[place]
            else:
                place = lo + (~reading[r] - i) % length
                kind = rings.step[lo + (~reading[r] - i - 1) % length]
                kind = MATE if kind == MATE else UP + DOWN - kind
            vertex[starts[k] + i], step[starts[k] + i] = rings.vertex[place], kind
    return starts, vertex, step


@kernel
def _number(
    ends: Array,
    letters: Array,
    wanted: Array,
    add: bool,
    slots: Array,
    known_ends: Array,
    known: Array,
    size: int,
) -> tuple[Array, int]:
    """A hash table with linear probing. A slot holds a word's number plus one."""
    numbers = np.empty(len(wanted), np.int32)
    for w in range(len(wanted)):
        numbers[w] = -1
        if not wanted[w]:
            continue
        lo, length = ends[w], ends[w + 1] - ends[w]
        code = 0
        for i in range(length):
            code = (code + letters[lo + i]) * 0x2545F4914F6CDD1D
        slot = code >> 32 & len(slots) - 1
        while slots[slot]:
            at = known_ends[slots[slot] - 1]
            if known_ends[slots[slot]] - at == length:
                i = 0
                while i < length and known[at + i] == letters[lo + i]:
                    i += 1
                if i == length:
                    break
            slot = slot + 1 & len(slots) - 1
        if add and not slots[slot]:
            for i in range(length):
                known[known_ends[size] + i] = letters[lo + i]
            known_ends[size + 1] = known_ends[size] + length
            size += 1
            slots[slot] = size
        numbers[w] = slots[slot] - 1
    return numbers, size
