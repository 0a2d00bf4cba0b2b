"""Make studies, and compare their results."""

import time

from kinship.sheets.csv_writer import write_csv
from kinship.simulate import simulate_society


def societies(folder, count, size=120):
    """Files `data/s0.csv` and so on, and the least study that reads them."""
    (folder / "data").mkdir(exist_ok=True)
    for seed in range(count):
        with (folder / f"data/s{seed}.csv").open("wb") as stream:
            write_csv(stream, simulate_society(size, seed=seed, generations=5)["people"])
    return study(folder, 'networks = ["data/*.csv"]')


def study(folder, text):
    (path := folder / "study.toml").write_text(f"version = 1\n{text}\n", "utf-8")
    return path


def contents(folder, pattern="**/*.csv"):
    files = (path for path in folder.glob(pattern) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def wait_for(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)
