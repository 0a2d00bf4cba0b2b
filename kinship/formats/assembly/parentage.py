"""The parent links that follow from families, for the formats in which a child belongs to one."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import dataclass, field
from functools import lru_cache

from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.words.kin_terms import kin_term
from .collector import Collector

SLOTS = (MALE, FEMALE)
Parent = tuple[str, int, int]
"""An id, the slot that it fills (MALE for the father's), and the role of its birth links."""

# The start of a word for a kind of parent, and its relation; "" where the word says nothing.
_PEDIGREES = {
    **dict.fromkeys(("birth", "natur", "biolog"), "birth"),
    **dict.fromkeys(("unknown", "private"), ""),
    "adop": "adoptive",
    "foster": "foster",
    "step": "step",
    "guardian": "guardian",
    "seal": "sealing",
}
_RESERVED = ("birth", "adoptive", "foster", "social", "agnatic", "uterine")
_GODPARENT = re.compile("godp|god.?(father|mother|parent)|fadder|peetoom|peettante")


def pedigree_relation(word: str) -> str:
    """A kind of parent that we do not know keeps its own name, and is never taken for blood."""
    text = word.lower()
    known = (relation for start, relation in _PEDIGREES.items() if text.startswith(start))
    return next(known, f"{text} parent") if text else ""


@lru_cache(maxsize=256)
def association(word: str) -> tuple[str, bool]:
    """The relation that a word for an associate names, and whether the associate is the senior.

    >>> association("Madrinha"), association("filleul"), association("Witness")
    (('godparent', True), ('godparent', False), ('witness', True))
    """
    name = word.lower() or "associate"
    term, whose = kin_term(name)
    if term and term.relation == "godparent":
        # "Godfather of" is said of the person, and a bare "godfather" of the associate.
        return "godparent", (term.side == "senior") != (whose == "to")
    if _GODPARENT.fullmatch(name):
        return "godparent", True
    return unreserved(name), True


def unreserved(name: str) -> str:
    """An association never joins a relation of descent."""
    return f"{name} associate" if name in _RESERVED else name


@dataclass(slots=True)
class Childhood:
    """What a file says about one child in one family, beyond that it belongs there."""

    pedigrees: set[str] = field(default_factory=set)
    """The relations to both parents."""
    by_slot: dict[int, set[str]] = field(default_factory=dict)
    """The relations to one parent, which outrank `pedigrees`. An empty set says there is none."""
    adopters: set[int] = field(default_factory=set)
    disproven: set[str] = field(default_factory=set)
    challenged: bool = False
    member: bool = True
    """False if only an adoption names the family."""

    def stated(self, slot: int) -> set[str]:
        return self.by_slot.get(slot, self.pedigrees)

    def relations(self, slot: int) -> set[str]:
        """The spouse of a lone adopter can be a birth parent, as when a stepfather adopts."""
        found = self.stated(slot)
        if slot in self.adopters:
            found = found & {"birth"} | {"adoptive"}
        elif slot in self.by_slot:
            pass
        elif self.adopters and ("adoptive" in found or not self.member):
            found = found - {"adoptive"} or {"step"}
        else:
            found = found or {"birth"}
        return found - self.disproven


class Parentage:
    """Families and their children. Add a child's families in their order of preference."""

    def __init__(self, out: Collector) -> None:
        self.out = out
        self.parents: dict[str, list[Parent]] = {}
        self.rows: dict[str, int] = {}
        self.children: dict[str, dict[str, int]] = {}
        """For each child its families, each with the row that first says so."""
        self.childhoods: dict[str, dict[str, Childhood]] = {}
        self.of_one_sex: set[str] = set()
        """Such a couple fills both slots too, which is odd only for birth parents."""

    def add_family(self, key: str, row: int, parents: list[Parent]) -> None:
        self.rows[key], self.parents[key] = row, parents

    def add_child(self, child: str, key: str, row: int) -> None:
        if known := self.children.get(child):
            known.setdefault(key, row)
        else:
            self.children[child] = {key: row}

    def childhood(self, child: str, key: str) -> Childhood:
        return self.childhoods.setdefault(child, {}).setdefault(key, Childhood())

    def doubt_birth(self, child: str, row: int) -> None:
        """Warn of an adoption that names no family, if nothing else tells which one it was."""
        known, said = self.children.get(child, {}), self.childhoods.get(child, {}).values()
        if known and not any(c.pedigrees or c.by_slot or c.adopters for c in said):
            message = (
                f"{child} was adopted, but the adoption names no family, so family "
                f"{next(iter(known))} is read as the birth family. If it is the adopting one, mark "
                "the child as adopted in it."
            )
            self.out.report("warning", "adoption_without_family", message, [row], child)

    def link(self, taken: Container[str]) -> None:
        """Hand the links to the collector. Placeholders get ids that are not `taken`."""
        parentless: dict[str, list[tuple[str, int]]] = {}
        link = self.out.link
        for child, known in self.children.items():
            if len(known) > 1 or child in self.childhoods:
                key = self._weigh(child, known)
            else:
                (key,) = known
                for parent, _, role in self.parents[key]:
                    link("birth", parent, child, role, known[key])
            if key and not self.parents[key]:
                parentless.setdefault(key, []).append((child, known[key]))
        for key, siblings in parentless.items():
            if len(siblings) > 1:
                self._invent_parents(key, siblings, taken)

    def _weigh(self, child: str, known: dict[str, int]) -> str:
        """Link a child of whom more is said. Returns the first family that is wholly its own."""
        said = {key: self.childhood(child, key) for key in known}

        def preference(key: str) -> tuple[bool, ...]:
            """Parents before placeholders, the unchallenged first, and a stated birth first."""
            stated = any("birth" in said[key].stated(slot) for slot in SLOTS)
            return not self.parents[key], said[key].challenged, not stated, bool(said[key].adopters)

        born: dict[str, int] = {}
        first, first_is_mixed = "", False
        for key in sorted(known, key=preference):
            childhood, row = said[key], known[key]
            self._report_doubts(child, key, childhood, row)
            by_birth = [slot for slot in SLOTS if "birth" in childhood.relations(slot)]
            mixed = len(by_birth) == 1
            if by_birth and not first:
                first, first_is_mixed = key, mixed
            claims = []
            for parent, slot, role in self.parents[key]:
                relations = childhood.relations(slot)
                if "birth" in relations and parent not in born:
                    if key != first and childhood.adopters and not childhood.stated(slot):
                        relations = {"step"}
                    else:
                        claims.append((parent, slot, role))
                for relation in sorted(relations - {"birth"}):
                    own = UNKNOWN if key in self.of_one_sex else role
                    self.out.link(relation, parent, child, own, row)
            # Families compete only where they give different people for one place.
            free = [claim for claim in claims if claim[1] not in born.values()][: 2 - len(born)]
            rival = len(free) < len(claims)
            for parent, slot, role in [] if rival and not (mixed or first_is_mixed) else free:
                born[parent] = slot
                self.out.link("birth", parent, child, role, row)
            if rival or (not self.parents[key] and len(by_birth) == 2 and key != first):
                message = (
                    f"{child} is a birth child of family {first} and of family {key}. Only "
                    f"{first} counts. If that is wrong, remove one, or mark it as adopted."
                )
                self.out.report("warning", "several_birth_families", message, [row], child)
        return "" if first_is_mixed else first

    def _report_doubts(self, child: str, key: str, childhood: Childhood, row: int) -> None:
        if childhood.disproven:
            kinds = " and ".join(sorted(childhood.disproven))
            message = f"The {kinds} link of {child} to family {key} is marked disproven: left out."
            self.out.report("note", "disproven", message, [row], child)
        if childhood.challenged:
            message = (
                f"That {child} is a child of family {key} is marked as challenged. It counts "
                "unless another family contradicts it; mark it as disproven to leave it out."
            )
            self.out.report("warning", "challenged", message, [row], child)

    def _invent_parents(
        self, key: str, siblings: list[tuple[str, int]], taken: Container[str]
    ) -> None:
        row = self.rows[key]
        for slot, word in ((MALE, "father"), (FEMALE, "mother")):
            parent = f"{key}-{word}"
            while parent in taken:
                parent += "-2"
            self.out.person(parent, "", slot, row, placeholder=True)
            for child, child_row in siblings:
                self.out.link("birth", parent, child, slot, child_row)
        people = [child for child, _ in siblings]
        message = (
            f"{some(people)} are siblings in family {key}, which has no parents. They were given "
            "a placeholder father and mother, and so count as full siblings."
        )
        self.out.report("note", "placeholder_parents", message, [row], *people)
