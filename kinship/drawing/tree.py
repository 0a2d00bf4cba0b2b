"""A whole genealogy, or a large part of one, as a figure to roam in."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from ..genealogy.couples import couples_of
from ..genealogy.labels import label_kinds, label_texts
from ..genealogy.network import Network
from ..reports.figures import Card, Figure, current_style
from .diagram import Marks, draw_people, links_among


def tree_figure(
    network: Network, people: Sequence[int], marks: Marks, title: str, relation: str = "birth"
) -> Figure:
    """These people, with every link and marriage between two of them, and a card for each.

    If some links are marked, the others fade.
    """
    links = links_among(network, people, relation)
    drawing = draw_people(network, people, marks.links or links, marks, title, relation=relation)
    return Figure(title, drawing, cards=_cards(network, people))


def _cards(network: Network, people: Sequence[int]) -> dict[str, Card]:
    graph, couples = network.graph(), couples_of(network)
    entry = cache(lambda person: (network.label(person), network.people.ids[person]))
    spouses: dict[int, list[int]] = {person: [] for person in people}
    for own, other in (couples.first, couples.second), (couples.second, couples.first):
        for person, spouse in zip(own.tolist(), other.tolist(), strict=True):
            if person in spouses:
                spouses[person].append(spouse)
    kinds = [*label_kinds(network, ["years", *current_style().label])]
    cards: dict[str, Card] = {}
    for person in people:
        facts = label_texts(network, person, [kind for kind in kinds if kind not in ("name", "id")])
        kin = {
            "Parents": graph.parents.of(person).tolist(),
            "Spouses": spouses[person],
            "Children": graph.children.of(person).tolist(),
        }
        cards[entry(person)[1]] = {
            **{kind: [(text, "")] for kind, text in facts},
            **{role: list(map(entry, own)) for role, own in kin.items() if own},
        }
    return cards
