"""The controls that choose people, by the values of their columns and by a table of ids."""

from __future__ import annotations

from typing import Any

import numpy as np
import streamlit as st

from ..genealogy.conditions import any_of, attribute
from ..genealogy.network import Network
from . import widgets
from .session import Opened

_VALUES_OFFERED, _FEW_NUMBERS = 500, 12


def choose_people(opened: Opened, network: Network, page: str) -> dict[str, Any]:
    """The options `where` and `ids`."""
    left, right = st.columns(2, gap="medium")
    columns = left.multiselect(
        "Choose people by",
        list(dict.fromkeys([*network.people.attributes.columns, "sex"])),
        placeholder="Everyone",
        **widgets.kept(opened, (page, "columns")),
    )
    where = {}
    for column in columns:
        with left:
            widgets.plain(column, "small")
            if value := _condition(opened, network, column, (page, "where", column)):
                where[column] = value
    ids = right.file_uploader(
        "A table of ids",
        help="A workbook or CSV file with a column id. Only its people are chosen.",
        key=opened.key((page, "ids")),
    )
    return {"where": where, "ids": ids}


def _condition(opened: Opened, network: Network, column: str, key: object) -> str:
    values = opened.remember(("values of", column), lambda: _values(network, column))
    shown: dict[str, Any] = {"label_visibility": "collapsed", **widgets.kept(opened, key)}
    if values is None:
        hint = "A value, several as A|B, or a range such as 1900..1950"
        return st.text_input("Value", placeholder=hint, **shown).strip()
    return any_of(st.multiselect("Values", values, placeholder="Any", **shown))


def _values(network: Network, column: str) -> list[str] | None:
    """The values to offer, unless they are too many, or numbers of which one wants a range."""
    if column not in network.people.attributes:
        return ["F", "M"]
    cells, numbers, _ = attribute(network, column)
    values = sorted(set(cells.unique()) - {""})
    return (
        values
        if len(values) <= (_VALUES_OFFERED if np.isnan(numbers).all() else _FEW_NUMBERS)
        else None
    )
