"""A network as Puck's IUR text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import BinaryIO

import pandas as pd

from ...genealogy.columns import MARRIED, UNKNOWN, UNMARRIED, UNSTATED, Marriages
from ...genealogy.network import Network
from ...genealogy.unions import STATUS_NAMES, all_unions, status_of
from ...genealogy.words.spelling import fold
from ..assembly import losses
from ..assembly.conventions import PUCK_LETTERS
from ..assembly.family_list import Family, families_of
from . import codes
from .iur_reader import INITIALS, ONLY_PARENTS

_Columns = dict[str, list[str]]


def write_iur(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    people, unions = network.people, all_unions(network)
    numbers, renumbered = codes.numbers_for(people.ids)
    families = families_of(network, unions, ["birth"])
    own = _events(people.birth_column, "BIRT") | _events(people.death_column, "DEAT")
    shared = _events(unions.date_column, "MARR")
    plain = codes.codes_for(
        [
            *(h for h in people.attributes.columns if h not in own),
            *(h for h in unions.attributes.columns if h not in shared),
        ]
    )
    individuals = _individuals(network, numbers) | _properties(people.attributes, plain | own)
    note = codes.headers_note(plain)
    # The note also marks the file as ours, in which a place in a union gives nobody a sex.
    if note != "{}" or (people.sex[network.links["birth"].senior] == UNKNOWN).any():
        individuals[codes.HEADERS] = [note] + [""] * (len(numbers) - 1)
    details = _properties(unions.attributes, plain | shared)
    content, flattened = codes.joined(
        [*_rows(individuals, 3), (), *_rows(_unions(families, unions, numbers, details), 5)]
    )
    stream.write(content)
    return [
        *renumbered,
        *losses.counted(
            "parents with no recorded union, whom Puck will show as unmarried",
            sum(family.only_parents for family in families),
        ),
        *losses.other_relations(network),
        *losses.misplaced_parents(network),
        *flattened,
    ]


def _events(column: str, code: str) -> dict[str, str]:
    return {column: f"{code}_DATE"} if column else {}


def _properties(table: pd.DataFrame, code_of: Mapping[str, str]) -> _Columns:
    return {code_of[str(header)]: cells.tolist() for header, cells in table.items()}


def _individuals(network: Network, numbers: list[str]) -> _Columns:
    people = network.people
    letters = [PUCK_LETTERS[sex] for sex in people.sex.tolist()]
    named = zip(people.names.tolist(), letters, numbers, strict=True)
    ids = zip(people.ids.tolist(), numbers, strict=True)
    return {
        "Id": numbers,
        "Name": [name or f"{letter} {number}" for name, letter, number in named],
        "Gender": letters,
        codes.OWN_ID: ["" if id == number else id for id, number in ids],
        codes.PLACEHOLDER: ["yes" if mark else "" for mark in people.placeholder.tolist()],
    }


def _unions(
    families: list[Family], unions: Marriages, numbers: list[str], details: _Columns
) -> _Columns:
    said = [_status(*each) for each in zip(unions.status.tolist(), unions.word, strict=True)]
    statuses = [
        said[f.union] if f.union >= 0 else ("UNMARRIED", ONLY_PARENTS * f.only_parents, "")
        for f in families
    ]
    number = [*numbers, "0"]
    return {
        "Id": [str(n + 1) for n in range(len(families))],
        "Status": [status[0] for status in statuses],
        "FatherId": [number[family.spouses[0]] for family in families],
        "MotherId": [number[family.spouses[1]] for family in families],
        "Children": [";".join(numbers[child] for child in f.children) for f in families],
        **{
            code: [cells[f.union] if f.union >= 0 else "" for f in families]
            for code, cells in details.items()
        },
        codes.STATUS: [status[1] for status in statuses],
        codes.STATUS_WORD: [status[2] for status in statuses],
    }


def _status(status: int, word: str) -> tuple[str, str, str]:
    """The cell Status, and where that does not tell all, our own two properties."""
    if re.fullmatch("[A-Z]+", word) and status == (
        INITIALS.get(word) or status_of(word) or UNSTATED
    ):
        return word, "", ""
    if status == MARRIED and not word:
        return "MARRIED", "", ""
    ended = "DIVORCED" if "divorc" in fold(word) else "MARRIED"
    return "UNMARRIED" if status == UNMARRIED else ended, STATUS_NAMES[status], word


def _rows(columns: _Columns, fixed: int) -> Iterator[tuple[str, ...]]:
    """The header and the rows of a table, without the properties that nobody has."""
    kept = {code: c for n, (code, c) in enumerate(columns.items()) if n < fixed or any(c)}
    yield tuple(kept)
    yield from zip(*kept.values(), strict=True)
