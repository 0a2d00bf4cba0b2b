"""GEDCOM 5.5, 5.5.1, 5.5.5 and 7.0, as genealogy programs really write it."""

from __future__ import annotations

import re

from ...base.limits import check_people
from ...base.problems import DataError, some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...options.reading import ReadOptions
from ..assembly.collector import Collector, head_text
from ..assembly.conventions import MAKER
from ..assembly.records import Records
from . import facts as gedcom_facts
from .encoding import decode_gedcom
from .families import Families
from .syntax import Node, records

_SEXES = {"M": MALE, "MALE": MALE, "H": MALE, "F": FEMALE, "FEMALE": FEMALE, "W": FEMALE}
_RESERVED = ("birth", "adoptive", "foster", "social", "agnatic", "uterine")


def looks_like(head: bytes) -> bool:
    start = r"(?im)^[ \t]*0[ \t]+(HEAD(ER)?|@[^@\n]+@[ \t]+(INDI|FAM|SUBM))[ \t]*$"
    return bool(re.search(start, "\n".join(head_text(head).lstrip().split("\n")[:20])))


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    out = Collector(file)
    text, encoding = decode_gedcom(data, options.encoding, out)
    check_people(text.count("@ INDI"), file)
    reader = _Reader(out)
    in_text: list[int] = []
    unreadable: list[int] = []
    last = None
    for last in records(text, in_text, unreadable):
        reader.add(last)
    if last is None:
        message = "This is not a GEDCOM file, which would start with the line `0 HEAD`."
        raise DataError.one("file_type", message, file=file)
    if last.tag != "TRLR":
        reader.report_missing_end(text.endswith(("\n", "\r")) and not unreadable)
    reader.finish()
    if in_text:
        message = "Lines with no level and tag were read as part of the text before them."
        out.report("note", "broken_line", message, in_text)
    if unreadable:
        message = "Lines with no level and tag were left out. Check that they hold no link."
        out.report("warning", "unreadable_line", message, unreadable)
    understood = {"format": f"GEDCOM {reader.version}".strip(), "encoding": encoding}
    if reader.unread:
        understood["tags not read"] = some(sorted(reader.unread), 30)
    return out.records(understood)


class _Reader:
    """Takes the records in any order, since a pointer may come before its target."""

    def __init__(self, out: Collector) -> None:
        self.out = out
        self.families = Families(out)
        self.version = ""
        self.ours = False
        self.unread: set[str] = set()
        self.ids: dict[str, str] = {}
        self.notes: dict[str, str] = {}
        self.cited_notes: list[tuple[int, str]] = []
        self.associates: list[tuple[str, str, str, int]] = []

    def add(self, record: Node) -> None:
        if record.tag in ("INDI", "INDIVIDUAL"):
            self._add_person(record)
        elif record.tag in ("FAM", "FAMILY"):
            facts = gedcom_facts.facts(record, self.ours, self.unread)
            self.families.add_family(record, [fact for fact in facts if fact[1]])
        elif record.tag in ("NOTE", "SNOTE"):
            self.notes[record.xref] = record.text
        elif record.tag == "HEAD":
            self.ours = record.get("SOUR") == MAKER
            if standard := record.find("GEDC"):
                self.version = standard.get("VERS")

    def report_missing_end(self, ends_cleanly: bool) -> None:
        """A file typed by hand can lack its last line; one that was cut lacks more."""
        families, people = self.families.families.values(), self.families.sex
        if (
            ends_cleanly
            and any(family.claimants for family in families)
            and all(family.recorded for family in families)
            and all(partner.id in people for family in families for partner in family.partners)
            and all(child in people for child in self.families.children)
        ):
            message = "The closing line `0 TRLR` is missing. Check that the file is whole."
            self.out.report("warning", "truncated", message, [])
        else:
            message = (
                "The file is cut short, with no closing line `0 TRLR`; export or copy it again, or "
                "pass --skip-errors to use what is there."
            )
            self.out.report("error", "truncated", message, [])

    def finish(self) -> None:
        self.families.finish(self.ids, self.notes)
        for position, note in self.cited_notes:
            self.out.attributes.add(position, "note", self.notes.get(note, ""))
        for relation, senior, junior, row in self.associates:
            # Old files also associate a person with a family or a source.
            if senior in self.families.sex:
                self.out.link(relation, self.ids.get(senior, senior), junior, UNKNOWN, row)

    def _add_person(self, record: Node) -> None:
        record.xref = person = record.xref or f"line {record.row}"
        for node in record.children:
            if node.tag == "REFN" and node.get("TYPE") == gedcom_facts.ID_TYPE and node.text:
                person = self.ids[record.xref] = node.text
        name, *other_names = gedcom_facts.names(record, self.ours) or [""]
        typed_sex = record.get("SEX").upper()
        sex = _SEXES.get(typed_sex, UNKNOWN)
        placeholder = self.ours and record.find("_PLACEHOLDER") is not None
        position = self.out.person(person, name, sex, record.row, placeholder)
        self.families.add_person(record, sex)
        if typed_sex == "X" or (self.ours and sex == UNKNOWN):
            self.families.roleless.add(record.xref)

        add = self.out.attributes.add
        add(position, "surname", gedcom_facts.surname(record))
        add(position, "other names", "; ".join(other_names))
        if sex == UNKNOWN and typed_sex not in ("U", "?"):
            add(position, "sex as recorded", typed_sex)
        for column, value in gedcom_facts.facts(record, self.ours, self.unread):
            if column == gedcom_facts.SHARED_NOTE:
                self.cited_notes.append((position, value))
            else:
                add(position, column, value)
        for node in record.children:
            if node.tag == "ASSO" and node.pointer:
                self.associates.append((self._association(node), node.pointer, person, node.row))

    def _association(self, node: Node) -> str:
        name = node.get("RELA") or node.get("ROLE") or "associate"
        if not self.ours:
            name = name.lower()
            if re.fullmatch("godp|god.?(father|mother|parent)|parrain|marraine", name):
                return "godparent"
        return f"{name} associate" if name in _RESERVED else name
