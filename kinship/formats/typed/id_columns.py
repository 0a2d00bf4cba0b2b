"""Choosing by content where headers leave a doubt: which column is the id, and which cite it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...base.problems import some
from ...genealogy.words.unknown import means_unknown
from ...sheets.grid import among, filled, positions
from ..assembly.cycles import tangles
from .roles import Role
from .table import PARENTS, Table

_SAMPLE = 200
_UNNAMED = 0.7
"""How much a match counts under a header that does not say id or name."""
_FORMS = ("id", "code", "", "name")
_SINGLE = ("father", "mother")


def full_names(table: Table) -> pd.Series:
    """The name, with the surname after it where that has a column of its own."""
    cells, has = table.cells, table.having
    surnames = has("surname")
    first = has("name")[:1] or has("given name")[:1]
    if has("name") and has("given name") and not surnames:
        first, surnames = has("given name")[:1], has("name")[:1]
    names = cells[first[0]] if first else pd.Series("", cells.index, dtype="str")
    if first and (table.roles[first[0]].chosen or "full" in first[0].lower()) and has("name"):
        return names
    for header in surnames:
        pairs = zip(names.iloc[:50], cells[header].iloc[:50], strict=True)
        included = [surname in name for name, surname in pairs if surname]
        if sum(included) <= len(included) / 2:
            names = (names + " " + cells[header]).str.strip()
    return names


def sample_of(column: pd.Series) -> pd.Series:
    """Some of the distinct people whom a column cites, from all its length."""
    cited = column[filled(column)]
    cited = cited.iloc[:: len(cited) // _SAMPLE + 1].drop_duplicates()
    return cited[np.array([not means_unknown(cell) for cell in cited.tolist()], bool)]


def count_found(cited: pd.Series, column: pd.Series) -> int:
    """How many of a few citations stand in a long column, however they are capitalised."""
    if among(cited, column[among(column, cited)]).all():
        return len(cited)
    cited = cited.str.replace(r"[.,]0$| *[;|].*", "", regex=True).str.lower()
    column = column.str.lower().str.removesuffix(".0")
    return int(among(cited, column[among(column, cited)]).sum())


def choose_key(table: Table, tables: Sequence[Table]) -> None:
    """Take as id the column that the parent cells refer to."""
    chosen = [header for header in table.having("id") if table.roles[header].chosen]
    weights = {} if chosen else _candidates(table)
    citing = [(table, header) for header in table.having(*PARENTS)]
    if not any(filled(table.cells[header]).any() for _, header in citing):
        citing = [(t, h) for t in tables for h in [*t.relatives(), *t.having("from", "to")]]
    # Beside `Father ID`, the column `Father's name` is only a reminder.
    coded = [(t, h) for t, h in citing if t.roles[h].form in ("id", "code")]
    cited = pd.concat(
        [pd.Series(dtype="str"), *(sample_of(t.cells[h]) for t, h in coded or citing)]
    )

    columns = {header: table.cells[header] if header else full_names(table) for header in weights}
    found: dict[str, float] = {header: count_found(cited, columns[header]) for header in weights}
    matching = [header for header in weights if 2 * found[header] > len(cited)]
    for header in matching if len(matching) > 1 else ():
        found[header] *= max(
            1 - 3 * _contradictions(table, columns[header]) / len(table.cells), 0.01
        )
    fits = {h: weights[h] * found[h] for h in weights if h in matching or weights[h] > _UNNAMED}
    if chosen:
        table.key = chosen[0]
    elif fits:
        table.key = max(fits, key=fits.__getitem__)
        _justify(table, fits)
    else:
        table.fault(
            "columns",
            "No column holds the ids or names that the other cells refer to. Name it with --column "
            f"id=HEADER. The headers found are: {some(list(table.cells.columns), 12)}.",
        )
        return
    for header in table.having("id"):
        table.roles[header] = replace(table.roles[header], name="other id")
    if table.key and table.key not in table.having("name", "given name", "surname"):
        table.roles[table.key] = Role("id")


def _candidates(table: Table) -> dict[str, float]:
    """Each column that could be the id, likeliest header first. "" is the full name."""
    weights = {}
    for header in table.cells.columns:
        role = table.roles.get(header)
        if role is None:
            start = table.cells[header].iloc[:_SAMPLE].tolist()
            if len(set(start)) >= 0.8 * len(start):
                weights[header] = _UNNAMED
        elif role.name == "id":
            weights[header] = {"id": 1, "": 0.98, "code": 0.97}.get(role.form, 0.97)
        elif role.name in ("name", "given name", "surname"):
            weights[header] = 0.92
    if table.having("surname") and table.having("name", "given name"):
        weights[""] = 0.94
    return dict(sorted(weights.items(), key=lambda item: -item[1]))


def _contradictions(table: Table, ids: pd.Series) -> int:
    """Links on cycles, and parents of the wrong sex, if these were the ids.

    Row numbers match the parent cells as well as the true ids do, but make nonsense of them.
    """
    cells = table.cells
    parents = {header: positions(cells[header], ids) for header in table.having(*PARENTS)}
    if not parents:
        return 0
    senior = np.concatenate(list(parents.values()))
    junior = np.tile(np.arange(len(cells)), len(parents))
    count = sum(map(len, tangles(senior[senior >= 0], junior[senior >= 0], len(cells))))
    if table.having("sex") and table.having("father") and table.having("mother"):
        sexes = cells[table.having("sex")[0]].str.lower()
        fathers, mothers = (
            sexes.iloc[np.unique(at[at >= 0])].value_counts()
            for at in (parents[table.having(name)[0]] for name in _SINGLE)
        )
        count += fathers.combine(mothers, min, 0).drop("", errors="ignore").sum()
        count += fathers.get("f", 0) + fathers.get("female", 0)
    return int(count)


def _justify(table: Table, fits: dict[str, float]) -> None:
    key, cells = table.key, table.cells
    rivals = [h for h in fits if h and key and h != key and fits[h] == fits[key] > 0]
    rivals = [h for h in rivals if not cells[h].equals(cells[key])]
    if rivals:
        table.fault(
            "columns",
            f"The parent cells could refer to {key} or to {rivals[0]}. Say which with --column "
            "id=HEADER.",
        )
    elif len(table.having("id")) > 1 or key not in table.having("id"):
        taken = f"The column {key} is" if key else "Given name and surname together are"
        why = "as the other cells refer to it" if fits[key] > 0 else "for want of a better"
        message = f"{taken} taken as the id, {why}. --column id=HEADER chooses another."
        table.grid.report("note", "id_column", message)


def choose_citing(table: Table, ids: pd.Series) -> None:
    """Of `Father` and `Father ID`, only the one that refers to the ids makes links."""
    roles, cells = table.roles, table.cells
    relatives = [header for header in table.relatives() if not roles[header].chosen]
    names = [roles[header].name for header in relatives]
    doubtful = [h for h in relatives if names.count(roles[h].name) > 1]
    samples = {header: sample_of(cells[header]) for header in doubtful}
    share = {h: count_found(samples[h], ids) / max(len(samples[h]), 1) for h in doubtful}

    def merit(header: str) -> tuple[bool, bool, int]:
        # Where `Wife` itself holds ids, `Wife number` says which of a man's wives she is.
        form = roles[header].form
        sure = form == "id" or (not form and share[header] > 0.7)
        return share[header] > 0.3, sure, -_FORMS.index(form)

    losers = {}
    for header in doubtful:
        role = roles[header]
        for other in doubtful:
            same = roles[other].name == role.name and roles[other].form != role.form
            paired = roles[other].number == role.number or (share[other] > 0.3 >= share[header])
            if same and paired and merit(other) > merit(header):
                losers[header] = other
    for header, other in losers.items():
        lost = cells[header][filled(cells[header]) & ~filled(cells[other])]
        rows = [row for row, cell in lost.items() if not means_unknown(cell)]
        if rows and roles[header].number == roles[other].number:
            message = f"{header} is filled in but {other} is not, and only {other} makes a link."
            table.grid.report("warning", "columns", message, rows)  # type: ignore[arg-type]
    for header in losers:
        del roles[header]

    single = ("sex", *(("husband", "wife") if table.kind == "marriages" else ()))
    for name in single:
        used = [h for h in table.having(name) if filled(cells[h]).any()] or table.having(name)
        if name == "sex" or len(used) == 1:
            for header in table.having(name):
                if header != used[0]:
                    del roles[header]
