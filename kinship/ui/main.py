"""The frame around every page: navigation, the sidebar, and errors in plain words."""

from __future__ import annotations

from pathlib import Path

import streamlit as st

from ..base.mends import speaking
from ..base.problems import KinshipError
from ..options.voices import Labels
from ..version import __version__
from . import session, widgets
from .privacy import keep_private

# A page is a module of `pages`, with its title and its Material icon.
_SECTIONS = {
    "": [("open", "Open", "folder_open")],
    "Blood ties": [
        ("overview", "Overview", "bar_chart"),
        ("couples", "Couples", "join_inner"),
        ("two_people", "Two people", "group"),
        ("person", "Person", "person"),
        ("relatedness", "Relatedness", "grid_on"),
        ("people", "Table of people", "table_rows"),
    ],
    "Lines of descent": [
        ("descent", "Descent", "account_tree"),
        ("critical", "Critical facts", "fact_check"),
        ("cross", "Across relations", "compare_arrows"),
    ],
    "Marriage patterns": [
        ("census", "Census", "donut_large"),
        ("relinking", "Relinking", "hub"),
        ("alliances", "Alliances", "swap_horiz"),
    ],
    "Results": [("export", "Export", "download")],
}
# Drawn here, because Streamlit fetches its own tab icons from the internet.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">'
    '<path d="M8 18V6h16v12" fill="none" stroke="#7B8794" stroke-width="3"/>'
    '<path d="M8 15l8 14H0z" fill="#0072B2"/><circle cx="24" cy="22" r="7" fill="#D55E00"/></svg>'
)


@speaking(Labels())
def main() -> None:
    keep_private()
    st.set_page_config("Kinship junctions", _ICON, layout="wide", initial_sidebar_state=220)
    st.logo(_ICON)
    widgets.style()
    session.begin()
    sections = {
        section: [
            st.Page(session.page(name), title=title, icon=f":material/{icon}:")
            for name, title, icon in pages
        ]
        for section, pages in _SECTIONS.items()
    }
    page = st.navigation(sections, expanded=True)
    try:
        page.run()
    except KinshipError as error:
        widgets.fault(error)
    except MemoryError as error:
        st.error("There is not enough memory for this.")
        widgets.plain(str(error))
    _sidebar()


def _sidebar() -> None:
    with st.sidebar:
        if (opened := session.opened()) and opened.network:
            widgets.plain(", ".join(Path(name).name for name in opened.names), "strong")
            st.caption(f"{len(opened.network):,} people")
            if opened.view.relation != "birth":
                widgets.plain(f"Following {opened.view.relation} links; see Overview.", "strong")
            if opened.reading.skip_errors:
                st.warning("Links in error are left out.")
        st.caption(f"Your data stays on this computer.  \nkinship-junctions {__version__}")
