"""One source's dominator tree, arranged to answer questions in constant time (section 6)."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..runtime.jit import Array, kernel

SOURCE, UNREACHED = -1, -2
"""What stands in `parent` for the two sorts of vertex that have none."""

# The rows of a layout: a vertex's number in preorder, the size of its subtree (0 if unreached),
# the head of the last bridge on the way to it (-1 if none), and the child of the source that it
# lies under (the source for itself, -1 if unreached).
ENTER, SIZE, HEAD, BRANCH = range(4)
LAYOUT_ROWS = 4


class Tree(NamedTuple):
    """A dominator tree whose arrays are indexed by slot. Methods take and give vertex numbers.

    The same form holds an edge-dominator tree. There the head of a bridge hangs from its tail,
    and any other vertex from the head of its last bridge, or from the source.
    """

    slot: Callable[[int], int | None]
    vertex: Array
    parent: Array
    layout: Array

    def reaches(self, v: int) -> bool:
        return self.size(v) > 0

    def size(self, v: int) -> int:
        """How many vertices v dominates, itself included."""
        at = self.slot(v)
        return 0 if at is None else int(self.layout[SIZE, at])

    def branch(self, v: int) -> int:
        at = self.slot(v)
        return -1 if at is None else int(self.layout[BRANCH, at])

    def dominates(self, x: int, v: int) -> bool:
        """Whether v is reached, and only through x."""
        above, at = self.slot(x), self.slot(v)
        if above is None or at is None or not self.layout[SIZE, at]:
            return False
        offset = self.layout[ENTER, at] - self.layout[ENTER, above]
        return bool(0 <= offset < self.layout[SIZE, above])

    def is_bridge(self, x: int, y: int) -> bool:
        """Whether y is reached, and only by the arc from x."""
        at = self.slot(y)
        if at is None or self.layout[HEAD, at] != at:
            return False
        return bool(self.vertex[self.parent[at]] == x)

    def dominators(self, v: int) -> Iterator[int]:
        """The dominators of v, last first, without v and the source."""
        at = self.slot(v)
        if at is None or self.parent[at] < 0:
            return
        while self.parent[at := self.parent[at]] != SOURCE:
            yield int(self.vertex[at])

    def bridges(self, v: int) -> Iterator[tuple[int, int]]:
        """The arcs on every path to v, last first."""
        at = self.slot(v)
        while at is not None and (head := self.layout[HEAD, at]) >= 0:
            at = self.parent[head]
            yield int(self.vertex[at]), int(self.vertex[head])


@kernel
def arrange(parent: Array, bridged: Array, layout: Array) -> None:
    """Fill the layout of a tree, in time linear in its number of slots."""
    n = len(parent)
    first_child, sibling = np.full(n, -1, np.int32), np.full(n, -1, np.int32)
    v = -1
    for w in range(n):
        layout[ENTER, w], layout[SIZE, w], layout[HEAD, w], layout[BRANCH, w] = 0, 0, -1, -1
        if parent[w] >= 0:
            sibling[w], first_child[parent[w]] = first_child[parent[w]], w
        elif parent[w] == SOURCE:
            v = w
    source, clock = v, 0
    while v >= 0:
        above = parent[v]
        layout[ENTER, v] = clock
        clock += 1
        layout[BRANCH, v] = v if v == source or above == source else layout[BRANCH, above]
        if v != source:
            layout[HEAD, v] = v if bridged[v] else layout[HEAD, above]
        following = first_child[v]
        while following < 0 and v >= 0:
            layout[SIZE, v] = clock - layout[ENTER, v]
            following, v = sibling[v], parent[v]
        v = following
