"""Names, numbers and notes as a page says them. Files keep the names of columns and every digit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..reports.glossary import TERMS
from ..reports.report import label_of, shown

_HEADINGS = {
    "id": "Person",
    "id_1": "First person",
    "id_2": "Second person",
    "spouse_1": "First spouse",
    "spouse_2": "Second spouse",
    "is_lca": "LCA",
    "gloss": "In words",
    "tied_types": "Equally close types",
    "kinship_share": "Share of kinship",
    "links_1": "Links to the first",
    "links_2": "Links to the second",
    "line_1": "Line to the first",
    "line_2": "Line to the second",
    "junction_of": "Junction of couples",
    "lca_of": "LCA of couples",
    "p_value": "p, tested alone",
    "p_adjusted": "p, among all tested",
    "low": "Chance range from",
    "high": "Chance range to",
    "couples_only": "Couples with no other",
    "file_row": "Row of your table",
    "blood": "Blood ties",
    "within": "Within the group",
    "cross_table": "Side by side",
}
_SHARES = re.compile(r"share|.*_rate|completeness|(fe)?male_line|endogamy")
_RELATIONS = {"agnatic": "fathers only", "uterine": "mothers only", "social": "birth and adoption"}
_VALUES: dict[str, dict[Any, str]] = {
    "couples": {
        None: "Marriages, or parents if there are none",
        "married": "Recorded marriages",
        "parents": "Pairs with a child together",
        "all": "Marriages and parents",
    },
    "siblings": {
        "all": "Full and half alike",
        "merged": "Full only, as one ring",
        "separate": "Full only, a ring for each parent",
    },
}
_RANK = re.compile(r"(?<![^\W_])rank:(?=\S)")
_COMMAND = re.compile(r"`kinship (\w+)[^`]*`")
_PAGES = {"census": "Marriage rules", "relate": "Two people", "draw": "Family tree"}
_KEY = re.compile(r"`([a-z_]+)`|\b([a-z]+(?:_[a-z0-9]+)*_(?:[a-z0-9]+|R))\b")
_KEYS = {*TERMS, *_HEADINGS, *(key for _, key in _KEY.findall(" ".join(TERMS.values())))}
"""Our own names. Any other such word in a sentence is the user's, and stays."""


def heading_of(name: str) -> str:
    """
    >>> heading_of("p_adjusted"), heading_of("degree_rank:age")
    ('p, among all tested', 'Degree order of age')
    """
    return _HEADINGS.get(name) or label_of(_RANK.sub("order of ", name))


def number(value: Any, name: str = "") -> str:
    """Three significant digits, but never fewer than the whole number has.

    >>> number(0.238342), number(1234.5678), number(0.0000123456), number(0.31234, "share")
    ('0.238', '1,235', '0.0000123', '31.2%')
    """
    if isinstance(value, np.generic):
        value = value.item()
    if not isinstance(value, float) or pd.isna(value):
        return shown(value)
    if _SHARES.fullmatch(name):
        return number(100 * value) + "%"
    if abs(value) >= 100:
        return f"{value:,.0f}"
    if 0 < abs(value) < 1e-7:
        return f"{value:.3g}"
    return np.format_float_positional(value, 3, fractional=False, trim="-")


def many(count: int, one: str, several: str = "") -> str:
    """
    >>> many(1, "couple"), many(2000, "person", "people")
    ('1 couple', '2,000 people')
    """
    return f"{count:,} {one if count == 1 else several or one + 's'}"


def relation_words(relation: str) -> str:
    """
    >>> relation_words("agnatic+rank:age")
    'fathers only + order of age'
    """
    return " + ".join(
        _RELATIONS.get(part) or _RANK.sub("order of ", part) for part in relation.split("+")
    )


def value_words(option: str, value: Any) -> str:
    """What a control, or a reminder of it, calls an option's value."""
    if isinstance(value, Mapping):
        return ", ".join(f"{key}: {value_words(option, value[key])}" for key in value)
    if isinstance(value, tuple | list):
        return ", ".join(value_words(option, each) for each in value)
    if option in ("relation", "relations", "lines") or (option, value) in _KEPT_LINES:
        return relation_words(value)
    if option == "where":
        return re.sub(r"(?<!\\)\|", " or ", value).replace("..", " to ").strip()
    return _VALUES.get(option, {}).get(value) or getattr(value, "name", None) or str(value)


_KEPT_LINES = (("keep", "agnatic"), ("keep", "uterine"))


def plainly(text: str) -> str:
    """A report's sentence, with its columns and commands called as the app calls them.

    >>> plainly("See tied_types, in rank:age. `kinship census` counts every ring.")
    'See “Equally close types”, in the order of age. “Marriage rules” counts every ring.'
    """

    def heading(match: re.Match[str]) -> str:
        known = match[1] or match[2] in _KEYS
        return f"“{heading_of((match[1] or match[2]).removesuffix('_R'))}”" if known else match[0]

    text = _COMMAND.sub(lambda m: f"“{_PAGES[m[1]]}”" if m[1] in _PAGES else m[0], text)
    return _RANK.sub("the order of ", _KEY.sub(heading, text))
