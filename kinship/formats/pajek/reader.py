"""Pajek Ore graphs: a vertex is a person, an arc runs from parent to child, an edge is a marriage.

Puck exports one unnamed set of arcs and one of edges. Pajek itself can name several relations.
"""

from __future__ import annotations

import re
from functools import lru_cache

from ...base.limits import check_people
from ...base.problems import DataError
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.words.kin_terms import kin_term
from ...options.reading import ReadOptions
from ..assembly.collector import Collector, head_text, real_name, split_lines
from ..assembly.records import Records
from .syntax import PajekFile, Tie, Vertex, parse

_SEXES = {"triangle": MALE, "man": MALE, "ellipse": FEMALE, "circle": FEMALE, "woman": FEMALE}
_ENTITY = re.compile(r"&#(\d{1,7});")
_MARRIAGE = "marriage"
# A TIP graph has no edges. Its arcs have five values, given here with the sexes at their ends:
# wife to husband, then mother or father to daughter or son.
_TIP_ARCS = {
    "1": (FEMALE, MALE),
    "2": (FEMALE, FEMALE),
    "3": (FEMALE, MALE),
    "4": (MALE, FEMALE),
    "5": (MALE, MALE),
}


def looks_like(data: bytes) -> bool:
    return bool(re.search(r"(?im)^[ \t]*\*[ \t]*(vertices[ \t]+\d|network\b)", head_text(data)))


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    out = Collector(file, options.skip_errors)
    text, encoding = out.decode(data, options.encoding)
    if promised := re.search(r"(?i)\*vertices\s+(\d{1,18})", text):
        check_people(int(promised[1]), file)
    found = parse(text)
    _refuse_other_graphs(found, file)
    _report_cut(found, text, out)
    vertices = _vertices(found, out)
    sexes = {vertex.number: _SEXES.get(vertex.shape, UNKNOWN) for vertex in vertices}
    ids = {}
    for vertex, (identifier, name) in zip(vertices, _ids_and_names(vertices, out), strict=True):
        ids[vertex.number] = identifier
        out.person(identifier, name, sexes[vertex.number], vertex.row)
    for column, values in found.columns:
        if len(values) != len(vertices):
            message = f"{column!r} was left out: it does not have one value for each vertex."
            out.report("warning", "not_read", message, [])
            continue
        for position, value in enumerate(values):
            out.attributes.add(position, column, value)
    _add_ties(found, ids, _is_tip_graph(found.ties, sexes), out)
    if found.unreadable:
        message = "A line is cut short or is not Pajek. Mend it."
        out.error("unreadable_line", message, "Leave it out", found.unreadable)
    if found.second_network:
        message = "Another network starts here. Only the first was read; save this one by itself."
        out.report("warning", "not_read", message, [found.second_network])
    return out.records(
        {"format": "Pajek Ore graph", "encoding": encoding, "sex": "triangle man, ellipse woman"}
    )


def _refuse_other_graphs(found: PajekFile, file: str) -> None:
    if found.count is None:
        message = "This Pajek file has no *Vertices line, so it is cut short or holds no network."
        raise DataError.one("truncated", message, file=file)
    if not found.tie_sections and len(found.vertices) < found.count:
        message = (
            f"The file is cut short after {len(found.vertices):,} of its {found.count:,} vertices; "
            "export or copy it again."
        )
        raise DataError.one("truncated", message, file=file)
    couples = sum("&" in _ENTITY.sub("", vertex.label) for vertex in found.vertices)
    if not re.search(r"(?i)\bore\b", found.title) and (
        found.two_mode
        or re.search(r"(?i)\bp[- _]?graph", found.title)
        or (couples > len(found.vertices) / 5 and all(tie.directed for tie in found.ties))
    ):
        message = (
            "This is a p-graph or two-mode network, in which a vertex can be a couple; export the "
            "genealogy from Puck or Pajek as an Ore graph."
        )
        raise DataError.one("file_type", message, file=file)


def _report_cut(found: PajekFile, text: str, out: Collector) -> None:
    """Pajek has no closing line, so a cut shows only in a short last line or a missing section."""
    last = [len(line.split()) for line in split_lines(text[-400:])[-2:]]
    open_ended = not text.endswith(("\n", "\r"))
    no_edges = found.title.startswith("Ore graph") and found.tie_sections <= {"arcs"}
    no_edges &= not any(tie.relation for tie in found.ties)
    # A last line of two numbers is whole if the line before it is a heading.
    short = last == [3, 2] and len(found.ties) > 1 and found.ties[-2].row + 1 == found.ties[-1].row
    if open_ended and (no_edges or (short and found.tie_sections <= {"arcs", "edges"})):
        if found.ties and last[-1] == 2:
            found.ties.pop()
        message = "The file is cut short in the middle of its links; export or copy it again."
        out.error("truncated", message, "Use what is there", [])
    elif no_edges:
        message = "There is no *Edges section, which holds marriages. Check that the file is whole."
        out.report("warning", "truncated", message, [])


def _vertices(found: PajekFile, out: Collector) -> list[Vertex]:
    """The vertices in order. Pajek needs no line for one that has no label."""
    listed: dict[int, Vertex] = {}
    for vertex in found.vertices:
        first = listed.setdefault(vertex.number, vertex)
        if first[:3] != vertex[:3]:
            message = f"Vertex {vertex.number} is on two lines that disagree. Renumber one."
            out.error("duplicate_id", message, "Keep the first", [first.row, vertex.row])
    for tie in found.ties:
        for number in (tie.tail, tie.head):
            if number not in listed and 1 <= number <= (found.count or 0):
                listed[number] = Vertex(number, "", "", tie.row)
    if len(listed) != found.count:
        message = (
            f"*Vertices promises {found.count:,}, but the file lists or links {len(listed):,}, "
            "which were read. Check that it is whole."
        )
        out.report("warning", "vertex_count", message, [])
    return [listed[number] for number in sorted(listed)]


def _ids_and_names(vertices: list[Vertex], out: Collector) -> list[tuple[str, str]]:
    """A number in brackets ends a label as its id; other text does if every label has some."""
    parts = [_split_label(vertex.label) for vertex in vertices]
    if not all(id for id, _ in parts) or len({id for id, _ in parts}) < len(parts):
        parts = [
            (id, name) if id.isdecimal() else ("", _unescape(vertex.label))
            for (id, name), vertex in zip(parts, vertices, strict=True)
        ]
    given = [id for id, _ in parts if id]
    taken = set(given)
    if len(taken) < len(given):
        message = "The numbers that end the labels repeat, so the ids are the vertex numbers."
        out.report("warning", "ids_renumbered", message, [])
        return [(str(vertex.number), _unescape(vertex.label)) for vertex in vertices]
    people = []
    for (id, name), vertex in zip(parts, vertices, strict=True):
        number = str(vertex.number)
        people.append((id or (f"v{number}" if number in taken else number), name))
    return people


def _split_label(label: str) -> tuple[str, str]:
    name, bracket, rest = label.strip().rpartition("(")
    if not (bracket and rest.endswith(")")):
        return "", ""
    return _unescape(rest[:-1]), _unescape(real_name(name.strip(), rest[:-1]))


def _unescape(label: str) -> str:
    def character(entity: re.Match[str]) -> str:
        code = int(entity[1])
        return chr(code) if 0 < code < 0xD800 or 0xDFFF < code < 0x110000 else entity[0]

    return _ENTITY.sub(character, label.strip())


def _is_tip_graph(ties: list[Tie], sexes: dict[int, int]) -> bool:
    kinds = {tie.relation or tie.value for tie in ties}
    return bool(kinds - {"1", "2"}) and all(
        tie.directed
        and _TIP_ARCS.get(tie.relation or tie.value) == (sexes.get(tie.tail), sexes.get(tie.head))
        for tie in ties
    )


def _add_ties(found: PajekFile, ids: dict[int, str], tip_graph: bool, out: Collector) -> None:
    couples = set()
    outside = []
    named: dict[tuple[str, str], int] = {}
    for tie in found.ties:
        if tie.tail not in ids or tie.head not in ids:
            outside.append(tie.row)
            continue
        relation, role, upward = _meaning(tie.relation, tie.directed)
        if tip_graph and (tie.relation or tie.value) == "1":
            relation = _MARRIAGE
        if tie.relation or tip_graph:
            named.setdefault((tie.relation or tie.value, relation), tie.row)
        a, b = (ids[tie.head], ids[tie.tail]) if upward else (ids[tie.tail], ids[tie.head])
        if relation != _MARRIAGE:
            out.link(relation, a, b, role, tie.row)
        elif (b, a) not in couples:  # A marriage listed from both sides is one.
            couples.add((a, b))
            out.marriage(a, b, tie.row)
    for (name, relation), row in named.items():
        message = f"The lines of kind {name!r} were read as {relation} links."
        out.report("note", "relation_read", message, [row])
    if outside:
        message = "A line joins a vertex that the file does not have. Correct its numbers."
        out.error("dangling_id", message, "Leave it out", outside)


@lru_cache(maxsize=256)
def _meaning(name: str, directed: bool) -> tuple[str, int, bool]:
    """The relation that a name stands for, the senior's role, and whether arcs point up to them."""
    text = name.lower()
    if re.search(r"in.?law|\bgod|\bgrand|\bstep", text):
        return text, UNKNOWN, False
    term, whose = kin_term(re.sub(r"-+> ?ch$", "", text))  # Pajek's own are Fa->Ch and Mo->Ch.
    if term and term.side == "spouse":
        return _MARRIAGE, UNKNOWN, False
    if term:
        senior = term.side == "senior"
        return term.relation, term.sex if senior else UNKNOWN, senior == (whose == "from")
    if re.search(r"spous|marri|husband|wife|^[fhmx][.=][fhmx]$", text):
        return _MARRIAGE, UNKNOWN, False
    if not re.search(r"[^\W\d]", text):
        return "birth" if directed else _MARRIAGE, UNKNOWN, False
    relation = "adoptive" if "adopt" in text else "foster" if "foster" in text else "birth"
    kin = re.findall(r"\b(father|mother|parent|child|son|daughter)(?:s|ren)?\b", text)
    if kin:
        role = MALE if "father" in kin else FEMALE if "mother" in kin else UNKNOWN
        return relation, role, (kin[0] in ("child", "son", "daughter")) != text.startswith("has")
    if relation != "birth" or re.search(r"birth|filiation|descent|^[fhmx]?\([fhmx]?\)", text):
        return relation, UNKNOWN, False
    return f"{text} ties" if text in ("social", "agnatic", "uterine") else text, UNKNOWN, False
