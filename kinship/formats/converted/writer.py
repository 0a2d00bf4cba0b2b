"""A network as tables that read back with nothing lost."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...genealogy.columns import FEMALE, MALE, MARRIED, SEX_LETTERS, UNKNOWN, Marriages
from ...genealogy.network import Network
from ...genealogy.unions import STATUS_NAMES
from .schema import (
    ATTRIBUTE,
    DATE_COLUMNS,
    FIXED,
    FORMAT,
    HAS_STATUSES,
    ROLES,
    STATUS_COLUMNS,
    VERSION,
)


def network_tables(network: Network) -> dict[str, pd.DataFrame]:
    """People, Marriages, Relations, and Format, by which the reader knows them. All are text.

    Fathers and mothers stand in People. Relations has every other link, birth parents of unknown
    role included. The unions that are no marriages, if there are any, stand in Unmarried.
    """
    people, marriages, birth = network.people, network.marriages, network.links["birth"]
    ids = people.ids

    def parents(role: int) -> pd.Index:
        parent = np.full(len(ids), len(ids))
        parent[birth.junior[birth.role == role]] = birth.senior[birth.role == role]
        return ids.append(pd.Index([""], dtype="str"))[parent]

    sex, placeholder = np.array(SEX_LETTERS)[people.sex], np.where(people.placeholder, "yes", "")
    relations = []
    for name, links in network.links.items():
        kept = (links.role == UNKNOWN) | (name != "birth")
        senior, junior, role = links.senior[kept], links.junior[kept], links.role[kept]
        columns = [ids[senior], np.full(len(role), name), ids[junior], np.array(ROLES)[role]]
        relations.append(_table(FIXED["Relations"], columns))
    dates = (people.birth_column, people.death_column, marriages.date_column)
    unions = {"Marriages": marriages}
    if len(network.unmarried.first):
        unions["Unmarried"] = network.unmarried
    about = {"format": FORMAT, "version": str(VERSION if "Unmarried" in unions else 1)}
    about |= dict(zip(DATE_COLUMNS.values(), dates, strict=True))
    if any((u.status != MARRIED).any() or (u.word != "").any() for u in unions.values()):
        about[HAS_STATUSES] = ", ".join(STATUS_COLUMNS)

    def union_table(name: str, listed: Marriages) -> pd.DataFrame:
        columns = [ids[listed.first], ids[listed.second]]
        if HAS_STATUSES not in about:
            return _table(FIXED[name], columns, listed.attributes)
        said: list[pd.Index | Array] = [np.array(STATUS_NAMES)[listed.status], listed.word]
        return _table((*FIXED[name], *STATUS_COLUMNS), [*columns, *said], listed.attributes)

    return {
        "People": _table(
            FIXED["People"],
            [ids, people.names, sex, parents(MALE), parents(FEMALE), placeholder],
            people.attributes,
        ),
        **{name: union_table(name, listed) for name, listed in unions.items()},
        "Relations": pd.concat(relations, ignore_index=True),
        "Format": pd.DataFrame(about.items(), columns=["property", "value"], dtype="str"),
    }


def _table(
    headers: Sequence[str],
    fixed: Sequence[pd.Index | Array],
    attributes: pd.DataFrame | None = None,
) -> pd.DataFrame:
    columns: dict[str, Any] = dict(zip(headers, fixed, strict=True))
    for label, column in () if attributes is None else attributes.items():
        header = str(label)
        clashes = not header or header.lower() in headers or header.startswith(ATTRIBUTE)
        columns[ATTRIBUTE + header if clashes else header] = column.array
    return pd.DataFrame(columns, dtype="str")
