"""Who may change places when spouses are reshuffled, and what that leaves out of account.

A test by reshuffling is right only if the people exchanged could as well have made each other's
marriages. So they are matched on their own values, above all their own dates: a wife then takes
over children whom she could have borne, and ages agree down every line as they did before.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core_algos.rings.graph import MatedGraph
from core_algos.rings.levels import edge_levels
from core_algos.rings.shuffle import Deck, deck_of, shuffled

from ...base.arrays import Array
from ...base.mends import Mend, as_option, with_mends
from ...base.problems import Problem, UsageError
from ...genealogy.columns import FEMALE, MALE
from ...options.reshuffling import ReshufflingOptions
from .couple_groups import Column, Grouping, column_of, grouping_of
from .mated import Mated
from .nearness import USUAL_PERIOD, caveat, ignored_by_shuffle

# Cousins are near in age, and an uncle and his niece are not. Where generations overlap, shuffling
# a whole one therefore expects too few cousin marriages; much thinner slices expect too many.
_COHORTS_A_GENERATION = 3
_MUCH_UNMOVED, _WORTH_MOVING, _TRIALS = 0.4, 0.03, 3
_WIVES_ALONE = Mend("Match the wives alone, and not their husbands too", {"spouse": "wife"})


@dataclass(frozen=True, eq=False)
class Reshuffling:
    """Make one with `reshuffling_of`. It can be sent to a cluster."""

    graph: MatedGraph
    deck: Deck
    seed: int
    note: str
    """The null model, for a methods section."""
    caveats: tuple[str, ...]
    """Sentences that belong beside the result."""
    problems: tuple[Problem, ...]

    def shuffled(self, number: int) -> MatedGraph:
        """Its edges are the new couples, with the spouse who stayed `first`."""
        return shuffled(self.graph, self.deck, self.seed, number)


def reshuffling_of(mated: Mated, options: ReshufflingOptions) -> Reshuffling:
    """Couples of a man and a woman exchange spouses within a cohort and the columns `within`."""
    graph, network = mated.graph, mated.network
    stays, moves = (graph.first, graph.second)[:: 1 if options.keep == "agnatic" else -1]
    mover, other = ("wife", "husband")[:: 1 if options.keep == "agnatic" else -1]
    columns = [column_of(network, name) for name in options.within]
    dates = _holding_years(columns, options.within_period)
    period = options.within_period or USUAL_PERIOD

    groupings: list[Grouping] = []
    keys, of_stayer, dated = [], [], np.zeros(len(stays), bool)
    for column in columns:
        if column in dates:
            own, spare = (grouping_of(mated, column, s, period) for s in (mover, other))
            keys += [own.of, np.where(own.blank, spare.of, -1)]
            dated |= ~(own.blank & spare.blank)
            groupings += [own] if (spare.blank | ~own.blank).all() else [own, _as_spare(spare)]
        else:
            both = [grouping_of(mated, column, s) for s in dict.fromkeys([options.spouse, mover])]
            keys.append(both[-1].of)
            of_stayer.append(both[0].of)
            groupings += both
    part, cohort = edge_levels(graph, _COHORTS_A_GENERATION)
    # Those who married in, or whose parents are forgotten, could make no ring by blood.
    keys += [part, np.where(dated, -1, cohort), graph.parents[moves].max(axis=1) >= 0]

    def dealt(alike: list[Array]) -> Deck:
        stratum = np.unique(np.stack(alike, axis=1), axis=0, return_inverse=True)[1].ravel()
        stratum[(graph.colour[graph.first] != MALE) | (graph.colour[graph.second] != FEMALE)] = -1
        return deck_of(graph, stays, moves, stratum, network.graph().depth[mated.person])

    deck = dealt(keys + of_stayer)
    sizes = np.diff(deck.stratum_start)
    fixed = len(stays) - int(sizes[sizes > 1].sum())
    ignored = ignored_by_shuffle(mated, deck.stratum, columns, options, dated=bool(dates))
    caveats = caveat(ignored, places=len(columns) > len(dates), dates=bool(dated.any()))
    if options.simulations and (unmoved := _unmoved(graph, deck)) > _MUCH_UNMOVED:
        helps = (
            (mover, options.spouse) == ("wife", "husband")
            and all(2 * grouping.blank.sum() < len(stays) for grouping in groupings)
            and _unmoved(graph, dealt(keys)) < unmoved - _WORTH_MOVING
        )
        caveats.append(_weak(unmoved, mover, other, [_WIVES_ALONE] if helps else []))
    problems = dict.fromkeys(problem for grouping in groupings for problem in grouping.problems)
    note = " ".join(_described(options, groupings, dated, fixed))
    return Reshuffling(graph, deck, options.seed, note, tuple(caveats), (*ignored, *problems))


def _unmoved(graph: MatedGraph, deck: Deck) -> float:
    """The share of couples who are still together after a shuffle, from a few trials."""
    couples = deck.stays.astype(np.int64) << 32 | deck.moves
    trials = (shuffled(graph, deck, 0, number) for number in range(_TRIALS))
    kept = sum(np.isin(g.first.astype(np.int64) << 32 | g.second, couples).sum() for g in trials)
    return float(kept) / max(_TRIALS * len(couples), 1)


def _weak(unmoved: float, mover: str, other: str, mends: list[Mend]) -> str:
    said = (
        f"The test is weak: few couples are alike enough to exchange, so about {unmoved:.0%} of "
        f"the {'wives' if mover == 'wife' else 'husbands'} keep their {other} in a shuffle. What "
        "is expected then lies close to what was observed, and a real rule may go unseen."
    )
    return with_mends(said, mends)


def _holding_years(columns: list[Column], period: int | None) -> list[Column]:
    """If a period is given and no column plainly does, it is that of the most different numbers."""
    dates = [column for column in columns if column.holds_years]
    if dates or not period:
        return dates
    likeliest = max(columns, key=lambda column: column.different_years)
    if not likeliest.different_years and len(columns) > 1:
        raise UsageError(
            f"{as_option('within_period')} needs years or numbers, and no column of "
            f"{as_option('within')} holds any."
        )
    return [likeliest]


def _as_spare(grouping: Grouping) -> Grouping:
    return grouping._replace(basis=f"where that is unknown, {grouping.basis}")


def _described(
    options: ReshufflingOptions, groupings: list[Grouping], dated: Array, fixed: int
) -> Iterator[str]:
    who, parent = ("wives", "father") if options.keep == "agnatic" else ("husbands", "mother")
    alike = list(dict.fromkeys(grouping.basis for grouping in groupings))
    if not dated.all():
        cohort = "the third of a generation, as estimated"
        alike.append(
            f"{cohort} for {(~dated).sum():,} couples with no date" if dated.any() else cohort
        )
    alike.append(f"whether the {who} have a known parent")
    yield (
        f"Chance: {options.simulations:,} simulations with seed {options.seed} reshuffled {who}, "
        f"and children stayed with their {parent}. The couples who exchanged were alike in: "
        f"{'; '.join(alike)}."
    )
    if fixed:
        yield (
            f"{fixed:,} of {len(dated):,} couples stayed as they are: those not known to be a man "
            "and a woman, those within a nuclear family and their parents, and those with no "
            "other couple to exchange with."
        )
