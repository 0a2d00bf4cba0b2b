"""A network with the same structure and nothing else of the original."""

from __future__ import annotations

import secrets
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..base.arrays import Array
from ..base.mends import as_option
from ..base.problems import UsageError, some
from .columns import Links, Marriages, Origin, People, Source
from .network import DESCENT, Network

# The name of any other relation is the user's own text, and could name a person or a place.
_PLAIN_RELATIONS = (*DESCENT, "step", "guardian", "godparent", "godfather", "godmother")


@dataclass(frozen=True, eq=False)
class Anonymized:
    network: Network
    key: pd.DataFrame
    """id, original_id, original_name."""
    notes: tuple[str, ...]
    """What was kept and dropped. They name the user's columns, so they go in no shared file."""


def anonymize(network: Network, keep: Sequence[str] = ()) -> Anonymized:
    """Number people in an order that cannot be repeated, and drop every text not named in `keep`.

    The result is built anew from positions, so whatever a `Network` gains later is left behind.
    """
    people, marriages = network.people, network.marriages
    known = [*people.attributes, *marriages.attributes, *network.links]
    for name in keep:
        if name not in known:
            raise UsageError(
                f"{as_option('keep')}: there is no {name!r}. Choose from: {some(known, 40)}."
            )
    old = np.random.default_rng(secrets.randbits(128)).permutation(len(network))
    new = np.argsort(old).astype(np.int32)
    ids = pd.Index(np.arange(1, len(old) + 1)).astype("str")
    names = _relation_names(network, keep)
    links = {name: _links(network.links[was], new) for was, name in names.items()}
    anonymous = Network(
        _people(people, ids, old, keep),
        links,
        _marriages(marriages, new, keep),
        (Source(""),),
        unmarried=_marriages(network.unmarried, new, keep),
    )
    key = {"id": ids, "original_id": people.ids[old], "original_name": people.names[old]}
    return Anonymized(anonymous, pd.DataFrame(key), _notes(network, keep, names))


def _people(people: People, ids: pd.Index, old: Array, keep: Sequence[str]) -> People:
    dates = {people.birth_column: people.birth_year, people.death_column: people.death_year}
    birth, death = (c if c in keep else "" for c in (people.birth_column, people.death_column))
    unknown = np.full(len(old), np.nan)
    return People(
        ids,
        pd.Index([""] * len(old), dtype="str"),
        people.sex[old],
        people.placeholder[old],
        _columns(people.attributes, old, keep, dates),
        people.birth_year[old] if birth else unknown,
        people.death_year[old] if death else unknown,
        _nowhere(len(old)),
        birth,
        death,
    )


def _links(links: Links, new: Array) -> Links:
    senior, junior = new[links.senior], new[links.junior]
    order = np.lexsort((senior, junior))
    return Links(senior[order], junior[order], links.role[order], _nowhere(len(order)))


def _marriages(marriages: Marriages, new: Array, keep: Sequence[str]) -> Marriages:
    first, second = np.sort([new[marriages.first], new[marriages.second]], axis=0)
    order = np.lexsort((second, first))
    date = marriages.date_column if marriages.date_column in keep else ""
    return Marriages(
        first[order],
        second[order],
        _columns(marriages.attributes, order, keep, {date: marriages.year}),
        marriages.year[order] if date else np.full(len(order), np.nan),
        _nowhere(len(order)),
        marriages.status[order],
        pd.Index([""] * len(order), dtype="str"),
        date,
    )


def _columns(
    table: pd.DataFrame, order: Array, keep: Sequence[str], dates: dict[str, Array]
) -> pd.DataFrame:
    """The kept columns in the new order. Of a date, which is free text, only the year stays."""
    kept = table[[name for name in table if name in keep]].reset_index(drop=True)
    for name in dates.keys() & set(kept):
        kept[name] = pd.Series(dates[name]).astype("Int64").astype("str").fillna("")
    return kept.iloc[order].reset_index(drop=True)


def _nowhere(count: int) -> Origin:
    return Origin(np.zeros(count, np.int32), np.zeros(count, np.int32))


def _relation_names(network: Network, keep: Sequence[str]) -> dict[str, str]:
    names = {name: name for name in network.links if name in _PLAIN_RELATIONS or name in keep}
    labels = (f"relation {n + 1}" for n in range(len(network.links)))
    free = (label for label in labels if label not in keep)
    return names | {name: next(free) for name in network.links if name not in names}


def _notes(network: Network, keep: Sequence[str], names: dict[str, str]) -> tuple[str, ...]:
    people, marriages = network.people, network.marriages
    columns = list(dict.fromkeys([*people.attributes, *marriages.attributes]))
    dates = (people.birth_column, people.death_column, marriages.date_column)
    kept = ["sexes", "marriages and other unions", "which people are placeholders"]
    kept += [f"{was} links" + (f" (as {now})" if now != was else "") for was, now in names.items()]
    kept += [f"{c} ({'the year only' if c in dates else 'as typed'})" for c in columns if c in keep]
    dropped = ["names", "ids", "the order of rows", "file names", "messages about the data"]
    dropped += [str(column) for column in columns if column not in keep]
    return (
        f"Kept: {', '.join(kept)}.",
        f"Dropped: {some(dropped, 60)}.",
        "Someone who knows these families may still recognise them by their shape.",
    )
