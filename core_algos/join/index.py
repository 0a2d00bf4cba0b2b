"""Ask who reaches a vertex in all of several graphs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import chain

import numpy as np

from ..digraph import Digraph, Graph, Pairs
from ..runtime.jit import Array, kernel
from ..runtime.memory import TooLargeError
from ..runtime.threads import PerThread, map_ranges
from .choice import COMPACT, METHODS, Plan, check_name, index_plan, named_plan
from .closure import common_counts
from .cover import rows_of
from .cycles import as_digraphs, subcomponents
from .operand import Kind, Operand
from .search import Search, walked
from .structure import Structure
from .tree_pair import TreePair

_PAIRS_AT_ONCE = 128
_WORDS_PER_STEP = 16  # Words of a closure that are handled in the time of one listed vertex.
_STEPS_PER_ANSWER = 4  # Vertices that a search lists while a structure reports one.


def join_index(graphs: Iterable[Graph], method: str = "auto") -> JoinIndex:
    """Prepare to answer "who reaches b in every one of these digraphs?" (Theorem 3).

    The graphs may have cycles, and different vertices. `method` is "auto", "two_paths",
    "tree_path", "two_trees", "planar_path", "planar_tree", "two_planar", "cover_path",
    "cover_tree", "cover_planar", "two_covers", "cover_planar_compact", "two_covers_compact" or
    "search"; docs/programmers/join-reachability.md gives their bounds. A method raises
    `ValueError` for graphs outside its classes, and `MemoryError` if its structure would not fit.

    >>> import networkx as nx
    >>> join = join_index([nx.path_graph("abc", nx.DiGraph), nx.path_graph("bac", nx.DiGraph)])
    >>> join.method, sorted(join.predecessors("c")), join.reaches("a", "b")
    ('two_paths', ['a', 'b', 'c'], False)
    """
    check_name(method, [*METHODS, *COMPACT, "search"])
    return JoinIndex(as_digraphs(graphs), method)


class JoinIndex:
    """The join of some digraphs. Make one with `join_index`; threads may share it, and it pickles.

    A vertex of all the graphs reaches itself. One that some graph lacks neither reaches nor is
    reached, and one that is in no graph raises `KeyError`.
    """

    method: str
    """The method that reports predecessors; never "auto"."""

    def __init__(self, graphs: Sequence[Digraph], method: str) -> None:
        self._graphs, self._asked = graphs, method
        shared = subcomponents(graphs)
        self._operands, self._start, self._group = shared.operands, shared.start, shared.group
        self._labels = np.fromiter(shared.vertices, object, len(shared.vertices))
        self._number = dict(zip(shared.vertices, self._group.tolist(), strict=True))
        self._acyclic = len(self._labels) == len(self._start) - 1
        self._sizes = np.diff(self._start)
        self._marks = PerThread(partial(np.zeros, len(self._start) - 1, bool))
        self.method, self._reporter = _build(shared.operands, method)

    def __repr__(self) -> str:
        return f"<JoinIndex: {self.method}, {len(self._labels)} vertices>"

    @property
    def nbytes(self) -> int:
        """The memory of the structure for predecessors, beyond the graphs and their vertices."""
        return self._reporter.nbytes

    def reaches(self, a: Hashable, b: Hashable) -> bool:
        """Whether a reaches b in every graph."""
        ends = np.array([self._find(a), self._find(b)], np.int32)
        return bool(ends[0] >= 0 and ends[1] >= 0) and self._reporter.reaches(ends[:1], ends[1:])

    def predecessors(self, b: Hashable) -> set[Hashable]:
        """A new set of the vertices that reach b in every graph, b among them."""
        number = self._find(b)
        if number < 0:
            return set()
        _, found = self._reporter.report(np.array([number], np.int32))
        if not self._acyclic:
            _, found = rows_of(self._start, np.append(found, number))
        return {b, *self._labels.take(found).tolist()}

    def successors(self, a: Hashable) -> set[Hashable]:
        """A new set of the vertices that a reaches in every graph, a among them.

        The first call builds a second index, of the reversed graphs.
        """
        return self._reversed.predecessors(a)

    def count_common_predecessors(self, a: Hashable, b: Hashable) -> int:
        """How many vertices reach both a and b in every graph. It costs the two reports."""
        ends = np.array([self._find(a), self._find(b)], np.int32)
        return int(self._count_listed(ends[:1], ends[1:])[0]) if ends.min() >= 0 else 0

    def count_common_predecessors_many(self, pairs: Pairs) -> Array:
        """An int64 array of those counts, in at most O(n (n + m + pairs) / 64) time in all."""
        listed = pairs.tolist() if isinstance(pairs, np.ndarray) else list(pairs)
        if set(map(len, listed)) - {2}:
            raise ValueError("Each pair must hold exactly two vertices.")
        ends = np.fromiter(map(self._find, chain.from_iterable(listed)), np.int32).reshape(-1, 2)
        shared = (ends >= 0).all(axis=1)
        us, vs = ends[shared, 0], ends[shared, 1]
        counts = np.zeros(len(ends), np.int64)
        if self._closure_is_quicker(len(us)):
            counts[shared] = common_counts(self._operands, self._group, us, vs)
        else:
            parts = map_ranges(lambda i, j: self._count_listed(us[i:j], vs[i:j]), len(us))
            counts[shared] = np.concatenate(parts)
        return counts

    def _closure_is_quicker(self, pairs: int) -> bool:
        steps = 2 * pairs * self._steps_of_a_report
        rows = pairs + sum(2 * len(each.dag) + each.dag.arc_count for each in self._operands)
        return len(self._labels) * rows / 64 < _WORDS_PER_STEP * steps

    @cached_property
    def _steps_of_a_report(self) -> float:
        """An estimate. A structure's follow its answer, however many the ancestors are."""
        if isinstance(self._reporter, Search):
            return sum(operand.mean_ancestors for operand in walked(self._operands))
        sample = self._operands[0].sample.astype(np.int32)
        return _STEPS_PER_ANSWER * len(self._reporter.report(sample)[1]) / max(1, len(sample))

    def _count_listed(self, us: Array, vs: Array) -> Array:
        counts = np.empty(len(us), np.int64)
        for i in range(0, len(us), _PAIRS_AT_ONCE):
            part = slice(i, i + _PAIRS_AT_ONCE)
            reports = *self._reporter.report(us[part]), *self._reporter.report(vs[part])
            counts[part] = _overlaps(us[part], vs[part], *reports, self._sizes, self._marks.get())
        return counts

    def _find(self, vertex: Hashable) -> int:
        """The vertex's subcomponent, or -1 if some graph lacks it."""
        number = self._number.get(vertex, -1)
        if number < 0 and vertex not in self._anywhere:
            raise KeyError(f"{vertex!r} is not a vertex of any of the graphs.")
        return number

    @cached_property
    def _anywhere(self) -> set[Hashable]:
        return {vertex for graph in self._graphs for vertex in graph.vertices}

    @cached_property
    def _reversed(self) -> JoinIndex:
        graphs = [Digraph(graph.vertices, graph.heads, graph.tails) for graph in self._graphs]
        return JoinIndex(graphs, self._asked)


def _build(operands: Sequence[Operand], method: str) -> tuple[str, Structure | TreePair | Search]:
    if method == "auto":
        with suppress(TooLargeError):
            if plan := index_plan(operands):
                return plan.method, _structure(plan)
    elif method != "search":
        return method, _structure(named_plan(operands, method))
    return "search", Search(operands)


def _structure(plan: Plan) -> Structure | TreePair:
    if [kind for _, kind in plan.parts] == [Kind.TREE, Kind.TREE]:
        return TreePair(*(operand.cover(kind) for operand, kind in plan.parts))
    base, rest = plan.base_and_rest()
    return Structure(base, [operand.lines(kind) for operand, kind in rest], plan.method in COMPACT)


@kernel
def _overlaps(
    us: Array,
    vs: Array,
    u_start: Array,
    u_found: Array,
    v_start: Array,
    v_found: Array,
    sizes: Array,
    marks: Array,
) -> Array:
    """The vertices in both reports of each pair. A report may repeat, or omit its own subject."""
    counts = np.zeros(len(us), np.int64)
    for i in range(len(us)):
        marks[us[i]] = True
        for j in range(u_start[i], u_start[i + 1]):
            marks[u_found[j]] = True
        for j in range(v_start[i], v_start[i + 1] + 1):
            w = v_found[j] if j < v_start[i + 1] else vs[i]
            if marks[w]:
                marks[w] = False
                counts[i] += sizes[w]
        marks[us[i]] = False
        for j in range(u_start[i], u_start[i + 1]):
            marks[u_found[j]] = False
    return counts
