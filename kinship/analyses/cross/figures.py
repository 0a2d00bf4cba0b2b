"""The genealogy on which several versions agree: whole if it is small, else where they differ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from ...base.mends import as_option
from ...drawing import svg
from ...drawing.diagram import Look, Marks, draw_people
from ...drawing.layout import Link
from ...genealogy.network import Network
from ...reports.figures import Figure, Gallery

Claims: TypeAlias = Mapping[int, Sequence[tuple[int, Sequence[str]]]]
"""For a child, each parent whom only some versions give, and the names of those versions."""

_LEGIBLE_PEOPLE, _LEGIBLE_LINKS = 60, 24
_GENERATIONS = 2
_MOST_FIGURES = 50
_DISPUTED = Look(svg.INK, svg.YELLOW)


def agreed_gallery(
    network: Network, is_parent: Mapping[Link, bool], claims: Claims, person: int | None
) -> Gallery:
    """`is_parent` holds every agreed link. `person`, if given, is always drawn."""

    above: dict[int, list[Link]] = {}
    below: dict[int, list[Link]] = {}
    for link in is_parent:
        below.setdefault(link[0], []).append(link)
        above.setdefault(link[1], []).append(link)

    def figure(links: Sequence[Link], people: Sequence[int], title: str, caption: str) -> Figure:
        drawn = dict.fromkeys([*people, *(end for link in links for end in link)])
        links = [link for s in drawn for link in below.get(s, ()) if link[1] in drawn]
        disputed = {each: _DISPUTED for each in drawn if each in claims}
        colours = {link: svg.VERMILION for link in links if not is_parent[link]}
        looks = {senior: Look(svg.VERMILION) for senior, _ in colours} | disputed
        key: list[tuple[Look | str, str]] = [(svg.INK, "parent in every version")]
        key += [(svg.VERMILION, "ancestor in every version, by different lines")] * bool(colours)
        key += [(_DISPUTED, "the versions give different parents")] * bool(disputed)
        marks = Marks(looks, colours, key=key, relations=dict.fromkeys(colours, ""))
        drawing = draw_people(network, people, links, marks, title, relation=None)
        return Figure(title, drawing, caption)

    title, asked = "The agreed genealogy", [] if person is None else [person]
    centres = list(dict.fromkeys([*asked, *claims]))
    if 0 < len({*centres, *(end for link in is_parent for end in link)}) <= _LEGIBLE_PEOPLE:
        note = "The fewest links that give just the ancestors on whom every version agrees."
        return Gallery(title, (figure(list(is_parent), centres, title, ""),), note)

    figures = []
    for centre in centres[:_MOST_FIGURES]:
        links, generation = [], [centre]
        for _ in range(_GENERATIONS):
            found = [link for junior in generation for link in above.get(junior, ())]
            links += found
            generation = [senior for senior, _ in found]
        links = list(dict.fromkeys([*links, *below.get(centre, ())]))
        caption = " ".join(
            f"{network.label(parent)} is a parent only in {', '.join(holders)}."
            for parent, holders in claims.get(centre, ())
        )
        if len(links) > _LEGIBLE_LINKS:
            caption += f" {_LEGIBLE_LINKS} of the {len(links):,} nearest links are drawn."
        figures.append(figure(links[:_LEGIBLE_LINKS], [centre], network.label(centre), caption))
    note = (
        "The whole is in the table agreed. Drawn here is the part around each person whose "
        f"parents differ: {_GENERATIONS} links up and one down. "
        f"{as_option('of')} draws it around anyone."
    )
    if len(centres) > _MOST_FIGURES:
        note += f" The first {_MOST_FIGURES} of {len(centres):,} are drawn."
    return Gallery(title, tuple(figures), note)
