"""The sections of a Pajek network or project file, with no regard to what they mean."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ..assembly.collector import split_lines

_HEADING = re.compile(r"\*\s*([A-Za-z]+)\s*(.*)")
_RELATION = re.compile(r":\s*(\d{1,9})\s*(.*)")
_SHAPES = "triangle|ellipse|circle|diamond|box|square|cross|empty|house|man|woman"
# Puck does not escape an apostrophe, so a label in single quotes runs to the last one.
_VERTEX = re.compile(r"""(\d{1,18})(?:\s+(?:"(.*?)"(?=\s|$)|'(.*)'(?=\s|$)|([^\s'"]\S*))(.*))?""")
_SHAPE = re.compile(rf"\b({_SHAPES})\b")
_TIE = re.compile(r"(?:(\d{1,9}):\s*)?(\d{1,18})\s+(\d{1,18})(?:\s+(\S+).*)?")
_NUMBER = re.compile(r"\d{1,18}")
_TIES = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_COLUMNS = ("partition", "vector")
_UNREAD = ("permutation", "cluster", "hierarchy", "description")


class Vertex(NamedTuple):
    number: int
    label: str
    shape: str
    row: int


class Tie(NamedTuple):
    tail: int
    head: int
    directed: bool
    relation: str
    """The name of its relation, else the number, else ""."""
    value: str
    row: int


@dataclass
class PajekFile:
    """The first network of a file, and the partitions and vectors that follow it."""

    title: str = ""
    count: int | None = None
    two_mode: bool = False
    vertices: list[Vertex] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    columns: list[tuple[str, list[str]]] = field(default_factory=list)
    tie_sections: set[str] = field(default_factory=set)
    unreadable: list[int] = field(default_factory=list)
    second_network: int = 0
    """The row at which another network starts, if one does."""


def parse(text: str) -> PajekFile:
    found = PajekFile()
    section, relation, matrix_row = "", "", 0
    names: dict[str, str] = {}
    for row, line in enumerate(map(str.strip, split_lines(text)), 1):
        if not line or line[0] in "%#":
            continue
        if line[0] == "*" and (heading := _HEADING.fullmatch(line)):
            word, rest = heading[1].lower(), heading[2]
            if word == "vertices" and section in (*_COLUMNS, *_UNREAD):
                continue
            if word in ("network", "vertices") and found.count is not None:
                found.second_network = row
                break
            section, relation, matrix_row = word, "", 0
            if word in _TIES and (numbered := _RELATION.search(rest)):
                if name := numbered[2].strip("\"' "):
                    names[numbered[1]] = name
                relation = names.get(numbered[1], numbered[1])
            if not _open_section(found, word, rest):
                found.unreadable.append(row)
        elif section in ("arcs", "edges") and (tie := _TIE.fullmatch(line)):
            own = names.get(tie[1], tie[1]) if tie[1] else relation
            found.ties.append(
                Tie(int(tie[2]), int(tie[3]), section == "arcs", own, tie[4] or "1", row)
            )
        elif section == "vertices" and (vertex := _VERTEX.fullmatch(line)):
            shape = _SHAPE.search((vertex[5] or "").lower())
            label = vertex[2] or vertex[3] or vertex[4] or ""
            found.vertices.append(Vertex(int(vertex[1]), label, shape[1] if shape else "", row))
        elif section in ("arcslist", "edgeslist") and all(map(_NUMBER.fullmatch, line.split())):
            tail, *heads = map(int, line.split())
            directed = section == "arcslist"
            found.ties += [Tie(tail, head, directed, relation, "1", row) for head in heads]
        elif section == "matrix" and len(line.split()) == found.count:
            matrix_row += 1
            found.ties += [
                Tie(matrix_row, head, True, relation, value, row)
                for head, value in enumerate(line.split(), 1)
                if value.strip("0.")
            ]
        elif section in _COLUMNS:
            found.columns[-1][1].extend(line.split())
        elif section not in ("", "network", *_UNREAD):
            found.unreadable.append(row)
    return found


def _open_section(found: PajekFile, word: str, rest: str) -> bool:
    """Take in what a heading says. False if it makes no sense."""
    if word == "network":
        found.title = rest
    elif word == "vertices":
        sizes = _NUMBER.findall(rest.partition("%")[0])
        found.count, found.two_mode = int(sizes[0]) if sizes else None, len(sizes) > 1
        return bool(sizes)
    elif word in _COLUMNS:
        name = re.sub(r"(?i)\.(clu|vec)$", "", rest.strip("\"' "))
        found.columns.append((name or word, []))
    elif word in _TIES:
        found.tie_sections.add(word)
    else:
        return word in _UNREAD
    return True
