"""What dropped files mean: new data, newer versions of what is open, a mapping, or saved work."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from ..base.problems import DataError, KinshipError, some
from ..formats.mapping import load_mapping
from ..studies.study import study_in
from . import places, saved_work, session, widgets
from .files import File, Upload, is_sample, name_of
from .opened import Opened
from .questions import show_error

_NETWORKS = re.compile(rb"^\s*(\[\[networks\]\]|networks\s*=)", re.MULTILINE)


def upload_box() -> None:
    def arrived(files: list[Any]) -> None:
        new = [Upload(file.name, file.getvalue()) for file in files]
        visit = session.visit()
        visit.waiting = list({file.name: file for file in [*visit.waiting, *new]}.values())

    box = partial(
        st.file_uploader,
        "Your files: Excel, ODS, CSV, GEDCOM, Gramps, Pajek or Puck, or your saved work",
        accept_multiple_files=True,
    )
    widgets.bound("uploads", [], arrived, box)
    if session.visit().waiting:
        try:
            _take(session.visit().waiting, session.visit().opened)
        except KinshipError as error:
            session.visit().waiting = []
            show_error(error)


def _take(files: list[Upload], opened: Opened | None) -> None:
    """Open them and begin the page again, or else ask."""
    settings = [file for file in files if file.name.lower().endswith(".toml")]
    data: list[File] = [file for file in files if file not in settings]
    if len(settings) > 1:
        message = "Give one file of settings at a time: a mapping, or saved work."
        raise DataError.one("mapping", message, file=some([file.name for file in settings]))
    if settings and _NETWORKS.search(settings[0].getvalue()):
        return _resume(settings[0], data, opened)
    own = opened.inputs if opened and not any(map(is_sample, opened.inputs)) else []
    newer = {name_of(file): file for file in [*own, *data]}
    reading = load_mapping(settings[0].getvalue(), settings[0].name) if settings else None
    if not newer:
        return _ask("Now add the files that this mapping is for.")

    def open_with(inputs: list[File], *, keeping: bool) -> None:
        fresh = opened.anew(inputs) if opened and keeping else Opened(inputs)
        fresh = replace(fresh, reading=reading or fresh.reading)
        if keeping:
            session.visit().opened, session.visit().waiting = fresh, []
        else:
            places.start(fresh, session.Place())

    if not own or len(newer) == len(own):
        open_with(list(newer.values()), keeping=bool(own))
        st.rerun()
    names, present = (some(list(map(name_of, each))) for each in (data, own))
    _ask(
        f"{present} {'is' if len(own) == 1 else 'are'} open. What about {names}?",
        ("Another genealogy", partial(open_with, data, keeping=False)),
        ("A newer version: keep my settings", partial(open_with, data, keeping=True)),
        ("More of this one: add it", partial(open_with, list(newer.values()), keeping=True)),
    )


def _resume(file: Upload, data: list[File], opened: Opened | None) -> None:
    """An upload's word opens nothing on this computer's disk that was not open already."""
    study = study_in(file.getvalue(), Path(file.name), on_disk=False)
    at_hand = {name_of(each): each for each in [*(opened.inputs if opened else []), *data]}

    def find(name: str) -> File | None:
        return name if is_sample(name) else at_hand.get(name_of(name))

    def resume() -> None:
        inputs = [each for name in named if (each := find(name)) is not None]
        places.start(*saved_work.restored(study, inputs, find))

    named = saved_work.files_named(study)
    if lacking := [name_of(name) for name in named if find(name) is None]:
        return _ask(f"Saved work holds settings, and no data. Now add {some(lacking)}.")
    if lacking := [name for name in saved_work.files_of_options(study) if find(name) is None]:
        words = f"This work also uses {some(list(dict.fromkeys(lacking)))}. Add it now?"
        return _ask(words, ("Go on without what needs it", resume))
    resume()
    st.rerun()


def _ask(words: str, *answers: tuple[str, Any]) -> None:
    with st.container(border=True):
        widgets.plain(words, "strong")
        with st.container(horizontal=True):
            for label, action in answers:
                st.button(label, on_click=action)
            st.button("Cancel", on_click=session.visit().waiting.clear, type="tertiary")
