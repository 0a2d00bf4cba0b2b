"""Puck's .tip: tab-separated lines for people (0), their kin (1) and their properties (2)."""

from __future__ import annotations

import re

from ...base.limits import check_people
from ...base.problems import DataError
from ...genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNMARRIED, UNSTATED
from ...genealogy.unions import status_of
from ...options.reading import ReadOptions
from ..assembly.collector import WEDDING, Collector, Columns, head_text, real_name, split_lines
from ..assembly.conventions import MAKER
from ..assembly.records import Records
from .codes import EVENTS, HEADERS, OWN_ID, PLACEHOLDER, STATUS, headers_in

_SEXES = {"0": MALE, "1": FEMALE, "2": UNKNOWN, "": UNKNOWN}
_ROLES = {"0": MALE, "1": FEMALE}
_SPOUSE = "2"
_NOBODY = ("", "0")
_PERSON = re.compile(r"0\t *\d+ *\t *[012] *(\t[^\t]*)?\s*")
_FACT = re.compile(r"1\t *\d+ *\t *\d+ *\t *[012]\s*|2\t *\d+ *\t *[^\d\s].*")

_Line = tuple[int, list[str]]


def looks_like(data: bytes) -> bool:
    """Whether nearly all lines have the three shapes, which a table of numbers does not."""
    lines = [line.strip(" ") for line in head_text(data[:8192]).split("\n")]
    lines = [line for line in lines if line.strip() and not line.startswith(("*", '"*'))]
    people = sum(bool(_PERSON.fullmatch(line)) for line in lines)
    facts = sum(bool(_FACT.fullmatch(line)) for line in lines)
    return people > 0 and people + facts >= 0.8 * (len(lines) - 1)


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    out = Collector(file, options.skip_errors)
    text, encoding = out.decode(data, options.encoding)
    check_people(text.count("\n0\t"), file)
    people, kin, properties = _sort_lines(text, out)
    ids = {f[1]: f[3] for _, f in properties if f[2] == OWN_ID and f[3]}
    placeholders = {f[1] for _, f in properties if f[2] == PLACEHOLDER}
    headers = headers_in(next((f[3] for _, f in properties if f[2] == HEADERS), ""))
    position, unsexed = {}, set()
    for row, (_, number, sex, name, *_) in people:
        position[number] = out.person(
            ids.get(number, number),
            real_name(name, number),
            _SEXES[sex],
            row,
            number in placeholders,
        )
        if _SEXES[sex] == UNKNOWN and text.startswith(f"*{MAKER}"):
            unsexed.add(number)

    couples: dict[frozenset[str], int] = {}
    said: dict[frozenset[str], tuple[int, str]] = {}
    for row, (_, ego, label, value, word, date, other, *_) in properties:
        if label == STATUS and other not in _NOBODY:
            status = status_of(value) or UNSTATED
            if status == UNMARRIED:
                pair = ids.get(ego, ego), ids.get(other, other)
                union = out.marriage(*pair, row, status=status, word=word)
                out.marriage_attributes.add(union, WEDDING, date)
            else:
                said[frozenset((ego, other))] = status, word

    def marry(ego: str, other: str, row: int) -> int:
        pair = frozenset((ego, other))
        if pair not in couples:
            status, word = said.get(pair, (MARRIED, ""))
            spouses = ids.get(ego, ego), ids.get(other, other)
            couples[pair] = out.marriage(*spouses, row, status=status, word=word)
        return couples[pair]

    for row, (_, ego, other, code, *_) in kin:
        if other in _NOBODY and other not in position:
            continue
        if code == _SPOUSE:
            marry(ego, other, row)
        else:
            role = UNKNOWN if other in unsexed else _ROLES[code]
            out.link("birth", ids.get(other, other), ids.get(ego, ego), role, row)

    for row, (_, ego, label, value, place, date, other, *_) in properties:
        if label in (OWN_ID, PLACEHOLDER, HEADERS, STATUS):
            continue
        if label in ("MARR", "DIV") and other not in _NOBODY:
            _add(out.marriage_attributes, marry(ego, other, row), label, value, place, date)
        elif ego in position and label in headers:
            out.attributes.add(position[ego], headers[label], value)
        elif ego in position:
            _add(out.attributes, position[ego], label, value, place, date)
            out.attributes.add(position[ego], f"{label} with", "" if other in _NOBODY else other)
        else:
            message = f"{label} is given for {ego}, who has no line of type 0, so it was left out."
            out.report("warning", "dangling_id", message, [row], ego)
    return out.records({"format": "Puck TIP", "encoding": encoding})


def _sort_lines(text: str, out: Collector) -> tuple[list[_Line], list[_Line], list[_Line]]:
    """The lines of each type, padded to seven fields."""
    found: dict[str, list[_Line]] = {"0": [], "1": [], "2": []}
    unreadable = []
    for row, line in enumerate(split_lines(text), 1):
        if not line.strip() or line.lstrip(' "').startswith("*"):
            continue
        fields = [field.strip() for field in line.split("\t")]
        given = len(fields)
        fields += [""] * (7 - given)
        kind = fields[0]
        if (given >= 3 and fields[1]) and (
            (kind == "0" and fields[2] in _SEXES)
            or (kind == "1" and fields[3] in (*_ROLES, _SPOUSE))
            or (kind == "2" and fields[2])
        ):
            found[kind].append((row, fields))
        else:
            unreadable.append(row)
    if unreadable and not any(found.values()):
        message = "This is not a TIP file; if it is a table, give it a name that ends in .csv."
        raise DataError.one("file_type", message, file=out.file)
    if unreadable:
        message = (
            "A line is cut short or is not TIP, whose lines are `0 id sex name`, `1 id other code` "
            "or `2 id label value`, with tabs between. Mend it."
        )
        out.error("unreadable_line", message, "Leave it out", unreadable)
    return found["0"], found["1"], found["2"]


def _add(columns: Columns, position: int, label: str, value: str, place: str, date: str) -> None:
    name = EVENTS.get(label, label)
    if label in EVENTS and not date:
        value, date = "", value
    columns.add(position, name, value)
    columns.add(position, f"{name} date", date)
    columns.add(position, f"{name} place", place)
