"""Overview: how many couples are kin, of what kind, and how deep the data goes."""

from __future__ import annotations

from dataclasses import replace

import altair as alt
import pandas as pd
import streamlit as st

from kinship.drawing.svg import BLUE, VERMILION
from kinship.genealogy.network import Network
from kinship.options.check import CheckOptions
from kinship.ui import session, widgets
from kinship.ui.session import Opened

_TYPES_SHOWN = 12
_COUPLES = {
    None: "Marriages, or parents if there are none",
    "married": "Recorded marriages",
    "parents": "Pairs with a child together",
    "all": "Both",
}
_LINES = {"completeness": "All ancestors", "male_line": "Male line", "female_line": "Female line"}


def show() -> None:
    widgets.heading("Overview", "How many couples are blood kin, and of what kind.")
    opened, network = session.require()
    body = st.container()
    _choices(opened, network)
    with body:
        report = opened.analysis()
        facts = dict(report.summary)
        related, couples = int(facts["related_couples"]), int(facts["couples"])
        facts["related_couples"] = f"{related:,} ({related / max(couples, 1):.0%})"
        facts["mean_kinship"] = f"{facts['mean_kinship']:.4f}"
        widgets.cards(facts, facts)
        st.page_link(
            session.page("couples"), label="See each couple", icon=":material/arrow_forward:"
        )
        left, right = st.columns(2, gap="large")
        with left:
            _bars("Marriages by kin type", report.kin_types.head(_TYPES_SHOWN), "kin_type")
            if (rarer := len(report.kin_types) - _TYPES_SHOWN) > 0:
                st.caption(f"{rarer:,} rarer types are left out here; Export has them all.")
        with right:
            _bars("Marriages by degree", report.degrees, "degree")
        check = opened.run("check", CheckOptions(), lasting=True)
        _completeness(check.completeness)
        widgets.plain("\n".join([check.notes[0], *report.notes]), "small")


def _choices(opened: Opened, network: Network) -> None:
    left, right = st.columns(2, gap="large")
    couples = left.selectbox(
        "Count as couples",
        list(_COUPLES),
        list(_COUPLES).index(opened.view.couples),
        format_func=_COUPLES.__getitem__,
        key=opened.key("which couples"),
    )
    terms = right.multiselect(
        "Follow the links of",
        network.relations,
        [name for name in network.relations if f"+{name}+" in f"+{opened.view.relation}+"],
        placeholder="birth",
        help="Agnatic is fathers alone, uterine mothers alone, social birth and adoption together. "
        "Choose several, and a line can take links of each.",
        key=opened.key("relation"),
    )
    relation = "+".join(terms) or "birth"
    opened.view = replace(opened.view, couples=couples, relation=relation)


def _bars(title: str, tally: pd.DataFrame, column: str) -> None:
    st.subheader(title, anchor=False)
    if tally.empty:
        st.info("No couple has a common ancestor by the links that are followed.")
        return
    count = alt.Axis(title="Couples", tickMinStep=1, format=",d")
    chart = alt.Chart(tally, height=300).mark_bar(color=BLUE)
    chart = chart.encode(tooltip=[column, "couples", alt.Tooltip("share", format=".1%")])
    if column == "degree":
        degree = alt.X("degree:O", title="Degree", axis=alt.Axis(labelAngle=0))
        st.altair_chart(chart.encode(degree, alt.Y("couples", axis=count)))
    else:
        kind = alt.Y("kin_type:N", sort=None, title=None, axis=alt.Axis(labelOverlap=False))
        st.altair_chart(chart.encode(kind, alt.X("couples", axis=count)))
    widgets.explain(column)


def _completeness(table: pd.DataFrame) -> None:
    st.subheader("Completeness by generation", anchor=False)
    st.caption(
        "The share of ancestors who are known, so many generations back. Where it is low, kin "
        "ties are missed, so the true share of related couples may be higher."
    )
    long = table.rename(columns=_LINES).melt("generation", list(_LINES.values()), "line", "known")
    order = list(_LINES.values())
    colours = alt.Scale(domain=order, range=["#009E73", BLUE, VERMILION])
    chart = alt.Chart(long, height=260).mark_line(point=True)
    st.altair_chart(
        chart.encode(
            alt.X("generation:O", title="Generations back", axis=alt.Axis(labelAngle=0)),
            alt.Y("known", title="Known", axis=alt.Axis(format="%")),
            alt.Color("line", title=None, scale=colours),
            alt.StrokeDash("line", title=None, scale=alt.Scale(domain=order)),
            tooltip=["generation", "line", alt.Tooltip("known", format=".1%")],
        )
    )


if __name__ == "__main__":
    show()
