"""Relinking: the short cycles, the index and the cores of the p-graph."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from core_algos.bicomponents import bicomponents
from core_algos.short_cycles import short_cycles

from ...base.arrays import Array
from ...base.progress import step
from ...base.whole_files import write_file
from ...formats.pajek.writer import write_p_graph
from ...genealogy.network import Network
from ...genealogy.pgraph import NOBODY, PGraph, p_graph
from ...options.relinking import PAJEK_SUFFIXES, RelinkingOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from ..common.cores import distinct, ends, numbered_cores, spouses
from ..common.person_columns import named
from .figures import core_gallery, example_gallery, fragment_gallery

# Batagelj and Mrvar's names. A shape is spelled as `short_cycles.shape_of` spells it.
FRAGMENTS = (
    ("A2", "ud", "Brother and sister"),
    ("A3", "uud", "Uncle and niece, or aunt and nephew"),
    ("A4.1", "uudd", "First cousins"),
    ("A4.2", "uuud", "Great-uncle and grandniece, or great-aunt and grandnephew"),
    ("A5.1", "uuudd", "First cousins once removed"),
    ("A5.2", "uuuud", "A person and a sibling's great-grandchild"),
    ("A6.1", "uuuddd", "Second cousins"),
    ("A6.2", "uuuudd", "First cousins twice removed"),
    ("A6.3", "uuuuud", "A person and a sibling's great-great-grandchild"),
    ("B4", "udud", "Two siblings marry two siblings"),
    ("B5", "uudud", "Two siblings marry an uncle or aunt and their nephew or niece"),
    ("B6.1", "uuduud", "Each of two people marries a child of the other's sibling"),
    ("B6.2", "uududd", "A nephew of one spouse marries a niece of the other"),
    ("B6.3", "uuddud", "Two siblings marry two first cousins"),
    ("B6.4", "uuudud", "Two siblings marry a person and a grandchild of that person's sibling"),
    ("C6", "ududud", "Three sets of siblings, each married into the other two"),
)


class _RelinkingReport(Report):
    def write(self, path: str | os.PathLike[str], *, csv: str = "plain") -> None:
        """As any report; and a `.net` or `.paj` file gets the p-graph, for Pajek."""
        if self.network is None or not os.fspath(path).lower().endswith(PAJEK_SUFFIXES):
            return super().write(path, csv=csv)
        fill = partial(write_p_graph, network=self.network)
        write_file(Path(os.path.expanduser(path)), fill, [s.path for s in self.network.sources])


@analysis
def relinking(network: Network, **options: Any) -> Report:
    """Find the marriages that join families already joined (Batagelj and Mrvar 2008).

    Tables: `fragments`, `cores`, `members` and `problems`. `write("NAME.net")` gives the p-graph
    for Pajek. The time is close to linear in the people, plus the fragments found.

    >>> import kinship
    >>> kinship.relinking(kinship.read("sample:darwins")).summary["cores"]
    1
    """
    chosen = RelinkingOptions.given(options)
    step("Making the p-graph")
    graph = p_graph(network)
    n, m = len(graph), len(graph.tails)
    block, components = bicomponents(n, graph.tails, graph.heads)
    tops = n - len(np.unique(graph.tails))
    core = numbered_cores(graph, block)
    cyclic = np.flatnonzero(core)
    advance = step("Counting fragments", n)
    found = short_cycles(n, graph.tails[cyclic], graph.heads[cyclic], advance)

    step("Making the tables")
    fragments = pd.DataFrame(FRAGMENTS, columns=["fragment", "shape", "description"])
    fragments.insert(1, "count", [found.get(shape, (0,))[0] for shape in fragments["shape"]])
    examples = {shape: cyclic[arcs] for shape, (_, arcs) in found.items()}
    of_core, vertex = distinct(np.tile(core[cyclic], 2), ends(graph, cyclic))
    cores = _core_table(graph, core, of_core, vertex)

    def draw() -> Iterator[Gallery]:
        yield fragment_gallery(fragments)
        yield core_gallery(network, graph, core, cores)
        if examples:
            yield example_gallery(network, graph, fragments, examples)

    return _RelinkingReport.of(
        network,
        chosen,
        "Relinking",
        summary={
            "people": len(network),
            "relinkings": components + m - n,
            "relinking_index": float(_index(n, m, components, tops)),
            "fragments": int(fragments["count"].sum()),
            "cores": len(cores),
            "people_in_cores": len(np.setdiff1d(spouses(graph, vertex), [NOBODY])),
        },
        tables={
            "fragments": fragments,
            "cores": cores,
            "members": _member_table(network, graph, of_core, vertex),
        },
        notes=[
            "The p-graph has a vertex for each couple, married or with a child together, for each "
            "lone known parent and for each person in no union. Its arcs are birth links.",
            f"Vertices: n = {n:,}. Arcs: m = {m:,}. Components: k = {components:,}. "
            f"Vertices with no parents: M = {tops:,}.",
        ],
        draw=draw,
    )


def _index(n: Any, m: Any, components: Any, tops: Any) -> Any:
    """Where no relinking is possible there is none, and 0 / 0 is taken as 0."""
    return (components + m - n) / np.maximum(components + n - 2 * tops, 1)


def _core_table(graph: PGraph, core: Array, of_core: Array, vertex: Array) -> pd.DataFrame:
    count = int(core.max(initial=0))

    def each(cores: Array) -> Array:
        return np.bincount(cores, minlength=count + 1)[1:]

    unions, links = each(of_core), each(core)
    tops = unions - each(distinct(core, graph.tails)[0])
    people = spouses(graph, vertex)
    known = people != NOBODY
    return pd.DataFrame(
        {
            "core": np.arange(1, count + 1),
            "unions": unions,
            "people": each(distinct(np.tile(of_core, 2)[known], people[known])[0]),
            "arcs": links,
            "relinkings": links - unions + 1,
            "relinking_index": _index(unions, links, 1, tops),
        }
    )


def _member_table(network: Network, graph: PGraph, of_core: Array, vertex: Array) -> pd.DataFrame:
    second = graph.second[vertex]
    partners = named(network, "spouse_2", second)
    return pd.DataFrame(
        {
            "core": of_core,
            **named(network, "spouse_1", graph.first[vertex]),
            **{column: cells.where(second != NOBODY, "") for column, cells in partners.items()},
        }
    )
