"""Reading GEDCOM into a checked network, against two parsers that only build its tree of lines.

Needs `pip install fastgedcom ged4py`.
"""

from __future__ import annotations

import tempfile
from pathlib import Path

from common import DATA, large_society, seconds, verdict
from fastgedcom.parser import strict_parse
from ged4py import GedcomReader

import kinship

SIZE = 30_000


def every_record(file: Path) -> int:
    with GedcomReader(str(file)) as reader:
        return sum(1 for _ in reader.records0())


def main(scratch: Path) -> None:
    simulated = scratch / "society.ged"
    kinship.convert(kinship.read(large_society(SIZE)), simulated)
    people = len(kinship.read(simulated))
    ours = seconds(lambda: kinship.read(simulated))
    fastest = seconds(lambda: strict_parse(simulated))
    usual = seconds(lambda: every_record(simulated), 1)
    print(f"{people:,} people: {ours:.2f} s, or {people / ours:,.0f} a second")
    print(f"fastgedcom {fastest:.2f} s; ged4py {usual:.2f} s, {usual / ours:.1f} times ours")
    verdict("Time over fastgedcom's", ours / fastest, at_most=0.45)
    for name in ("royal92", "ragusa"):
        if (file := DATA / "gedcom" / f"{name}.ged").exists():
            rate = len(kinship.read(file)) / seconds(lambda file=file: kinship.read(file))
            print(f"{name}: {rate:,.0f} people a second")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
