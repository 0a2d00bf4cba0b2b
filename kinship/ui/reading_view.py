"""How the files were understood, and the controls that correct it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import streamlit as st

from ..base.problems import KinshipError, Problem
from ..formats.inspection import SheetView, inspect
from ..formats.mapping import mapping_text
from ..formats.typed.roles import ROLES
from ..options.reading import ReadOptions
from . import session, widgets
from .session import Opened

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "latin-1", "mac_roman")
_SEPARATORS = (",", ";", "tab", "|", "space")
_SEXES = ("male", "female", "unknown")
_ONE_A_SHEET = ("id", "name", "sex", "father", "mother", "birth", "death", "from", "relation", "to")
_ABREAST, _MOST_CODES = 6, 24


def show_reading(opened: Opened) -> None:
    """Any correction reads the files again at once."""
    sheets = opened.remember("sheets", lambda: _inspect(opened), lasting=True)
    reading = opened.reading
    st.subheader("How it was read", anchor=False)
    for number, sheet in enumerate(sheets):
        with st.container(border=True):
            scope = f"{sheet.sheet or sheet.file}!" if len(sheets) > 1 else ""
            reading = _sheet(opened, number, sheet, scope, reading)
    with st.expander("Encoding, sheets and unknown people", expanded=not sheets):
        reading = _whole_file(opened, sheets, reading)
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download("Save these choices", "mapping.toml", mapping_text(reading))
        if st.button("Undo my corrections", disabled=not reading.arguments()):
            reading = ReadOptions()
        st.caption("Next time, drop the saved mapping in with your files.")
    if reading != opened.reading:
        session.open_inputs(opened.inputs, reading)
        st.rerun()


def show_questions(opened: Opened, problems: Sequence[Problem]) -> None:
    """Each problem that has mends, with a button for each. They have all been tried."""
    asked: set[str] = set()
    for number, problem in enumerate(sorted(problems, key=lambda p: p.severity != "error")):
        mends = [
            m
            for m in problem.mends
            if repr(m.options) not in asked and "skip_errors" not in m.options
        ]
        asked.update(repr(mend.options) for mend in mends)
        if not mends:
            continue
        with st.container(border=True):
            widgets.plain(str(replace(problem, mends=())))
            for turn, mend in enumerate(mends):
                with st.container(horizontal=True, vertical_alignment="center"):
                    # The label has the user's words, which a button would take for Markdown.
                    if st.button("Yes", key=opened.key(("mend", number, turn))):
                        session.open_inputs(opened.inputs, opened.reading.mended(mend))
                        st.rerun()
                    widgets.plain(f"{mend.label}?", "strong")


def _inspect(opened: Opened) -> list[SheetView]:
    try:
        return inspect(opened.inputs, opened.reading)
    except KinshipError:  # Reading failed in the same way, and the page has said so.
        return []


def _sheet(
    opened: Opened, number: int, sheet: SheetView, scope: str, reading: ReadOptions
) -> ReadOptions:
    place = f"{sheet.file}, sheet {sheet.sheet}" if sheet.sheet else sheet.file
    widgets.plain(f"{place}: {sheet.kind}", "strong")
    if sheet.sentence:
        widgets.plain(sheet.sentence)
    widgets.plain(" · ".join(f"{k}: {v}" for k, v in sheet.understood.items()), "small")
    if not sheet.headers:
        return reading
    with st.expander("Preview and correct", expanded=sheet.kind != "ignored" or bool(opened.error)):
        st.dataframe(sheet.preview, height=min(212, 37 + 35 * len(sheet.preview)))
        st.caption("What each column holds. An attribute is kept as typed, for filters.")
        for header, role in _choices(opened, ("role", number), dict(sheet.roles), ROLES).items():
            reading = _with_role(reading, scope, header, role)
        if sheet.sex_codes:
            st.caption("What each code for sex means.")
            codes = dict(list(sheet.sex_codes.items())[:_MOST_CODES])
            changed = _choices(opened, ("sex", number), codes, _SEXES)
            reading = replace(reading, sex_codes={**reading.sex_codes, **changed})
    return reading


def _with_role(reading: ReadOptions, scope: str, header: str, role: str) -> ReadOptions:
    """Give a column a role, in place of its own and of that role's former column."""

    def replaced(key: str, column: str) -> bool:
        rival = role in _ONE_A_SHEET and key.rstrip("0123456789 ") == role
        return column in (header, scope + header) or (rival and column.startswith(scope))

    columns = {key: column for key, column in reading.columns.items() if not replaced(key, column)}
    keys = (f"{role} {n}" if n > 1 else role for n in count(1))
    key = next(key for key in keys if key not in columns)
    return replace(reading, columns={**columns, key: scope + header})


def _choices(
    opened: Opened, key: object, current: dict[str, str], offered: tuple[str, ...]
) -> dict[str, str]:
    """A select box under each of the user's words. Returns those that were changed."""
    changed = {}
    for i, (word, now) in enumerate(current.items()):
        if i % _ABREAST == 0:
            columns = st.columns(_ABREAST, vertical_alignment="bottom")
        with columns[i % _ABREAST].container(gap="xxsmall"):
            widgets.plain(word)
            options = list(dict.fromkeys([*offered, now]))
            choice = st.selectbox(
                f"Meaning {i + 1}",
                options,
                options.index(now),
                key=opened.key((key, word)),
                label_visibility="collapsed",
            )
        if choice != now:
            changed[word] = choice
    return changed


def _whole_file(opened: Opened, sheets: list[SheetView], reading: ReadOptions) -> ReadOptions:
    def one(label: str, name: str, offered: tuple[str, ...], **more: Any) -> str | None:
        now = getattr(reading, name)
        options = list(dict.fromkeys([*offered, *([now] if now else [])]))
        index = options.index(now) if now else None
        return st.selectbox(
            label, options, index, key=opened.key(name), placeholder="As detected", **more
        )

    def several(label: str, name: str, offered: list[str], **more: Any) -> tuple[str, ...]:
        now = list(getattr(reading, name))
        options = list(dict.fromkeys([*offered, *now]))
        return tuple(st.multiselect(label, options, now, key=opened.key(name), **more))

    typed: dict[str, Any] = {"accept_new_options": True, "placeholder": "Type it, and press Enter"}
    left, middle, right = st.columns(3)
    with left:
        encoding = one(
            "Encoding, if accents look wrong", "encoding", _ENCODINGS, accept_new_options=True
        )
        separator = one("What parts the columns", "separator", _SEPARATORS)
    with middle:
        names = [sheet.sheet for sheet in sheets if sheet.sheet]
        only = several("Read only these sheets", "sheet", names, placeholder="All")
        side = one("In a row “from, father, to”, the child is", "relation_of", ("to", "from"))
    with right:
        unknown = several("Also means “nobody known”", "unknown", [], **typed)
        real = several("Is a real id, though it looks unknown", "real_id", [], **typed)
    return replace(
        reading,
        encoding=encoding,
        separator=separator,
        sheet=only,
        relation_of=side,
        unknown=unknown,
        real_id=real,
    )
