"""A digraph whose paths are those that all of several digraphs have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from ..digraph import Digraph, Graph
from ..runtime.jit import Array
from ..runtime.memory import TooLargeError, require_memory
from .choice import METHODS, Plan, check_name, graph_plan, named_plan
from .cycles import as_digraphs, subcomponents
from .operand import Operand
from .smallest import smallest_arcs
from .steiner import steiner_arcs

if TYPE_CHECKING:
    import networkx as nx

_NETWORKX_BYTES = 400  # For a vertex or an arc.


class Steiner:
    """A vertex that `join_graph` added. It equals nothing but itself."""

    __slots__ = ("_number",)

    def __init__(self, number: int) -> None:
        self._number = number

    def __repr__(self) -> str:
        return f"<Steiner {self._number}>"


def join_graph(
    graphs: Iterable[Graph], steiner: bool = True, method: str = "auto"
) -> nx.DiGraph[Any]:
    """A new digraph in which a reaches b exactly when it does in every one of the graphs.

    Its vertices are those that all the graphs have and, with `steiner`, some of the class
    `Steiner` (Theorem 2). Without, it is the smallest such graph (Theorem 1). The attribute
    `graph["method"]` names the construction. `method` is "auto", "smallest", or one of
    `join_index` from "two_paths" to "two_covers", which raises `ValueError` outside its classes.
    "auto" gives the smaller of "smallest" and the construction for the graphs' classes.

    >>> import networkx as nx
    >>> paths = [nx.path_graph("abc", nx.DiGraph), nx.path_graph("bac", nx.DiGraph)]
    >>> sorted(join_graph(paths, steiner=False).edges)
    [('a', 'c'), ('b', 'c')]
    """
    import networkx as nx

    check_name(method, [*METHODS, "smallest"])
    if not steiner and method in METHODS:
        raise ValueError(
            f'The method {method!r} adds Steiner vertices. With steiner=False use method="auto".'
        )
    graph, used = join_digraph(as_digraphs(graphs), method if steiner else "smallest")
    size = len(graph) + graph.arc_count
    what = f"A networkx graph of {size:,} vertices and arcs"
    require_memory(_NETWORKX_BYTES * size, what, "Use join_index.")
    joined: nx.DiGraph[Any] = nx.DiGraph(method=used)
    joined.add_nodes_from(graph.vertices)
    tails, heads = (map(graph.vertices.__getitem__, e.tolist()) for e in (graph.tails, graph.heads))
    joined.add_edges_from(zip(tails, heads, strict=True))
    return joined


def join_digraph(graphs: Sequence[Digraph], method: str) -> tuple[Digraph, str]:
    """The join graph in arrays, and its method. Each subcomponent is one cycle."""
    shared = subcomponents(graphs)
    method, (tails, heads, count) = _arcs(shared.operands, method)
    first, n = shared.start[:-1], len(shared.vertices)
    added = count - len(first)
    vertex = np.concatenate([first, n + np.arange(added)])
    following = np.arange(1, n + 1)
    following[shared.start[1:] - 1] = first
    on_cycle = np.flatnonzero(following != np.arange(n))
    graph = Digraph(
        [*shared.vertices, *map(Steiner, range(added))],
        np.concatenate([vertex[tails], on_cycle]),
        np.concatenate([vertex[heads], following[on_cycle]]),
    )
    return graph, method


def _arcs(operands: Sequence[Operand], method: str) -> tuple[str, tuple[Array, Array, int]]:
    if method in METHODS:
        return method, _with_steiner(named_plan(operands, method))
    n, rival = len(operands[0].node), None
    with suppress(TooLargeError):
        if method == "auto" and (plan := graph_plan(operands)):
            rival = plan.method, _with_steiner(plan)
    if rival is None:
        return "smallest", (*smallest_arcs(operands), n)
    tails, _, count = rival[1]
    with suppress(TooLargeError):
        return "smallest", (*smallest_arcs(operands, most=len(tails) + count - n), n)
    return rival


def _with_steiner(plan: Plan) -> tuple[Array, Array, int]:
    base, rest = plan.base_and_rest()
    return steiner_arcs(base, [order for operand, kind in rest for order in operand.orders(kind)])
