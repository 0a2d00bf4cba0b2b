"""How `kinship analyze` grows with the network, and what a batch saves over single runs."""

import shutil
import tempfile
from itertools import pairwise
from pathlib import Path

from common import KINSHIP, large_society, process, verdict

from kinship.sheets.csv_writer import write_csv
from kinship.simulate import simulate_society


def saved(tables: dict, folder: Path) -> Path:
    folder.mkdir(parents=True)
    for name, table in tables.items():
        with (folder / f"{name}.csv").open("wb") as stream:
            write_csv(stream, table)
    return folder


def growth(scratch: Path) -> None:
    times = []
    for size in (10_000, 100_000, 1_000_000):
        source, output = saved(large_society(size), scratch / str(size)), scratch / "out"
        took, memory = process([*KINSHIP, "analyze", source, "-o", output], 1 if size > 1e5 else 3)
        written = sum(path.stat().st_size for path in output.iterdir()) / 1e6
        print(f"{size:,} people: {took:.1f} s, {memory:,.0f} MB, {written:,.0f} MB of CSV")
        shutil.rmtree(output)
        times.append(took)
    for smaller, larger in pairwise(times):
        verdict("  ten times the people, times as long", larger / smaller, at_most=12)
    verdict("  peak MB for a million", memory, at_most=2000)


def batch(scratch: Path) -> None:
    for seed in range(100):
        last = saved(simulate_society(500, seed=seed), scratch / "data" / f"society-{seed}")
    (study := scratch / "study.toml").write_text('version = 1\nnetworks = ["data/*"]\n')
    single, _ = process([*KINSHIP, "analyze", last, "-o", scratch / "single"], 5)
    whole, _ = process([*KINSHIP, "batch", study, "-o", scratch / "batch"], 1)
    print(f"One network to CSV {single:.2f} s; a hundred to CSV, page and workbook {whole:.1f} s")
    verdict("  in single runs", whole / single, at_most=20)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        batch(Path(folder))
        growth(Path(folder))
