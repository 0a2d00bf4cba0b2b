"""Census: rings by class and type, their diagrams, and whether chance would give the same."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st

from kinship.analyses.census import draw_ring
from kinship.analyses.census.findings import USUAL_SIMULATIONS
from kinship.analyses.census.terms import read_terms
from kinship.analyses.common.nearness import IGNORED
from kinship.base.mends import Mend
from kinship.base.problems import TooLarge
from kinship.genealogy.conditions import attribute_names
from kinship.genealogy.groups import DOUBTS, LINES
from kinship.genealogy.network import Network
from kinship.options.base import label_of
from kinship.options.census import CensusOptions
from kinship.reports.report import Report, shown
from kinship.ui import report_view, session, widgets
from kinship.ui.session import Opened

_SIBLINGS = {
    "all": "Full and half alike",
    "merged": "Full only, as one ring",
    "separate": "Full only, a ring for each parent",
}


def show() -> None:
    widgets.heading("Census", "Which kinds of marriage are made, and would chance give the same?")
    opened, network = session.require()
    options = _options(opened, network)
    report = _run(opened, options)
    for sentences in report.lead:
        widgets.plain(sentences.partition("\n")[0])  # Its mends follow as buttons.
    _offer_mends(opened, options, report)
    if len(doubts := report.problems[report.problems["kind"].isin(DOUBTS)]):
        widgets.problems(doubts)
    leading = opened.remember(("chart", report), lambda: next(iter(report.draw())))
    for figure in leading.figures[:1]:
        widgets.plain(f"{leading.title}: {figure.title.lower()}", "h3")
        widgets.drawing(figure, "leading-chart", "census")
    widgets.cards({k: v for k, v in report.summary.items() if k not in ("siblings", "couples")})
    widgets.explain("rings")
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
    with st.expander("All charts and diagrams"):
        report_view.show_figures(opened, report, "census")
    report_view.show_downloads(opened, "census", opened.settings["census"], lambda: report)


def _offer_mends(opened: Opened, options: CensusOptions, report: Report) -> None:
    def apply(mend: Mend) -> None:
        for name, value in mend.options.items():
            chosen = list(value) if isinstance(value, tuple) else value
            st.session_state[opened.key(("census", name))] = chosen

    if options.simulations < USUAL_SIMULATIONS and report.summary["rings"]:
        mend = Mend("Compare with chance", {"simulations": USUAL_SIMULATIONS})
        label = f"Run {USUAL_SIMULATIONS} simulations" if options.simulations else mend.label
        st.button(label, on_click=apply, args=(mend,), type="primary")
    problems = report.network.problems if report.network else ()
    for i, mend in enumerate(m for p in problems if p.kind == IGNORED for m in p.mends):
        with st.container(horizontal=True, vertical_alignment="center"):
            # A mend names the user's column, which must not reach a button's label.
            st.button("Do this", key=f"census-mend-{i}", on_click=apply, args=(mend,))
            widgets.plain(mend.label, "strong")


def _run(opened: Opened, options: CensusOptions) -> Report:
    """The report. Where that would take long, ask first.

    Consent holds for these options only, and lapses if the work is stopped.
    """
    consent = opened.key(("go on", repr(options)))
    options = replace(options, go_on=st.session_state.pop(consent, False))
    try:
        report = opened.run("census", options)
    except TooLarge as error:
        st.warning("This would take long. Change the choices above, or go on.")
        widgets.plain(error.reason)
        st.button("Go on", on_click=lambda: st.session_state.update({consent: True}))
        st.stop()
    opened.settings["census"], st.session_state[consent] = options, options.go_on
    return report


def _options(opened: Opened, network: Network) -> CensusOptions:
    def ask(widget: Any, name: str, *choices: Any, label: str = "", **more: Any) -> None:
        declared = CensusOptions.__dataclass_fields__[name]
        choices = choices or (
            (declared.metadata["choices"],) if declared.metadata["choices"] else ()
        )
        more = {"help": declared.metadata["help"], **more, **widgets.kept(opened, ("census", name))}
        values[name] = widget(label or label_of(declared), *choices, **more)

    values: dict[str, Any] = {"couples": opened.view.couples}
    columns = list(dict.fromkeys([*attribute_names(network), *LINES]))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ask(st.text_input, "depth", label="Depths", placeholder="3,2,1")
        about = "Such as MBD, ZHZ or eZD. `P*G*D` finds all first cousins."
        ask(st.text_input, "types", placeholder="MBD, ZHZ", help=about)
        ask(st.selectbox, "siblings", list(_SIBLINGS), format_func=_SIBLINGS.__getitem__)
        ask(st.selectbox, "by", columns, index=None, placeholder="Nothing")
        ask(st.number_input, "simulations", 0, step=USUAL_SIMULATIONS)
        with st.popover("More", icon=":material/tune:"):
            left, right = st.columns(2)
            ask(left.selectbox, "lines")
            ask(left.selectbox, "spouse")
            ask(left.number_input, "period", 1, value=None)
            ask(left.number_input, "age_gap", 0, value=None)
            ask(left.checkbox, "chordless")
            ask(right.selectbox, "keep")
            ask(right.multiselect, "within", columns, placeholder="Nothing")
            ask(right.number_input, "within_period", 1, value=None)
            ask(right.number_input, "seed", 0)
            ask(right.number_input, "limit", 0, value=CensusOptions.limit)
            label = "The people's own terms: a table of kin types and terms"
            values["term"] = _terms(
                opened, network, st.file_uploader(label, key=opened.key("terms"))
            )
    values["depth"] = values["depth"].strip() or None
    values["types"] = values["types"].replace(",", " ").split()
    values["period"] = values["period"] if values["by"] else None
    values["within_period"] = values["within_period"] if values["within"] else None
    options = CensusOptions(**values)
    _show_settings(options)
    return options


def _terms(opened: Opened, network: Network, upload: Any) -> dict[str, str]:
    """Those last uploaded, which outlast the uploader when the visitor changes page."""
    key = opened.key("own terms")
    if upload:
        st.session_state[key], _, problems = read_terms(upload, network)
        widgets.plain("\n".join(map(str, problems)), "small")
    elif key in st.session_state:
        st.button("Forget the terms", on_click=st.session_state.pop, args=(key,))
    return st.session_state.get(key, {})


def _show_settings(options: CensusOptions) -> None:
    """Say what is set behind the button More."""
    said = []
    for declared, value in options.changed():
        if declared.name == "term":
            said.append(f"Own terms: {len(value):,}")
        elif declared.name not in ("depth", "types", "siblings", "by", "simulations"):
            words = ", ".join(value) if isinstance(value, tuple) else shown(value)
            said.append(f"{label_of(declared)}: {words}")
    if said:
        widgets.plain(" · ".join(said), "small")


if __name__ == "__main__":
    show()
