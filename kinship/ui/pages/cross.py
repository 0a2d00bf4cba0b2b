"""Across relations: couples, one person or one pair, in several relations or versions at once."""

from __future__ import annotations

from typing import Any

import streamlit as st

from kinship.genealogy.network import Network
from kinship.options.cross import CrossOptions
from kinship.ui import session, widgets
from kinship.ui.pair_view import show_further_problems, table_of_pairs
from kinship.ui.report_view import show_analysis
from kinship.ui.session import Opened

_ABOUT = ("Every couple", "One person", "Two people", "A table of pairs")


def show() -> None:
    widgets.heading(
        "Across relations", "Kin by birth or socially, by which line, by whose account?"
    )
    opened, network = session.require()
    left, right = st.columns(2, gap="large")
    with right:
        versions = _other_version(opened)
    with left:
        relations = st.multiselect(
            "Relations to compare",
            network.relations,
            ["birth"] if versions else ["agnatic", "uterine"],
            help="Agnatic is fathers alone, uterine mothers alone, social birth and adoption "
            "together. A rank leads from smaller values of a column to larger ones. Type a "
            "sum, such as birth+godparent, for the links of both.",
            accept_new_options=True,
            **widgets.kept(opened, ("relations", bool(versions))),
        )
        about = _about(opened, network)
    if len(relations) < 2 and not versions:
        st.info("Choose two or more relations, or add another version of the same people.")
    elif about is None:
        st.info("Choose the people, by a part of a name or an id, or give your table of pairs.")
    else:
        about |= {"relations": relations, "versions": versions, "couples": opened.view.couples}
        show_further_problems(opened, show_analysis(opened, "cross", CrossOptions(**about)))


def _other_version(opened: Opened) -> dict[str, Any]:
    file = st.file_uploader(
        "Another version of the same people, such as a second informant's",
        key=opened.key("version"),
    )
    if file is None:
        return {}
    return {st.text_input("Call it", "other", key=opened.key("version name")): file}


def _about(opened: Opened, network: Network) -> dict[str, Any] | None:
    """The options that name people, or None until they have been chosen."""
    about = st.radio("About", _ABOUT, horizontal=True, **widgets.kept(opened, "cross about"))
    if about == _ABOUT[-1]:
        return table_of_pairs(opened, "cross")
    people = [
        widgets.person_picker(opened, network, label, f"cross {label}")
        for label in ("Person", "Second person")[: _ABOUT.index(about)]
    ]
    if None in people:
        return None
    return {"between": people} if len(people) == 2 else {"of": next(iter(people), None)}


if __name__ == "__main__":
    show()
