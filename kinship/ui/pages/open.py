"""Open: choose files or a sample, see how they were read, and mend what is wrong."""

from __future__ import annotations

import io
from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from kinship.base.problems import DataError, problem_table
from kinship.formats.mapping import load_mapping
from kinship.formats.samples import SAMPLES
from kinship.formats.typed.template import write_template
from kinship.genealogy.network import Network
from kinship.options.check import CheckOptions
from kinship.options.reading import ReadOptions
from kinship.ui import session, widgets
from kinship.ui.reading_view import show_questions, show_reading
from kinship.ui.report_view import show_downloads
from kinship.ui.session import Opened


def show() -> None:
    widgets.heading(
        "Open a genealogy",
        "Find the ancestors through whom each couple is related, and draw their lines of descent.",
    )
    own, samples = st.columns([3, 2], gap="large")
    with samples:
        _samples()
    with own:
        _upload()
    if opened := session.opened():
        if opened.network:
            _outcome(opened, opened.network)
        else:
            _refusal(opened)
        show_reading(opened)


def _upload() -> None:
    uploads = st.file_uploader(
        "Your files: Excel, ODS, CSV, GEDCOM, Pajek or Puck. Several make one network.",
        accept_multiple_files=True,
        key="uploads",
        on_change=lambda: st.session_state.update(uploads_changed=True),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.download("Empty template", "genealogy.xlsx", _template)
        st.caption("A table needs only a column each for the person, the father and the mother.")
    if st.session_state.pop("uploads_changed", False):
        _open(uploads)
    elif not uploads:
        # Streamlit empties the box on leaving the page, though the files stay open.
        opened = session.opened()
        adding = opened and st.checkbox(
            "Add the next file to what is open, instead of replacing it"
        )
        st.session_state["added to"] = opened.inputs if opened and adding else []


def _open(uploads: list[UploadedFile]) -> None:
    before, st.session_state["opened"] = session.opened(), None
    mappings = [file for file in uploads if file.name.lower().endswith(".toml")]
    inputs = st.session_state.get("added to", []) + [f for f in uploads if f not in mappings]
    if len(mappings) > 1:
        st.warning("There are several mapping files. Remove all but one.")
    elif mappings and not inputs:
        st.info("Now add the files that this mapping is for.")
    elif mappings:
        session.open_inputs(inputs, load_mapping(mappings[0].getvalue(), mappings[0].name))
    elif inputs:
        # Corrections hold while files are only added; errors are skipped only when asked anew.
        grown = before and all(item in inputs for item in before.inputs)
        reading = replace(before.reading, skip_errors=False) if before and grown else ReadOptions()
        session.open_inputs(inputs, reading)


def _template() -> bytes:
    write_template(stream := io.BytesIO())
    return stream.getvalue()


def _samples() -> None:
    st.markdown("Or try a sample")
    with st.container(horizontal=True):
        for name, sample in SAMPLES.items():
            if st.button(name.title(), key=f"sample-{name}", help=". ".join(sample)):
                session.open_inputs([f"sample:{name}"], ReadOptions())
                st.switch_page(session.page("overview"))


def _outcome(opened: Opened, network: Network) -> None:
    report = opened.run("check", CheckOptions(), lasting=True)
    facts = report.summary
    with st.container(horizontal=True, vertical_alignment="center"):
        st.success(f"Read {len(network):,} people and {facts['marriages']:,} marriages.")
        if st.button("See the results", type="primary", icon=":material/arrow_forward:"):
            st.switch_page(session.page("overview"))
    if opened.reading.skip_errors:
        st.warning(f"Errors skipped: {facts['errors']:,}. Their links are left out of all results.")
    if len(report.problems):
        st.subheader("Worth a look", anchor=False)
        show_questions(opened, network.problems)
        widgets.problems(report.problems)
    with st.expander("How far the data can be trusted"):
        widgets.cards(facts)
        widgets.plain(report.notes[0])
        show_downloads(opened, "check", CheckOptions(), lambda: report)


def _refusal(opened: Opened) -> None:
    st.error("This cannot be analysed yet. Mend the file, or correct below how it was read.")
    if not isinstance(opened.error, DataError):
        widgets.plain(str(opened.error))
        return
    problems = opened.error.problems
    show_questions(opened, problems)
    widgets.problems(problem_table(problems))
    skippable = any("skip_errors" in mend.options for p in problems for mend in p.mends)
    if skippable and st.button("Go on without the offending links", type="primary"):
        session.open_inputs(opened.inputs, replace(opened.reading, skip_errors=True))
        st.rerun()


if __name__ == "__main__":
    show()
