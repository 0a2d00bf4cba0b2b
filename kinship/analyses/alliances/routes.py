"""Routes of exchange: which groups are joined by two, and which alliances the rest hang on."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations

import numpy as np
import pandas as pd

from core_algos import two_reachability
from core_algos.runtime.memory import require_memory
from core_algos.two_reachability.sources import Reach, reach_from

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.progress import step
from ...genealogy.groups import Groups
from ...options.alliances import AllianceOptions
from .exchange import Exchange

# Searches times alliances: a few seconds. It is no time limit, so that results are repeatable.
_AFFORDABLE = 100_000_000
_BYTES_A_ROUTE = 500


def count_routes(exchange: Exchange, options: AllianceOptions) -> Reach:
    """The routes from every group or, if that would take long, from those that marry most."""
    sources = exchange.size
    if not options.all_routes:
        sources = min(sources, max(options.top, _AFFORDABLE // max(exchange.graph.arc_count, 1)))
    return reach_from(exchange.graph, sources, step("Following routes", sources))


def route_table(groups: Groups, exchange: Exchange, top: int) -> pd.DataFrame:
    """Each pair of the first `top` groups that a route joins, through any groups."""
    top = min(top, exchange.size)
    mend = f"Ask for fewer with {as_option('top')}."
    require_memory(_BYTES_A_ROUTE * top**2, f"The routes between {top:,} groups", mend)
    two = two_reachability(exchange.graph, kind="edge", method="dominators")
    step("Listing routes")
    ends = permutations(range(top), 2)
    cuts = {pair: two.separators(*pair) for pair in ends if two.reaches(*pair)}
    givers, takers = np.array(list(cuts), np.int64).reshape(-1, 2).T

    def spelled(texts: pd.Index) -> list[str]:
        words = texts.tolist()
        return ["; ".join(f"{words[a]} > {words[b]}" for a, b in cut) for cut in cuts.values()]

    names = groups.names
    if (has_name := names != "").any():
        hangs_on_names = spelled(names.where(has_name, groups.ids))
    else:
        hangs_on_names = [""] * len(cuts)
    return pd.DataFrame(
        {
            **ends_named(groups, givers, takers),
            "marriages": exchange.observed(givers, takers),
            "two_routes": np.array([not cut for cut in cuts.values()], bool),
            "hangs_on": pd.array(spelled(groups.ids), "str"),
            "hangs_on_names": pd.array(hangs_on_names, "str"),
        }
    )


def critical_table(groups: Groups, exchange: Exchange, reach: Reach) -> pd.DataFrame:
    """The alliances that some pair hangs on, those with the most pairs first."""
    graph = exchange.graph
    arcs = np.argsort(-reach.lost, kind="stable")[: np.count_nonzero(reach.lost)]
    return pd.DataFrame(
        {
            **ends_named(groups, graph.tails[arcs], graph.heads[arcs]),
            "marriages": exchange.weights[arcs],
            "pairs_cut": reach.lost[arcs],
        }
    )


def route_notes(exchange: Exchange, reach: Reach, top: int) -> Iterator[str]:
    if top < exchange.size:
        yield (
            f"The table routes is cut to the pairs among the {top:,} groups that marry most, of "
            f"{exchange.size:,}; their routes run through all groups. "
            f"{as_option('top')} lists more."
        )
    if (sources := len(reach.reached)) < exchange.size:
        yield (
            "Joined pairs, pairs with two routes and the critical alliances count only the routes "
            f"that start at the {sources:,} groups that marry most, of {exchange.size:,}. "
            f"{as_option('all_routes')} counts them all, which takes longer in proportion."
        )


def ends_named(groups: Groups, givers: Array, takers: Array) -> dict[str, pd.Index]:
    return {**groups.named("wife_giver", givers), **groups.named("wife_taker", takers)}
