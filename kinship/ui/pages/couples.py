"""Couples: search, filter and sort them, and see one's diagram."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from kinship.analyses.common.selection import selected
from kinship.genealogy.conditions import any_of, attribute, attribute_names
from kinship.genealogy.network import Network
from kinship.reports.report import Report
from kinship.ui import session, widgets
from kinship.ui.pair_view import show_pair
from kinship.ui.session import Opened

_PAGE, _MOST_OFFERED = 100, 300
# Sorting is done here and not in the browser, which is only ever sent one page.
_ORDERS: dict[str, dict[str, bool]] = {
    "Closest first": {"degree": True, "kinship": False},
    "Highest kinship": {"kinship": False},
    "Most junctions": {"junctions": False},
    "Kin type": {"degree": True, "kin_type": True},
    "Name": {"spouse_1_name": True, "spouse_2_name": True},
    "Id": {},
}
_WIDTHS = {"spouse_1": 135, "spouse_2": 135, "kin_type": 76, "degree": 60}
_COLUMNS = ["spouse_1", "spouse_1_name", "spouse_2", "spouse_2_name", "kin_type", "degree"]
_COLUMNS += ["kinship", "junctions", "lcas"]


def show() -> None:
    widgets.heading("Couples", "Choose a row to see how the two are related.")
    opened, network = session.require()
    report = opened.analysis()
    left, right = st.columns(2, gap="medium")
    with left:
        order = _controls(opened, network, report)
        view = (repr(opened.view), order)
        rows = opened.remember(view, lambda: _rows(opened, network, report, order))
        if not len(rows):
            st.info("No couple passes these filters." if len(report.couples) else "No couples.")
            return
        couple = _choose(opened, report.couples, rows, view)
    show_pair(opened, couple["spouse_1"], couple["spouse_2"], right)


def _controls(opened: Opened, network: Network, report: Report) -> str:
    """Gather the filters into `opened.view`, and return the order."""
    searching, sorting, filtering = st.columns([5, 4, 3], vertical_alignment="bottom")
    search = searching.text_input(
        "Search", placeholder="Name or id", live=True, **widgets.kept(opened, "search")
    )
    order = sorting.selectbox("Sort", list(_ORDERS), **widgets.kept(opened, "order"))
    with filtering.popover("Filter", icon=":material/filter_list:", width="stretch"):
        st.caption("A filter narrows what is shown. The search for ancestors still uses everyone.")
        degree = _range(opened, "Degree", ("degree", report), report.degrees["degree"].to_numpy())
        kin_types = st.multiselect(
            "Kin type",
            opened.remember(("types", report), lambda: _kin_types(report), lasting=True),
            accept_new_options=True,
            placeholder="Any",
            **widgets.kept(opened, "kin types"),
        )
        names = st.multiselect(
            "Attribute of either spouse, or of the marriage",
            attribute_names(network),
            placeholder="Choose a column",
            **widgets.kept(opened, "attributes"),
        )
        where = {name: value for name in names if (value := _condition(opened, network, name))}
    opened.view = replace(
        opened.view,
        search=search.strip() or None,
        degree=degree,
        kin_types=tuple(kin_types),
        where=where,
    )
    return order


def _kin_types(report: Report) -> list[str]:
    types = (one for label in report.kin_types["kin_type"].tolist() for one in label.split(", "))
    return list(dict.fromkeys(types))[:_MOST_OFFERED]


def _condition(opened: Opened, network: Network, name: str) -> str | None:
    widgets.plain(name, "strong")
    cells, numbers, _ = attribute(network, name)
    counts = opened.remember(("values", name), cells[cells != ""].value_counts, lasting=True)
    known = numbers[~np.isnan(numbers)]
    if len(counts) > 12 and len(known) > counts.sum() / 2:
        return _range(opened, "From and to", ("range", name), known)
    values = st.multiselect(
        "Is any of",
        sorted(counts.index[:_MOST_OFFERED]),
        accept_new_options=len(counts) > _MOST_OFFERED,
        placeholder="Any",
        **widgets.kept(opened, ("values", name)),
    )
    return any_of(values) or None


def _range(opened: Opened, label: str, key: object, numbers: np.ndarray) -> str | None:
    """A slider's range as `LOW..HIGH`, or None while it takes in everything."""
    whole = (math.floor(numbers.min()), math.ceil(numbers.max())) if len(numbers) else (0, 0)
    if whole[0] == whole[1] or not -1e15 < whole[0] < whole[1] < 1e15:
        return None
    low, high = st.slider(label, whole[0], whole[1], whole, **widgets.kept(opened, (key, whole)))
    return None if (low, high) == whole else f"{low}..{high}"


def _rows(opened: Opened, network: Network, report: Report, order: str) -> pd.Index:
    table = report.couples[selected(network, report.couples, opened.view)]
    by = _ORDERS[order]
    return table.sort_values(list(by), ascending=list(by.values()), kind="stable").index


def _choose(opened: Opened, couples: pd.DataFrame, rows: pd.Index, view: object) -> pd.Series:
    above, pages = st.container(), math.ceil(len(rows) / _PAGE)
    number = st.pagination(pages, key=opened.key(("page", view))) if pages > 1 else 1
    page = couples.loc[rows[(number - 1) * _PAGE : number * _PAGE], _COLUMNS]
    with above:
        st.caption(f"{len(rows):,} of {len(couples):,} couples")
        state = widgets.table(
            page,
            widths=_WIDTHS if (page["spouse_1_name"] != "").any() else None,
            key=opened.key(("couples", view, number)),
            on_select="rerun",
            selection_mode="single-row-required",
            height=min(458, 38 + 35 * len(page)),
        )
    return page.iloc[(state["selection"]["rows"] or [0])[0]]


if __name__ == "__main__":
    show()
