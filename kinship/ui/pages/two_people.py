"""Two people: every way in which a couple, or any two, are related."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

from ...genealogy.network import Network
from ...reports.report import Report
from .. import people, places, widgets
from ..clicks import row_of_buttons
from ..figure_view import galleries_of, show_galleries
from ..form import Form
from ..opened import Opened
from ..relations_view import show_across
from ..report_view import show_rest
from ..table_view import Picks, show_table
from ..wording import many, plainly

_VIEWS = JUNCTIONS, RINGS, ACROSS = "Diagram and junctions", "Rings", "Across relations"
_COMMON = ["junction", "junction_name", "is_lca", "degree", "kin_type"]
_LINES = ["gloss", "line_1", "line_1_names", "line_2", "line_2_names"]
_SPOUSES_OFFERED = 8


def show(opened: Opened, network: Network) -> None:
    pair = people.chosen_pair(opened, network)
    for side, column in enumerate(st.columns(2, gap="medium")):
        with column:
            _choice(opened, network, pair, side)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    with row:
        view = widgets.views(*_VIEWS)
    if view == ACROSS:
        return show_across(opened, "cross-pair", between=pair)
    form = Form(opened, "relate")
    with row, form.more():
        form.ask("draw", placeholder="As many as stay legible", help=None)
        form.ask("limit")
    options = form.options(between=pair, trace=None)
    report = opened.run("relate", options)
    facts = report.summary
    words = plainly(str(facts["relationship"]))
    widgets.plain(f"{facts['spouse_1']} and {facts['spouse_2']}: {words}.", "h3")
    if view == RINGS:
        _rings(opened, report)
        return show_rest(opened, report, "relate", options)
    traced = [each for each in places.here().pick if (report.junctions["junction"] == each).any()]
    if traced:
        options = opened.choices.options("relate", between=pair, trace=traced[0])
        report = opened.run("relate", options)
    show_galleries(opened, galleries_of(opened, report), "pair", tall=0.52)
    if len(report.junctions):
        table = report.junctions[[*_COMMON, "rings", "kinship_share", *_LINES]]
        table.insert(2, "lines", "Highlight")
        trace = Picks("lines", ("junction",), partial(_trace, traced), traced)
        show_table(opened, table, "junctions", picks=trace)
        widgets.cards({k: facts[k] for k in ("degree", "junctions", "lcas", "rings", "kinship")})
    elif len(report.chain):
        show_table(opened, report.chain, "chain", {"relation": "To the one before"})
    else:
        widgets.plain(plainly(report.notes[0]), "small")
    show_rest(opened, report, "relate", options)


def _choice(opened: Opened, network: Network, pair: tuple[str, str], side: int) -> None:
    """One of the two: a search for another, a link, and the spouses of the other one."""
    now, other = pair[side], pair[1 - side]

    def choose(person: str) -> None:
        chosen = (person, now if person == other else other)
        places.go(pair=chosen[::-1] if side else chosen, pick=())

    people.search_box(network, ("First person", "Second person")[side], choose)
    label = people.labels(network, [now])
    buttons: list[Any] = [(label, "link", partial(places.LINKS["person"], now))]
    if side:
        spouses = [each for each in people.spouses(opened, network, other) if each != now]
        buttons += [
            (f"Or the spouse, {people.labels(network, [each])}", "chip", partial(choose, each))
            for each in spouses[:_SPOUSES_OFFERED]
        ]
    row_of_buttons(f"side-{side}", buttons)


def _trace(traced: list[str], junction: list[str]) -> None:
    places.go(pick=() if junction == traced else tuple(junction))


def _rings(opened: Opened, report: Report) -> None:
    total, listed = report.summary["rings"], len(report.rings)
    if total == "":
        st.caption("Circles of links give too many rings to count. These are the closest.")
    else:
        closest = f" The closest {listed:,} are listed." if listed < int(total) else ""
        st.caption(f"{many(int(total), 'ring')}.{closest}")
    if listed:
        show_table(opened, report.rings[["ring", *_COMMON, *_LINES]], "rings")
