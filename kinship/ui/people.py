"""The chosen person and pair, and the search that chooses them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from html import escape
from typing import Any

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..base.problems import UsageError
from ..genealogy.couples import couples_of
from ..genealogy.lookup import described, position_of, search_people
from ..genealogy.network import Network
from . import places, widgets
from .clicks import button, clickable
from .opened import Opened

_MATCHES_OFFERED = 30


def search_box(
    network: Network,
    label: str,
    act: Callable[[str], object],
    below: DeltaGenerator | None = None,
    **more: Any,
) -> None:
    """Find someone by typing. Nobody is chosen until they are clicked."""
    slot = f"typed-{places.here().page}-{label}"
    typed = st.session_state.get(slot, "")
    box = partial(
        st.text_input,
        label,
        typed,
        placeholder="Type a name or an id",
        icon=":material/search:",
        live=True,
        **more,
    )
    widgets.bound(slot, typed, partial(st.session_state.__setitem__, slot), box)
    if not typed.strip():
        return

    def chosen(person: str) -> None:
        st.session_state[slot] = ""
        act(person)

    found, ids = search_people(network, typed), network.people.ids
    rows = [
        button(
            f"<b>{escape(network.label(p))}</b><small>{escape(described(network, p))}</small>",
            "person",
            ids[p],
            "match",
        )
        for p in found[:_MATCHES_OFFERED]
    ]
    if not rows:
        rows.append("<small>Nobody matches. Try a part of the name.</small>")
    elif len(found) > len(rows):
        rows.append(
            f"<small>The first {len(rows)} of {len(found):,}. Add a word or a year.</small>"
        )
    with below or st.container():
        clickable(
            f'<div class="matches">{"".join(rows)}</div>', f"matches-{slot}", {"person": chosen}
        )


def choose(person: str) -> None:
    places.go(person=person)


def chosen_person(opened: Opened, network: Network) -> str:
    """Until one is chosen: the first of the chosen pair, or of the closest couple."""
    person = places.here().person
    if person is not None and person in network.people.ids:
        return person
    return chosen_pair(opened, network)[0] if len(network) > 1 else network.people.ids[0]


def chosen_pair(opened: Opened, network: Network) -> tuple[str, str]:
    """Until one is chosen: the chosen person and a spouse, or else the closest couple."""
    place, ids = places.here(), network.people.ids
    if place.pair and all(each in ids for each in place.pair):
        return place.pair
    if place.person in ids and (married := spouses(opened, network, str(place.person))):
        return str(place.person), married[0]
    if len(network) < 2:
        raise UsageError("There is only one person in this genealogy.")
    couples = opened.analysis().couples
    if couples.empty:
        first, second = ids[np.argsort(network.rank)[:2]]
        return first, second
    closest = couples.iloc[int(np.argmax(couples["kinship"].to_numpy()))]
    return closest["spouse_1"], closest["spouse_2"]


def spouses(opened: Opened, network: Network, person: str) -> list[str]:
    couples = couples_of(network, opened.choices.shared("couples"))
    return network.people.ids[couples.partners_of(position_of(network, person))].tolist()


def labels(network: Network, ids: Iterable[str]) -> str:
    known = network.people.ids
    return " and ".join(network.label(position_of(network, i)) if i in known else i for i in ids)
