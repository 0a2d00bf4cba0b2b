"""Graph algorithms. Arcs run from ancestor to descendant, and a vertex reaches itself."""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .digraph import CycleError, Digraph
    from .join import Steiner, independent_trees, join_graph, join_index, join_rankings
    from .junctions.pairs import all_junctions, all_lcas
    from .junctions.partition import junction_partition
    from .reachability import reachability_index
    from .runtime.memory import TooLargeError
    from .two_reachability import two_reachability

# Loaded on first use: declaring every kernel would slow the start of every command.
_HOMES = {
    "CycleError": "digraph",
    "Digraph": "digraph",
    "Steiner": "join",
    "TooLargeError": "runtime.memory",
    "all_junctions": "junctions.pairs",
    "all_lcas": "junctions.pairs",
    "independent_trees": "join",
    "join_graph": "join",
    "join_index": "join",
    "join_rankings": "join",
    "junction_partition": "junctions.partition",
    "reachability_index": "reachability",
    "two_reachability": "two_reachability",
}

__all__ = [
    "CycleError",
    "Digraph",
    "Steiner",
    "TooLargeError",
    "all_junctions",
    "all_lcas",
    "independent_trees",
    "join_graph",
    "join_index",
    "join_rankings",
    "junction_partition",
    "reachability_index",
    "two_reachability",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'core_algos' has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return list(__all__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the folder two_reachability would otherwise hide the function of that name.
        if not (name in _HOMES and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
