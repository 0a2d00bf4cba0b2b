"""The diagram of a person's ancestors, with those of two lines and the bottlenecks marked."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from core_algos import Digraph

from ...drawing import svg
from ...drawing.diagram import Look, Marks, draw_people
from ...drawing.layout import Link
from ...genealogy.network import Network
from ...reports.figures import Figure, Gallery

_LEGIBLE_ANCESTORS = 40
_NEAREST_ANCESTORS = 30
_EGO = Look(svg.BLUE, svg.BLUE)


def descent_gallery(
    network: Network,
    relation: str,
    ego: int,
    ancestors: Sequence[int],
    two_lines: Sequence[int],
    bottleneck_people: Collection[int],
    bottleneck_links: Collection[Link],
) -> Gallery:
    """Draw as many of `ancestors` as stay legible. They and `two_lines` come nearest first."""
    heading, title = "Diagram of descent", f"The ancestors of {network.label(ego)}"
    if not ancestors:
        return Gallery(heading, (), "There is no ancestor to draw.")
    graph = network.graph(relation)
    chosen = _legible(graph, ancestors, two_lines)
    drawn = [person for person in ancestors if person in chosen]
    links = [
        (parent, child)
        for child in (ego, *drawn)
        for parent in graph.parents.of(child).tolist()
        if parent != child and (parent in chosen or parent == ego)
    ]
    doubled = chosen.intersection(two_lines)
    looks = {
        person: Look(
            svg.VERMILION if person in bottleneck_people else svg.INK,
            svg.YELLOW if person in doubled else "white",
        )
        for person in drawn
    }
    key: list[tuple[Look | str, str]] = [
        (Look(fill=svg.YELLOW), "ancestor by two lines"),
        (Look(svg.VERMILION), "bottleneck person"),
        (svg.VERMILION, "bottleneck link"),
    ]
    caption = (
        f"A bottleneck lies on every line from some ancestor above it to {network.label(ego)}."
    )
    if len(drawn) < len(ancestors):
        key.append(("", f"{len(drawn):,} of {len(ancestors):,} ancestors drawn"))
        caption += (
            f" Drawn are {len(drawn):,} of {len(ancestors):,} ancestors, with {len(doubled):,} of "
            f"the {len(two_lines):,} by two lines. The marks allow for the lines left out."
        )
    colours = {link: svg.VERMILION for link in links if link in bottleneck_links}
    marks = Marks(looks | {ego: _EGO}, colours, key=key)
    drawing = draw_people(network, [ego], links, marks, title, relation=relation)
    return Gallery(heading, (Figure(title, drawing, caption),))


def _legible(graph: Digraph, ancestors: Sequence[int], two_lines: Sequence[int]) -> set[int]:
    """The nearest ancestors by two lines with everyone between, then the nearest of the rest."""
    if len(ancestors) <= _LEGIBLE_ANCESTORS:
        return set(ancestors)
    listed, chosen = set(ancestors), set[int]()
    for ancestor in two_lines:
        between = [] if ancestor in chosen else [ancestor]
        for person in between:
            children = listed.intersection(graph.children.of(person).tolist())
            between += children.difference(chosen, between)
            if len(chosen) + len(between) > _LEGIBLE_ANCESTORS:
                break
        else:
            chosen.update(between)
    # Each of these has a child on their shortest line who came before them.
    for ancestor in ancestors:
        if len(chosen) >= _NEAREST_ANCESTORS:
            break
        chosen.add(ancestor)
    return chosen
