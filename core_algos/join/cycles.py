"""The vertices that some graphs share, and the removal of their cycles (Section 1.1)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..condensation import condense
from ..digraph import Digraph, Graph, as_digraph
from ..reachability._storage import offsets
from ..runtime.jit import Array
from .operand import Operand


class Subcomponents(NamedTuple):
    """The shared vertices, in groups that lie in one strong component of every graph.

    Group s is `vertices[start[s]:start[s + 1]]`, and is vertex s to the operands. A group reaches
    only later groups in the join.
    """

    vertices: list[Hashable]
    start: Array
    operands: list[Operand]

    @property
    def group(self) -> Array:
        """The group of each of `vertices`."""
        return np.repeat(np.arange(len(self.start) - 1, dtype=np.int32), np.diff(self.start))


def as_digraphs(graphs: Iterable[Graph]) -> list[Digraph]:
    if isinstance(graphs, Digraph) or hasattr(graphs, "is_directed"):
        raise TypeError("Give a list of graphs, as in [G1, G2].")
    listed = [as_digraph(G) for G in graphs]
    if not listed:
        raise ValueError("A join needs at least one graph.")
    return listed


def subcomponents(graphs: Sequence[Digraph]) -> Subcomponents:
    """Condense each graph, and split its strong components by those of the others.

    >>> ring, pair = Digraph("abc", [0, 1, 2], [1, 2, 0]), Digraph("abcd", [0, 1, 2], [1, 0, 0])
    >>> found = subcomponents([ring, pair])
    >>> found.vertices, found.start.tolist()
    (['c', 'a', 'b'], [0, 1, 3])
    """
    shared = list(graphs[0].vertices)
    for graph in graphs[1:]:
        shared = list(filter(set(graph.vertices).__contains__, shared))
    condensed = [condense(graph) for graph in graphs]
    component = np.array(
        [
            each.component[np.fromiter(map(graph.number, shared), np.int64)]
            for graph, each in zip(graphs, condensed, strict=True)
        ]
    )
    order = np.lexsort(component[::-1])
    component = component[:, order]
    first = np.flatnonzero(np.diff(component, prepend=-1).any(axis=0))
    operands = [Operand(each.dag, c[first]) for each, c in zip(condensed, component, strict=True)]
    return Subcomponents(
        [shared[i] for i in order.tolist()], np.append(first, len(order)), operands
    )


def remove_cycles(operand: Operand) -> Operand:
    """Ĝ of the paper: each strong component becomes a dipath through its subcomponents.

    The results have the same join as the graphs, no more vertices or arcs than they have, and a
    node of its own for each subcomponent. A component with no shared vertex stays one node.
    """
    dag, node = operand.dag, operand.node
    held = np.bincount(node, minlength=len(dag))
    first = offsets(np.maximum(held, 1))
    order = np.argsort(node, kind="stable")
    place = np.empty(len(node), np.int32)
    place[order] = np.arange(len(node)) + (first - offsets(held))[node[order]]
    inner = np.setdiff1d(np.arange(first[-1]), first)
    tails = np.concatenate([first[dag.tails + 1] - 1, inner - 1])
    heads = np.concatenate([first[dag.heads], inner])
    return Operand(Digraph(range(first[-1]), tails, heads), place)
