"""What a user waits for on a small network, as a multiple of `python -c "import pandas"`.

A first run has no compiled kernels. Python's own bytecode is there, as it is after installing.
"""

from __future__ import annotations

import os
import tempfile
from pathlib import Path
from sys import executable

from common import DATA, KINSHIP, process, verdict
from deep_lines import village

PARAKANA = DATA / "kinsources" / "parakana.paj"  # 330 people.
OTHERS = [
    ["check"],
    ["people"],
    ["relatedness"],
    ["critical"],
    ["relinking"],
    ["alliances"],
    ["census"],
    ["cross", "--in", "agnatic", "--in", "uterine"],
    ["descent", "--of", "100"],
    ["relate", "--between", "100", "200"],
]


def ratio(words: list, kernels: Path, *, first: bool, repeats: int = 5) -> float:
    """Take turns with the peer, so that both meet the same load."""
    own, peer = [], []
    for _ in range(repeats):
        os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=kernels) if first else str(kernels)
        own.append(process([*KINSHIP, *words], 1)[0])
        peer.append(process([executable, "-c", "import pandas"], 1)[0])
    return min(own) / min(peer)


def main(scratch: Path) -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    analyze = ["analyze", PARAKANA]
    process([*KINSHIP, *analyze], 1)
    verdict("analyze, first run", ratio(analyze, scratch, first=True), at_most=3)

    closed = scratch / "village.csv"
    closed.write_text(village())
    deep = {
        "analyze, 11,294 people": ["analyze", DATA / "kinsources" / "dogon_boni.paj"],
        "analyze, 200 people for 60 generations": ["analyze", closed, "--max-degree", "8"],
        "census, 999 shuffles": ["census", PARAKANA, "--depth", "2", "--simulations", "999"],
        "census, deep": ["census", PARAKANA, "--depth", "5,3,1"],
        "sides, 199 shuffles": ["sides", PARAKANA],
    }
    for name, words in deep.items():
        first = ratio(words, scratch, first=True, repeats=1)
        os.environ.update(CORE_ALGOS_KERNELS="compiled")
        compiled = ratio(words, scratch, first=False, repeats=3)
        del os.environ["CORE_ALGOS_KERNELS"]
        usual = ratio(words, scratch, first=False, repeats=3)
        print(f"{name}: first {first:.1f}, usual {usual:.1f}, always compiled {compiled:.1f}")

    verdict("analyze, usual run", ratio(analyze, scratch, first=False), at_most=2)
    for command, *options in OTHERS:
        first = ratio([command, PARAKANA, *options], scratch, first=True, repeats=2)
        print(f"{command}, first run: {first:.1f}", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
