"""Whether a table lists people, marriages or relations, or is no genealogy at all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...base.problems import some
from ...genealogy.words.kin_terms import kin_term
from ...genealogy.words.lists import FAMILIES
from ...genealogy.words.spelling import entries, words
from ...options.reading import ReadOptions
from .role_checks import confirm_roles
from .roles import Role, sheet_kind
from .table import CHILDREN, PARENTS, SPOUSES, Table

_NAMES = ("name", "given name", "surname")


def classify(tables: Sequence[Table], options: ReadOptions) -> None:
    """Set each table's kind, and keep only the roles that this kind of table has."""
    for table in tables:
        table.kind = _kind(table)
    _set_aside_side_lists(tables, options)
    have_parents = any(t.having(*PARENTS) for t in tables if t.kind == "people")
    have_parents |= any(table.kind == "relations" for table in tables)
    if not any(table.kind == "people" for table in tables):
        for table in tables:
            if table.kind == "links" and table.cells[table.key].is_unique:
                table.kind = "people"
    for table in tables:
        if table.kind == "ignored":
            _explain(table, options, alone=all(t.kind == "ignored" for t in tables))
        else:
            confirm_roles(table, have_parents)


def _become(table: Table, header: str, name: str, number: int = 0) -> None:
    table.roles[header] = replace(table.roles.get(header, Role(name)), name=name, number=number)


def _kind(table: Table) -> str:
    has, called = table.having, sheet_kind(table.title)
    if table.cells.columns.empty or (
        called == "notes" and table.grid.optional and len(table.roles) < 3
    ):
        return "ignored"
    if _lists_families(table):
        called = "marriages"
        message = "Each row is read as a marriage between its father and its mother."
        table.grid.report("note", "columns", message)
    personal = has("sex") or (has("father") and has("mother") and called != "marriages")
    if not has(*PARENTS) and not (has("husband") and has("wife")) and _as_long_table(table):
        return "relations"
    if not personal and _as_marriages(table, called):
        dates = has("marriage date") or has("date")
        for header in dates:
            _become(table, header, "marriage date")
        return "marriages"
    if not has("id", *_NAMES) and _as_links(table):
        return "people" if personal else "links"
    if has("father", "mother", "parent") and len(table.cells.columns) > 1:
        if has("parent") and len(table.cells.columns) == 2 and has("id", "name"):
            table.key = has("id", "name")[0]
            _become(table, table.key, "id")
            return "links"
        return "people"
    if has("id") and table.relatives() and not has("sex", "birth", *_NAMES) and called != "people":
        table.key = has("id")[0]
        return "links"
    if (has("id", *_NAMES) and called in ("people", "")) or (has("sex") and len(table.roles) > 1):
        return "people"
    return "ignored"


def _lists_families(table: Table) -> bool:
    """`id, father, mother, children` on a sheet of families, where the id is not a person's."""
    has = table.having
    named = set(words(table.title)) & entries(FAMILIES)
    parents = has("father") and has("mother")
    return bool(named and parents and has(*CHILDREN) and not has("sex", "birth", *_NAMES))


def _counts_by_sex(table: Table) -> bool:
    """`village, male, female` over numbers is a census beside the genealogy, not its couples."""
    has, cells = table.having, table.cells
    if has(*SPOUSES, "marriage date") or not (has("man") and has("woman")):
        return False
    labelled = cells.columns[0] not in has("man", "woman", "id")
    return labelled and all(cells[h].str.fullmatch("[0-9]*").all() for h in has("man", "woman"))


def _ends(table: Table) -> list[str]:
    """The two columns of people in a long table."""
    has = table.having
    if has("from") and has("to"):
        return [has("from")[0], has("to")[0]]
    for names in (("id",), ("name",)):
        numbered = {table.roles[h].number: h for h in reversed(has(*names))}
        if 1 in numbered and 2 in numbered:
            return [numbered[1], numbered[2]]
    if has("relative", "to") and has("id", "name", "from"):
        other = has("relative", "to")[0]
        own = has("from") or has("name" if table.roles[other].form == "name" else "id")
        return [(own or has("id", "name"))[-1], other]
    return []


def _as_long_table(table: Table) -> bool:
    has, ends = table.having, _ends(table)
    columns = list(table.cells.columns)
    middle = [h for h in has("relation") if table.roles[h].form in ("", "name")] or has("type")
    middle = middle or has("relation")
    middle.sort(key=lambda header: not _holds_kin_terms(table, header))
    if len(has("spouse")) > 1:
        return False
    if middle and sheet_kind(table.title) == "marriages":  # `type` is then civil or religious.
        middle = [header for header in middle if _holds_kin_terms(table, header)]
    if not middle and (ends or len(columns) == 3):
        middle = [h for h in columns if h not in ends and _holds_kin_terms(table, h)]
    if middle and not ends and not has("sex") and _holds_kin_terms(table, middle[0]):
        at = columns.index(middle[0])
        others = [h for h in columns if h != middle[0]]
        if len(others) == 2:
            ends = others
        elif 0 < at < len(columns) - 1 and not has("birth"):
            ends = [columns[at - 1], columns[at + 1]]
    if not (middle and ends):
        return False
    if has("relative"):  # `ego, father, alter` is mostly meant the other way round.
        table.grid.understood["relation of"] = "from"
    dates = has("marriage date") or has("date")
    table.roles = {h: Role("marriage date") for h in dates[:1]}
    table.roles |= {ends[0]: Role("from"), middle[0]: Role("relation"), ends[1]: Role("to")}
    return True


def _holds_kin_terms(table: Table, header: str) -> bool:
    sample = table.cells[header].iloc[:50].tolist()
    return sum(kin_term(cell)[0] is not None for cell in sample) > len(sample) / 2


def _as_marriages(table: Table, called: str) -> bool:
    has = table.having
    if has(*_NAMES) and has("birth", *PARENTS) and called != "marriages":
        return False
    if called != "marriages" and table.grid.optional and _counts_by_sex(table):
        return False
    pairs = [(has("husband") or has("man"), has("wife") or has("woman"))]
    if called == "marriages" or (has(*CHILDREN) and has("father") and has("mother")):
        pairs.append((has("father"), has("mother")))
    for men, women in pairs:
        if men and women:
            if called != "marriages" and not has(*SPOUSES, *PARENTS, "marriage date"):
                _say_married(table, men[0], women[0])
            table.roles = {h: r for h, r in table.roles.items() if r.name not in PARENTS}
            for header in [*men, *women]:
                _become(table, header, "husband" if header in men else "wife")
            return True
    if has(*PARENTS) or called == "people":
        return False
    spouses = has("spouse")
    numbers = {table.roles[header].number for header in spouses}
    named, dated = has(*_NAMES) and called != "marriages", has("marriage date", "date")
    if not named and (numbers in ({1, 2}, {0, 2}) or (len(spouses) == 2 and not has("id"))):
        ends = spouses
    elif len(has(*SPOUSES)) == 1 and has("id", "name"):
        if called != "marriages" and (has("birth") or not dated):
            return False
        ends = [(has("id") or has("name"))[-1], *has(*SPOUSES)]
    elif called == "marriages":
        ends = _ends(table)
    else:
        ends = [] if called or has("from", "birth") or table.relatives() else _ends(table)
        if ends:
            _say_married(table, *ends)
    for turn, header in enumerate(ends, 1):
        number = turn if len(ends) == 2 else max(1, table.roles[header].number)
        _become(table, header, "spouse", number)
    return bool(ends)


def _say_married(table: Table, first: str, second: str) -> None:
    message = f"Each row is read as a marriage between {first} and {second}."
    table.grid.report("warning", "columns", message)


def _as_links(table: Table) -> bool:
    """A table such as `child, father, mother`, or `from, to` on a sheet named for its relation."""
    terms = {header: table.roles[header].term for header in table.relatives()}
    juniors = [header for header, term in terms.items() if term and term.side == "junior"]
    if juniors and len(juniors) < len(terms):
        table.key = juniors[0]
    elif len(ends := _ends(table)) == 2 and table.having("from"):
        term = kin_term(table.title)[0]
        name = term.relation if term and term.side == "senior" else table.title.lower()
        table.key, table.roles[ends[0]] = ends[1], Role(f"relation:{name}")
        message = f"Each row is read as a link of the relation {name}, from senior to junior."
        table.grid.report("note", "columns", message)
    else:
        return False
    _become(table, table.key, "id")
    return True


def _set_aside_side_lists(tables: Sequence[Table], options: ReadOptions) -> None:
    """A sheet of villages or informants has ids or names too, but no kin."""
    people = [table for table in tables if table.kind == "people"]

    def standing(table: Table) -> int:
        if table.relatives() or sheet_kind(table.title) == "people":
            return 2
        return 1 + bool(table.having("id")) if table.having("sex") else 0

    best = max(map(standing, people), default=0)
    for table in people:
        if table.grid.optional and not options.sheet and standing(table) < best:
            table.kind = "ignored"


def _explain(table: Table, options: ReadOptions, alone: bool) -> None:
    """Say why a table is not read: as a fault if it was plainly meant to be."""
    grid, called = table.grid, sheet_kind(table.title)
    headers = list(table.cells.columns)
    advice = (
        "If it lists people, call it People. Otherwise: " if table.having("id", *_NAMES) else ""
    )
    if _counts_by_sex(table):
        advice = "If it lists couples, call it Marriages. Otherwise: "
    table.roles = {}
    grid.problems = [problem for problem in grid.problems if problem.kind == "encoding"]
    table.faults = []
    if not headers:
        return
    needed = {
        "marriages": "husband and wife were recognised. Name them, as in --column husband=HEADER",
        "relations": "from, relation and to were recognised. Name them, as in --column to=HEADER",
    }.get(called, "id, father and mother were recognised. Name them, as in --column father=HEADER")
    found = some([header[:40] for header in headers], 12)
    message = f"No columns for {needed}. The headers found are: {found}."
    tabular = len(headers) > 1 and len(table.cells) > 0 and called != "notes"
    if not grid.optional or options.sheet or (tabular and (alone or called)):
        table.fault("columns", message)
    elif tabular:
        grid.report("warning", "ignored", f"This table is not read. {advice}{message}")
    else:
        grid.report(
            "note", "ignored", "This is not a table of people or marriages; it is not read."
        )
