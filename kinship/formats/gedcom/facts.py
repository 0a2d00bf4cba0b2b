"""The names, events and notes of GEDCOM records, as text columns."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ..assembly.collector import Columns
from .own_tags import AS_TYPED, CO_PARENTS, ID_TYPE, STATUS_WORD
from .statuses import STATUS_TAGS
from .syntax import Lines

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
_SILENT = """
    NAME SEX FAMC FAMS HUSB WIFE CHIL ASSO _ASSO CHAN CREA RIN UID _UID _UPD _CRE _PLACEHOLDER
    CONC CONT
    """.split()  # noqa: SIM905
_NOTES = ("NOTE", "SNOTE")
_KNOWN = (
    *_SILENT,
    *STATUS_TAGS,
    CO_PARENTS,
    STATUS_WORD,
    *EVENTS,
    *_FACTS,
    *_NOTES,
    "FACT",
    "EVEN",
)
_PHRASE = re.compile(r"(?:INT [^(]*)?\((.*)\)", re.DOTALL)
_POINTER = re.compile(r"@([^@]+)@\s*")

_Cells = tuple[Array, Array | str, Array]
"""Some lines, the column of each or of all, and a text for each."""


class Facts:
    """`ours` is true of a file that we wrote."""

    def __init__(self, lines: Lines, ours: bool) -> None:
        self.lines, self.ours = lines, ours
        shared = lines.records[lines.has(lines.records, *_NOTES)]
        self._notes = dict(zip(lines.xrefs(shared), lines.text[shared], strict=True))

    def names(self, people: Array) -> tuple[list[str], list[_Cells]]:
        """Each person's main name without the slashes around the surname, and its columns."""
        lines = self.lines
        at = lines.under(people, "NAME")
        names = _array([" ".join(text.replace("/", " ").split()) for text in lines.text[at]])
        if self.ours:
            names = _either(lines.get(at, "_TYPED"), names)
        bare = at[names == ""]
        parts = lines.get(bare, "GIVN") + " " + lines.get(bare, "SURN")
        names[names == ""] = [text.strip() for text in parts]
        at, names = at[names != ""], names[names != ""]
        owner = np.searchsorted(people, lines.parent[at])
        main = np.diff(owner, prepend=-1) > 0
        found = np.full(len(people), "", object)
        found[owner[main]] = names[main]
        first = lines.first(people, "NAME")
        marked = [text.partition("/")[2].partition("/")[0].strip() for text in lines.text[first]]
        surnames = _either(lines.get(first, "SURN"), _array(marked))
        others = lines.parent[at[~main]], "other names", names[~main]
        return found.tolist(), [(people, "surname", surnames), others]

    def fill(self, columns: Columns, records: Array, positions: Array, *more: _Cells) -> None:
        """Put the facts of the records, and `more`, in the columns, in the order of the file."""
        cells = [*more, *self._events(records), *self._others(records)]
        at = np.concatenate([at for at, _, _ in cells])
        names = [np.full(len(at), c, object) if isinstance(c, str) else c for at, c, _ in cells]
        texts = np.concatenate([texts for _, _, texts in cells])
        order = np.flatnonzero(texts != "")
        order = order[np.argsort(at[order], kind="stable")]
        owner = np.searchsorted(records, at[order], "right") - 1
        columns.extend(positions[owner], np.concatenate(names)[order], texts[order])

    def unread(self, records: Array) -> list[str]:
        at = self.lines.under(records)
        return sorted(set(self.lines.tags(at[~self.lines.has(at, *_KNOWN)])))

    def _events(self, records: Array) -> Iterator[_Cells]:
        lines = self.lines
        for tag, event in EVENTS.items():
            if not len(at := lines.under(records, tag)):
                continue
            dates, texts = self._dates(at), lines.text[at]
            # The first date is the preferred one, and the year is read from it alone.
            dated, given = at[dates != ""], dates[dates != ""]
            first = np.diff(lines.parent[dated], prepend=-1) > 0
            yield dated[first], f"{event} date", given[first]
            yield dated[~first], f"other {event} dates", given[~first]
            yield at, f"{event} place", lines.get(at, "PLAC")
            texts[texts == "Y"] = ""
            if tag in ("DIV", "ANUL"):
                texts[(texts == "") & (dates == "")] = "yes"
            yield at, event, texts
            yield self._notes_under(at)

    def _others(self, records: Array) -> Iterator[_Cells]:
        lines = self.lines
        at = lines.under(records, *_FACTS)
        at = at[~lines.has(at, "REFN") | (lines.get(at, "TYPE") != ID_TYPE)]
        yield at, _translated(lines.tags(at), _FACTS), lines.text[at]
        at = lines.under(records, "FACT", *["EVEN"] * self.ours)
        yield at, _either(lines.get(at, "TYPE"), "fact"), lines.text[at]
        if not self.ours:
            at = lines.under(records, "EVEN")
            parts = lines.get(at, "TYPE"), lines.text[at], self._dates(at), lines.get(at, "PLAC")
            yield (
                at,
                "events",
                _array([", ".join(filter(None, p)) for p in zip(*parts, strict=True)]),
            )
        yield self._notes_under(records)

    def _notes_under(self, owners: Array) -> _Cells:
        at = self.lines.under(owners, *_NOTES)
        texts = [
            self._notes.get(shared[1].strip(), "") if (shared := _POINTER.fullmatch(raw)) else text
            for raw, text in zip(self.lines.raw(at), self.lines.text[at], strict=True)
        ]
        if self.ours:
            of_event = self.lines.parent[self.lines.parent[at]] >= 0
            texts = [
                "" if inner and text.startswith(AS_TYPED) else text
                for inner, text in zip(of_event, texts, strict=True)
            ]
        return at, "note", _array(texts)

    def _dates(self, events: Array) -> Array:
        lines = self.lines
        at = lines.first(events, "DATE")
        dates = _either(lines.text[at], lines.get(at, "PHRASE"))
        if not self.ours:
            return dates
        return _array(
            [
                note.removeprefix(AS_TYPED)
                if note.startswith(AS_TYPED)
                else (typed[1] if date[-1:] == ")" and (typed := _PHRASE.fullmatch(date)) else date)
                for date, note in zip(dates, lines.get(events, "NOTE"), strict=True)
            ]
        )


def _array(texts: list[str]) -> Array:
    return np.array(texts, object)


def _either(texts: Array, otherwise: Array | str) -> Array:
    return np.where(texts == "", otherwise, texts)


def _translated(keys: Array, table: Mapping[str, str]) -> Array:
    codes, distinct = pd.factorize(keys)
    return _array([table[key] for key in distinct])[codes]
