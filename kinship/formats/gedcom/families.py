"""Who belongs to which GEDCOM family, and the marriages and parent links that follow.

A file should state each membership twice, in the person (FAMS, FAMC) and in the family (HUSB,
WIFE, CHIL). Either alone is enough here.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ..assembly.collector import Collector
from .facts import SHARED_NOTE
from .syntax import Node

_BOTH = (MALE, FEMALE)
_ADOPTERS = {"HUSB": (MALE,), "WIFE": (FEMALE,)}
_DISPROVEN = "disproven"
# The start of a PEDI, _FREL or _MREL value, and the relation that it stands for.
_PEDIGREES = {
    **dict.fromkeys(("birth", "natur", "biolog", "unknown", "private"), "birth"),
    "adop": "adoptive",
    "foster": "foster",
    "step": "step",
    "guardian": "guardian",
    "seal": "sealing",
}


class Partner(NamedTuple):
    id: str
    slot: int
    """MALE for HUSB, FEMALE for WIFE."""
    row: int


@dataclass(slots=True)
class Family:
    row: int
    recorded: bool = False
    married: bool = True
    partners: list[Partner] = field(default_factory=list)
    claimants: list[tuple[str, int]] = field(default_factory=list)
    """The people whose FAMS line points here, with its row."""
    facts: list[tuple[str, str]] = field(default_factory=list)


@dataclass(slots=True)
class Childhood:
    """What the file says about one child in one family."""

    row: int
    order: tuple[int, int]
    """The person's own FAMC lines come first, as the standard makes their order the preference."""
    pedigree: str = ""
    by_slot: tuple[str, str] = ("", "")
    adopters: tuple[int, ...] = ()
    member: bool = False
    """False if only an adoption names the family."""

    def relation(self, slot: int) -> str:
        """The spouse of a lone adopter can be a birth parent, as when a stepfather adopts."""
        if slot in self.adopters:
            return "adoptive"
        if stated := self.by_slot[slot - MALE]:
            return stated
        if self.adopters and (self.pedigree == "adoptive" or not self.member):
            return "step"
        return self.pedigree or "birth"


class Families:
    def __init__(self, out: Collector) -> None:
        self.out = out
        self.families: dict[str, Family] = {}
        self.children: dict[str, dict[str, Childhood]] = {}
        self.sex: dict[str, int] = {}
        self.roleless: set[str] = set()
        """People whose place as HUSB or WIFE says nothing about their sex."""

    def add_person(self, record: Node, sex: int) -> None:
        person = record.xref
        self.sex.setdefault(person, sex)
        for node in record.children:
            if node.tag == "FAMS" and node.pointer:
                self._family(node).claimants.append((person, node.row))
            elif node.tag == "FAMC" and node.pointer:
                self._family(node)
                self._describe(self._childhood(person, node.pointer, node.row, 0), node)
            elif node.tag in ("ADOP", "BIRT") and (link := node.find("FAMC")) and link.pointer:
                self._family(link)
                childhood = self._childhood(person, link.pointer, link.row, 1)
                if node.tag == "ADOP":
                    childhood.adopters += _ADOPTERS.get(link.get("ADOP").upper(), _BOTH)
                else:
                    childhood.member = True

    def add_family(self, record: Node, facts: list[tuple[str, str]]) -> None:
        key = record.xref or f"line {record.row}"
        if key in self.families and self.families[key].recorded:
            first = self.families[key]
            stated = {n.pointer for n in record.children if n.tag in ("HUSB", "WIFE")} - {""}
            if stated != {partner.id for partner in first.partners}:
                message = (
                    f"Two families have the id {key}. Renumber one, or pass --skip-errors to "
                    "keep the first."
                )
                self.out.report("error", "duplicate_id", message, [first.row, record.row])
                return
        family = self.families.setdefault(key, Family(record.row))
        family.row, family.recorded = record.row, True
        family.married = record.find("_COPARENTS") is None
        family.facts += facts
        for node in record.children:
            if node.tag in ("HUSB", "WIFE") and node.pointer:
                slot = MALE if node.tag == "HUSB" else FEMALE
                family.partners.append(Partner(node.pointer, slot, node.row))
            elif node.tag == "CHIL" and node.pointer:
                self._describe(self._childhood(node.pointer, key, node.row, 2), node)

    def finish(self, ids: dict[str, str], notes: dict[str, str]) -> None:
        """Hand everything to the collector. `ids` renames the people who have an id of our own."""
        for key, family in self.families.items():
            self._settle_partners(key, family)
            if len(family.partners) == 2 and family.married:
                a, b = (ids.get(partner.id, partner.id) for partner in family.partners)
                roles = [self._role(partner, family, False) for partner in family.partners]
                position = self.out.marriage(a, b, family.row, roles)
                for column, value in family.facts:
                    if column == SHARED_NOTE:
                        column, value = "note", notes.get(value, "")
                    self.out.marriage_attributes.add(position, column, value)
        parentless: dict[str, list[tuple[str, int]]] = {}
        for child in self.children:
            if key := self._link_child(child, ids):
                row = self.children[child][key].row
                parentless.setdefault(key, []).append((ids.get(child, child), row))
        taken = {ids.get(person, person) for person in self.sex}
        for key, siblings in parentless.items():
            if len(siblings) > 1:
                self._invent_parents(key, siblings, taken)

    def _family(self, link: Node) -> Family:
        if link.pointer not in self.families:
            self.families[link.pointer] = Family(link.row)
        return self.families[link.pointer]

    def _childhood(self, child: str, family: str, row: int, rank: int) -> Childhood:
        known = self.children.setdefault(child, {})
        childhood = known.setdefault(family, Childhood(row, (rank, row)))
        childhood.order = min(childhood.order, (rank, row))
        return childhood

    def _describe(self, childhood: Childhood, link: Node) -> None:
        childhood.member = True
        if not link.children:
            return
        if link.get("STAT").lower() == _DISPROVEN:
            childhood.pedigree = childhood.pedigree or _DISPROVEN
            return
        stated = _relation(link.get("PEDI") or link.get("_PEDI") or link.get("_REL"))
        if link.find("ADOP"):
            stated = "adoptive"
        if stated and childhood.pedigree in ("", "birth", _DISPROVEN):
            childhood.pedigree = stated
        father, mother = childhood.by_slot
        childhood.by_slot = (
            _relation(link.get("_FREL")) or father,
            _relation(link.get("_MREL")) or mother,
        )

    def _settle_partners(self, key: str, family: Family) -> None:
        """Leave the family with two partners at most, one in each slot."""
        if not family.recorded:
            message = f"Family {key} is cited but has no record. It was rebuilt from its members."
            self.out.report("warning", "dangling_id", message, [family.row])
        stated: dict[tuple[str, int], Partner] = {}
        for partner in family.partners:
            stated.setdefault(partner[:2], partner)
        filled = {slot for _, slot in stated}
        extra = []
        for person, row in sorted(family.claimants, key=lambda claim: not self.sex[claim[0]]):
            if (person, MALE) in stated or (person, FEMALE) in stated:
                continue
            slot = self.sex[person] or (FEMALE if MALE in filled else MALE)
            if slot in filled:
                extra.append(Partner(person, slot, row))
                continue
            stated[person, slot] = Partner(person, slot, row)
            filled.add(slot)
            if not self.sex[person]:
                self.roleless.add(person)
        family.partners = partners = list(stated.values())
        if len(partners) > 2:
            second = next((p for p in partners if p.slot != partners[0].slot), partners[1])
            family.partners = [partners[0], second]
            extra += [partner for partner in partners[1:] if partner != second]
        if extra:
            message = (
                f"Family {key} has {' and '.join(p.id for p in family.partners)}, so there is no "
                f"place for {some([p.id for p in extra])} as a spouse. Give each couple a family "
                "of its own."
            )
            rows, people = [p.row for p in extra], [p.id for p in extra]
            self.out.report("warning", "extra_spouse", message, rows, *people)

    def _role(self, partner: Partner, family: Family, by_birth: bool) -> int:
        """A couple of one sex fills HUSB and WIFE too, which is odd only for birth parents."""
        if partner.id in self.roleless:
            return UNKNOWN
        if by_birth:
            return partner.slot
        sexes = [self.sex.get(each.id, UNKNOWN) for each in family.partners]
        return UNKNOWN if sexes in ([MALE, MALE], [FEMALE, FEMALE]) else partner.slot

    def _link_child(self, child: str, ids: dict[str, str]) -> str:
        """Link a child to its parents. Returns its birth family if that has none, else ""."""
        junior = ids.get(child, child)
        born: dict[str, int] = {}
        first, first_is_mixed = "", False
        known = self.children[child]

        def preference(key: str) -> tuple[bool, bool, tuple[int, int]]:
            """Stated parents come before an adopter's spouse, and both before placeholders."""
            return not self.families[key].partners, bool(known[key].adopters), known[key].order

        for key in sorted(known, key=preference):
            family, childhood = self.families[key], known[key]
            relations = {childhood.relation(slot) for slot in _BOTH}
            if _DISPROVEN in relations:
                message = f"{junior} as a child of family {key} is marked disproven, and left out."
                self.out.report("note", "disproven", message, [childhood.row], junior)
                continue
            # Two families that each hold one birth parent and one other do not compete.
            mixed = len(relations) > 1
            if not first and "birth" in relations:
                first, first_is_mixed = key, mixed
            rival = False
            for partner in family.partners:
                relation = childhood.relation(partner.slot)
                if relation == "birth" and key != first:
                    if partner.id in born:
                        continue
                    if childhood.adopters and not childhood.by_slot[partner.slot - MALE]:
                        relation = "step"
                if relation == "birth":
                    free = (mixed or first_is_mixed) and partner.slot not in born.values()
                    if key != first and not (free and len(born) < 2):
                        rival = True
                        continue
                    born[partner.id] = partner.slot
                senior = ids.get(partner.id, partner.id)
                role = self._role(partner, family, relation == "birth")
                self.out.link(relation, senior, junior, role, childhood.row)
            if rival or (not family.partners and relations == {"birth"} and key != first):
                message = (
                    f"{junior} is a birth child of family {first} and of family {key}. Only "
                    f"{first} counts. If that is wrong, remove one, or mark it as adopted."
                )
                self.out.report(
                    "warning", "several_birth_families", message, [childhood.row], junior
                )
        return first if first and not first_is_mixed and not self.families[first].partners else ""

    def _invent_parents(self, key: str, siblings: list[tuple[str, int]], taken: set[str]) -> None:
        row = self.families[key].row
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


def _relation(pedigree: str) -> str:
    """A pedigree that we do not know is kept under its own name, and is never taken for blood."""
    text = pedigree.lower()
    known = (relation for start, relation in _PEDIGREES.items() if text.startswith(start))
    return next(known, f"{text} parent") if text else ""
