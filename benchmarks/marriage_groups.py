"""`relinking` beside a plain Python enumeration, and `alliances` beside igraph's dominators.

python benchmarks/marriage_groups.py [PEOPLE]    # the simulated society has a million by default
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import replace

import igraph
from common import DATA, GENEA140, large_society, seconds

import kinship
from kinship.genealogy.pgraph import p_graph
from tests.naive_cycles import cycles

Peer = Callable[[kinship.Report], None]


def plain_python(report: kinship.Report) -> None:
    graph = p_graph(report.network)
    found = cycles(list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True)))
    assert len(found) == report.summary["fragments"]


def igraph_dominators(report: kinship.Report) -> None:
    """Less than we do: only a dominator tree from each group."""
    cells = report.matrix[report.matrix.marriages > 0]
    arcs = zip(cells.wife_giver, cells.wife_taker, strict=True)
    graph = igraph.Graph.TupleList(arcs, directed=True)
    for group in range(graph.vcount()):
        graph.dominator(group)


def measure(name: str, network: kinship.Network, **peers: Peer) -> None:
    for analysis, size in ((kinship.relinking, "fragments"), (kinship.alliances, "groups")):
        report = analysis(network)
        ours = seconds(lambda run=analysis: run(replace(network)), 2)  # A copy remembers nothing.
        line = f"{name}, {analysis.__name__}: {ours:.2f} s, {report.summary[size]:,} {size}"
        if peer := peers.get(analysis.__name__):
            theirs = seconds(lambda run=peer, report=report: run(report), 1)
            line += f"; {theirs / ours:.1f} times as fast as {peer.__name__}"
        print(line, flush=True)


if __name__ == "__main__":
    people = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    dogon = kinship.read(DATA / "kinsources" / "dogon_boni.paj")
    measure("dogon_boni", dogon, relinking=plain_python)
    measure("genea140", kinship.read(GENEA140), alliances=igraph_dominators)
    measure(f"{people:,} simulated", kinship.read(*large_society(people).values()))
