"""A figure to explore and click, with its style and its two downloads."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from ..genealogy.labels import label_choices
from ..reports.figures import Figure, Gallery
from ..reports.picture import figure_file, font_warning
from ..reports.report import Report
from . import places, widgets
from .clicks import clickable, row_of_buttons
from .opened import Opened
from .wording import plainly

_USUAL_LABELS = ("name", "id", "years")
_FIGURES_OFFERED, _SIDE_BY_SIDE = 24, 4
Pick = Callable[[list[str]], object]


def galleries_of(opened: Opened, report: Report) -> list[Gallery]:
    style = opened.choices.style
    return opened.remember(("figures", report, style), lambda: report.galleries(style))


def show_galleries(
    opened: Opened, galleries: Sequence[Gallery], key: str, pick: Pick | None = None, **view: Any
) -> None:
    """One figure at a time, under a choice of the others."""
    offered = [(each, figure) for each in galleries for figure in each.figures[:_FIGURES_OFFERED]]
    names = [_name(*entry, len(galleries) > 1) for entry in offered]
    other, slot = opened.choices.other, ("figure", key, tuple(names))
    now = min(other.get(slot, 0), len(offered) - 1)
    choose = partial(other.__setitem__, slot)
    if len(offered) > _SIDE_BY_SIDE:
        box = partial(st.selectbox, "Figure", range(len(names)), now, names.__getitem__)
        widgets.bound(
            f"figures-{key}-{hash(slot)}", now, choose, partial(box, label_visibility="collapsed")
        )
    elif len(offered) > 1:
        looks = ["chosen" if i == now else "chip" for i in range(len(names))]
        buttons = [(name, looks[i], partial(choose, i)) for i, name in enumerate(names)]
        row_of_buttons(f"figures-{key}", buttons)
    notes = [gallery.note for gallery in galleries if not gallery.figures]
    if offered:
        gallery, figure = offered[now]
        show_figure(opened, figure, key, pick, **view)
        notes.insert(0, gallery.note)
        if (more := len(gallery.figures) - _FIGURES_OFFERED) > 0:
            notes.append(f"The HTML report has {more:,} more.")
    widgets.plain(plainly(" ".join(filter(None, notes))), "small")


def show_figure(
    opened: Opened,
    figure: Figure,
    key: str,
    pick: Pick | None = None,
    *,
    centre: str | None = None,
    tall: float = 0.62,
) -> None:
    """`tall` is its share of the window's height. A tree too large to read opens at `centre`."""
    handlers = {**places.LINKS, **({"pick": pick} if pick else {})}
    clickable(
        figure.svg, f"figure-{key}", handlers, centre=centre, tall=tall, roams=bool(figure.cards)
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        for kind, label in ("svg", "SVG"), ("png", "PNG for print"):
            content = partial(figure_file, figure, kind)
            widgets.download(label, figure.file_name(kind), content, f"{key}-{kind}")
        choices = opened.choices
        mono = choices.shared("mono")
        toggle = partial(st.toggle, "Black and white", mono)
        widgets.bound(f"{key}-mono", mono, lambda on: choices.set("relate", mono=on), toggle)
        if 'data-person="' in figure.svg:
            _labels(opened, key)
    warning = opened.remember(("fonts", figure.svg), lambda: font_warning(figure))
    widgets.plain(" ".join(filter(None, [plainly(figure.caption), warning])), "small")


def _name(gallery: Gallery, figure: Figure, among_others: bool) -> str:
    if not figure.title or len(gallery.figures) == 1:
        return gallery.title
    return f"{gallery.title}: {figure.title}" if among_others else figure.title


def _labels(opened: Opened, key: str) -> None:
    assert opened.network is not None
    now = [kind for kind in opened.choices.shared("label") or ("name", "id") if kind != "none"]
    usual = [kind for kind in _USUAL_LABELS if kind in now]
    columns = [kind for kind in now if kind not in usual]

    def change(kinds: list[str]) -> None:
        label = () if kinds == ["name", "id"] else tuple(kinds) or ("none",)
        opened.choices.set("relate", label=label)

    pills = partial(
        st.pills,
        "Labels",
        _USUAL_LABELS,
        selection_mode="multi",
        default=usual,
        format_func=str.title,
        label_visibility="collapsed",
    )
    widgets.bound(
        f"{key}-labels",
        usual,
        lambda kinds: change([*sorted(kinds, key=_USUAL_LABELS.index), *columns]),
        pills,
    )
    offered = [k for k in label_choices(opened.network) if k not in (*_USUAL_LABELS, "none")]
    if offered:
        box = partial(
            st.multiselect,
            "Further labels",
            list(dict.fromkeys([*offered, *columns])),
            columns,
            placeholder="Add a column",
            label_visibility="collapsed",
            width=180,
        )
        widgets.bound(f"{key}-columns", columns, lambda kinds: change([*usual, *kinds]), box)
