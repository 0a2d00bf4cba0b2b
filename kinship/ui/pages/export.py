"""Export: the results, and the genealogy itself in every format."""

from __future__ import annotations

from functools import partial

import streamlit as st

from ...analyses.common.selection import selected
from ...formats.writing import FORMATS, export
from ...genealogy.conditions import attribute_names
from ...genealogy.network import Network
from ...options.convert import CSV_STYLES
from .. import widgets
from ..form import Form, reminder
from ..opened import Opened
from ..report_view import show_command, show_downloads
from .couples import LIST

_FILTERS = ("search", "degree", "kin_types", "where")


def show(opened: Opened, network: Network) -> None:
    about = "This holds for every CSV file that you download, on any page."
    Form(opened, "convert").ask("csv", format_func=CSV_STYLES.__getitem__, width=340, help=about)
    with st.container(border=True):
        _results(opened, network)
    with st.container(border=True):
        _network(opened, network)


def _results(opened: Opened, network: Network) -> None:
    st.subheader("Every couple's junctions", anchor=False)
    form, choices, whole = Form(opened, "analyze"), opened.choices, opened.analysis()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.ask("max_degree", placeholder="Any", width=220)
        with form.more():
            pass
    filters = {name: value for name, value in choices.changed(LIST).items() if name in _FILTERS}
    # Consent is for these very filters, so that no later search narrows a download unasked.
    narrowed = bool(filters) and choices.other.get("filters exported") == filters
    if filters:
        passing = int(selected(network, whole.couples, choices.options(LIST)).sum())
        share = f"{passing:,} of {len(whole.couples):,}"
        label = f"Only the couples that pass my filters on the page Couples: {share}"
        widgets.bound(
            "narrowed",
            narrowed,
            lambda on: choices.other.update({"filters exported": on and filters}),
            partial(st.toggle, label, narrowed),
        )
        widgets.plain(" · ".join(reminder(LIST, *each) for each in filters.items()), "small")
    options = form.options(**filters if narrowed else {})
    report = opened.run("analyze", options) if narrowed or form["max_degree"] is not None else whole
    show_downloads(opened, report, "analyze", options)
    show_command(opened, "analyze", options, "analyze.xlsx")


def _network(opened: Opened, network: Network) -> None:
    st.subheader("The genealogy itself", anchor=False)
    form, other = Form(opened, "convert"), opened.choices.other
    format = other.get("format", next(iter(FORMATS)))
    left, right = st.columns(2, gap="large")
    with left:
        box = partial(
            st.selectbox, "Format", list(FORMATS), list(FORMATS).index(format), FORMATS.get
        )
        widgets.bound("format", format, partial(other.__setitem__, "format"), box)
        form.ask("anonymize", label="Anonymize: replace the ids, and drop names and free text")
        if form["anonymize"]:
            columns = map(str, [*network.people.attributes, *network.marriages.attributes])
            form.ask("keep", columns, "But keep", placeholder="Nothing")
    with right:
        form.where([*attribute_names(network), "sex"], "Only a part: the people with")
        if form["where"]:
            form.ask("with_ancestors")
    options = form.options(
        keep=form["keep"] if form["anonymize"] else (),
        with_ancestors=form["with_ancestors"] and bool(form["where"]),
        csv=form["csv"] if format == "csv" or form["anonymize"] else "plain",
    )
    # Kept for good, so that a key always belongs to the file that is offered with it.
    made = opened.remember(
        (format, repr(options)), lambda: export(network, format, options), lasting=options.anonymize
    )
    name, content = made.download()
    stem = "network" + "-part" * bool(options.where) + "-anonymized" * options.anonymize
    name = name.replace("network", stem, 1)
    with st.container(horizontal=True):
        widgets.download(
            "Anonymized genealogy" if made.key else "Genealogy, with names", name, content
        )
        if made.key:
            widgets.download("Key, to keep to yourself", f"{stem}-PRIVATE.key.csv", made.key)
    widgets.plain("\n".join(made.notes), "small")
    show_command(opened, "convert", options, f"{stem}/" if format == "csv" else name)
