"""Find a study's networks on disk, and give each a name and a folder of its own."""

from __future__ import annotations

import glob
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from ..base.file_names import forbidden_part, is_litter
from ..options.reading import ReadOptions
from .study import Entry, Study, located


@dataclass(frozen=True)
class Member:
    """One network of a study."""

    inputs: tuple[str, ...]
    """A pattern that matched nothing stays here as it is, and fails as a missing file."""
    reading: ReadOptions
    name: str
    folder: str = ""


def members_of(study: Study, is_result: Callable[[Path], bool], taken: set[str]) -> list[Member]:
    """In the order of the file. No pattern matches a result, and no folder's name is `taken`."""
    members: list[Member] = []
    for entry in study.entries:
        found = [file for pattern in entry.patterns for file in _matches(study, pattern, is_result)]
        for member in _members(entry, list(dict.fromkeys(found))):
            if member not in members:
                members.append(member)
    names = _distinct(members, study.path.parent)
    folders = _numbered([_folder(name) for name in names], taken)
    return [
        replace(member, name=name, folder=folder)
        for member, name, folder in zip(members, names, folders, strict=True)
    ]


def _matches(study: Study, pattern: str, is_result: Callable[[Path], bool]) -> list[str]:
    home, exact = study.path.parent, located(pattern, study.path.parent)
    if pattern.startswith("sample:") or os.path.exists(exact):
        return [exact]
    found = glob.glob(os.path.expanduser(pattern), root_dir=home, recursive=True)
    paths = [home / match for match in sorted(found)]
    paths = [p for p in paths if not (p == study.path or is_litter(p) or is_result(p))]
    return list(map(str, paths)) or [exact]


def _members(entry: Entry, files: list[str]) -> Iterator[Member]:
    if entry.together:
        yield Member(tuple(files), entry.reading, entry.name)
        return
    for file in files:
        name = f"{entry.name}-{Path(file).stem}" if entry.name and len(files) > 1 else entry.name
        yield Member((file,), entry.reading, name)


def _distinct(members: list[Member], home: Path) -> list[str]:
    """A file's stem; where two share it, its path, and then its extension as well."""

    def spellings(member: Member) -> tuple[str, ...]:
        first = Path(member.inputs[0])
        if member.name or member.inputs[0].startswith("sample:"):
            return (member.name or member.inputs[0].removeprefix("sample:"),) * 3
        if len(member.inputs) > 1 and first.parent != home:
            first = first.parent
        path = first.relative_to(home) if first.is_relative_to(home) else Path(*first.parts[-2:])
        whole, stem = path.as_posix(), first.stem or first.resolve().name
        return whole if "*" in stem else stem, whole.removesuffix(path.suffix), whole

    choices = list(map(spellings, members))
    names = [own[0] for own in choices]
    for level in (1, 2):
        uses = Counter(map(_same, names))
        names = [
            own[level] if uses[_same(name)] > 1 else name
            for name, own in zip(names, choices, strict=True)
        ]
    return _numbered(names, set())


def _numbered(names: list[str], taken: set[str]) -> list[str]:
    used, result = set(map(_same, taken)), []
    for name in names:
        tries = (f"{name}-{n}" if n > 1 else name for n in count(1))
        result.append(next(one for one in tries if _same(one) not in used))
        used.add(_same(result[-1]))
    return result


def _same(name: str) -> str:
    """Names that macOS and Windows would take for one folder give the same result."""
    return unicodedata.normalize("NFC", name).casefold()


def _folder(name: str) -> str:
    safe = re.sub(r"[^\w.-]+", "-", unicodedata.normalize("NFC", name))[:60].strip(".-")
    return f"network-{safe}" if not safe or forbidden_part(safe) else safe
