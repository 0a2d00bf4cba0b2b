"""Other versions of a genealogy: where they differ from it, and what all of them agree on."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from core_algos.join.graph import join_digraph

from ...base.arrays import Array
from ...base.problems import DataError, Problem, UsageError, some
from ...base.progress import step
from ...formats.reading import read
from ...genealogy.columns import Links, Origin
from ...genealogy.couples import couples_of
from ...genealogy.network import DESCENT, Network
from ...genealogy.ranks import PREFIX
from ...genealogy.words.spelling import folded
from ...reports.figures import Gallery
from ..common.person_columns import named
from .figures import agreed_gallery


def read_versions(versions: Mapping[str, Any]) -> dict[str, Network]:
    """Each version is a `Network`, or one input of `kinship.read`, or a list of them."""

    def as_network(given: Any) -> Network:
        if isinstance(given, Network):
            return given
        return read(*given) if isinstance(given, list | tuple) else read(given)

    return {name: as_network(given) for name, given in versions.items()}


def file_names(network: Network) -> str:
    return ", ".join(dict.fromkeys(source.file for source in network.sources))


@dataclass(frozen=True, eq=False)
class Version:
    """One account: the input, or another version of it."""

    read: Network
    """As it was read."""
    position: Array
    """Where its people stand among those of all the accounts."""
    network: Network
    """Its links and sexes, over those positions."""

    @property
    def present(self) -> Array:
        return np.isin(np.arange(len(self.network)), self.position)

    @property
    def recorded(self) -> list[str]:
        return [name for name, links in self.read.links.items() if len(links.senior)]

    def couples(self, which: str | None) -> tuple[Array, Array]:
        own = couples_of(self.read, which)
        return self.position[own.first], self.position[own.second]


def with_versions(network: Network, versions: Mapping[str, Network]) -> Network:
    """One network, with each version's birth links as a relation and its files as sources.

    The input's people keep their positions, and those whom only a version has come after them.
    """
    for name, version in versions.items():
        if name in (*network.relations, *DESCENT) or name.startswith(PREFIX):
            raise UsageError(f"{name!r} is already a relation. Give the version another name.")
        network = _with_version(network, name, version)
    return network


def placed(accounts: Sequence[Network], whole: Network) -> list[Version]:
    """Each account over the people of `whole`, with no links in a relation that it lacks."""
    birth = whole.links["birth"]
    none = Links(
        birth.senior[:0], birth.junior[:0], birth.role[:0], birth.origin.take(birth.role[:0])
    )
    found = []
    for account in accounts:
        position = whole.people.ids.get_indexer(account.people.ids).astype(np.int32)
        sex = whole.people.sex.copy()
        sex[position] = account.people.sex
        links = {name: none for each in accounts for name in each.links} | {
            name: replace(own, senior=position[own.senior], junior=position[own.junior])
            for name, own in account.links.items()
        }
        network = replace(whole, people=replace(whole.people, sex=sex), links=links)
        found.append(Version(account, position, network))
    return found


def _with_version(network: Network, name: str, version: Network) -> Network:
    ours, theirs = network.people, version.people
    position = ours.ids.get_indexer(theirs.ids)
    problems = tuple(_mismatches(network, name, version, position))
    new = np.flatnonzero(position < 0)
    position[new] = len(network) + np.arange(len(new))

    def moved(origin: Origin) -> Origin:
        return Origin(origin.source + len(network.sources), origin.row)

    def extended(own: Array, other: Array) -> Array:
        return np.concatenate([own, other[new]])

    everyone, no_years = range(len(network) + len(new)), np.full(len(version), np.nan)
    people = replace(
        ours,
        ids=ours.ids.append(theirs.ids[new]),
        names=ours.names.append(theirs.names[new]),
        sex=extended(ours.sex, theirs.sex),
        placeholder=extended(ours.placeholder, theirs.placeholder),
        attributes=ours.attributes.reset_index(drop=True).reindex(everyone, fill_value=""),
        birth_year=extended(ours.birth_year, no_years),
        death_year=extended(ours.death_year, no_years),
        origin=Origin(
            extended(ours.origin.source, moved(theirs.origin).source),
            extended(ours.origin.row, theirs.origin.row),
        ),
    )
    birth = version.links["birth"]
    senior, junior = (position[end].astype(np.int32) for end in (birth.senior, birth.junior))
    links = replace(birth, senior=senior, junior=junior, origin=moved(birth.origin))
    return replace(
        network,
        people=people,
        links={**network.links, name: links},
        sources=network.sources + version.sources,
        problems=network.problems + problems + version.problems,
    )


def _mismatches(
    network: Network, name: str, version: Network, position: Array
) -> Iterator[Problem]:
    """Signs that an id does not mean the same person in both."""
    file, ids = file_names(version), version.people.ids
    shared = np.flatnonzero(position >= 0)
    if not len(shared):
        message = (
            f"The version {name} has no id in common with the input. Versions are matched by id, "
            "so give each person the same id in both."
        )
        raise DataError.one("version", message, file=file)

    def found(owner: Network, people: Array, kind: str, message: str) -> Iterator[Problem]:
        if len(people):
            people = people[np.argsort(owner.rank[people])]
            listed = some([owner.label(person) for person in people[:5]])
            listed += f" and {len(people) - 5:,} more" if len(people) > 5 else ""
            own = tuple(owner.people.ids[people])
            yield Problem("warning", kind, message.replace("WHO", listed, 1), own, file)

    ours, theirs = network.people.names[position[shared]], version.people.names[shared]
    unlike = np.flatnonzero((ours != theirs) & (ours != "") & (theirs != ""))
    renamed = shared[[i for i in unlike.tolist() if folded(ours[i]) != folded(theirs[i])]]
    mend = "Check that each person has the same id in both."
    message = f"The input has another name under the id of WHO. {mend}"
    yield from found(version, renamed, "version_names", message)
    message = f"This version has WHO, whom the input lacks. {mend}"
    yield from found(version, np.flatnonzero(position < 0), "version_people", message)
    lacking = np.flatnonzero(~network.people.ids.isin(ids))
    message = f"This version lacks WHO, so their links count as differences. {mend}"
    yield from found(network, lacking, "version_people", message)


class Comparison:
    """The part of a `cross` report on the birth links of the versions, which `network` holds."""

    def __init__(self, network: Network, versions: Sequence[str], person: int | None) -> None:
        step("Comparing the versions")
        self._network, self._person = network, person
        graphs = {name: network.graph(name) for name in ("birth", *versions)}
        links = {name: self._keys(graph.tails, graph.heads) for name, graph in graphs.items()}
        in_all = reduce(np.intersect1d, links.values())
        disputed = self._sorted(np.setdiff1d(reduce(np.union1d, links.values()), in_all))
        self._held = {name: np.isin(disputed, own) for name, own in links.items()}
        self._disputed = np.divmod(disputed, len(network))

        joined, _ = join_digraph(list(graphs.values()), "smallest")
        people = np.array(joined.vertices, np.int64)
        agreed = self._sorted(self._keys(people[joined.tails], people[joined.heads]))
        self._agreed, self._is_parent = np.divmod(agreed, len(network)), np.isin(agreed, in_all)

        self.tables = {
            "differences": pd.DataFrame(
                {
                    **named(network, "parent", self._disputed[0]),
                    **named(network, "child", self._disputed[1]),
                    **{f"in_{name}": held for name, held in self._held.items()},
                }
            ),
            "agreed": pd.DataFrame(
                {
                    **named(network, "ancestor", self._agreed[0]),
                    **named(network, "descendant", self._agreed[1]),
                    "is_parent": self._is_parent,
                }
            ),
        }
        self.summary = {"differing_links": len(disputed), "agreed_links": len(agreed)}
        self.notes = [
            f"The tables differences and agreed compare the birth links of the input with those "
            f"of {', '.join(versions)}. The table couples has those of the input."
        ]
        if implied := len(in_all) - int(self._is_parent.sum()):
            self.notes.append(
                f"{implied:,} of the parent links in every version are not in the table agreed, "
                "because that parent is also an agreed ancestor of the other parent."
            )

    def draw(self) -> Iterator[Gallery]:

        claims: dict[int, list[tuple[int, list[str]]]] = {}
        for row, (parent, child) in enumerate(np.transpose(self._disputed).tolist()):
            holders = [name for name, held in self._held.items() if held[row]]
            claims.setdefault(child, []).append((parent, holders))
        links = map(tuple, np.transpose(self._agreed).tolist())
        is_parent = dict(zip(links, self._is_parent.tolist(), strict=True))
        yield agreed_gallery(self._network, is_parent, claims, self._person)

    def _keys(self, seniors: Array, juniors: Array) -> Array:
        return seniors.astype(np.int64) * len(self._network) + juniors

    def _sorted(self, keys: Array) -> Array:
        """Links in reading order of the junior, and then of the senior."""
        senior, junior = np.divmod(keys, len(self._network))
        return keys[np.lexsort((self._network.rank[senior], self._network.rank[junior]))]
