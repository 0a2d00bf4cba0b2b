"""What a ring's type says: its other readings, its depth, and the kind of blood tie."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from core_algos.rings.seniority import unmarked

from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.kin_patterns import MEANINGS, Walk
from ...genealogy.notation import LETTERS, SIBLING, SPOUSE, UP, gloss

# A type is read from a man if any spouse is one. Otherwise it opens with the first person's sex.
_OPENINGS = {UNKNOWN: "u:", MALE: "", FEMALE: "f:"}
ALPHABET = np.array([list(row.encode()) for row in (*LETTERS, "u\0f")], np.uint8)
_SPEAKERS = {opening: sex for sex, opening in _OPENINGS.items()}
_AGES = {"e": "elder", "y": "younger"}

FIRST_COUSINS_AND_CLOSER = tuple(
    word
    for ups, turn, downs in product(("", "F", "M"), ("B", "Z", "FS", "FD", "MS", "MD"), ("", "D"))
    if (word := ups + turn + downs)[-1] in "ZD"
)


class BloodTie(NamedTuple):
    generation_gap: int
    line: str
    dravidian: str
    iroquois: str


def canonical(walk: Walk) -> str:
    """The one type of the ring that a walk from one spouse to the other is a reading of.

    >>> canonical(walk_of("f:FZS")), canonical(walk_of("WMBD"))
    ('MBD', 'WFZD')
    """
    readings = []
    for sexes, steps in walk, walk.reversed():
        steps = (*steps, SPOUSE)
        for i in range(len(steps)):
            if steps[i - 1] == SPOUSE:
                turned = Walk(sexes[i:] + sexes[:i], (steps[i:] + steps[:i])[:-1])
                readings.append(_OPENINGS[sexes[i]] + turned.letters)
    return min(readings)


def walk_of(kin_type: str) -> Walk:
    """A type as the census spells it."""
    opening, colon, letters = unmarked(kin_type).rpartition(":")
    steps, sexes = zip(*map(MEANINGS.__getitem__, letters), strict=True)
    return Walk((_SPEAKERS[opening + colon], *sexes), steps)


def in_words(kin_type: str) -> str:
    """The way from one spouse to the other.

    >>> in_words("MeBDy")
    "mother's elder brother's daughter, younger than he"
    """
    parts = re.findall("([ey]?)([A-Z])", kin_type)
    words = "'s ".join(f"{_AGES.get(age, '')} {gloss(letter)}".strip() for age, letter in parts)
    return f"{words}, {_AGES[kin_type[-1]]} than he" if kin_type[-1] in _AGES else words


def extent(kin_type: str) -> tuple[int, int]:
    """A type's marriages, and its depth.

    >>> extent("MBD"), extent("ZHZ"), extent("FFSD")
    ((1, 2), (2, 1), (1, 2))
    """
    chains = re.split("[EHW]", unmarked(kin_type).rpartition(":")[2])
    branches = (len(chain.strip(others)) for chain in chains for others in ("PFM", "CSD"))
    return len(chains), max(branches)


def blood_tie(kin_type: str) -> BloodTie:
    """Classify a type with one marriage. docs/census.md states the rules.

    >>> blood_tie("MBD")
    BloodTie(generation_gap=0, line='cognatic', dravidian='cross', iroquois='cross')
    >>> blood_tie("MMBSD")[2:], blood_tie("ZD")[:2]
    (('parallel', 'cross'), (-1, 'uterine'))
    """
    sexes, steps = walk_of(kin_type)
    top = steps.count(UP)
    if SIBLING in steps:
        left, apex, right = sexes[: top + 1], sexes[:0], sexes[:top:-1]
    else:
        left, apex, right = sexes[:top], sexes[top : top + 1], sexes[:top:-1]
    # Each branch now runs from a spouse up to a child of the apex.
    gap, parents = len(left) - len(right), {*left[1:], *apex, *right[1:]}
    if {MALE, FEMALE} <= parents:
        line = "cognatic"
    elif UNKNOWN in parents:
        line = "undetermined"
    else:
        line = "agnatic" if MALE in parents else "uterine" if parents else "agnatic and uterine"
    if not left or not right:
        return BloodTie(gap, line, "lineal", "lineal")
    senior, junior = sorted((left, right), key=len)
    linking = senior[0 if gap % 2 else 1 :] + junior[1:]
    deciding = (senior[0], junior[abs(gap)]) if gap else left[1:2] + right[1:2]
    return BloodTie(gap, line, _crossness(linking), _crossness(deciding))


def _crossness(sexes: Sequence[int]) -> str:
    if UNKNOWN in sexes:
        return "undetermined"
    return "cross" if sexes.count(FEMALE) % 2 else "parallel"
