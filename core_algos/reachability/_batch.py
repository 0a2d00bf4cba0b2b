"""Number a large batch of pairs at once, where the vertices are all text or all integers.

An index answers a query several times faster than a dict can look up its two vertices. So text
ids are joined into one text for a kernel to look up, and integers index a table.
"""

from array import array
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..runtime.jit import Array, kernel

Numbering = Callable[[Any], tuple[Array, Array] | None]
"""As `Digraph.number_pairs`, but None wherever that might have an error to report."""

_END = "\0"
_PAIRS_IN_CACHE = 256  # Joining reads each id three times, so take few enough to stay cached.
_SPARSEST_TABLE = 64  # Slots per vertex.


def batch_numbering(vertices: Sequence[Any]) -> Numbering | None:
    """The quick way to number pairs of these vertices, if there is one."""
    kinds = set(map(type, vertices))
    if kinds == {str} and not any(_END in v for v in vertices):
        return _TextIds(vertices).number_pairs
    if kinds == {int} and min(vertices) >= 0 and max(vertices) < _SPARSEST_TABLE * len(vertices):
        return _IntegerIds(vertices).number_pairs
    return None


class _IntegerIds:
    def __init__(self, vertices: Sequence[int]) -> None:
        self._number = np.full(max(vertices) + 1, -1, np.int32)
        self._number[np.asarray(vertices)] = np.arange(len(vertices))

    def number_pairs(self, pairs: Any) -> tuple[Array, Array] | None:
        if not isinstance(pairs, np.ndarray):
            try:
                pairs = np.asarray(array("q", _flatten(pairs))).reshape(-1, 2)
            except (TypeError, ValueError, OverflowError):
                return None
        if pairs.dtype.kind not in "iu" or pairs.shape[1:] != (2,):
            return None
        if pairs.min() < 0 or pairs.max() >= len(self._number):
            return None
        us, vs = self._number[pairs[:, 0]], self._number[pairs[:, 1]]
        return (us, vs) if min(us.min(), vs.min()) >= 0 else None


class _TextIds:
    def __init__(self, vertices: Sequence[str]) -> None:
        self._text = _as_bytes(vertices)
        self._start = np.concatenate([[0], np.flatnonzero(self._text == 0)[:-1] + 1])
        self._slots = np.full(1 << (2 * len(vertices)).bit_length(), -1, np.int32)
        _fill(self._text, self._start, self._slots)

    def number_pairs(self, pairs: Any) -> tuple[Array, Array] | None:
        listed = pairs.tolist() if isinstance(pairs, np.ndarray) else pairs
        starts = range(0, len(listed), _PAIRS_IN_CACHE)
        try:
            text = _as_bytes([_END.join(_flatten(listed[i : i + _PAIRS_IN_CACHE])) for i in starts])
        except (TypeError, ValueError):
            return None
        ends = np.empty((2, len(listed)), np.int32)
        found = _look_up(text, self._text, self._start, self._slots, ends)
        return (ends[0], ends[1]) if found else None


def _flatten(pairs: Sequence[Any]) -> list[Any]:
    ends = []
    for u, v in pairs:
        ends.append(u)
        ends.append(v)
    return ends


def _as_bytes(texts: Sequence[str]) -> Array:
    return np.frombuffer((_END.join(texts) + _END).encode("utf-8", "surrogatepass"), np.uint8)


@kernel
def _hash(text: Array, at: int) -> tuple[int, int]:
    """The FNV-1a hash of the id that starts at `at`, and the position of the mark that ends it."""
    value = 0x811C9DC5
    while text[at]:
        value = (value ^ text[at]) * 0x01000193 & 0xFFFFFFFF
        at += 1
    return value ^ value >> 15, at


@kernel
def _fill(text: Array, start: Array, slots: Array) -> None:
    mask = len(slots) - 1
    for v in range(len(start)):
        slot = _hash(text, start[v])[0] & mask
        while slots[slot] >= 0:
            slot = (slot + 1) & mask
        slots[slot] = v


@kernel
def _look_up(text: Array, known: Array, start: Array, slots: Array, ends: Array) -> bool:
    mask = len(slots) - 1
    at = 0
    for i in range(2 * ends.shape[1]):
        slot, stop = _hash(text, at)
        while True:
            v = slots[slot & mask]
            if v < 0:
                return False
            here, there = at, start[v]
            while here < stop and text[here] == known[there]:
                here += 1
                there += 1
            if here == stop and known[there] == 0:
                break
            slot += 1
        ends[i & 1, i >> 1] = v
        at = stop + 1
    return at == len(text)  # Otherwise some id held the mark that ends one.
