"""Columns of relatives under headers that we do not know, which must not be passed over."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import some
from ...genealogy.columns import FEMALE, MALE
from ...genealogy.words.kin_terms import kin_term
from ...options.reading import ReadOptions
from ...sheets.grid import filled, positions
from .citations import ids_of
from .id_columns import count_found, sample_of
from .roles import chosen_role
from .table import CHILDREN, PARENTS, SPOUSES, Table


def find_unread_relatives(
    tables: Sequence[Table], ids: pd.Series, sexes: Array, options: ReadOptions
) -> None:
    """Stop at a column that seems to hold parents, and warn of missing parents or spouses."""
    linked = any(t.kind in ("relations", "links") or t.having(*CHILDREN) for t in tables)
    married = any(table.having(*SPOUSES) or table.kind == "relations" for table in tables)
    settled = {chosen_role(key).name for key, header in options.columns.items() if not header}
    any_parents = linked or any(table.having(*PARENTS) for table in tables)
    if all(t.kind == "relations" or not t.having(*PARENTS, *CHILDREN) for t in tables):
        _require_kin_terms([table for table in tables if table.kind == "relations"])
    for table in (table for table in tables if table.kind == "people"):
        missing = [
            name
            for name in ("father", "mother")
            if not (linked or name in settled or table.having(name, "parent"))
        ]
        spare = [header for header in table.cells.columns if header not in table.roles]
        for header in spare if missing or not married else ():
            role = _role_by_content(table, header, ids, sexes)
            advice = (
                f"The column {header} seems to cite each person's {role}. If so pass --column "
                f"'{role}={header}', and if not --column 'attribute={header}'."
            )
            if role in missing or (role == "parent" and missing):
                table.fault("columns", advice)
                missing = [name for name in missing if name != role]
            elif role == "spouse" and not married:
                table.grid.report("warning", "columns", advice)
        if not missing or table.faults or (len(missing) == 2 and any_parents):
            continue
        message = (
            f"No column for the {' or the '.join(missing)} was recognised. If there is one, name "
            f"it with --column {missing[0]}=HEADER. The headers found are: "
            f"{some([header[:40] for header in table.cells.columns], 12)}."
        )
        if any_parents or married or table.relatives() or table.cells.empty:
            table.grid.report("warning", "columns", message)
        else:
            table.fault("columns", message)


def _require_kin_terms(long: Sequence[Table]) -> None:
    """Warn if these tables are the only source of parents, and none of their words means one."""
    typed = {text for t in long for text in t.cells[t.having("relation")[0]].unique() if text}
    terms = [kin_term(text)[0] for text in typed]
    if typed and not any(term and term.relation == "birth" for term in terms):
        message = (
            f"None of the relations ({some(sorted(typed))}) is a known word for a parent or a "
            "child, so nobody is blood kin. Write father, mother, son or daughter."
        )
        long[0].grid.report("warning", "no_parents", message)


def _role_by_content(table: Table, header: str, ids: pd.Series, sexes: Array) -> str:
    """father, mother, parent or spouse if the column cites such people, else ""."""
    column = table.cells[header]
    sample = sample_of(column)
    if not len(sample) or count_found(sample, ids) < 0.7 * len(sample):
        return ""
    cited, citing = positions(column, ids), positions(ids_of(table), ids)
    both = (cited >= 0) & (citing >= 0)
    cited, citing = cited[both], citing[both]
    # Ages, ranks and generations can all be found among the ids, but everybody has one.
    # If everybody has a spouse, they cite each other.
    everybody = filled(column).all() and both.all()
    if not len(cited) or (cited == citing).any():
        return ""
    if everybody and set(zip(cited, citing, strict=True)) != set(zip(citing, cited, strict=True)):
        return ""
    men, women = (np.unique(cited[sexes[cited] == sex]).size for sex in (MALE, FEMALE))
    has_father, has_mother = bool(table.having("father")), bool(table.having("mother"))
    opposite = (sexes[cited] + sexes[citing] == MALE + FEMALE).mean() > 0.9
    if opposite and len(sample) > 1 and ((has_father and has_mother) or (men and women)):
        return "spouse"
    if not men and not women:
        return "mother" if has_father else "father" if has_mother else "parent"
    return "father" if women <= men / 10 else "mother" if men <= women / 10 else ""
