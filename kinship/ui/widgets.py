"""The plain pieces that pages are made of.

Streamlit reads most text as Markdown: labels, captions, alerts, metrics. A user's text must go
only through the functions here and in `clicks.py`, or into the options of a select box.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import streamlit as st

from ..reports.glossary import TERMS
from . import places
from .wording import heading_of, number, plainly

_BETWEEN_SENTENCES = re.compile(r"\n|(?<=\.)(?<!\b[A-Z]\.)(?<!\b[A-Z][a-z]\.) (?=[A-Z][a-z])")


def plain(text: str, tag: str = "p") -> None:
    """Text exactly as it is, in a `p`, `small`, `strong` or `h3`."""
    if text:
        st.html(f'<{tag} class="kj-text">{escape(text)}</{tag}>')


def points(text: str) -> None:
    """Many findings as a list, a sentence to each point."""
    items = (f"<li>{escape(each)}</li>" for each in _BETWEEN_SENTENCES.split(text))
    st.html(f'<ul class="kj-points">{"".join(items)}</ul>')


def cards(
    values: Mapping[str, object], lines: Mapping[str, str] = TERMS, labels: Mapping[str, str] = {}
) -> None:
    """Headline figures, each with the line that explains it."""
    boxes = (
        f"<div>{escape(labels.get(key) or heading_of(key))}<b>{escape(number(value, key))}</b>"
        f"<small>{escape(plainly(lines.get(key, '')))}</small></div>"
        for key, value in values.items()
        if value != ""
    )
    st.html(f'<div class="kj-cards">{"".join(boxes)}</div>')


def explain(*terms: str) -> None:
    lines = (f"<b>{escape(heading_of(term))}.</b> {escape(plainly(TERMS[term]))}" for term in terms)
    st.html(f'<small class="kj-text">{"<br>".join(lines)}</small>')


def download(
    label: str, file: str, content: Any, key: str | None = None, *, disabled: bool = False
) -> None:
    """A button for bytes, or for a function that makes them, on another thread, at the click."""
    st.download_button(
        label,
        content,
        file,
        key=key or label,
        on_click="ignore",
        icon=":material/download:",
        disabled=disabled,
    )


def bound(
    key: str, value: Any, change: Callable[[Any], object], widget: Callable[..., object]
) -> None:
    """A control that shows a value held elsewhere. `widget` is given `key` and `on_change`.

    If anything else changes the value, the control is made anew, under another key.
    """
    known = st.session_state.setdefault("controls", {})
    serial, last = known.get(key, (0, value))
    known[key] = serial, _ = serial + (last != value), value
    own = f"{key}-{serial}"

    def changed() -> None:
        known[key] = serial, st.session_state[own]
        change(st.session_state[own])

    widget(key=own, on_change=changed)


def views(*names: str, first: str = "") -> str:
    """The parts of a page, of which only the chosen one is computed. Their names are our own."""
    place = places.here()
    now = place.view if place.view in names else first or names[0]
    bound(
        f"view-{place.page}",
        now,
        lambda name: places.go(view=name, pick=()),
        lambda **own: st.segmented_control(
            "View", names, default=now, required=True, label_visibility="collapsed", **own
        ),
    )
    return now
