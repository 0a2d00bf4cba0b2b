"""The census straight from its definitions, on networkx's simple cycles."""

import random
from collections import defaultdict
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx

from kinship.genealogy.couples import couples_of

LETTERS = {"<": "PFM", "~": "GBZ", ">": "CSD", "=": "EHW"}
BACK = {"<": ">", ">": "<", "=": "="}


def tangled_rows(seed, size=13):
    """Rows for `family`, with unknown sexes and marriages between any two people."""
    rng = random.Random(seed)
    sex = [rng.choice(["M", "F"] * 4 + [""]) for _ in range(size)]
    rows = []
    for i in range(size):
        elders = [[str(j) for j in range(max(0, i - 7), i) if sex[j] == s][:2] for s in "MF"]
        father, mother = (rng.choice(e) if e and rng.random() < 0.75 else "" for e in elders)
        spouse = rng.randrange(i) if i and rng.random() < 0.55 else ""
        named = (f"p{j}" if j != "" else "" for j in (father, mother, spouse))
        rows.append(f"p{i},{sex[i]},{','.join(named)}")
    return rows


class Ring(NamedTuple):
    kind: str
    type: str
    couples: frozenset
    links: frozenset


class Naive:
    def __init__(self, network, lines="all", pooled=False):
        self.pooled = pooled
        self.birth = network.to_networkx()
        self.followed = network.to_networkx("birth" if lines == "all" else lines)
        self.sex = {p: ["", "M", "F"].index(s) for p, s in self.birth.nodes(data="sex")}
        found, ids = couples_of(network), network.people.ids
        self.couples = list(zip(ids[found.first], ids[found.second], strict=True))

    def full(self, a, b):
        """Whether two children of one parent are written as siblings."""
        return self.pooled or len(set(self.birth.pred[a]) & set(self.birth.pred[b])) == 2

    def spell(self, people, signs):
        word = ["u:", "", "f:"][self.sex[people[0]]]
        for i in range(len(people) - 1):
            sign = signs[i]
            if i and signs[i - 1] + sign == "<>" and self.full(people[i - 1], people[i + 1]):
                word, sign = word[:-1], "~"
            word += LETTERS[sign][self.sex[people[i + 1]]]
        return word

    def readings(self, people, signs):
        for _ in range(2):
            for i in range(len(people)):
                if signs[i - 1] == "=":
                    yield self.spell(people[i:] + people[:i], signs[i:] + signs[:i])
            people, signs = people[::-1], [BACK[s] for s in signs[-2::-1] + signs[-1:]]

    def cycles(self, longest):
        ways = defaultdict(list)
        for parent, child in self.followed.edges:
            ways[parent, child].append(">")
            ways[child, parent].append("<")
        for a, b in self.couples:
            ways[a, b].append("=")
            ways[b, a].append("=")
            if self.followed.has_edge(a, b) or self.followed.has_edge(b, a):
                yield [a, b], [">" if self.followed.has_edge(a, b) else "<", "="]
        for people in nx.simple_cycles(nx.Graph(list(ways)), longest):
            pairs = zip(people, people[1:] + people[:1], strict=True)
            for signs in product(*(ways[pair] for pair in pairs)):
                yield people, list(signs)

    def rings(self, depths, merged=False, chordless=False):
        found = {}
        for people, signs in self.cycles(max(k * (2 * d + 1) for k, d in enumerate(depths, 1))):
            size, twice = signs.count("="), "".join(signs * 2)
            if not 1 <= size <= len(depths) or "><" in twice:
                continue
            if any(sign * (depths[size - 1] + 1) in twice for sign in "<>"):
                continue
            joined = self.birth.subgraph(people).number_of_edges()
            joined += sum(
                c in self.couples or c[::-1] in self.couples for c in combinations(people, 2)
            )
            if chordless and joined > len(people):
                continue
            cast = list(people)
            for i in range(len(people)) if merged else ():
                if signs[i - 2] + signs[i - 1] == "<>" and self.full(people[i - 2], people[i]):
                    cast[i - 1] = frozenset([people[i - 2], people[i]])
            links = list(zip(cast, signs, cast[1:] + cast[:1], strict=True))
            couples = frozenset(frozenset([a, b]) for a, sign, b in links if sign == "=")
            arcs = frozenset((a, b) if s == ">" else (b, a) for a, s, b in links if s != "=")
            chains = sum(signs[i - 1] == "=" != signs[i] for i in range(len(signs)))
            word = min(self.readings(people, signs))
            found[couples, arcs] = Ring(f"A{size}C{chains}", word, couples, arcs)
        return list(found.values())

    def pairs(self):
        """For each blood type, the men and women whom it joins."""
        found = defaultdict(set)
        for apex in self.followed:
            lines = [[apex], *nx.all_simple_paths(self.followed, apex, set(self.followed) - {apex})]
            for a, b in product(lines, lines):
                if set(a) & set(b) == {apex} and (self.sex[a[-1]], self.sex[b[-1]]) == (1, 2):
                    signs = "<" * (len(a) - 1) + ">" * (len(b) - 1)
                    found[self.spell(a[::-1] + b[1:], signs)].add((a[-1], b[-1]))
        return found


def tally(rings, key, among=None):
    """Rings, couples and people for each key, of the rings that hold a couple of `among`."""
    groups = defaultdict(list)
    for ring in rings:
        if own := ring.couples if among is None else ring.couples & among:
            groups[key(ring)].append(own)
    return {
        name: (len(group), len(couples := set().union(*group)), len(set().union(*couples)))
        for name, group in groups.items()
    }
