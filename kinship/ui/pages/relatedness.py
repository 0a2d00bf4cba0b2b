"""Relatedness: how related any people are, pair by pair or group by group."""

import streamlit as st

from kinship.genealogy.groups import LINES
from kinship.options.relatedness import MEASURES, RelatednessOptions
from kinship.ui import session, widgets
from kinship.ui.pair_view import show_further_problems
from kinship.ui.people_choice import choose_people
from kinship.ui.report_view import show_analysis

_PEOPLE_LISTED = 2000


def show() -> None:
    widgets.heading("Relatedness", "How related the people of a camp, a village or a list are.")
    opened, network = session.require()
    left, more = st.columns([3, 1], gap="medium", vertical_alignment="bottom")
    by = left.selectbox(
        "Group people by",
        list(dict.fromkeys([*network.people.attributes.columns, *LINES])),
        index=None,
        placeholder="No groups",
        help="A column of your own, such as the village, or a line of fathers or of mothers.",
        **widgets.kept(opened, "relatedness by"),
    )
    with more.popover("How much to list", width="stretch"):
        matrix = st.selectbox("The matrix holds", MEASURES, **widgets.kept(opened, "matrix"))
        all_pairs = st.toggle("List pairs of no tie too", **widgets.kept(opened, "all pairs"))
        max_people = st.number_input(
            "Most people in the list and matrix",
            0,
            value=_PEOPLE_LISTED,
            **widgets.kept(opened, "most people"),
        )
        max_groups = st.number_input(
            "Most groups to compare",
            0,
            value=RelatednessOptions.max_groups,
            **widgets.kept(opened, "most groups"),
        )
    options = RelatednessOptions(
        by=by,
        matrix=matrix,
        all_pairs=all_pairs,
        max_people=max_people,
        max_groups=max_groups,
        couples=opened.view.couples,
        **choose_people(opened, network, "relatedness"),
    )
    report = opened.run("relatedness", options)
    show_further_problems(opened, report)
    widgets.plain(" ".join(report.lead))
    show_analysis(opened, "relatedness", options)


if __name__ == "__main__":
    show()
