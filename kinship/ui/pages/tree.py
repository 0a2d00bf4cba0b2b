"""Family tree: one person's family, a lineage, a core, or everyone."""

from __future__ import annotations

from typing import Any

import streamlit as st

from ...genealogy.conditions import attribute_names
from ...genealogy.network import Network
from .. import people, places, widgets
from ..clicks import row_of_buttons
from ..figure_view import galleries_of, show_galleries
from ..form import Form
from ..opened import Opened
from ..report_view import show_answer, show_rest, show_tables
from ..table_view import Picks

FAMILY, LINEAGE, CORE, EVERYONE = "One family", "A lineage", "A core", "Everyone"
_SCOPES = {FAMILY: "draw", LINEAGE: "draw-lineage", CORE: "draw-core", EVERYONE: "draw-all"}
_SMALL = 150


def show(opened: Opened, network: Network) -> None:
    place = places.here()
    unchosen = len(network) <= _SMALL and not place.person and not place.pair
    controls, matches = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
    with controls:
        view = widgets.views(*_SCOPES, first=EVERYONE if unchosen else FAMILY)
        form, fixed = Form(opened, _SCOPES[view]), dict[str, Any]()
        if view == FAMILY:
            people.search_box(network, "Whose family?", people.choose, matches, width=200)
            form.ask("up", label="Up", width=70)
            form.ask("down", label="Down", width=70)
        elif view == CORE:
            form.ask("core", label="Core, from the largest", placeholder="1", width=200)
            fixed["core"] = form["core"] or 1
        elif view == LINEAGE:
            form.ask("line", form.groupings(), help=None, resets=("lineage",), width=130)
            form.group(
                "lineage", form["line"], "Lineage", placeholder="The chosen person's", width=200
            )
        form.ask("colour_by", [*form.groupings(), "sex"], placeholder="Nothing", width=130)
        if view == EVERYONE:
            form.ask("blocks")
        with form.more():
            form.where(attribute_names(network), "Only people with")
            if view == EVERYONE:
                form.ask("line", form.groupings())
            form.ask("limit")
    person = people.chosen_person(opened, network)
    if view == FAMILY:
        fixed["of"] = person
    elif view == LINEAGE and form["lineage"] is None:
        fixed["lineage"] = person
    _offer_lines(form)
    options = form.options(couple=form["couple"], **fixed)
    report = opened.run(form.scope, options)
    show_answer(opened, report, form.scope)

    def open_lineage(picked: list[str]) -> None:
        opened.choices.set(_SCOPES[LINEAGE], lineage=picked[0])
        places.go(view=LINEAGE)

    galleries = galleries_of(opened, report)
    centre = person if view == FAMILY or place.person else None
    show_galleries(opened, galleries, form.scope, open_lineage, centre=centre, tall=0.6)
    st.caption(
        "Drag to move, pinch or hold Ctrl and scroll to zoom, and click a person to open them."
    )
    show_tables(
        opened, report, form.scope, {"lineages": Picks("lineage", ("lineage",), open_lineage)}
    )
    show_rest(opened, report, form.scope, options)


def _offer_lines(form: Form) -> None:
    network, drawn = form.network, form["couple"]
    pair = people.chosen_pair(form.opened, network) if len(network) > 1 else None
    buttons: list[Any] = []
    if drawn:
        words = f"The lines of {people.labels(network, drawn)}"
        buttons.append((words, "setting", lambda: form.set(couple=None)))
    if pair and pair != drawn:
        words = f"Pick out the lines of {people.labels(network, pair)}"
        buttons.append((words, "chip", lambda: form.set(couple=pair)))
    row_of_buttons("lines", buttons)
