"""Would spouses reshuffled within generations give the same census?"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd

from core_algos.rings.census import Rules
from core_algos.rings.levels import edge_levels
from core_algos.rings.shuffle import Block, Deck, Experiment, deck_of, simulate_block
from core_algos.rings.significance import compare
from core_algos.rings.words import Lexicon, Words

from ...base.cluster import map_pieces
from ...base.progress import step
from ...genealogy.columns import FEMALE, MALE
from .counts import Counts
from .grouping import Grouping
from .scope import Scope, class_names, texts

_STEPS_A_BLOCK = 20_000_000
# Cousins are near in age, and an uncle and his niece are not. Where generations overlap, shuffling
# a whole one therefore expects too few cousin marriages; much thinner slices expect too many.
_COHORTS_A_GENERATION = 3


def compare_with_chance(
    scope: Scope, counts: Counts, within: Grouping | None
) -> tuple[pd.DataFrame, str]:
    """The table `chance`, and a note on the null model."""
    options, rules, deck = scope.options, counts.rules, deck_for(scope, within)
    runs = options.simulations
    size = 1 + _STEPS_A_BLOCK // (counts.steps + 1000 * len(scope.couples) + 1)
    pieces = [range(start, min(start + size, runs)) for start in range(0, runs, size)]
    experiment = Experiment(scope.graph, deck, rules, options.seed)
    advance, blocks = step("Simulating", runs), []
    done = map_pieces(simulate_block, experiment, pieces, options.scheduler)
    for piece, block in zip(pieces, done, strict=True):
        blocks.append(block)
        advance(len(piece))
    return chance_table(counts.tables["types"], rules, blocks, runs), _note(scope, deck, within)


def deck_for(scope: Scope, within: Grouping | None = None) -> Deck:
    """Who may change places: couples of a man and a woman, within a cohort."""
    graph, options = scope.graph, scope.options
    keys = list(edge_levels(graph, 1 if options.within_period else _COHORTS_A_GENERATION))
    if within:
        keys.append(within.of)
    stratum = np.unique(np.stack(keys, axis=1), axis=0, return_inverse=True)[1].ravel()
    stratum[(graph.colour[graph.first] != MALE) | (graph.colour[graph.second] != FEMALE)] = -1
    ends = (graph.first, graph.second) if options.keep == "agnatic" else (graph.second, graph.first)
    return deck_of(graph, *ends, stratum, scope.network.graph().depth[scope.person])


def chance_table(
    types: pd.DataFrame, rules: Rules, blocks: Iterable[Block], runs: int
) -> pd.DataFrame:
    """Test every type that was observed, simulated or asked for, however the blocks were cut."""
    lexicon = Lexicon()
    lexicon.add(Words.of(types["type"].tolist()))
    lexicon.add(Words.of(rules.only))
    parts = [(b.shuffle, lexicon.add(b.words)[b.word], b.rings) for b in blocks]
    run, word, rings = map(np.concatenate, zip(*parts, strict=True))
    observed = np.pad(types["rings"].to_numpy(), (0, lexicon.size - len(types)))
    words = pd.Series(texts(lexicon.words))
    size = words.str.count("[EHW]").to_numpy(np.int64) + 1
    chains = words.str.replace("^.:", "", regex=True).str.count("[^EHW]+").to_numpy(np.int64)
    verdicts = compare(observed, size, run, word, rings, runs)
    table = pd.DataFrame(
        {
            "class": class_names(4 * size + chains),
            "type": words,
            "observed": observed,
            "expected": verdicts.expected,
            "low": verdicts.low.astype(np.int64),
            "high": verdicts.high.astype(np.int64),
            "p_value": verdicts.p,
            "p_adjusted": verdicts.adjusted,
        }
    )
    order = words.array.argsort()
    order = order[np.lexsort((-verdicts.departure[order].round(9), verdicts.adjusted[order]))]
    return table.iloc[order].reset_index(drop=True)


def _note(scope: Scope, deck: Deck, within: Grouping | None) -> str:
    options = scope.options
    who, parent = ("wives", "father") if options.keep == "agnatic" else ("husbands", "mother")
    cohort = "generation" if options.within_period else "third of a generation"
    if within:
        cohort += f", and by {within.basis}"
    sizes = np.diff(deck.stratum_start)
    note = (
        f"Chance: {options.simulations:,} simulations with seed {options.seed} reshuffled {who} "
        f"within each {cohort}; children stayed with their {parent}."
    )
    if fixed := len(scope.couples) - int(sizes[sizes > 1].sum()):
        note += (
            f" {fixed:,} of {len(scope.couples):,} couples stayed as they are: those not known to "
            "be a man and a woman, those within a nuclear family, and those with no other couple "
            "to exchange with."
        )
    return note
