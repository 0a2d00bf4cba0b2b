"""The frame around every page: the list of pages, Back, saving, and errors in plain words."""

from __future__ import annotations

import sys
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from ..analyses.warming import compile_in_background
from ..base.mends import speaking
from ..base.problems import KinshipError, some
from ..version import __version__
from . import places, saved_work, session, widgets
from .clicks import FOLDER
from .form import ControlLabels
from .opened import Opened
from .privacy import keep_private
from .questions import show_error
from .wording import many
from .work import Stopped


class Page(NamedTuple):
    section: str
    title: str
    icon: str
    purpose: str


_SEE, _KIN, _MARRY = "Who is there?", "Who is kin to whom?", "Who marries whom?"
_KEEP = "Can it be published?"
PAGES = {
    "open": Page("", "Open", "folder_open", ""),
    "tree": Page(_SEE, "Family tree", "account_tree", "One family, a lineage, or everyone."),
    "person": Page(_SEE, "Person", "person", "Their family, and the marriages that they bind."),
    "couples": Page(_KIN, "Couples", "join_inner", "How many are blood kin, and of what kind?"),
    "two_people": Page(_KIN, "Two people", "group", "How are they related?"),
    "relatedness": Page(_KIN, "Relatedness", "grid_on", "How related is a camp or a village?"),
    "census": Page(
        _MARRY, "Marriage rules", "donut_large", "Which marriages are made? Is it chance?"
    ),
    "groups": Page(_MARRY, "Clans and lineages", "swap_horiz", "How do marriages join them?"),
    "evidence": Page(_KEEP, "Evidence", "fact_check", "How far can the results be trusted?"),
    "export": Page(_KEEP, "Export", "download", "Files to hand on, or for other programs."),
}
"""Each is a module of `pages`, with a function `show`."""
# Drawn here, because Streamlit fetches its own tab icons from the internet.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    '<path d="M8 18V6h16v12" fill="none" stroke="#7B8794" stroke-width="3"/>'
    '<path d="M8 15l8 14H0z" fill="#0072B2"/><circle cx="24" cy="22" r="7" fill="#D55E00"/></svg>'
)
_SECONDS_BETWEEN_LOOKS = 3


@speaking(ControlLabels())
def main() -> None:
    keep_private()
    if session.has_browser():
        compile_in_background()
    st.set_page_config("Kinship junctions", _ICON, layout="wide", initial_sidebar_state=225)
    st.logo(_ICON)
    st.html(FOLDER / "page.css")
    visit = session.begin()
    st.session_state["scope"] = ""
    try:
        _show(visit)
    except KinshipError as error:
        show_error(error, st.session_state["scope"])
    except Stopped as stopped:
        st.info("This was stopped before it had finished.", icon=":material/stop_circle:")
        st.button("Start it again", on_click=stopped.resume, type="primary")
        if visit.opened and not visit.opened.network:
            st.button("Open something else", on_click=places.start, args=(None, session.Place()))
    except MemoryError as error:
        st.error("There is not enough memory for this.")
        widgets.plain(str(error))


def _show(visit: session.Visit) -> None:
    if visit.is_new:
        visit.is_new = False
        _open_arguments(visit)
    place, opened = places.here(), visit.opened
    session.tell_browser((place.page, place.person, place.pair))
    with st.container():
        if opened:
            opened.read()
            if opened.is_on_disk:
                _offer_changed_files()
    network = opened.network if opened else None
    name = place.page if network else "open"
    _sidebar(opened, name)
    page = import_module(f".pages.{name}", __package__)
    if name == "open":
        return page.show(opened)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium", key="title"):
        if place.before is not None:
            st.button("Back", icon=":material/arrow_back:", on_click=places.back, type="tertiary")
        st.title(PAGES[name].title, anchor=False, width="content")
        widgets.plain(PAGES[name].purpose, "small")
    page.show(opened, network)


def _open_arguments(visit: session.Visit) -> None:
    """Open the files, or the saved work, that the app was started with."""
    files = sys.argv[1:] if Path(sys.argv[0]).name == "app.py" else []
    if len(files) == 1 and files[0].lower().endswith(".toml"):
        visit.opened, place = saved_work.started_with(Path(files[0]))
        visit.trail[:] = [place]
    elif files:
        visit.opened = Opened([*files])


@st.fragment(run_every=_SECONDS_BETWEEN_LOOKS)
def _offer_changed_files() -> None:
    visit = session.visit()
    if visit.opened and (changed := visit.opened.changed_on_disk()):
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            verb = "has" if len(changed) == 1 else "have"
            widgets.plain(f"{some(changed)} {verb} changed. This is the older version.", "strong")
            if st.button("Read it again", type="primary", icon=":material/refresh:"):
                visit.opened = visit.opened.anew(visit.opened.inputs)
                st.rerun()


def _sidebar(opened: Opened | None, current: str) -> None:
    network, section = opened.network if opened else None, ""
    with st.sidebar:
        with st.container(key="pages"):
            for name, page in PAGES.items():
                if page.section != section:
                    widgets.plain(section := page.section, "small")
                st.button(
                    page.title,
                    key=f"page-{name}",
                    icon=f":material/{page.icon}:",
                    type="primary" if name == current else "tertiary",
                    width="stretch",
                    disabled=name != "open" and not network,
                    on_click=partial(places.return_to, name),
                )
        if opened and network:
            people = many(len(network), "person", "people")
            widgets.plain(f"{', '.join(opened.names)}\n{people}", "small")
            if opened.reading.skip_errors:
                st.warning("Links in error are left out.")
            widgets.download("Save my work", "study.toml", partial(saved_work.saved, opened))
        st.caption(f"Your data stays on this computer.  \nkinship-junctions {__version__}")
