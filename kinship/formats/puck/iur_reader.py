"""Puck's IUR text: a table of individuals, then one of unions and their children."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ...base.limits import check_people
from ...base.problems import DataError, some
from ...genealogy.columns import FEMALE, MALE, MARRIED, UNKNOWN, UNMARRIED, UNSTATED
from ...genealogy.unions import status_of
from ...options.reading import ReadOptions
from ..assembly.collector import Collector, Columns, head_text, real_name, split_lines
from ..assembly.parentage import Parentage
from ..assembly.records import Records
from .codes import EVENTS, HEADERS, OWN_ID, PLACEHOLDER, STATUS, STATUS_WORD, headers_in

ONLY_PARENTS = "parents"
"""As `STATUS`, marks two parents for whom no union was recorded."""
INITIALS = {"M": MARRIED, "D": MARRIED, "U": UNMARRIED}

_PEOPLE = r"id\tname\t(?:gender|sex)(?:\t|\s*$)"
_UNIONS = r"id\tstatus\t(?:father|husband)[ _]?id\t(?:mother|wife)[ _]?id\tchildren(?:\t|\s*$)"
_HEADERS = {"people": re.compile(_PEOPLE, re.I), "unions": re.compile(_UNIONS, re.I)}
_EVENT = re.compile(rf"({'|'.join(EVENTS)})_(DATE|PLAC)E?")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_NOBODY = ("", "0")


@dataclass
class _Block:
    """`fixed` is how many leading columns have a set meaning; the others are properties."""

    fixed: int
    rows: list[tuple[int, list[str], dict[str, str]]] = field(default_factory=list)


def looks_like(data: bytes) -> bool:
    """Both headers are needed, since an ordinary table can begin with Id, Name and Gender."""
    if not re.search(_PEOPLE, head_text(data[:8192]), re.I | re.M):
        return False
    unions = re.compile(rb"[\r\n]" + _UNIONS.encode().replace(b"$", b"(?:[\r\n]|$)"), re.I)
    return bool(unions.search(data.replace(b"\0", b"")))


def read_records(data: bytes, file: str, options: ReadOptions) -> Records:
    out = Collector(file, options.skip_errors)
    text, encoding = out.decode(data, options.encoding)
    people, unions = _blocks(text, out)
    if not people.rows and not unions.rows:
        message = "This is not Puck's IUR text, whose first line is `Id Name Gender`, with tabs."
        raise DataError.one("file_type", message, file=file)
    check_people(len(people.rows), file)
    note = next((more[HEADERS] for _, _, more in people.rows if HEADERS in more), "")
    headers = headers_in(note)
    ids = {cells[0]: more.get(OWN_ID, cells[0]) for _, cells, more in people.rows}
    sexes = _sexes(people, out)
    unsexed = set()
    for row, (number, name, gender), more in people.rows:
        sex = sexes[gender.upper()]
        position = out.person(ids[number], real_name(name, number), sex, row, PLACEHOLDER in more)
        _add_properties(out.attributes, position, more, headers)
        if note and sex == UNKNOWN:
            unsexed.add(number)

    parentage = Parentage(out)
    for row, (key, word, father, mother, children), more in unions.rows:
        key = f"{key} (row {row})" if key in parentage.rows or not key else key
        parents = [
            (ids.get(number, number), slot, UNKNOWN if number in unsexed else slot)
            for number, slot in ((father, MALE), (mother, FEMALE))
            if number not in _NOBODY or number in ids
        ]
        parentage.add_family(key, row, parents)
        for number in _listed(children, ids):
            parentage.add_child(ids.get(number, number), key, row)
        if len(parents) == 2 and more.get(STATUS) != ONLY_PARENTS:
            status = INITIALS.get(word.upper()) or status_of(word) or UNSTATED
            if STATUS in more:
                status, word = status_of(more[STATUS]) or UNSTATED, more.get(STATUS_WORD, "")
            roles = [
                UNKNOWN if n in ids else p[1]
                for n, p in zip((father, mother), parents, strict=True)
            ]
            union = out.marriage(parents[0][0], parents[1][0], row, roles, status, word)
            _add_properties(out.marriage_attributes, union, more, headers)
    parentage.link(set(ids.values()))
    if rows := [row for row, cells, _ in unions.rows if cells[1].upper() in INITIALS]:
        message = "The statuses M, D and U were read as married, divorced and unmarried."
        out.report("note", "union_status", message, rows)
    return out.records({"format": "Puck IUR", "encoding": encoding, "sex": "H man, F woman"})


def _blocks(text: str, out: Collector) -> tuple[_Block, _Block]:
    blocks = {"people": _Block(3), "unions": _Block(5)}
    block, codes, after_gap = None, [""], True
    others, unreadable, overlong = [], [], []
    for row, line in enumerate(split_lines(text), 1):
        if not line.strip():
            after_gap = True
            continue
        cells = [_unquoted(cell.strip()) for cell in line.split("\t")]
        if cells[0].lower() == "id" and (
            kinds := [k for k, h in _HEADERS.items() if h.match(line.strip())]
        ):
            block, codes = blocks[kinds[0]], cells
        elif (
            after_gap
            and not cells[0].isdecimal()
            and (cells[0].lower() == "id" or not any(cells[1:]))
        ):
            block = None
            others.append(row)
        elif block is None:
            others.append(row)
        elif len(cells) < block.fixed - 1 or (block is blocks["people"] and not cells[0]):
            unreadable.append(row)
        else:
            if any(cells[len(codes) :]):
                overlong.append(row)
            more = zip(codes[block.fixed :], cells[block.fixed :], strict=False)
            fixed = [*cells, ""][: block.fixed]
            block.rows.append((row, fixed, {code or "fact": cell for code, cell in more if cell}))
        after_gap = False
    if others and not blocks["unions"].rows:
        message = (
            "No unions were found. If they are here, give them the header `Id Status FatherId "
            "MotherId Children`, with tabs between."
        )
        out.error("unreadable_line", message, "Read the people without these rows", others)
    elif others:
        message = (
            "These rows are neither individuals nor unions, and were not read. If they are "
            "relations that you need, put them in a table of their own: from, relation, to."
        )
        out.report("warning", "not_read", message, others)
    if overlong:
        message = "Cells beyond the last header were not read. A list of children is parted by `;`."
        out.report("warning", "not_read", message, overlong)
    if unreadable:
        message = "A row is cut short or has no id. Mend it."
        out.error("unreadable_line", message, "Leave it out", unreadable)
    return blocks["people"], blocks["unions"]


def _unquoted(cell: str) -> str:
    """A spreadsheet that saves the file puts quotes around a cell with certain signs."""
    found = _QUOTED.fullmatch(cell) if cell[:1] == '"' else None
    return found[1].replace('""', '"') if found and re.search('[",;]', found[1]) else cell


def _sexes(people: _Block, out: Collector) -> dict[str, int]:
    given = {cells[2].upper() for _, cells, _ in people.rows}
    known = {"H": MALE, "F": FEMALE, "X": UNKNOWN, "": UNKNOWN, "MALE": MALE, "FEMALE": FEMALE}
    if "H" not in given:  # Beside H, an M could be mujer or mulher.
        known["M"] = MALE
    if odd := sorted(given - known.keys()):
        message = f"Puck's genders are H, F and X, so {some(odd)} was read as unknown."
        rows = [row for row, cells, _ in people.rows if cells[2].upper() not in known]
        out.report("warning", "sex_codes", message, rows)
    return known | dict.fromkeys(odd, UNKNOWN)


def _listed(children: str, ids: Mapping[str, str]) -> Iterator[str]:
    for part in map(str.strip, children.split(";")):
        numbers = part not in ids and re.fullmatch(r"[\d ,]+", part)
        for number in re.findall(r"\d+", part) if numbers else [part]:
            if number not in _NOBODY or number in ids:
                yield number


def _add_properties(
    columns: Columns, position: int, more: Mapping[str, str], headers: Mapping[str, str]
) -> None:
    for code, value in more.items():
        if event := _EVENT.fullmatch(code):
            part = "date" if event[2] == "DATE" else "place"
            columns.add(position, f"{EVENTS[event[1]]} {part}", value)
        elif code not in (OWN_ID, PLACEHOLDER, HEADERS, STATUS, STATUS_WORD):
            columns.add(position, headers.get(code, code), value)
