"""One visitor's work, which outlasts a reload. It is held in memory, and apart from all others.

A reload begins a new Streamlit session, which finds its visit again by a random token. The browser
keeps that in the tab's session storage, where no other tab, port or site can read it. In the
address it would reach the history and whoever is sent a link; as a cookie, every other server on
this computer.
"""

from __future__ import annotations

import secrets
import threading
import time
from dataclasses import dataclass, field

import streamlit as st

from ..options.reading import ReadOptions
from .clicks import component
from .files import Upload
from .opened import Opened

_SECONDS_KEPT, _VISITS_KEPT = 12 * 3600, 32
_keeper = component("keeper")
_visits: dict[str, Visit] = {}
"""By token, the most recently seen last."""
_lock = threading.Lock()


@dataclass(frozen=True)
class Place:
    page: str = "open"
    view: str = ""
    pick: tuple[str, ...] = ()
    """What was clicked in the view's figure or table."""
    person: str | None = None
    pair: tuple[str, str] | None = None
    before: int | None = None


@dataclass(eq=False)
class Visit:
    opened: Opened | None = None
    trail: list[Place] = field(default_factory=list)
    """Every place that has been shown. The address holds the number of one."""
    waiting: list[Upload] = field(default_factory=list)
    """Uploads that cannot be opened until a question is answered, or other files come."""
    is_new: bool = True
    token: str = field(default_factory=lambda: secrets.token_urlsafe(32))
    seen: float = 0


def begin() -> Visit:
    """This tab's visit. A new session first ends its run, to wait for the browser's token."""
    if "visit" not in st.session_state:
        token = ""
        if has_browser():
            token = _keeper(key="asker", data={}, on_token_change=lambda: None).get("token")
            if token is None:
                st.stop()
        with _lock:
            _forget_old()
            st.session_state["visit"] = _visits.get(str(token)) or Visit()
    current = visit()
    with _lock:
        _visits.pop(current.token, None)
        _visits[current.token], current.seen = current, time.time()
        _forget_old()
    return current


def has_browser() -> bool:
    """A test can run the app without one."""
    return st.context.url is not None


def tell_browser(subject: object) -> None:
    """Hand over the token. The page scrolls to its top whenever `subject` changes."""
    _keeper(key="keeper", data={"token": visit().token, "subject": repr(subject)})


def visit() -> Visit:
    return st.session_state["visit"]


def read_again(reading: ReadOptions) -> None:
    """Have the same files read in another way, keeping all else."""
    opened = visit().opened
    assert opened is not None
    visit().opened = Opened(opened.inputs, reading, opened.choices)


def _forget_old() -> None:
    for token, each in list(_visits.items()):
        if len(_visits) > _VISITS_KEPT or time.time() - each.seen > _SECONDS_KEPT:
            del _visits[token]
