"""Would reshuffled spouses give the same census?"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd

from core_algos.rings.significance import Verdicts, compare
from core_algos.rings.simulation import Block, Experiment, simulate
from core_algos.rings.words import Lexicon, Words

from ...base.arrays import Array
from ...base.cluster import map_pieces
from ...base.progress import step
from ..common.reshuffling import Reshuffling
from .blood import blood_ties
from .categories import Categories
from .counts import Counts
from .scope import Scope, class_names, texts

ALARM = 0.05
_STEPS_A_BLOCK = 20_000_000


def simulated(scope: Scope, counts: Counts, reshuffling: Reshuffling) -> list[Block]:
    """The census of every shuffle, from this machine's cores or from a cluster."""
    runs, scheduler = scope.options.simulations, scope.options.scheduler
    experiment = Experiment(scope.graph, reshuffling.deck, counts.rules, reshuffling.seed)
    advance, blocks = step("Simulating", runs), []
    if scheduler is None:
        return simulate(experiment, range(runs), advance)
    size = 1 + int(_STEPS_A_BLOCK / ((counts.steps_a_couple + 1000) * len(scope.couples) + 1))
    pieces = [range(start, min(start + size, runs)) for start in range(0, runs, size)]
    for piece, own in zip(pieces, map_pieces(simulate, experiment, pieces, scheduler), strict=True):
        blocks += own
        advance(len(piece))
    return blocks


def chance_tables(scope: Scope, counts: Counts, blocks: Iterable[Block]) -> dict[str, pd.DataFrame]:
    """Test every type and category that was observed or simulated, however the blocks were cut.

    Categories are one family with the blood types, so that one adjustment allows for both.
    """
    found, lexicon = counts.found, Lexicon()
    lexicon.add(found.words)
    lexicon.add(Words.of(scope.named_types))
    parts = [(b.shuffle, lexicon.add(b.words)[b.word], b.rings) for b in blocks]
    run, word, rings = map(np.concatenate, zip(*parts, strict=True))
    words = pd.Series(texts(lexicon.words))
    size = words.str.count("[EHW]").to_numpy(np.int64) + 1
    chains = words.str.replace("^.:", "", regex=True).str.count("[^EHW]+").to_numpy(np.int64)

    categories = Categories(blood_ties(words[size == 1].tolist()), scope.terms)
    pooled, cells = categories.table(found), [(run, word, rings)]
    for places, codes in categories.members(lexicon.words, word):
        cells.append((run[places], len(words) + codes, rings[places]))
    observed = np.pad(found.rings, (0, len(words) - len(found.rings)))
    verdicts = compare(
        np.append(observed, pooled["rings"]),
        np.append(size, np.full(len(pooled), min(size, default=1))),
        tuple(map(np.concatenate, zip(*cells, strict=True))),  # type: ignore[arg-type]
        scope.options.simulations,
        step("Comparing with chance", len(words) + len(pooled)),
    )

    order = words.array.argsort()
    order = order[np.lexsort((-verdicts.departure[order].round(9), verdicts.adjusted[order]))]
    types = pd.DataFrame(
        {
            "class": class_names((4 * size + chains)[order]),
            "type": words.array.take(order),
            "observed": observed[order],
            **_columns(verdicts, order),
        }
    )
    pooled = pooled.assign(**_columns(verdicts, np.arange(len(pooled)) + len(words)))
    pooled = pooled[pooled["rings"] + pooled["expected"] > 0].reset_index(drop=True)
    return {"categories": pooled, "chance": types}


def _columns(verdicts: Verdicts, rows: Array) -> dict[str, Array]:
    return {
        "expected": verdicts.expected[rows],
        "low": verdicts.low[rows].astype(np.int64),
        "high": verdicts.high[rows].astype(np.int64),
        "p_value": verdicts.p[rows],
        "p_adjusted": verdicts.adjusted[rows],
    }
