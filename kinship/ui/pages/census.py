"""Census: rings by class and type, their diagrams, and whether chance would give the same."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st

from kinship.analyses.census import draw_ring
from kinship.analyses.census.terms import read_terms
from kinship.analyses.common.selection import attribute_names
from kinship.base.problems import TooLarge
from kinship.genealogy.groups import DOUBTS, LINES
from kinship.genealogy.network import Network
from kinship.options.census import CensusOptions
from kinship.reports.report import Report
from kinship.ui import report_view, session, widgets
from kinship.ui.session import Opened


def show() -> None:
    widgets.heading("Census", "Which kinds of marriage are made, and would chance give the same?")
    opened, network = session.require()
    options = _options(opened, network)
    report = _run(opened, options)
    widgets.cards({k: v for k, v in report.summary.items() if k not in ("siblings", "couples")})
    widgets.explain("rings")
    if len(doubts := report.problems[report.problems["kind"].isin(DOUBTS)]):
        widgets.problems(doubts)
    first = ["chance"] if options.simulations else []
    report_view.show_tables(report, list(dict.fromkeys([*first, *report.tables])))
    report_view.show_notes(report)
    if total := int(report.summary["rings"]):
        label, key = "Draw the ring of this number", ("ring", repr(options))
        number = st.number_input(label, 1, total, width=220, **widgets.kept(opened, key))
        depth = str(report.summary["depth"])
        figure = opened.remember((key, number), lambda: draw_ring(network, options, depth, number))
        widgets.plain(figure.title, "strong")
        widgets.drawing(figure, "chosen-ring", "ring")
    report_view.show_figures(opened, report, "census")
    report_view.show_downloads(opened, "census", opened.settings["census"], lambda: report)


def _run(opened: Opened, options: CensusOptions) -> Report:
    """The report. Where that would take long, ask first; consent holds for these options only."""
    consent = opened.key(("go on", repr(options)))
    options = replace(options, go_on=consent in st.session_state)
    try:
        report = opened.run("census", options)
    except TooLarge as error:
        st.warning("This would take long. Change the choices above, or go on.")
        widgets.plain(error.reason)
        st.button("Go on", on_click=lambda: st.session_state.update({consent: True}))
        st.stop()
    opened.settings["census"] = options
    return report


def _options(opened: Opened, network: Network) -> CensusOptions:
    def ask(widget: Any, name: str, label: str, *choices: Any, **more: Any) -> None:
        about = CensusOptions.__dataclass_fields__[name].metadata
        choices = choices or ((about["choices"],) if about["choices"] else ())
        values[name] = widget(label, *choices, **more, **widgets.kept(opened, ("census", name)))

    values: dict[str, Any] = {"couples": opened.view.couples}
    columns = list(dict.fromkeys([*attribute_names(network), *LINES]))
    column = {"options": columns, "index": None, "placeholder": "Nothing"}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        about = "The longest branch, in generations, of rings with one, two and three marriages."
        ask(st.text_input, "depth", "Depths", placeholder="3,2,1", help=about)
        ask(st.text_input, "types", "Only these types", placeholder="MBD, ZHZ")
        ask(st.selectbox, "siblings", "Siblings")
        ask(st.selectbox, "by", "Split by", **column)
        ask(st.number_input, "simulations", "Simulations", 0, step=1000)
        with st.popover("More", icon=":material/tune:"):
            left, right = st.columns(2)
            ask(left.selectbox, "lines", "Lines followed")
            ask(left.selectbox, "spouse", "A couple's group is that of the")
            ask(left.number_input, "period", "Split years into periods of", 1, value=None)
            ask(left.checkbox, "chordless", "Only rings with no chord")
            ask(right.selectbox, "keep", "Lines that simulations keep")
            ask(right.selectbox, "within", "Reshuffle within", **column)
            ask(right.number_input, "within_period", "Reshuffle within periods of", 1, value=None)
            ask(right.number_input, "seed", "Seed", 0)
            ask(right.number_input, "limit", "Rings listed", 0, value=CensusOptions.limit)
            label = "The people's own terms: a table of kin types and terms"
            upload = st.file_uploader(label, key=opened.key("terms"))
    if upload:
        values["term"], _, problems = read_terms(upload)
        widgets.plain("\n".join(map(str, problems)), "small")
    values["depth"] = values["depth"].strip() or None
    values["types"] = values["types"].replace(",", " ").split()
    values["period"] = values["period"] if values["by"] else None
    values["within_period"] = values["within_period"] if values["within"] else None
    return CensusOptions(**values)


if __name__ == "__main__":
    show()
