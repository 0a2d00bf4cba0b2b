"""The speed of the main job, each figure as a ratio to a peer in the same run."""

import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from common import GENEA140, KINSHIP, ROOT, large_society, process, seconds, verdict
from igraph_peer import count_junctions

import kinship
from core_algos import Digraph, all_junctions
from core_algos.junctions.coefficient import kinship_coefficients
from kinship.genealogy.couples import couples_of
from kinship.simulate import simulate_society


def junctions(name: str, network: kinship.Network) -> None:
    graph, couples = network.graph(), couples_of(network)
    pairs = list(zip(couples.first.tolist(), couples.second.tolist(), strict=True))
    arcs = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    started = time.perf_counter()
    expected = count_junctions(len(graph), arcs, pairs)
    peer = time.perf_counter() - started
    assert list(map(len, all_junctions(graph, pairs))) == expected
    ours = seconds(lambda: all_junctions(graph, pairs), 5)
    print(f"{name}: {sum(expected):,} junctions; igraph {peer:.2f} s, all_junctions {ours:.3f} s")
    verdict("  times faster", peer / ours, at_least=100)
    fresh = [Digraph(graph.vertices, graph.tails, graph.heads) for _ in range(5)]
    first = seconds(lambda: all_junctions(fresh.pop(), pairs), 5)
    print(
        f"  the first call on a graph, which prepares it: {first:.3f} s, {peer / first:.0f} times"
    )


def coefficients(name: str, network: kinship.Network) -> None:
    if not find_spec("pedigree_graph"):
        print(f"{name}: kinship not measured, as pedigree-graph needs Python 3.13")
        return
    from pedigree_graph import PedigreeGraph

    couples, graph = couples_of(network, "all"), network.graph()
    columns = {"id": np.arange(len(network))}
    for parent, relation in ("father", "agnatic"), ("mother", "uterine"):
        senior, junior = network.arcs(relation)
        columns[parent] = np.full(len(network), -1)
        columns[parent][junior] = senior
    both = (columns["father"] >= 0) & (columns["mother"] >= 0)
    found = kinship_coefficients(graph, columns["father"][both], columns["mother"][both])
    assert np.allclose(found, PedigreeGraph.from_frame(columns).inbreeding()[both])

    fresh = [PedigreeGraph.from_frame(columns) for _ in range(5)]  # It remembers its result.
    peer = seconds(lambda: fresh.pop().inbreeding(), 5)
    ready = Digraph(graph.vertices, graph.tails, graph.heads)
    ours = seconds(lambda: kinship_coefficients(ready, couples.first, couples.second), 5)
    print(f"{name}: pedigree-graph's inbreeding {peer:.3f} s, every couple's kinship {ours:.3f} s")
    verdict("  times faster", peer / ours, at_least=1)


def whole_runs(folder: Path) -> None:
    peer, _ = process([sys.executable, ROOT / "benchmarks" / "igraph_peer.py", GENEA140], 2)
    ours, memory = process([*KINSHIP, "analyze", GENEA140, "-o", folder / "genea140"])
    print(f"genea140: igraph's count {peer:.2f} s, kinship analyze to CSV {ours:.2f} s")
    verdict("  times faster", peer / ours, at_least=2)
    verdict("  peak MB", memory, at_most=500)

    from kinship.sheets.workbook_writer import write_sheets

    with (folder / "small.xlsx").open("wb") as stream:
        write_sheets(stream, simulate_society(100, generations=4))
    peer, _ = process([sys.executable, "-c", "import pandas"], 7)
    ours, _ = process([*KINSHIP, "analyze", folder / "small.xlsx", "-o", folder / "out.xlsx"], 7)
    print(f"100 people: import pandas {peer:.2f} s, workbook to workbook {ours:.2f} s")
    verdict("  times as long", ours / peer, at_most=4)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        whole_runs(Path(scratch))
    for label, source in ("genea140", GENEA140), ("100,000 simulated", large_society()):
        genealogy = kinship.read(source)
        coefficients(label, genealogy)
        junctions(label, genealogy)
