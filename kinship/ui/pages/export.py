"""Export: the results, and the network itself in every format."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from kinship.analyses.common.selection import selected
from kinship.formats.writing import FORMATS, export
from kinship.genealogy.conditions import attribute_names
from kinship.genealogy.network import Network
from kinship.options.convert import ConvertOptions
from kinship.studies.study import study_text
from kinship.ui import session, widgets
from kinship.ui.report_view import choose_style, chosen_style, show_command, show_downloads
from kinship.ui.session import Opened


def show() -> None:
    widgets.heading("Export", "Files to hand on, to publish from, or to open in other programs.")
    opened, network = session.require()
    choose_style()
    with st.container(border=True):
        _results(opened, network)
    with st.container(border=True):
        _network(opened, network)


def _results(opened: Opened, network: Network) -> None:
    st.subheader("Every couple's junctions", anchor=False)
    whole, options = opened.analysis(), opened.view
    passing = int(selected(network, whole.couples, options).sum())
    if passing < len(whole.couples):
        label = f"Only the {passing:,} of {len(whole.couples):,} couples that pass my filters"
        if not st.toggle(label, True):
            options = replace(options, degree=None, kin_types=(), where={}, search=None)
    most = st.number_input(
        "List junctions up to degree", 0, value=None, placeholder="Any", width=220
    )
    options = replace(options, max_degree=most)

    report = opened.run("analyze", options) if options.arguments() else whole
    show_downloads(opened, "analyze", options, lambda: report)
    analyses = {"analyze": options, **opened.settings}
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download(
            "Study file", "study.toml", study_text(opened.names, opened.reading, analyses)
        )
        st.caption(f"Your settings for {', '.join(analyses)}, to repeat them with `kinship batch`.")


def _network(opened: Opened, network: Network) -> None:
    st.subheader("The genealogy itself", anchor=False)
    left, right = st.columns(2, gap="large")
    format = left.selectbox("Format", list(FORMATS), format_func=FORMATS.__getitem__)
    options = ConvertOptions()
    if where := opened.view.where:
        if right.toggle("Only the people who have the values that I filter by"):
            ancestors = right.toggle("With the ancestors who connect them", True)
            options = ConvertOptions(where=where, with_ancestors=ancestors)
    elif attribute_names(network):
        right.caption("To export a part, filter by a column on the page Couples.")
    if left.toggle("Anonymize: replace the ids, and drop names and free text"):
        columns = [*network.people.attributes, *network.marriages.attributes]
        keep = right.multiselect("But keep", list(dict.fromkeys(columns)), placeholder="Nothing")
        options = replace(options, anonymize=True, keep=tuple(map(str, keep)))
    if format == "csv" or options.anonymize:
        options = replace(options, csv=chosen_style())
    # Kept for good, so that a key always belongs to the file that is offered with it.
    made = opened.remember(
        (format, repr(options)), lambda: export(network, format, options), lasting=True
    )
    with st.container(horizontal=True):
        widgets.download("Genealogy", *made.download())
        if made.key:
            widgets.download("Key, to keep to yourself", "network.key.csv", made.key)
    if made.notes:
        widgets.plain("\n".join(made.notes), "small")
    show_command(
        opened, "convert", options, "network/" if format == "csv" else next(iter(made.files))
    )


if __name__ == "__main__":
    show()
