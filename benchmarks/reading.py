"""Reading tables, against pandas and as the rows grow tenfold."""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import pandas as pd
from common import large_society, process, seconds, verdict

import kinship
from kinship.sheets.workbook_writer import write_sheets

SIZE = 100_000


def write_folder(tables: dict[str, pd.DataFrame], folder: Path) -> list[Path]:
    """Plain tables as a researcher would have them, not the layout of `kinship convert`."""
    folder.mkdir()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return sorted(folder.iterdir())


def with_text_ids(tables: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Ids that are not numbers have to be hashed, which is the reader's slower path."""
    citing = "^id$|father|mother|husband|wife"
    return {
        name: table.assign(**table.filter(regex=citing).apply(lambda c: c.mask(c != "", "P" + c)))
        for name, table in tables.items()
    }


def read_csv(*files: Path) -> list[pd.DataFrame]:
    return [pd.read_csv(file, dtype=str) for file in files]


def growth(read: Callable[..., object], small: list[Path], large: list[Path]) -> float:
    """The median ratio of five pairs of runs. Taking turns evens out the machine's swings."""
    times = [seconds(partial(read, *files), 1) for files in [small, large] * 5]
    return median(b / a for a, b in zip(times[::2], times[1::2], strict=True))


def peak_megabytes(files: list[Path]) -> float:
    code = "import sys, kinship; kinship.read(*sys.argv[1:])"
    return process([sys.executable, "-c", code, *files], repeats=1)[1]


def main(scratch: Path) -> None:
    tables = large_society(SIZE)
    files = write_folder(tables, scratch / "usual")
    ours = seconds(lambda: kinship.read(*files), 7)
    theirs = seconds(lambda: read_csv(*files), 7)
    print(f"{SIZE:,} people from CSV: {ours:.2f} s; pandas.read_csv {theirs:.2f} s")
    verdict("CSV, time over pandas.read_csv", ours / theirs, at_most=5)

    book = scratch / "society.xlsx"
    with book.open("wb") as stream:
        write_sheets(stream, tables)
    from_book = seconds(lambda: kinship.read(book), 2)
    theirs = seconds(lambda: pd.read_excel(book, sheet_name=None, engine="openpyxl"), 1)
    print(f"{SIZE:,} people from a workbook: {from_book:.2f} s; pandas.read_excel {theirs:.2f} s")
    verdict("Workbook, time over pandas.read_excel", from_book / theirs, at_most=1)

    wide = tables["people"].head(5).join(pd.DataFrame({f"q{n}x": range(5) for n in range(2000)}))
    survey = write_folder({"survey": wide}, scratch / "wide")
    ours, theirs = (seconds(partial(read, *survey), 3) for read in (kinship.read, read_csv))
    verdict("Five rows of 2,000 columns, time over pandas.read_csv", ours / theirs, at_most=15)

    million = large_society(10 * SIZE)
    larger = write_folder(million, scratch / "larger")
    verdict("Ten times the rows, time", growth(kinship.read, files, larger), at_most=12)
    as_text = write_folder(with_text_ids(tables), scratch / "text")
    more_text = write_folder(with_text_ids(million), scratch / "more text")
    verdict("  with ids like P123", growth(kinship.read, as_text, more_text), at_most=12)
    print(f"  pandas.read_csv itself: {growth(read_csv, files, larger):.2f}")
    least = peak_megabytes(write_folder({n: t.head(1) for n, t in tables.items()}, scratch / "one"))
    usual, most = peak_megabytes(files), peak_megabytes(larger)
    print(f"Peak memory: {least:.0f} MB for one row, {usual:.0f} MB, then {most:.0f} MB")
    verdict("Ten times the rows, added memory", (most - least) / (usual - least), at_most=12)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
