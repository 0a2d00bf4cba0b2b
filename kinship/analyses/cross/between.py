"""The junctions of two people in each of several relations, side by side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from core_algos.junctions.lines import Lines

from ...base.problems import UsageError
from ...drawing.pair import pair_figure
from ...genealogy.couples import couples_of
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...reports.figures import Figure, Gallery
from ..common.person_columns import find_lines, line_table, named
from .kin import Followed


class Between:
    """The part of a `cross` report that `between` asks for."""

    def __init__(self, network: Network, relations: Mapping[str, Followed], *people: str) -> None:
        a, b = (find_person(network, text) for text in people)
        if a == b:
            raise UsageError(f"Both are {network.label(a)}. Give two different people.")
        self._network, self._relations, self._pair = network, relations, (a, b)
        first, second = np.array([a]), np.array([b])
        self.summary = {"between": f"{network.label(a)} and {network.label(b)}"}
        self.notes: list[str] = []
        self._found: dict[str, tuple[Lines, pd.DataFrame]] = {}
        for name, (own, relation) in relations.items():
            lines, _ = find_lines(own, first, second, relation)
            self._found[name] = lines, line_table(own, first, second, lines, relation)

        junctions = pd.concat([table for _, table in self._found.values()], ignore_index=True)
        owners = [name for name, (lines, _) in self._found.items() for _ in range(len(lines))]
        junctions.insert(0, "relation", pd.Series(owners, dtype="str"))
        self.tables = {"side_by_side": self._side_by_side(junctions), "junctions": junctions}

    def draw(self) -> Iterator[Gallery]:
        figures = [
            self._figure(name, *found) for name, found in self._found.items() if len(found[0])
        ]
        note = f"{self.summary['between']}."
        if unrelated := [name for name, (lines, _) in self._found.items() if not len(lines)]:
            note += f" They have no junction in: {', '.join(unrelated)}."
        yield Gallery("Junctions in each relation", tuple(figures), note)

    def _side_by_side(self, junctions: pd.DataFrame) -> pd.DataFrame:
        """One row for each junction: those of the most relations first, and then the closest."""
        network = self._network
        degrees = junctions.groupby("junction")["degree"].agg(["size", "min"])
        people = network.people.ids.get_indexer(degrees.index)
        people = people[np.lexsort((network.rank[people], degrees["min"], -degrees["size"]))]
        table = pd.DataFrame(named(network, "junction", people))
        for relation, (lines, rows) in self._found.items():
            table[f"in_{relation}"] = np.isin(people, lines.junction)
            kin_types = rows.set_index("junction")["kin_type"]
            table[f"kin_type_{relation}"] = kin_types.reindex(
                table["junction"], fill_value=""
            ).array
        return table

    def _figure(self, name: str, lines: Lines, rows: pd.DataFrame) -> Figure:
        (network, relation), (a, b) = self._relations[name], self._pair
        closest = rows["kin_type"][rows["degree"] == rows["degree"].min()]
        facts = {
            "kin_type": ", ".join(sorted(set(closest))),
            "junctions": len(lines),
            "lcas": int(lines.is_lca.sum()),
        }
        married = b in couples_of(network).partners_of(a)
        # Everyone senior to both is a junction of a rank, so more of them would say nothing.
        most = 2 if network.is_rank(relation) else None
        figure = pair_figure(network, lines, facts, married=married, relation=relation, most=most)
        return replace(figure, title=name)
