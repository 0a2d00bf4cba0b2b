"""A network in Puck's .tip format."""

from __future__ import annotations

from collections.abc import Iterator
from typing import BinaryIO

from ...genealogy.columns import MARRIED, UNMARRIED
from ...genealogy.network import Network
from ...genealogy.unions import STATUS_NAMES, all_unions
from ..assembly import losses
from ..assembly.conventions import MAKER, PUCK_LETTERS
from . import codes

_SEX_CODES = ("2", "0", "1")


def write_tip(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    numbers, renumbered = codes.numbers_for(network.people.ids)
    content, flattened = codes.joined([(f"*{MAKER}, TIP layout 1",), *_lines(network, numbers)])
    stream.write(content)
    marriages = network.marriages
    return [
        *renumbered,
        *losses.listed(
            "the columns of marriages",
            (name for name in marriages.attributes if name != marriages.date_column),
        ),
        *losses.other_relations(network),
        *losses.remarriages(network),
        *losses.misplaced_parents(network),
        *losses.counted(
            "unions that are not marriages, of which Puck will show only the children",
            len(network.unmarried.first),
        ),
        *flattened,
    ]


def _lines(network: Network, numbers: list[str]) -> Iterator[tuple[str, ...]]:
    people, unions = network.people, all_unions(network)
    kin: list[list[tuple[str, ...]]] = [[] for _ in numbers]
    for child, *parents in losses.parent_places(network, "birth"):
        for code, parent in enumerate(parents):
            if parent >= 0:
                kin[child].append(("1", numbers[child], numbers[parent], str(code)))
    dates = unions.attributes[unions.date_column].tolist() if unions.date_column else []
    words = unions.word.tolist()
    apart = range(len(network.marriages.first), len(words))
    for at in [*losses.distinct_couples(network).tolist(), *apart]:
        ego, spouse, status = unions.first[at], numbers[unions.second[at]], unions.status[at]
        date = dates[at] if dates else ""
        if status != UNMARRIED:
            kin[ego].append(("1", numbers[ego], spouse, "2"))
            if date:
                kin[ego].append(("2", numbers[ego], "MARR", "", "", date, spouse))
        if status != MARRIED or words[at]:
            said = STATUS_NAMES[status], words[at], date if status == UNMARRIED else ""
            kin[ego].append(("2", numbers[ego], codes.STATUS, *said, spouse))

    events = {people.birth_column: "BIRT", people.death_column: "DEAT"}
    code_of = codes.codes_for(
        header for header in people.attributes.columns if header not in events
    )
    note = codes.headers_note(code_of)
    cells = losses.filled_cells(people.attributes)
    for person, (id, name) in enumerate(
        zip(people.ids.tolist(), people.names.tolist(), strict=True)
    ):
        number, sex = numbers[person], people.sex[person]
        yield "0", number, _SEX_CODES[sex], name or f"{PUCK_LETTERS[sex]} {number}"
        yield from kin[person]
        if person == 0 and note != "{}":
            yield "2", number, codes.HEADERS, note
        if id != number:
            yield "2", number, codes.OWN_ID, id
        if people.placeholder[person]:
            yield "2", number, codes.PLACEHOLDER, "yes"
        for header, text in cells[person]:
            if header in events:
                yield "2", number, events[header], "", "", text
            else:
                yield "2", number, code_of[header], text
