"""Any report on a page: its answer first, then figures, tables, notes and downloads."""

from __future__ import annotations

import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import BinaryIO

import streamlit as st

from ..options.base import Options
from ..options.voices import command_line
from ..reports.figures import Gallery
from ..reports.forecast import described, forecast
from ..reports.glossary import TERMS, terms_in
from ..reports.report import Report
from ..reports.writing import write_archive, write_page, write_workbook
from . import widgets
from .choices import command_of
from .clicks import row_of_buttons
from .figure_view import Pick, galleries_of, show_galleries
from .opened import Opened
from .questions import show_mends, show_problems
from .table_view import Picks, show_table
from .wording import heading_of, plainly

_CARDS_EXPLAINED = 6


def show_analysis(
    opened: Opened,
    scope: str,
    options: Options,
    *,
    pick: Pick | None = None,
    picked: Callable[[Report], None] | None = None,
    picks: Mapping[str, Picks] = {},
    narrowed: Callable[[list[Gallery]], list[Gallery]] = list,
) -> None:
    """Run an analysis and show all of it.

    What was clicked is listed beside the figure by `picked`, or drawn in its place by `narrowed`.
    """
    report = opened.run(scope, options)
    show_answer(opened, report, scope)
    left, right = st.columns([5, 4], gap="medium") if picked else (st.container(), None)
    with left:
        show_galleries(opened, narrowed(galleries_of(opened, report)), scope, pick)
    if picked and right:
        with right:
            picked(report)
    widgets.cards(report.summary, TERMS if len(report.summary) <= _CARDS_EXPLAINED else {})
    show_tables(opened, report, scope, picks)
    show_rest(opened, report, scope, options)


def show_answer(
    opened: Opened,
    report: Report,
    scope: str,
    offered: Sequence[Mapping[str, object]] = (),
    say: Callable[[str], None] = widgets.plain,
) -> None:
    """The lead and the report's own problems, with all mends but those that the page `offered`."""
    assert opened.network is not None
    lead = [sentences.partition("\n")[0] for sentences in report.lead]
    further = report.findings[len(opened.network.problems) :]
    told = {problem.message for problem in further}
    say("\n".join(plainly(each) for each in lead if each not in told))
    show_problems(further, scope, scope)
    spoken = (line.strip() for sentences in report.lead for line in sentences.split("\n")[1:])
    mends = (opened.choices.other.get(("mend", line)) for line in spoken)
    asked = [*offered, *(mend.options for problem in further for mend in problem.mends)]
    show_mends([mend for mend in mends if mend and mend.options not in asked], "lead", scope)


def show_tables(
    opened: Opened,
    report: Report,
    scope: str,
    picks: Mapping[str, Picks] = {},
    labels: Mapping[str, str] = {},
) -> None:
    """One table at a time, under buttons for the others that have rows."""
    tables, other = report.tables.unjoined, opened.choices.other
    names = [name for name in tables if name != "problems" and len(tables[name])]
    if not names:
        return
    now = other["table", scope] if other.get(("table", scope)) in names else names[0]
    if len(names) > 1:
        choose = partial(other.__setitem__, ("table", scope))
        row_of_buttons(
            f"tables-{scope}",
            [
                (
                    labels.get(n) or heading_of(n),
                    "chosen" if n == now else "chip",
                    partial(choose, n),
                )
                for n in names
            ],
            "Tables:",
        )
    show_table(opened, tables[now], f"{scope}-{now}", labels, picks.get(now))


def show_rest(opened: Opened, report: Report, scope: str, options: Options) -> None:
    """The downloads, and folded away the notes, the terms and the command."""
    show_downloads(opened, report, scope, options)
    with st.expander("How this was counted, and what the terms mean"):
        notes = (
            note.partition("\n")[0] for note in report.notes if not note.startswith("Options:")
        )
        widgets.plain("\n".join(map(plainly, notes)), "small")
        widgets.explain(*opened.remember(("terms", report), lambda: terms_in(report)))
    show_command(opened, scope, options, f"{command_of(scope)}.xlsx")


def show_downloads(opened: Opened, report: Report, scope: str, options: Options) -> None:
    """What is large says so beforehand, and offers what would make it smaller."""
    sizes = opened.remember(
        ("sizes", report), lambda: [forecast(report, kind) for kind in ("workbook", "archive")]
    )
    workbook, archive = (size.obstacle() for size in sizes)
    if workbook or archive or any(size.is_large for size in sizes):
        widgets.plain("\n".join(filter(None, [described(*sizes), workbook, archive])))
        show_mends(sizes[0].mends, f"size-{scope}", scope)
    styled = replace(report, style=opened.choices.style)

    def content(write: Callable[[Report, BinaryIO], None]) -> bytes:
        write(styled, stream := io.BytesIO())
        return stream.getvalue()

    zipped = partial(write_archive, csv=opened.choices.shared("csv"))
    with st.container(horizontal=True):
        for label, suffix, write, obstacle in (
            ("Workbook", "xlsx", write_workbook, workbook),
            ("CSV tables", "zip", zipped, archive),
            ("HTML report", "html", write_page, ""),
        ):
            name, key = f"{command_of(scope)}.{suffix}", f"{scope}-{suffix}"
            widgets.download(label, name, partial(content, write), key, disabled=bool(obstacle))


def show_command(
    opened: Opened,
    scope: str,
    options: Options,
    output: str,
    title: str = "The same from a terminal",
) -> None:
    files = [file if isinstance(file, str) else file.name for file in opened.inputs]
    flags = [*opened.reading.arguments(), *options.arguments()]
    words = ["kinship", command_of(scope), *files, *flags, "-o", output]
    with st.expander(title):
        st.caption("In the folder that holds your files:")
        st.code(command_line(words), language=None, wrap_lines=True)
