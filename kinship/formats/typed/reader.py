"""From tables to records. They are read together, since each helps to make sense of the others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...genealogy.columns import FEMALE, MALE, UNKNOWN, Source
from ...genealogy.words.kin_terms import Term, kin_term
from ...options.reading import ReadOptions
from ...sheets.grid import among, matching, positions
from ..assembly.records import Records
from .citations import Directory, ids_of
from .id_columns import choose_citing, choose_key, full_names
from .long_table import relation_rows, spell_out_letters, statements
from .people_rows import settle_rows
from .sexes import read_sexes
from .table import CHILDREN, SPOUSES, Table
from .table_kinds import classify
from .unread_columns import find_unread_relatives


@dataclass(eq=False)
class _Ties:
    """What one table says of who is what to whom."""

    links: list[pd.DataFrame] = field(default_factory=list)
    marriages: list[pd.DataFrame] = field(default_factory=list)
    sexed: list[tuple[pd.Series, Term]] = field(default_factory=list)
    """People whose part implies a sex."""

    def add(self, term: Term, rows: pd.DataFrame, subject_sex: int = UNKNOWN) -> None:
        """Each `relative` of the rows is a `term` of its `subject`."""
        relative, subject, row = rows["relative"], rows["subject"], rows["row"].to_numpy()
        if term.sex:
            self.sexed.append((relative, term))
        if subject_sex:
            self.sexed.append((subject, Term("", "spouse", subject_sex)))
        if term.side == "spouse":
            pair = {"first": subject.array, "second": relative.array, "row": row}
            roles = {"first_role": subject_sex, "second_role": term.sex}
            self.marriages.append(pd.DataFrame(pair | roles))
            return
        senior, junior = (relative, subject) if term.side == "senior" else (subject, relative)
        role = term.sex if term.side == "senior" else subject_sex
        relation = pd.array([term.relation], "str").take(np.zeros(len(row), np.intp))
        link = {"relation": relation, "senior": senior.array, "junior": junior.array}
        self.links.append(pd.DataFrame(link | {"row": row, "role": np.int8(role)}))


def read_tables(
    tables: list[Table], others: Sequence[Records], options: ReadOptions
) -> list[Records]:
    """The records of each table, or none if any has `faults`. `others` are the other inputs."""
    classify(tables, options)
    people = [table for table in tables if table.kind == "people"]
    for table in tables:
        if table.kind == "relations":
            spell_out_letters(table)
    for table in people:
        choose_key(table, tables)
    if any(table.faults for table in tables):
        return []
    for table in people:
        settle_rows(table, tables)
    listed = [part.people for part in others if part.people is not None]
    ids = _joined([*map(ids_of, people), *(frame["id"] for frame in listed)])
    for table in tables:
        choose_citing(table, ids)
    directory = Directory(ids, tables, options, open_ended=ids.empty)
    ties = {table: _ties(table, directory) for table in tables}

    long = {t: relation_rows(t, directory) for t in tables if t.kind == "relations"}
    sexes = _sexes(people, ties, options)
    known = np.concatenate([np.zeros(0, np.int8), *sexes.values(), *(f["sex"] for f in listed)])
    for table, rows in long.items():
        for statement in statements(table, rows, ids, known, options):
            ties[table].add(*statement)
    if not others:
        find_unread_relatives(tables, ids, known, options)

    records = {table: _records(table, ties[table]) for table in tables}
    for table in people:
        _add_people(records[table], table, sexes[table])
    if directory.open_ended:
        _list_the_cited(list(records.values()))
    juniors = [pair for found in ties.values() for pair in found.sexed if pair[1].side == "junior"]
    for part in records.values():
        if juniors and part.people is not None:
            sex = part.people["sex"]
            part.people["sex"] = np.where(sex, sex, _implied(part.people["id"], juniors))
    return list(records.values())


def _joined(columns: Sequence[pd.Series]) -> pd.Series:
    return pd.concat(columns, ignore_index=True) if columns else pd.Series(dtype="str")


def _pairs(subject: pd.Series, relative: pd.Series) -> pd.DataFrame:
    """Join two columns of ids that are indexed by row."""
    if subject.index.is_unique:
        at = subject.index.get_indexer(relative.index)
        relative = relative if (at >= 0).all() else relative[at >= 0]
        rows = {"subject": subject.array.take(at[at >= 0]), "relative": relative.array}
        return pd.DataFrame(rows | {"row": relative.index.to_numpy()})
    both = subject.to_frame("subject").join(relative.rename("relative"), how="inner")
    return both.rename_axis("row").reset_index()


def _ties(table: Table, directory: Directory) -> _Ties:
    ties = _Ties()
    if table.kind in ("ignored", "relations"):
        return ties
    terms = {h: term for h in table.relatives() if (term := table.roles[h].term)}
    cited = {header: directory.cited(table, header) for header in terms}
    if table.kind != "marriages":
        subject = ids_of(table) if table.kind == "people" else directory.cited(table, table.key)
        for header, term in terms.items():
            ties.add(term, _pairs(subject, cited[header]))
        return ties
    spouses = table.having(*SPOUSES)
    firsts = table.having("husband") or [h for h in spouses if table.roles[h].number == 1]
    for first in firsts:
        for second in (header for header in spouses if header not in firsts):
            ties.add(terms[second], _pairs(cited[first], cited[second]), terms[first].sex)
    for header in table.having(*CHILDREN):
        for parent in spouses:
            ties.add(terms[header], _pairs(cited[parent], cited[header]), terms[parent].sex)
    whole = [pairs["row"].to_numpy() for pairs in ties.marriages]
    lost = table.cells.index.difference(pd.Index(np.concatenate([np.zeros(0, int), *whole])))
    if len(lost):
        message = "A marriage that lacks one of its two spouses is not read."
        table.grid.report("warning", "incomplete_row", message, lost)
    return ties


def _implied(ids: pd.Series, sexed: Sequence[tuple[pd.Series, Term]]) -> Array:
    """The sex that each person's parts imply, if they agree."""
    men, women = (
        among(ids, _joined([people for people, term in sexed if term.sex == sex]))
        for sex in (MALE, FEMALE)
    )
    return (MALE * (men & ~women) + FEMALE * (women & ~men)).astype(np.int8)


def _sexes(
    people: Sequence[Table], ties: dict[Table, _Ties], options: ReadOptions
) -> dict[Table, Array]:
    sexed = [pair for found in ties.values() for pair in found.sexed]
    for table in ties:
        if table.kind == "relations":
            sexed += _sexed_either_way(table, options)
    return {t: read_sexes(t, _implied(ids_of(t), sexed), options) for t in people}


def _sexed_either_way(table: Table, options: ReadOptions) -> list[tuple[pd.Series, Term]]:
    """The evidence of a long table on sex codes, taking its rows in their likelier direction."""
    whose = options.relation_of or table.grid.understood.get("relation of", "to")
    found = []
    for text, part in table.cells.groupby(table.having("relation")[0]):
        term, own = kin_term(str(text))
        if term and term.sex:
            found.append((part[table.having("from" if (own or whose) == "to" else "to")[0]], term))
    return found


def _records(table: Table, ties: _Ties) -> Records:
    grid = table.grid
    grid.understood["table"] = table.kind
    for header, role in table.roles.items():
        if role.name not in ("attribute", "other id", "family"):
            before = grid.understood.get(str(role))
            grid.understood[str(role)] = f"{before}, {header}" if before else header
    if table.kind == "people":
        grid.understood["id"] = table.key or "given name and surname"
    records = Records(Source(grid.file, grid.sheet, grid.path, grid.understood))
    records.problems = grid.problems
    if ties.links:
        records.links = pd.concat(ties.links, ignore_index=True)
        if table.kind in ("relations", "links"):
            grid.report_unkept(table.cells.loc[records.links["row"].unique(), _details(table)])
    if ties.marriages:
        _add_marriages(records, table, pd.concat(ties.marriages, ignore_index=True))
    return records


def _details(table: Table) -> list[str]:
    """The columns that do not say who is what to whom."""
    linking = {*table.relatives(), *table.having("id", "from", "relation", "to")}
    return [header for header in table.cells.columns if header not in linking]


def _add_marriages(records: Records, table: Table, marriages: pd.DataFrame) -> None:
    marriages = marriages.sort_values("row", kind="stable")
    dates = table.having("marriage date")[:1]
    if table.kind == "people":
        # A date beside several spouses cannot be given to any one of them.
        dates = [] if marriages["row"].duplicated().any() else dates
        headers = dates
    else:
        headers = _details(table)
    details = table.cells[headers].reindex(marriages["row"])
    if table.kind == "relations":
        # `A, husband, B` and `B, wife, A` are one marriage, whatever remarks stand beside them.
        first, second = marriages["first"], marriages["second"]
        forward = first < second
        keys = [first.where(forward, second), second.where(forward, first)]
        key = pd.DataFrame(
            dict(enumerate([*(k.array for k in keys), *(details[d].array for d in dates)]))
        )
        key["turn"] = key.groupby([*key.columns, forward.to_numpy()]).cumcount()
        kept = ~key.duplicated().to_numpy()
        marriages, details = marriages[kept], details[kept]
    elif table.kind != "marriages" and not dates and not ids_of(table).is_unique:
        marriages = marriages.drop_duplicates(["first", "second"])
        details = details.iloc[: len(marriages)]
    records.marriages = marriages.reset_index(drop=True)
    records.marriage_attributes = details.reset_index(drop=True)
    records.marriage_date_column = "".join(dates)


def _add_people(records: Records, table: Table, sex: Array) -> None:
    cells, ids = table.cells, ids_of(table)
    used = {*table.relatives(), *table.having("id", "sex")}
    if not table.having("surname", "given name"):
        used.update(table.having("name")[:1])
    if records.marriage_date_column and not ids.is_unique:  # One row for each marriage.
        used.add(records.marriage_date_column)
    columns = {"id": ids.array, "name": full_names(table).array, "sex": sex, "row": cells.index}
    records.people = pd.DataFrame(columns).assign(placeholder=False)
    records.attributes = cells[[h for h in cells.columns if h not in used]].reset_index(drop=True)
    records.birth_column = _date_column(table, "birth")
    records.death_column = _date_column(table, "death")


def _date_column(table: Table, event: str) -> str:
    """Of the columns for an event, the one with the most dates in it."""
    dated = {header: matching(table.cells[header], "[0-9]").sum() for header in table.having(event)}
    if not dated:
        return ""
    column = table.cells[max(dated, key=dated.__getitem__)]
    serial = matching(column, r"^(?:[3-8][0-9]{3}|[1-5][0-9]{4})(?:\.0)?$")
    if serial.any():
        message = (
            f"Under {column.name}, {column[serial].iloc[0]} is not read as a year. If it is a "
            "spreadsheet's number for a date, format the column as dates."
        )
        table.grid.report("warning", "date", message, column.index[serial])
    return str(column.name)


def _list_the_cited(records: Sequence[Records]) -> None:
    """With no table of people, everyone is listed where they are first cited."""
    seen = pd.Series(dtype="str")
    for part in records:
        ends = ((part.links, ("senior", "junior")), (part.marriages, ("first", "second")))
        cited = [
            frame[[column, "row"]].rename(columns={column: "id"})
            for frame, columns in ends
            if frame is not None
            for column in columns
        ]
        if cited:
            people = pd.concat(cited).sort_values("row", kind="stable").drop_duplicates("id")
            people = people[positions(people["id"], seen) < 0].reset_index(drop=True)
            part.people = people.assign(name="", sex=np.int8(UNKNOWN), placeholder=False)
            seen = _joined([seen, people["id"]])
