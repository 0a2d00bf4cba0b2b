"""The folder of results. Each report arrives whole, with a record of what it was made from."""

from __future__ import annotations

import json
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from ..base.problems import DataError
from ..base.whole_files import explained, write_file

RECORD = "run.json"
TOP_FILES = ("index.html", "comparison.csv", "comparison.xlsx", "problems.csv", "manifest.json")
_DRAFTS = ".kinship-*.partial"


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
    record = record_of(report)
    if record is None or not record["row"] or record["made_from"] != json.loads(as_json(made_from)):
        return False
    files = {report / name: size for name, size in record["files"].items()}
    return all(path.is_file() and path.stat().st_size == size for path, size in files.items())


def is_result(path: Path, output: Path) -> bool:
    """Whether an earlier run made this, so that no pattern should take it for an input."""
    path, output = path.resolve(), output.resolve()
    if path.parent == output and path.name in TOP_FILES:
        return (output / "manifest.json").exists()
    if path == output or not path.is_relative_to(output):
        return path == output
    inside = [child / RECORD for child in path.glob("[!.]*")]
    in_report = (path / RECORD).exists() or (path.parent / RECORD).exists()
    return in_report or (bool(inside) and all(map(Path.exists, inside)))


def refuse_strangers(output: Path) -> None:
    """A study replaces its own files at the top of a folder, and nobody else's."""
    if present := [output / name for name in TOP_FILES if (output / name).exists()]:
        with suppress(OSError, ValueError, TypeError):
            if {"study", "networks"} <= set(json.loads((output / "manifest.json").read_bytes())):
                return
        raise _not_ours(present[0])


def _not_ours(path: Path) -> DataError:
    message = "This was not made by a study. Move it away, or choose another folder."
    return DataError.one("would_overwrite", message, file=str(path))


@contextmanager
def drafting(output: Path) -> Iterator[Path]:
    """A hidden folder to work in. Whatever a killed run left in such folders is cleared."""
    drafts = output / _DRAFTS.replace("*", secrets.token_hex(6))
    with explained(output):
        output.mkdir(parents=True, exist_ok=True)
        for stale in output.glob(_DRAFTS):
            shutil.rmtree(stale, ignore_errors=True) if stale.is_dir() else stale.unlink()
        drafts.mkdir()
    try:
        yield drafts
    finally:
        shutil.rmtree(drafts, ignore_errors=True)


def publish(
    draft: Path, report: Path, made_from: Mapping[str, Any], row: Mapping[str, Any]
) -> None:
    """Put a finished draft in the place of a report. A user's own files there are kept."""
    with explained(report):
        old = record_of(report) or {"files": {}}
        files = {path.name: path.stat().st_size for path in sorted(draft.iterdir())}
        present = {path.name for path in report.iterdir()} if report.exists() else set()
        theirs = present - {*old["files"], RECORD}
        if clashing := sorted(theirs & set(files)) if RECORD not in present else []:
            raise _not_ours(report / clashing[0])
        content = as_json({"made_from": made_from, "files": files, "row": row})
        write_file(draft / RECORD, lambda stream: stream.write(content))
        for name in theirs - set(files):
            copy = shutil.copytree if (report / name).is_dir() else shutil.copy2
            copy(report / name, draft / name)
        report.parent.mkdir(exist_ok=True)
        former = draft.with_name(f"{draft.name}.former")
        if report.exists():
            report.rename(former)
        try:
            draft.rename(report)
        finally:
            if former.exists() and not report.exists():
                former.rename(report)
        shutil.rmtree(former, ignore_errors=True)
