"""A network as GraphML, for Gephi, Cytoscape, igraph and networkx."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import BinaryIO

import pandas as pd

from ...genealogy.columns import SEX_LETTERS, UNMARRIED
from ...genealogy.network import Network
from ...genealogy.unions import STATUS_NAMES, all_unions
from ..assembly import losses

_NODE_KEYS = {"label": "string", "name": "string", "sex": "string", "placeholder": "boolean"}
_NODE_KEYS |= {"birth_year": "int", "death_year": "int"}
_EDGE_KEYS = {"relation": "string", "role": "string", "year": "int"}
_EDGE_KEYS |= {"union_status": "string", "union_word": "string"}
# Gephi and networkx give these a meaning of their own, and fail on text in some of them.
_RESERVED = {"id", "key", "weight", "x", "y", "z", "r", "g", "b", "size", "color", "type"}
_ROLES = ("", "father", "mother")
_ESCAPES = {ord(character): f"&#{ord(character)};" for character in '&<>"\t\n\r'}


def write_graphml(stream: BinaryIO, network: Network) -> list[str]:
    """Write the network, and return what the format could not hold.

    Every edge is directed, marriages too, since most programs refuse a graph that mixes both.
    """
    node_keys = _keys("n", _NODE_KEYS, network.people.attributes)
    edge_keys = _keys("e", _EDGE_KEYS, network.marriages.attributes)
    ids = [_escape(id) for id in network.people.ids.tolist()]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *_declarations("node", _NODE_KEYS, node_keys),
        *_declarations("edge", _EDGE_KEYS, edge_keys),
        '<graph edgedefault="directed">',
        *_nodes(network, ids, node_keys),
        *_edges(network, ids, edge_keys),
        "</graph>",
        "</graphml>",
    ]
    text, replaced = losses.spell_out("\n".join([*lines, ""]))
    stream.write(text.encode())
    return replaced


def _keys(prefix: str, fixed: dict[str, str], columns: pd.DataFrame) -> dict[str, tuple[str, str]]:
    """For each column, the id of its key and a name that nothing else has."""
    keys, taken = {}, {*fixed, *_RESERVED}
    for number, header in enumerate(map(str, columns)):
        name = header
        while name.lower() in taken:
            name += " (as typed)"
        taken.add(name.lower())
        keys[header] = f"{prefix}{number}", name
    return keys


def _declarations(
    owner: str, fixed: dict[str, str], keys: dict[str, tuple[str, str]]
) -> Iterator[str]:
    declared = [(name, name, kind) for name, kind in fixed.items()]
    for key, name, kind in declared + [(*key, "string") for key in keys.values()]:
        yield f'<key id="{key}" for="{owner}" attr.name="{_escape(name)}" attr.type="{kind}"/>'


def _nodes(network: Network, ids: list[str], keys: dict[str, tuple[str, str]]) -> Iterator[str]:
    people = network.people
    typed_ids, names = people.ids.tolist(), people.names.tolist()
    for person, cells in enumerate(losses.filled_cells(people.attributes)):
        data = _data(
            label=names[person] or typed_ids[person],
            name=names[person],
            sex=SEX_LETTERS[people.sex[person]],
            placeholder="true" if people.placeholder[person] else "false",
            birth_year=_year(people.birth_year[person]),
            death_year=_year(people.death_year[person]),
            **{keys[header][0]: text for header, text in cells},
        )
        yield f'<node id="{ids[person]}">{data}</node>'


def _edges(network: Network, ids: list[str], keys: dict[str, tuple[str, str]]) -> Iterator[str]:
    for relation, links in network.links.items():
        by_role = [_data(relation=relation, role=role) for role in _ROLES]
        for senior, junior, role in zip(
            links.senior.tolist(), links.junior.tolist(), links.role.tolist(), strict=True
        ):
            yield f'<edge source="{ids[senior]}" target="{ids[junior]}">{by_role[role]}</edge>'
    marriages = all_unions(network)
    statuses, words = marriages.status.tolist(), marriages.word.tolist()
    for at, cells in enumerate(losses.filled_cells(marriages.attributes)):
        details = {keys[header][0]: text for header, text in cells}
        data = _data(
            relation="unmarried" if statuses[at] == UNMARRIED else "marriage",
            year=_year(marriages.year[at]),
            union_status=STATUS_NAMES[statuses[at]],
            union_word=words[at],
            **details,
        )
        first, second = ids[marriages.first[at]], ids[marriages.second[at]]
        yield f'<edge source="{first}" target="{second}">{data}</edge>'


def _data(**values: str) -> str:
    return "".join(
        f'<data key="{key}">{_escape(text)}</data>' for key, text in values.items() if text
    )


def _year(year: float) -> str:
    return "" if math.isnan(year) else str(int(year))


def _escape(text: str) -> str:
    return text.translate(_ESCAPES)
