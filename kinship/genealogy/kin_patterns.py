"""Kin types as the field writes them: `MBD`, `mZD`, `FeBD`, `MBDy`, `MoBrDa` and `P*G*D`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from ..base.problems import UsageError
from .columns import FEMALE, MALE, UNKNOWN
from .notation import DOWN, LETTERS, SIBLING, SPOUSE, UP

MEANINGS = {c: (step, sex) for step, row in enumerate(LETTERS) for sex, c in enumerate(row)}
BACK = {UP: DOWN, SIBLING: SIBLING, DOWN: UP, SPOUSE: SPOUSE}

_SPEAKERS = {"": MALE, "m": MALE, "♂": MALE, "f": FEMALE, "w": FEMALE, "♀": FEMALE, "u": UNKNOWN}
_SYLLABLES = {
    "Fa": "F",
    "Mo": "M",
    "Br": "B",
    "Si": "Z",
    "So": "S",
    "Da": "D",
    "Hu": "H",
    "Wi": "W",
    "Pa": "P*",
    "Sb": "G*",
    "Ch": "C*",
    "Sp": "E*",
}
_OTHER_AGE = {"": "", "e": "y", "y": "e"}
_MOST_WILDCARDS = 8
_HOW = (
    "Write capitals from F M B Z S D H W, or P G C E where the sex is unknown, as in MBD. A small "
    "m or f may come first, for a man or a woman speaking; e or y, for elder or younger, before B, "
    "Z or G or at the end; and * after P, G, C or E for any sex, as in P*G*D for all first cousins."
)


class Walk(NamedTuple):
    """One kin type. `sexes` starts with the speaker's, and `steps[i]` leads to `sexes[i + 1]`."""

    sexes: tuple[int, ...]
    steps: tuple[int, ...]

    @property
    def letters(self) -> str:
        return "".join(LETTERS[s][sex] for s, sex in zip(self.steps, self.sexes[1:], strict=True))

    def reversed(self) -> Walk:
        return Walk(self.sexes[::-1], tuple(BACK[step] for step in self.steps[::-1]))


@dataclass(frozen=True)
class KinPattern:
    """What was typed. Make one with `read_pattern`."""

    sexes: tuple[tuple[int, ...], ...]
    """The sexes allowed to the speaker, and to each person after."""
    steps: tuple[int, ...]
    sibling_age: str
    """`e` or `y` if the sibling is elder or younger than the person before."""
    last_age: str
    """The same of the last person and the speaker."""

    def from_men(self) -> Iterator[tuple[Walk, str, str]]:
        """Each kin type with its two ages, turned to start from the man if only its end is one."""
        for sexes in product(*self.sexes):
            walk = Walk(sexes, self.steps)
            if sexes[-1] == MALE != sexes[0]:
                yield walk.reversed(), _OTHER_AGE[self.sibling_age], _OTHER_AGE[self.last_age]
            else:
                yield walk, self.sibling_age, self.last_age


def read_pattern(text: str) -> KinPattern:
    """Raises `UsageError`, which names what it cannot read.

    >>> [(w.letters, *ages) for w, *ages in read_pattern("fMeB").from_men()]
    [('ZD', 'y', '')]
    >>> [walk.letters for walk, _, _ in read_pattern("p*bd").from_men()]
    ['PBD', 'FBD', 'MBD']
    """
    if len(re.findall(r"\S*[A-Z]{2}\S*", str(text))) > 1:
        raise UsageError(f"{text!r} looks like several kin types. Put commas between them.")
    speaker, body = _speaker_and_rest("".join(str(text).split()))
    if re.fullmatch("[fmbzsdhwpgcey*]+", body) and "e" in body:
        raise UsageError(
            f"In {text!r}, capitals are needed to tell an elder or younger relative from the other "
            "letters, as in eZD. A capital E is a spouse."
        )
    if unread := re.sub(f"[{''.join(LETTERS)}ey*]", "", body):
        raise UsageError(f"In the kin type {text!r}, {unread!r} cannot be read. {_HOW}")
    whole = re.fullmatch(r"((?:[ey]?[A-Z]\*?)+)([ey]?)", body)
    if not whole:
        raise UsageError(f"{text!r} is not a kin type. {_HOW}")
    sexes: list[tuple[int, ...]] = [(_SPEAKERS[speaker],)]
    steps, ages = [], []
    for age, letter, star in re.findall(r"([ey]?)([A-Z])(\*?)", whole[1]):
        step, sex = MEANINGS[letter]
        if (age and step != SIBLING) or (star and sex != UNKNOWN):
            raise UsageError(f"In {text!r}, {age + letter + star!r} cannot be read. {_HOW}")
        sexes.append((UNKNOWN, MALE, FEMALE) if star else (sex,))
        steps.append(step)
        ages += [age] * bool(age)
    if len(ages) > 1:
        raise UsageError(f"In {text!r}, only one sibling can be marked as elder or younger.")
    if body.count("*") > _MOST_WILDCARDS:
        raise UsageError(f"{text!r} has more than {_MOST_WILDCARDS} wildcards. Name some sexes.")
    return KinPattern(tuple(sexes), tuple(steps), "".join(ages), whole[2])


def couple_types(text: str) -> list[str]:
    """The kin types that a pattern stands for, as a table of couples spells them.

    >>> couple_types("mZD"), couple_types("fFZS"), couple_types("mbd")
    (['ZD'], ['MBD'], ['MBD'])
    """
    pattern = read_pattern(text)
    if pattern.sibling_age or pattern.last_age:
        raise UsageError(
            f"{text!r} tells elder from younger, which only the census does. Leave out the e or y."
        )
    return list(dict.fromkeys(walk.letters for walk, _, _ in pattern.from_men()))


def _speaker_and_rest(typed: str) -> tuple[str, str]:
    """Small letters mean something of their own only beside capitals."""
    speaker = ""
    if said := re.fullmatch(r"(?i)(?:([mfwu]):|([♂♀]))(.*)", typed):
        speaker, typed = said[1] or said[2], said[3]
    elif said := re.fullmatch(r"(?i)(.*)\(([mfw])\.?s\.?\)", typed):
        speaker, typed = said[2], said[1]
    typed = re.sub("|".join(_SYLLABLES), lambda found: _SYLLABLES[found[0]], typed)
    if re.fullmatch("[a-df-xz*]+|[A-Z][fmbzsdhwpgc*]+", typed):
        return speaker.lower(), typed.upper()
    if not speaker and (said := re.fullmatch(r"([mfw])([ey]?[A-Z].*)", typed)):
        speaker, typed = said[1], said[2]
    elif not speaker and (said := re.fullmatch(r"(.*[A-Z*][ey]?)([mfw])s", typed)):
        speaker, typed = said[2], said[1]
    if typed.islower():
        return speaker.lower(), typed
    return speaker.lower(), re.sub("[bzdhpgc]", lambda found: found[0].upper(), typed)
