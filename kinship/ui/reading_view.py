"""How the files were understood, and the controls that correct it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

import streamlit as st

from ..base.problems import KinshipError
from ..formats.inspection import SheetView, inspect
from ..formats.loading import open_all
from ..formats.mapping import mapping_text
from ..formats.typed.roles import ROLES
from ..options.reading import ReadOptions
from . import widgets
from .opened import Opened
from .session import read_again

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "latin-1", "mac_roman")
_SEPARATORS = (",", ";", "tab", "|", "space")
_SEXES = ("male", "female", "unknown")
_ONE_A_SHEET = ("id", "name", "sex", "father", "mother", "birth", "death", "from", "relation", "to")
_ABREAST, _MOST_CODES = 6, 24


def sheets_of(opened: Opened) -> list[SheetView]:
    return opened.remember("sheets", lambda: _inspect(opened), lasting=True)


def show_reading(opened: Opened) -> None:
    """Any correction reads the files again at once."""
    sheets = sheets_of(opened)
    st.subheader("Correct how it was read", anchor=False)
    for number, sheet in enumerate(sheets):
        with st.container(border=True):
            scope = f"{sheet.sheet or sheet.file}!" if len(sheets) > 1 else ""
            _sheet(opened, number, sheet, scope)
    with st.expander("Encoding, sheets and unknown people", expanded=not sheets):
        _whole_file(opened)
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download("Save these choices", "mapping.toml", mapping_text(opened.reading))
        undo = partial(read_again, ReadOptions())
        st.button("Undo my corrections", disabled=not opened.reading.arguments(), on_click=undo)
        st.caption("Drop the saved mapping in with other files that are laid out alike.")


def _inspect(opened: Opened) -> list[SheetView]:
    try:
        return inspect(opened.inputs, opened.reading)
    except KinshipError:  # Reading failed in the same way, and the page has said so.
        return []


def _sheet(opened: Opened, number: int, sheet: SheetView, scope: str) -> None:
    reading = opened.reading
    widgets.plain(f"{sheet.file}, sheet {sheet.sheet}" if sheet.sheet else sheet.file, "strong")
    facts = (f"{k}: {v}" for k, v in sheet.understood.items() if v not in sheet.headers)
    widgets.plain(" · ".join(facts), "small")
    if not sheet.headers:
        return

    def give_role(header: str, role: str) -> None:
        read_again(_with_role(reading, scope, header, role))

    def give_sex(code: str, sex: str) -> None:
        read_again(replace(reading, sex_codes={**reading.sex_codes, code: sex}))

    with st.expander("Preview and correct", expanded=sheet.kind != "ignored" or bool(opened.error)):
        st.dataframe(sheet.preview, height=min(212, 37 + 35 * len(sheet.preview)))
        st.caption("What each column holds. An attribute is kept as typed, for filters.")
        _meanings(f"role-{number}", sheet.roles, ROLES, give_role)
        if sheet.sex_codes:
            st.caption("What each code for sex means.")
            codes = dict(list(sheet.sex_codes.items())[:_MOST_CODES])
            _meanings(f"sex-{number}", codes, _SEXES, give_sex)


def _with_role(reading: ReadOptions, scope: str, header: str, role: str) -> ReadOptions:
    """Give a column a role, in place of its own and of that role's former column."""

    def replaced(key: str, column: str) -> bool:
        rival = role in _ONE_A_SHEET and key.rstrip("0123456789 ") == role
        return column in (header, scope + header) or (rival and column.startswith(scope))

    columns = {key: column for key, column in reading.columns.items() if not replaced(key, column)}
    keys = (f"{role} {n}" if n > 1 else role for n in count(1))
    key = next(key for key in keys if key not in columns)
    return replace(reading, columns={**columns, key: scope + header})


def _meanings(
    key: str, current: Mapping[str, str], offered: tuple[str, ...], give: Callable[[str, str], None]
) -> None:
    """A select box under each of the user's words."""
    for i, (word, now) in enumerate(current.items()):
        if i % _ABREAST == 0:
            columns = st.columns(_ABREAST, vertical_alignment="bottom")
        with columns[i % _ABREAST].container(gap="xxsmall"):
            widgets.plain(word)
            options = list(dict.fromkeys([*offered, now]))
            hidden: dict[str, Any] = {"label_visibility": "collapsed"}
            box = partial(st.selectbox, f"Meaning {i + 1}", options, options.index(now), **hidden)
            widgets.bound(f"{key}-{word}", now, partial(give, word), box)


def _whole_file(opened: Opened) -> None:
    reading = opened.reading

    def ask(name: str, now: Any, widget: Callable[..., object]) -> None:
        widgets.bound(
            name, now, lambda value: read_again(replace(reading, **{name: value})), widget
        )

    def one(label: str, name: str, offered: tuple[str, ...], **more: Any) -> None:
        now = getattr(reading, name)
        options = list(dict.fromkeys([None, *offered, now]))
        more["format_func"] = lambda value: value or "As detected"
        ask(name, now, partial(st.selectbox, label, options, options.index(now), **more))

    def several(label: str, name: str, offered: list[str], **more: Any) -> None:
        now = list(getattr(reading, name))
        ask(
            name,
            now,
            partial(st.multiselect, label, list(dict.fromkeys([*offered, *now])), now, **more),
        )

    typed: dict[str, Any] = {"accept_new_options": True, "placeholder": "Type it, and press Enter"}
    left, middle, right = st.columns(3)
    with left:
        one("Encoding, if accents look wrong", "encoding", _ENCODINGS, accept_new_options=True)
        one("What parts the columns", "separator", _SEPARATORS)
    with middle:
        names = opened.remember("sheet names", partial(_sheet_names, opened), lasting=True)
        several(
            "Read only these sheets",
            "sheet",
            list(names),
            placeholder="All that are not hidden",
            format_func=lambda name: name + " (hidden)" * names.get(name, False),
        )
        one("In a row “from, father, to”, the child is", "relation_of", ("to", "from"))
        one("One id in several families or sheets is", "repeated_ids", ("same", "different"))
    with right:
        several("Also means “nobody known”", "unknown", [], **typed)
        now = [f"{word}={meaning}" for word, meaning in reading.meanings.items()]
        box = partial(st.multiselect, "What a word means, as in tama=father", now, now, **typed)
        widgets.bound("meanings", now, partial(_give_meanings, reading), box)
        several("Is a real id, though it looks unknown", "real_id", [], **typed)


def _give_meanings(reading: ReadOptions, typed: list[str]) -> None:
    pairs = (each.rpartition("=") for each in typed if "=" in each)
    read_again(replace(reading, meanings={word.strip(): kin.strip() for word, _, kin in pairs}))


def _sheet_names(opened: Opened) -> dict[str, bool]:
    """Every sheet of the workbooks, read or not, and whether it is hidden."""
    sheets = sheets_of(opened)
    if sheets and not any(sheet.sheet for sheet in sheets):
        return {}
    try:
        groups = open_all(opened.inputs, opened.reading).groups
    except KinshipError:
        return {}
    return {grid.sheet: grid.hidden for grids in groups for grid in grids if grid.sheet}
