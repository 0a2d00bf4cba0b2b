"""The people that a report is about: everyone, or those of a table of ids and of conditions."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.problems import UsageError, some
from ...genealogy.conditions import people_meeting
from ...genealogy.network import Network
from ...options.people import PeopleOptions
from .side_table import read_side_table


class Chosen(NamedTuple):
    people: Array
    """Each once: in the order of the table of ids, or else in reading order."""
    network: Network
    """The network to report on, which also tells the problems of the table."""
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
        people, reported = table.people[:, 0], table.beside(network)
    if options.where:
        people = people[people_meeting(network, options.where)[people]]
        if not len(people):
            raise UsageError(f"Nobody in the table of ids meets {as_option('where')}.")
    if len(people) < len(network):
        notes.append(
            f"{len(people):,} of {len(network):,} people are chosen. The others still count as "
            "their ancestors, kin and spouses."
        )
    return Chosen(people, reported, tuple(notes))
