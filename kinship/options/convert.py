"""Options of whatever writes CSV, and of `convert`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass

from ..base.mends import Mend, as_option
from ..base.problems import UsageError
from .base import Options, option

CSV_STYLES = {
    "plain": "For R, Python and other programs",
    "excel": "For Excel, where a half is 0.5",
    "excel-semicolon": "For Excel, where a half is 0,5",
}


@dataclass(frozen=True, kw_only=True)
class WriteOptions(Options):
    csv: str = option(
        "plain",
        choices=tuple(CSV_STYLES),
        metavar="STYLE",
        label="Style of CSV",
        help="plain; or, to open by a double click in Excel, excel (where a half is 0.5) or "
        "excel-semicolon (where it is 0,5).",
    )


@dataclass(frozen=True, kw_only=True)
class ConvertOptions(WriteOptions):
    where: Mapping[str, str] = option(
        {},
        metavar="COLUMN=VALUE",
        help="Write only the people who have this value: clan=Jaguar, clan='Jaguar|Tapir', or "
        "born=1900..1950. A column of the marriages chooses their spouses. Can be repeated.",
    )
    with_ancestors: bool = option(
        False,
        label="With the ancestors who connect them",
        help="Where people are chosen, also write the ancestors through whom they are related.",
    )
    anonymize: bool = option(
        False, help="Replace ids, drop names and all other text, and write a key to undo it."
    )
    keep: tuple[str, ...] = option(
        (),
        metavar="COLUMN",
        help="In anonymizing, keep this column (of a date, the year) or relation's name. Can be "
        "repeated.",
    )
    key: str | None = option(
        None, metavar="FILE", help="Where the key goes. By default OUTPUT.key.csv, beside it."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.with_ancestors and not self.where:
            raise UsageError(
                f"{as_option('with_ancestors')} means something only with {as_option('where')}."
            )
        if self.key is not None:
            object.__setattr__(self, "key", os.fspath(self.key))
        if not self.anonymize and (self.keep or self.key is not None):
            keep, key, anonymize = map(as_option, ("keep", "key", "anonymize"))
            raise UsageError(
                f"{keep} and {key} mean something only with {anonymize}.",
                mends=[Mend("Anonymize", {"anonymize": True})],
            )
