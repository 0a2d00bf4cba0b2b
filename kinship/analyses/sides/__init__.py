"""Do the marriages divide the patrilines, or the matrilines, into two sides?"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import pandas as pd

from ...base.progress import step
from ...genealogy.couples import couples_of
from ...genealogy.network import Network
from ...options.sides import SidesOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.mated import mated_of
from ..common.reshuffling import Reshuffling, reshuffling_of
from .chance import against_chance
from .figures import chance_gallery, sides_gallery
from .findings import dominance, findings
from .lines import NOUNS, Sides, divided
from .tables import line_table, people_table, sidedness_row, unsided_table

_DEFINITION = (
    "A patriline is a founder with no known father and all who descend from them through fathers; "
    "a matriline likewise through mothers. It may be one person. Only marriages that lie on a "
    "circle of marriages between lines, or within a line, are counted: the others, the bridges, "
    "can always be made to fit."
)
_NOT_UNIQUE = (
    "Other divisions may fit equally well, with other couples unsided. Sides A and B are named "
    "anew in each part, a set of lines that marriages connect. A line in which nobody married has "
    "no side."
)


@analysis
def sides(network: Network, **options: Any) -> Report:
    """Divide the patrilines, and the matrilines, into two sides that marry each other.

    Options: `lines` and `couples` choose what is divided; `simulations`, `seed`, `keep`, `within`,
    `within_period`, `spouse` and `scheduler` compare it with chance. Tables: `sidedness`,
    `unsided`, `lines`, `people` and `problems`.

    >>> import kinship
    >>> report = kinship.sides(kinship.read("sample:darwins"), simulations=0)
    >>> report.sidedness["line"].tolist(), report.sidedness["exact"].tolist()
    (['agnatic', 'uterine'], [True, True])
    """
    chosen = SidesOptions.given(options)
    couples = couples_of(network, chosen.couples)
    divisions, rows = [], []
    shuffles: list[Reshuffling] = []
    notes = [couples.note, _DEFINITION, _NOT_UNIQUE]
    for line in NOUNS if chosen.lines == "all" else [chosen.lines]:
        mated, reshuffling = mated_of(network, couples, line), None
        if chosen.simulations or chosen.within:
            keep = line if chosen.keep == "own" else chosen.keep
            reshuffling = reshuffling_of(mated, replace(chosen, keep=keep))
        step(f"Dividing the {NOUNS[line]}s")
        found = divided(mated, line)
        row = sidedness_row(found)
        notes += _notes(found)
        if reshuffling and chosen.simulations:
            row |= against_chance(reshuffling, chosen, found.noun)
            if row["marriages"]:
                shuffles.append(reshuffling)
                notes.append(f"{found.noun.capitalize()}s. {reshuffling.note}")
        divisions.append(found)
        rows.append(row)

    def draw() -> Iterator[Gallery]:
        yield from map(sides_gallery, divisions)
        if shuffles:
            yield chance_gallery([row for row in rows if row["marriages"]])

    summary: dict[str, int | float | str] = {"couples": len(couples)}
    summary |= {f"{row['line']}_sidedness": row["sidedness"] for row in rows if row["marriages"]}
    return Report.of(
        network,
        chosen,
        "Two sides",
        summary=summary,
        tables={
            "sidedness": pd.DataFrame(rows),
            "unsided": pd.concat(map(unsided_table, divisions), ignore_index=True),
            "lines": pd.concat(map(line_table, divisions), ignore_index=True),
            "people": people_table(divisions),
        },
        notes=notes,
        problems=dict.fromkeys(problem for each in shuffles for problem in each.problems),
        draw=draw,
        lead=[
            *findings(rows, chosen.simulations),
            *(said for found in divisions for said in dominance(found)),
            *dict.fromkeys(caveat for each in shuffles for caveat in each.caveats),
        ],
    )


def _notes(found: Sides) -> Iterator[str]:
    if loose := int(found.either_side.sum()):
        yield f"{found.noun.capitalize()}s that would fit as well on the other side: {loose:,}."
    if doubled := int((found.mated.graph.followed >= 0).all(axis=1).sum()):
        parent = "father" if found.line == "agnatic" else "mother"
        yield f"People with two birth {parent}s count as having none: {doubled:,}."
