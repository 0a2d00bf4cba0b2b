"""Look up and number whole columns of ids.

Hashing a million texts is slow, because the table outgrows the processor's cache. Ids are most
often running numbers, and those can index an array instead.
"""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from .arrays import Array

_WORTH_TRYING = 1000
_MOST_DIGITS, _SLOTS_AN_ID = 9, 4


def first_positions(texts: pa.Array, values: pa.Array) -> Array:
    """Where each text first stands in `values`, or -1."""
    slots = _SLOTS_AN_ID * (len(texts) + len(values))
    known = _numbers(values, slots)
    wanted = None if known is None else _numbers(texts, slots)
    if known is None or wanted is None:
        return pc.index_in(texts, values).fill_null(-1).to_numpy()
    return _first(known, max(known.max(), wanted.max()) + 1)[wanted]


def numbered(texts: pa.Array) -> tuple[Array, Array]:
    """A number for each text, in order of first appearance, and where each first appears."""
    numbers = _numbers(texts, _SLOTS_AN_ID * len(texts))
    if numbers is None:
        numbers = pc.dictionary_encode(texts).indices.to_numpy()
    first = _first(numbers, numbers.max(initial=0) + 1)[numbers]
    is_new = first == np.arange(len(first))
    return (np.cumsum(is_new, dtype=np.int32) - 1)[first], np.flatnonzero(is_new)


def _first(numbers: Array, size: int) -> Array:
    first = np.full(size, len(numbers), np.int32)
    np.minimum.at(first, numbers, np.arange(len(numbers), dtype=np.int32))
    first[first == len(numbers)] = -1
    return first


def _numbers(texts: pa.Array, limit: int) -> Array | None:
    """The texts as numbers below `limit`, if each is written as just that: `7`, but not `007`."""
    if len(texts) < _WORTH_TRYING or texts.null_count:
        return None
    lengths = pc.binary_length(texts).to_numpy()
    if lengths.max() > _MOST_DIGITS or not pc.all(pc.ascii_is_decimal(texts)).as_py():
        return None
    numbers = texts.cast(pa.int32()).to_numpy()
    padded = (lengths > 1) & (numbers < (10 ** np.arange(_MOST_DIGITS))[lengths - 1])
    return None if padded.any() or numbers.max() >= limit else numbers
