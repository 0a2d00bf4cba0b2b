"""Marriage rules: the census of rings, its couples, and whether chance would give the same."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from ...analyses.census import draw_ring
from ...analyses.census.categories import category_label
from ...analyses.census.chance import ALARM
from ...analyses.census.charts import SHARES
from ...analyses.census.findings import USUAL_SIMULATIONS
from ...genealogy.network import Network
from ...options.census import CensusOptions
from ...reports.figures import Gallery, drawn_in
from ...reports.report import Report
from .. import places, widgets
from ..figure_view import galleries_of, show_figure, show_galleries
from ..form import Form
from ..opened import Opened
from ..picked_view import list_picked, pick
from ..report_view import show_answer, show_rest, show_tables
from ..reshuffling_view import ask_for_shuffle
from ..table_view import Picks
from ..wording import many, number

_RING = "ring"
_LISTED = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name", "ring", "type"]


def show(opened: Opened, network: Network) -> None:
    form = Form(opened, "census")
    options = _options(form)
    report = opened.run("census", options)
    show_answer(opened, report, "census", [{"simulations": USUAL_SIMULATIONS}], widgets.points)
    if options.simulations < USUAL_SIMULATIONS and report.summary["rings"]:
        test = partial(form.set, simulations=USUAL_SIMULATIONS)
        st.button("Is it more than chance?", on_click=test, type="primary")
    left, right = st.columns([5, 4], gap="medium")
    with left:
        _figure(opened, network, report, options)
    with right:
        _picked(opened, report, options)
    widgets.cards({k: v for k, v in report.summary.items() if k not in ("siblings", "couples")}, {})
    by_type = Picks("type", ("type",), pick)
    picks = dict.fromkeys(("types", "blood", "chance", "group_types"), by_type)
    picks["classes"] = Picks("class", ("class",), pick)
    picks["categories"] = Picks("value", ("scheme", "value"), lambda v: pick([category_label(*v)]))
    picks["rings"] = Picks("ring", ("type", "ring"), lambda v: pick([v[0], _RING, v[1]]))
    show_tables(opened, report, "census", picks)
    show_rest(opened, report, "census", options)


def _options(form: Form) -> CensusOptions:
    relation = form.opened.choices.shared("relation")
    fixed = {"lines": relation} if relation in ("agnatic", "uterine") else {}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.ask("depth", placeholder="3,2,1")
        form.ask("types", placeholder="MBD, ZHZ")
        form.ask("siblings")
        form.ask("by", form.groupings(marriages=True), placeholder="Nothing", resets=("period",))
        with form.more():
            left, right = st.columns(2)
            with left:
                if not fixed:
                    form.ask("lines")
                if form["by"]:
                    form.ask("period")
                form.ask("age_gap")
                form.ask("limit")
                form.ask("draw")
                form.ask("chordless")
            with right:
                ask_for_shuffle(form)
            form.file("terms", "The people's own terms: a table of kin types and terms")
    return form.options(**fixed)


def _figure(opened: Opened, network: Network, report: Report, options: CensusOptions) -> None:
    """The ring that was clicked, or else the charts."""
    picked, style = places.here().pick, opened.choices.style
    if picked[1:2] != (_RING,) or int(picked[2]) > int(report.summary["rings"]):
        galleries = sorted(galleries_of(opened, report), key=lambda each: each.title != SHARES)
        return show_galleries(
            opened, galleries, "census", lambda values: pick(values[:1]), tall=0.55
        )
    depth, ring = str(report.summary["depth"]), int(picked[2])

    def drawn() -> list[Gallery]:
        return [Gallery("", (draw_ring(network, options, depth, ring),))]

    figure = opened.remember((report, ring, style), lambda: drawn_in(style, drawn))[0].figures[0]
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.plain(figure.title, "strong")
        st.button("Show the charts", on_click=pick, args=(picked[:1],), type="tertiary")
    show_figure(opened, figure, "ring")


def _picked(opened: Opened, report: Report, options: CensusOptions) -> None:
    """The rings of a type, a class or a category. At first, those of the commonest type."""
    if not len(report.types):
        return
    bar = next(iter(places.here().pick), "") or _commonest(report)
    name, types = _types_of(report, bar)
    if not len(types):
        return list_picked(opened, f"No ring is of the kind {name}", types, "rings-picked")
    source, total = report, int(types["rings"].sum())
    if len(types) == 1 and int(report.summary["rings"]) > options.limit:  # The list is cut.
        alone = {"types": (name,), "depth": report.summary["depth"], "simulations": 0}
        source = opened.run("census", replace(options, **alone))  # type: ignore[arg-type]

    def rows() -> pd.DataFrame:
        chunks = source.tables.unjoined["rings"].chunks()  # type: ignore[operator]
        own = [chunk.loc[chunk["type"].isin(types["type"]), _LISTED] for chunk in chunks]
        return pd.concat(own, ignore_index=True)

    table = opened.remember(("rings of", source, name), rows)
    counted = f"{many(int(types['couples'].iloc[0]), 'couple')} on " * (len(types) == 1)
    title = f"{name}: {counted}{many(total, 'ring')}"
    title += f", of which {len(table):,} are listed" * (len(table) < total)
    draws = Picks("ring", ("ring",), lambda v: pick([bar, _RING, v[0]]), places.here().pick[2:])
    if source is not report:
        table = table.drop(columns="ring")  # Its numbers are not those of the whole census.
    _against_chance(report, name)
    hint = "Click a bar for its couples, or a ring's number for its drawing."
    list_picked(opened, title, table, "rings-picked", hint, draws if source is report else None)


def _commonest(report: Report) -> str:
    types = report.types
    simplest = types[types["class"].str[1] == types["class"].iloc[0][1]]
    return simplest["type"].iloc[int(simplest["couples"].argmax())]


def _types_of(report: Report, bar: str) -> tuple[str, pd.DataFrame]:
    """What a bar's label names, and its rows of the table `types`."""
    types = report.types
    for scheme, value in report.categories[["scheme", "value"]].to_numpy().tolist():
        if category_label(scheme, value) == bar:
            kinds = types if scheme == "term" else report.blood
            own = kinds["type"][kinds[scheme].astype("str") == value]
            return bar, types[types["type"].isin(own)]
    name = bar.partition(" (")[0]  # The people's own term follows a type.
    return name, types[(types["type"] == name) | (types["class"] == name)]


def _against_chance(report: Report, kin_type: str) -> None:
    if "chance" in report.tables:
        for row in report.chance[report.chance["type"] == kin_type].to_dict("records"):
            way = "more" if row["observed"] > row["expected"] else "fewer"
            verdict = f"{way} than" if row["p_adjusted"] <= ALARM else "not shown to differ from"
            widgets.plain(
                f"{kin_type} is {verdict} chance: {many(row['observed'], 'ring')} against "
                f"{number(row['expected'])} expected, p = {number(row['p_adjusted'])}.",
                "strong",
            )
