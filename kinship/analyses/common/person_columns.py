"""Columns that several analyses share: people with their names, and pairs of lines."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.junctions.lines import Lines, shortest_lines

from ...base.arrays import Array
from ...genealogy.network import Network
from ...genealogy.notation import glosses, kin_types
from .rank_lines import rank_lines


def named(network: Network, column: str, people: Array) -> dict[str, Any]:
    """The ids of some people under `column`, and their names beside them."""
    name = "name" if column == "id" else f"{column}_name"
    return {column: network.people.ids.take(people), name: network.people.names.take(people)}


def find_lines(
    network: Network,
    first: Array,
    second: Array,
    relation: str = "birth",
    longest: int | None = None,
) -> tuple[Lines, Array]:
    """`shortest_lines` of a relation, in reading order."""
    if network.is_rank(relation):
        lines, counts = rank_lines(network, relation, first, second)
    else:
        lines, counts = shortest_lines(network.graph(relation), first, second, longest)
    return in_reading_order(network, lines), counts


def in_reading_order(network: Network, lines: Lines) -> Lines:
    """By pair, closest first, LCAs first, then by id."""
    closeness = (2 * lines.degree + ~lines.is_lca) * len(network) + network.rank[lines.junction]
    return lines.take(np.lexsort((closeness, lines.pair)))


def line_table(
    network: Network,
    first: Array,
    second: Array,
    lines: Lines,
    relation: str = "birth",
    *,
    glossed: bool = False,
) -> pd.DataFrame:
    """One row for each pair of lines, with the columns of the table `junctions`."""
    own_ids, own_names = network.remember("texts of lines", lambda: _texts(network))
    ids = _joined(own_ids, lines)
    if own_names is None:
        names = pd.array(pa.repeat(pa.scalar("", pa.large_string()), len(ids)), "str")
    else:
        names = _joined(own_names, lines)
    return pd.DataFrame(
        {
            **named(network, "spouse_1", first[lines.pair]),
            **named(network, "spouse_2", second[lines.pair]),
            **named(network, "junction", lines.junction),
            "is_lca": lines.is_lca,
            "degree": lines.degree,
            "links_1": lines.links[:, 0].astype(np.int64),
            "links_2": lines.links[:, 1].astype(np.int64),
            "kin_type": pd.array(kin_types(network, lines, relation), "str"),
            **({"gloss": pd.array(glosses(network, lines, relation), "str")} if glossed else {}),
            "line_1": ids[0::2],
            "line_2": ids[1::2],
            "line_1_names": names[0::2],
            "line_2_names": names[1::2],
        }
    )


def _texts(network: Network) -> tuple[pa.Array, pa.Array | None]:
    """The ids, and the names if there are any; the id stands for a name that is missing."""

    def column(texts: pd.Index) -> pa.Array:
        return pa.chunked_array(pa.array(texts, pa.large_string())).combine_chunks()

    ids, names = network.people.ids, network.people.names
    return column(ids), column(names.where(names != "", ids)) if (names != "").any() else None


def _joined(column: pa.Array, lines: Lines) -> Any:
    lists = pa.LargeListArray.from_arrays(lines.starts, column.take(lines.vertices))
    return pd.array(pc.binary_join(lists, pa.scalar(" > ", pa.large_string())), "str")
