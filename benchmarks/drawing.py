"""Crossing lines in the diagrams of real couples, and the time to draw a whole society.

The crossings are counted in the SVG, from its level and upright lines. If `fast-sugiyama` is
installed, it lays out the same societies, with a vertex for each union, as a peer.
"""

from __future__ import annotations

import re
import time
from collections import Counter
from collections.abc import Iterator
from importlib.util import find_spec
from itertools import pairwise
from statistics import mean
from xml.etree import ElementTree

from common import DATA, verdict

import kinship
from kinship.simulate import simulate_society

NETWORKS = ("surui", "parakana", "arawete", "waimiri-atroari", "dogon_boni")
NAMED = {"surui": ("66", "627"), "dogon_boni": ("7207", "7680")}
COUPLES = 25
Point = tuple[float, float]


def segments(svg: str) -> Iterator[tuple[Point, Point]]:
    drawing = next(ElementTree.fromstring(svg).iterfind("{*}g"))
    for line in drawing.iter():
        if line.get("fill") == "none" and line.get("stroke") != "white":
            course = re.sub(r"H[^L]*", "", line.get("d") or line.get("points", ""))  # Less hops.
            for run in course.split("M"):
                points = re.findall(r"(-?[\d.]+),(-?[\d.]+)", run)
                yield from pairwise((float(x), float(y)) for x, y in points)


def crossings(svg: str) -> int:
    parts = [sorted(ends) for ends in segments(svg)]
    level = [(y, a, b) for (a, y), (b, other) in parts if y == other]
    upright = [(x, a, b) for (x, a), (other, b) in parts if x == other]
    return len({(x, y) for y, a, b in level for x, c, d in upright if a < x < b and c < y < d})


def couples() -> None:
    counts = []
    for name in NETWORKS:
        network = kinship.read(DATA / "kinsources" / f"{name}.paj", skip_errors=True)
        related = kinship.analyze(network, max_degree=0).couples.query("junctions > 0")
        pairs = related[["spouse_1", "spouse_2"]].to_numpy().tolist()
        pairs = [*pairs[:: -(-len(pairs) // COUPLES)], *filter(None, [NAMED.get(name)])]
        own = [crossings(kinship.relate(network, *pair).figures()[0].svg) for pair in pairs]
        named = f"; {' and '.join(NAMED[name])}: {own[-1]}" if name in NAMED else ""
        print(f"{name}, {len(own)} couples: mean {mean(own):.1f}, most {max(own)}{named}")
        counts += own
    verdict("Crossings in a couple's diagram, mean", mean(counts), at_most=2)


def conventions(network: kinship.Network, at: dict[str, Point]) -> str:
    """The share of full sibships that are on one row, and of couples who are neighbours on one."""
    birth, ids, marriages = network.to_networkx(), network.people.ids, network.marriages
    rows: dict[frozenset[str], list[float]] = {}
    for child in (person for person in at if len(birth.pred[person]) == 2):
        rows.setdefault(frozenset(birth.pred[child]), []).append(at[child][1])
    level = mean(len(set(own)) == 1 for own in rows.values() if len(own) > 1)
    order = sorted(at, key=lambda person: at[person][::-1])
    beside = {frozenset((a, b)) for a, b in pairwise(order) if at[a][1] == at[b][1]}
    pairs = zip(ids[marriages.first], ids[marriages.second], strict=True)
    together = mean(frozenset(pair) in beside for pair in pairs)
    return f"sibships on one row {level:.0%}, spouses side by side {together:.0%}"


def ours(network: kinship.Network) -> dict[str, Point]:
    [figure] = kinship.draw(network, limit=len(network)).figures()
    part = ElementTree.fromstring(figure.svg).find("{*}g")
    at = {}
    for number, sheet in enumerate(part if part is not None else ()):
        for person in sheet.iterfind("{*}g[@data-person]"):
            x, y = map(float, re.findall(r"[\d.]+", person.attrib["transform"]))
            at[person.attrib["data-person"]] = x, y + 1e6 * number
    return at


def peer(network: kinship.Network) -> dict[str, Point]:
    from fast_sugiyama import from_edges

    birth, ids, marriages = network.to_networkx(), network.people.ids, network.marriages
    pairs = zip(ids[marriages.first], ids[marriages.second], strict=True)
    arcs = Counter((spouse, frozenset(pair)) for pair in pairs for spouse in pair)
    for child in (person for person in birth if birth.pred[person]):
        union = frozenset(birth.pred[child])
        arcs.update([(union, child), *((parent, union) for parent in union)])
    number = {end: i for i, end in enumerate(dict.fromkeys(end for arc in arcs for end in arc))}
    at = from_edges([(number[a], number[b]) for a, b in arcs]).dot_layout().to_dict()
    return {end: tuple(at[i]) for end, i in number.items() if isinstance(end, str)}


def societies() -> None:
    networks = {
        "a simulated society": kinship.read(*simulate_society(2000, seed=1).values()),
        "surui": kinship.read(DATA / "kinsources" / "surui.paj", skip_errors=True),
        "royal92": kinship.read(DATA / "gedcom" / "royal92.ged", skip_errors=True),
    }
    methods = {"drawn whole": ours} | (
        {"peer's layout": peer} if find_spec("fast_sugiyama") else {}
    )
    for name, network in networks.items():
        for how, method in methods.items():
            started = time.process_time()
            at = method(network)
            took = time.process_time() - started
            print(
                f"{name}, {len(network):,} people, {how}: {took:.1f} s; {conventions(network, at)}"
            )
            if method is ours and len(network) == 2000:
                verdict("Seconds to draw 2,000 people", took, at_most=5)


if __name__ == "__main__":
    couples()
    societies()
