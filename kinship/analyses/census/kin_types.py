"""What a ring's type says: its other readings, its depth, and the kind of blood tie."""

from __future__ import annotations

import re
from itertools import product
from typing import NamedTuple

import numpy as np

from ...base.problems import UsageError
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.notation import DOWN, LETTERS, SIBLING, SPOUSE, UP

# A type is read from a man if any spouse is one. Otherwise it opens with the first person's sex.
_OPENINGS = {UNKNOWN: "u:", MALE: "", FEMALE: "f:"}
ALPHABET = np.array([list(row.encode()) for row in (*LETTERS, "u\0f")], np.uint8)
_MEANINGS = {c: (step, sex) for step, row in enumerate(LETTERS) for sex, c in enumerate(row)}
_BACK = {UP: DOWN, SIBLING: SIBLING, DOWN: UP, SPOUSE: SPOUSE}
_CHAIN = "[PFM]*[GBZ]?[CSD]*"
_RING = re.compile(f"([UF]:)?(?=.)(?![EHW]$){_CHAIN}([EHW]{_CHAIN}){{0,2}}")

FIRST_COUSINS_AND_CLOSER = tuple(
    word
    for ups, turn, downs in product(("", "F", "M"), ("B", "Z", "FS", "FD", "MS", "MD"), ("", "D"))
    if (word := ups + turn + downs)[-1] in "ZD"
)

TWO_MEN = (
    "A type is read from a man, so one that ends in a man is a marriage of two men. To read it "
    "from a woman, put f: before it; f:FZS is the ring MBD."
)


class BloodTie(NamedTuple):
    generation_gap: int
    line: str
    dravidian: str
    iroquois: str


def canonical(text: str) -> str:
    """The one type of the ring that `text` is a reading of.

    >>> canonical("mbd"), canonical("f:FZS"), canonical("WMBD")
    ('MBD', 'MBD', 'WFZD')
    """
    typed = "".join(str(text).upper().split())
    if not _RING.fullmatch(typed):
        raise UsageError(
            f"{text!r} is not the type of a ring. Spell the way from a man to his wife, through at "
            "most two other marriages, in F M B Z S D H W (or P G C E where the sex is unknown), "
            "like MBD or ZHZ. Each stretch between marriages goes up and then down."
        )
    sexes, steps = _walk(typed)
    steps.append(SPOUSE)
    readings = []
    for _ in range(2):
        for start in range(len(steps)):
            if steps[start - 1] == SPOUSE:
                places = [(start + i) % len(steps) for i in range(len(steps))]
                letters = (LETTERS[steps[i - 1]][sexes[i]] for i in places[1:])
                readings.append(_OPENINGS[sexes[start]] + "".join(letters))
        sexes, steps = sexes[::-1], [_BACK[step] for step in (*steps[-2::-1], SPOUSE)]
    return min(readings)


def joins_two_men(text: str) -> bool:
    """Whether a valid type, as typed, leads from a man to a man.

    >>> joins_two_men("FZS"), joins_two_men("f:FZS"), joins_two_men("MBD")
    (True, False, False)
    """
    sexes, _ = _walk("".join(text.upper().split()))
    return sexes[0] == sexes[-1] == MALE


def extent(kin_type: str) -> tuple[int, int]:
    """A type's marriages, and its depth.

    >>> extent("MBD"), extent("ZHZ"), extent("FFSD")
    ((1, 2), (2, 1), (1, 2))
    """
    chains = re.split("[EHW]", kin_type.rpartition(":")[2])
    branches = (len(chain.strip(others)) for chain in chains for others in ("PFM", "CSD"))
    return len(chains), max(branches)


def blood_tie(kin_type: str) -> BloodTie:
    """Classify a type with one marriage. docs/census.md states the rules.

    >>> blood_tie("MBD")
    BloodTie(generation_gap=0, line='cognatic', dravidian='cross', iroquois='cross')
    >>> blood_tie("MMBSD")[2:], blood_tie("ZD")[:2]
    (('parallel', 'cross'), (-1, 'uterine'))
    """
    sexes, steps = _walk(kin_type.upper())
    top = steps.count(UP)
    if SIBLING in steps:
        left, apex, right = sexes[: top + 1], [], sexes[:top:-1]
    else:
        left, apex, right = sexes[:top], [sexes[top]], sexes[:top:-1]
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
    deciding = [senior[0], junior[abs(gap)]] if gap else left[1:2] + right[1:2]
    return BloodTie(gap, line, _crossness(linking), _crossness(deciding))


def _crossness(sexes: list[int]) -> str:
    if UNKNOWN in sexes:
        return "undetermined"
    return "cross" if sexes.count(FEMALE) % 2 else "parallel"


def _walk(typed: str) -> tuple[list[int], list[int]]:
    """Everyone's sex, and the steps between them."""
    opening, _, letters = typed.rpartition(":")
    first = {"": MALE, "F": FEMALE, "U": UNKNOWN}[opening]
    return [first, *(_MEANINGS[c][1] for c in letters)], [_MEANINGS[c][0] for c in letters]
