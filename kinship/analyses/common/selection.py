"""Narrow a table of couples to those that the user wants to see."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.problems import UsageError
from ...genealogy.conditions import meeting, range_of
from ...genealogy.couples import Couples, couples_of
from ...genealogy.kin_patterns import couple_types
from ...genealogy.lookup import holding
from ...genealogy.network import Network
from ...genealogy.notation import typed_kin_type
from ...genealogy.words.spelling import folded
from ...options.analyze import AnalyzeOptions
from .pairs import pair_keys


def selected(
    network: Network, table: pd.DataFrame, options: AnalyzeOptions, couples: Couples | None = None
) -> Array:
    """Which rows of the whole table `couples` pass every filter.

    `couples` are the rows' pairs, if they are not the network's couples.
    """
    couples = couples_of(network, options.couples) if couples is None else couples
    kept = np.ones(len(couples), bool)
    if options.degree is not None:
        bounds = range_of(str(options.degree))
        if bounds is None:
            option = as_option("degree")
            raise UsageError(f"{option} takes 4, or a range like 2..6, not {options.degree!r}.")
        kept &= table["degree"].between(*bounds).fillna(False).to_numpy(bool)
    if options.kin_types:
        spelled = (each for text in options.kin_types for each in _kin_types(text, options))
        wanted = "|".join(map(re.escape, spelled))
        types = table["kin_type"] + ", " + table["tied_types"]
        kept &= types.str.contains(f"(?:^|, )(?:{wanted})(?:,|$)").to_numpy(bool)
    for word in folded(options.search or "").split():
        found = holding(network, word)
        kept &= found[couples.first] | found[couples.second]
    for name, value in options.where.items():
        found, of_marriages = meeting(network, name, value)
        if of_marriages:
            marriages = network.marriages
            chosen = pair_keys(network, marriages.first[found], marriages.second[found])
            kept &= np.isin(pair_keys(network, couples.first, couples.second), chosen)
        else:
            kept &= found[couples.first] | found[couples.second]
    return kept


def _kin_types(text: str, options: AnalyzeOptions) -> list[str]:
    """The field's patterns know no marked links, and take a couple to start from the man."""
    plain = typed_kin_type(text)
    if plain and "[" in plain:
        return [plain]
    types = couple_types(text)
    if options.pairs is not None and types != [plain]:
        raise UsageError(
            f"Your own pairs can start from anyone, so {as_option('kin_types')} takes only plain "
            f"letters for them, from the first person to the second, like MBD. Not {text!r}."
        )
    return types
