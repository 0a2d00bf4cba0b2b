"""The answer of `sides`, in a few sentences made from its first table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ...base.mends import Mend, with_mends
from .lines import NOUNS, Sides

Row = Mapping[str, Any]

ALARM = 0.05
_MANY, _DOMINANT = 20, 2 / 3
_SIMULATIONS = {"simulations": 999}


def findings(rows: Sequence[Row], runs: int) -> Iterator[str]:
    tested = [row for row in rows if row["marriages"]]
    alarm = ALARM / max(len(tested), 1)
    enough = 2 / (runs + 1) <= alarm
    for row in rows:
        verdict = _against_chance(row, runs, alarm) if enough and row["marriages"] else ()
        yield " ".join([*_counted(row), *verdict])
    if not tested:
        return
    if not runs:
        said = "These shares alone show no rule: marriages made at random also look sided."
        yield with_mends(said, [Mend("Compare with reshuffled spouses", _SIMULATIONS)])
    elif not enough:
        said = f"With so few simulations ({runs:,}) nothing can be found beyond chance."
        yield with_mends(said, [Mend("Run more", _SIMULATIONS)])
    elif len(tested) > 1:
        yield f"Two kinds of line were tested, so beyond chance means p at most {alarm:g}."


def dominance(sides: Sides) -> Iterator[str]:
    """If most of a society is one line, its exogamy alone sets it against the rest."""
    couples, total = sides.couples_by_line(sides.counted & ~sides.loops), sides.tally.edges
    if total >= _MANY and couples.max() > _DOMINANT * total:
        founder = sides.mated.network.label(sides.mated.person[couples.argmax()])
        yield (
            f"In {couples.max():,} of {total:,} marriages the {sides.noun} of {founder} marries "
            "out, so the sides may be no more than that line and all the rest."
        )


def _counted(row: Row) -> Iterator[str]:
    noun, total, unsided = NOUNS[row["line"]], row["marriages"], row["unsided"]
    if not total:
        yield (
            f"{noun.capitalize()}s: no marriage closes a circle among them, so these data cannot "
            "show whether they form two sides."
        )
        return
    yield (
        f"{noun.capitalize()}s: the best division {'' if row['exact'] else 'found '}into two sides "
        f"fits {total - unsided:,} of the {total:,} marriage{'s' * (total > 1)} that can test it "
        f"({_percent(row['sidedness'])})."
    )
    if unsided:
        own = f", {row['within_line']:,} within a single {noun}" if row["within_line"] else ""
        yield f"{unsided:,} {'break' if unsided > 1 else 'breaks'} the pattern{own}."
    if not row["exact"]:
        yield "It is not proved to be the best, so the true share may be higher."


def _against_chance(row: Row, runs: int, alarm: float) -> Iterator[str]:
    beyond, more = row["p_value"] <= alarm, row["compared"] > row["expected"]
    verdict = f"{'more' if more else 'less'} sided than" if beyond else "not clearly different from"
    yield (
        f"That is {verdict} chance: {runs:,} reshufflings give {_percent(row['expected'])} on "
        f"average, nearly all from {_percent(row['low'])} to {_percent(row['high'])} "
        f"(p = {row['p_value']:.2g})."
    )
    if _percent(row["compared"]) != _percent(row["sidedness"]):
        yield (
            "The test gives the real marriages the same short search as the reshuffled, which "
            f"finds {_percent(row['compared'])}."
        )
    if not beyond or row["marriages"] == row["within_line"]:
        return
    noun, excess = NOUNS[row["line"]], row["between_lines"] > row["expected_between"]
    numbers = (
        f"{_percent(row['between_lines'])} against {_percent(row['expected_between'])}, "
        f"p = {row['p_between']:.2g}"
    )
    if row["p_between"] <= alarm and excess == more:
        yield f"It holds among the marriages between different {noun}s too ({numbers})."
    elif row["p_between"] <= alarm:
        yield (
            f"That is because {'few' if more else 'many'} marry within their own {noun}: the "
            f"marriages between different ones are {'more' if excess else 'less'} sided than "
            f"chance ({numbers})."
        )
    else:
        yield (
            f"It is not shown among the marriages between different {noun}s ({numbers}), so it may "
            f"only mean that people {'avoid' if more else 'marry within'} their own {noun}."
        )


def _percent(share: float) -> str:
    """Only a perfect fit is 100%."""
    return "over 99.9%" if 0.999 < share < 1 else f"{100 * share:.1f}".removesuffix(".0") + "%"
