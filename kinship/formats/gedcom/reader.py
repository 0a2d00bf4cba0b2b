"""GEDCOM 5.5, 5.5.1, 5.5.5 and 7.0, as genealogy programs really write it."""

from __future__ import annotations

import re

import numpy as np

from ...base.arrays import Array
from ...base.limits import check_people
from ...base.problems import DataError, some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...options.reading import ReadOptions
from ..assembly.collector import Collector, head_text
from ..assembly.conventions import MAKER
from ..assembly.parentage import association, unreserved
from ..assembly.records import Records
from .encoding import decode_gedcom
from .facts import Facts
from .families import Families, Persons
from .own_tags import ID_TYPE
from .syntax import Lines

_SEXES = {"M": MALE, "MALE": MALE, "H": MALE, "F": FEMALE, "FEMALE": FEMALE, "W": FEMALE}
_ASSOCIATES = ("ASSO", "_ASSO")


def looks_like(data: bytes) -> bool:
    start = r"(?im)^[ \t]*0[ \t]+(HEAD(ER)?|@[^@\n]+@[ \t]+(INDI|FAM|SUBM))[ \t]*$"
    return bool(re.search(start, "\n".join(head_text(data).lstrip().split("\n")[:20])))


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    out = Collector(file, options.skip_errors)
    text, encoding = decode_gedcom(data, options.encoding, out)
    check_people(text.count("@ INDI"), file)
    lines = Lines(text)
    records = lines.records
    if not len(records):
        message = "This is not a GEDCOM file, which would start with the line `0 HEAD`."
        raise DataError.one("file_type", message, file=file)
    head = records[lines.has(records, "HEAD")][-1:]
    facts = Facts(lines, MAKER in lines.get(head, "SOUR").tolist())
    persons = _read_people(records[lines.has(records, "INDI", "INDIVIDUAL")], facts, out)
    families = Families(lines, persons, records[lines.has(records, "FAM", "FAMILY")], out)
    if not lines.has(records[-1:], "TRLR").all():
        ends_cleanly = text.endswith(("\n", "\r")) and not lines.unreadable
        _report_missing_end(ends_cleanly and families.is_whole(), out)
    unions = families.finish()
    facts.fill(out.marriage_attributes, families.records[unions >= 0], unions[unions >= 0])
    _read_associates(lines, persons, facts.ours, out)
    if lines.in_text:
        message = "Lines with no level and tag were read as part of the text before them."
        out.report("note", "broken_line", message, lines.in_text)
    if lines.unreadable:
        message = "Lines with no level and tag were left out. Check that they hold no link."
        out.report("warning", "unreadable_line", message, lines.unreadable)
    version = "".join(lines.get(lines.first(head, "GEDC"), "VERS"))
    understood = {"format": f"GEDCOM {version}".strip(), "encoding": encoding}
    if unread := facts.unread(np.append(persons.at, families.records)):
        understood["tags not read"] = some(unread, 30)
    return out.records(understood)


def _read_people(at: Array, facts: Facts, out: Collector) -> Persons:
    lines = facts.lines
    xrefs = lines.xrefs(at)
    own = lines.under(at, "REFN")
    own = own[(lines.get(own, "TYPE") == ID_TYPE) & (lines.text[own] != "")]
    owners = np.searchsorted(at, lines.parent[own]).tolist()
    renamed = {xrefs[n]: id for n, id in zip(owners, lines.text[own], strict=True)}
    ids = [renamed.get(xref, xref) for xref in xrefs]
    typed = [text.upper() for text in lines.get(at, "SEX")]
    sexes = [_SEXES.get(text, UNKNOWN) for text in typed]
    names, cells = facts.names(at)
    placeholders = ((lines.first(at, "_PLACEHOLDER") >= 0) & facts.ours).tolist()
    for person in zip(ids, names, sexes, lines.rows(at), placeholders, strict=True):
        out.person(*person)
    unsexed = [n for n, sex in enumerate(sexes) if sex == UNKNOWN]
    odd = [n for n in unsexed if typed[n] not in ("U", "?")]
    cells.append((at[odd], "sex as recorded", np.array([typed[n] for n in odd], object)))
    facts.fill(out.attributes, at, np.arange(len(at)), *cells)
    roleless = {ids[n] for n in unsexed if facts.ours or typed[n] == "X"}
    return Persons(at, ids, renamed, dict(zip(ids[::-1], sexes[::-1], strict=True)), roleless)


def _read_associates(lines: Lines, persons: Persons, ours: bool, out: Collector) -> None:
    """Those of a person, and those of a person's events, such as the godparents at a baptism."""
    owners = np.append(persons.at, lines.under(persons.at))
    at, targets = lines.pointers(lines.under(owners, *_ASSOCIATES))
    words = lines.get(at, "RELA", "ROLE", "_ROLE")
    phrases = lines.get(lines.first(at, "ROLE"), "PHRASE")
    for person, other, word, phrase, row in zip(
        persons.owning(at), persons.named(targets), words, phrases, lines.rows(at), strict=True
    ):
        # Old files also associate a person with a family or a source.
        if other not in persons.sex:
            continue
        if ours:
            relation, senior = unreserved(word or "associate"), True
        else:
            # Ancestris adds the event to the word, as in `Parrain@INDI:CHR`.
            named = phrase if phrase and word.upper() == "OTHER" else word.partition("@")[0]
            relation, senior = association(named.strip())
        out.link(relation, other if senior else person, person if senior else other, UNKNOWN, row)


def _report_missing_end(whole: bool, out: Collector) -> None:
    """A file typed by hand can lack its last line; one that was cut lacks more."""
    if whole:
        message = "The closing line `0 TRLR` is missing. Check that the file is whole."
        out.report("warning", "truncated", message, [])
    else:
        message = "The file is cut short, with no closing line `0 TRLR`; export or copy it again."
        out.error("truncated", message, "Use what is there", [])
