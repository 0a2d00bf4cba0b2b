"""Evidence: how complete the data is, which facts carry the most, and whose account says what."""

from __future__ import annotations

from ...genealogy.network import Network
from .. import widgets
from ..form import Form
from ..opened import Opened
from ..relations_view import show_across
from ..report_view import show_analysis

_VIEWS = COMPLETE, CRITICAL, ACROSS = (
    "How complete",
    "What to check again",
    "Across relations and informants",
)


def show(opened: Opened, network: Network) -> None:
    view = widgets.views(*_VIEWS)
    if view == ACROSS:
        return show_across(opened, "cross")
    form = Form(opened, "check" if view == COMPLETE else "critical")
    if view == COMPLETE:
        widgets.plain(
            "Where few ancestors are known, kin ties are missed, so the true share of related "
            "couples may be higher. " + opened.run("check", form.options()).notes[0]
        )
        return show_analysis(opened, "check", opened.choices.options("check"))
    with form.more():
        pass
    widgets.plain("If one link or one person were wrong, how much would change?")
    show_analysis(opened, "critical", form.options())
