"""The two sides face to face, and their fit beside chance. Neither needs colour to be read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ...base.arrays import Array
from ...drawing import svg
from ...drawing.axes import MARGIN, ROW
from ...drawing.bands import Band, band_chart
from ...reports.figures import Figure, Gallery, current_style
from .findings import ALARM, Row
from .lines import NOUNS, SIDES, Sides

_MOST_ROWS = 12
_BOX, _HEIGHT, _PITCH, _GAP, _ARCS, _TOP = 190, 34, 44, 200, 120, 40
_WIDTH = 2 * (_ARCS + _BOX) + _GAP
_THICKEST = 9


def sides_gallery(sides: Sides) -> Gallery:
    title = f"The two sides of the {sides.noun}s"
    if not len(sides.counted):
        return Gallery(title, (), "There are no couples.")
    drawn = sides.part[sides.ends[0]] == 1
    note = (
        f"Each box is a {sides.noun}, named after its founder. A solid line stands for marriages "
        "between the sides, and a dashed arc for those within a side. Marriages inside a box "
        "break the pattern too, and are counted in it. Bridges are drawn as well."
    )
    if not drawn.all():
        note += (
            f" Only the largest connected part is drawn, with {drawn.sum():,} of {len(drawn):,} "
            "couples."
        )
    if not sides.exact:
        note += " This is the best division found, and is not proved to be the best."
    return Gallery(title, (Figure("", _facing(sides, drawn, title)),), note)


def _facing(sides: Sides, drawn: Array, title: str) -> str:
    couples, row = sides.couples_by_line(drawn), np.zeros(len(sides.side), np.int64)
    order = np.argsort(-couples, kind="stable")[: np.count_nonzero(couples)]
    columns = [order[sides.side[order] == side] for side in (0, 1)]
    for lines in columns:
        row[lines] = np.minimum(np.arange(len(lines)), _MOST_ROWS - 1)
    box = (sides.side * _MOST_ROWS + row)[sides.ends[:, drawn]]
    ties = Counter(map(tuple, np.sort(box, axis=0).T.tolist()))
    most = max((count for (a, b), count in ties.items() if a != b), default=1)
    parts = [_tie(a, b, count, _thickness(count, most)) for (a, b), count in ties.items() if a != b]
    for side, lines in enumerate(columns):
        middle = _left(side) + _BOX / 2
        heading = f"Side {SIDES[side]}"
        parts.append(svg.text(heading, middle, _TOP - 14, text_anchor="middle", font_weight="bold"))
        for i in range(min(len(lines), _MOST_ROWS)):
            place = side * _MOST_ROWS + i
            total = int((box == place).any(axis=0).sum())
            parts.append(_box(sides, lines[row[lines] == i], place, total, ties[place, place]))
    bottom = _TOP + (int(row.max()) + 1) * _PITCH + MARGIN
    return svg.document([*parts, *_legend(bottom, most)], _WIDTH, bottom + 2 * ROW, title)


def _left(side: int) -> float:
    return _ARCS + side * (_BOX + _GAP)


def _middle(place: int) -> float:
    return _TOP + place % _MOST_ROWS * _PITCH + _HEIGHT / 2


def _thickness(count: int, most: int) -> float:
    return 1 + min((_THICKEST - 1) / max(most - 1, 1), 1) * (count - 1)


def _stroke(path: str, width: float, *, fits: bool, hint: str = "") -> str:
    return svg.element(
        "path",
        hint and svg.tooltip(hint),
        d=path,
        fill="none",
        stroke=svg.BLUE if fits else svg.INK if current_style().mono else svg.VERMILION,
        stroke_width=width,
        stroke_opacity=0.7 if fits else None,
        stroke_linecap="butt",
        stroke_dasharray=None if fits else "7 4",
    )


def _tie(a: int, b: int, count: int, width: float) -> str:
    side, y, z = a // _MOST_ROWS, _middle(a), _middle(b)
    if fits := side != b // _MOST_ROWS:
        path = f"M{_left(0) + _BOX},{y:g} L{_left(1)},{z:g}"
    else:
        x, reach = _left(side) + side * _BOX, 20 + (b - a) * (_ARCS - 30) / _MOST_ROWS
        path = f"M{x},{y:g} A{reach:g},{(z - y) / 2:g} 0 0 {side} {x},{z:g}"
    return _stroke(path, width, fits=fits, hint=_marriages(count))


def _box(sides: Sides, lines: Array, place: int, couples: int, inside: int) -> str:
    network, founder = sides.mated.network, sides.mated.person[lines[0]]
    alone = len(lines) == 1
    label = network.label(founder) if alone else f"{len(lines):,} other {sides.noun}s"
    counts = _marriages(couples) + (f", {inside:,} inside" if inside else "")
    x, y = _left(place // _MOST_ROWS), _middle(place)
    shape = {"x": x, "y": y - _HEIGHT / 2, "width": _BOX, "height": _HEIGHT, "rx": 4}
    inner = [
        svg.tooltip(f"{label}: {counts}"),
        svg.element("rect", "", **shape, fill="white" if alone else "#E4E7EB", stroke=svg.INK),
        svg.text(svg.clipped(label, _BOX - 14), x + 7, y - 3),
        svg.text(counts, x + 7, y + 11, fill=svg.GREY, font_size=11),
    ]
    picked = svg.pick(sides.line, network.people.ids[founder]) if alone else None
    return svg.element("g", "".join(inner), data_pick=picked)


def _legend(y: float, most: int) -> Iterator[str]:
    keys = [(0, 0, 2.0, True, "Between the sides"), (0, 1, 2.0, False, "Within a side")]
    for i, count in enumerate(sorted({1, most})):
        keys.append((1, i, _thickness(count, most), True, _marriages(count)))
    for side, i, width, fits, words in keys:
        yield _stroke(f"M{_left(side)},{y + i * ROW:g} h40", width, fits=fits)
        yield svg.text(words, _left(side) + 48, y + i * ROW + 4)


def _marriages(count: int) -> str:
    return f"{count:,} marriage{'s' * (count != 1)}"


def chance_gallery(rows: Sequence[Row]) -> Gallery:
    """For rows that were tested."""
    title = "Sidedness beside chance"
    bands = [
        Band(
            f"{NOUNS[row['line']].capitalize()}s",
            observed=100 * row["compared"],
            expected=100 * row["expected"],
            low=100 * row["low"],
            high=100 * row["high"],
            beyond=row["p_value"] <= ALARM / len(rows),
            remark=f"p = {row['p_value']:.2g}",
        )
        for row in rows
    ]
    drawing = band_chart(title, bands, "Marriages between the sides, in per cent")
    return Gallery(title, (Figure("", drawing),))
