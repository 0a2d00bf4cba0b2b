"""Sums of relations: `A+B` has the links of both, unless a relation has that very name."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .ranks import PREFIX
from .words.spelling import folded

BY_BIRTH = ("birth", "agnatic", "uterine")


def parts_of(
    relation: str, recorded: Iterable[str], social: Sequence[str], columns: Iterable[str]
) -> tuple[str, ...]:
    """The distinct terms of a sum, those of birth first, whatever order they were written in.

    A name that holds a + is kept whole. The caller refuses a term that is no relation.

    >>> parts_of("a+b + social", ["a+b"], ["birth", "foster"], [])
    ('birth', 'a+b', 'foster')
    """
    names, ranks = set(recorded), {folded(PREFIX + column) for column in columns}
    words, parts = relation.split("+"), set[str]()
    while words:
        starts = ("+".join(words[:size]) for size in range(len(words), 0, -1))
        whole = (s for s in starts if s in names or s.strip() in names or folded(s) in ranks)
        name = next(whole, words[0])
        del words[: name.count("+") + 1]
        name = name if name in names else name.strip()
        parts.update(social if name == "social" else [name])
    return tuple(sorted(parts, key=lambda name: (name not in BY_BIRTH, name)))
