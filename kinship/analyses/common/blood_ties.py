"""How near any pairs of people are by birth: inbreeding, Wright's r, degree and kin type."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from core_algos.junctions.coefficient import kinship_coefficients
from core_algos.junctions.lines import shortest_lines

from ...base.arrays import Array
from ...base.progress import step
from ...genealogy.network import Network
from ...genealogy.notation import both_parents_known, glosses, kin_types


def inbreeding(network: Network, people: Array) -> Array:
    """The coefficient F of each: their parents' kinship, or 0 unless both are known."""
    graph, both = network.graph(), both_parents_known(network, people)
    start, parent = graph.parents
    at = start[people[both]]
    advance = step("Computing inbreeding", len(at))
    coefficients = np.zeros(len(people))
    coefficients[both] = kinship_coefficients(graph, parent[at], parent[at + 1], advance)
    return coefficients


def wrights_r(kinship: Array, inbreeding_1: Array, inbreeding_2: Array) -> Array:
    return 2 * kinship / np.sqrt((1 + inbreeding_1) * (1 + inbreeding_2))


def closest_ties(
    network: Network, first: Array, second: Array, *, glossed: bool = False
) -> dict[str, Any]:
    """The columns `degree` and `kin_type` of some pairs, as `analyze` gives them for couples."""
    lines, _ = shortest_lines(network.graph(), first, second, 0)
    degree = np.zeros(len(first), np.int64)
    degree[lines.pair] = lines.degree
    rows = pd.DataFrame(
        {"pair": lines.pair, "kin_type": pd.array(kin_types(network, lines), "str")}
    )
    if glossed:
        rows["gloss"] = pd.array(glosses(network, lines), "str")
    rows = rows.sort_values(list(rows.columns)).drop_duplicates(["pair", "kin_type"])
    starts = np.searchsorted(rows["pair"], np.arange(len(first) + 1))

    def joined(column: str, separator: str) -> Any:
        texts = pa.chunked_array(pa.array(rows[column], pa.large_string())).combine_chunks()
        lists = pa.LargeListArray.from_arrays(starts, texts)
        return pd.array(pc.binary_join(lists, pa.scalar(separator, texts.type)), "str")

    return {
        "degree": pd.arrays.IntegerArray(degree, degree == 0),
        "kin_type": joined("kin_type", ", "),
        **({"gloss": joined("gloss", " / ")} if glossed else {}),
    }
