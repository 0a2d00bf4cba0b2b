"""Look up and number whole columns of ids.

Hashing a million texts is slow, because the table outgrows the processor's cache. Ids are most
often running numbers, bare or after a prefix as in P123, and those
can index an array instead. Columns are taken in their pieces, as joining them would copy them all.
"""

from __future__ import annotations

import re
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .arrays import Array

_WORTH_TRYING, _SAMPLE, _AT_ONCE = 1000, 50, 100_000
_ID = re.compile(r"(.*[^0-9]|)([0-9]+)")
_MOST_DIGITS, _SLOTS_AN_ID = 9, 4


def first_positions(texts: pa.Array | pa.ChunkedArray, values: pa.Array | pa.ChunkedArray) -> Array:
    """Where each text first stands in `values`, or -1."""
    if len(values) < _WORTH_TRYING or texts.null_count:
        return pc.index_in(texts, values).fill_null(-1).to_numpy()
    both = pa.chunked_array(values), pa.chunked_array(texts.cast(values.type))
    codes = _codes(pa.chunked_array([*both[0].chunks, *both[1].chunks], values.type))
    return _first(codes[: len(values)], codes.max() + 1)[codes[len(values) :]]


def numbered(texts: pa.Array | pa.ChunkedArray) -> tuple[Array, Array]:
    """A number for each text, in order of first appearance, and where each first appears."""
    numbers = _codes(pa.chunked_array(texts))
    first = _first(numbers, numbers.max(initial=0) + 1)
    is_new = np.zeros(len(numbers), bool)
    is_new[first[first >= 0]] = True
    firsts = np.flatnonzero(is_new)
    renumbered = np.zeros(len(first), np.int32)
    renumbered[numbers[firsts]] = np.arange(len(firsts))
    return renumbered[numbers], firsts


def _first(numbers: Array, size: int) -> Array:
    first = np.full(size, len(numbers), np.int32)
    np.minimum.at(first, numbers, np.arange(len(numbers), dtype=np.int32))
    first[first == len(numbers)] = -1
    return first


def _codes(texts: pa.ChunkedArray) -> Array:
    """A small number for each text, the same only for the same text."""
    running = _running_numbers(texts) if len(texts) >= _WORTH_TRYING else None
    if running is None:
        return _hashed(texts)
    fits, numbers = running
    if len(numbers) == len(texts):
        return numbers
    codes = np.empty(len(texts), np.int32)
    others = _hashed(texts.filter(pa.array(~fits)))
    codes[fits], codes[~fits] = numbers, others + numbers.max(initial=0) + 1
    return codes


def _hashed(texts: pa.ChunkedArray) -> Array:
    coded = pc.dictionary_encode(texts, "encode")
    return pa.chunked_array([piece.indices for piece in coded.chunks], pa.int32()).to_numpy()


def _running_numbers(texts: pa.ChunkedArray) -> tuple[Array, Array] | None:
    """Which texts are the commonest prefix and then a small number, and those numbers.

    Each number has one spelling that fits: `P7` or `P007`, never both.
    """
    sample = [texts[at].as_py() for at in range(0, len(texts), len(texts) // _SAMPLE)]
    parts = [found.groups() for text in sample if text and (found := _ID.fullmatch(text))]
    if texts.null_count or not parts:
        return None
    prefix, count = Counter(prefix for prefix, _ in parts).most_common(1)[0]
    if 2 * count < sum(map(bool, sample)):
        return None
    width = max((len(d) for p, d in parts if p == prefix and d[0] == "0"), default=1)
    runs = (texts[at : at + _AT_ONCE] for at in range(0, len(texts), _AT_ONCE))
    fits, numbers = map(
        np.concatenate, zip(*(_parsed(run, prefix, width) for run in runs), strict=True)
    )
    numbers -= numbers.min(initial=10**_MOST_DIGITS)
    return (fits, numbers) if numbers.max(initial=0) < _SLOTS_AN_ID * len(texts) else None


def _parsed(texts: pa.ChunkedArray, prefix: str, width: int) -> tuple[Array, Array]:
    digits = pc.binary_replace_slice(texts, 0, len(prefix.encode()), "") if prefix else texts
    lengths = pc.binary_length(digits).to_numpy()
    fits = pc.ascii_is_decimal(digits).to_numpy() & (lengths <= _MOST_DIGITS)
    fits &= (lengths == width) | ((lengths > width) & ~pc.starts_with(digits, "0").to_numpy())
    if prefix:
        fits &= pc.starts_with(texts, prefix).to_numpy()
    return fits, (digits if fits.all() else digits.filter(pa.array(fits))).cast(
        pa.int32()
    ).to_numpy()
