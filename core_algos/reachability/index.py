"""What every reachability method offers."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from functools import cached_property
from typing import ClassVar

import numpy as np

from ..condensation import Condensation, condense
from ..digraph import Digraph, Pairs
from ..runtime.jit import Array
from ..runtime.threads import map_ranges
from ._batch import Numbering, batch_numbering

_LARGE_BATCH = 50_000


class ReachabilityIndex(ABC):
    """Says whether a directed path leads from one vertex to another. Threads may share one."""

    method: ClassVar[str]
    """The method's name; never "auto"."""

    _queries_per_thread: ClassVar[int] = 16384
    """Fewer queries than this take less time than handing them to a thread."""

    def __init__(self, graph: Digraph) -> None:
        self._graph = graph
        self._arrays: tuple[Array, ...] = ()

    def __repr__(self) -> str:
        return f"<ReachabilityIndex: {self.method}, {len(self._graph)} vertices>"

    @property
    def nbytes(self) -> int:
        """The memory that the index takes, beyond the graph and the look-up of its vertices."""
        return sum(array.nbytes for array in self._arrays)

    def reaches(self, u: Hashable, v: Hashable) -> bool:
        """Whether u reaches v. Raises `KeyError` for a vertex that is not in the graph."""
        ends = np.array([self._graph.number(u), self._graph.number(v)], np.int32)
        return bool(self._answer(ends[:1], ends[1:])[0])

    def reaches_many(self, pairs: Pairs) -> Array:
        """A Boolean array with `reaches(u, v)` for each pair, worked out on all cores."""
        batch = pairs if isinstance(pairs, list | np.ndarray) else list(pairs)
        quick = self._numbering if len(batch) >= _LARGE_BATCH else None

        def answer(start: int, stop: int) -> Array:
            part = batch[start:stop]
            numbered = quick(part) if quick else None
            return self._answer(*(numbered or self._graph.number_pairs(part)))

        return np.concatenate(map_ranges(answer, len(batch), smallest=self._queries_per_thread))

    @cached_property
    def _numbering(self) -> Numbering | None:
        return batch_numbering(self._graph.vertices)

    @abstractmethod
    def _answer(self, us: Array, vs: Array) -> Array:
        """The answers for vertices given by number, in two contiguous int32 arrays."""


class CondensedIndex(ReachabilityIndex):
    """An index of the condensation: its method sees a DAG numbered in topological order."""

    def __init__(self, graph: Digraph, condensation: Condensation | None = None) -> None:
        super().__init__(graph)
        component, dag = condensation or condense(graph)
        self._arrays = (component, *self._build(dag))

    def _answer(self, us: Array, vs: Array) -> Array:
        component, *built = self._arrays
        return self._query(component.take(us), component.take(vs), *built)

    @abstractmethod
    def _build(self, dag: Digraph) -> tuple[Array, ...]:
        """The arrays that make up the index."""

    @abstractmethod
    def _query(self, us: Array, vs: Array, *built: Array) -> Array:
        """The answers for vertices of the DAG, from the arrays of `_build`."""
