"""Which construction to use: the one that was named, or the best for these graphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import log2
from typing import NamedTuple

import numpy as np

from ..digraph import Digraph
from .cover import TRY_AUTO, Cover
from .operand import Kind, Operand
from .search import walked

METHODS = {
    "two_paths": (Kind.PATH, Kind.PATH),
    "tree_path": (Kind.TREE, Kind.PATH),
    "two_trees": (Kind.TREE, Kind.TREE),
    "planar_path": (Kind.PLANAR, Kind.PATH),
    "planar_tree": (Kind.PLANAR, Kind.TREE),
    "two_planar": (Kind.PLANAR, Kind.PLANAR),
    "cover_path": (Kind.COVER, Kind.PATH),
    "cover_tree": (Kind.COVER, Kind.TREE),
    "cover_planar": (Kind.COVER, Kind.PLANAR),
    "two_covers": (Kind.COVER, Kind.COVER),
}
"""The class that a method allows one graph, and the class that it requires of the others."""

COMPACT = {"cover_planar_compact": "cover_planar", "two_covers_compact": "two_covers"}

_NAMES = {kinds: name for name, kinds in METHODS.items()}
_CLASSES = {Kind.PATH: "a union of paths", Kind.TREE: "a forest", Kind.PLANAR: "planar"}
_SMALL = 200_000  # Entries that are built in a blink.
_LARGE = 20_000_000  # Entries that take about 2 GB while they are built.
_STEPS_PER_ENTRY = 16  # Building an entry costs about as much as this many steps of a search.


class Plan(NamedTuple):
    """A method's name, and the class as which it treats each graph, the widest first."""

    method: str
    parts: list[tuple[Operand, Kind]]

    def base_and_rest(self) -> tuple[Cover, list[tuple[Operand, Kind]]]:
        """The one cover whose pieces may be trees, and the graphs that must be made into lines."""
        (operand, kind), *rest = sorted(self.parts, key=lambda part: part[1] != Kind.TREE)
        return operand.cover(kind), rest


def check_name(method: str, known: Iterable[str]) -> None:
    names = ["auto", *known]
    if method not in names:
        raise ValueError(f"There is no method {method!r}. Choose from {', '.join(names)}.")


def named_plan(operands: Sequence[Operand], method: str) -> Plan:
    """Raises `ValueError` if the graphs, in whatever order, are not of the method's classes."""
    operands = [Operand(each.dag, each.node, fewest_chains=True) for each in operands]
    wide, narrow = METHODS[COMPACT.get(method, method)]
    for kind, allowed in ((wide, 0), (narrow, 1)):
        misfits = [i for i, operand in enumerate(operands) if not operand.fits(kind)]
        if len(misfits) > allowed:
            reasons = " and ".join(f"graphs[{i}] {_fault(operands[i], kind)}" for i in misfits)
            raise ValueError(
                f"The method {method!r} needs every graph{' but one' * allowed} to be "
                f"{_CLASSES[kind]}, but {reasons}. {TRY_AUTO}"
            )
    first, second, *rest = sorted(
        _at_least_two(operands), key=lambda operand: (operand.fits(narrow), -operand.shape)
    )
    further = [(operand, min(narrow, operand.shape)) for operand in rest]
    return Plan(method, [(first, wide), (second, narrow), *further])


def index_plan(operands: Sequence[Operand]) -> Plan | None:
    """The structure for these graphs, or None if a search does better."""
    n = len(operands[0].node)
    plan = _recognised(operands)
    if len(operands) <= 2 and plan.parts[0][1] < Kind.COVER:
        return plan
    width = _mean_width(plan) * _growth(n, len(plan.parts) - 2)
    steps = sum(operand.mean_ancestors for operand in walked(operands))
    if n * width <= _SMALL or (n * width <= _LARGE and _STEPS_PER_ENTRY * width <= steps):
        return plan
    compact = f"{plan.method}_compact"
    if compact in COMPACT and len(operands) == 2 and _STEPS_PER_ENTRY * width <= steps:
        stored = n * sum(operand.widths(kind).mean() for operand, kind in plan.parts)
        return plan._replace(method=compact) if stored <= _LARGE else None
    return None


def graph_plan(operands: Sequence[Operand]) -> Plan | None:
    """The construction for these graphs, or None if it is too large to be worth a trial."""
    n = len(operands[0].node)
    plan = _recognised(operands)
    if len(operands) <= 2 and plan.parts[0][1] < Kind.COVER:
        return plan
    trees = sum(kind == Kind.TREE for _, kind in plan.parts)
    width = _mean_width(plan) * _growth(n, len(plan.parts) - 1 + max(0, trees - 1))
    # With no Steiner vertices, a vertex has at most one arc from each of its ancestors.
    most = min(operand.mean_ancestors for operand in operands)
    return plan if n * width <= (_LARGE if width <= most else _LARGE / 10) else None


def _recognised(operands: Sequence[Operand]) -> Plan:
    parts = [(operand, _best_kind(operand)) for operand in _at_least_two(operands)]
    parts.sort(key=lambda part: -part[1])
    return Plan(_NAMES[parts[0][1], parts[1][1]], parts)


def _best_kind(operand: Operand) -> Kind:
    """Separators give a vertex about log n pieces, and a cover by κ dipaths at most κ."""
    if operand.shape < Kind.COVER:
        return operand.shape
    wide = operand.chains.path_count > log2(len(operand.dag))
    return Kind.PLANAR if wide and operand.fits(Kind.PLANAR) else Kind.COVER


def _at_least_two(operands: Sequence[Operand]) -> list[Operand]:
    """A lone graph is joined with one in which everything reaches everything."""
    if len(operands) > 1:
        return list(operands)
    return [*operands, Operand(Digraph(range(1), [], []), np.zeros_like(operands[0].node))]


def _mean_width(plan: Plan) -> float:
    """An estimate of the cells in which a vertex is a target."""
    widths = np.prod([operand.widths(kind) for operand, kind in plan.parts], axis=0, dtype=float)
    return float(widths.mean()) if len(widths) else 0


def _growth(n: int, halvings: int) -> float:
    """About how many entries `halve` makes of one. Thirty halvings are past every limit."""
    return (log2(n + 4) / 2) ** min(halvings, 30)


def _fault(operand: Operand, kind: Kind) -> str:
    if kind == Kind.PLANAR:
        return "is not planar"
    return "branches" if operand.shape == Kind.TREE else "has two routes between some vertices"
