"""Person: one person's family and the marriages that they bind, beside who binds the most."""

import streamlit as st

from kinship.options.person import PersonOptions
from kinship.ui import session, widgets
from kinship.ui.report_view import show_downloads

_RANKED = 100
_COUPLE_COLUMNS = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name", "is_lca", "degree"]


def show() -> None:
    widgets.heading("Person", "One person's family and kin, and the marriages that they bind.")
    opened, network = session.require()
    ranking = opened.analysis().ancestors.head(_RANKED)
    left, right = st.columns([2, 3], gap="medium")
    with left:
        person = widgets.person_picker(opened, network, "Find a person", "person")
        if len(ranking):
            st.subheader("Who binds the most marriages", anchor=False)
            state = widgets.table(
                ranking,
                {"id": "Ancestor"},
                {"id": 190},
                key=opened.key(("ranking", opened.view.couples, opened.view.relation)),
                on_select=lambda: st.session_state.update({opened.key("person"): ""}),
                selection_mode="single-row-required",
            )
            person = person or ranking["id"][(state["selection"]["rows"] or [0])[0]]
        else:
            st.info("Nobody is a junction of a couple, by the links that are followed.")
    if person is None:
        return
    with right:
        degree = st.number_input(
            "List kin up to degree",
            0,
            value=PersonOptions.max_degree,
            help="Siblings are of degree 2, and first cousins of degree 4.",
            width=200,
            **widgets.kept(opened, "kin degree"),
        )
        options = PersonOptions(of=person, couples=opened.view.couples, max_degree=degree)
        report = opened.run("person", options)
        widgets.plain(report.title, "h3")
        facts = report.attributes
        widgets.plain(" · ".join(facts["attribute"] + ": " + facts["value"]), "small")
        figures = ("inbreeding", "junction_of")
        widgets.cards({name: report.summary[name] for name in figures}, figures)
        st.subheader("Parents, spouses and children", anchor=False)
        widgets.table(
            report.family, {"id": "Person"}, height=min(248, 38 + 35 * len(report.family))
        )
        if len(report.kin):
            st.subheader("Kin by birth, closest first", anchor=False)
            widgets.table(report.kin, {"id": "Person"}, {"id": 190})
        if len(report.junctions):
            st.subheader("Marriages of which this person is a junction, by birth", anchor=False)
            widgets.table(
                report.junctions[[*_COUPLE_COLUMNS, "kin_type"]],
                {"is_lca": "LCA"},
                {"spouse_1": 190, "spouse_2": 190},
            )
        show_downloads(opened, "person", options, lambda: report)


if __name__ == "__main__":
    show()
