"""Horizontal bar charts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from ..reports.figures import Figure, Gallery
from . import svg
from .axes import AXIS_HEIGHT, MARGIN, ROW, Axis, row_labels, row_middle

_MOST_BARS, _MOST_DEGREES = 20, 30
_LENGTH, _PANEL, _BETWEEN_PANELS = 420, 150, 50


def bar_chart(
    title: str,
    bars: Sequence[tuple[str, float]],
    form: str = "{:,}",
    unit: str = "",
    picks: Sequence[str] = (),
    by: str = "",
) -> str:
    """One labelled bar for each number, in the order given, with the number written by `form`.

    `unit` names the axis of the numbers, and `by` that of the labels. A click on a bar picks its
    entry of `picks`, or else its label. A bar whose entry is empty takes no click.
    """
    top = MARGIN + ROW * bool(by)
    labels, left = row_labels([label for label, _ in bars], top, by)
    counts, bottom = [count for _, count in bars], top + len(bars) * ROW
    scale, suffix = (100, "%") if "%}" in form else (1, "")
    whole = all(float(count).is_integer() for count in counts)
    axis = Axis.holding(scale * max(counts, default=0), left, _LENGTH, least_step=whole)
    parts = [*axis.drawn(top, bottom, unit, suffix), *labels]
    for i, (label, count) in enumerate(bars):
        pick = svg.pick(value) if (value := picks[i] if picks else label) else None
        parts += _bar(axis, scale * count, row_middle(top, i), label, form.format(count), pick)
    return svg.document(parts, left + _LENGTH + 80, bottom + AXIS_HEIGHT + MARGIN / 2, title)


def share_chart(
    title: str, groups: Mapping[str, str], shares: Mapping[str, Sequence[float]], unit: str
) -> str:
    """A row for each group and a panel for each kind of share, side by side on one scale.

    `groups` gives the label of each. A click on a bar picks its kind and its group.
    """
    top, pitch = MARGIN + ROW, _PANEL + _BETWEEN_PANELS
    parts, left = row_labels(list(groups.values()), top)
    largest = 100 * max((share for own in shares.values() for share in own), default=0)
    bottom = top + len(groups) * ROW
    for k, (name, own) in enumerate(shares.items()):
        axis = Axis.holding(largest, left + k * pitch, _PANEL)
        parts += axis.drawn(top, bottom, "", "%")
        parts.append(
            svg.text(svg.clipped(name, pitch - 20), axis.left, top - 8, font_weight="bold")
        )
        for i, (group, share) in enumerate(zip(groups, own, strict=True)):
            words = f"{share:.0%}" if largest >= 10 else f"{100 * share:.2g}%"
            label, pick = f"{name}, {groups[group]}", svg.pick(name, group)
            parts += _bar(axis, 100 * share, row_middle(top, i), label, words, pick)
    right = left + len(shares) * pitch
    middle = (left + right - _BETWEEN_PANELS) / 2
    parts.append(svg.text(unit, middle, bottom + AXIS_HEIGHT - 6, text_anchor="middle"))
    return svg.document(parts, right, bottom + AXIS_HEIGHT + MARGIN / 2, title)


def _bar(axis: Axis, value: float, y: float, label: str, words: str, pick: str | None) -> list[str]:
    length = max(axis.x(value) - axis.left, 1 if value else 0)
    hint, shape = svg.tooltip(f"{label}: {words}"), {"width": length, "height": ROW - 6}
    return [
        svg.element(
            "rect", hint, x=axis.left, y=y - ROW / 2 + 3, **shape, fill=svg.BLUE, data_pick=pick
        ),
        svg.text(words, axis.left + length + 6, y + 4),
    ]


def couple_charts(kin_types: pd.DataFrame, degrees: pd.DataFrame) -> list[Gallery]:
    """The charts of the tables `kin_types` and `degrees`."""
    return [kin_type_chart(kin_types), *([_degree_chart(degrees)] if len(degrees) else [])]


def _degree_chart(degrees: pd.DataFrame) -> Gallery:
    title, couples = "Marriages by degree", dict(degrees[["degree", "couples"]].to_numpy().tolist())
    drawn = range(min(couples), max(couples) + 1)[:_MOST_DEGREES]
    bars = [(str(degree), couples.get(degree, 0)) for degree in drawn]
    note = "Related couples, by the links between the spouses: 2 for siblings, 4 for first cousins."
    if beyond := sum(count for degree, count in couples.items() if degree not in drawn):
        note += f" The chart leaves out {beyond:,} of a higher degree."
    return Gallery(title, (Figure("", bar_chart(title, bars, unit="Couples", by="Degree")),), note)


def kin_type_chart(tally: pd.DataFrame) -> Gallery:
    """The chart of the table `kin_types`, whose commonest come first."""
    title = "Marriages by kin type"
    if tally.empty:
        return Gallery(title, (), "No couple has a common ancestor.")
    drawn, rest = tally.iloc[:_MOST_BARS], tally.iloc[_MOST_BARS:]
    note = "Related couples, by their closest tie."
    if len(rest):
        note += (
            f" The chart leaves out {len(rest):,} rarer types, with {rest['couples'].sum():,} "
            "couples in all."
        )
    bars = list(zip(drawn["kin_type"].tolist(), drawn["couples"].tolist(), strict=True))
    return Gallery(
        title, (Figure("", bar_chart(title, bars, unit="Couples", by="Kin type")),), note
    )
