"""Which format a file is in: by its content, and by its extension only where that says nothing."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import PurePath

import pandas as pd

from ..base.problems import DataError
from ..options.reading import ReadOptions
from ..sheets.grid import Grid, from_frame
from ..sheets.text_reader import read_delimited
from ..sheets.workbook_reader import is_workbook, read_workbook
from .assembly.records import Records
from .gedcom import reader as gedcom
from .gramps import reader as gramps
from .inputs import Input
from .packed import unpacked
from .pajek import reader as pajek
from .puck import iur_reader as iur
from .puck import tip_reader as tip
from .typed.header import find_header

_FORMATS = {
    gramps: (".gramps",),
    gedcom: (".ged", ".gedcom"),
    iur: (".iur",),
    pajek: (".paj", ".net"),
    tip: (".tip",),
}
_FOREIGN = re.compile(
    rb"%PDF|\x89PNG|\xff\xd8\xff|GIF8|\{\\rtf|SQLite format|"
    rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml|<html|<!doctype|<table|[\[{]\s*[{\"])",
    re.IGNORECASE,
)
_HEAD = 8192
_PUC = (
    "Puck's own .puc files are not read. Export from Puck as IUR text, GEDCOM or Pajek (Ore graph)."
)


def read_content(file: Input, options: ReadOptions) -> Records | list[Grid]:
    """The records of a format that says what it means, or else a table's bare cells."""
    data, name = file.content, file.file
    if isinstance(data, pd.DataFrame):
        return [from_frame(data, name)]
    if not isinstance(data, bytes):
        return [replace(from_frame(data[s], name, str(s)), optional=len(data) > 1) for s in data]
    if not data:
        raise DataError.one("empty", "The file is empty.", file=name)
    suffix = PurePath(name).suffix.lower()
    inner = None if suffix == ".puc" else unpacked(data, name)
    if inner is not None:
        data = inner
    elif is_workbook(data) and suffix != ".puc":
        return read_workbook(data, name)
    if file.encoding:
        options = replace(options, encoding=file.encoding)
    foreign = _FOREIGN.match(data[:_HEAD]) and not gramps.looks_like(data)
    kind = next((kind for kind in _FORMATS if kind.looks_like(data)), None)
    kind = kind or next((kind for kind in _FORMATS if suffix in _FORMATS[kind]), None)
    if kind and not foreign:
        return kind.read_records(data, name, options)
    if suffix == ".puc":
        raise DataError.one("file_type", _PUC, file=name)
    if foreign or inner is not None:
        message = "This is not a workbook, a text table, or a GEDCOM, Gramps, Pajek or Puck file."
        raise DataError.one("file_type", message, file=name)
    return [read_delimited(data, name, options, find_header)]
