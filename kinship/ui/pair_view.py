"""How two people are related, for the pages Couples and Two people."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..base.problems import problem_table
from ..options.relate import RelateOptions
from ..reports.report import Report
from . import widgets
from .report_view import show_downloads
from .session import Opened

_DRAWN = (2, 4, 8, 16, 32, 64)
_LINES = ["line_1", "line_2"]
_LABELS = {"is_lca": "LCA", "gloss": "In words", "kinship_share": "Share of kinship"}


def show_pair(opened: Opened, a: str, b: str, top: DeltaGenerator) -> None:
    """Their diagram in `top`, and then their junctions and rings at full width."""
    options = RelateOptions(
        between=(a, b), couples=opened.view.couples, relation=opened.view.relation
    )
    key = opened.key((a, b, options.relation))
    with top:
        report = opened.run("relate", options)
        facts = report.summary
        widgets.plain(f"{facts['spouse_1']} and {facts['spouse_2']}", "h3")
        words = str(facts["relationship"])
        widgets.plain(words[:1].upper() + words[1:] + ".")
        options = _drawing_options(report, options, key)
        drawn = opened.run("relate", options)
        for figure in opened.remember(("pair figures", drawn), drawn.figures):
            widgets.drawing(figure, "pair")
        if not len(report.junctions) and not len(report.chain):
            widgets.plain(report.notes[0], "small")
    if len(report.chain):
        widgets.table(report.chain, {"id": "Person", "relation": "To the one before"})
    if len(report.junctions):
        figures = ("degree", "junctions", "lcas", "rings", "kinship")
        widgets.cards({name: facts[name] for name in figures}, figures)
        _tables(report, f"trace-{key}")
    show_downloads(opened, "relate", options, lambda: drawn)


def table_of_pairs(opened: Opened, key: str) -> dict[str, Any] | None:
    """The options that give an uploaded table of pairs, or None until there is one."""
    file = st.file_uploader(
        "A table of pairs",
        help="Two columns name the people, by id or by name. The other columns come along.",
        key=opened.key((key, "pairs")),
    )
    if file is None:
        return None
    left, right = st.columns(2)
    a, b = (
        place.text_input(label, placeholder="Find it", key=opened.key((key, label))).strip()
        for place, label in ((left, "Column of the first person"), (right, "Column of the second"))
    )
    return {"pairs": file, "pair_columns": (a, b) if a and b else None}


def show_further_problems(opened: Opened, report: Report) -> None:
    """Those of a table of pairs or of another version. The input's own are on the page Open."""
    assert opened.network is not None and report.network is not None
    if further := report.network.problems[len(opened.network.problems) :]:
        widgets.problems(problem_table(further))


def _drawing_options(report: Report, options: RelateOptions, key: str) -> RelateOptions:
    junctions = report.junctions
    if len(junctions) < 2:
        return options
    people = widgets.readable(junctions[["junction", "junction_name"]])["junction"].tolist()
    degrees, lcas = junctions["degree"].tolist(), junctions["is_lca"].tolist()
    left, right = st.columns([3, 2])
    row = left.selectbox(
        "Highlight a junction's two lines",
        range(len(junctions)),
        index=None,
        format_func=lambda i: f"{people[i]}, degree {degrees[i]}{', LCA' if lcas[i] else ''}",
        placeholder="Choose a junction",
        key=f"trace-{key}",
    )
    most = right.selectbox(
        "Junctions drawn",
        sorted({min(count, len(junctions)) for count in _DRAWN}),
        index=None,
        format_func=lambda count: "All" if count == len(junctions) else f"The closest {count}",
        placeholder="As many as fit",
        key=f"most-{key}",
    )
    return replace(options, trace=None if row is None else junctions["junction"][row], draw=most)


def _tables(report: Report, trace_key: str) -> None:
    def highlight() -> None:
        rows = st.session_state[f"rows-{trace_key}"]["selection"]["rows"]
        st.session_state[trace_key] = rows[0] if rows else None

    named = (report.junctions["line_1_names"] != "").any()
    lines = [f"{line}_names" for line in _LINES] if named else _LINES
    labels = _LABELS | dict(zip(lines, ("Line to the first", "Line to the second"), strict=True))
    common = ["junction", "junction_name", "is_lca", "degree", "kin_type"]
    junctions, rings = st.tabs(["Junctions", "Rings"])
    with junctions:
        widgets.table(
            report.junctions[[*common, "rings", "kinship_share", "gloss", *lines]],
            labels,
            key=f"rows-{trace_key}",
            on_select=highlight,
            selection_mode="single-row",
        )
        widgets.explain("kin_type", "kinship_share")
    with rings:
        widgets.table(report.rings[["ring", *common, *lines]], labels)
        if report.summary["rings"] == "":
            st.caption("Circles of links give too many rings to count. These are the closest.")
        elif len(report.rings) < int(report.summary["rings"]):
            st.caption(f"The closest {len(report.rings):,} of {report.summary['rings']:,} rings.")
