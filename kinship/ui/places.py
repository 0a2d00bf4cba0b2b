"""Where the visitor is, and where they have been.

The address holds only a number, `?at=7`, so that Back works in the browser while no name or id
enters its history.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st

from .clicks import Handlers
from .opened import Opened
from .session import Place, visit


def here() -> Place:
    return visit().trail[_number()]


def go(page: str | None = None, **changes: Any) -> None:
    """Move on, in a callback. The chosen person and pair come along."""
    now, trail = here(), visit().trail
    if page is not None:
        changes = {"page": page, "view": "", "pick": (), **changes}
    if (place := replace(now, **changes)) != now:
        trail.append(replace(place, before=_number()))
        st.query_params["at"] = str(len(trail) - 1)


def return_to(page: str) -> None:
    """Go to a page as it was last left."""
    last = next((place for place in reversed(visit().trail) if place.page == page), Place(page))
    go(page, view=last.view, pick=last.pick)


def back() -> None:
    st.query_params["at"] = str(here().before or 0)


def start(opened: Opened | None, place: Place) -> None:
    """Begin again with other data. Places that the browser remembers now all lead here."""
    visit().opened, visit().waiting = opened, []
    visit().trail[:] = [Place()] * len(visit().trail)
    go(place.page, person=place.person, pair=place.pair)


def _number() -> int:
    trail, at = visit().trail, st.query_params.get("at", "")
    if not trail:
        trail.append(Place())
    return int(at) if at.isdecimal() and len(at) < 10 and int(at) < len(trail) else 0


LINKS: Handlers = {
    "person": lambda person: go("person", person=person),
    "couple": lambda pair: go("two_people", pair=tuple(pair)),
}
"""What a click on a person or on a couple does, wherever they are shown."""
