"""Which groups give wives to which: the matrix, its indices, exchange and routes."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from core_algos.condensation import strong_components
from core_algos.triangles import directed_triangles
from core_algos.two_reachability.sources import Reach

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.progress import step
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.couples import Couples, couples_of
from ...genealogy.groups import NO_GROUP, Groups, groups_of
from ...genealogy.network import Network
from ...options.alliances import AllianceOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.person_columns import named
from .exchange import Exchange, index_table
from .figures import flow_gallery, matrix_gallery
from .routes import count_routes, critical_table, ends_named, route_notes, route_table

_FULL_GROUPS = 20
"""Between so many groups the table `matrix` has the empty cells too, and the heat map is drawn."""
_REASONS = ("", "unknown sex", "same sex", "no group")


@analysis
def alliances(network: Network, **options: Any) -> Report:
    """Count the marriages from each wife's group to her husband's.

    Options: `by` (a column, "patriline" or "matriline"), `leave_out`, `couples`, `top`, `limit`
    and `all_routes`. Tables: `matrix`, `indices`, `groups`, `reciprocal`, `cycles`, `routes`,
    `critical`, `couples` and `problems`.

    >>> import kinship
    >>> kinship.alliances(kinship.read("sample:society"), by="clan").summary["endogamy"]
    0.0
    """
    chosen = AllianceOptions.given(options)
    step("Counting alliances")
    couples = couples_of(network, chosen.couples)
    found = groups_of(network, chosen.by, chosen.leave_out)
    reason = _reasons(network, couples, found)
    wives, husbands = couples.second[reason == 0], couples.first[reason == 0]
    spouses = np.bincount(found.of[np.concatenate([wives, husbands])], minlength=len(found))
    groups = found.only(np.argsort(-spouses, kind="stable")[: np.count_nonzero(spouses)])
    exchange = Exchange.of(len(groups), groups.of[wives], groups.of[husbands])
    cycles, cycle_count, cyclic = directed_triangles(exchange.graph, exchange.weights, chosen.limit)
    indices = index_table(exchange, cyclic)
    reach = count_routes(exchange, chosen)
    routes = route_table(groups, exchange, chosen.top)

    def draw() -> Iterator[Gallery]:

        yield matrix_gallery(groups, exchange, _FULL_GROUPS)
        if exchange.graph.arc_count:
            yield flow_gallery(groups, exchange, reach.lost)

    step("Making the tables")
    return Report.of(
        network,
        chosen,
        f"Alliances by {chosen.by or 'patriline'}",
        summary={
            "groups": len(groups),
            "marriages": exchange.total,
            "couples_left_out": len(couples) - exchange.total,
            # An index that is 0 / 0 is not shown.
            **{k: "" if np.isnan(v) else v for k, v in indices.iloc[:3, :2].to_numpy().tolist()},
            "three_group_cycles": cycle_count,
            "joined_pairs": int(reach.reached.sum()),
            "pairs_with_two_routes": int(reach.two_reached.sum()),
            "most_critical_alliance": _most_critical(groups, exchange, reach),
        },
        tables={
            "matrix": _matrix_table(groups, exchange),
            "indices": indices,
            "groups": _group_table(groups, exchange),
            "reciprocal": _reciprocal_table(groups, exchange),
            "cycles": _cycle_table(groups, exchange, cycles),
            "routes": routes,
            "critical": critical_table(groups, exchange, reach),
            "couples": _couple_table(network, couples, groups, reason),
        },
        notes=[
            couples.note,
            *found.notes,
            *(problem.message for problem in found.problems),
            *_left_out(found, groups, reason),
            *_cuts(len(groups), len(cycles), cycle_count),
            *route_notes(exchange, reach, chosen.top),
        ],
        problems=found.problems,
        draw=draw,
    )


def _reasons(network: Network, couples: Couples, groups: Groups) -> Array:
    """For each couple, the first of the `_REASONS` to leave it out; 0 if it is counted."""
    a, b = network.people.sex[couples.first], network.people.sex[couples.second]
    no_group = (groups.of[couples.first] == NO_GROUP) | (groups.of[couples.second] == NO_GROUP)
    return np.select(
        [(a == UNKNOWN) | (b == UNKNOWN), (a != MALE) | (b != FEMALE), no_group], [1, 2, 3]
    )


def _matrix_table(groups: Groups, exchange: Exchange) -> pd.DataFrame:
    full = min(exchange.size, _FULL_GROUPS)
    beyond = np.maximum(exchange.giver, exchange.taker) >= full
    filled = [exchange.giver[beyond], exchange.taker[beyond]]
    cells = np.concatenate([np.indices((full, full)).reshape(2, -1), filled], axis=1)
    givers, takers = cells[:, np.lexsort(cells[::-1])]
    return pd.DataFrame(
        {
            **ends_named(groups, givers, takers),
            "marriages": exchange.observed(givers, takers),
            "expected": exchange.expected(givers, takers),
            "residual": exchange.residual(givers, takers),
        }
    )


def _group_table(groups: Groups, exchange: Exchange) -> pd.DataFrame:
    each = np.arange(len(groups))
    within = exchange.observed(each, each)
    component, _ = strong_components(*exchange.graph.children)
    _, first, sizes = np.unique(component, return_index=True, return_counts=True)
    circle = np.argsort(np.lexsort((first, -sizes))) + 1
    return pd.DataFrame(
        {
            **groups.named("group", each),
            "people": groups.sizes(),
            "wives_given": exchange.given - within,
            "wives_taken": exchange.taken - within,
            "within": within,
            "expected_within": exchange.expected(each, each),
            "circle": pd.arrays.IntegerArray(circle[component], sizes[component] == 1),
        }
    )


def _reciprocal_table(groups: Groups, exchange: Exchange) -> pd.DataFrame:
    graph, given, returned = exchange.graph, exchange.weights, exchange.returned
    arcs = np.flatnonzero((graph.tails < graph.heads) & (returned > 0))
    arcs = arcs[np.argsort(-np.minimum(given, returned)[arcs], kind="stable")]
    return pd.DataFrame(
        {
            **groups.named("group_1", graph.tails[arcs]),
            **groups.named("group_2", graph.heads[arcs]),
            "wives_1_to_2": given[arcs],
            "wives_2_to_1": returned[arcs],
        }
    )


def _cycle_table(groups: Groups, exchange: Exchange, cycles: Array) -> pd.DataFrame:
    columns: dict[str, Any] = {}
    for i, arcs in enumerate(cycles.T, 1):
        columns |= groups.named(f"group_{i}", exchange.graph.tails[arcs])
    for i, arcs in enumerate(cycles.T, 1):
        columns[f"wives_{i}_to_{i % 3 + 1}"] = exchange.weights[arcs]
    return pd.DataFrame({**columns, "one_way": ~exchange.returned[cycles].any(axis=1)})


def _couple_table(
    network: Network, couples: Couples, groups: Groups, reason: Array
) -> pd.DataFrame:
    sides = (np.where(reason, NO_GROUP, groups.of[p]) for p in (couples.second, couples.first))
    return pd.DataFrame(
        {
            **named(network, "spouse_1", couples.first),
            **named(network, "spouse_2", couples.second),
            **ends_named(groups, *sides),
            "left_out": pd.Index(_REASONS, dtype="str").take(reason),
        }
    )


def _most_critical(groups: Groups, exchange: Exchange, reach: Reach) -> str:
    if not reach.lost.any():
        return ""
    arc = reach.lost.argmax()
    giver, taker = (groups.label(end[arc]) for end in (exchange.graph.tails, exchange.graph.heads))
    equals = int((reach.lost == reach.lost[arc]).sum()) - 1
    return f"{giver} > {taker}" + (f", tied with {equals:,} more" if equals else "")


def _left_out(found: Groups, groups: Groups, reason: Array) -> Iterator[str]:
    counted, unknown, same, no_group = np.bincount(reason, minlength=len(_REASONS)).tolist()
    if not counted:
        yield "No couple is a man and a woman who both have a group, so there is nothing to count."
    if counted < len(reason):
        causes = (
            (unknown, "a spouse's sex is unknown"),
            (same, "the two are of one sex"),
            (no_group, "a spouse has no group"),
        )
        listed = "; ".join(f"{count:,} where {cause}" for count, cause in causes if count)
        yield f"Couples left out: {listed}. The table couples names them."
    if nobody := int((found.of == NO_GROUP).sum()):
        yield f"People with no group: {nobody:,} of {len(found.of):,}."
    if idle := len(found) - len(groups):
        yield f"Groups left out because no counted marriage has them: {idle:,} of {len(found):,}."


def _cuts(groups: int, listed: int, cycles: int) -> Iterator[str]:
    if groups > _FULL_GROUPS:
        yield (
            "The table matrix has every cell that holds a marriage, but empty cells only between "
            f"the {_FULL_GROUPS} groups that marry most."
        )
    if listed < cycles:
        yield (
            f"The table cycles is cut to the strongest {listed:,} of {cycles:,}; "
            f"{as_option('limit')} lists more. The indices count them all."
        )
