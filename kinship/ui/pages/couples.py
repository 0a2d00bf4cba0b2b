"""Couples: how many are kin and of what kind, who binds them, and the same for any pairs."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from ...analyses.common.selection import selected
from ...drawing.bars import couple_charts
from ...genealogy.conditions import attribute_names
from ...genealogy.network import Network
from ...options.analyze import AnalyzeOptions
from ...reports.figures import Gallery, drawn_in
from ...reports.report import Report
from .. import places, widgets
from ..figure_view import show_galleries
from ..form import Form
from ..opened import Opened
from ..picked_view import list_picked, pick
from ..relations_view import ask_for_pairs
from ..report_view import show_answer, show_rest, show_tables
from ..table_view import show_table
from ..wording import many, number

LIST = "analyze-list"
"""The scope of this page's filters."""
_VIEWS = COUPLES, ANCESTORS, PAIRS = "Every couple", "Who binds the most", "My own pairs"
_COLUMNS = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name", "kin_type", "degree"]
_COLUMNS += ["kinship", "junctions", "lcas"]
_CARDS = {
    "related_couples": "With an ancestor in common.",
    "junctions": "Pairs of a couple and one of its junctions. One ancestor can count many times.",
    "lcas": "Pairs of a couple and one of its lowest common ancestors.",
    "mean_kinship": "First cousins have 0.0625.",
}
_OF_PAIRS = {
    "couples": "Pairs",
    "related_couples": "Related pairs",
    "spouse_1": "First person",
    "spouse_2": "Second person",
    "junction_of": "Junction of pairs",
    "lca_of": "LCA of pairs",
}
_TYPES_OFFERED = 300


def show(opened: Opened, network: Network) -> None:
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        view = widgets.views(*_VIEWS)
    if view == PAIRS:
        return _own_pairs(opened)
    form, report = Form(opened, LIST), opened.analysis()
    with row:
        if view == COUPLES:
            look: dict[str, Any] = {
                "icon": ":material/search:",
                "label_visibility": "collapsed",
                "width": 220,
            }
            form.ask("search", placeholder="Name or id", live=True, **look)
        with form.more("Filters and settings"):
            st.caption("A filter narrows the list. The search for ancestors still uses everyone.")
            form.range("degree", "Degree", report.degrees["degree"].to_numpy())
            types = (
                t
                for each in report.kin_types["kin_type"][:_TYPES_OFFERED]
                for t in each.split(", ")
            )
            form.ask("kin_types", types, "Kin type", accept_new_options=True, placeholder="Any")
            form.where(attribute_names(network), "Either spouse, or the marriage, has")
    options = form.options()
    if view == ANCESTORS:
        widgets.plain(f"Ancestors, by how many of all {len(report.couples):,} couples they join.")
        return show_table(opened, report.ancestors, "ancestors", {"id": "Ancestor"})
    _cards(report)
    left, right = st.columns([4, 5], gap="medium")
    with left:
        charts = opened.remember(
            ("charts", report, opened.choices.style), partial(_charts, opened, report)
        )
        show_galleries(opened, charts, "couples", pick, tall=0.5)
    with right:
        _list(opened, network, report, options)
    widgets.explain("kin_type", "degree", "junctions", "lcas")


def _charts(opened: Opened, report: Report) -> list[Gallery]:
    """Without the diagrams that follow them, which are slow and have a page of their own."""
    return drawn_in(opened.choices.style, lambda: couple_charts(report.kin_types, report.degrees))


def _cards(report: Report, labels: Mapping[str, str] = {}) -> None:
    facts = dict(report.summary)
    related, couples = int(facts["related_couples"]), int(facts["couples"])
    facts["related_couples"] = f"{related:,} ({number(related / max(couples, 1), 'share')})"
    lines = {k: v.replace("couple", "pair") if labels else v for k, v in _CARDS.items()}
    widgets.cards(facts, lines, labels)


def _list(opened: Opened, network: Network, report: Report, options: AnalyzeOptions) -> None:
    bar = "".join(places.here().pick[:1])
    column = "degree" if bar.isdecimal() else "kin_type"

    def rows() -> pd.DataFrame:
        table = report.couples[selected(network, report.couples, options)]
        if bar:
            table = table[table[column].astype("str") == bar]
        order = table.sort_values(["degree", "kinship"], ascending=[True, False], kind="stable")
        return order[_COLUMNS]

    table = opened.remember(("listed", report, repr(options), bar), rows)
    words = many(len(report.couples), "couple")
    if len(table) < len(report.couples):
        words = f"{len(table):,} of {words}"
    if bar:
        words += f": those of degree {bar}" if column == "degree" else f": those of the type {bar}"
    list_picked(opened, words, table, "couples", "Click a bar for its couples.")


def _own_pairs(opened: Opened) -> None:
    form = Form(opened, "analyze-pairs")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ask_for_pairs(form)
        with form.more():
            form.ask("max_degree", placeholder="Any")
    if form["pairs"] is None:
        st.info(
            "Give a table such as who gave food to whom, and each of its rows gains its kinship."
        )
        return
    options = form.options()
    report = opened.run(form.scope, options)
    widgets.plain(report.notes[0])
    show_answer(opened, report, form.scope)
    _cards(report, _OF_PAIRS)
    show_tables(opened, report, form.scope, labels=_OF_PAIRS)
    show_rest(opened, report, form.scope, options)
