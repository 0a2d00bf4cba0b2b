"""Every way in which two people are related."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from core_algos import Digraph
from core_algos.junctions.coefficient import kinship_coefficients
from core_algos.junctions.lines import Lines
from core_algos.junctions.pairs import junction_arrays
from core_algos.junctions.rings import closest_rings, count_rings
from core_algos.shortest_path import shortest_path

from ..base.arrays import Array
from ..base.mends import as_option
from ..base.problems import UsageError
from ..drawing.pair import chain_figure, pair_figure
from ..genealogy.couples import couples_of
from ..genealogy.lookup import find_person
from ..genealogy.network import Network
from ..genealogy.notation import DOWN, LETTERS, SPOUSE, UP, chain_type, gloss
from ..options.relate import RelateOptions
from ..reports.figures import Gallery
from ..reports.report import Report, analysis
from .common.blood_ties import inbreeding
from .common.junction_counts import most_links, require_lines_fit
from .common.person_columns import find_lines, line_table, named
from .common.relation import relation_notes


@analysis
def relate(network: Network, *between: str, **options: Any) -> Report:
    """Show how two people are related, by blood or, failing that, through marriages.

    Give the two by id or name, as arguments or as `between=(A, B)`. Further options: `limit`,
    `relation`, `couples`, and `trace` and `draw` for the diagram.
    Tables: `junctions`, `rings`, `chain` and `problems`.

    >>> import kinship
    >>> darwins = kinship.read("sample:darwins")
    >>> kinship.relate(darwins, "Charles Darwin", "Emma Wedgwood").summary["relationship"]
    "mother's brother's daughter; first cousin"
    """
    if between:
        options["between"] = between[0] if len(between) == 1 else between
    chosen = RelateOptions.given(options)
    a, b = (find_person(network, text) for text in chosen.between)
    if a == b:
        raise UsageError(f"Both are {network.label(a)}. Give two different people.")
    first, second, relation = np.array([a]), np.array([b]), chosen.relation
    graph = network.graph(relation)
    rows, _, _ = junction_arrays(graph, first.astype(np.int32), second.astype(np.int32))
    advice = f"Use analyze, with these two as {as_option('pairs')} and a {as_option('max_degree')}."
    require_lines_fit(most_links(graph, first, second, rows), advice)
    lines, _ = find_lines(network, first, second, relation)
    traced = _row_of(network, lines, chosen.trace)
    junctions, rings = (
        line_table(network, first, second, rows, relation, glossed=True)
        for rows in (lines, closest_rings(graph, a, b, chosen.limit))
    )
    counts, shares = _rings_and_shares(network, a, b, lines, relation)
    place = list(junctions.columns).index("gloss")
    junctions.insert(place, "kinship_share", shares)
    junctions.insert(place, "rings", counts)
    rings.insert(0, "ring", np.arange(1, len(rings) + 1))
    ring_count = None if pd.isna(counts).any() else sum(counts.tolist())

    by_marriage = relation == "birth" and not len(lines)
    chain, steps = _chain(network, a, b, chosen.couples) if by_marriage else ([], [])
    closest = junctions[junctions["degree"] == junctions["degree"].min()].sort_values("kin_type")
    types = [chain_type(network, chain, steps)] if chain else list(closest["kin_type"].unique())
    words = [gloss(types[0])] if chain else closest["gloss"].unique()
    unspelled = f"{'related' if len(lines) else 'not related'} in {relation}"
    summary: dict[str, int | float | str] = {
        "spouse_1": network.label(a),
        "spouse_2": network.label(b),
        "relationship": ". Also ".join(words) or ("none recorded" if by_marriage else unspelled),
        "kin_type": ", ".join(types),
        "degree": int(lines.degree[0]) if len(lines) else "",
        "junctions": len(junctions),
        "lcas": int(lines.is_lca.sum()),
        "rings": "" if ring_count is None else ring_count,
        "kinship": float(kinship_coefficients(network.graph(), first, second)[0]),
    }

    def draw() -> Iterator[Gallery]:

        if len(lines):
            married = b in couples_of(network, chosen.couples).partners_of(a)
            figure = pair_figure(
                network,
                lines,
                summary,
                married=married,
                relation=relation,
                chosen=traced,
                most=chosen.draw,
            )
            yield Gallery("Kinship diagram", (figure,))
        elif chain:
            yield Gallery("Kinship diagram", (chain_figure(network, chain, steps, summary),))

    return Report.of(
        network,
        chosen,
        f"How {network.label(a)} and {network.label(b)} are related",
        summary=summary,
        tables={"junctions": junctions, "rings": rings, "chain": _table(network, chain, steps)},
        notes=[
            *_notes(relation, ring_count, len(rings), bool(chain)),
            *relation_notes(network, relation),
        ],
        draw=draw,
    )


def _row_of(network: Network, lines: Lines, junction: str | None) -> int | None:
    if junction is None:
        return None
    person = find_person(network, junction)
    if person not in lines.junction:
        raise UsageError(
            f"{network.label(person)} is no junction of these two. Give "
            f"{as_option('trace')} one from the table junctions."
        )
    return int(np.flatnonzero(lines.junction == person)[0])


def _rings_and_shares(
    network: Network, a: int, b: int, lines: Lines, relation: str
) -> tuple[Any, Array]:
    """Wright's formula: a ring of k links through s adds ½^k (1 + F(s)) / 2 to the kinship."""
    counted = count_rings(network.graph(relation), a, b)
    if counted is None:
        return pd.array([None] * len(lines), "Int64"), np.full(len(lines), np.nan)
    counts = [counted[junction] for junction in lines.junction.tolist()]
    rings = [count.rings for count in counts]
    weights = np.array([count.weight for count in counts])
    shares = weights * (1 + inbreeding(network, lines.junction)) / 2
    if relation != "birth":
        shares[:] = np.nan
    return np.array(rings, np.int64 if sum(rings) < 2**63 else object), shares


def _chain(network: Network, a: int, b: int, which: str | None) -> tuple[list[int], list[int]]:
    """The people on a shortest way by marriages and parent links, and the kind of each step."""
    couples, birth = couples_of(network, which), network.graph()

    def ties() -> Digraph:
        tails = np.concatenate([couples.first, couples.second, birth.heads, birth.tails])
        heads = np.concatenate([couples.second, couples.first, birth.tails, birth.heads])
        return Digraph(range(len(network)), tails, heads)

    people = shortest_path(network.remember(("ties", which), ties), a, b)
    steps = [
        UP if y in birth.parents.of(x) else DOWN if x in birth.parents.of(y) else SPOUSE
        for x, y in pairwise(people)
    ]
    return people, steps


def _table(network: Network, chain: list[int], steps: list[int]) -> pd.DataFrame:
    """Each person of the chain, and what they are to the one before."""
    sex = network.people.sex
    words = [gloss(LETTERS[step][sex[p]]) for step, p in zip(steps, chain[1:], strict=True)]
    return pd.DataFrame(
        {
            "step": np.arange(len(chain)),
            **named(network, "id", np.array(chain, np.int64)),
            "relation": pd.array(["", *words][: len(chain)], "str"),
        }
    )


def _notes(relation: str, rings: int | None, listed: int, chained: bool) -> Iterator[str]:
    if relation != "birth":
        yield f"Lines follow the relation {relation}. Kinship is by birth, so it has no shares."
    if rings is None:
        yield (
            f"Circles of links give these two more ways than can be tried, so their rings are not "
            f"counted. The closest {listed:,} are listed. The junctions and their lines are exact."
        )
        return
    if rings:
        yield "Siblings are separate: a father and a mother are two junctions, each with its rings."
    elif chained:
        yield "They are no blood kin. The chain is a shortest way by marriages and parent links."
    elif relation == "birth":
        yield "They are no blood kin, and no chain of marriages and parent links joins them."
    if listed < rings:
        more = as_option("limit")
        yield f"The closest {listed:,} of {rings:,} rings are listed; {more} lists more."
