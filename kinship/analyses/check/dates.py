"""Dates that cannot all be true, or hardly."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...formats.assembly.findings import Findings
from ...genealogy.columns import FEMALE, Origin
from ...genealogy.dates import ABOUT, AFTER, BEFORE
from ...genealogy.network import Network

LONGEST_LIFE = 120
YOUNGEST_PARENT = 10
OLDEST_MOTHER = 60
LEEWAY = 5
"""The years by which a date such as `c. 1890` may be out."""

_RANGE = r"\d{3}\s*(?:[-–/]|or|to)\s*\d{3}"


class Years(NamedTuple):
    """The year as it was read, and the earliest and latest that its wording allows."""

    read: Array
    earliest: Array
    latest: Array


def loose_years(year: Array, table: pd.DataFrame, column: str) -> Years:
    if column not in table:
        return Years(year, year, year)
    codes, distinct = pd.factorize(table[column])
    text = distinct.str.lower()
    before, after, about = (
        np.asarray(text.str.contains(pattern), bool)[codes]
        for pattern in (BEFORE, f"{AFTER}|{_RANGE}", ABOUT)
    )
    return Years(
        year,
        np.where(before, -np.inf, year - LEEWAY * about),
        np.where(after, np.inf, year + LEEWAY * about),
    )


def check_dates(network: Network, findings: Findings) -> None:
    """Compare years only, and give loose dates the benefit of the doubt."""
    people, marriages = network.people, network.marriages
    born = loose_years(people.birth_year, people.attributes, people.birth_column)
    died = loose_years(people.death_year, people.attributes, people.death_column)
    wed = loose_years(marriages.year, marriages.attributes, marriages.date_column)

    def warn(
        kind: str, fault: str, wrong: Array, a: Array, b: Array, x: Array, y: Array, *at: Origin
    ) -> None:
        """Report each wrong case; `fault` names the people {a} and {b}, the years {x} and {y}."""
        for case in np.flatnonzero(wrong).tolist():
            who = [int(a[case]), int(b[case])]
            places = [(origin.source[case], origin.row[case]) for origin in at]
            places += [(people.origin.source[p], people.origin.row[p]) for p in who if not at]
            names = {"a": findings.label(who[0]), "b": findings.label(who[1])}
            message = fault.format(**names, x=int(x[case]), y=int(y[case]))
            findings.add("warning", kind, f"{message} Check the dates.", who, np.array(places))

    everyone = np.arange(len(network))
    life = (everyone, everyone, born.read, died.read)
    wrong = died.latest < born.earliest
    warn("impossible_date", "{a} was born in {x} but died in {y}.", wrong, *life)
    wrong = died.earliest - born.latest > LONGEST_LIFE
    warn(
        "unlikely_date",
        f"{{a}} lived over {LONGEST_LIFE} years, from {{x}} to {{y}}.",
        wrong,
        *life,
    )

    birth = network.links["birth"]
    parent, child = birth.senior, birth.junior
    mother = np.where(birth.role, birth.role, people.sex[parent]) == FEMALE
    oldest = born.latest[child] - born.earliest[parent]
    youngest = born.earliest[child] - born.latest[parent]
    births = (child, parent, born.read[child], born.read[parent])
    lead = "{a} was born in {x}, and their parent {b} in {y}"
    warn("impossible_date", f"{lead}.", oldest <= 0, *births)
    wrong = (oldest > 0) & (oldest < YOUNGEST_PARENT)
    warn("impossible_date", f"{lead}, under {YOUNGEST_PARENT} years before.", wrong, *births)
    wrong = youngest > np.where(mother, OLDEST_MOTHER, LONGEST_LIFE)
    warn("unlikely_date", f"{lead}, very long before.", wrong, *births)
    # A father can die in the year before the birth.
    wrong = born.earliest[child] > died.latest[parent] + ~mother
    fault = "{a} was born in {x}, but their parent {b} died in {y}."
    warn("impossible_date", fault, wrong, child, parent, born.read[child], died.read[parent])

    for one, other in ((marriages.first, marriages.second), (marriages.second, marriages.first)):
        for event, years, wrong in (
            ("was born", born, wed.latest < born.earliest[one]),
            ("died", died, wed.earliest > died.latest[one]),
        ):
            fault = f"{{a}} married {{b}} in {{x}}, but {event} in {{y}}."
            cases = (one, other, wed.read, years.read[one])
            warn("impossible_date", fault, wrong, *cases, marriages.origin)
