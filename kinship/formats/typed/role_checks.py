"""Checking the roles that headers suggest against the kind of table and the cells below them."""

from __future__ import annotations

from ...genealogy.words.lists import COUNTABLE
from ...genealogy.words.spelling import entries, words
from ...genealogy.words.unknown import means_unknown
from .roles import Role
from .table import CHILDREN, SPOUSES, Table

_KEPT = {
    "people": {
        "id",
        "name",
        "given name",
        "surname",
        "sex",
        "birth",
        "death",
        "marriage date",
        "family",
    },
    "marriages": {"marriage date"},
    "relations": {"from", "relation", "to", "marriage date"},
    "links": {"id"},
}
_YES = {"yes", "sim", "si", "sí", "oui", "ja", "true"}
_NO = {"no", "não", "nao", "non", "nein"}


def confirm_roles(table: Table, have_parents: bool) -> None:
    """Keep the roles that this kind of table has. `have_parents` speaks of all the inputs."""
    table.roles = {
        header: role
        for header, role in table.roles.items()
        if role.name in _KEPT[table.kind]
        or role.name == "attribute"
        or (role.term and _is_relative(table, header, have_parents))
    }
    if table.kind == "people":
        _find_sex_column(table)
        _refuse_second_table(table)


def _is_relative(table: Table, header: str, have_parents: bool) -> bool:
    """Whether a column cites people. `Children` and `Wives` are as often counts."""
    role, cells = table.roles[header], table.cells[header]
    if role.chosen:
        return True
    if table.kind == "marriages" and role.name not in (*SPOUSES, *CHILDREN):
        return False
    if role.term and role.term.side == "junior":
        if have_parents and role.name in CHILDREN:
            return False
        return role.form in ("id", "name") or not cells.str.fullmatch("[0-9]{0,2}").all()
    if role.name in SPOUSES and table.kind == "people" and _counts_spouses(table, header):
        message = (
            f"The column {header} seems to count spouses, not to name them, so it is kept as "
            f"an attribute. If it holds ids, pass --column '{role}={header}'."
        )
        table.grid.report("warning", "columns", message)
        return False
    return True


def _counts_spouses(table: Table, header: str) -> bool:
    """Whether a column says how many spouses there are, or whether there are any."""
    cells = table.cells[header]
    given = [cell.lower() for cell in cells.iloc[:200].tolist() if cell not in ("", "0")]
    distinct = set(given)
    if distinct & _YES:  # Sim and Ja are names too, so one among other names says nothing.
        others = [cell for cell in distinct - _YES - _NO if not means_unknown(cell)]
        return len(others) < len(distinct & (_YES | _NO))
    if len(given) > max(5, 2.5 * len(distinct)) and cells.str.fullmatch("[0-9]?").all():
        return True
    # Person 1 may well have a few wives, but is seldom the wife of several men.
    few = 1 if table.roles[header].name == "wife" else 5
    plural = entries(COUNTABLE).intersection(words(header))
    mostly_one = given.count("1") > max(few, len(given) / 3)
    return bool(plural and mostly_one and cells.str.fullmatch("[0-9]{0,2}").all())


def _find_sex_column(table: Table) -> None:
    """A column of nothing but M and F is the sex, whatever stands above it."""
    if table.having("sex") or len(table.cells) < 2:
        return
    for header in table.cells.columns.difference(list(table.roles), sort=False):
        codes = {cell.lower() for cell in table.cells[header].iloc[:200].tolist()} - {"", "?"}
        if codes in ({"m", "f"}, {"male", "female"}):
            table.roles[header] = Role("sex")
            table.grid.report("note", "columns", f"The column {header} is read as the sex.")
            return


def _refuse_second_table(table: Table) -> None:
    """A list of marriages beside the people would marry each couple to the person on its row."""
    pair = [*table.having("husband")[:1], *table.having("wife")[:1]]
    if len(pair) < 2 or any(table.roles[header].chosen for header in pair):
        return
    rows = table.cells[pair].iloc[:200].to_numpy().tolist()
    named = [sum(not means_unknown(cell) for cell in row) for row in rows]
    if named.count(2) > named.count(1):
        message = (
            f"Rows name both a {pair[0]} and a {pair[1]}, so these columns seem to be a table of "
            "marriages. Move them to a sheet or file of their own."
        )
        table.fault("columns", message)
