"""The lines of a GEDCOM file as columns, each line knowing its parent, whatever they mean.

A question is put to many lines at once, such as the DATE of every BIRT, so that Python need not
visit each line. A line is its position, and -1 is a line that is not there, whose text is "".
"""

from __future__ import annotations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...base.arrays import Array
from ..assembly.collector import unix_lines

_GAP = r"[\s\pZ\x{feff}]"
_LINE = (
    rf"^{_GAP}*(?P<level>\d\d?){_GAP}+(?:@(?P<xref>[^@]+)@{_GAP}*)?"
    rf"(?P<tag>[A-Za-z_][\w.\x{{c0}}-\x{{24f}}-]*)(?:{_GAP}(?P<value>.*))?$"
)
# Some programs break a note with a bare line end, and prose such as "2 sons" is no tag. So a tag
# in small letters counts only if it is one that the genealogy rests on.
_ANY_CASE = frozenset(
    """
    HEAD TRLR INDI FAM NAME SEX FAMC FAMS HUSB WIFE CHIL PEDI ADOP BIRT DEAT MARR DATE PLAC NOTE
    CONC CONT
    """.split()  # noqa: SIM905
)
_TEXT = ("NOTE", "SNOTE", "TEXT", "COMM", "PAGE", "ADDR", "TITL")


class Lines:
    """Every line that has a level and a tag. CONC and CONT lines are joined into `text`."""

    def __init__(self, text: str) -> None:
        whole = pa.array([unix_lines(text)], pa.large_string())
        encoded = pc.split_pattern(whole, "\n").flatten().dictionary_encode()
        distinct, which = encoded.dictionary, encoded.indices.to_numpy()
        parts = pc.extract_regex(distinct, _LINE)
        level, xref, word, value = (part.fill_null("") for part in parts.flatten())
        words = word.dictionary_encode()
        spelled, spelling = words.dictionary.to_pylist(), words.indices.to_numpy()
        sure = np.array([w.isupper() or w[:1] == "_" or w.upper() in _ANY_CASE for w in spelled])
        sound = (sure[spelling] | _filled(xref))[which]
        depth = pc.if_else(pc.equal(level, ""), "0", level).cast(pa.int8()).to_numpy()[which]
        begun = np.logical_or.accumulate(sound & (depth == 0))
        at = np.flatnonzero(sound & begun)
        line = which[at]

        self._codes = {tag: n for n, tag in enumerate(dict.fromkeys(map(str.upper, spelled)))}
        self._tags = np.array(list(self._codes), object)
        self._code = np.array([self._codes[w.upper()] for w in spelled])[spelling[line]]
        self._line, self._xrefs, self._values = line, xref, value
        self._with_tag: dict[str, Array] = {}
        self.row = at + 1
        self.records = np.flatnonzero(depth[at] == 0)
        continuing = self.has(np.arange(len(at)), "CONC", "CONT") & (depth[at] > 0)
        self.parent = _parents(depth[at], continuing)
        tidy = pc.utf8_trim_whitespace(pc.replace_substring(value, "@@", "@"))
        self.text = np.append(_objects(tidy)[line], np.array([""], object))

        loose = np.flatnonzero(~sound & begun)
        loose = loose[_filled(pc.utf8_trim_whitespace(distinct.take(which[loose])))]
        before = np.searchsorted(at, loose) - 1
        record = self.records[np.searchsorted(self.records, before, "right") - 1]
        loose, before = (each[~self.has(record, "TRLR")] for each in (loose, before))
        owner = np.where(continuing[before], self.parent[before], before)
        in_text = self.has(owner, *_TEXT)
        self.in_text: list[int] = (loose[in_text] + 1).tolist()
        """The rows that have no level and tag, and were taken to continue a note."""
        self.unreadable: list[int] = (loose[~in_text] + 1).tolist()
        broken = "\n" + _objects(distinct.take(which[loose[in_text]]))
        self._join(np.flatnonzero(continuing), loose[in_text] + 1, owner[in_text], broken)

    def _join(self, more: Array, rows: Array, owners: Array, broken: Array) -> None:
        """Add the CONC and CONT lines `more`, and the `broken` ones, to their owners' texts."""
        pieces = np.where(self.has(more, "CONT"), "\n", "").astype(object) + self.raw(more)
        order = np.argsort(np.append(self.row[more], rows), kind="stable")
        owners, pieces = np.append(self.parent[more], owners), np.append(pieces, broken)
        longer = np.unique(owners)
        texts = {at: [start] for at, start in zip(longer.tolist(), self.raw(longer), strict=True)}
        for owner, piece in zip(owners[order].tolist(), pieces[order], strict=True):
            texts[owner].append(piece)
        self.text[longer] = ["".join(text).replace("@@", "@").strip() for text in texts.values()]

    def tags(self, at: Array) -> Array:
        return self._tags[self._code[at]]

    def has(self, at: Array, *tags: str) -> Array:
        """Which of these lines have one of the tags."""
        wanted = np.zeros(len(self._tags), bool)
        wanted[[self._codes[tag] for tag in tags if tag in self._codes]] = True
        return wanted[self._code[at]]

    def raw(self, at: Array) -> Array:
        return _objects(self._values.take(self._line[at]))

    def xrefs(self, at: Array) -> list[str]:
        """The id of each record. One that has none is called after its row."""
        named = zip(self._xrefs.take(self._line[at]).to_pylist(), self.rows(at), strict=True)
        return [xref.strip() or f"line {row}" for xref, row in named]

    def rows(self, at: Array) -> list[int]:
        return self.row[at].tolist()

    def pointers(self, at: Array) -> tuple[Array, list[str]]:
        """Those of the lines that point to somebody, and the ids that they point to."""
        value = pc.utf8_ltrim(self._values.take(self._line[at]), "@ \t")
        target = pc.list_element(pc.split_pattern(value, "@", max_splits=1), 0)
        target = pc.utf8_trim_whitespace(target)
        real = _filled(target) & pc.not_equal(target, "VOID").to_numpy(zero_copy_only=False)
        return at[real], _objects(target)[real].tolist()

    def under(self, owners: Array, *tags: str) -> Array:
        """The lines just under any of the owners, in order: all, or those with one of the tags."""
        owning = np.zeros(len(self.parent) + 1, bool)
        owning[owners] = True
        owning[-1] = False
        if not tags:
            return np.flatnonzero(owning[self.parent])
        at = np.concatenate([self._having(tag) for tag in tags])
        return np.sort(at[owning[self.parent[at]]])

    def first(self, owners: Array, tag: str) -> Array:
        """For each owner, the first line under it that has the tag, or -1."""
        at = self._having(tag)[::-1]
        found = np.full(len(self.parent) + 1 if len(at) else 1, -1)
        found[self.parent[at]] = at
        found[-1] = -1
        return found[owners] if len(at) else np.full(len(owners), -1)

    def get(self, owners: Array, *tags: str) -> Array:
        """For each owner, the text under it of the first of the tags that gives any, or ""."""
        found = self.text[self.first(owners, tags[0])]
        for tag in tags[1:]:
            found = np.where(found == "", self.text[self.first(owners, tag)], found)
        return found

    def _having(self, tag: str) -> Array:
        if tag not in self._with_tag:
            known = tag in self._codes
            self._with_tag[tag] = np.flatnonzero(known and self._code == self._codes[tag])
        return self._with_tag[tag]


def _parents(depth: Array, continuing: Array) -> Array:
    """For each line the last one before it of a smaller level, or -1 for a record."""
    parent = np.full(len(depth), -1)
    for level in np.flatnonzero(np.bincount(depth))[1:]:
        above, at = np.flatnonzero((depth < level) & ~continuing), np.flatnonzero(depth == level)
        parent[at] = above[np.searchsorted(above, at) - 1]
    return parent


def _objects(texts: pa.Array) -> Array:
    return texts.to_numpy(zero_copy_only=False)


def _filled(texts: pa.Array) -> Array:
    return pc.binary_length(texts).to_numpy() > 0
