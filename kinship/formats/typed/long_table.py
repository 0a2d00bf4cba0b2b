"""A long table, in which each row is `from, relation, to`."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.words import lists as words
from ...genealogy.words.kin_terms import Term, kin_term
from ...genealogy.words.spelling import fold
from ...options.reading import ReadOptions
from ...sheets.grid import positions
from .citations import Directory
from .table import Table

_DERIVED = ("agnatic", "uterine", "social")
_NOTATION = {code: term for term, codes in words.NOTATION.items() for code in codes.split()}


def spell_out_letters(table: Table) -> None:
    """Read F, M, S, D, H and W as kin notation if the column has nothing else.

    Beside any other letter they may be another language's: F is then as likely a filho.
    """
    header = table.having("relation")[0]
    typed = sorted(set(table.cells[header].unique()) - {""})
    if typed and all(fold(code) in _NOTATION for code in typed):
        terms = {code: _NOTATION[fold(code)] for code in typed}
        table.cells[header] = table.cells[header].replace(terms)
        said = ", ".join(f"{code} = {term}" for code, term in terms.items())
        message = f"The codes under {header} are read as {said}. If that is wrong, write words."
        table.grid.report("warning", "relation_codes", message)


def relation_rows(table: Table, directory: Directory) -> pd.DataFrame:
    """The rows that name two people: from, to, text (the relation as typed) and row."""
    start, middle, end = (table.having(name)[0] for name in ("from", "relation", "to"))
    ends = [directory.cited(table, h).rename(n) for h, n in ((start, "from"), (end, "to"))]
    rows = ends[0].to_frame().join(ends[1], how="inner")
    rows["text"] = table.cells[middle].reindex(rows.index)
    rows = rows[rows["text"] != ""]
    if len(lost := table.cells.index.difference(rows.index)):
        message = "A row that lacks its relation or one of its two people is not read."
        table.grid.report("warning", "incomplete_row", message, lost)
    return rows.rename_axis("row").reset_index()


def statements(
    table: Table, rows: pd.DataFrame, ids: pd.Series, sexes: Array, options: ReadOptions
) -> list[tuple[Term, pd.DataFrame]]:
    """For each relation, its rows as `relative` is that to `subject`. `sexes` goes with `ids`."""
    groups = [(*kin_term(str(text)), str(text), part) for text, part in rows.groupby("text")]
    open_rows = [(term, part) for term, whose, _, part in groups if term and not whose]
    usual = options.relation_of or _direction(table, open_rows, ids, sexes)
    table.grid.understood["relation of"] = usual
    spelling: dict[str, str] = {}
    found = []
    for term, whose, text, part in reversed(groups):  # Lower case first.
        relative, subject = ("from", "to") if (whose or usual) == "to" else ("to", "from")
        part = part.rename(columns={relative: "relative", subject: "subject"})
        name = spelling.setdefault(fold(text), text)
        if term:
            found.append((term, part))
        if not term or (term.relation == "godparent" and name != term.relation):
            found.append((Term(f"{name} (recorded)" if name in _DERIVED else name, "senior"), part))
    siblings = [text for _, _, text, _ in groups if fold(text) in words.SIBLING.split()]
    if siblings:
        message = (
            f"Rows of {some(siblings)} are kept as relations of their own and make nobody blood "
            "kin. Only shared parents do."
        )
        table.grid.report("warning", "sibling_rows", message)
    return found


def _direction(
    table: Table, groups: list[tuple[Term, pd.DataFrame]], ids: pd.Series, sexes: Array
) -> str:
    """Whether `A, father, B` makes A the father of B ("to") or B the father of A ("from")."""
    usual = table.grid.understood.get("relation of", "to")
    if not any(term.side != "spouse" or term.sex for term, _ in groups):
        return usual
    against = {
        "to": _contradictions(groups, "from", "to", ids, sexes),
        "from": _contradictions(groups, "to", "from", ids, sexes),
    }
    other = "from" if usual == "to" else "to"
    whose = other if 2 * against[other] < against[usual] else usual
    start, end = table.having("from")[0], table.having("to")[0]
    father, child = (start, end) if whose == "to" else (end, start)
    unsure = against["to"] == against["from"] and (usual == "from" or fold(start) != "from")
    table.grid.report(
        "warning" if unsure else "note",
        "direction",
        f"A row with 'father' is read as: the person under '{father}' is the father of the "
        f"one under '{child}'. For the other way round, pass "
        f"--relation-of {'from' if whose == 'to' else 'to'}.",
    )
    return whose


def _contradictions(
    groups: list[tuple[Term, pd.DataFrame]],
    relative: str,
    subject: str,
    ids: pd.Series,
    sexes: Array,
) -> int:
    """People of both sexes, second fathers or mothers, and third parents, on one reading."""
    implied = pd.concat([part[[relative]].assign(sex=term.sex) for term, part in groups])
    implied = implied[implied["sex"] != UNKNOWN].drop_duplicates()
    recorded = np.append(sexes, UNKNOWN)[positions(implied[relative], ids)]
    count = int((recorded + implied["sex"] == MALE + FEMALE).sum())
    count += int(implied[relative].duplicated().sum())
    for term, part in groups:
        if term.relation == "birth":
            senior = term.side == "senior"
            parents = part.drop_duplicates([relative, subject])[subject if senior else relative]
            count += int((parents.value_counts() > (1 if senior and term.sex else 2)).sum())
    return count
