"""Rings as diagrams."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from core_algos.rings.rules import Rules
from core_algos.rings.seniority import unmarked

from ...base.mends import as_option
from ...drawing import svg
from ...drawing.diagram import Look, Marks, draw_people
from ...genealogy.notation import DOWN, SPOUSE, UP, both_parents_known, gloss
from ...reports.figures import Figure, Gallery
from .findings import type_label
from .kin_types import in_words
from .listing import Ring, first_of_each, rings_from
from .scope import Scope

_TYPES_DRAWN_A_CLASS, _RINGS_DRAWN, _LONGEST_DRAWN = 3, 24, 200
_FIRST, _LAST = Look(svg.BLUE, svg.BLUE), Look(svg.VERMILION, svg.VERMILION)


def chosen_ring(scope: Scope, rules: Rules) -> Iterator[Gallery]:
    if scope.options.draw:
        yield _gallery(
            scope, "The chosen ring", rings_from(scope, rules, scope.options.draw, 1), ""
        )


def ring_diagrams(scope: Scope, rules: Rules, types: pd.DataFrame) -> Iterator[Gallery]:
    if not len(types):
        return
    if rules.only:
        rings = rings_from(scope, rules, 1, _RINGS_DRAWN)
        note = f"The first {len(rings)} of {types['rings'].sum():,} rings."
    else:
        commonest = types.groupby("class").head(_TYPES_DRAWN_A_CLASS)["type"].tolist()
        rings = first_of_each(scope, rules, commonest)
        note = "One ring of each of the commonest types of each class."
    note += f" {as_option('draw')} draws any ring by its number."
    yield _gallery(scope, "Ring diagrams", rings, note)


def _gallery(scope: Scope, title: str, rings: list[Ring], note: str) -> Gallery:
    figures = tuple(ring_figure(scope, ring) for ring in rings)
    return Gallery(title, figures, note)


def _glossed(scope: Scope, ring: Ring) -> str:
    """Siblings through one parent are called half only if their other parents are known."""
    turns = [i for i, steps in enumerate(pairwise(ring.steps)) if steps == (UP, DOWN)]
    siblings = np.array([ring.people[i + side] for i in turns for side in (0, 2)], np.int64)
    known = bool(both_parents_known(scope.network, siblings).all())
    _, semicolon, term = gloss(unmarked(ring.kin_type.rpartition(":")[2]), known).partition(";")
    return in_words(ring.kin_type) + semicolon + term


def ring_figure(scope: Scope, ring: Ring) -> Figure:
    network, people, steps = scope.network, ring.people, ring.steps
    label = type_label({"type": ring.kin_type, "term": scope.terms.get(ring.kin_type)})
    title, ends = f"Ring {ring.number}: {label}", map(network.label, (people[0], people[-1]))
    caption = f"From {' to '.join(ends)}: {_glossed(scope, ring)}."
    if len(steps) > _LONGEST_DRAWN:
        words = svg.text(f"A ring of more than {_LONGEST_DRAWN} links is too long to draw.", 16, 28)
        return Figure(title, svg.document([words], 360, 48, title), caption)
    moves, pair = list(zip(steps, pairwise(people), strict=True)), (people[0], people[-1])
    links = [(y, x) if step == UP else (x, y) for step, (x, y) in moves if step != SPOUSE]
    marks = Marks(
        people=dict(zip(pair, (_FIRST, _LAST), strict=True)),
        links=dict.fromkeys(links, svg.BLUE),
        marriages=[pair, *(couple for step, couple in moves if step == SPOUSE)],
        marriage_colour=svg.BLUE,
        key=[(svg.BLUE, "the ring"), (_FIRST, "ego"), (_LAST, "ego's spouse")],
    )
    return Figure(title, draw_people(network, pair, links, marks, title), caption)
