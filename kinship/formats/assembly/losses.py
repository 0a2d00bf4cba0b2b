"""What the writers of the field's formats share: places for parents, and words for what is lost."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.network import Network

_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def roles(network: Network, relation: str) -> Array:
    """For each link, whether its senior is a father or a mother: as recorded, else by sex."""
    links = network.links[relation]
    return np.where(links.role, links.role, network.people.sex[links.senior])


def in_places(a: int, role_a: int, b: int, role_b: int) -> tuple[int, int]:
    """Order two people, or one and -1, for a format that knows only a man's and a woman's place.

    >>> in_places(7, FEMALE, 3, UNKNOWN), in_places(7, UNKNOWN, -1, UNKNOWN)
    ((3, 7), (7, -1))
    """
    if role_a == role_b:
        return (a, b) if b < 0 or a < b else (b, a)
    return (a, b) if role_a == MALE or role_b == FEMALE else (b, a)


def parent_places(network: Network, relation: str) -> Iterator[tuple[int, int, int]]:
    """Yield (child, father, mother), with -1 for nobody; several times for over two parents."""
    links = network.links[relation]
    parents: dict[int, list[tuple[int, int]]] = {}
    for child, parent, role in zip(
        links.junior.tolist(), links.senior.tolist(), roles(network, relation).tolist(), strict=True
    ):
        parents.setdefault(child, []).append((parent, role))
    for child in sorted(parents):
        found = parents[child]
        if len(found) == 2:
            yield child, *in_places(*found[0], *found[1])
        else:
            for parent in found:
                yield child, *in_places(*parent, -1, UNKNOWN)


def misplaced_parents(network: Network) -> list[str]:
    """Say how many birth parents get a father's or mother's place that the data do not give."""
    role, child = roles(network, "birth"), network.links["birth"].junior
    count = int((role == UNKNOWN).sum())
    count += sum(int((np.bincount(child[role == code]) > 1).sum()) for code in (MALE, FEMALE))
    what = "parents who are neither father nor mother, so each link was put in the free place"
    return counted(what, count)


def filled_cells(frame: pd.DataFrame) -> list[list[tuple[str, str]]]:
    """For each row, the header and the text of every cell that is not empty."""
    rows: list[list[tuple[str, str]]] = [[] for _ in range(len(frame))]
    for header, cells in frame.items():
        filled = (cells != "").to_numpy()
        for row, text in zip(np.flatnonzero(filled).tolist(), cells[filled].tolist(), strict=True):
            rows[row].append((str(header), text))
    return rows


def distinct_couples(network: Network) -> Array:
    """The positions of each couple's first marriage."""
    a, b = network.marriages.first, network.marriages.second
    key = np.minimum(a, b).astype(np.int64) * len(network) + np.maximum(a, b)
    return np.sort(np.unique(key, return_index=True)[1])


def other_relations(network: Network) -> list[str]:
    names = [name for name, links in network.links.items() if name != "birth" and len(links.senior)]
    return listed("relations other than birth", names)


def remarriages(network: Network) -> list[str]:
    count = len(network.marriages.first) - len(distinct_couples(network))
    return counted("further marriages of the same couple", count)


def spell_out(text: str) -> tuple[str, list[str]]:
    """The text without control characters, and that loss. Dropping them could make two ids one."""
    text, count = _CONTROLS.subn(lambda found: ascii(found[0])[1:-1], text)
    return text, counted("control characters, now spelled out as in \\x07", count)


def counted(what: str, count: int) -> list[str]:
    """One loss, or none if the count is zero."""
    return [f"{what} ({count:,})"] if count else []


def listed(what: str, names: Iterable[object]) -> list[str]:
    """One loss, or none if there are no names."""
    found = list(names)
    return [f"{what}: {some(found, 30)}"] if found else []
