"""Several relations or versions side by side: for every couple, one person, or one pair."""

from __future__ import annotations

from pathlib import PurePath
from typing import Any

import streamlit as st

from .files import Upload
from .form import Form
from .opened import Opened
from .report_view import show_analysis

_ABOUT = "To take the links of two relations together, type their sum, such as birth+godparent."


def show_across(opened: Opened, scope: str, **subject: Any) -> None:
    form = Form(opened, scope)

    def version(file: Upload) -> dict[str, Upload]:
        if form["relations"] == opened.choices.first(scope, "relations"):
            form.set(relations=("birth",))
        name = PurePath(file.name).stem
        taken = name in form.network.relations or "+" in name
        return {**form["versions"], "other" if taken else name: file}

    left, right = st.columns(2, gap="medium")
    with left, st.container(horizontal=True, vertical_alignment="bottom"):
        form.ask("relations", form.network.relations, help=_ABOUT, accept_new_options=True)
        with form.more():
            if not subject:
                ask_for_pairs(form)
    with right:
        form.file(
            "versions", "Another version of the same people, such as a second informant's", version
        )
    if len(form["relations"]) < 2 and not form["versions"]:
        st.info("Choose two or more relations, or add another version of the same people.")
    else:
        show_analysis(opened, scope, form.options(**subject))


def ask_for_pairs(form: Form) -> None:
    def keep(file: Upload) -> Upload:
        form.set(pair_columns=None)
        return file

    form.file(
        "pairs", "A table of pairs: two columns name the people, and the others come along", keep
    )
    if form["pairs"] is None and form["pair_columns"]:
        form.set(pair_columns=None)
