"""A network as a Pajek Ore graph, laid out as Puck exports it, or as a p-graph."""

from __future__ import annotations

import re
from typing import BinaryIO

from ...genealogy.network import Network
from ...genealogy.pgraph import NOBODY, p_graph
from ..assembly import losses
from ..assembly.conventions import PUCK_LETTERS

_SHAPES = ("diamond", "triangle", "ellipse")
# By the sex of the child: the value of an arc, and how it is drawn.
_ARCS = ("3 c Gray", "1 c Blue", "2 c Red p Dots")
_UNSAFE = '["\\\\\x00-\x1f\x7f\x85\u2028\u2029]|&(?=#)'


def write_pajek(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold."""
    people, birth, marriages = network.people, network.links["birth"], network.marriages
    lines = ["*Network Ore graph", "", f"*vertices {len(network)}"]
    for number, (id, name, sex) in enumerate(
        zip(people.ids.tolist(), people.names.tolist(), people.sex.tolist(), strict=True), 1
    ):
        id = _escape(id, f"{_UNSAFE}|[()]")
        name = _escape(name, _UNSAFE) or f"{PUCK_LETTERS[sex]} {id}"
        lines.append(f'{number} "{name} ({id})" {_SHAPES[sex]}')
    couples = losses.distinct_couples(network)
    for heading, tails, heads in (
        ("*arcs", birth.senior, birth.junior),
        ("*edges", marriages.first[couples], marriages.second[couples]),
    ):
        lines.append(heading)
        lines += [f"{a + 1} {b + 1} 1" for a, b in zip(tails.tolist(), heads.tolist(), strict=True)]
    _write_lines(stream, lines)
    at_odds = int((losses.roles(network, "birth") != people.sex[birth.senior]).sum())
    return [
        *losses.listed("the columns of people", people.attributes),
        *losses.listed("the columns of marriages", marriages.attributes),
        *losses.other_relations(network),
        *losses.remarriages(network),
        *losses.counted(
            "unions that are not marriages, of which only the links to children stay",
            len(network.unmarried.first),
        ),
        *losses.listed(
            "the words for the status of marriages", filter(None, marriages.word.unique())
        ),
        *losses.counted("the mark on placeholders", int(people.placeholder.sum())),
        *losses.counted("a role as father or mother that is at odds with the sex", at_odds),
    ]


def write_p_graph(stream: BinaryIO, network: Network) -> None:
    """Write the p-graph, whose arcs lead from a person's unions up to that of their parents."""
    graph, people = p_graph(network), network.people
    sexes = people.sex.tolist()
    labels = [
        _escape(f"{name} ({id})" if name and name != id else id, _UNSAFE)
        for id, name in zip(people.ids.tolist(), people.names.tolist(), strict=True)
    ]
    lines = ["*Network p-graph", f"*Vertices {len(graph)}"]
    for number, (a, b) in enumerate(
        zip(graph.first.tolist(), graph.second.tolist(), strict=True), 1
    ):
        label = labels[a] if b == NOBODY else f"{labels[a]} & {labels[b]}"
        shape = _SHAPES[sexes[a]] if b == NOBODY else "box"
        lines.append(f'{number} "{label}" {shape}')
    arcs = zip(graph.tails.tolist(), graph.heads.tolist(), graph.child.tolist(), strict=True)
    lines += ["*Arcs", *(f"{a + 1} {b + 1} {_ARCS[sexes[child]]}" for a, b, child in arcs)]
    _write_lines(stream, lines)


def _write_lines(stream: BinaryIO, lines: list[str]) -> None:
    text = "\r\n".join([*lines, ""])
    # Pajek takes a file for UTF-8 only if it has the mark.
    stream.write(text.encode("ascii" if text.isascii() else "utf-8-sig"))


def _escape(text: str, unsafe: str) -> str:
    """Pajek reads `&#34;` as the character with that code."""
    return re.sub(unsafe, lambda found: f"&#{ord(found[0])};", text)
