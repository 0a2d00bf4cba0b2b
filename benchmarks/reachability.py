"""A million ancestor queries on genea140 against networkx, and a table of every method.

Run `python benchmarks/reachability.py`; add `--target` to leave the tables out.
"""

import random
import sys
from functools import partial

import networkx as nx
from common import GENEA140, seconds, verdict

import kinship
from core_algos import Digraph, reachability_index
from core_algos.reachability.choice import METHODS

QUERIES = 1_000_000
PEER_QUERIES = 20_000
SEARCH_QUERIES = 5_000
GRID_SIDE = 200
DISTANCE_VERTICES = 600


def ancestor_queries(G: nx.DiGraph) -> tuple[list, list[bool]]:
    """Shuffled pairs and their answers: half drawn from all true pairs, half from all false."""
    rng, people = random.Random(1), list(G)
    above = {v: nx.ancestors(G, v) for v in people}
    true = [(u, v) for v in people for u in sorted(above[v])]
    pairs = rng.choices(true, k=QUERIES // 2)
    while len(pairs) < QUERIES:
        u, v = rng.sample(people, 2)
        if u not in above[v]:
            pairs.append((u, v))
    rng.shuffle(pairs)
    # Fresh tuples lie in memory in the order of the list, as those read from a file would.
    return [(u, v) for u, v in pairs], [u in above[v] for u, v in pairs]


def grid_queries() -> tuple[nx.DiGraph, list, list[bool]]:
    """A grid with its arcs to the right and down, on which every method works."""
    rng = random.Random(1)
    grid = nx.grid_2d_graph(GRID_SIDE, GRID_SIDE)
    name = {cell: f"{cell[0]}-{cell[1]}" for cell in grid}
    G = nx.DiGraph((name[min(edge)], name[max(edge)]) for edge in grid.edges)
    ends = rng.choices(list(name), k=2 * QUERIES)
    cells = [sorted(pair) for pair in zip(ends[::2], ends[1::2], strict=True)]
    return G, [(name[a], name[b]) for a, b in cells], [a[1] <= b[1] for a, b in cells]


def target(G: nx.DiGraph, pairs: list, expected: list[bool]) -> None:
    index = reachability_index(G)
    assert index.reaches_many(pairs).tolist() == expected
    sample = pairs[:PEER_QUERIES]
    # Taking turns gives both sides the same share of whatever else the machine is doing.
    turns = [
        (
            seconds(lambda: [nx.has_path(G, u, v) for u, v in sample], 1) / len(sample),
            seconds(lambda: index.reaches_many(pairs)) / len(pairs),
        )
        for _ in range(3)
    ]
    peer, ours = map(min, zip(*turns, strict=True))
    build = seconds(lambda: reachability_index(G))
    print(f"networkx.has_path: {peer * 1e6:.1f} µs a query, over the first {len(sample):,}")
    print(f"auto ({index.method}): {ours * 1e6:.2f} µs a query, {build:.2f} s to build")
    verdict("Times faster than networkx.has_path", peer / ours, at_least=100)
    print(f"With the build counted: {peer / (ours + build / len(pairs)):.0f}")
    verdict("Index size in MB", index.nbytes / 1e6, at_most=50)


def table(title: str, G: nx.DiGraph, pairs: list, expected: list[bool]) -> None:
    graph = Digraph.from_networkx(G)
    print(f"\n{title}: {len(graph):,} vertices, {graph.arc_count:,} arcs\n")
    print("| Method | Build (s) | Size (MB) | Query (µs) |\n|---|--:|--:|--:|")
    for method in METHODS:
        try:
            index = reachability_index(graph, method)
        except ValueError:
            print(f"| `{method}` | outside its class | | |")
            continue
        asked = pairs if index.nbytes else pairs[:SEARCH_QUERIES]
        assert index.reaches_many(asked).tolist() == expected[: len(asked)]
        build = seconds(partial(reachability_index, graph, method), 1)
        query = seconds(partial(index.reaches_many, asked)) / len(asked)
        row = f"| `{method}` | {build:.2f} | {index.nbytes / 1e6:.1f} | {query * 1e6:.2f} |"
        print(row, flush=True)


def distances() -> None:
    G = nx.gnm_random_graph(DISTANCE_VERTICES, 4 * DISTANCE_VERTICES, seed=1, directed=True)
    assert (reachability_index(G, "floyd_warshall").distances == nx.floyd_warshall_numpy(G)).all()
    ours = seconds(lambda: reachability_index(G, "floyd_warshall").distances)
    peer = seconds(partial(nx.floyd_warshall_numpy, G))
    print(f"\nDistances of {len(G):,} vertices: {ours:.2f} s, floyd_warshall_numpy {peer:.2f} s")


def main() -> None:
    G = kinship.read(GENEA140).to_networkx()
    queries = ancestor_queries(G)
    target(G, *queries)
    if "--target" not in sys.argv:
        table("genea140", G, *queries)
        table("Grid", *grid_queries())
        distances()


if __name__ == "__main__":
    main()
