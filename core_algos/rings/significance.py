"""Compare observed counts with simulated ones, for very many words at once."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array
from ..runtime.threads import Progress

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
    observed: Array,
    family: Array,
    simulated: tuple[Array, Array, Array],
    runs: int,
    progress: Progress | None = None,
) -> Verdicts:
    """Two-sided permutation tests. `simulated` lists a run, a word and its count; counts add up.

    `p` takes equal tails: it is twice the lesser of the shares of all counts, the observed one
    included, that are at least and at most the observed one. `adjusted` is the share in which any
    word of the same family departs as far (Westfall and Young's single-step maximum), times the
    number of families, and never less than `p`. Under the null it is at most α anywhere with
    probability at most α.
    """
    order = np.argsort(simulated[1], kind="stable")
    run, word, count = (column[order] for column in simulated)
    families, family = np.unique(family, return_inverse=True)
    result = Verdicts(*np.zeros((6, len(observed))))
    largest = np.zeros((len(families), runs + 1))
    rows, tail = max(1, _CELLS_AT_ONCE // (runs + 1)), max((runs + 1) // 40 - 1, 0)
    for start in range(0, len(observed), rows):
        part = slice(start, start + rows)
        table = np.zeros((len(observed[part]), runs + 1))
        cells = slice(*np.searchsorted(word, [start, start + rows]))
        np.add.at(table, (word[cells] - start, run[cells]), count[cells])
        table[:, -1] = observed[part]
        ranked, seen = np.sort(table[:, :-1], axis=1), table[:, -1:]
        result.expected[part] = ranked.mean(axis=1)
        result.low[part], result.high[part] = ranked[:, tail], ranked[:, -1 - tail]
        lesser = np.minimum((table >= seen).sum(axis=1), (table <= seen).sum(axis=1))
        result.p[part] = np.minimum(1, 2 * lesser / (runs + 1))
        away = _departures(table)
        result.departure[part] = away[:, -1]
        for f, row in enumerate(largest):
            np.maximum(row, away[family[part] == f].max(axis=0, initial=0), out=row)
        if progress:
            progress(len(table))
    for f, row in enumerate(np.sort(largest, axis=1)):
        as_far = runs + 1 - np.searchsorted(row, result.departure[family == f] - _TIE)
        result.adjusted[family == f] = np.minimum(1, len(families) * as_far / (runs + 1))
    np.maximum(result.adjusted, result.p, out=result.adjusted)
    return result


def _departures(table: Array) -> Array:
    """How unlikely each count is in its row: its Poisson deviance, which is fair to both tails.

    Counts are first put in units that make their variance equal to their mean. Rings that come in
    clumps vary more than that, and those of which most are in every shuffle vary less. The two ends
    of a row are drawn in for this, lest one far count pass for a clump and hide itself. Adding one
    keeps words that are hardly ever seen from dominating. The observed count is treated like the
    others, which makes the test exact whatever their law.
    """
    ends = np.partition(table, (1, -2), axis=1)
    body = np.clip(table, ends[:, 1:2], ends[:, -2:-1])
    mean = body.mean(axis=1, keepdims=True)
    unit = (body.var(axis=1, keepdims=True) + 0.25) / (mean + 0.25)
    x, usual = table / unit + 1, mean / unit + 1
    return 2 * (x * np.log(x / usual) - x + usual)
