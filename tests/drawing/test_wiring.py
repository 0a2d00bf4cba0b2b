"""Read the lines of a layout as an eye would, and compare with the genealogy."""

import random
from itertools import combinations, pairwise

import networkx as nx
import pytest

from kinship.drawing.diagram import links_among
from kinship.drawing.generations import generations
from kinship.drawing.layout import lay_out
from kinship.drawing.wiring import RADIUS, Crossings, Wiring
from tests.families import family, random_rows

UNDER = 20


def wired(seed):
    rng, network = random.Random(seed), family(" ".join(random_rows(seed, 30 + 5 * seed)))
    people = list(range(len(network)))
    links = links_among(network, people)
    couples = [
        *zip(network.marriages.first.tolist(), network.marriages.second.tolist(), strict=True)
    ]
    extra = {tuple(rng.sample(people, 2)) for _ in range(seed % 4)} - set(links)
    layout = lay_out(
        [*links, *extra],
        people,
        couples=couples,
        relations=dict.fromkeys(extra, "godparent"),
        widths={person: rng.randint(40, 110) for person in people},
    )
    return links, couples, extra, layout, Wiring(layout, dict.fromkeys(people, UNDER))


def boxes(wire):
    """Each level or upright part as left, right, top and bottom."""
    parts = [(a, b) for a, b in pairwise(wire.points) if a[0] == b[0] or a[1] == b[1]]
    return [(*sorted((a[0], b[0])), *sorted((a[1], b[1]))) for a, b in parts]


def cross(level, upright):
    return level[0] < upright[0] == upright[1] < level[1] and upright[2] < level[2] < upright[3]


def touch(a, b, slack=3):
    near = a[0] - slack <= b[1] and b[0] - slack <= a[1]
    near = near and a[2] - slack <= b[3] and b[2] - slack <= a[3]
    return near and not cross(a, b) and not cross(b, a)


@pytest.mark.parametrize("seed", range(8))
def test_lines_join_just_those_who_are_joined(seed):
    links, couples, extra, layout, wiring = wired(seed)
    parents = nx.DiGraph(links).pred

    def owner(link):
        return ("godparent", link[0]) if link in extra else frozenset(parents[link[1]])

    wires = [(owner(wire.links[0]), wire) for wire in wiring.descents]
    wires += [(frozenset(c), half) for c, halves in wiring.unions.items() for half in halves]
    parts = [(own, box) for own, wire in wires for box in boxes(wire)]
    for (one, a), (other, b) in combinations(parts, 2):
        assert one == other or not touch(a, b)

    at = {(wiring.x[s], wiring.y[s.row]): s.person for s in layout.slots if s.person is not None}
    arrived = {link for w in wiring.descents for link in w.links if at.get(w.points[-1]) == link[1]}
    assert arrived | set(layout.returning) == {*links, *extra}
    assert set(map(frozenset, couples)) <= set(map(frozenset, wiring.unions))
    for own in {own for own, _ in parts}:
        lines = [box for other, box in parts if other == own]
        joined = nx.Graph((a, b) for a in lines for b in lines if touch(a, b, 0))
        assert nx.is_connected(joined)

    for (x, y), person in at.items():
        body = (x - RADIUS, x + RADIUS, y - RADIUS + 1, y + RADIUS + UNDER - 1)
        for _, wire in wires:
            if at.get(wire.points[-1]) != person:
                assert not any(touch(body, box, 0) or cross(body, box) for box in boxes(wire))


@pytest.mark.parametrize("seed", range(4))
def test_every_crossing_is_found(seed):
    wiring = wired(seed)[-1]
    wires = wiring.descents + [half for halves in wiring.unions.values() for half in halves]
    parts, found = [box for wire in wires for box in boxes(wire)], Crossings(wires)
    expected = [(b[0], a[2]) for a in parts if a[2] == a[3] for b in parts if cross(a, b)]
    hops = [(x, a[1]) for w in wires for a, b in pairwise(w.points) for x in found.along(a, b)]
    assert sorted(hops) == sorted(expected) != []


@pytest.mark.parametrize("seed", range(20))
def test_siblings_and_spouses_are_parted_only_where_they_must_be(seed):
    network = family(" ".join(random_rows(seed)))
    people = list(range(len(network)))
    links, rng = links_among(network, people), random.Random(seed)
    pairs = [tuple(rng.sample(people, 2)) for _ in range(25)]
    row = generations(people, links, pairs[:12], [], pairs[12:])
    assert all(row[parent] > row[child] for parent, child in links)
    level = nx.empty_graph(people)
    for a, b in pairs:
        level.add_edge(a, b)
        body = {person: min(own) for own in nx.connected_components(level) for person in own}
        possible = nx.is_directed_acyclic_graph(nx.DiGraph((body[p], body[c]) for p, c in links))
        assert (row[a] == row[b]) == possible
        if not possible:
            level.remove_edge(a, b)
