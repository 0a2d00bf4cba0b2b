"""Alliances: which clans or lineages give wives to which."""

from dataclasses import replace

import streamlit as st

from kinship.genealogy.groups import DOUBTS, LINES, groups_of
from kinship.options.alliances import AllianceOptions
from kinship.ui import session, widgets
from kinship.ui.report_view import show_analysis

_GROUPS_OFFERED = 500


def show() -> None:
    widgets.heading("Alliances", "Which clans or lineages give wives to which.")
    opened, network = session.require()
    left, right, more = st.columns([2, 2, 1], gap="medium", vertical_alignment="bottom")
    by = left.selectbox(
        "Group people by",
        list(dict.fromkeys([*LINES, *network.people.attributes.columns])),
        help="A line of fathers, a line of mothers, or a column of your own, such as the clan.",
        **widgets.kept(opened, "alliances by"),
    )
    groups = opened.remember(("groups", by), lambda: groups_of(network, by))
    offered = (-groups.sizes()).argsort(kind="stable")[:_GROUPS_OFFERED]
    largest = {groups.ids[group]: groups.label(group) for group in offered}
    leave_out = right.multiselect(
        "Leave out",
        list(largest),
        format_func=largest.__getitem__,
        placeholder="Nobody",
        help=f"Such as a value that means unknown. Up to {_GROUPS_OFFERED} groups are offered.",
        **widgets.kept(opened, ("leave out", by)),
    )
    options = AllianceOptions(by=by, leave_out=tuple(leave_out), couples=opened.view.couples)
    with more.popover("How much to list", width="stretch"):
        top = st.number_input(
            "Routes between this many groups",
            2,
            value=options.top,
            **widgets.kept(opened, "routes top"),
        )
        limit = st.number_input(
            "At most this many cycles",
            0,
            value=options.limit,
            **widgets.kept(opened, "cycles limit"),
        )
        every = st.toggle(
            "Count the routes from every group, however long it takes",
            **widgets.kept(opened, "all routes"),
        )
    options = replace(options, top=top, limit=limit, all_routes=every)
    problems = opened.run("alliances", options).problems
    if len(doubts := problems[problems["kind"].isin(DOUBTS)]):
        widgets.problems(doubts)
    show_analysis(opened, "alliances", options)


if __name__ == "__main__":
    show()
