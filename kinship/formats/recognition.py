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
from .inputs import Input
from .pajek import reader as pajek
from .puck import tip_reader as tip
from .typed.header import find_header

_FORMATS = {gedcom: (".ged", ".gedcom"), pajek: (".paj", ".net"), tip: (".tip",)}
_FOREIGN = re.compile(
    rb"%PDF|\x89PNG|\xff\xd8\xff|GIF8|\x1f\x8b|\{\\rtf|SQLite format|"
    rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml|<html|<!doctype|<table|[\[{]\s*[{\"])",
    re.IGNORECASE,
)
_HEAD = 8192


def read_content(file: Input, options: ReadOptions) -> Records | list[Grid]:
    """The records of a format that says what it means, or else a table's bare cells."""
    data, name = file.content, file.file
    if isinstance(data, pd.DataFrame):
        return [from_frame(data, name)]
    if not isinstance(data, bytes):
        return [replace(from_frame(data[s], name, str(s)), optional=len(data) > 1) for s in data]
    if not data:
        raise DataError.one("empty", "The file is empty.", file=name)
    if is_workbook(data):
        return read_workbook(data, name)
    if _FOREIGN.match(data[:_HEAD]):
        message = "This is not a workbook, a text table, or a GEDCOM, Pajek or TIP file."
        raise DataError.one("file_type", message, file=name)
    if file.encoding:
        options = replace(options, encoding=file.encoding)
    suffix = PurePath(name).suffix.lower()
    kinds = [kind for kind in _FORMATS if kind.looks_like(data[:_HEAD])]
    kinds += [kind for kind in _FORMATS if suffix in _FORMATS[kind]]
    if kinds:
        return kinds[0].read_records(data, name, options)
    return [read_delimited(data, name, options, find_header)]
