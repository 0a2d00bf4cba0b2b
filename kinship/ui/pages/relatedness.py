"""Relatedness: how related any people are, group by group or pair by pair, and a table of them."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from ...analyses.relatedness import relatedness
from ...genealogy.groups import groups_of
from ...genealogy.network import Network
from ...options.people import PeopleOptions
from ...options.relatedness import RelatednessOptions
from ...reports.report import Report
from .. import places, widgets
from ..form import Form
from ..opened import Opened
from ..picked_view import list_picked, pick
from ..report_view import show_analysis
from ..wording import many

_VIEWS = GROUPS, TABLE = "Groups and pairs", "A row for each person"
_PEOPLE_PAIRED = 1000
_PAIR = ["id_1", "id_1_name", "id_2", "id_2_name", "kinship", "kin_type"]


def show(opened: Opened, network: Network) -> None:
    view = widgets.views(*_VIEWS)
    form = Form(opened, "relatedness" if view == GROUPS else "people")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if view == GROUPS:
            form.ask(
                "by", form.groupings(), placeholder="No groups", resets=("leave_out",), width=260
            )
            if form["by"]:
                form.group("leave_out", form["by"], placeholder="Nobody", width=260)
        with form.more("Choose people, and settings"):
            form.where([*network.people.attributes.columns, "sex"], "Only people with")
            form.file("ids", "Only those in a table with a column id")
            if view == GROUPS:
                for name in ("matrix", "all_pairs", "max_people", "max_groups"):
                    form.ask(name, help=None)
    options = form.options()
    if view == TABLE:
        show_analysis(opened, "people", options)
    elif options.by:
        pairs = partial(_pairs, opened, network, options)
        show_analysis(opened, "relatedness", options, pick=pick, picked=pairs)
    else:
        show_analysis(opened, "relatedness", options, pick=partial(_open_pair, network))


def _open_pair(network: Network, cell: list[str]) -> None:
    """A cell of a heat map of people holds their labels."""
    ids = {network.label(p): network.people.ids[p] for p in range(len(network))}
    if cell[0] != cell[1]:
        places.LINKS["couple"]([ids[label] for label in cell])


def _pairs(opened: Opened, network: Network, options: RelatednessOptions, report: Report) -> None:
    """The pairs of kin in the clicked cell; at first, each group's means."""
    cell = places.here().pick
    if not cell:
        table = report.within.drop(columns="pairs")
        return list_picked(
            opened, "Each group", table, "within", "Click a cell for its pairs of kin."
        )
    groups = groups_of(network, options.by)
    names = np.array([*map(groups.label, range(len(groups))), ""])[groups.of]
    ids = network.people.ids
    chosen = {name: getattr(options, name) for name in ("ids", "where", "couples")}
    everyone = opened.run("people", PeopleOptions(**chosen)).people["id"]
    inside = ids[np.isin(names, cell) & ids.isin(everyone)]
    where = f"within {cell[0]}" if cell[0] == cell[1] else f"between {cell[0]} and {cell[1]}"
    if not 1 < len(inside) <= _PEOPLE_PAIRED:
        title = f"{many(len(inside), 'person', 'people')} {where}: no list of pairs is made here"
        return list_picked(opened, title, pd.DataFrame(), "cell")

    def rows() -> pd.DataFrame:
        pairs = relatedness(
            network, ids=inside.tolist(), matrix="none", couples=options.couples
        ).pairs
        first, second = (names[ids.get_indexer(pd.Index(pairs[end]))] for end in ("id_1", "id_2"))
        kin = pairs[((first == second) == (cell[0] == cell[1])) & (pairs["kinship"] > 0)]
        return kin.sort_values("kinship", ascending=False, kind="stable")[_PAIR]

    table = opened.remember(("cell", report, cell), rows)
    list_picked(opened, f"{many(len(table), 'pair')} of kin {where}", table, "cell")
