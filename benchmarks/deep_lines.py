"""`relate` in a deep, closed village, and the memory of `descent` along one long line.

python benchmarks/deep_lines.py [--repeats N]
"""

from __future__ import annotations

import argparse
import random
import sys
import tempfile
from pathlib import Path

from common import KINSHIP, process, verdict

PEOPLE, GENERATIONS = 200, 60
LINES = (1000, 4000)


def village() -> str:
    """Each generation pairs off at random, and each child is born to one of those couples."""
    rng, rows = random.Random(1), ["id,sex,father,mother"]
    couples = [("", "")]
    for generation in range(GENERATIONS):
        ids = [f"g{generation}p{person}" for person in range(PEOPLE)]
        rows += [",".join([one, "MF"[i % 2], *rng.choice(couples)]) for i, one in enumerate(ids)]
        couples = list(zip(ids[::2], rng.sample(ids[1::2], PEOPLE // 2), strict=True))
    return "\n".join(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as name:
        file, output = Path(name) / "people.csv", Path(name) / "report"
        file.write_text(village())
        last = f"g{GENERATIONS - 1}"
        relate, _ = process(
            [*KINSHIP, "relate", file, "--between", f"{last}p0", f"{last}p1"], repeats
        )
        peer, _ = process([sys.executable, "-c", "import pandas"], repeats)
        print(f"relate {relate:.2f} s, import pandas {peer:.2f} s")
        verdict("relate, in times that import", relate / peer, at_most=8)

        peaks = []
        for length in LINES:
            rows = (f"p{i},{f'p{i - 1}' if i else ''}" for i in range(length))
            file.write_text("\n".join(["id,father", *rows]))
            command = [*KINSHIP, "descent", file, "--of", f"p{length - 1}", "-o", output]
            seconds, peak = process(command, repeats)
            print(f"descent of {length:,} generations: {seconds:.2f} s, {peak:.0f} MB")
            peaks.append(peak)
        verdict("descent, memory for four times the line", peaks[1] / peaks[0], at_most=2)


if __name__ == "__main__":
    main()
