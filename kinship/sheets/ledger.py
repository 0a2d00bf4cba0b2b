"""The table in a folder of CSV that holds the stamp of each file, and last its own."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import BinaryIO

import pandas as pd

from ..base.stamps import Stamping, is_unedited
from .csv_writer import write_csv, write_rows

_STAMP = "stamp of "
_MOST_BYTES = 2**24


def write_ledger(
    stream: BinaryIO, name: str, table: pd.DataFrame, stamps: Mapping[str, str], style: str
) -> None:
    """Write a table of two columns as the file `name`, with the stamps in further rows."""

    def rows(stamps: Mapping[str, str]) -> pd.DataFrame:
        return pd.DataFrame([(_STAMP + file, stamps[file]) for file in stamps], dtype="str")

    write_csv(own := Stamping(stream), table, style=style)
    write_rows(own, rows(stamps), style)
    write_rows(stream, rows({name: own.stamp}), style)


class Ledger:
    """What an earlier run wrote at `path`. Empty, unless a file with that header is there."""

    def __init__(self, path: Path, header: Sequence[str]) -> None:
        self.path, self.rows, self._content = path, list[list[str]](), b""
        try:
            with path.open("rb") as stream:
                self._content = stream.read(_MOST_BYTES)
            text = self._content.decode("utf-8-sig", "replace")
            for separator in ",;":
                rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
                if next(rows, None) == list(header):
                    self.rows = [row for row in rows if len(row) == 2]
        except (OSError, csv.Error):
            pass
        self.stamps = {k.removeprefix(_STAMP): v for k, v in self.rows if k.startswith(_STAMP)}

    def values(self, *keys: str) -> list[str]:
        return [value for key, value in self.rows if key in keys]

    def vouches_for(self, path: Path, listed: Sequence[str]) -> bool:
        """Whether a file beside it is as we wrote it. `listed` are ours, with a stamp or not."""
        if path.name != self.path.name:
            known = path.name in self.stamps or path.name in listed
            return known and is_unedited(path, self.stamps.get(path.name), self.path)
        if not self.stamps:
            return bool(listed)
        above = self._content[: self._content.rfind(b"\n", 0, -1) + 1]
        return Stamping.of(above) == self.stamps.get(path.name)
