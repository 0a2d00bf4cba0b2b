"""The names, events, attributes and notes of Gramps' people and families, as text columns."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from ...genealogy.dates import gedcom_day
from .syntax import attribute_of, text_of

OWN_ROLES = ("Primary", "Family", "Bride", "Groom")
"""The roles in which an event is one's own."""

_DAY = re.compile(r"(-?\d{1,4})(?:-(0\d|1[0-2]|\?\?)(?:-(\d\d|\?\?))?)?")
_QUALIFIERS = {"before": "BEF", "after": "AFT", "about": "ABT", "from": "FROM", "to": "TO"}
_QUALIFIERS |= {"estimated": "EST", "calculated": "CAL"}
_RANGES = {"daterange": "BET {} AND {}", "datespan": "FROM {} TO {}"}


class Facts:
    def __init__(self, root: Element) -> None:
        self.events = _by_handle(root, "events/event")
        self._places = _by_handle(root, "places/placeobj")
        self._notes = _by_handle(root, "notes/note")

    def of(self, owner: Element) -> Iterator[tuple[str, str]]:
        """Yield (column, value), under the names that GEDCOM's facts have."""
        dated = set()
        for kind, event in self.own_events(owner):
            date, described = _date(event), text_of(event, "description")
            # The first date is the preferred one, and the year is read from it alone.
            yield f"other {kind} dates" if kind in dated else f"{kind} date", date
            if date:
                dated.add(kind)
            if (place := self._places.get(attribute_of(event, "place", "hlink"))) is not None:
                yield (
                    f"{kind} place",
                    text_of(place, "ptitle") or attribute_of(place, "pname", "value"),
                )
            ended = kind in ("divorce", "annulment") and not date
            yield kind, described or ("yes" if ended else "")
        for attribute in owner.iterfind("attribute"):
            yield attribute.get("type") or "fact", attribute.get("value", "")
        for cited in owner.iterfind("noteref"):
            if (note := self._notes.get(cited.get("hlink", ""))) is not None:
                yield "note", text_of(note, "text")

    def own_events(self, owner: Element) -> Iterator[tuple[str, Element]]:
        for cited in owner.iterfind("eventref"):
            event = self.events.get(cited.get("hlink", ""))
            if event is not None and cited.get("role", "Primary") in OWN_ROLES:
                kind = text_of(event, "type").lower() or "event"
                yield "adoption" if kind == "adopted" else kind, event


def names(person: Element) -> list[tuple[str, str]]:
    """Each whole name with its surname, the preferred one first."""
    found = []
    for name in sorted(person.iterfind("name"), key=lambda name: name.get("alt") == "1"):
        surname = _joined(
            *(
                _joined(part.get("prefix", ""), part.text or "", part.get("connector", ""))
                for part in (*name.iterfind("surname"), *name.iterfind("last"))
            )
        )
        found.append((_joined(text_of(name, "first"), surname, text_of(name, "suffix")), surname))
    return [name for name in found if name[0]]


def _joined(*parts: str) -> str:
    return " ".join(" ".join(parts).split())


def _by_handle(root: Element, path: str) -> dict[str, Element]:
    return {handle: item for item in root.iterfind(path) if (handle := item.get("handle"))}


def _date(event: Element) -> str:
    """In GEDCOM's words. A date of another calendar keeps its numbers, after that one's name."""
    for date in event:
        if date.tag == "datestr":
            return date.get("val", "")
        calendar = date.get("cformat", "")
        if date.tag in _RANGES:
            ends = (_day(date.get(end, ""), calendar) for end in ("start", "stop"))
            return _RANGES[date.tag].format(*ends)
        if date.tag == "dateval":
            qualifier = _QUALIFIERS.get(date.get("type") or date.get("quality", ""), "")
            return _joined(qualifier, _day(date.get("val", ""), calendar))
    return ""


def _day(value: str, calendar: str) -> str:
    found = _DAY.fullmatch(value)
    if not found or calendar not in ("", "Gregorian", "Julian"):
        return _joined(calendar, value)
    month, day = (int(part) if part and part != "??" else 0 for part in found.groups()[1:])
    return "@#DJULIAN@ " * (calendar == "Julian") + gedcom_day(int(found[1]), month, day)
