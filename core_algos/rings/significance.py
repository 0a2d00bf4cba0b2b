"""Compare observed counts with simulated ones, for very many words at once."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array

_CELLS_AT_ONCE = 1 << 21
_TIE = 1e-9


class Verdicts(NamedTuple):
    expected: Array
    low: Array
    high: Array
    """With `low`, the least range that leaves out at most 2.5% of the simulations at each end."""
    departure: Array
    p: Array
    adjusted: Array


def compare(
    observed: Array, family: Array, run: Array, word: Array, count: Array, runs: int
) -> Verdicts:
    """Two-sided permutation tests. In simulation `run[i]`, `word[i]` had the count `count[i]`.

    A count's departure is |√count - mean| / √(variance + 1/4), with the mean and variance of √count
    over the observation and all simulations alike; the 1/4 keeps rare words from dominating. `p`
    is the share of those that depart as far as the observation. `adjusted` is the share in which
    any word of the same family does (Westfall and Young's single-step maximum), times the number
    of families. Under the null it is at most α anywhere with probability at most α.
    """
    order = np.argsort(word, kind="stable")
    run, word, count = run[order], word[order], count[order]
    families, family = np.unique(family, return_inverse=True)
    result = Verdicts(*np.zeros((6, len(observed))))
    largest = np.zeros((len(families), runs + 1))
    rows, tail = max(1, _CELLS_AT_ONCE // (runs + 1)), runs // 40
    for start in range(0, len(observed), rows):
        part = slice(start, start + rows)
        table = np.zeros((len(observed[part]), runs + 1))
        cells = slice(*np.searchsorted(word, [start, start + rows]))
        table[word[cells] - start, run[cells]] = count[cells]
        table[:, -1] = observed[part]
        ranked = np.sort(table[:, :-1], axis=1)
        result.expected[part] = ranked.mean(axis=1)
        result.low[part], result.high[part] = ranked[:, tail], ranked[:, -1 - tail]
        root = np.sqrt(table)
        away = np.abs(root - root.mean(axis=1, keepdims=True))
        away /= np.sqrt(root.var(axis=1, keepdims=True) + 0.25)
        result.departure[part] = away[:, -1]
        result.p[part] = (away >= away[:, -1:] - _TIE).mean(axis=1)
        for f, row in enumerate(largest):
            np.maximum(row, away[family[part] == f].max(axis=0, initial=0), out=row)
    for f, row in enumerate(np.sort(largest, axis=1)):
        as_far = runs + 1 - np.searchsorted(row, result.departure[family == f] - _TIE)
        result.adjusted[family == f] = np.minimum(1, len(families) * as_far / (runs + 1))
    return result
