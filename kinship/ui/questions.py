"""Problems and errors as questions, with a button for each of their mends."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from ..base.mends import Mend
from ..base.problems import SEVERITIES, DataError, KinshipError, Problem, TooLarge, some
from ..options.reading import ReadOptions
from . import places, session, widgets
from .choices import declared_in
from .clicks import button, clickable
from .wording import plainly

_PROBLEMS_SHOWN = 200


def show_problems(problems: Iterable[Problem], key: str, scope: str = "") -> None:
    """The gravest first. A mend goes to the options of `scope`, or else to those of reading."""
    found = sorted(
        problems, key=lambda problem: (SEVERITIES.index(problem.severity), not problem.mends)
    )
    blocks, mends = [], list[Mend]()
    for problem in found[:_PROBLEMS_SHOWN]:
        rows = problem.rows and f"row{'s' * (len(problem.rows) > 1)} {some(problem.rows, 30)}"
        place = ", ".join(filter(None, [problem.file, problem.sheet, rows or ""]))
        blocks.append(
            f'<div class="{problem.severity}"><small><b>{problem.severity.title()}</b> '
            f"{escape(place)}</small><p>{escape(problem.message)}</p>"
            f"{_people(problem.people)}{_answers(problem.mends, scope, mends)}</div>"
        )
    if len(found) > len(blocks):
        blocks.append(f"<small>The first {len(blocks):,} of {len(found):,}.</small>")
    if blocks:
        _show(f'<div class="problems" tabindex="0">{"".join(blocks)}</div>', key, scope, mends)


def show_mends(offered: Sequence[Mend], key: str, scope: str) -> None:
    mends = list[Mend]()
    if markup := _answers(offered, scope, mends):
        _show(markup, key, scope, mends)


def show_error(error: KinshipError, scope: str = "") -> None:
    if isinstance(error, DataError):
        return show_problems(error.problems, "error", scope)
    if isinstance(error, TooLarge):
        st.warning("This would take long. Change the settings, or go on.")
    else:
        st.error("This cannot be done as it stands.", icon=":material/error:")
    widgets.plain(plainly(str(error.args[0])))
    show_mends(getattr(error, "mends", ()), "error", scope)


def _people(ids: Sequence[str]) -> str:
    """Links to the first few people whom a problem is about."""
    opened = session.visit().opened
    if opened is None or (network := opened.network) is None:
        return ""
    known = network.people.ids
    links = [
        button(escape(network.label(known.get_loc(each))), "person", each)  # type: ignore[arg-type]
        for each in ids[:6]
        if each in known
    ]
    return f'<div class="row"><span>Open</span>{"".join(links)}</div>' if links else ""


def _answers(offered: Sequence[Mend], scope: str, mends: list[Mend]) -> str:
    """Buttons, whose values are places in `mends`."""
    buttons = []
    for mend in offered:
        of_reading = set(mend.options) <= set(ReadOptions.__dataclass_fields__)
        if (of_reading or _is_of(scope, mend)) and mend not in mends:
            buttons.append(button(escape(plainly(mend.label)), "act", len(mends), "answer"))
            mends.append(mend)
    question = "Shall we do one of these?" if len(buttons) > 1 else "Shall we?"
    return f'<div class="row"><span>{question}</span>{"".join(buttons)}</div>' if buttons else ""


def _is_of(scope: str, mend: Mend) -> bool:
    return bool(scope) and set(mend.options) <= set(declared_in(scope))


def _show(markup: str, key: str, scope: str, mends: list[Mend]) -> None:
    def apply(number: int) -> None:
        opened, mend = session.visit().opened, mends[number]
        if opened and _is_of(scope, mend):
            opened.choices.mend(scope, mend)
        elif opened:
            session.read_again(opened.reading.mended(mend))

    clickable(markup, f"mends-{key}", {"act": apply, **places.LINKS})
