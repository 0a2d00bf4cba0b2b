"""A network as GEDCOM 5.5.1 in UTF-8, the version that most programs open."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

import pandas as pd

from ...genealogy.columns import MARRIED, UNMARRIED, Marriages
from ...genealogy.network import DESCENT, Network
from ...genealogy.unions import all_unions
from ...version import __version__
from ..assembly import losses
from ..assembly.conventions import MAKER
from ..assembly.family_list import Family, families_of
from .dates import date_values
from .facts import EVENTS
from .own_tags import AS_TYPED, CO_PARENTS, ID_TYPE, STATUS_WORD
from .statuses import STATUS_TAGS
from .values import line

_PEDIGREES = {"adoptive": "adopted", "foster": "foster"}
_XREF = re.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,19}")
_TAGS = {"occupation": "OCCU", "title": "TITL", "religion": "RELI", "caste": "CAST", "note": "NOTE"}
_OF_A_LIFE = ("BIRT", "CHR", "BAPM", "DEAT", "BURI", "CREM", "EMIG", "IMMI", "RESI")
_OF_A_UNION = ("ENGA", "MARR", "DIV", "ANUL")


def write_gedcom(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    unions = all_unions(network)
    families = families_of(network, unions, DESCENT)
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
        *_family_records(unions, families, keys, xrefs),
        "0 TRLR",
    ]
    text, replaced = losses.spell_out("\r\n".join([*lines, ""]))
    stream.write(text.encode("utf-8-sig"))
    unmarried = sum(family.only_parents for family in families)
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


def _pointers(
    network: Network, families: list[Family], keys: list[str], xrefs: list[str]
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
    dates = {"BIRT": people.birth_column, "DEAT": people.death_column}
    events = _Events(people.attributes, _OF_A_LIFE, dates)
    for person, filled in enumerate(losses.filled_cells(people.attributes)):
        cells = dict(filled)
        yield f"0 @{xrefs[person]}@ INDI"
        yield from _name(names[person], cells)
        yield f"1 SEX {'UMF'[people.sex[person]]}"
        for tag, lines in events.take(cells).items():
            yield from (f"1 {tag}", *lines)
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
    unions: Marriages, families: list[Family], keys: list[str], xrefs: list[str]
) -> Iterator[str]:
    details = losses.filled_cells(unions.attributes)
    events = _Events(unions.attributes, _OF_A_UNION, {"MARR": unions.date_column})
    statuses, words = unions.status.tolist(), unions.word.tolist()
    for key, family in zip(keys, families, strict=True):
        yield f"0 @{key}@ FAM"
        for tag, spouse in zip(("HUSB", "WIFE"), family.spouses, strict=True):
            if spouse >= 0:
                yield f"1 {tag} @{xrefs[spouse]}@"
        yield from (f"1 CHIL @{xrefs[child]}@" for child in family.children)
        if family.union >= 0:
            cells = dict(details[family.union])
            found = events.take(cells)
            yield from _status(statuses[family.union], words[family.union], found.pop("MARR", []))
            if "DIV" not in found and cells.get("divorce") == "yes":
                del cells["divorce"]
                yield "1 DIV Y"
            for tag, lines in found.items():
                yield from (f"1 {tag}", *lines)
            for header, text in cells.items():
                yield from (line(1, "EVEN", text), line(2, "TYPE", header))
        elif family.only_parents:
            yield f"1 {CO_PARENTS} Y"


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


class _Events:
    """Writes the cells that belong to events. `columns` has the known columns of dates."""

    def __init__(self, table: pd.DataFrame, tags: Iterable[str], columns: dict[str, str]) -> None:
        named = {tag: columns.get(tag) or f"{EVENTS[tag]} date" for tag in tags}
        self._events = {
            tag: (column, f"{EVENTS[tag]} place", date_values(table, column))
            for tag, column in named.items()
            if column in table or f"{EVENTS[tag]} place" in table
        }

    def take(self, cells: dict[str, str]) -> dict[str, list[str]]:
        """The lines under each event of one row, whose cells are taken out of `cells`."""
        found = {}
        for tag, (column, place_column, values) in self._events.items():
            typed, place = cells.pop(column, ""), cells.pop(place_column, "")
            lines = [f"2 DATE {_escaped(values[typed])}"] if typed else []
            if place:
                lines.append(line(2, "PLAC", place))
            if typed and values[typed] != typed:
                lines.append(line(2, "NOTE", AS_TYPED + typed))
            if lines:
                found[tag] = lines
        return found


def _escaped(date: str) -> str:
    """The @ signs around the name of a calendar stay single."""
    return date.replace("@", "@@") if date.startswith("(") else date


def _status(status: int, word: str, wedding: list[str]) -> list[str]:
    """A union's status as its source had it, with the lines of its wedding."""
    if word.startswith("TYPE "):
        return ["1 MARR", line(2, "TYPE", word.removeprefix("TYPE ")), *wedding]
    lines = ["1 MARR", *wedding] if wedding else ["1 MARR Y"] * (status == MARRIED)
    tag, _, text = word.partition(" ")
    if tag in STATUS_TAGS and (tag != "NO" or text == "MARR"):
        return [*lines, line(1, tag, text)]
    if status == UNMARRIED:  # The one wording from which Gramps learns it.
        lines = ["1 MARR", "2 TYPE Unmarried", *wedding]
    return [*lines, line(1, STATUS_WORD, word)] if word else lines
