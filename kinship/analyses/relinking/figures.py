"""The figures of `relinking`: the sixteen shapes, the cores, and an example of each fragment."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...drawing import svg
from ...drawing.bars import bar_chart
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.network import Network
from ...genealogy.pgraph import PGraph
from ...reports.figures import Figure, Gallery
from .pgraph_sketch import BOX_HEIGHT, BOX_WIDTH, Sketch, Stroke

_STROKES = {
    MALE: Stroke(svg.BLUE),
    FEMALE: Stroke(svg.VERMILION, "6 5"),
    UNKNOWN: Stroke(svg.GREY, "1 4"),
}
_KEY = (
    "A box is a union. A line comes down from it to each union of a child: solid for a son, "
    "dashed for a daughter, dotted where the sex is unknown."
)
_COLUMNS, _CELL_WIDTH, _CELL_HEIGHT, _SHAPE_HEIGHT = 8, 116, 158, 84
_MARGIN = 14
_CORES_DRAWN, _CORES_CHARTED, _LEGIBLE_UNIONS = 5, 10, 40


def fragment_gallery(fragments: pd.DataFrame) -> Gallery:
    title, parts = "The sixteen relinking fragments", []
    for i, row in enumerate(fragments.to_dict("records")):
        shape, count = row["shape"], row["count"]
        ends = [(j, (j + 1) % len(shape)) for j in range(len(shape))]
        arcs = [(b, a) if way == "u" else (a, b) for way, (a, b) in zip(shape, ends, strict=True)]
        rows = Sketch(arcs, 1, 1).height
        sketch = Sketch(arcs, 30, min(42, _SHAPE_HEIGHT / rows))
        lines = sketch.lines([Stroke(svg.BLUE if count else svg.PALE)] * len(arcs))
        x, y = (i % _COLUMNS + 0.5) * _CELL_WIDTH, i // _COLUMNS * _CELL_HEIGHT + _MARGIN
        top = y + 50 + (_SHAPE_HEIGHT - sketch.height) / 2
        cell = [
            svg.tooltip(f"{row['fragment']}: {row['description']}"),
            svg.text(row["fragment"], x, y + 12),
            svg.text(f"{count:,}", x, y + 33, font_size=17, font_weight="bold"),
            _moved([*lines, *sketch.dots()], x - sketch.width / 2, top),
        ]
        faded = None if count else "0.55"
        parts.append(svg.element("g", "".join(cell), text_anchor="middle", opacity=faded))
    height = len(fragments) // _COLUMNS * _CELL_HEIGHT + _MARGIN
    note = (
        "How often each occurs. Dots are unions, with parents above their children. Those called "
        "A are marriages of blood kin; B join two families twice, and C6 joins three."
    )
    drawing = svg.document(parts, _COLUMNS * _CELL_WIDTH, height, title)
    return Gallery(title, (Figure("", drawing),), note)


def core_gallery(network: Network, graph: PGraph, core: Array, cores: pd.DataFrame) -> Gallery:
    title = "Structurally endogamous cores"
    if cores.empty:
        return Gallery(title, (), "No marriage relinks families, so there is no core.")
    figures = []
    if len(cores) > 1 or cores["unions"][0] > _LEGIBLE_UNIONS:
        largest = cores.head(_CORES_CHARTED)
        bars = [(f"Core {i}", unions) for i, unions in enumerate(largest["unions"].tolist(), 1)]
        inside = np.union1d(graph.tails[core > 0], graph.heads[core > 0])
        bars.append(("Unions and single people in no core", len(graph) - len(inside)))
        heading = "Unions in each core"
        if len(largest) < len(cores):
            heading = f"Unions in the {len(largest)} largest of {len(cores):,} cores"
        figures.append(Figure(heading, bar_chart(heading, bars)))
    drawn = cores[cores["unions"] <= _LEGIBLE_UNIONS].head(_CORES_DRAWN)
    for number, unions in zip(drawn["core"], drawn["unions"], strict=True):
        arcs = np.flatnonzero(core == number)
        figures.append(_figure(network, graph, arcs, f"Core {number}: {unions} unions"))
    note = _KEY if len(drawn) else ""
    if len(drawn) < len(cores):
        note += (
            f" Cores drawn: {len(drawn)} of {len(cores):,}. The limit is {_CORES_DRAWN} cores, of "
            f"at most {_LEGIBLE_UNIONS} unions each. Open the p-graph in Pajek to see them all."
        )
    return Gallery(title, tuple(figures), note.strip())


def example_gallery(
    network: Network, graph: PGraph, fragments: pd.DataFrame, examples: Mapping[str, Array]
) -> Gallery:
    found = fragments[fragments["count"] > 0].sort_values("count", ascending=False, kind="stable")
    figures = (
        _figure(
            network,
            graph,
            examples[row["shape"]],
            f"{row['fragment']}: {row['description']}",
            f"One of {row['count']:,}." if row["count"] > 1 else "The only one.",
        )
        for row in found.to_dict("records")
    )
    return Gallery("An example of each fragment", tuple(figures), f"Commonest first. {_KEY}")


def _figure(network: Network, graph: PGraph, arcs: Array, title: str, caption: str = "") -> Figure:
    links = list(zip(graph.heads[arcs].tolist(), graph.tails[arcs].tolist(), strict=True))
    names = {v: list(map(network.label, graph.people_of(v))) for link in links for v in link}
    sketch = Sketch(links, BOX_WIDTH + 20, 84)
    strokes = [_STROKES[sex] for sex in network.people.sex[graph.child[arcs]].tolist()]
    left, top = _MARGIN + BOX_WIDTH / 2, _MARGIN + BOX_HEIGHT / 2
    drawing = _moved([*sketch.lines(strokes, BOX_HEIGHT), *sketch.boxes(names)], left, top)
    size = sketch.width + 2 * left, sketch.height + 2 * top
    return Figure(title, svg.document([drawing], *size, title), caption)


def _moved(parts: Iterable[str], x: float, y: float) -> str:
    return svg.element("g", "".join(parts), transform=f"translate({x:.1f} {y:.1f})")
