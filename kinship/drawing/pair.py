"""The diagram of two people: their junctions and lines, or the chain that joins them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from core_algos.junctions.lines import Lines

from ..genealogy.link_kinds import links_not_by_birth
from ..genealogy.network import Network
from ..genealogy.notation import DOWN, SPOUSE, UP
from ..reports.figures import Figure
from ..reports.report import shown
from . import svg
from .diagram import Look, Marks, draw_diagram
from .layout import Link, lay_out, lay_out_chain

_LEGIBLE_JUNCTIONS, _LEGIBLE_PEOPLE = 8, 40
LONGEST_DRAWN = 200
_SIDES = (svg.BLUE, svg.VERMILION)
_JUNCTION, _LCA = Look(svg.INK, svg.PALE), Look(svg.INK, svg.YELLOW)

_Ring = tuple[list[int], list[int]]


def pair_figure(
    network: Network,
    lines: Lines,
    facts: Mapping[Any, Any],
    *,
    married: bool,
    relation: str = "birth",
    chosen: int | None = None,
    most: int | None = None,
) -> Figure:
    """Draw the first rows of `lines`: `most` of them, or as many as stay legible.

    `facts` holds the pair's `kin_type`, `junctions`, `lcas` and perhaps `kinship`. The row
    `chosen` is always drawn, and the lines of the others then fade.
    """
    a, b = (line[-1] for line in lines.take(np.arange(1)).as_lists()[0])
    title = f"{network.label(a)} and {network.label(b)}"
    rings = _rings_drawn(lines, chosen, most)
    caption = _caption(facts, len(rings))
    if not rings:
        return _too_long(title, caption)

    colours: dict[Link, str] = {}
    looks: dict[int, Look] = {}
    for row, ring in rings.items():
        for line, side in zip(ring, _SIDES, strict=True):
            colour = side if chosen in (None, row) else svg.PALE
            for link in pairwise(line):
                colours[link] = _mixed(colours.get(link), colour)
                outline = looks[link[1]].outline if link[1] in looks else None
                looks[link[1]] = Look(_mixed(outline, colour))
    looks |= {a: Look(_SIDES[0], _SIDES[0]), b: Look(_SIDES[1], _SIDES[1])}
    tags = {}
    for row, ring in rings.items():
        junction, look = ring[0][0], _LCA if lines.is_lca[row] else _JUNCTION
        looks[junction] = look if chosen in (None, row) else look._replace(outline=svg.PALE)
        tags[junction] = "LCA" if lines.is_lca[row] else ""

    key: list[tuple[Look | str, str]] = [(_LCA, "lowest common ancestor")]
    if not all(tags.values()):
        key.append((_JUNCTION, "other junction"))
    key += [(side, f"line to {_short(network, p)}") for side, p in zip(_SIDES, (a, b), strict=True)]
    if svg.INK in colours.values():
        key.append((svg.INK, "on lines to both"))
    if len(rings) < facts["junctions"]:
        key.append(("white", f"{len(rings):,} of {facts['junctions']:,} junctions drawn"))
    men_first = sorted(colours, key=lambda link: network.people.sex[link[0]])
    relations = links_not_by_birth(network, relation, colours)
    marks = Marks(looks, colours, tags, [(a, b)] if married else [], key, relations)
    layout = lay_out(men_first, (a, b), relations=relations)
    return Figure(title, draw_diagram(network, layout, marks, title), caption)


def chain_figure(
    network: Network, people: Sequence[int], steps: Sequence[int], facts: Mapping[str, Any]
) -> Figure:
    """Draw a walk in which `steps[i]` leads from `people[i]` to the next."""
    a, b = people[0], people[-1]
    title = f"{network.label(a)} and {network.label(b)}"
    caption = f"{facts['kin_type']}: a shortest chain. They are no blood kin."
    if len(steps) > LONGEST_DRAWN:
        return _too_long(title, caption)
    moves = list(zip(steps, pairwise(people), strict=True))
    links = [(y, x) if step == UP else (x, y) for step, (x, y) in moves if step != SPOUSE]
    rows = list(accumulate(((step == UP) - (step == DOWN) for step in steps), initial=0))
    marks = Marks(
        people={a: Look(_SIDES[0], _SIDES[0]), b: Look(_SIDES[1], _SIDES[1])},
        marriages=[pair for step, pair in moves if step == SPOUSE],
    )
    drawing = draw_diagram(network, lay_out_chain(people, rows, links), marks, title)
    return Figure(title, drawing, caption)


def _rings_drawn(lines: Lines, chosen: int | None, most: int | None) -> dict[int, _Ring]:
    closest = range(min(len(lines), most or _LEGIBLE_JUNCTIONS))
    wanted = dict.fromkeys([*([] if chosen is None else [chosen]), *closest])
    rows = [row for row in wanted if lines.degree[row] <= LONGEST_DRAWN]
    rings: dict[int, _Ring] = {}
    people: set[int] = set()
    for row, ring in zip(rows, lines.take(np.array(rows, int)).as_lists(), strict=True):
        newcomers = set(ring[0] + ring[1]) - people
        people |= newcomers
        # One newcomer is the wife or husband of the last junction: keep the two together.
        if rings and most is None and len(people) > _LEGIBLE_PEOPLE and len(newcomers) > 1:
            break
        rings[row] = ring
    return rings


def _mixed(before: str | None, colour: str) -> str:
    if before in (None, svg.PALE, colour):
        return colour
    return str(before) if colour == svg.PALE else svg.INK


def _caption(facts: Mapping[Any, Any], drawn: int) -> str:
    junctions, lcas = facts["junctions"], facts["lcas"]
    caption = f"{facts['kin_type']}. " if facts["kin_type"] else ""
    caption += f"{junctions:,} junction{'s' * (junctions != 1)}, {lcas:,} LCA{'s' * (lcas != 1)}"
    caption += f", kinship {shown(facts['kinship'])}." if "kinship" in facts else "."
    if 0 < drawn < junctions:
        caption += f" The drawing has {drawn:,} of them, and leaves out {junctions - drawn:,}."
    return caption


def _too_long(title: str, caption: str) -> Figure:
    words = f"A way of more than {LONGEST_DRAWN} links is too long to draw."
    return Figure(title, svg.document([svg.text(words, 16, 28)], 360, 48, title), caption)


def _short(network: Network, person: int) -> str:
    name = network.people.names[person] or network.people.ids[person]
    return name if len(name) <= 40 else name[:39] + "…"
