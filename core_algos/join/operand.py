"""One graph of a join: its class, and its covers over the vertices that all the graphs share."""

from __future__ import annotations

from enum import IntEnum
from functools import cached_property

import numpy as np

from ..digraph import Digraph
from ..reachability.chain_cover import minimum_chain_cover, quick_chain_cover
from ..reachability.dipaths import Dipaths
from ..runtime.jit import Array
from .cover import Cover
from .lines import dipath_cover, separator_cover, subpath_cover
from .trees import Forest, forest_layers
from .walk import Walker

_SAMPLE = 64


class Kind(IntEnum):
    """The classes of the paper. Each holds those before it."""

    PATH = 0
    TREE = 1
    PLANAR = 2
    COVER = 3


class Operand:
    """A DAG in topological numbering, in which vertex v of the join stands at `node[v]`.

    Several vertices may stand at one node, and other nodes only pass paths on.
    """

    def __init__(self, dag: Digraph, node: Array, *, fewest_chains: bool = False) -> None:
        self.dag, self.node = dag, node
        self._fewest_chains = fewest_chains
        self._covers: dict[Kind, Cover] = {}

    @cached_property
    def shape(self) -> Kind:
        """The narrowest class that can be told in linear time: `PATH`, `TREE` or else `COVER`."""
        if self._forest is None:
            return Kind.COVER
        degree = np.diff(self.dag.parents.start) + np.diff(self.dag.children.start)
        return Kind.PATH if degree.max(initial=0) <= 2 else Kind.TREE

    def fits(self, kind: Kind) -> bool:
        return self.shape <= kind or (kind == Kind.PLANAR and self._separators is not None)

    def cover(self, kind: Kind) -> Cover:
        """The graph as one of a class that it `fits`. Only for `TREE` are the pieces not lines."""
        if kind not in self._covers:
            if kind == Kind.PATH:
                whole: Cover | None = subpath_cover(self.dag)
            elif kind == Kind.TREE:
                whole = self._forest.tree_cover() if self._forest else None
            elif kind == Kind.PLANAR:
                whole = self._separators
            else:
                whole = dipath_cover(self.dag, self.chains)
            assert whole
            self._covers[kind] = whole.at(self.node)
        return self._covers[kind]

    def lines(self, kind: Kind) -> Cover:
        """A cover by lines alone."""
        if kind == Kind.TREE and self._forest:
            return self._forest.heavy_path_cover().at(self.node)
        return self.cover(kind)

    def orders(self, kind: Kind) -> list[Cover]:
        """Covers by lines whose join is this graph: two for a forest, and otherwise one."""
        if kind == Kind.TREE and self._forest:
            return [order.at(self.node) for order in self._forest.two_orders()]
        return [self.cover(kind)]

    @cached_property
    def chains(self) -> Dipaths:
        """Dipaths that may skip. The fewest never outnumber dipaths, but can take n rounds."""
        return (minimum_chain_cover if self._fewest_chains else quick_chain_cover)(self.dag)

    @cached_property
    def walker(self) -> Walker:
        return Walker(self.dag.parents)

    @cached_property
    def mean_ancestors(self) -> float:
        """An estimate, from a fixed sample of the vertices."""
        return sum(map(len, self._sampled_ancestors)) / _SAMPLE

    def widths(self, kind: Kind) -> Array:
        """In how many pieces each vertex of that sample is a target, found without the cover."""
        if kind == Kind.COVER:
            chain, _ = self.chains.places(len(self.dag))
            return np.array([len(np.unique(chain[found])) for found in self._sampled_ancestors])
        return np.diff(self.cover(kind).targets.start)[self.sample]

    @cached_property
    def sample(self) -> Array:
        """The same vertices for every graph of a join."""
        n = len(self.node)
        return np.random.default_rng(0).integers(n, size=_SAMPLE) if n else self.node

    @cached_property
    def _sampled_ancestors(self) -> list[Array]:
        start, found = self.walker.walk(self.node[self.sample])
        return np.split(found, start[1:-1]) if len(found) else []

    @cached_property
    def _forest(self) -> Forest | None:
        layers = forest_layers(self.dag)
        return Forest(layers) if layers else None

    @cached_property
    def _separators(self) -> Cover | None:
        try:
            return separator_cover(self.dag)
        except ValueError:  # Not planar.
            return None
