"""Any report on a page, with its downloads and the command that would make it."""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence
from functools import partial
from typing import BinaryIO

import streamlit as st

from ..options.base import Options
from ..options.convert import CSV_STYLES
from ..reports.forecast import described, forecast
from ..reports.glossary import TERMS, terms_in
from ..reports.report import Report, label_of
from ..reports.writing import write_archive, write_page, write_workbook
from . import widgets
from .session import Opened

_FIGURES_SHOWN = 6
_STYLE = "style of CSV"


def show_analysis(opened: Opened, command: str, options: Options) -> Report:
    """Run an analysis and show all of it. A page needs only to gather the options."""
    report = opened.run(command, options)
    opened.settings[command] = options
    widgets.cards(report.summary, report.summary)
    show_figures(opened, report, command)
    show_tables(report)
    show_notes(report)
    show_downloads(opened, command, options, lambda: report)
    return report


def show_figures(opened: Opened, report: Report, name: str) -> None:
    galleries = opened.remember(("figures", report), lambda: list(report.draw()))
    for g, gallery in enumerate(galleries):
        widgets.plain(gallery.title, "h3")
        if gallery.note:
            widgets.plain(gallery.note, "small")
        for f, figure in enumerate(gallery.figures[:_FIGURES_SHOWN]):
            if figure.title:
                widgets.plain(figure.title, "strong")
            widgets.drawing(figure, f"{name}-figure-{g}-{f}", name)
        if (more := len(gallery.figures) - _FIGURES_SHOWN) > 0:
            st.caption(f"The HTML report has {more:,} more.")


def show_tables(report: Report, names: Sequence[str] = ()) -> None:
    """One tab for each table that has rows. Problems belong to the page Open."""
    tables = report.tables.unjoined
    names = [n for n in names or tables if n != "problems" and len(tables[n])]
    for name, tab in zip(names, st.tabs(list(map(label_of, names))) if names else (), strict=True):
        with tab:
            widgets.table(tables[name])
            if terms := [t for t in tables[name].head(0) if t in TERMS and t not in report.summary]:
                widgets.explain(*map(str, terms))


def show_notes(report: Report) -> None:
    widgets.plain("\n".join(report.notes), "small")
    if terms := terms_in(report):
        with st.expander("Terms"):
            widgets.explain(*terms)


def show_downloads(
    opened: Opened, command: str, options: Options, report: Callable[[], Report]
) -> None:
    """The files are made on a click, on another thread. What is large says so beforehand."""
    made = report()
    sizes = opened.remember(
        ("sizes", made), lambda: [forecast(made, kind) for kind in ("workbook", "archive")]
    )
    workbook, archive = (size.obstacle() for size in sizes)
    if workbook or archive or any(size.is_large for size in sizes):
        answers = "".join(f" {mend.label} to make it smaller." for mend in sizes[0].mends)
        widgets.plain("\n".join(filter(None, [described(*sizes) + answers, workbook, archive])))

    def content(write: Callable[[Report, BinaryIO], None]) -> Callable[[], bytes]:
        def filled() -> bytes:
            write(made, stream := io.BytesIO())
            return stream.getvalue()

        return filled

    zipped = partial(write_archive, csv=chosen_style())
    with st.container(horizontal=True):
        for label, suffix, write, obstacle in (
            ("Workbook", "xlsx", write_workbook, workbook),
            ("CSV tables", "zip", zipped, archive),
            ("HTML report", "html", write_page, ""),
        ):
            widgets.download(label, f"{command}.{suffix}", content(write), disabled=bool(obstacle))
    show_command(opened, command, options, f"{command}.xlsx")


def choose_style() -> None:
    """The style of every CSV file that this visitor downloads, on any page."""
    st.selectbox(
        "Style of CSV",
        list(CSV_STYLES),
        format_func=CSV_STYLES.__getitem__,
        width=340,
        key=_STYLE,
        persist_state="session",
    )


def chosen_style() -> str:
    return st.session_state.get(_STYLE, "plain")


def show_command(opened: Opened, command: str, options: Options, output: str) -> None:
    st.caption("The same from a terminal, in the folder that holds your files:")
    st.code(opened.command_line(command, options, output), language=None, wrap_lines=True)
