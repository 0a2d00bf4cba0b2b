"""How `kinship analyze` grows with the network, and what a batch saves over single runs.

With `--ten-million` it compares a million people with ten million instead, up to degree 8.
Simulating those takes minutes and about 10 GB, so `--inputs FOLDER` keeps them for the next run.
"""

import argparse
import gc
import shutil
import tempfile
from concurrent.futures import ProcessPoolExecutor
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


def society(size: int, inputs: Path) -> Path:
    """The folder of a simulated society, made by a process of its own unless it is there."""
    if not (folder := inputs / str(size)).exists():
        with ProcessPoolExecutor(1) as apart:
            apart.submit(_simulate, size, folder).result()
    return folder


def _simulate(size: int, folder: Path) -> None:
    gc.disable()  # Nothing becomes garbage, and looking for it would double the time.
    shutil.rmtree(draft := folder.with_suffix(".draft"), ignore_errors=True)
    saved(large_society(size), draft).rename(folder)


def growth(sources: dict[int, Path], output: Path, *flags: str, megabytes: int) -> None:
    times = []
    for size, source in sources.items():
        command = [*KINSHIP, "analyze", source, "-o", output, *flags]
        took, memory = process(command, 1 if size > 1e5 else 3)
        written = sum(path.stat().st_size for path in output.iterdir()) / 1e6
        print(f"{size:,} people: {took:.1f} s, {memory:,.0f} MB, {written:,.0f} MB of CSV")
        shutil.rmtree(output)
        times.append(took)
    for smaller, larger in pairwise(times):
        verdict("  ten times the people, times as long", larger / smaller, at_most=12)
    verdict(f"  peak MB for {size:,}", memory, at_most=megabytes)


def batch(scratch: Path) -> None:
    for seed in range(100):
        last = saved(simulate_society(500, seed=seed), scratch / "data" / f"society-{seed}")
    (study := scratch / "study.toml").write_text('version = 1\nnetworks = ["data/*"]\n')
    single, _ = process([*KINSHIP, "analyze", last, "-o", scratch / "single"], 5)
    whole, _ = process([*KINSHIP, "batch", study, "-o", scratch / "batch"], 1)
    print(f"One network to CSV {single:.2f} s; a hundred to CSV, page and workbook {whole:.1f} s")
    verdict("  in single runs", whole / single, at_most=20)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ten-million", action="store_true")
    parser.add_argument("--inputs", type=Path, metavar="FOLDER", help="keep and reuse the inputs")
    parser.add_argument("--prepare", action="store_true", help="make the inputs, and time nothing")
    given = parser.parse_args()
    if given.prepare and not given.inputs:
        parser.error("--prepare needs --inputs")
    # The first size also has the kernels compiled before a run that is made only once.
    sizes = (10**5, 10**6, 10**7) if given.ten_million else (10**4, 10**5, 10**6)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        sources = {size: society(size, (given.inputs or scratch).resolve()) for size in sizes}
        if given.prepare:
            print(*sources.values(), sep="\n")
        elif given.ten_million:
            growth(sources, scratch / "out", "--max-degree", "8", megabytes=8000)
        else:
            batch(scratch)
            growth(sources, scratch / "out", megabytes=2000)
