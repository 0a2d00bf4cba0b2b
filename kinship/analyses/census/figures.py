"""The figures of a census: one ring, the counts, and the counts beside chance."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import pandas as pd

from ...drawing import svg
from ...drawing.bars import bar_chart
from ...drawing.diagram import Look, Marks, draw_diagram
from ...drawing.layout import lay_out, lay_out_chain
from ...genealogy.network import Network
from ...genealogy.notation import DOWN, SPOUSE, UP, gloss
from ...reports.figures import Figure, Gallery

_MOST_BARS, _LONGEST_DRAWN, _LONGEST_LABEL = 15, 200, 40
_ROW, _LENGTH, _MARGIN = 24, 420, 14
_FIRST, _LAST = Look(svg.BLUE, svg.BLUE), Look(svg.VERMILION, svg.VERMILION)
_SIZES = {"1": "One marriage", "2": "Two marriages", "3": "Three marriages"}


def ring_figure(
    network: Network, people: Sequence[int], steps: Sequence[int], title: str, kin_type: str
) -> Figure:
    """`steps[i]` leads from `people[i]` to the next, and the last is married to the first."""
    caption = (
        f"From {network.label(people[0])} to {network.label(people[-1])}: "
        f"{gloss(kin_type.rpartition(':')[2])}."
    )
    if len(steps) > _LONGEST_DRAWN:
        words = svg.text(f"A ring of more than {_LONGEST_DRAWN} links is too long to draw.", 16, 28)
        return Figure(title, svg.document([words], 360, 48, title), caption)
    # The drawer places each person once, so it is given a cast in which the first comes twice.
    cast, last = [*people, people[0]], len(people) - 1
    everyone = network.people
    columns = {"ids": everyone.ids[cast], "names": everyone.names[cast], "sex": everyone.sex[cast]}
    stage = replace(network, people=replace(everyone, **columns))  # type: ignore[arg-type]
    moves = list(zip(steps, pairwise(range(len(people))), strict=True))
    links = [(y, x) if step == UP else (x, y) for step, (x, y) in moves if step != SPOUSE]
    looks = {0: _FIRST, last: _LAST}
    if SPOUSE not in steps:
        marks, layout = Marks(looks, marriages=[(0, last)]), lay_out(links, (0, last))
    else:
        # Cut open and laid flat, a ring has no crossing lines.
        rows = accumulate(((step == UP) - (step == DOWN) for step in (*steps, SPOUSE)), initial=0)
        marriages = [*(pair for step, pair in moves if step == SPOUSE), (last, last + 1)]
        key = [(_FIRST, "the same person at both ends")]
        marks = Marks(looks | {last + 1: _FIRST}, marriages=marriages, key=key)
        layout = lay_out_chain(range(len(cast)), list(rows), links)
    return Figure(title, draw_diagram(stage, layout, marks, title), caption)


def census_charts(tables: Mapping[str, pd.DataFrame]) -> Iterator[Gallery]:
    types = tables["types"]
    if "chance" in tables and len(tables["chance"]):
        note = (
            f"The {min(_MOST_BARS, len(tables['chance']))} types that depart most from chance, of "
            f"{len(tables['chance']):,}. A dot is the observed number of rings, filled if "
            "p_adjusted is at most 0.05; a band holds 95% of the simulations, around their mean."
        )
        chart = _chance_chart(tables["chance"].head(_MOST_BARS))
        yield Gallery("Observed and expected", (Figure("", chart),), note)
    if types.empty:
        yield Gallery("Rings by type", (), "There is no such ring.")
        return
    figures = []
    for size, own in types.groupby(types["class"].str[1]):
        top, title = own.nlargest(_MOST_BARS, "rings"), _SIZES[str(size)]
        bars = list(zip(_labels(top), top["rings"].tolist(), strict=True))
        caption = f"The commonest {len(top)} of {len(own):,} types." if len(top) < len(own) else ""
        figures.append(Figure(title, bar_chart(title, bars), caption))
    classes = tables["classes"]
    bars = list(zip(classes["class"].tolist(), classes["rings"].tolist(), strict=True))
    figures.append(Figure("By class", bar_chart("Rings by class", bars)))
    if "group_classes" in tables:
        rings = tables["group_classes"].groupby("group", sort=False)["rings"].sum()
        shown = rings if len(rings) <= 2 * _MOST_BARS else rings.nlargest(2 * _MOST_BARS)
        caption = f"The largest {len(shown)} of {len(rings):,}." if len(shown) < len(rings) else ""
        bars = list(zip(shown.index, shown.tolist(), strict=True))
        figures.append(Figure("By group", bar_chart("Rings by group", bars), caption))
    yield Gallery("Rings by type", tuple(figures))


def _labels(table: pd.DataFrame) -> list[str]:
    terms = table["term"] if "term" in table else [""] * len(table)
    return [f"{t} ({term})" if term else t for t, term in zip(table["type"], terms, strict=True)]


def _chance_chart(table: pd.DataFrame) -> str:
    labels = [t if len(t) <= _LONGEST_LABEL else t[:_LONGEST_LABEL] + "…" for t in _labels(table)]
    left = _MARGIN + max(map(svg.text_width, labels)) + 14
    scale = _LENGTH / max(table[["observed", "expected", "high"]].to_numpy().max(), 1)
    bottom = _MARGIN + len(table) * _ROW
    parts = [svg.polyline([(left, _MARGIN), (left, bottom)], svg.PALE, 1)]
    for i, (label, row) in enumerate(zip(labels, table.to_dict("records"), strict=True)):
        y = _MARGIN + (i + 0.5) * _ROW
        low, high, mean, seen = (
            float(left + scale * row[name]) for name in ("low", "high", "expected", "observed")
        )
        fill = svg.VERMILION if row["p_adjusted"] <= 0.05 else "white"
        words = f"{row['observed']:,} against {row['expected']:,.1f}, p = {row['p_adjusted']:.2g}"
        parts += [
            svg.text(label, left - 14, y + 4, text_anchor="end"),
            svg.element("rect", x=low, y=y - 6, width=high - low, height=12, fill=svg.PALE),
            svg.polyline([(mean, y - 6), (mean, y + 6)], svg.INK, 1.5),
            svg.element("circle", cx=seen, cy=y, r=5, fill=fill, stroke=svg.VERMILION),
            svg.text(words, left + _LENGTH + 16, y + 4, fill=svg.GREY),
        ]
    return svg.document(parts, left + _LENGTH + 230, bottom + _MARGIN, "Observed and expected")
