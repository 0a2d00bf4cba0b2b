"""How each pair is related in each of several relations, and in all of them together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...genealogy.network import Network
from ...options.analyze import AnalyzeOptions
from ...sheets.streamed import Streamed
from ..common.junction_counts import Survey, junction_table, survey
from ..common.pairs import Pairs
from ..common.rank_lines import rank_counts

Followed = tuple[Network, str]
"""A relation and the network in which to follow it: the input, or a version over its positions."""


def surveyed(followed: Followed, first: Array, second: Array) -> Survey:
    network, relation = followed
    return survey(network, first, second, AnalyzeOptions(relation=relation))


def kin_columns(followed: Followed, first: Array, second: Array) -> dict[str, Any]:
    """Each pair's `degree`, `kin_type`, number of `junctions`, and the `nearest` of those.

    A rank has only the first and the third, as everyone senior to both is a junction.
    """
    network, relation = followed
    if network.is_rank(relation):
        junctions, degree = rank_counts(network, relation, first, second)
        return {"degree": pd.arrays.IntegerArray(degree, junctions == 0), "junctions": junctions}
    return survey_columns(network, surveyed(followed, first, second))


def survey_columns(network: Network, found: Survey) -> dict[str, Any]:
    pair, junction = found.closest[np.argsort(network.rank[found.closest[:, 1]])].T
    nearest = [""] * len(found.junctions)
    for row, identifier in zip(pair.tolist(), network.people.ids[junction].tolist(), strict=True):
        nearest[row] += f"; {identifier}" if nearest[row] else identifier
    return {
        "degree": pd.arrays.IntegerArray(found.degree, found.junctions == 0),
        "kin_type": pd.array(found.kin_type, "str"),
        "junctions": found.junctions,
        "nearest": pd.array(nearest, "str"),
    }


def together_columns(
    network: Network,
    relations: Sequence[str],
    related: Mapping[str, Array],
    first: Array,
    second: Array,
) -> dict[str, Any]:
    """The same columns for the sum of the relations, and who is related in it and in no term."""
    columns = kin_columns((network, "+".join(relations)), first, second)
    in_any = np.any([related[name] for name in relations], axis=0)
    only = (columns["junctions"] > 0) & ~in_any
    return {"only_together": only} | {f"together_{key}": cells for key, cells in columns.items()}


def every_junction(
    followed: Mapping[str, Followed], counts: Mapping[str, Array], pairs: Pairs
) -> Streamed:
    """The table `junctions` of each relation in turn. `counts` has each pair's number of them."""
    once, tables = pairs.is_first, {}
    for name, count in counts.items():
        network, relation = followed[name]
        ends, options = (pairs.first[once], pairs.second[once]), AnalyzeOptions(relation=relation)
        tables[name] = junction_table(network, *ends, count[once], options)

    def chunks() -> Iterator[pd.DataFrame]:
        for name, table in tables.items():
            for chunk in table.chunks():
                chunk.insert(0, "relation", pd.Series(name, chunk.index, dtype="str"))
                yield chunk

    return Streamed(sum(map(len, tables.values())), chunks)
