"""Relinking: the p-graph's fragments, its index and its cores."""

import io

import streamlit as st

from kinship.formats.pajek.writer import write_p_graph
from kinship.genealogy.network import Network
from kinship.options.relinking import RelinkingOptions
from kinship.ui import session, widgets
from kinship.ui.report_view import (
    show_command,
    show_downloads,
    show_figures,
    show_notes,
    show_tables,
)


def show() -> None:
    widgets.heading("Relinking", "Marriages between families that were already joined.")
    opened, network = session.require()
    options = RelinkingOptions()
    report = opened.run("relinking", options)
    opened.settings["relinking"] = options
    widgets.cards(report.summary, report.summary)
    figures, tables, pajek = st.tabs(["Figures", "Tables and downloads", "P-graph for Pajek"])
    with figures:
        show_figures(opened, report, "relinking")
    with tables:
        show_tables(report)
        show_notes(report)
        show_downloads(opened, "relinking", options, lambda: report)
    with pajek:
        st.caption("Unions as vertices, with an arc from each to the unions of their parents.")
        widgets.download("P-graph for Pajek", "p-graph.net", lambda: _pajek_file(network))
        show_command(opened, "relinking", options, "p-graph.net")


def _pajek_file(network: Network) -> bytes:
    write_p_graph(stream := io.BytesIO(), network)
    return stream.getvalue()


if __name__ == "__main__":
    show()
