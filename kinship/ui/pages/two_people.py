"""Two people: every way in which any two are related."""

import streamlit as st

from kinship.options.analyze import AnalyzeOptions
from kinship.ui import session, widgets
from kinship.ui.pair_view import show_further_problems, show_pair, table_of_pairs
from kinship.ui.report_view import show_analysis


def show() -> None:
    widgets.heading("Two people", "How any two people are related, by blood or through marriages.")
    opened, network = session.require()
    if st.toggle("Many pairs, from a table of my own", **widgets.kept(opened, "many pairs")):
        if pairs := table_of_pairs(opened, "two people"):
            view = opened.view
            options = AnalyzeOptions(couples=view.couples, relation=view.relation, **pairs)
            show_further_problems(opened, show_analysis(opened, "analyze", options))
        return
    left, right = st.columns([1, 2], gap="medium")
    with left:
        a = widgets.person_picker(opened, network, "First person", "first")
        b = widgets.person_picker(opened, network, "Second person", "second")
    if a is None or b is None:
        right.info("Type a part of each name, or an id. Accents and capitals do not matter.")
    elif a == b:
        right.info("That is the same person twice. Choose two different people.")
    else:
        show_pair(opened, a, b, right)


if __name__ == "__main__":
    show()
