"""Build a reachability index by name, or choose one from the graph's size and shape."""

from contextlib import suppress
from typing import Literal, overload

import numpy as np

from ..condensation import condense
from ..digraph import Digraph, Graph, as_digraph
from ..runtime.memory import TooLargeError
from .chain_cover import ChainCover, minimum_dipath_cover
from .closure import Closure
from .dipaths import Dipaths, connection_counts
from .floyd_warshall import FloydWarshall
from .index import CondensedIndex, ReachabilityIndex
from .kameda import Kameda
from .search import BreadthFirst, DepthFirst, IterativeDeepening, Search
from .thorup import Thorup
from .tree_cover import TreeCover
from .two_hop import TwoHop

METHODS: dict[str, type[ReachabilityIndex]] = {
    kind.method: kind
    for kind in (
        Search,
        BreadthFirst,
        DepthFirst,
        IterativeDeepening,
        Closure,
        FloydWarshall,
        TreeCover,
        ChainCover,
        TwoHop,
        Kameda,
        Thorup,
    )
}

_SMALL = 16_000  # Vertices whose closure takes 32 MB.
_NARROW = 32  # Dipaths.
_DENSE = 4  # Arcs per vertex.
_FEW = 128  # Ancestors per vertex.
_SAMPLE = 256


@overload
def reachability_index(
    G: Graph, method: Literal["floyd_warshall"], *, weight: str | None = None
) -> FloydWarshall: ...
@overload
def reachability_index(G: Graph, method: str = "auto") -> ReachabilityIndex: ...
def reachability_index(
    G: Graph, method: str = "auto", *, weight: str | None = None
) -> ReachabilityIndex:
    """Prepare to answer "does u reach v?" on any digraph. A vertex reaches itself.

    `method` is "auto", "search" (or by name "breadth_first", "depth_first" and
    "iterative_deepening"), "closure", "floyd_warshall", "tree_cover", "chain_cover", "two_hop",
    "kameda" or "thorup"; docs/programmers/reachability.md compares them. The last two raise
    `ValueError` for a graph outside their class. An index that would not fit in memory raises
    `MemoryError`.

    "floyd_warshall" also gives `distance(u, v)`: the fewest arcs, or with `weight` the least sum
    of that attribute of the arcs.

    >>> import networkx as nx
    >>> index = reachability_index(nx.DiGraph([("a", "b"), ("b", "c")]))
    >>> index.reaches("a", "c"), index.reaches_many([("c", "a"), ("b", "b")]).tolist()
    (True, [False, True])
    """
    if method != "auto" and method not in METHODS:
        raise ValueError(f"There is no method {method!r}. Choose from auto, {', '.join(METHODS)}.")
    if method == "floyd_warshall":
        return FloydWarshall(G, weight)
    if weight is not None:
        raise ValueError('Weights are for distances, which only method="floyd_warshall" gives.')
    graph = as_digraph(G)
    if method != "auto":
        return METHODS[method](graph)
    condensation = condense(graph)
    for kind in _candidates(condensation.dag):
        with suppress(TooLargeError):
            return kind(graph, condensation)
    return Search(graph)


def _candidates(dag: Digraph) -> list[type[CondensedIndex]]:
    """The methods that suit this condensation, best first."""
    n = len(dag)
    if n <= _SMALL:
        return [Closure, TwoHop]
    parents, children = np.diff(dag.parents.start), np.diff(dag.children.start)
    if parents.max() <= 1:
        return [TreeCover]
    # Every source and every sink needs a dipath of its own, which rules most graphs out at once.
    ends = max(np.count_nonzero(parents == 0), np.count_nonzero(children == 0))
    if ends <= _NARROW and minimum_dipath_cover(dag).path_count <= _NARROW:
        return [ChainCover]
    if dag.arc_count > _DENSE * n:
        return [Closure, TwoHop]
    # A chain label is never longer than the list of ancestors, and is the quicker to search.
    return [ChainCover, TwoHop] if _mean_ancestors(dag) <= _FEW else [TwoHop]


def _mean_ancestors(dag: Digraph) -> float:
    """An estimate, from a fixed sample of the vertices."""
    sample = np.random.default_rng(0).choice(len(dag), _SAMPLE, replace=False).astype(np.int32)
    each_alone = Dipaths(np.arange(_SAMPLE + 1), sample)
    return int(connection_counts(dag.parents, each_alone).sum()) / _SAMPLE
