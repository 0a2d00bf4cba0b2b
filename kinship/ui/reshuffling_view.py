"""The controls of a comparison with chance."""

from __future__ import annotations

from ..analyses.census.findings import USUAL_SIMULATIONS
from .form import Form


def ask_for_shuffle(form: Form) -> None:
    form.ask("simulations", step=USUAL_SIMULATIONS)
    columns = form.groupings(marriages=True)
    form.ask("within", columns, placeholder="Nothing", resets=("within_period",))
    if form["within"]:
        form.ask("within_period", placeholder="5")
    form.ask("keep")
    form.ask("spouse")
    form.ask("seed")
