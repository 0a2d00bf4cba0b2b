"""The keywords behind `**options`, and the words that an option or a `method` accepts.

No signature shows these. Each function lists them when it refuses a wrong one, so we ask it.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from inspect import Parameter, isfunction, signature
from pathlib import Path

import networkx as nx

import core_algos
import kinship

from .commands import options_with_choices

_LIST = re.compile(r"(?:Options:|Choose from|must be one of) (\w+(?:, (?!not ')\w+)*)?")


def option_facts(folder: Path) -> Iterator[str]:
    network = kinship.read("sample:darwins")
    arguments = {
        "read": ["sample:darwins"],
        "batch": [folder / "unread.toml", folder / "unwritten"],
        "convert": [network, folder / "unwritten.ged"],
        "cross": [network, "birth", "social"],
        "descent": [network, "1"],
        "person": [network, "1"],
        "relate": [network, "1", "2"],
    }
    for name in filter(_takes_options, kinship.__all__):
        call = partial(getattr(kinship, name), *arguments.get(name, [network]))
        options = _offered(call, "no_such_option")
        yield from (f"python kinship.{name}: takes {option} by name" for option in options)
        for option in options_with_choices("check" if name == "read" else name):
            if option in options:
                yield from _choice_facts(f"kinship.{name}", call, option)

    graph = nx.DiGraph(["ab"])
    for name, argument, option in [
        ("reachability_index", graph, "method"),
        ("two_reachability", graph, "method"),
        ("two_reachability", graph, "kind"),
        ("join_index", [graph, graph], "method"),
        ("join_graph", [graph, graph], "method"),
    ]:
        call = partial(getattr(core_algos, name), argument)
        yield from _choice_facts(f"core_algos.{name}", call, option)


def _takes_options(name: str) -> bool:
    value = getattr(kinship, name)
    parameters = signature(value).parameters.values() if isfunction(value) else ()
    return any(each.kind is Parameter.VAR_KEYWORD for each in parameters)


def _choice_facts(name: str, call: Callable[..., object], option: str) -> list[str]:
    return [f"python {name}: {option} accepts {word}" for word in _offered(call, option)]


def _offered(call: Callable[..., object], keyword: str) -> list[str]:
    """The words that a function lists when it is given nonsense for a keyword."""
    try:
        call(**{keyword: "nonsense"})
    except ValueError as error:
        found = _LIST.search(str(error))
        assert found, f"If this refusal was reworded, teach _LIST its new form: {error}"
        return found[1].split(", ") if found[1] else []
    raise AssertionError(f"{call} accepted nonsense for {keyword}.")
