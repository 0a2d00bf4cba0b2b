"""Look up and number whole columns of ids.

Hashing a million texts is slow, because the table outgrows the processor's cache. Ids are most
often running numbers, bare or after a prefix as in P123, and those
can index an array instead.
"""

from __future__ import annotations

import re
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .arrays import Array

_WORTH_TRYING, _SAMPLE = 1000, 50
_ID = re.compile(r"(.*[^0-9]|)([0-9]+)")
_MOST_DIGITS, _SLOTS_AN_ID = 9, 4


def first_positions(texts: pa.Array, values: pa.Array) -> Array:
    """Where each text first stands in `values`, or -1."""
    if len(values) < _WORTH_TRYING or texts.null_count:
        return pc.index_in(texts, values).fill_null(-1).to_numpy()
    codes = _codes(pa.concat_arrays([values, texts.cast(values.type)]))
    return _first(codes[: len(values)], codes.max() + 1)[codes[len(values) :]]


def numbered(texts: pa.Array) -> tuple[Array, Array]:
    """A number for each text, in order of first appearance, and where each first appears."""
    numbers = _codes(texts)
    first = _first(numbers, numbers.max(initial=0) + 1)[numbers]
    is_new = first == np.arange(len(first))
    return (np.cumsum(is_new, dtype=np.int32) - 1)[first], np.flatnonzero(is_new)


def _first(numbers: Array, size: int) -> Array:
    first = np.full(size, len(numbers), np.int32)
    np.minimum.at(first, numbers, np.arange(len(numbers), dtype=np.int32))
    first[first == len(numbers)] = -1
    return first


def _codes(texts: pa.Array) -> Array:
    """A small number for each text, the same only for the same text."""
    running = _running_numbers(texts) if len(texts) >= _WORTH_TRYING else None
    if running is None:
        return pc.dictionary_encode(texts, "encode").indices.to_numpy()
    fits, numbers = running
    if len(numbers) == len(texts):
        return numbers
    codes = np.empty(len(texts), np.int32)
    others = pc.dictionary_encode(texts.filter(pa.array(~fits))).indices.to_numpy()
    codes[fits], codes[~fits] = numbers, others + numbers.max(initial=0) + 1
    return codes


def _running_numbers(texts: pa.Array) -> tuple[Array, Array] | None:
    """Which texts are the commonest prefix and then a small number, and those numbers.

    Each number has one spelling that fits: `P7` or `P007`, never both.
    """
    sample = texts.take(np.arange(0, len(texts), len(texts) // _SAMPLE)).to_pylist()
    parts = [found.groups() for text in sample if text and (found := _ID.fullmatch(text))]
    if texts.null_count or not parts:
        return None
    prefix, count = Counter(prefix for prefix, _ in parts).most_common(1)[0]
    if 2 * count < sum(map(bool, sample)):
        return None
    width = max((len(d) for p, d in parts if p == prefix and d[0] == "0"), default=1)
    digits = pc.binary_replace_slice(texts, 0, len(prefix.encode()), "") if prefix else texts
    lengths = pc.binary_length(digits).to_numpy()
    fits = _mask(pc.ascii_is_decimal(digits)) & (lengths <= _MOST_DIGITS)
    fits &= (lengths == width) | ((lengths > width) & ~_mask(pc.starts_with(digits, "0")))
    if prefix:
        fits &= _mask(pc.starts_with(texts, prefix))
    numbers = (digits if fits.all() else digits.filter(pa.array(fits))).cast(pa.int32()).to_numpy()
    numbers = numbers - numbers.min(initial=10**_MOST_DIGITS)
    return (fits, numbers) if numbers.max(initial=0) < _SLOTS_AN_ID * len(texts) else None


def _mask(flags: pa.Array) -> Array:
    return flags.to_numpy(zero_copy_only=False)
