"""The people that a report is about: everyone, or those of a table of ids and of conditions."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.problems import UsageError, some
from ...genealogy.conditions import people_meeting
from ...genealogy.network import Network
from ...genealogy.words.spelling import folded
from ...options.people import PeopleOptions
from .side_table import SideTable, read_side_table


class Chosen(NamedTuple):
    people: Array
    """Each once: in the order of the table of ids, or else in reading order."""
    network: Network
    """The network to report on, which also has the table's problems and further columns."""
    notes: tuple[str, ...]


def chosen_people(network: Network, options: PeopleOptions) -> Chosen:
    people, reported, notes = np.argsort(network.rank), network, []
    if options.ids is not None:
        table = read_side_table(network, options.ids, [("id",)])
        listed = table.people[:, 0]
        if table.left_out:
            notes.append(f"Rows of the table of ids that name nobody: {table.left_out:,}.")
        if (again := pd.Index(listed).duplicated()).any():
            names = some(list(map(network.label, pd.unique(listed[again]))))
            message = f"Listed more than once, and counted once: {names}."
            table = table.without(again, table.problem("warning", "repeated_id", message, again))
        own = set(map(folded, [*network.people.attributes.columns, "name", "sex"]))
        if twice := [header for header in table.others.columns if folded(header) in own]:
            notes.append(f"Taken from the input, and not from the table of ids: {some(twice)}.")
        table = replace(table, others=table.others.drop(columns=twice))
        people, reported = table.people[:, 0], _with_columns(table.beside(network), table)
    if options.where:
        people = people[people_meeting(reported, options.where)[people]]
        if not len(people):
            raise UsageError(f"Nobody in the table of ids meets {as_option('where')}.")
    if len(people) < len(network):
        notes.append(
            f"{len(people):,} of {len(network):,} people are chosen. The others still count as "
            "their ancestors, kin and spouses."
        )
    return Chosen(people, reported, tuple(notes))


def _with_columns(network: Network, table: SideTable) -> Network:
    """The table's other columns as attributes, such as the camp in which each was counted."""
    if table.others.columns.empty:
        return network
    cells = table.others.astype("str").set_axis(table.people[:, 0]).reindex(range(len(network)))
    attributes = [network.people.attributes.reset_index(drop=True), cells.fillna("")]
    return replace(
        network, people=replace(network.people, attributes=pd.concat(attributes, axis=1))
    )
