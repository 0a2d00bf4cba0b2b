"""Markup of our own in which things can be clicked: figures, tables and rows of links.

An element's attribute `data-person`, `data-couple`, `data-pick` or `data-act` says what a click on
it means. The script and the styles are in `browser/`, and are sent with the page.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import streamlit as st

FOLDER = Path(__file__).parent / "browser"
Handlers = Mapping[str, Callable[[Any], object]]


def component(name: str) -> Callable[..., Any]:
    parts = {kind: FOLDER / f"{name}.{kind}" for kind in ("js", "css")}
    texts: dict[str, Any] = {
        k: path.read_text("utf-8") for k, path in parts.items() if path.exists()
    }
    return st.components.v2.component(f"kinship_{name}", **texts)


_clickable = component("clicks")


def clickable(markup: str, key: str, handlers: Handlers, **view: Any) -> None:
    """Show markup whose text is already escaped. With `view`, it is a figure that pans and zooms.

    A handler gets a person's id, or else the attribute's value as decoded from JSON.
    """

    def clicked() -> None:
        if (click := st.session_state[key].get("click")) and click["kind"] in handlers:
            kind, value = click["kind"], click["value"]
            handlers[kind](value if kind == "person" else json.loads(value))

    data = {"markup": markup, "kinds": list(handlers), "view": view or None}
    _clickable(key=key, data=data, on_click_change=clicked)


def button(inner: str, kind: str, value: object, look: str = "link", hint: str = "") -> str:
    """A button around markup."""
    written = escape(str(value) if kind == "person" else json.dumps(value))
    title = f' title="{escape(hint)}"' if hint else ""
    return f'<button class="{look}" data-{kind}="{written}"{title}>{inner}</button>'


def row_of_buttons(
    key: str, buttons: Sequence[tuple[str, str, Callable[[], object]]], before: str = ""
) -> None:
    """Each has its words, its look and its action. Unlike Streamlit's, they may hold user text."""
    if buttons:
        drawn = (
            button(escape(words), "act", i, look) for i, (words, look, _) in enumerate(buttons)
        )
        lead = f"<span>{escape(before)}</span>" if before else ""
        actions = {"act": lambda i: buttons[i][2]() if i < len(buttons) else None}
        clickable(f'<div class="row">{lead}{"".join(drawn)}</div>', key, actions)
