"""Gramps XML: its people, its families with their type, and each child's tie to each parent."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...base.limits import check_people
from ...base.problems import DataError
from ...genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNSTATED
from ...genealogy.unions import status_of
from ...options.reading import ReadOptions
from ..assembly.collector import Collector, head_text
from ..assembly.parentage import Parentage, association, pedigree_relation
from ..assembly.records import Records
from .facts import OWN_ROLES, Facts, names
from .syntax import attribute_of, parse, row_of, text_of

_SEXES = {"M": MALE, "F": FEMALE}
_SLOTS = {MALE: ("father", "frel"), FEMALE: ("mother", "mrel")}


def looks_like(data: bytes) -> bool:
    head = head_text(data[:2000])
    return bool(
        re.match(r"\s*<", head) and re.search(r"(?i)gramps-project\.org/xml|DTD Gramps", head)
    )


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    check_people(data.count(b"<person "), file)
    root = parse(data, file)
    if root.tag != "database":
        raise DataError.one("file_type", "This XML is not a Gramps family tree.", file=file)
    reader = _Reader(root, Collector(file))
    reader.read()
    version = attribute_of(root, "header/created", "version")
    return reader.out.records({"format": f"Gramps {version}".strip() + " XML"})


class _Reader:
    def __init__(self, root: Element, out: Collector) -> None:
        self.out, self.facts, self.parentage = out, Facts(root), Parentage(out)
        self.people = root.findall("people/person")
        self.families = root.findall("families/family")
        self.ids = {person.get("handle", ""): _id(person) for person in self.people}
        self.genders = {_id(person): text_of(person, "gender") for person in self.people}

    def read(self) -> None:
        for person in self.people:
            self._add_person(person)
        keys = self._family_keys()
        for key, family in keys:
            self._add_family(key, family)
        # A person's own list of families is in the order of preference.
        by_handle = {family.get("handle"): key for key, family in keys}
        for person in self.people:
            for cited in person.iterfind("childof"):
                if key := by_handle.get(cited.get("hlink"), ""):
                    self.parentage.add_child(_id(person), key, row_of(cited))
        for key, family in keys:
            for cited in family.iterfind("childref"):
                self._add_child(key, cited)
        for person in self.people:
            if any(kind == "adoption" for kind, _ in self.facts.own_events(person)):
                self.parentage.doubt_birth(_id(person), row_of(person))
        self.parentage.link(self.genders)
        for relation, senior, junior, row in self._associates():
            self.out.link(relation, senior, junior, UNKNOWN, row)

    def _cited(self, element: Element) -> str:
        handle = element.get("hlink", "")
        return self.ids.get(handle, handle)

    def _family_keys(self) -> list[tuple[str, Element]]:
        """Gramps tells families apart by their handles, so two can have one id."""
        keyed: dict[str, Element] = {}
        for number, family in enumerate(self.families, 1):
            key = _id(family)
            keyed[f"{key} (number {number})" if key in keyed else key] = family
        return list(keyed.items())

    def _add_person(self, person: Element) -> None:
        (name, surname), *others = names(person) or [("", "")]
        sex = _SEXES.get(text_of(person, "gender"), UNKNOWN)
        position = self.out.person(_id(person), name, sex, row_of(person))
        cells = [("surname", surname), *(("other names", other) for other, _ in others)]
        for column, value in (*cells, *self.facts.of(person)):
            self.out.attributes.add(position, column, value)

    def _add_family(self, key: str, family: Element) -> None:
        parents = [
            (who, slot, UNKNOWN if self.genders.get(who) == "X" else slot)
            for slot, (tag, _) in _SLOTS.items()
            if (cited := family.find(tag)) is not None and (who := self._cited(cited))
        ]
        self.parentage.add_family(key, row_of(family), parents)
        if len(parents) < 2:
            return
        (a, _, role_a), (b, _, role_b) = parents
        if self.genders.get(a) in _SEXES and self.genders[a] == self.genders.get(b):
            self.parentage.of_one_sex.add(key)
            role_a = role_b = UNKNOWN
        word = attribute_of(family, "rel", "type")
        status = status_of(word)
        if status == UNSTATED and any(k == "marriage" for k, _ in self.facts.own_events(family)):
            status, word = MARRIED, ""
        union = self.out.marriage(a, b, row_of(family), (role_a, role_b), status or UNSTATED, word)
        for column, value in self.facts.of(family):
            self.out.marriage_attributes.add(union, column, value)

    def _add_child(self, key: str, cited: Element) -> None:
        if not (child := self._cited(cited)):
            return
        self.parentage.add_child(child, key, row_of(cited))
        for slot, (_, name) in _SLOTS.items():
            kind = cited.get(name, "")
            if kind == "None":
                self.parentage.childhood(child, key).by_slot[slot] = set()
            elif relation := pedigree_relation(kind):
                self.parentage.childhood(child, key).by_slot[slot] = {relation}

    def _associates(self) -> Iterator[tuple[str, str, str, int]]:
        """A person's associations, and the godparents who take part in another's event."""
        whose: dict[str, list[str]] = {}
        godparents = []
        for person in self.people:
            for cited in person.iterfind("personref"):
                relation, senior = association(cited.get("rel", ""))
                if other := self._cited(cited):
                    pair = (other, _id(person)) if senior else (_id(person), other)
                    yield relation, *pair, row_of(cited)
            for cited in person.iterfind("eventref"):
                role, event = cited.get("role", "Primary"), cited.get("hlink", "")
                if role in OWN_ROLES:
                    whose.setdefault(event, []).append(_id(person))
                elif association(role) == ("godparent", True):
                    godparents.append((_id(person), event, row_of(cited)))
        for godparent, event, row in godparents:
            yield from (("godparent", godparent, child, row) for child in whose.get(event, ()))


def _id(element: Element) -> str:
    return element.get("id") or element.get("handle") or f"line {row_of(element)}"
