"""Clans and lineages: who gives wives to whom, two sides, and families that are joined again."""

from __future__ import annotations

import io
from functools import partial

import streamlit as st

from ...formats.pajek.writer import write_p_graph
from ...genealogy.network import Network
from ...reports.figures import Gallery
from ...reports.report import Report, with_names
from .. import places, widgets
from ..clicks import row_of_buttons
from ..form import Form
from ..opened import Opened
from ..picked_view import list_picked, pick
from ..report_view import show_analysis, show_command
from ..reshuffling_view import ask_for_shuffle
from ..table_view import Picks
from ..wording import many
from .tree import CORE, LINEAGE

_ENDS = ("wife_giver", "wife_taker")
_LINES = {"agnatic": "patriline", "uterine": "matriline"}
_SPOUSES = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name"]


def show(opened: Opened, network: Network) -> None:
    views = {"Who gives wives to whom": _alliances, "Two sides": _sides, "Relinking": _relinking}
    views[widgets.views(*views)](opened, network)


def _alliances(opened: Opened, network: Network) -> None:
    form = Form(opened, "alliances")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.ask("by", form.groupings(), placeholder="patriline", resets=("leave_out",))
        form.group("leave_out", form["by"], placeholder="Nobody")
        with form.more():
            form.ask("top", help=None)
            form.ask("limit")
            form.ask("all_routes")
    picks = dict.fromkeys(("matrix", "critical", "routes"), Picks("marriages", _ENDS, pick))
    marriages = partial(_marriages, opened)
    show_analysis(opened, "alliances", form.options(), pick=pick, picked=marriages, picks=picks)


def _marriages(opened: Opened, report: Report) -> None:
    """Those of the clicked cell or arrow; at first, of the fullest."""
    matrix, couples = report.matrix, report.couples
    if not len(matrix):
        return
    cell = places.here().pick or tuple(matrix.nlargest(1, "marriages").iloc[0][list(_ENDS)])
    own, row = (t[(t[_ENDS[0]] == cell[0]) & (t[_ENDS[1]] == cell[1])] for t in (couples, matrix))
    giver, taker = with_names(row).iloc[0][list(_ENDS)] if len(row) else cell
    title = f"{many(len(own), 'marriage')} with a wife from {giver} and a husband from {taker}"
    list_picked(opened, title, own[_SPOUSES], "alliance", "Click a cell for its marriages.")


def _sides(opened: Opened, network: Network) -> None:
    form = Form(opened, "sides")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        form.ask("lines", width=260)
        with form.more():
            ask_for_shuffle(form)

    def draw_line(picked: list[str]) -> None:
        if picked[0] in _LINES:
            opened.choices.set("draw-lineage", line=_LINES[picked[0]], lineage=picked[1])
            places.go("tree", view=LINEAGE)

    show_analysis(opened, "sides", form.options(), pick=draw_line)


def _relinking(opened: Opened, network: Network) -> None:
    def draw(picked: list[str]) -> None:
        if (core := picked[0].removeprefix("Core ")).isdecimal():
            opened.choices.set("draw-core", core=int(core))
            places.go("tree", view=CORE)
        else:
            pick(picked)

    options = Form(opened, "relinking").options()
    picks = dict.fromkeys(("cores", "members"), Picks("core", ("core",), draw))
    picks["fragments"] = Picks("fragment", ("fragment",), pick)
    show_analysis(opened, "relinking", options, pick=draw, picks=picks, narrowed=_example)
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download("P-graph for Pajek", "p-graph.net", partial(pajek_file, network))
        st.caption("Unions as vertices, with an arc from each to the unions of their parents.")
    show_command(opened, "relinking", options, "p-graph.net", "The p-graph from a terminal")


def _example(galleries: list[Gallery]) -> list[Gallery]:
    """The example of the fragment that was clicked, or else every figure."""
    if not (picked := places.here().pick):
        st.caption("Click a fragment to see an example of it among your people.")
        return galleries
    own = [f for each in galleries for f in each.figures if f.title.startswith(f"{picked[0]}: ")]
    title = own[0].title if own else f"{picked[0]} does not occur"
    row_of_buttons("fragment", [(title, "setting", partial(pick, []))], "Fragment:")
    return [Gallery("", tuple(own))] if own else galleries


def pajek_file(network: Network) -> bytes:
    write_p_graph(stream := io.BytesIO(), network)
    return stream.getvalue()
