"""Person: their family, their kin, the marriages that they bind, and their lines of descent."""

from __future__ import annotations

from functools import partial

import streamlit as st

from ...genealogy.lookup import described, position_of
from ...genealogy.network import Network
from ...options.draw import DrawOptions
from ...reports.glossary import TERMS
from .. import people, places, widgets
from ..figure_view import galleries_of, show_galleries
from ..form import Form
from ..opened import Opened
from ..relations_view import show_across
from ..report_view import show_analysis, show_rest
from ..table_view import show_table
from ..wording import many

_VIEWS = FAMILY, KIN, DESCENT, ACROSS = (
    "Family and marriages",
    "Blood kin",
    "Ancestors by two lines",
    "Across relations",
)
_BOUND = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name", "kin_type", "degree", "is_lca"]


def show(opened: Opened, network: Network) -> None:
    left, right = st.columns([3, 2], gap="medium")
    with right:
        people.search_box(network, "Find a person", people.choose, label_visibility="collapsed")
    with left:
        person = people.chosen_person(opened, network)
        widgets.plain(people.labels(network, [person]), "h3")
        widgets.plain(described(network, position_of(network, person)), "small")
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        view = widgets.views(*_VIEWS)
    if view == ACROSS:
        return show_across(opened, "cross-person", of=person)
    form = Form(opened, "descent" if view == DESCENT else "person")
    with row:
        if view == KIN:
            form.ask("max_degree", label="Up to degree", width=150)
        elif view == DESCENT:
            form.ask("max_generations", placeholder="All", width=150)
        with form.more():
            pass
    options = form.options(of=person)
    if view == DESCENT:
        return show_analysis(opened, "descent", options)
    report = opened.run("person", options)
    if view == KIN:
        found = many(len(report.kin), "relative")
        widgets.plain(f"{found} by birth up to degree {options.max_degree}, closest first.")
        show_table(opened, report.kin, "kin")
        return show_rest(opened, report, "person", options)
    left, right = st.columns(2, gap="medium")
    with left:
        _tree(opened, network, person)
    with right:
        bound = many(len(report.junctions), "couple")
        widgets.plain(
            f"A junction of {bound}" if len(report.junctions) else "A junction of no couple",
            "strong",
        )
        if len(report.junctions):
            show_table(opened, report.junctions[_BOUND], "bound")
        widgets.plain("Parents, spouses and children, by birth", "strong")
        show_table(opened, report.family, "family")
    widgets.cards({"inbreeding": report.summary["inbreeding"]}, TERMS)
    facts = report.attributes
    widgets.plain(" · ".join(facts["attribute"] + ": " + facts["value"]), "small")
    show_rest(opened, report, "person", options)


def _tree(opened: Opened, network: Network, person: str) -> None:
    relation = opened.choices.shared("relation")
    if any(map(network.is_rank, network.parts(relation))):
        relation = "birth"
        st.caption("An order makes no tree, so this one is by birth.")
    report = opened.run("draw", DrawOptions(of=person, up=2, down=1, relation=relation))
    show_galleries(opened, galleries_of(opened, report), "family", centre=person, tall=0.5)
    st.button("A larger tree", on_click=partial(places.go, "tree", person=person))
