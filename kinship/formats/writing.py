"""The network itself in any format that we write, as bytes or on disk."""

from __future__ import annotations

import io
import os
import re
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from ..base.file_names import is_litter
from ..base.mends import as_option
from ..base.problems import UsageError, some
from ..base.stamps import Stamping
from ..base.swap import clear_dead_drafts
from ..base.whole_files import Content, write_files
from ..genealogy.anonymize import anonymize
from ..genealogy.network import Network
from ..genealogy.part import part_of
from ..options.convert import ConvertOptions
from ..sheets.csv_writer import write_csv
from ..sheets.ledger import Ledger, write_ledger
from .converted.schema import FORMAT
from .converted.writer import network_tables
from .gedcom.writer import write_gedcom
from .graphml.writer import write_graphml
from .pajek.writer import write_pajek
from .puck.iur_writer import write_iur
from .puck.tip_writer import write_tip

FORMATS = {
    "xlsx": "Excel workbook",
    "csv": "folder of CSV",
    "ged": "GEDCOM",
    "paj": "Pajek",
    "tip": "Puck TIP",
    "iur": "Puck IUR text",
    "graphml": "GraphML",
}
_SUFFIXES = {f".{name}": name for name in FORMATS if name != "csv"} | {".net": "paj"}
_SUFFIXES[".iur.txt"] = "iur"  # Puck opens it as text.
_LEDGER, _LEDGER_HEADER = "format.csv", ("property", "value")
_EARLY_FILES = ("people.csv", "marriages.csv", "relations.csv")
"""What a release that kept no stamps wrote beside it."""
_KEY_HEADER = re.compile(rb"(\xef\xbb\xbf)?id[,;]original_id[,;]original_name\n")


@dataclass(frozen=True)
class Export:
    """A network in one of the `FORMATS`, in memory."""

    format: str
    files: Mapping[str, bytes]
    """One file, or several for `csv`."""
    lost: tuple[str, ...]
    """What the format could not hold."""
    key: bytes | None = None
    """The CSV that undoes anonymizing. It must never be handed on with `files`."""
    anonymized: tuple[str, ...] = ()
    """What anonymizing kept and dropped."""
    part: tuple[str, ...] = ()
    """Who was chosen and what was left out, if it is not the whole network."""

    @property
    def notes(self) -> tuple[str, ...]:
        """All that the user should be told, as sentences."""
        lost = (f"{FORMATS[self.format]} cannot hold {what}." for what in self.lost)
        return (*self.part, *self.anonymized, *lost)

    def download(self) -> tuple[str, bytes]:
        """A name and the content for one file; the CSV files come in a ZIP archive."""
        if self.format != "csv":
            return next(iter(self.files.items()))
        with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in self.files.items():
                archive.writestr(name, content)
        return "network.zip", stream.getvalue()


def convert(network: Network, path: str | os.PathLike[str], **options: Any) -> tuple[str, ...]:
    """Write the network as `.xlsx`, `.ged`, `.paj`, `.tip`, `.iur.txt`, `.graphml` or CSV files.

    Returns sentences on what the format could not hold, and on what was kept and dropped by
    `anonymize=True`. With that, `keep=[...]` names columns to keep and `key=` the key's file.
    `where={"clan": "Tapir"}` writes a part, and `with_ancestors=True` adds those who connect it.
    `csv` is the style of CSV, as for a report.
    """
    chosen, format = ConvertOptions.given(options), format_of(path)
    target = Path(os.path.expanduser(path))
    inputs = [source.path for source in network.sources]
    folder = target if format == "csv" else None
    if chosen.csv != "plain" and not (folder or chosen.anonymize):
        raise UsageError(f"{as_option('csv')} is for a folder of CSV, and {target} is not one.")
    for place in target, target.resolve().parent:
        clear_dead_drafts(place)
    key = _key_path(target, format, chosen.key) if chosen.anonymize else None
    made = export(network, format, chosen)
    files: dict[Path, Content] = {}
    notes = made.notes
    if key and made.key:
        files[key] = partial(_put_privately, made.key)
        notes += (f"The key is {key}. It undoes all this, so do not hand it on.",)
    if folder:  # A table of an earlier network would be read back with this one.
        earlier = Ledger(folder / _LEDGER, _LEDGER_HEADER).stamps.keys() - made.files.keys()
        files |= {path: None for path in folder.glob("*") if path.name in earlier}
        notes += _other_files(folder, made, earlier)
    for name, content in made.files.items():
        files[folder / name if folder else target] = partial(_put, content)

    def ours(path: Path) -> bool:
        return _is_key(path) if path == key else path == target or _is_converted(path)

    write_files(files, inputs, ours, folder)
    return notes


def template(path: str | os.PathLike[str]) -> None:
    """Write an empty, annotated input workbook. It never replaces one that may be filled in."""
    from .typed.template import write_template

    target = Path(os.path.expanduser(path))
    if target.suffix.lower() != ".xlsx":
        raise UsageError(f"The template is a workbook, so its name must end in .xlsx: {target}.")
    if os.path.exists(target):
        raise UsageError(f"{target} exists, and may hold your work. Choose another name.")
    write_files({target: write_template})


def export(network: Network, format: str, options: ConvertOptions | None = None) -> Export:
    """The network in one of the `FORMATS`. Each anonymized export has a key of its own."""
    if format not in FORMATS:
        raise UsageError(f"There is no format {format!r}. Choose one of: {', '.join(FORMATS)}.")
    options = options or ConvertOptions()
    if options.where:
        part, notes = part_of(network, options.where, options.with_ancestors)
        made = export(part, format, replace(options, where={}, with_ancestors=False))
        return replace(made, part=notes)
    if options.anonymize:
        hidden = anonymize(network, options.keep)
        made = export(hidden.network, format, ConvertOptions(csv=options.csv))
        write_csv(key := io.BytesIO(), hidden.key, style=options.csv)
        return replace(made, key=key.getvalue(), anonymized=hidden.notes)
    if format == "csv":
        return Export(format, _csv_files(network, options.csv), ())
    writers: dict[str, Callable[[BinaryIO, Network], list[str]]] = {
        "xlsx": _write_workbook,
        "ged": write_gedcom,
        "paj": write_pajek,
        "tip": write_tip,
        "iur": write_iur,
        "graphml": write_graphml,
    }
    lost = writers[format](stream := io.BytesIO(), network)
    name = "network.iur.txt" if format == "iur" else f"network.{format}"
    return Export(format, {name: stream.getvalue()}, tuple(lost))


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a name asks for. A name with no extension is a folder."""
    suffix = Path(path).suffix.lower()
    if Path(path).name.lower().endswith(".iur.txt"):
        suffix = ".iur.txt"
    if os.fspath(path).endswith(("/", os.sep)) or not suffix:
        return "csv"
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if os.path.isdir(path):
        return "csv"
    raise UsageError(
        f"A network cannot be written as {suffix}. Give a name that ends in "
        f"{', '.join(_SUFFIXES)}, or a folder, ending in /, for CSV files."
    )


def _key_path(target: Path, format: str, asked: str | None) -> Path:
    whole = target.resolve()
    named = target if target.name not in ("", "..") else whole
    key = Path(os.path.expanduser(asked)) if asked else named.parent / f"{named.name}.key.csv"
    # On a Mac, two names that differ only in their capitals are one place.
    if Path(str(key.resolve()).casefold()).is_relative_to(str(whole).casefold()):
        where = "outside the output folder" if format == "csv" else "in a file of its own"
        raise UsageError(f"The key must lie {where}. Choose another place with {as_option('key')}.")
    if os.path.exists(key) and (asked or not os.path.exists(target)):
        raise UsageError(
            f"{key} exists, and may be the only key to an earlier file. Move it, or choose "
            f"another name with {as_option('key')}."
        )
    return key


def _is_key(path: Path) -> bool:
    with path.open("rb") as stream:
        return bool(_KEY_HEADER.match(stream.read(100)))


def _is_converted(path: Path) -> bool:
    ledger = Ledger(path.with_name(_LEDGER), _LEDGER_HEADER)
    listed = () if ledger.stamps else _EARLY_FILES
    return ledger.values("format") == [FORMAT] and ledger.vouches_for(path, listed)


def _other_files(folder: Path, made: Export, earlier: set[str]) -> tuple[str, ...]:
    """What a folder already holds would be handed on, or read back, with the network."""
    ours = {*made.files, *earlier}
    others = sorted(p.name for p in folder.glob("*") if p.name not in ours and not is_litter(p))
    if others and made.key:
        raise UsageError(
            f"{folder} also holds {some(others)}, which would not be anonymized. Choose a new "
            "folder."
        )
    return (f"{folder} also holds {some(others)}, from before.",) if others else ()


def _write_workbook(stream: BinaryIO, network: Network) -> list[str]:
    from ..sheets.workbook_writer import write_sheets

    write_sheets(stream, network_tables(network))
    return []


def _csv_files(network: Network, style: str) -> dict[str, bytes]:
    tables = {f"{name.lower()}.csv": table for name, table in network_tables(network).items()}
    about, files, stamps = tables.pop(_LEDGER), {}, {}
    for name, table in tables.items():
        write_csv(stamping := Stamping(stream := io.BytesIO()), table, style=style)
        files[name], stamps[name] = stream.getvalue(), stamping.stamp
    write_ledger(stream := io.BytesIO(), _LEDGER, about, stamps, style)
    return files | {_LEDGER: stream.getvalue()}


def _put(content: bytes, stream: BinaryIO) -> None:
    stream.write(content)


def _put_privately(content: bytes, stream: BinaryIO) -> None:
    os.chmod(stream.name, 0o600)
    stream.write(content)
