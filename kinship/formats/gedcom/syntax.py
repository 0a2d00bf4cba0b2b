"""The lines of a GEDCOM file as a tree for each record, with no regard to what they mean."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..assembly.collector import split_lines

_LINE = re.compile(r"[\s\ufeff]*(\d\d?)\s+(?:@([^@]+)@\s*)?([A-Za-z_][\w.-]*)(?:\s(.*))?")
# Some programs break a note with a bare line end, and prose such as "2 sons" is no tag. So a tag
# in small letters counts only if it is one that the genealogy rests on.
_ANY_CASE = frozenset(
    """
    HEAD TRLR INDI FAM NAME SEX FAMC FAMS HUSB WIFE CHIL PEDI ADOP BIRT DEAT MARR DATE PLAC NOTE
    CONC CONT
    """.split()  # noqa: SIM905
)
_TEXT = ("NOTE", "SNOTE", "TEXT", "CONC", "CONT", "COMM", "PAGE", "ADDR", "TITL")


class Node:
    """One line and those under it. CONC and CONT lines are joined into `text`."""

    __slots__ = ("children", "pieces", "row", "tag", "xref")

    def __init__(self, tag: str, xref: str, value: str, row: int) -> None:
        self.tag, self.xref, self.row = tag, xref, row
        self.pieces = [value]
        self.children: list[Node] = []

    @property
    def text(self) -> str:
        return "".join(self.pieces).replace("@@", "@").strip()

    @property
    def pointer(self) -> str:
        """The id that this line points to, or "" for nobody."""
        value = self.pieces[0].strip()
        target = value[1:].partition("@")[0].strip() if value.startswith("@") else value
        return "" if target == "VOID" else target

    def find(self, tag: str) -> Node | None:
        for child in self.children:
            if child.tag == tag:
                return child
        return None

    def get(self, tag: str) -> str:
        """The text of the first line under this one that has the tag, or ""."""
        child = self.find(tag)
        return child.text if child else ""


def records(text: str, in_text: list[int], unreadable: list[int]) -> Iterator[Node]:
    """Yield each record in turn.

    The rows of lines that have no level and tag go to `in_text` if they continue a note, and to
    `unreadable` otherwise.
    """
    path: list[tuple[int, Node]] = []
    for row, line in enumerate(split_lines(text), 1):
        match = _LINE.fullmatch(line)
        if not match or not (match[3].isupper() or _is_tag(match[3], bool(match[2]))):
            if not line.strip() or not path or path[0][1].tag == "TRLR":
                continue
            if path[-1][1].tag in _TEXT:
                path[-1][1].pieces += ["\n", line]
                in_text.append(row)
            else:
                unreadable.append(row)
            continue
        level, tag, value = int(match[1]), match[3].upper(), match[4] or ""
        if level == 0:
            if path:
                yield path[0][1]
            path = [(0, Node(tag, (match[2] or "").strip(), value, row))]
        elif path:
            while path[-1][0] >= level:
                path.pop()
            parent = path[-1][1]
            if tag in ("CONC", "CONT"):
                parent.pieces.append(value if tag == "CONC" else "\n" + value)
            else:
                node = Node(tag, "", value, row)
                parent.children.append(node)
                path.append((level, node))
    if path:
        yield path[0][1]


def _is_tag(word: str, after_id: bool) -> bool:
    return after_id or word.startswith("_") or word.upper() in _ANY_CASE
