"""Count a multigraph's short cycles by the directions of their arcs."""

import numpy as np

from .bicomponents import incidence
from .runtime.jit import Array, kernel
from .runtime.threads import PerThread, Progress, map_ranges

LONGEST = 6
_HALF = LONGEST // 2
# A walk's code is a 1, followed by a bit for each step: 1 along an arc, 0 against it.
_CODES = 2 << LONGEST


def shape_of(steps: str) -> str:
    """The one spelling of a closed walk in `u` and `d`, whatever its start and direction.

    >>> shape_of("dud"), shape_of("uudddu")
    ('uud', 'uuuddd')
    """
    backward = steps[::-1].translate(str.maketrans("ud", "du"))
    return max(way[i:] + way[:i] for way in (steps, backward) for i in range(len(steps)))


def short_cycles(
    n: int, tails: Array, heads: Array, progress: Progress | None = None
) -> dict[str, tuple[int, list[int]]]:
    """For each shape that occurs, the number of cycles of up to six arcs, and the arcs of one.

    A cycle repeats no vertex, and may follow an arc (`u`) or go against it (`d`). Two arcs with
    the same ends are distinct. Each cycle is found from its vertex of highest degree, so a hub
    is never crossed from a lesser vertex (Chiba and Nishizeki 1985). The time grows with the
    paths of three arcs and with the cycles; none is stored. `progress` counts vertices.

    >>> short_cycles(3, np.array([0, 1, 0]), np.array([1, 2, 2]))
    {'uud': (1, [1, 0, 2])}
    """
    degree = np.bincount(np.concatenate([tails, heads]), minlength=n)
    rank = np.argsort(np.argsort(degree, kind="stable")).astype(np.int32)
    start, neighbour, arc = incidence(n, rank[tails], rank[heads])
    along = neighbour == rank[heads][arc]
    scratch = PerThread(lambda: (np.zeros(n, np.int32), np.empty(n, np.int32)))
    parts = map_ranges(
        lambda *span: _count(start, neighbour, arc, along, *scratch.get(), *span),
        n,
        progress=progress,
    )
    found: dict[str, tuple[int, list[int]]] = {}
    # Taking examples by code, then by range, makes them the same however the work was divided.
    counts = np.array([count for count, _ in parts])
    for code in np.flatnonzero(counts.any(axis=0)).tolist():
        steps = f"{code:b}"[1:].translate(str.maketrans("10", "ud"))
        example = parts[np.flatnonzero(counts[:, code])[0]][1][code, : len(steps)].tolist()
        before, example = found.get(shape_of(steps), (0, example))
        found[shape_of(steps)] = before + int(counts[:, code].sum()), example
    return found


@kernel
def _mark_near(start: Array, neighbour: Array, distance: Array, near: Array, root: int) -> int:
    """List the lesser vertices within half a cycle of the root, with their distances."""
    near[0], size, done = root, 1, 0
    while done < size and distance[near[done]] < _HALF:
        v = near[done]
        done += 1
        for at in range(start[v], start[v + 1]):
            w = neighbour[at]
            if w < root and not distance[w]:
                distance[w], near[size] = distance[v] + 1, w
                size += 1
    return size


@kernel
def _count(
    start: Array,
    neighbour: Array,
    arc: Array,
    along: Array,
    distance: Array,
    near: Array,
    first: int,
    stop: int,
) -> tuple[Array, Array]:
    counts, examples = np.zeros(_CODES, np.int64), np.empty((_CODES, LONGEST), np.int32)
    path, place = np.empty(LONGEST, np.int32), np.empty(LONGEST, np.int32)
    taken, codes = np.empty(LONGEST, np.int32), np.empty(LONGEST, np.int32)
    for root in range(first, stop):
        size = _mark_near(start, neighbour, distance, near, root)
        path[0], place[0], codes[0], top = root, start[root], 1, 0
        while top >= 0:
            at = place[top]
            if at == start[path[top] + 1]:
                # The sign of a distance says whether the vertex is on the path.
                distance[path[top]] *= -1
                top -= 1
                continue
            place[top] += 1
            w, code, taken[top] = neighbour[at], 2 * codes[top] + along[at], arc[at]
            if w == root and taken[0] < taken[top]:  # One of the two ways round.
                if not counts[code]:
                    for i in range(top + 1):
                        examples[code, i] = taken[i]
                counts[code] += 1
            elif 0 < distance[w] < LONGEST - top:
                top += 1
                path[top], place[top], codes[top] = w, start[w], code
                distance[w] *= -1
        for i in range(size):
            distance[near[i]] = 0
    return counts, examples
