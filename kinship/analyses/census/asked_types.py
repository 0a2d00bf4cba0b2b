"""The types of ring that the user's own notation stands for."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

import numpy as np

from core_algos.rings.seniority import ENDS, MARKS, SIBLINGS

from ...base.problems import UsageError
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.kin_patterns import Walk, read_pattern
from ...genealogy.network import Network
from ...genealogy.notation import DOWN, SIBLING, SPOUSE, UP
from .kin_types import canonical

TWO_MEN = (
    "A type is read from a man, so one that ends in a man is a marriage of two men. To read it "
    "from a woman, put a small f before it; fFZS is the ring MBD."
)

_CHAIN = "[PFM]*[GBZ]?[CSD]*"
_RING = re.compile(f"(?![EHW]$){_CHAIN}([EHW]{_CHAIN}){{0,2}}")


class Meaning(NamedTuple):
    """A canonical type, and the marks of age that were asked of it."""

    word: str
    sibling_age: str
    last_age: str


class AskedTypes:
    """Where any pattern tells elder from younger, its type is marked so throughout the census."""

    def __init__(self, network: Network, texts: Iterable[str], *, pooled: bool) -> None:
        self._meanings = {text: meanings(network, text, pooled=pooled) for text in texts}
        self.seniority: dict[str, int] = {}
        for word, sibling, last in (m for found in self._meanings.values() for m in found):
            if asked := SIBLINGS * bool(sibling) | ENDS * bool(last):
                self.seniority[word] = self.seniority.get(word, 0) | asked

    def words(self, *texts: str) -> tuple[str, ...]:
        """The distinct types, as the census spells them, that these patterns match."""
        found = (meaning for text in texts for meaning in self._meanings[text])
        return tuple(dict.fromkeys(word for meaning in found for word in self.spellings(*meaning)))

    def spellings(self, word: str, sibling_age: str = "", last_age: str = "") -> list[str]:
        """A type with every mark that it can have in this census, besides those given."""
        if not (asked := self.seniority.get(word, 0)):
            return [word]
        turn = len(word) - len(word.lstrip("PFM"))
        siblings = MARKS if asked & SIBLINGS and not sibling_age else [sibling_age]
        lasts = MARKS if asked & ENDS and not last_age else [last_age]
        return [word[:turn] + a + word[turn:] + b for a, b in product(siblings, lasts)]


def meanings(network: Network, text: str, *, pooled: bool = False) -> list[Meaning]:
    """Raises `UsageError` for what is no ring, or tells ages that the network cannot."""
    pattern = read_pattern(text)
    found = list(pattern.from_men())
    if not _RING.fullmatch(found[0][0].letters):
        raise UsageError(
            f"{text!r} is not the type of a ring. Spell the way from a man to his wife, through at "
            "most two other marriages, like MBD or ZHZ. Each stretch between marriages goes up and "
            "then down."
        )
    if pattern.sibling_age or pattern.last_age:
        found = [each for each in found if (each[0].sexes[0], each[0].sexes[-1]) == (MALE, FEMALE)]
        if not found or SPOUSE in pattern.steps:
            raise UsageError(
                f"{text!r} tells elder from younger, which is done only for a man and a woman who "
                "are blood relatives. Leave out the e or y."
            )
        if not np.isfinite(network.people.birth_year).any():
            raise UsageError(
                f"{text!r} tells elder from younger, but no year of birth is recorded. Add a "
                "column `born`, or leave out the e or y."
            )
    return [Meaning(canonical(_pooled(walk) if pooled else walk), *ages) for walk, *ages in found]


def joins_two_men(text: str) -> bool:
    """Whether a valid type, as typed, leads from a man to a man.

    >>> joins_two_men("FZS"), joins_two_men("fFZS"), joins_two_men("MBC*")
    (True, False, False)
    """
    sexes = read_pattern(text).sexes
    return sexes[0] == sexes[-1] == (MALE,)


def needs_unknown_sex(text: str) -> bool:
    """
    >>> needs_unknown_sex("pgd"), needs_unknown_sex("P*GD"), needs_unknown_sex("P*G*D")
    (True, True, False)
    """
    return (UNKNOWN,) in read_pattern(text).sexes[1:]


def _pooled(walk: Walk) -> Walk:
    """With each parent's child as a sibling."""
    sexes, steps = list(walk.sexes), list(walk.steps)
    for i in range(len(steps) - 1, 0, -1):
        if steps[i - 1 : i + 1] == [UP, DOWN]:
            steps[i - 1 : i + 1] = [SIBLING]
            del sexes[i]
    return Walk(tuple(sexes), tuple(steps))
