"""Who belongs to which GEDCOM family, and the unions and parent links that follow.

A file should state each membership twice, in the person (FAMS, FAMC) and in the family (HUSB,
WIFE, CHIL). Either alone is enough here.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array
from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN, UNSTATED
from ..assembly.collector import Collector
from ..assembly.parentage import SLOTS, Parent, Parentage, pedigree_relation
from .own_tags import CO_PARENTS
from .statuses import read_statuses
from .syntax import Lines

_SLOTS = {"HUSB": MALE, "WIFE": FEMALE}
_QUALIFIERS = ("STAT", "PEDI", "_PEDI", "_REL", "ADOP", "_FREL", "_MREL")


@dataclass(eq=False)
class Persons:
    """The INDI records."""

    at: Array
    ids: list[str]
    renamed: dict[str, str]
    """The id of each pointer whose record has an id of our own."""
    sex: dict[str, int]
    roleless: set[str]
    """People whose place as HUSB or WIFE says nothing about their sex."""

    def named(self, pointers: list[str]) -> list[str]:
        return [self.renamed.get(each, each) for each in pointers] if self.renamed else pointers

    def owning(self, lines: Array) -> list[str]:
        """Whose record each line is in."""
        return [self.ids[n] for n in (np.searchsorted(self.at, lines, "right") - 1).tolist()]


class Families:
    def __init__(self, lines: Lines, persons: Persons, records: Array, out: Collector) -> None:
        self.lines, self.persons, self.out = lines, persons, out
        self.parentage = Parentage(out)
        self.rows: dict[str, int] = {}
        self.partners: dict[str, dict[tuple[str, int], int]] = {}
        """For each family that has a record, each id and slot that it states, with its row."""
        self.claims: dict[str, list[tuple[str, int]]] = {}
        """The people whose FAMS points to a family that does not name them, with its row."""
        self.records, self.keys = self._add_records(records)
        self._add_claims()
        self._add_children()

    def is_whole(self) -> bool:
        """Whether every person and family that is cited is there, and anyone cites a family."""
        cited = {person for stated in self.partners.values() for person, _ in stated}
        return (
            len(self.lines.under(self.persons.at, "FAMS")) > 0
            and len(self.rows) == len(self.partners)
            and all(person in self.persons.sex for person in (*cited, *self.parentage.children))
        )

    def finish(self) -> Array:
        """Hand on the unions and links. Returns each record's union, or -1 if it makes none."""
        statuses, words = read_statuses(self.lines, self.records, self.out)
        said = dict(zip(self.keys, zip(statuses, words, strict=True), strict=True))
        apart = self.lines.first(self.records, CO_PARENTS) >= 0
        no_union = {self.keys[n] for n in np.flatnonzero(apart).tolist()}
        unions, sex = {}, self.persons.sex
        for key, row in self.rows.items():
            parents = self._settle(key)
            self.parentage.add_family(key, row, parents)
            if len(parents) == 2:
                (a, _, role_a), (b, _, role_b) = parents
                if sex.get(a) and sex.get(a) == sex.get(b):
                    self.parentage.of_one_sex.add(key)
                    role_a = role_b = UNKNOWN
                if key not in no_union:
                    status, word = said.get(key, (UNSTATED, ""))
                    unions[key] = self.out.marriage(a, b, row, (role_a, role_b), status, word)
        self._report_bare_adoptions()
        self.parentage.link(sex)
        return np.array([unions.get(key, -1) for key in self.keys], int)

    def _add_records(self, records: Array) -> tuple[Array, list[str]]:
        """Take in the FAM records, and return those that count, with their ids."""
        lines, keys = self.lines, self.lines.xrefs(records)
        stated: list[dict[tuple[str, int], int]] = [{} for _ in keys]
        at, targets = lines.pointers(lines.under(records, *_SLOTS))
        owners = np.searchsorted(records, lines.parent[at]).tolist()
        for n, person, tag, row in zip(
            owners, self.persons.named(targets), lines.tags(at), lines.rows(at), strict=True
        ):
            stated[n].setdefault((person, _SLOTS[tag]), row)
        kept = []
        for n, (key, row) in enumerate(zip(keys, lines.rows(records), strict=True)):
            first = self.partners.setdefault(key, stated[n])
            if first is stated[n] or {p for p, _ in first} == {p for p, _ in stated[n]}:
                self.rows[key] = row
                kept.append(n)
            else:
                message = f"Two families have the id {key}. Renumber one."
                self.out.error("duplicate_id", message, "Keep the first", [self.rows[key], row])
        return records[kept], [keys[n] for n in kept]

    def _add_claims(self) -> None:
        at, keys = self.lines.pointers(self.lines.under(self.persons.at, "FAMS"))
        for person, key, row in zip(
            self.persons.owning(at), keys, self.lines.rows(at), strict=True
        ):
            stated = self.partners.get(key, ())
            if (person, MALE) not in stated and (person, FEMALE) not in stated:
                self.rows.setdefault(key, row)
                self.claims.setdefault(key, []).append((person, row))

    def _add_children(self) -> None:
        """A person's own FAMC lines come first, as the standard makes their order a preference."""
        lines, persons, parentage = self.lines, self.persons, self.parentage
        own, keys = lines.pointers(lines.under(persons.at, "FAMC"))
        self._add_links(own, persons.owning(own), keys)
        events = lines.under(lines.under(persons.at, "ADOP", "BIRT"), "FAMC")
        events, event_keys = lines.pointers(events)
        listed, children = lines.pointers(lines.under(self.records, "CHIL"))
        families = np.searchsorted(self.records, lines.parent[listed]).tolist()
        self._add_links(listed, persons.named(children), [self.keys[n] for n in families])
        for child, key, row, event, adopter in zip(
            persons.owning(events),
            event_keys,
            lines.rows(events),
            lines.tags(lines.parent[events]),
            lines.get(events, "ADOP"),
            strict=True,
        ):
            childhood = parentage.childhood(child, key)
            if event == "BIRT":
                childhood.pedigrees.add("birth")
                childhood.member = True
            else:
                childhood.member &= key in parentage.children.get(child, ())
                slot = _SLOTS.get(adopter.upper())
                childhood.adopters.update([slot] if slot else SLOTS)
            self.rows.setdefault(key, row)
            parentage.add_child(child, key, row)

    def _add_links(self, at: Array, children: list[str], keys: list[str]) -> None:
        """Take in FAMC or CHIL lines, with whatever qualifies them."""
        rows, add_child = self.rows, self.parentage.add_child
        for child, key, row in zip(children, keys, self.lines.rows(at), strict=True):
            if key not in rows:
                rows[key] = row
            add_child(child, key, row)
        for n, status, pedigree, by_slot in self._qualified(at):
            childhood = self.parentage.childhood(children[n], keys[n])
            if status == "disproven":
                childhood.disproven.add(pedigree or "birth")
            else:
                childhood.challenged |= status == "challenged"
            childhood.pedigrees.update(filter(None, [pedigree]))
            if childhood.disproven and not childhood.pedigrees:
                continue  # The child does not belong here in any way.
            for slot, relation in zip(SLOTS, by_slot, strict=True):
                if relation:
                    childhood.by_slot[slot] = {relation}

    def _qualified(self, at: Array) -> Iterator[tuple[int, str, str, list[str]]]:
        """For the links of which more is said: which, its STAT, its relation, and each parent's."""
        lines = self.lines
        links = np.unique(lines.parent[lines.under(at, *_QUALIFIERS)])
        for n, status, kind, phrase, adopted, *by_slot in zip(
            np.searchsorted(at, links).tolist(),
            lines.get(links, "STAT"),
            lines.get(links, "PEDI", "_PEDI", "_REL"),
            lines.get(lines.first(links, "PEDI"), "PHRASE"),
            lines.first(links, "ADOP") >= 0,
            lines.get(links, "_FREL"),
            lines.get(links, "_MREL"),
            strict=True,
        ):
            pedigree = "adoptive" if adopted else pedigree_relation(kind)
            if kind.upper() == "OTHER" and pedigree_relation(phrase) not in ("", "birth"):
                pedigree = pedigree_relation(phrase)
            yield n, status.lower(), pedigree, [pedigree_relation(word) for word in by_slot]

    def _settle(self, key: str) -> list[Parent]:
        """The family's partners: two at most, and one in each slot if it has the choice."""
        stated, roleless = self.partners.get(key), self.persons.roleless
        if stated is None:
            message = f"Family {key} is cited but has no record. It was rebuilt from its members."
            self.out.report("warning", "dangling_id", message, [self.rows[key]])
            stated = {}
        if key in self.claims or len(stated) > 2:
            stated = self._with_claims(key, dict(stated))
        return [(who, slot, UNKNOWN if who in roleless else slot) for who, slot in stated]

    def _with_claims(
        self, key: str, stated: dict[tuple[str, int], int]
    ) -> dict[tuple[str, int], int]:
        sex, filled = self.persons.sex, {slot for _, slot in stated}
        extra: dict[str, int] = {}
        for person, row in sorted(self.claims.get(key, []), key=lambda claim: not sex[claim[0]]):
            if (person, MALE) in stated or (person, FEMALE) in stated:
                continue
            slot = sex[person] or (FEMALE if MALE in filled else MALE)
            if slot in filled:
                extra[person] = row
                continue
            stated[person, slot] = row
            filled.add(slot)
            if not sex[person]:
                self.persons.roleless.add(person)
        if len(stated) > 2:
            first, *others = stated
            second = next((other for other in others if other[1] != first[1]), others[0])
            extra |= {other[0]: stated.pop(other) for other in others if other != second}
        if extra:
            message = (
                f"Family {key} has {' and '.join(who for who, _ in stated)}, so there is no place "
                f"for {some(list(extra))} as a spouse. Give each couple a family of its own."
            )
            self.out.report("warning", "extra_spouse", message, list(extra.values()), *extra)
        return stated

    def _report_bare_adoptions(self) -> None:
        events = self.lines.under(self.persons.at, "ADOP")
        events = events[self.lines.first(events, "FAMC") < 0]
        for child, row in zip(self.persons.owning(events), self.lines.rows(events), strict=True):
            self.parentage.doubt_birth(child, row)
