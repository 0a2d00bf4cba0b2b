"""Exchange mates at random."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel
from .graph import MatedGraph, grouped, mated_graph

_SWEEPS = 10


class Deck(NamedTuple):
    """What may be exchanged. Edge e joins `stays[e]` to `moves[e]`; make one with `deck_of`."""

    stays: Array
    moves: Array
    stratum: Array
    """Edges exchange only within a stratum, and those of stratum -1 not at all."""
    stratum_start: Array
    members: Array
    brood_start: Array
    brood: Array
    """For each edge, the children of both its ends, as places in the flattened `parents`."""
    close: Array
    """The edges that join a parent and child, or two children of one parent, from the start."""
    level: Array
    """Greater for a child than for its parents."""


def deck_of(graph: MatedGraph, stays: Array, moves: Array, stratum: Array, level: Array) -> Deck:
    """Edges that are `close` are taken out of their strata, since no exchange could make them.

    So are the edges that their ends were born of, since an exchange there could unmake them.
    """
    parents, n = graph.parents, len(graph.colour)
    close = (parents[stays] == moves[:, None]).any(1) | (parents[moves] == stays[:, None]).any(1)
    close |= ((parents[stays, :, None] == parents[moves, None]) & (parents[moves, None] >= 0)).any(
        (1, 2)
    )
    stratum = np.where(close, -1, stratum).astype(np.int32)

    keys = np.append(moves.astype(np.int64) * n + stays, n * n)
    order = np.argsort(keys)
    wanted = (parents.astype(np.int64) * n + parents[:, ::-1]).ravel()
    edge = order[np.searchsorted(keys[order], wanted)]
    both = np.repeat((parents >= 0).all(1), 2)
    edge = np.where(both & (keys[edge] == wanted), edge, -1).astype(np.int32)
    born_of = edge.reshape(-1, 2)[np.append(stays[close], moves[close])]
    stratum[born_of[born_of >= 0]] = -1
    return Deck(
        *(stays.astype(np.int32), moves.astype(np.int32), stratum),
        *grouped(stratum, int(stratum.max(initial=0)) + 1),
        *grouped(edge, len(stays)),
        *(close, level.astype(np.int64)),
    )


def shuffled(graph: MatedGraph, deck: Deck, seed: int, number: int) -> MatedGraph:
    """Shuffle number `number` of this seed, which is the same on any machine.

    Each edge in turn, ten times over, proposes to exchange its moving end with that of a random
    edge of its stratum. Their children keep the parent that stays, and get the one that comes. An
    exchange is refused if it makes a cycle, a repeated edge or a close one. Proposals are
    symmetric, so the chain tends to the uniform law on the graphs that it can reach.
    """
    state = np.random.SeedSequence([seed, number]).generate_state(1, np.uint64)
    parents = graph.parents.copy()
    seat = _shuffle(graph, deck, parents, deck.level.copy(), state)
    follows, moves = graph.followed >= 0, deck.moves[seat]
    return mated_graph(parents, follows, graph.colour, graph.born, deck.stays, moves)


@kernel
def _shuffle(g: MatedGraph, deck: Deck, parents: Array, level: Array, state: Array) -> Array:
    """Change `parents`, and return for each edge the one whose moving end it now has."""
    count, n = len(deck.stays), len(level)
    moves, brood_start, brood = deck.moves, deck.brood_start, deck.brood
    seat, home = np.empty(count, np.int32), np.empty(count, np.int32)  # Each other's inverse.
    for e in range(count):
        seat[e] = home[e] = e
    stack, seen = np.empty(2 * n + 2, np.int32), np.zeros(n + 1, np.int64)
    random = state[0]
    for turn in range(_SWEEPS * len(deck.members)):
        random += np.uint64(0x9E3779B97F4A7C15)  # SplitMix64, by Steele, Lea and Flood.
        z = (random ^ random >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
        z = (z ^ z >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
        e = deck.members[turn % len(deck.members)]
        lo, hi = deck.stratum_start[deck.stratum[e]], deck.stratum_start[deck.stratum[e] + 1]
        f = deck.members[lo + np.int64((z ^ z >> np.uint64(31)) >> np.uint64(1)) % (hi - lo)]
        if moves[seat[e]] == moves[seat[f]]:
            continue
        for _ in range(2):  # A second exchange undoes a refused one.
            seat[e], seat[f] = seat[f], seat[e]
            home[seat[e]], home[seat[f]] = e, f
            for edge in e, f:
                for i in range(brood_start[edge], brood_start[edge + 1]):
                    parents[brood[i] >> 1, brood[i] & 1] = -1
            allowed = True
            for edge in e, f:
                w = moves[seat[edge]]
                for i in range(brood_start[edge], brood_start[edge + 1]):
                    c = brood[i] >> 1
                    if level[w] < level[c] or _put_above(parents, level, w, c, stack, seen):
                        parents[c, brood[i] & 1] = w
                    else:
                        allowed = False
            if allowed and _are_apart(g, deck, parents, seat, home, e, f):
                break
    return seat


@kernel
def _put_above(parents: Array, level: Array, w: int, c: int, stack: Array, seen: Array) -> bool:
    """Move w and its ancestors to levels above c, unless c is one of them."""
    seen[-1] += 1
    stack[0], size = w, 1
    while size:
        size -= 1
        v = stack[size]
        if v == c:
            return False
        for side in range(2):
            p = parents[v, side]
            if p >= 0 and level[p] >= level[c] and seen[p] != seen[-1]:
                seen[p], stack[size] = seen[-1], p
                size += 1
    level[w], stack[0], size = level[c] - 1, w, 1
    while size:
        size -= 1
        v = stack[size]
        for side in range(2):
            p = parents[v, side]
            if p >= 0 and level[p] >= level[v]:
                level[p], stack[size] = level[v] - 1, p
                size += 1
    return True


@kernel
def _are_apart(
    g: MatedGraph, deck: Deck, parents: Array, seat: Array, home: Array, e: int, f: int
) -> bool:
    """Whether, after e and f exchanged, no edge at them or their children is close or repeated."""
    stays, moves, brood_start, brood = deck.stays, deck.moves, deck.brood_start, deck.brood
    mate_start, mate_edge, close = g.mate_start, g.mate_edge, deck.close
    for edge in e, f:
        for i in range(brood_start[edge] - 1, brood_start[edge + 1]):
            v = stays[edge] if i < brood_start[edge] else brood[i] >> 1
            for arc in range(mate_start[v], mate_start[v + 1]):
                other = mate_edge[arc] if stays[mate_edge[arc]] == v else home[mate_edge[arc]]
                a, b = stays[other], moves[seat[other]]
                if other != edge and a + b == stays[edge] + moves[seat[edge]] and v == stays[edge]:
                    return False
                for side in range(0 if close[other] else 2):
                    p = parents[a, side]
                    if p == b or parents[b, side] == a:
                        return False
                    if p >= 0 and (p == parents[b, 0] or p == parents[b, 1]):
                        return False
    return True
