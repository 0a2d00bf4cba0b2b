"""The names, events and notes of a GEDCOM record, as text columns."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .own_tags import ID_TYPE
from .syntax import Node

SHARED_NOTE = ""
"""Stands for the column of a note that is given by the id of its record."""

EVENTS = {
    "BIRT": "birth",
    "CHR": "christening",
    "BAPM": "baptism",
    "ADOP": "adoption",
    "DEAT": "death",
    "BURI": "burial",
    "CREM": "cremation",
    "EMIG": "emigration",
    "IMMI": "immigration",
    "RESI": "residence",
    "ENGA": "engagement",
    "MARR": "marriage",
    "DIV": "divorce",
    "ANUL": "annulment",
}
_FACTS = {
    "OCCU": "occupation",
    "TITL": "title",
    "RELI": "religion",
    "CAST": "caste",
    "NATI": "nationality",
    "EDUC": "education",
    "DSCR": "description",
    "IDNO": "identity number",
    "REFN": "reference",
}
# Lines that are read elsewhere, or that are only a program's own bookkeeping.
_SILENT = frozenset(
    """
    NAME SEX FAMC FAMS HUSB WIFE CHIL ASSO CHAN CREA RIN UID _UID _UPD _CRE _PLACEHOLDER
    _COPARENTS
    """.split()  # noqa: SIM905
)
_PHRASE = re.compile(r"(?:INT [^(]*)?\((.*)\)", re.DOTALL)


def names(record: Node, ours: bool) -> list[str]:
    """Every name of a person, the main one first, without the slashes around the surname."""
    found = []
    for node in record.children:
        if node.tag == "NAME":
            name = " ".join(node.text.replace("/", " ").split())
            if ours:
                name = node.get("_TYPED") or name
            found.append(name or f"{node.get('GIVN')} {node.get('SURN')}".strip())
    return [name for name in found if name]


def surname(record: Node) -> str:
    node = record.find("NAME")
    return (node.get("SURN") or "".join(node.text.split("/")[1:2]).strip()) if node else ""


def facts(record: Node, ours: bool, unread: set[str]) -> Iterator[tuple[str, str]]:
    """Yield (column, value). Tags that are not understood go to `unread`."""
    dated = set()
    for node in record.children:
        tag = node.tag
        if tag in _SILENT or (tag == "REFN" and node.get("TYPE") == ID_TYPE):
            continue
        if tag in EVENTS:
            event, date, place = EVENTS[tag], _date(node, ours), node.get("PLAC")
            # The first date is the preferred one, and the year is read from it alone.
            yield f"other {event} dates" if tag in dated else f"{event} date", date
            yield f"{event} place", place
            if date:
                dated.add(tag)
            if node.text not in ("", "Y"):
                yield event, node.text
            elif tag in ("DIV", "ANUL") and not date:
                yield event, "yes"
            yield from _notes(node)
        elif tag in _FACTS:
            yield _FACTS[tag], node.text
        elif tag == "FACT" or (tag == "EVEN" and ours):
            yield node.get("TYPE") or "fact", node.text
        elif tag == "EVEN":
            parts = (node.get("TYPE"), node.text, _date(node, ours), node.get("PLAC"))
            yield "events", ", ".join(filter(None, parts))
        elif tag not in ("NOTE", "SNOTE"):
            unread.add(tag)
    yield from _notes(record)


def _notes(owner: Node) -> Iterator[tuple[str, str]]:
    for node in owner.children:
        if node.tag in ("NOTE", "SNOTE"):
            shared = re.fullmatch(r"@[^@]+@\s*", node.pieces[0])
            yield (SHARED_NOTE, node.pointer) if shared else ("note", node.text)


def _date(event: Node, ours: bool) -> str:
    node = event.find("DATE")
    if node is None:
        return ""
    typed = _PHRASE.fullmatch(node.text) if ours else None
    return typed[1] if typed else node.text or node.get("PHRASE")
