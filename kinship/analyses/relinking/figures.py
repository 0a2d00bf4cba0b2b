"""The figures of `relinking`: the sixteen shapes, the cores, and an example of each fragment."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import as_option
from ...drawing import svg
from ...drawing.bars import bar_chart
from ...drawing.blocks import blocks_figure
from ...drawing.diagram import Marks
from ...drawing.symbols import key
from ...drawing.tree import tree_figure
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.groups import lines_of
from ...genealogy.labels import label_kinds, label_texts
from ...genealogy.network import Network
from ...genealogy.pgraph import PGraph
from ...options.draw import MOST_PEOPLE
from ...reports.figures import Figure, Gallery, current_style
from ..common.cores import people_of_core
from .pgraph_sketch import BOX, BOX_HEIGHT, Sketch, Stroke

_STROKES = {
    MALE: Stroke(svg.BLUE),
    FEMALE: Stroke(svg.VERMILION, "6 5"),
    UNKNOWN: Stroke(svg.GREY, "1 4"),
}
_CHILDREN = {MALE: "a son", FEMALE: "a daughter", UNKNOWN: "a child of unknown sex"}
_COLUMNS, _CELL_WIDTH, _CELL_HEIGHT, _SHAPE_HEIGHT = 8, 116, 158, 84
_MARGIN = 14
_CORES_DRAWN, _CORES_CHARTED = 5, 10


def fragment_gallery(fragments: pd.DataFrame) -> Gallery:
    title, parts = "The sixteen relinking fragments", []
    for i, row in enumerate(fragments.to_dict("records")):
        shape, count = row["shape"], row["count"]
        ends = [(j, (j + 1) % len(shape)) for j in range(len(shape))]
        arcs = [(b, a) if way == "u" else (a, b) for way, (a, b) in zip(shape, ends, strict=True)]
        rows = Sketch(arcs, 1, 1).height
        sketch = Sketch(arcs, 30, min(42, _SHAPE_HEIGHT / rows), _CELL_WIDTH - 36)
        lines = sketch.lines([Stroke(svg.BLUE if count else svg.PALE)] * len(arcs))
        x, y = (i % _COLUMNS + 0.5) * _CELL_WIDTH, i // _COLUMNS * _CELL_HEIGHT + _MARGIN
        top = y + 50 + (_SHAPE_HEIGHT - sketch.height) / 2
        cell = [
            svg.tooltip(f"{row['fragment']}: {row['description']}"),
            svg.text(row["fragment"], x, y + 12),
            svg.text(f"{count:,}", x, y + 33, font_size=17, font_weight="bold"),
            svg.moved("".join([*lines, *sketch.dots()]), x - sketch.width / 2, top),
        ]
        faded, pick = (None, svg.pick(row["fragment"])) if count else ("0.55", None)
        parts.append(
            svg.element("g", "".join(cell), text_anchor="middle", opacity=faded, data_pick=pick)
        )
    height = len(fragments) // _COLUMNS * _CELL_HEIGHT + _MARGIN
    note = (
        "Those called A are marriages of blood kin; B join two families twice, and C6 joins three."
    )
    entries = [
        (svg.element("circle", r=4, fill=svg.INK), "a union"),
        (
            Stroke(svg.BLUE).drawn([(-11, 0), (11, 0)]),
            "a child, from its parents down to its own union",
        ),
        ("", "The number says how often the fragment occurs."),
    ]
    parts.append(svg.moved(key(entries, _COLUMNS * _CELL_WIDTH)[0], _MARGIN, height))
    drawing = svg.document(parts, _COLUMNS * _CELL_WIDTH, height + 54, title)
    return Gallery(title, (Figure("", drawing),), note)


def core_gallery(network: Network, graph: PGraph, core: Array, cores: pd.DataFrame) -> Gallery:
    title = "Structurally endogamous cores"
    if cores.empty:
        return Gallery(title, (), "No marriage relinks families, so there is no core.")
    figures = []
    if len(cores) > 1:
        largest = cores.head(_CORES_CHARTED)
        bars = [(f"Core {i}", unions) for i, unions in enumerate(largest["unions"].tolist(), 1)]
        inside = np.union1d(graph.tails[core > 0], graph.heads[core > 0])
        picks = [*(label for label, _ in bars), ""]
        bars.append(("Unions and single people in no core", len(graph) - len(inside)))
        heading = "Unions in each core"
        if len(largest) < len(cores):
            heading = f"Unions in the {len(largest)} largest of {len(cores):,} cores"
        figures.append(Figure(heading, bar_chart(heading, bars, unit="Unions", picks=picks)))
    drawn = cores.head(_CORES_DRAWN)
    for number, unions in zip(drawn["core"], drawn["unions"], strict=True):
        people, heading = (
            people_of_core(graph, core, number),
            f"Core {number}, of {unions:,} unions",
        )
        people = people[np.argsort(network.rank[people])]
        if len(people) > MOST_PEOPLE:
            patrilines = lines_of(network, "patriline")
            figures.append(blocks_figure(network, people, patrilines, "patriline", heading))
        else:
            figures.append(tree_figure(network, people.tolist(), Marks(), heading))
    note = f"The {len(drawn)} largest of {len(cores):,} cores. " * (len(drawn) < len(cores))
    note += f"The question draw, with {as_option('core')}, shows any core, coloured by any column."
    return Gallery(title, tuple(figures), note)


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
    return Gallery("An example of each fragment", tuple(figures), "Commonest first.")


def _figure(network: Network, graph: PGraph, arcs: Array, title: str, caption: str) -> Figure:
    links = list(zip(graph.heads[arcs].tolist(), graph.tails[arcs].tolist(), strict=True))
    kinds = label_kinds(network, current_style().label)
    people = {
        vertex: [
            (network.people.ids[p], _words(network, p, kinds)) for p in graph.people_of(vertex)
        ]
        for link in links
        for vertex in link
    }
    box = min(max(svg.text_width(words) for own in people.values() for _, words in own), 300) + 8
    sketch, sexes = (
        Sketch(links, box + 20, 84),
        network.people.sex[graph.child[arcs]].tolist(),
    )
    left, top = _MARGIN + box / 2, _MARGIN + BOX_HEIGHT / 2
    drawing = [
        *sketch.lines([_STROKES[sex] for sex in sexes], BOX_HEIGHT),
        *sketch.boxes(people, box),
    ]
    entries = [(svg.element("rect", x=-10, y=-5, width=20, height=10, rx=3, **BOX), "a union")]
    entries += [(_STROKES[s].drawn([(-11, 0), (11, 0)]), _CHILDREN[s]) for s in sorted(set(sexes))]
    width, height = max(sketch.width + 2 * left, 240), sketch.height + 2 * top
    legend, _, key_height = key(entries, width - 2 * _MARGIN)
    parts = [
        svg.moved("".join(drawing), (width - sketch.width) / 2, top),
        svg.moved(legend, _MARGIN, height),
    ]
    return Figure(title, svg.document(parts, width, height + key_height + _MARGIN, title), caption)


def _words(network: Network, person: int, kinds: Sequence[str]) -> str:
    first, *rest = [text for _, text in label_texts(network, person, kinds)] or [""]
    return f"{first} ({', '.join(rest)})" if rest else first
