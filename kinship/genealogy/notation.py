"""Kin types in the field's letters, and in plain English."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from core_algos.junctions.lines import Lines
from core_algos.runtime.jit import Array, kernel

from .network import Network

# For each kind of step, its letter for someone of unknown sex, for a man and for a woman.
UP, SIBLING, DOWN, SPOUSE = range(4)
LETTERS = ("PFM", "GBZ", "CSD", "EHW")
_CODES = np.array([list(letters.encode()) for letters in LETTERS], np.uint8)
_WORDS = {"P": "parent", "F": "father", "M": "mother", "G": "sibling", "B": "brother"}
_WORDS |= {"Z": "sister", "C": "child", "S": "son", "D": "daughter"}
_WORDS |= {"E": "spouse", "H": "husband", "W": "wife"}
_COLLATERAL = {"B": "uncle", "Z": "aunt", "S": "nephew", "D": "niece"}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def kin_types(network: Network, lines: Lines, relation: str = "birth") -> pa.Array:
    """For each row, the way up its first line and down its second.

    Two people are full siblings when they share two parents. The agnatic and uterine relations
    hold only one parent each, so there the birth parents decide. A rank has no kin types.
    """
    if network.is_rank(relation):
        return pa.repeat(pa.scalar("", pa.large_string()), len(lines))
    parents = network.graph("birth" if relation in ("agnatic", "uterine") else relation).parents
    ends, letters = _spell(lines.starts, lines.vertices, network.people.sex, *parents, _CODES)
    return pa.LargeStringArray.from_buffers(len(lines), pa.py_buffer(ends), pa.py_buffer(letters))


def chain_type(network: Network, people: Sequence[int], steps: Sequence[int]) -> str:
    """The kin type of a walk in which `steps[i]` leads from `people[i]` to `people[i + 1]`."""
    parents, sex = network.graph().parents, network.people.sex
    letters: list[str] = []
    for i, step in enumerate(steps):
        turns = i > 0 and (steps[i - 1], step) == (UP, DOWN)
        if turns and len(np.intersect1d(parents.of(people[i - 1]), parents.of(people[i + 1]))) > 1:
            letters.pop()
            step = SIBLING
        letters.append(LETTERS[step][sex[people[i + 1]]])
    return "".join(letters)


def gloss(kin_type: str) -> str:
    """A kin type in words, followed by its English term if it has another.

    >>> gloss("MBD")
    "mother's brother's daughter; first cousin"
    >>> gloss("FFSDS"), gloss("M")
    ("father's father's son's daughter's son; half first cousin once removed", 'mother')
    """
    words = "'s ".join(_WORDS[letter] for letter in kin_type)
    term = _term(kin_type)
    return f"{words}; {term}" if term and len(kin_type) > 1 else words


def _term(kin_type: str) -> str:
    blood = re.fullmatch("([PFM]*)([GBZ]?)([CSD]*)", kin_type)
    if not blood or not kin_type:
        return ""
    ups, sibling, downs = map(len, blood.groups())
    ups, downs, last = ups + sibling, downs + sibling, kin_type[-1]
    if not ups or not downs:
        return _greats(ups + downs - 2) + "grand" + _WORDS[last]
    half = "" if sibling else "half "
    if downs == 1:  # The sibling of oneself or of an ancestor.
        last = last.translate(str.maketrans(LETTERS[DOWN], LETTERS[SIBLING]))
        if ups == 1:
            return half + _WORDS[last]
        return "" if last == "G" else half + _greats(ups - 2) + _COLLATERAL[last]
    if ups == 1:
        return "" if last == "C" else half + _greats(downs - 2) + _COLLATERAL[last]
    removed = abs(ups - downs)
    times = {0: "", 1: " once removed", 2: " twice removed"}.get(removed)
    suffix = f" {removed} times removed" if times is None else times
    return f"{half}{_ordinal(min(ups, downs) - 1)} cousin{suffix}"


def _greats(count: int) -> str:
    return "great-" * count if count <= 2 else f"{count}× great-"


def _ordinal(number: int) -> str:
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1]
    teens = number % 100 in (11, 12, 13)
    return f"{number}{'th' if teens else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


@kernel
def _spell(
    starts: Array, person: Array, sex: Array, start: Array, parent: Array, codes: Array
) -> tuple[Array, Array]:
    rows = len(starts) // 2
    ends, letters = np.zeros(rows + 1, np.int64), np.empty(len(person), np.uint8)
    size = 0
    for row in range(rows):
        first, second, end = starts[2 * row], starts[2 * row + 1], starts[2 * row + 2]
        shared = 0
        if second - first > 1 and end - second > 1:
            a, b = person[first + 1], person[second + 1]
            for p in parent[start[a] : start[a + 1]]:
                for q in parent[start[b] : start[b + 1]]:
                    shared += p == q
        full = shared > 1
        for i in range(second - 2, first - 1 + full, -1):
            letters[size] = codes[UP, sex[person[i]]]
            size += 1
        for i in range(second + 1, end):
            letters[size] = codes[SIBLING if full and i == second + 1 else DOWN, sex[person[i]]]
            size += 1
        ends[row + 1] = size
    return ends, letters
