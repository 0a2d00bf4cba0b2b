"""Options of `convert`."""

from __future__ import annotations

import os
from dataclasses import dataclass

from ..base.problems import UsageError
from .base import Options, option


@dataclass(frozen=True, kw_only=True)
class ConvertOptions(Options):
    anonymize: bool = option(
        False, help="Replace ids, drop names and all other text, and write a key to undo it."
    )
    keep: tuple[str, ...] = option(
        (),
        metavar="COLUMN",
        help="With --anonymize, keep this column (of a date, the year) or relation's name. Can be "
        "repeated.",
    )
    key: str | None = option(
        None, metavar="FILE", help="Where the key goes. By default OUTPUT.key.csv, beside it."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.key is not None:
            object.__setattr__(self, "key", os.fspath(self.key))
        if not self.anonymize and (self.keep or self.key is not None):
            raise UsageError("--keep and --key mean something only with --anonymize. Add it.")
