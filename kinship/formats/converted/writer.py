"""A network as tables that read back with nothing lost."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...genealogy.columns import FEMALE, MALE, SEX_LETTERS, UNKNOWN
from ...genealogy.network import Network
from .schema import ATTRIBUTE, DATE_COLUMNS, FIXED, FORMAT, ROLES, VERSION


def network_tables(network: Network) -> dict[str, pd.DataFrame]:
    """People, Marriages, Relations, and Format, by which the reader knows them. All are text.

    Fathers and mothers stand in People. Relations has every other link, birth parents of unknown
    role included.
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
        relations.append(_table("Relations", columns))
    dates = (people.birth_column, people.death_column, marriages.date_column)
    about = {"format": FORMAT, "version": str(VERSION)}
    about |= dict(zip(DATE_COLUMNS.values(), dates, strict=True))
    return {
        "People": _table(
            "People",
            [ids, people.names, sex, parents(MALE), parents(FEMALE), placeholder],
            people.attributes,
        ),
        "Marriages": _table(
            "Marriages", [ids[marriages.first], ids[marriages.second]], marriages.attributes
        ),
        "Relations": pd.concat(relations, ignore_index=True),
        "Format": pd.DataFrame(about.items(), columns=["property", "value"], dtype="str"),
    }


def _table(
    name: str, fixed: list[pd.Index | Array], attributes: pd.DataFrame | None = None
) -> pd.DataFrame:
    columns: dict[str, Any] = dict(zip(FIXED[name], fixed, strict=True))
    for label, column in () if attributes is None else attributes.items():
        header = str(label)
        clashes = not header or header.lower() in FIXED[name] or header.startswith(ATTRIBUTE)
        columns[ATTRIBUTE + header if clashes else header] = column.array
    return pd.DataFrame(columns, dtype="str")
