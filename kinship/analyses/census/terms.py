"""The people's own kin terms: read from the user's table, and put beside the types."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from core_algos.rings.census import Census
from core_algos.rings.words import Lexicon, Words

from ...base.problems import DataError, Problem, UsageError
from ...formats.inputs import open_input
from ...formats.typed.header import find_header
from ...genealogy.columns import Source
from ...genealogy.kin_patterns import read_pattern
from ...genealogy.network import Network
from ...genealogy.words.spelling import folded
from ...options.reading import ReadOptions
from ...sheets.grid import from_frame, tidied
from ...sheets.text_reader import read_delimited
from ...sheets.workbook_reader import is_workbook, read_workbook
from .asked_types import TWO_MEN, joins_two_men, meanings
from .counts import people_in
from .scope import Scope

_TYPE_HEADER = r"(?:kin[ _]?)?types?|tipos?|typ(?:en)?"
_TERM_HEADER = r"(?:(?:kin|own|native)[ _]?)?terms?|termos?|termes?|terminos?|begriffe?"


def read_terms(item: Any, network: Network) -> tuple[dict[str, str], Source, list[Problem]]:
    """Terms by their types as typed, from a workbook or text table.

    A cell may list several types. A first row that holds no type is taken for a header.
    """
    file = next(open_input(item, 1))
    data = file.content
    if isinstance(data, pd.DataFrame):
        grids = [from_frame(data, file.file)]
    elif not isinstance(data, bytes):
        grids = [from_frame(data[sheet], file.file, sheet) for sheet in data]
    elif is_workbook(data):
        grids = [g for g in read_workbook(data, file.file) if g.cells.size and not g.hidden]
    else:
        grids = [read_delimited(data, file.file, ReadOptions(encoding=file.encoding), find_header)]
    grids = [grid for grid in grids if grid.sheet.lower() == "terms"] or grids
    cells = tidied(grids[0].cells) if len(grids) == 1 else pd.DataFrame()
    cells = cells.loc[(cells != "").any(axis=1), (cells != "").any(axis=0)]
    if cells.shape[1] < 2:
        message = (
            "A table of terms needs two columns, the kin types (like MBD) and then the terms. In a "
            "workbook of several sheets, call its sheet `terms`."
        )
        raise DataError.one("terms", message, file=file.file)
    grid, of_men = grids[0], []
    terms: dict[str, list[str]] = {}
    for row, listed, term in _two_columns(cells, file.file, grid.sheet).itertuples():
        if re.fullmatch(_TYPE_HEADER, folded(listed)):
            continue
        typed = [text.strip() for text in re.split("[,;]", listed)]
        try:
            for text in typed:
                meanings(network, text)
        except UsageError as error:
            if row == cells.index[0] and not _is_notation(typed[0]):
                grid.report("note", "terms", "This row was taken for the header.", [row])
            else:  # A whole terminology also names ties that no ring has, such as W.
                grid.report("warning", "terms", f"This row is not used: {error}", [row])
            continue
        for text in typed:
            terms.setdefault(text, []).append(term)
        of_men += [row] * any(map(joins_two_men, typed))
    if of_men:
        grid.report("warning", "terms", TWO_MEN, of_men)
    if not terms:
        message = (
            "The first column holds no usable type. Put types like MBD there, and terms beside."
        )
        refused = [replace(p, severity="error") for p in grid.problems if p.severity == "warning"]
        raise DataError([Problem("error", "terms", message, file=file.file), *refused])
    problems = [_for_terms(problem, grid.understood) for problem in grid.problems]
    joined = {text: ", ".join(sorted(set(own) - {""})) for text, own in terms.items()}
    return joined, Source(file.file, grid.sheet, file.path), problems


def _is_notation(text: str) -> bool:
    try:
        read_pattern(text)
    except UsageError:
        return False
    return True


def _two_columns(cells: pd.DataFrame, file: str, sheet: str) -> pd.DataFrame:
    """The types and the terms: as their headers say, or else the only two columns in this order."""
    head = cells.iloc[0].map(folded)
    types, terms = (head.index[head.str.fullmatch(h)] for h in (_TYPE_HEADER, _TERM_HEADER))
    if len(types) == len(terms) == 1:
        chosen, stray = [types[0], terms[0]], head.index[head == ""]
    else:
        chosen, stray = list(head.index[:2]), head.index[2:]
        if list(types) == chosen[1:] or list(terms) == chosen[:1]:
            chosen.reverse()
    if rows := cells.index[(cells[stray] != "").any(axis=1)].tolist():
        message = (
            "There are more cells here than a type and a term. Head the columns, two of them "
            '`type` and `term`. In a text file, put a list of types in quotes: "MBD, FZD".'
        )
        raise DataError([Problem("error", "terms", message, (), file, sheet, tuple(rows))])
    return cells[chosen]


def _for_terms(problem: Problem, understood: Mapping[str, str]) -> Problem:
    """The reader's note on a guessed encoding advises an option that is the genealogy's."""
    if problem.kind != "encoding":
        return problem
    guess = f"The text is not UTF-8 and was read as {understood['encoding']}."
    return replace(problem, message=f"{guess} If accents look wrong, save the file as UTF-8.")


def with_terms(table: pd.DataFrame, terms: Mapping[str, str]) -> pd.DataFrame:
    """The table with a column `term` after `type`, if it has that and there are any terms."""
    if terms and "type" in table:
        table = table.copy(deep=False)
        column = table["type"].map(terms).astype("str").fillna("")
        table.insert(list(table.columns).index("type") + 1, "term", column)
    return table


def term_table(scope: Scope, found: Census, types: pd.DataFrame) -> pd.DataFrame:
    """The census by term. A couple with rings of two types under one term counts once."""
    present = types[types["type"].isin([word for word, term in scope.terms.items() if term])]
    (lexicon := Lexicon()).add(Words.of(present["type"].tolist()))
    codes, names = pd.Index(present["type"].map(scope.terms), dtype="str").factorize()
    term = np.append(codes, -1)[lexicon.find(found.words)][found.tie_word]
    rows = []
    for code, name in enumerate(names):
        own, couples = present[codes == code], np.unique(found.tie_edge[term == code])
        counted = int(own["rings"].sum()), len(couples), people_in(scope, couples)
        rows.append((name, *counted, ", ".join(own["type"])))
    table = pd.DataFrame(rows, columns=["term", "rings", "couples", "people", "kin_types"])
    return table.sort_values(["rings", "term"], ascending=[False, True], ignore_index=True)
