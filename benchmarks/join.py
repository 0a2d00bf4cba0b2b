"""Join-reachability against networkx, `kinship cross` against `analyze`, and the sizes of graphs.

Run `python benchmarks/join.py`; add `--target` to leave the tables out.
"""

import random
import sys
import tempfile
from functools import partial
from itertools import combinations_with_replacement
from math import isqrt, log2

import networkx as nx
import pandas as pd
from common import GENEA140, KINSHIP, process, seconds, verdict

import kinship
from core_algos import Digraph, join_index
from core_algos.join.choice import COMPACT, METHODS
from core_algos.join.graph import join_digraph

VERTICES = 100_000
# Spreads for `from_order`, and a size of block that makes the answer a hundredth of the ancestors.
SHAPES = {"Two paths": ((1, 1), 2000), "Tree, path": ((3, 1), 3125), "Two trees": ((3, 3), 4000)}
QUERIES, PEER_QUERIES = 2000, 20
SIZES = (256, 1024, 4096, 16384)


def from_order(order: list[int], spread: int, rng: random.Random) -> nx.DiGraph:
    """An out-tree in which each vertex hangs from one of the `spread` before it; 1 is a path."""
    above = (order[rng.randrange(max(0, i - spread), i)] for i in range(1, len(order)))
    return nx.DiGraph(zip(above, order[1:], strict=True))


def opposed(spreads: tuple[int, int], block: int, rng: random.Random) -> list[nx.DiGraph]:
    """Both graphs take the vertices in the same blocks, but the blocks in opposite orders.

    So the ancestor sets are large, and they have only part of one block in common.
    """
    blocks = [range(first, first + block) for first in range(0, VERTICES, block)]
    orders = ([v for b in each for v in rng.sample(b, block)] for each in (blocks, blocks[::-1]))
    return [from_order(order, spread, rng) for order, spread in zip(orders, spreads, strict=True)]


def reporting(title: str, graphs: list[nx.DiGraph], rng: random.Random) -> None:
    join = join_index(graphs)
    asked = rng.sample(range(VERTICES), QUERIES)
    few = range(VERTICES // PEER_QUERIES // 2, VERTICES, VERTICES // PEER_QUERIES)
    sets = [[nx.ancestors(G, b) for G in graphs] for b in few]
    assert [join.predecessors(b) - {b} for b in few] == [s & t for s, t in sets]
    ancestors = sum(len(s) + len(t) for s, t in sets) / 2 / len(few)
    answer = sum(len(join.predecessors(b)) for b in asked) / len(asked)
    first, second = graphs
    peer = seconds(lambda: [nx.ancestors(first, b) & nx.ancestors(second, b) for b in few])
    ours = seconds(lambda: sum(len(join.predecessors(b)) for b in asked))
    peer, ours = peer / len(few), ours / len(asked)
    print(
        f"{title} ({join.method}): {ancestors:,.0f} ancestors in each graph, {answer:.0f} in both; "
        f"networkx {peer * 1e3:.1f} ms, ours {ours * 1e6:.1f} µs; "
        f"build {seconds(partial(join_index, graphs), 1):.2f} s, {join.nbytes / 1e6:.0f} MB"
    )
    verdict("Times faster than networkx.ancestors", peer / ours, at_least=100)


def command() -> None:
    network = kinship.read(GENEA140)
    print("\ngenea140:", join_index([network.graph("birth"), network.graph("agnatic")]).method)
    with tempfile.TemporaryDirectory() as folder:
        analyze, _ = process([*KINSHIP, "analyze", GENEA140, "-o", folder])
        relations = "--in", "birth", "--in", "agnatic"
        cross, peak = process([*KINSHIP, "cross", GENEA140, *relations, "-o", folder])
    print(f"analyze {analyze:.1f} s, cross {cross:.1f} s")
    verdict("Time of cross over that of analyze", cross / analyze, at_most=2)
    verdict("Peak memory of cross in MB", peak, at_most=1000)


def hourglass(generations: int) -> kinship.Network:
    """One man's full pedigree, and as many descendants, each with a wife and two sons."""
    n, rows = 2**generations, []
    for v in range(1, n):
        parents = (f"a{2 * v}", f"a{2 * v + 1}") if 2 * v < n else ("", "")
        rows.append((f"a{v}", "F" if v % 2 and v > 1 else "M", *parents))
    rows += [(f"d{v}", "M", f"d{v // 2}" if v > 3 else "a1", f"w{v // 2}") for v in range(2, n)]
    rows += [(f"w{v}", "F", "", "") for v in range(1, n // 2)]
    return kinship.read(pd.DataFrame(rows, columns=["id", "sex", "father", "mother"]))


def growth() -> None:
    times = []
    for network in map(hourglass, (13, 15)):
        times.append(seconds(partial(kinship.cross, network, "birth", "agnatic")))
        print(f"cross on a pedigree with descendants, {len(network):,} people: {times[-1]:.2f} s")
    verdict("Time for four times the people", times[1] / times[0], at_most=6)


def example(kind: str, n: int, rng: random.Random) -> Digraph:
    """A path, a deep tree, a square grid, or a DAG that four dipaths cover, in a random order."""
    if kind == "PLANAR":
        side = isqrt(n)
        arcs = [(v - side, v) for v in range(side, n)] + [(v - 1, v) for v in range(n) if v % side]
    else:
        spread = {"PATH": 1, "TREE": 3, "COVER": 20}[kind]
        arcs = [(rng.randrange(max(0, v - spread), v), v) for v in range(1, n)]
        arcs += [(v - 4, v) for v in range(4, n) if kind == "COVER"]
    return Digraph(rng.sample(range(n), n), *zip(*arcs, strict=True))


def sizes(rng: random.Random) -> None:
    """Vertices plus arcs of each join graph, and bytes of each index, for each vertex."""
    counts = " | ".join(f"{n:,}" for n in SIZES)
    print(f"\n| Method | Graph: n = {counts} | Index: n = {counts} |\n|---|{'--:|' * 8}")
    for method in (*METHODS, *COMPACT):
        kinds = METHODS[COMPACT.get(method, method)]
        cases = [[example(kind.name, n, rng) for kind in kinds] for n in SIZES]
        cells = [""] * len(SIZES)
        if method in METHODS:
            joined = [join_digraph(graphs, method)[0] for graphs in cases]
            cells = [
                f"{(len(J) + J.arc_count) / n:.1f}" for J, n in zip(joined, SIZES, strict=True)
            ]
        cells += [f"{join_index(graphs, method).nbytes / len(graphs[0]):.0f}" for graphs in cases]
        print(f"| `{method}` |", " | ".join(cells), "|", flush=True)
    cells = []
    for n in SIZES:
        bits, steps = int(log2(n)), (range(n - 1), range(1, n))
        turned = [int(f"{v:0{bits}b}"[::-1], 2) for v in range(n)]
        J, _ = join_digraph([Digraph(range(n), *steps), Digraph(turned, *steps)], "two_paths")
        cells.append(f"{(len(J) + J.arc_count) / n:.1f}")
    print("| bit reversal |", " | ".join(cells), "| | | | |")


def bushy_tree(way: str, n: int, rng: random.Random) -> Digraph:
    """A complete binary tree in a random order. An unoriented one has its arcs either way."""
    against = {"out": 0, "in": 1, "unoriented": 0.5}[way]
    arcs = [((v - 1) // 2, v)[:: -1 if rng.random() < against else 1] for v in range(1, n)]
    return Digraph(rng.sample(range(n), n), *zip(*arcs, strict=True))


def bushy_sizes(rng: random.Random) -> None:
    """Bytes of the index for each vertex, where heavy paths would be of no help."""
    counts = (*SIZES, 4 * SIZES[-1])
    print(f"\n| Binary trees | n = {' | '.join(f'{n:,}' for n in counts)} |\n|---|{'--:|' * 5}")
    for ways in combinations_with_replacement(("out", "in", "unoriented"), 2):
        cells = [join_index([bushy_tree(way, n, rng) for way in ways]).nbytes / n for n in counts]
        print(f"| {', '.join(ways)} |", " | ".join(f"{cell:.0f}" for cell in cells), "|")


def main() -> None:
    rng = random.Random(1)
    for title, shape in SHAPES.items():
        reporting(title, opposed(*shape, rng), rng)
    command()
    growth()
    if "--target" not in sys.argv:
        sizes(random.Random(1))
        bushy_sizes(random.Random(1))


if __name__ == "__main__":
    main()
