"""The public functions and classes, with their members and parameters."""

import inspect
from collections.abc import Iterator
from importlib import import_module
from inspect import Parameter

import networkx as nx

import core_algos
import kinship

PACKAGES = (
    "kinship",
    "kinship.readers",
    "core_algos",
    "core_algos.join",
    "core_algos.reachability",
    "core_algos.two_reachability",
)
"""Each name in the `__all__` of these is public."""

OTHER_NAMES = {"kinship.simulate": ["simulate_society"], "kinship.cli": ["main"]}

CONSTRUCTED = ("Digraph", "Problem", "Steiner")
"""The classes that a program may call. It gets the others from functions."""


def name_facts() -> Iterator[str]:
    names = {package: import_module(package).__all__ for package in PACKAGES} | OTHER_NAMES
    for module, listed in names.items():
        for name in listed:
            yield from _facts(f"python {module}.{name}", getattr(import_module(module), name))
    for owner, (example, members) in _examples().items():
        for member in members.split() or _own_members(example):
            if hasattr(example, member):
                yield from _facts(f"python {owner}.{member}", getattr(example, member))


def signature_facts(subject: str, function) -> Iterator[str]:
    required = []
    for position, each in enumerate(inspect.signature(function).parameters.values(), 1):
        if each.kind is Parameter.VAR_POSITIONAL:
            yield f"{subject}: takes any number of arguments from position {position}"
        elif each.kind is not Parameter.VAR_KEYWORD:
            if each.kind is not Parameter.KEYWORD_ONLY:
                yield f"{subject}: takes {each.name} at position {position}"
            if each.kind is not Parameter.POSITIONAL_ONLY:
                yield f"{subject}: takes {each.name} by name"
            if each.default is Parameter.empty:
                required.append(each.name)
            else:
                yield f"{subject}: {each.name} defaults to {each.default!r}"
    yield f"{subject}: requires {', '.join(required) or 'nothing'}"


def _facts(subject: str, value) -> Iterator[str]:
    yield f"{subject}: exists"
    if inspect.isclass(value):
        if issubclass(value, Exception):
            for base in value.__mro__[1:-2]:
                if base.__module__ == "builtins" or base.__name__ in kinship.__all__:
                    yield f"{subject}: is caught as {base.__name__}"
        if value.__name__ in CONSTRUCTED:
            yield from signature_facts(subject, value)
    elif callable(value):
        yield from signature_facts(subject, value)
    else:
        yield f"{subject}: is read without a call"


def _examples() -> dict[str, tuple[object, str]]:
    """An object of each public kind, and its public members. With none listed, all are."""
    network = kinship.read("sample:darwins")
    problem = kinship.Problem("error", "kind", "message")
    graph = nx.DiGraph(["ab", "bc"])
    return {
        "Network": (network, "__len__ relations problems to_frame to_networkx"),
        "Report": (kinship.check(network), "summary notes tables write"),
        "Problem": (problem, "severity kind message people file sheet rows"),
        "DataError": (kinship.DataError([problem]), "problems"),
        "CycleError": (core_algos.CycleError("ab"), "cycle"),
        "Digraph": (core_algos.Digraph.from_networkx(graph), "__len__ arc_count from_networkx"),
        "Steiner": (core_algos.Steiner(0), "number"),
        "JunctionPartition": (core_algos.junction_partition(graph, "a"), "is_junction_of pairs"),
        "ReachabilityIndex": (core_algos.reachability_index(graph, "search"), ""),
        "TwoReachability": (core_algos.two_reachability(graph, method="dominators"), ""),
        "JoinIndex": (core_algos.join_index([graph, graph], "search"), ""),
    }


def _own_members(example: object) -> list[str]:
    return [name for name in dir(example) if not name.startswith("_")]
