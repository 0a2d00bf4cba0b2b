"""A network as GEDCOM 5.5.1 in UTF-8, the version that most programs open."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import BinaryIO

from ...genealogy.network import DESCENT, Network
from ...version import __version__
from ..assembly import losses
from ..assembly.conventions import MAKER
from .own_tags import ID_TYPE
from .values import date_value, line

_PEDIGREES = {"adoptive": "adopted", "foster": "foster"}
_XREF = re.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,19}")
_TAGS = {"occupation": "OCCU", "title": "TITL", "religion": "RELI", "caste": "CAST", "note": "NOTE"}


@dataclass(slots=True)
class _Family:
    spouses: tuple[int, int]
    marriage: int = -1
    children: dict[int, str] = field(default_factory=dict)
    """Each child with the relation that it has to the spouses."""


def write_gedcom(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    families = _families(network)
    ids = network.people.ids.tolist()
    # Some programs ignore the case of a pointer.
    plain = all(map(_XREF.fullmatch, ids)) and len({*map(str.upper, ids), "VOID"}) > len(ids)
    xrefs = ids if plain else [f"I{n + 1}" for n in range(len(ids))]
    taken = set(map(str.upper, xrefs))
    submitter, *keys = _free_keys(len(families) + 1, taken)
    lines = [
        *("0 HEAD", f"1 SOUR {MAKER}", f"2 VERS {__version__}", f"1 SUBM @{submitter}@"),
        *("1 GEDC", "2 VERS 5.5.1", "2 FORM LINEAGE-LINKED", "1 CHAR UTF-8"),
        *(f"0 @{submitter}@ SUBM", "1 NAME Unknown"),
        *_people(network, xrefs, _pointers(network, families, keys, xrefs)),
        *_family_records(network, families, keys, xrefs),
        "0 TRLR",
    ]
    text, replaced = losses.spell_out("\r\n".join([*lines, ""]))
    stream.write(text.encode("utf-8-sig"))
    unmarried = sum(family.marriage < 0 and min(family.spouses) >= 0 for family in families)
    return [
        *losses.counted(
            "ids such as these, so people were numbered and REFN holds each id",
            0 if plain else len(ids),
        ),
        *losses.counted(
            "parents who are not married, whom other programs will show as a couple", unmarried
        ),
        *losses.misplaced_parents(network),
        *replaced,
    ]


def _free_keys(count: int, taken: set[str]) -> Iterator[str]:
    """A pointer for the submitter, then one for each family, that no person has."""
    number = 0
    for made in range(count):
        letter = "F" if made else "U"
        while f"{letter}{number}" in taken:
            number += 1
        yield f"{letter}{number}"
        number += 1


def _families(network: Network) -> list[_Family]:
    """One for each marriage, and one for any other parents who have a child."""
    sex, marriages = network.people.sex.tolist(), network.marriages
    pairs = zip(marriages.first.tolist(), marriages.second.tolist(), strict=True)
    families = [
        _Family(losses.in_places(a, sex[a], b, sex[b]), at) for at, (a, b) in enumerate(pairs)
    ]
    first = {family.spouses: family for family in reversed(families)}
    for relation in (name for name in DESCENT if name in network.links):
        for child, father, mother in losses.parent_places(network, relation):
            family = first.get((father, mother))
            # A family can hold a child in only one way.
            if family is None or child in family.children:
                families.append(family := _Family((father, mother)))
                first.setdefault(family.spouses, family)
            family.children[child] = relation
    return families


def _pointers(
    network: Network, families: list[_Family], keys: list[str], xrefs: list[str]
) -> list[list[str]]:
    """For each person, the lines that point to their families and associates."""
    lines: list[list[str]] = [[] for _ in xrefs]
    for key, family in zip(keys, families, strict=True):
        for spouse in family.spouses:
            if spouse >= 0:
                lines[spouse].append(f"1 FAMS @{key}@")
        for child, relation in family.children.items():
            if relation == "birth":  # Programs take the first family for the main one.
                lines[child].insert(0, f"1 FAMC @{key}@")
            else:
                lines[child] += [f"1 FAMC @{key}@", f"2 PEDI {_PEDIGREES[relation]}"]
    for relation, links in network.links.items():
        if relation not in DESCENT:
            for senior, junior in zip(links.senior.tolist(), links.junior.tolist(), strict=True):
                lines[junior] += [f"1 ASSO @{xrefs[senior]}@", line(2, "RELA", relation)]
    return lines


def _people(network: Network, xrefs: list[str], pointers: list[list[str]]) -> Iterator[str]:
    people = network.people
    ids, names = people.ids.tolist(), people.names.tolist()
    for person, filled in enumerate(losses.filled_cells(people.attributes)):
        cells = dict(filled)
        yield f"0 @{xrefs[person]}@ INDI"
        yield from _name(names[person], cells)
        yield f"1 SEX {'UMF'[people.sex[person]]}"
        yield from _event("BIRT", people.birth_column, "birth", people.birth_year[person], cells)
        yield from _event("DEAT", people.death_column, "death", people.death_year[person], cells)
        for header, text in cells.items():
            if header in _TAGS:
                yield line(1, _TAGS[header], text)
            else:
                yield from (line(1, "FACT", text), line(2, "TYPE", header))
        if xrefs[person] != ids[person]:
            yield from (line(1, "REFN", ids[person]), f"2 TYPE {ID_TYPE}")
        if people.placeholder[person]:
            yield "1 _PLACEHOLDER Y"
        yield from pointers[person]


def _family_records(
    network: Network, families: list[_Family], keys: list[str], xrefs: list[str]
) -> Iterator[str]:
    marriages = network.marriages
    details = losses.filled_cells(marriages.attributes)
    for key, family in zip(keys, families, strict=True):
        yield f"0 @{key}@ FAM"
        for tag, spouse in zip(("HUSB", "WIFE"), family.spouses, strict=True):
            if spouse >= 0:
                yield f"1 {tag} @{xrefs[spouse]}@"
        yield from (f"1 CHIL @{xrefs[child]}@" for child in family.children)
        if family.marriage >= 0:
            cells, year = dict(details[family.marriage]), marriages.year[family.marriage]
            yield from _event("MARR", marriages.date_column, "marriage", year, cells) or [
                "1 MARR Y"
            ]
            for header, text in cells.items():
                yield from (line(1, "EVEN", text), line(2, "TYPE", header))
        elif min(family.spouses) >= 0:
            yield "1 _COPARENTS Y"


def _name(name: str, cells: dict[str, str]) -> Iterator[str]:
    """Slashes mark the surname, so a name that would not read back the same is also kept whole."""
    shown = " ".join(name.replace("/", " ").split())
    surname = cells.get("surname", "")
    given, found, rest = f" {shown} ".rpartition(f" {surname} ")
    if surname and found:
        yield line(1, "NAME", f"{given} /{cells.pop('surname')}/ {rest}".strip())
    elif name:
        yield line(1, "NAME", shown)
    if shown != name:
        yield line(2, "_TYPED", name)


def _event(tag: str, column: str, event: str, year: float, cells: dict[str, str]) -> list[str]:
    """The lines of an event, whose cells are taken out of `cells`."""
    date, place = cells.pop(column, ""), cells.pop(f"{event} place", "")
    lines = [line(2, "DATE", date_value(date, year))] if date else []
    if place:
        lines.append(line(2, "PLAC", place))
    return [f"1 {tag}", *lines] if lines else []
