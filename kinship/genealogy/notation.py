"""Kin types in the field's letters, and in plain English.

A link that is not by birth has its relation after its letter: `FD[godparent]`.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.junctions.lines import Lines
from core_algos.runtime.jit import Array, kernel

from .link_kinds import is_by_birth, link_kinds, relative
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
_STEP = re.compile(rf"([{''.join(LETTERS)}])(?:\[([^]]*)\])?", re.IGNORECASE)
_UNMARKED = str.maketrans("[],", "();")  # These would end a mark, or part two kin types.


def kin_types(network: Network, lines: Lines, relation: str = "birth") -> pa.Array:
    """For each row, the way up its first line and down its second.

    Two people are full siblings when the junction is one of two birth parents whom they share.
    A rank has no kin types.
    """
    if network.is_rank(relation):
        return pa.repeat(pa.scalar("", pa.large_string()), len(lines))
    kinds, names = _kinds(network, lines, relation)
    parents, sex = network.graph().parents, network.people.sex
    ends, letters, link = _spell(lines.starts, lines.vertices, kinds, sex, *parents, _CODES)
    if not kinds.any():
        buffers = pa.py_buffer(ends), pa.py_buffer(letters)
        return pa.LargeStringArray.from_buffers(len(lines), *buffers)
    marks = [name and f"[{name.translate(_UNMARKED)}]" for name in names]
    words = pa.array([chr(code) + mark for mark in marks for code in range(128)], pa.large_string())
    steps = words.take(128 * link[: ends[-1]] + letters[: ends[-1]])
    return pc.binary_join(pa.LargeListArray.from_arrays(ends, steps), pa.scalar("", words.type))


def glosses(network: Network, lines: Lines, relation: str = "birth") -> list[str]:
    """The `gloss` of each row's kin type."""
    below = lines.vertices.take(lines.starts[:-1] + 1, mode="clip").reshape(-1, 2)
    known = both_parents_known(network, below).min(axis=1).tolist()
    return list(map(gloss, kin_types(network, lines, relation).to_pylist(), known))


def both_parents_known(network: Network, people: Array) -> Array:
    """Two who share just one parent are known to be half siblings only if this holds of both."""
    start = network.graph().parents.start
    return start[people + 1] - start[people] == 2


def typed_kin_type(text: str) -> str | None:
    """A kin type as `kin_types` writes it, from one in small letters too; None if it is none.

    >>> typed_kin_type(" fd[godparent]"), typed_kin_type("FX")
    ('FD[godparent]', None)
    """
    if not text.strip() or _STEP.sub("", text.strip()):
        return None
    return _STEP.sub(lambda step: step[1].upper() + step[0][1:], text.strip())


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


def gloss(kin_type: str, known: bool = True) -> str:
    """A kin type in words, followed by its English term if it has another.

    Where it turns at one parent, `known` says whether the other parents are known to differ.

    >>> gloss("MBD")
    "mother's brother's daughter; first cousin"
    >>> gloss("FFSDS"), gloss("M")
    ("father's father's son's daughter's son; half first cousin once removed", 'mother')
    >>> gloss("MD", known=False), gloss("FD[godparent]")
    ("mother's daughter; full or half sister", "father's goddaughter")
    """
    words = "'s ".join(
        relative(_WORDS[letter], mark, letter in LETTERS[UP]) if mark else _WORDS[letter]
        for letter, mark in _STEP.findall(kin_type)
    )
    term = _term(kin_type, known)
    return f"{words}; {term}" if term and len(kin_type) > 1 else words


def _kinds(network: Network, lines: Lines, relation: str) -> tuple[Array, list[str]]:
    """For each place in the lines, which of the names has the link into it; 0 is birth."""
    kinds = np.zeros(len(lines.vertices), np.int32)
    if is_by_birth(network, relation):
        return kinds, [""]
    found, names = link_kinds(network, relation, lines.vertices[:-1], lines.vertices[1:])
    kinds[1:] = np.array([(place + 1) * bool(name) for place, name in enumerate(names)])[found]
    kinds[lines.starts[:-1]] = 0
    return kinds, ["", *names]


def _term(kin_type: str, known: bool) -> str:
    blood = re.fullmatch("([PFM]*)([GBZ]?)([CSD]*)", kin_type)
    if not blood or not kin_type:
        return ""
    ups, sibling, downs = map(len, blood.groups())
    ups, downs, last = ups + sibling, downs + sibling, kin_type[-1]
    if not ups or not downs:
        return _greats(ups + downs - 2) + "grand" + _WORDS[last]
    half = "" if sibling else "half " if known else "full or half "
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
    starts: Array,
    person: Array,
    kinds: Array,
    sex: Array,
    start: Array,
    parent: Array,
    codes: Array,
) -> tuple[Array, Array, Array]:
    """Where each row's letters end, the letters, and the kind of each one's link."""
    rows = len(starts) // 2
    ends, letters = np.zeros(rows + 1, np.int64), np.empty(len(person), np.uint8)
    link = np.empty(len(person), np.int32)
    size = 0
    for row in range(rows):
        first, second, end = starts[2 * row], starts[2 * row + 1], starts[2 * row + 2]
        shared = 0
        if second - first > 1 and end - second > 1 and kinds[first + 1] + kinds[second + 1] == 0:
            a, b = person[first + 1], person[second + 1]
            for p in parent[start[a] : start[a + 1]]:
                for q in parent[start[b] : start[b + 1]]:
                    shared += p == q
        full = shared > 1
        for i in range(second - 2, first - 1 + full, -1):
            letters[size], link[size] = codes[UP, sex[person[i]]], kinds[i + 1]
            size += 1
        for i in range(second + 1, end):
            letters[size] = codes[SIBLING if full and i == second + 1 else DOWN, sex[person[i]]]
            link[size] = kinds[i]
            size += 1
        ends[row + 1] = size
    return ends, letters, link
