"""The folder of results. Each report arrives whole, with a record of what it was made from."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from operator import methodcaller
from pathlib import Path
from typing import Any

from ..base import whole_files
from ..base.drafts import new_draft
from ..base.file_names import is_litter
from ..base.stamps import Stamping, is_unedited, stamp_of
from ..base.swap import clear_dead_drafts
from ..base.whole_files import Content, explained, write_folder

RECORD, MANIFEST = "run.json", "manifest.json"
TOP_FILES = ("index.html", "comparison.csv", "comparison.xlsx", "problems.csv", MANIFEST)


def as_json(value: Any) -> bytes:
    return (json.dumps(value, indent=2, default=str) + "\n").encode()


def record_of(report: Path) -> dict[str, Any] | None:
    with suppress(OSError, ValueError):
        record = json.loads((report / RECORD).read_bytes())
        if isinstance(record, dict) and {"made_from", "files", "row"} <= record.keys():
            return record
    return None


def is_current(report: Path, made_from: Mapping[str, Any]) -> bool:
    """Whether the report was made from exactly this, and still has each file at its size."""
    clear_dead_drafts(report)
    clear_dead_drafts(report.parent)
    record = record_of(report)
    if record is None or not record["row"] or record["made_from"] != json.loads(as_json(made_from)):
        return False
    files = {report / name: size for name, size in record["files"].items()}
    return all(path.is_file() and path.stat().st_size == size for path, size in files.items())


def is_result(path: Path, output: Path) -> bool:
    """Whether an earlier run made this, so that no pattern should take it for an input."""
    path, output = path.resolve(), output.resolve()
    if path.parent == output and path.name in TOP_FILES:
        return (output / MANIFEST).exists()
    if path == output or not path.is_relative_to(output):
        return path == output
    inside = [child / RECORD for child in path.glob("[!.]*")]
    in_report = (path / RECORD).exists() or (path.parent / RECORD).exists()
    return in_report or (bool(inside) and all(map(Path.exists, inside)))


def refuse_strangers(output: Path) -> None:
    """A study replaces its own files at the top of a folder, and nobody else's."""
    whole_files.refuse_strangers([output / name for name in TOP_FILES], _is_top_file)


@contextmanager
def drafting(output: Path) -> Iterator[Path]:
    """A hidden folder to work in."""
    with ExitStack() as held:
        with explained(output):
            output.mkdir(parents=True, exist_ok=True)
            (work := held.enter_context(new_draft(output)) / "work").mkdir()
        yield work


def publish(
    draft: Path, report: Path, made_from: Mapping[str, Any], row: Mapping[str, Any]
) -> None:
    """Put a finished draft in the place of a report. A user's own files there are kept."""
    with explained(report):
        made = {path.name: path for path in sorted(draft.iterdir()) if not is_litter(path)}
        sizes = {name: path.stat().st_size for name, path in made.items()}
        stamps = {name: stamp_of(path) for name, path in made.items()}
        outdated = [path for path in report.glob("*") if path.name not in [*made, RECORD]]
        files: dict[str, Content] = {path.name: None for path in outdated if _is_reported(path)}
    content = as_json({"made_from": made_from, "files": sizes, "stamps": stamps, "row": row})
    files |= {**made, RECORD: lambda stream: stream.write(content)}
    write_folder(report, files, ours=_is_reported)


def publish_top(output: Path, files: Mapping[str, bytes], manifest: Mapping[str, Any]) -> None:
    """Write the files about all networks, with the manifest that marks them as a study's own."""
    stamps = {name: Stamping.of(content) for name, content in files.items()}
    contents = {**files, MANIFEST: as_json({**manifest, "stamps": stamps})}
    fills = {name: methodcaller("write", content) for name, content in contents.items()}
    write_folder(output, fills, ours=_is_top_file)


def _is_reported(path: Path) -> bool:
    record = record_of(path.parent)
    if record is None or path.name not in record["files"]:
        return record is not None and path.name == RECORD
    stamp = record.get("stamps", {}).get(path.name)
    same_size = path.stat().st_size == record["files"][path.name]
    return same_size and is_unedited(path, stamp, path.with_name(RECORD))


def _is_top_file(path: Path) -> bool:
    with suppress(OSError, ValueError, TypeError):
        manifest = json.loads(path.with_name(MANIFEST).read_bytes())
        if {"study", "networks"} <= set(manifest):
            stamp = manifest.get("stamps", {}).get(path.name)
            return stamp is None or stamp == stamp_of(path)
    return False
