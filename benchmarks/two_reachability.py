"""2-reachability beside igraph's dominators and our own transitive closure.

Run it as `python benchmarks/two_reachability.py`, with the extra `bench` installed.
"""

from __future__ import annotations

from bisect import bisect_left
from functools import partial

import igraph
import numpy as np
from common import GENEA140, large_society, seconds, verdict

import kinship
from core_algos import Digraph, reachability_index, two_reachability
from core_algos.runtime.threads import core_count

DENSITY = 0.25


def random_dag(n: int) -> Digraph:
    """Each pair has an arc with probability DENSITY, and the vertices are shuffled."""
    rng = np.random.default_rng(n)
    tails, heads = np.nonzero(np.triu(rng.random((n, n)) < DENSITY, 1))
    shuffle = rng.permutation(n)
    return Digraph(range(n), shuffle[tails], shuffle[heads])


def as_igraph(graph: Digraph) -> igraph.Graph:
    arcs = np.column_stack([graph.tails, graph.heads]).tolist()
    return igraph.Graph(len(graph), arcs, directed=True)


def dense_against_igraph() -> None:
    graph = random_dag(2000)
    peer, theirs = as_igraph(graph), []
    slow = seconds(lambda: theirs.extend(map(peer.dominator, range(len(graph)))), 1)
    print(f"Random DAG of 2,000 vertices: igraph from every vertex {slow:.2f} s")
    for kind in ("edge", "vertex"):
        fast = seconds(partial(two_reachability, graph, kind, "matrix"))
        verdict(f"  matrix by {kind}, {fast:.2f} s; times as fast", slow / fast, at_least=5)
    ours = two_reachability(graph, "vertex", "matrix").dominator_trees()
    for source, tree in enumerate(theirs):
        assert ours[source] == {v: d for v, d in enumerate(tree) if d >= 0}


def dense_against_closure() -> None:
    print("vertices  closure ms  by edge ms  ratio  by vertex ms  ratio")
    for n in (500, 1000, 2000, 4000):
        graph = random_dag(n)
        closure = seconds(partial(reachability_index, graph, method="closure"))
        edge, vertex = (
            seconds(partial(two_reachability, graph, kind, "matrix"), 2)
            for kind in ("edge", "vertex")
        )
        print(
            f"{n:8,}  {1e3 * closure:10.1f}  {1e3 * edge:10.0f}  {edge / closure:5.1f}"
            f"  {1e3 * vertex:12.0f}  {vertex / closure:5.1f}"
        )


def genealogy_against_igraph(network: kinship.Network) -> None:
    down = network.graph()
    up = Digraph(down.vertices, down.heads, down.tails)
    peer, theirs = as_igraph(up), []

    def each_subgraph() -> None:
        theirs.clear()
        for person in range(len(up)):
            ancestors = sorted(peer.subcomponent(person, "out"))
            tree = peer.induced_subgraph(ancestors).dominator(bisect_left(ancestors, person))
            theirs.append((ancestors, tree))

    slow = seconds(each_subgraph, 2)
    fast = seconds(lambda: two_reachability(up, "vertex", "dominators").dominator_trees(), 5)
    print(f"All dominator trees of genea140: igraph on each person's ancestors {slow:.2f} s")
    verdict(f"  sparse method, {fast:.3f} s; times as fast", slow / fast, at_least=20)
    ours = two_reachability(up, "vertex", "dominators").dominator_trees()
    for person, (ancestors, tree) in enumerate(theirs):
        assert ours[person] == {ancestors[v]: ancestors[d] for v, d in enumerate(tree) if d >= 0}


def main() -> None:
    print(f"{core_count()} cores")
    dense_against_igraph()
    dense_against_closure()
    networks = {"100,000 simulated people": kinship.read(*large_society().values())}
    if GENEA140.exists():
        networks["genea140"] = kinship.read(GENEA140)
        genealogy_against_igraph(networks["genea140"])
    else:
        print(f"genea140 is left out: there is no {GENEA140}.")
    for name, network in networks.items():
        print(f"kinship.critical on {name}: {seconds(partial(kinship.critical, network)):.2f} s")


if __name__ == "__main__":
    main()
