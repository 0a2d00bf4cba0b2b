"""Where versions differ in their marriages, sexes and other relations, and in what follows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from core_algos.junctions.coefficient import kinship_coefficients

from ...base.arrays import Array
from ...genealogy.columns import SEX_LETTERS
from ...genealogy.couples import couples_of
from ...options.cross import CrossOptions
from ...reports.figures import Gallery
from ..common.junction_counts import Survey
from ..common.pairs import Pairs, pair_keys
from ..common.person_columns import named
from .kin import survey_columns, surveyed
from .versions import Version


class Accounts:
    """The part of a `cross` report that compares all but the birth links of the versions."""

    def __init__(
        self, own: Version, versions: Mapping[str, Version], pairs: Pairs, options: CrossOptions
    ) -> None:
        self._network = own.network
        every = {"birth" if "input" in versions else "input": own, **versions}
        relations = [
            name
            for name in dict.fromkeys(["birth", *options.relations])
            if not own.network.is_rank(name) and not set(own.network.parts(name)) & set(versions)
        ]
        which = options.couples or ("married" if len(own.read.marriages.first) else "parents")
        changes = [
            self._changes(own, name, version, relation, pairs, which)
            for name, version in versions.items()
            for relation in relations
        ]
        self.tables = {
            "marriage_differences": self._marriages(every),
            "sex_differences": self._sexes(every),
            "link_differences": self._links(every),
            "changes": pd.concat(changes, ignore_index=True),
        }
        changed = self.tables["changes"][["spouse_1", "spouse_2"]].drop_duplicates()
        self.summary = {
            "differing_marriages": len(self.tables["marriage_differences"]),
            "differing_sexes": len(self.tables["sex_differences"]),
            "differing_other_links": len(self.tables["link_differences"]),
            "changed_couples": len(changed),
        }
        self.notes = list(_silences(every))

    def draw(self) -> Iterator[Gallery]:
        return iter(())

    def _marriages(self, every: Mapping[str, Version]) -> pd.DataFrame:
        couples = {name: version.couples("married") for name, version in every.items()}
        first, second = self._distinct(list(couples.values()))
        keys = pair_keys(self._network, first, second)
        held = {n: np.isin(keys, pair_keys(self._network, *own)) for n, own in couples.items()}
        return self._disputed({"spouse_1": first, "spouse_2": second}, held)

    def _sexes(self, every: Mapping[str, Version]) -> pd.DataFrame:
        """A version that lacks someone says nothing of their sex."""
        sexes = np.array([version.network.people.sex for version in every.values()])
        present = np.array([version.present for version in every.values()])
        people = np.flatnonzero((sexes != sexes[0]).any(axis=0))
        people = people[np.argsort(self._network.rank[people])]
        words = np.array([letter or "unknown" for letter in SEX_LETTERS])
        told = np.where(present[:, people], words[sexes[:, people]], "").tolist()
        columns = {f"sex_{n}": pd.array(own, "str") for n, own in zip(every, told, strict=True)}
        return pd.DataFrame({**named(self._network, "id", people), **columns})

    def _links(self, every: Mapping[str, Version]) -> pd.DataFrame:
        size, rank = len(self._network), self._network.rank
        names = {name for version in every.values() for name in version.recorded}
        tables = []
        for relation in sorted(names - {"birth"}) or ["adoptive"]:  # That one gives the columns.
            arcs = {name: version.network.arcs(relation) for name, version in every.items()}
            own = {name: a.astype(np.int64) * size + b for name, (a, b) in arcs.items()}
            keys = reduce(np.union1d, own.values())
            keys = keys[np.lexsort((rank[keys // size], rank[keys % size]))]
            held = {name: np.isin(keys, links) for name, links in own.items()}
            tables.append(self._disputed({"senior": keys // size, "junior": keys % size}, held))
            tables[-1].insert(0, "relation", pd.Series(relation, tables[-1].index, dtype="str"))
        return pd.concat(tables, ignore_index=True)

    def _disputed(self, people: Mapping[str, Array], held: Mapping[str, Array]) -> pd.DataFrame:
        """The rows that some version lacks."""
        rows = ~np.all(list(held.values()), axis=0)
        columns: dict[str, Any] = {}
        for column, own in people.items():
            columns |= named(self._network, column, own[rows])
        return pd.DataFrame(columns | {f"in_{name}": own[rows] for name, own in held.items()})

    def _distinct(self, couples: Sequence[tuple[Array, Array]]) -> tuple[Array, Array]:
        """Everyone's couples in reading order, each the way round of the first who has it."""
        first, second = np.concatenate(couples, axis=1).astype(np.int32)
        kept = np.unique(pair_keys(self._network, first, second), return_index=True)[1]
        rank = self._network.rank
        kept = kept[np.lexsort((rank[second[kept]], rank[first[kept]]))]
        return first[kept], second[kept]

    def _changes(
        self,
        own: Version,
        name: str,
        version: Version,
        relation: str,
        pairs: Pairs,
        which: str,
    ) -> pd.DataFrame:
        """The couples of either, or the user's pairs, whose results differ between the two."""
        network, ours = self._network, (pairs.first, pairs.second)
        first, second = self._distinct([ours] if pairs.table else [ours, version.couples(which)])
        both = own.network, version.network
        before, after = (surveyed((each, relation), first, second) for each in both)
        kinship = [kinship_coefficients(each.graph(), first, second) for each in both]
        differ = {
            "degree": before.degree != after.degree,
            "kin_type": np.array(list(map(set.__ne__, _types(before), _types(after))), bool),
            "junctions": _other_junctions(len(network), before, after),
            "kinship": ~np.isclose(kinship[0], kinship[1], atol=0, rtol=1e-12)
            & (relation == "birth"),
        }
        rows = np.flatnonzero(np.any(list(differ.values()), axis=0))
        changed = [", ".join(key for key in differ if differ[key][row]) for row in rows]
        results = [
            survey_columns(network, found) | {"kinship": phi}
            for found, phi in zip((before, after), kinship, strict=True)
        ]
        return pd.DataFrame(
            {
                "version": pd.array([name] * len(rows), "str"),
                "relation": pd.array([relation] * len(rows), "str"),
                **named(network, "spouse_1", first[rows]),
                **named(network, "spouse_2", second[rows]),
                "changed": pd.array(changed, "str"),
                **{
                    f"{key}_{whose}": result[key][rows]
                    for key in results[0]
                    for whose, result in zip(("input", "version"), results, strict=True)
                },
            }
        )


def _types(found: Survey) -> Iterator[set[str]]:
    """All of the least degree, since the choice among equally short lines is no result."""
    for own, tied in zip(found.kin_type, found.tied_types, strict=True):
        yield {*own.split(", "), *tied.split(", ")} - {""}


def _other_junctions(size: int, *both: Survey) -> Array:
    """Whether each pair has a junction or an LCA in one survey that it lacks in the other."""
    pairs = np.arange(len(both[0].junctions))
    one, other = (2 * (np.repeat(pairs, s.junctions) * size + s.junction) + s.is_lca for s in both)
    return np.isin(pairs, np.setxor1d(one, other, assume_unique=True) // (2 * size))


def _silences(every: Mapping[str, Version]) -> Iterator[str]:
    """An account that leaves a whole subject out differs everywhere, and may deny nothing."""
    subjects = {
        name: {f"{relation} links" for relation in version.recorded}
        | ({"marriages"} if len(couples_of(version.read, "married")) else set())
        for name, version in every.items()
    }
    for place, (name, own) in enumerate(subjects.items()):
        if lacking := sorted(set().union(*subjects.values()) - own):
            yield (
                f"{f'The version {name}' if place else 'The input'} records no "
                f"{' and no '.join(lacking)} at all, so each of those counts as a difference."
            )
