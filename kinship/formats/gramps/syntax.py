"""The XML of a Gramps file as elements that know their line."""

from __future__ import annotations

from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ...base.problems import DataError, Problem

_ROW = " row"
"""No attribute of the file can have this name."""
_WITH_ROW = frozenset(("person", "family", "childof", "childref", "personref", "eventref"))
_DEEPEST = 50


def parse(data: bytes, file: str) -> Element:
    """The root. Nothing outside the file is opened, and no entity is expanded."""
    builder, parser = TreeBuilder(), expat.ParserCreate()
    depth = 0

    def refuse(kind: str, message: str) -> NoReturn:
        rows = (parser.CurrentLineNumber,)
        raise DataError([Problem("error", kind, message, file=file, rows=rows)]) from None

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            refuse("file_type", "This XML is nested far deeper than any that Gramps writes.")
        if tag in _WITH_ROW:
            attributes[_ROW] = str(parser.CurrentLineNumber)
        builder.start(tag, attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag)

    def declared(*_: object) -> None:
        refuse("file_type", "This XML has declarations of its own, which Gramps never writes.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = declared
    try:
        parser.Parse(data, True)
    except (expat.ExpatError, LookupError, ValueError):
        refuse("damaged", "The XML is damaged or cut short here; export it from Gramps again.")
    return builder.close()


def row_of(element: Element) -> int:
    return int(element.get(_ROW, 0))


def text_of(element: Element, path: str) -> str:
    return (element.findtext(path) or "").strip()


def attribute_of(element: Element, tag: str, name: str) -> str:
    """An attribute of the first child that has the tag, or ""."""
    child = element.find(tag)
    return "" if child is None else child.get(name, "")
