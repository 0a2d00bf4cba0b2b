"""What a census is of, and the rules that its options give."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from core_algos.rings.rules import Rules
from core_algos.rings.words import Words

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import UsageError
from ...genealogy.couples import couples_of
from ...genealogy.network import Network
from ...options.census import CensusOptions
from ..common.mated import Mated, mated_of
from .asked_types import AskedTypes
from .kin_types import ALPHABET, extent

_USUAL_DEPTHS = ((3, 2, 1), (3, 1, 1), (3, 1), (3,), (2,), (1,))


@dataclass(frozen=True, eq=False)
class Scope(Mated):
    options: CensusOptions
    asked: AskedTypes
    terms: Mapping[str, str]
    """The people's own, by type. Where a type has several, they are joined."""

    @property
    def named_types(self) -> tuple[str, ...]:
        """Those asked for without a wildcard, which are listed even if nobody is so related."""
        return self.asked.words(*(text for text in self.options.listed_types if "*" not in text))


def scope_of(
    network: Network, options: CensusOptions, terms: Mapping[str, str] | None = None
) -> Scope:
    """`terms` are those of a file, by their types as typed. The options' own win over them."""
    if options.age_gap is not None and not np.isfinite(network.people.birth_year).any():
        raise UsageError(
            f"{as_option('age_gap')} needs years of birth, and none is recorded. Add a column "
            "`born`, or leave it out."
        )
    typed = [*options.listed_types, *(terms or {}), *options.term]
    asked = AskedTypes(network, typed, pooled=options.siblings == "all")
    named = _by_type(asked, terms or {}) | _by_type(asked, options.term)
    mated = mated_of(network, couples_of(network, options.couples), options.lines)
    return Scope(**vars(mated), options=options, asked=asked, terms=named)


def rules_to_try(scope: Scope) -> list[Rules]:
    """The rules that were asked for or, with no depth given, the usual ones and then lesser."""
    options = scope.options
    only = scope.asked.words(*options.listed_types)
    for kin_type in only if options.depths else ():
        size, depth = extent(kin_type)
        if size > len(options.depths) or depth > options.depths[size - 1]:
            needed = ",".join(map(str, depths_of(only)))
            raise UsageError(
                f"The type {kin_type} has {size} marriage{'s' * (size > 1)} and depth {depth}, "
                f"which {as_option('depth', options.depth)} does not reach.",
                mends=[Mend("Search as deep as the types need", {"depth": needed})],
            )
    tried = [depths_of(only)] if only else [options.depths] if options.depths else _USUAL_DEPTHS
    merged, pooled = options.siblings != "separate", options.siblings == "all"
    rest = merged, pooled, options.chordless, only, scope.asked.seniority
    return [Rules(depths, ALPHABET, *rest) for depths in tried]


def _by_type(asked: AskedTypes, terms: Mapping[str, str]) -> dict[str, str]:
    found: dict[str, set[str]] = {}
    for text, term in terms.items():
        for word in asked.words(text):
            found.setdefault(word, set()).add(str(term))
    return {word: ", ".join(sorted(own - {""})) for word, own in found.items()}


def depths_of(kin_types: tuple[str, ...]) -> tuple[int, ...]:
    """The least depths that hold all of these types."""
    extents = list(map(extent, kin_types))
    sizes = range(1, max(extents)[0] + 1)
    return tuple(max((d for s, d in extents if s == size), default=0) for size in sizes)


def texts(words: Words) -> Any:
    """The words as a column of text."""
    buffers = pa.py_buffer(words.ends), pa.py_buffer(words.letters)
    return pd.array(pa.LargeStringArray.from_buffers(len(words.ends) - 1, *buffers), "str")


def class_names(classes: Array) -> Any:
    return pd.array([f"A{code // 4}C{code % 4}" for code in range(16)], "str").take(classes)
