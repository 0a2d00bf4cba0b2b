"""Kinship matrices beside pedigree-graph, and the means of groups among a million people.

    python benchmarks/relatedness.py PEER_PYTHON [--patience SECONDS] [--people N]

pedigree-graph needs Python 3.13, so it gets an environment of its own:

    uv venv --python 3.13 peer && uv pip install --python peer/bin/python pedigree-graph

Both sides start from a pedigree in memory, use every core, and must give the same matrix.
The peer is given the better of its two methods, each with 8 GB.
"""

from __future__ import annotations

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from common import GENEA140, large_society, seconds, verdict

import kinship
from core_algos import Digraph
from core_algos.colleau import Pedigree
from core_algos.runtime.threads import core_count


def peer(
    network: kinship.Network, chosen: np.ndarray, expected: np.ndarray, asked: argparse.Namespace
) -> float:
    """The peer's better time, or `patience` if neither method finishes."""
    parents, best = {}, asked.patience
    for name, relation in ("father", "agnatic"), ("mother", "uterine"):
        senior, junior = network.arcs(relation)
        parents[name] = np.full(len(network), -1)
        parents[name][junior] = senior
    with tempfile.TemporaryDirectory() as folder:
        given, found = Path(folder, "given.npz"), Path(folder, "found.npy")
        np.savez(given, chosen=chosen, **parents)
        for method in ("kinship_matrix", "pair_kinship"):
            script = Path(__file__).with_name("relatedness_peer.py")
            command = [asked.python, script, method, given, found, str(core_count())]
            try:
                done = subprocess.run(command, capture_output=True, text=True, timeout=best + 5)
            except subprocess.TimeoutExpired:
                print(f"  {method}: stopped after {best:.1f} s")
                continue
            if done.returncode:
                if not re.search("ResourceError|MemoryError|allocation", done.stderr):
                    sys.exit(done.stderr)
                print(f"  {method}: out of memory")
                continue
            np.testing.assert_allclose(np.load(found), expected, rtol=1e-5)  # It has 32 bits.
            print(f"  {method}: {float(done.stdout):.2f} s")
            best = min(best, float(done.stdout))
    return best


def compare(
    name: str, network: kinship.Network, chosen: np.ndarray, asked: argparse.Namespace
) -> None:
    arcs, ids = network.graph(), network.people.ids[chosen].tolist()

    def matrix() -> np.ndarray:
        fresh = Digraph(arcs.vertices, arcs.tails, arcs.heads)  # With nothing remembered.
        return Pedigree(fresh, chosen).matrix(chosen)

    ours, report = seconds(matrix), seconds(lambda: kinship.relatedness(network, ids=ids).matrix)
    print(f"{name}: {ours:.3f} s, or {report:.3f} s as a report, with its means and counts")
    theirs = peer(network, chosen, matrix(), asked)
    bound = " at least" * (theirs == asked.patience)
    verdict(f"  times as fast as pedigree-graph{bound}", theirs / ours, at_least=3)


def society(size: int) -> kinship.Network:
    return kinship.read(*large_society(size).values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has pedigree-graph")
    parser.add_argument("--patience", type=float, default=120, help="seconds for the peer")
    parser.add_argument("--people", type=int, default=1_000_000, help="for the means of groups")
    asked = parser.parse_args()

    network = kinship.read(GENEA140)
    childless = np.flatnonzero(network.graph().height == 0)
    compare("genea140, 140 childless", network, childless, asked)
    network = society(100_000)
    drawn = np.sort(np.random.default_rng(1).choice(len(network), 2000, replace=False))
    compare("2,000 of 100,000, at random", network, drawn, asked)
    youngest = np.arange(len(network) - 2000, len(network))
    compare("2,000 of 100,000, the youngest", network, youngest, asked)

    network = society(asked.people)
    taken = seconds(lambda: kinship.relatedness(network, by="village").groups, 1)
    print(f"Within and between the villages of {len(network):,} people: {taken:.1f} s")


if __name__ == "__main__":
    main()
