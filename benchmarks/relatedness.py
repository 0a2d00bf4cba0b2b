"""Kinship matrices beside pedigree-graph, and the means of groups among a million people.

    python benchmarks/relatedness.py PEER_PYTHON [--repeats N] [--people N]

pedigree-graph needs Python 3.13, so it gets an environment of its own:

    uv venv --python 3.13 peer && uv pip install --python peer/bin/python pedigree-graph

Both sides start from a pedigree in memory, use every core, and must give the same matrix.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from common import GENEA140, large_society, seconds, verdict

import kinship
from core_algos import Digraph
from core_algos.colleau import Pedigree
from core_algos.runtime.threads import core_count


def peer(python: str, network: kinship.Network, chosen: np.ndarray, repeats: int) -> tuple:
    """The peer's best time, and its matrix."""
    parents = {}
    for name, relation in ("father", "agnatic"), ("mother", "uterine"):
        senior, junior = network.arcs(relation)
        parents[name] = np.full(len(network), -1)
        parents[name][junior] = senior
    with tempfile.TemporaryDirectory() as folder:
        given, found = Path(folder, "given.npz"), Path(folder, "found.npy")
        np.savez(given, chosen=chosen, **parents)
        script = Path(__file__).with_name("relatedness_peer.py")
        command = [python, script, given, found, str(core_count()), str(repeats)]
        return float(subprocess.check_output(command)), np.load(found)


def compare(name: str, network: kinship.Network, chosen: np.ndarray, python: str, repeats: int):
    arcs = network.graph()

    def matrix() -> np.ndarray:
        fresh = Digraph(arcs.vertices, arcs.tails, arcs.heads)  # With nothing remembered.
        return Pedigree(fresh, chosen).matrix(chosen)

    found, ours = matrix(), seconds(matrix, repeats)
    theirs, expected = peer(python, network, chosen, repeats)
    np.testing.assert_allclose(found, expected, rtol=1e-5)  # The peer has 32-bit numbers.
    ids = network.people.ids[chosen].tolist()
    report = seconds(lambda: kinship.relatedness(network, ids=ids).matrix, repeats)
    print(f"{name}: {ours:.3f} s; as a report, {report:.3f} s; pedigree-graph, {theirs:.3f} s")
    verdict("  times as fast as pedigree-graph", theirs / ours, at_least=3)


def society(size: int) -> kinship.Network:
    return kinship.read(*large_society(size).values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="a Python that has pedigree-graph")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--people", type=int, default=1_000_000, help="for the means of groups")
    asked = parser.parse_args()

    network = kinship.read(GENEA140)
    childless = np.flatnonzero(network.graph().height == 0)
    compare("genea140, 140 childless", network, childless, asked.python, asked.repeats)
    network = society(100_000)
    drawn = np.sort(np.random.default_rng(1).choice(len(network), 2000, replace=False))
    compare("2,000 of 100,000, at random", network, drawn, asked.python, asked.repeats)
    youngest = np.arange(len(network) - 2000, len(network))
    compare("2,000 of 100,000, the youngest", network, youngest, asked.python, asked.repeats)

    network = society(asked.people)
    taken = seconds(lambda: kinship.relatedness(network, by="village").groups, 1)
    print(f"Within and between the villages of {len(network):,} people: {taken:.1f} s")


if __name__ == "__main__":
    main()
