"""A network in Puck's .tip format."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import BinaryIO

from ...genealogy.network import Network
from ..assembly import losses
from ..assembly.conventions import MAKER, PUCK_LETTERS
from .tip_codes import OWN_ID, PLACEHOLDER

_SEX_CODES = ("2", "0", "1")
_PUCK_ID = "[1-9][0-9]{0,8}"
_BREAKS = re.compile("[\t\r\n]+")


def write_tip(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    ids = network.people.ids
    renumbered = not ids.str.fullmatch(_PUCK_ID).all()
    numbers = [str(n + 1) for n in range(len(ids))] if renumbered else ids.tolist()
    lines, flattened = [f"*{MAKER}, TIP layout 1"], 0
    for fields in _lines(network, numbers):
        if _BREAKS.search("".join(fields)):
            flattened += 1
            fields = tuple(_BREAKS.sub(" ", field) for field in fields)
        lines.append("\t".join(fields))
    text, replaced = losses.spell_out("\r\n".join([*lines, ""]))
    stream.write(text.encode())
    marriages = network.marriages
    return [
        *losses.counted(
            f"ids that are not numbers, so people were numbered and {OWN_ID} holds each id",
            len(ids) * renumbered,
        ),
        *losses.listed(
            "the columns of marriages",
            (name for name in marriages.attributes if name != marriages.date_column),
        ),
        *losses.other_relations(network),
        *losses.remarriages(network),
        *losses.misplaced_parents(network),
        *losses.counted("tabs and line breaks, now spaces", flattened),
        *replaced,
    ]


def _lines(network: Network, numbers: list[str]) -> Iterator[tuple[str, ...]]:
    people, marriages = network.people, network.marriages
    kin: list[list[tuple[str, ...]]] = [[] for _ in numbers]
    for child, *parents in losses.parent_places(network, "birth"):
        for code, parent in enumerate(parents):
            if parent >= 0:
                kin[child].append(("1", numbers[child], numbers[parent], str(code)))
    dates = marriages.attributes[marriages.date_column].tolist() if marriages.date_column else []
    for at in losses.distinct_couples(network).tolist():
        ego, spouse = marriages.first[at], numbers[marriages.second[at]]
        kin[ego].append(("1", numbers[ego], spouse, "2"))
        if dates and dates[at]:
            kin[ego].append(("2", numbers[ego], "MARR", "", "", dates[at], spouse))

    events = {people.birth_column: "BIRT", people.death_column: "DEAT"}
    cells = losses.filled_cells(people.attributes)
    for person, (id, name) in enumerate(
        zip(people.ids.tolist(), people.names.tolist(), strict=True)
    ):
        number, sex = numbers[person], people.sex[person]
        yield "0", number, _SEX_CODES[sex], name or f"{PUCK_LETTERS[sex]} {number}"
        yield from kin[person]
        if id != number:
            yield "2", number, OWN_ID, id
        if people.placeholder[person]:
            yield "2", number, PLACEHOLDER, "yes"
        for header, text in cells[person]:
            if header in events:
                yield "2", number, events[header], "", "", text
            else:
                yield "2", number, header, text
