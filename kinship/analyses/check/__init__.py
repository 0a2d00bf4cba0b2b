"""Everything that is wrong with a genealogy, and how far it can be trusted."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import as_option
from ...base.problems import Problem
from ...base.progress import step
from ...formats.assembly.findings import Findings
from ...genealogy.columns import UNKNOWN
from ...genealogy.network import Network
from ...genealogy.unions import all_unions
from ...options.check import CheckOptions
from ...reports.report import Report, analysis
from ..common.completeness import completeness, components, depths
from .dates import check_dates
from .duplicates import check_duplicates
from .figures import completeness_chart

_LINES_DIFFER = 1.1
"""One kind of line is called deeper if its mean depth is this many times the other's."""


@analysis
def check(network: Network, **options: Any) -> Report:
    """The tables `problems`, `completeness`, `components` and `reading`, in O(n log n).

    To have errors listed rather than raised, read the network with `skip_errors=True`.
    """
    chosen = CheckOptions.given(options)
    step("Checking")
    people = network.people
    findings = Findings(
        network.sources, pd.DataFrame({"id": people.ids, "name": people.names}), True
    )
    check_duplicates(network, findings)
    check_dates(network, findings)
    _check_parents(network, findings)
    found = Counter(problem.severity for problem in (*network.problems, *findings.problems))

    sizes = components(network)
    depth = depths(network)
    male, female = (float(depths(network, line).mean()) for line in ("agnatic", "uterine"))
    parents = np.bincount(network.links["birth"].junior, minlength=len(network))
    summary: dict[str, int | float | str] = {
        "errors": found["error"],
        "warnings": found["warning"],
        "people": len(network),
        "placeholders": int(people.placeholder.sum()),
        "unknown_sex": int((people.sex == UNKNOWN).sum()),
        "both_parents_known": int((parents == 2).sum()),
        "one_parent_known": int((parents == 1).sum()),
        "no_parent_known": int((parents == 0).sum()),
        "marriages": len(network.marriages.first),
        "unmarried_unions": len(network.unmarried.first),
        "components": len(sizes),
        "largest_component": int(sizes[0]),
        "isolated_people": int((sizes == 1).sum()),
        "depth": int(depth.max()),
        "mean_depth": float(depth.mean()),
        "male_line_depth": male,
        "female_line_depth": female,
    }
    notes = [_compare_lines(male, female)]
    if depth.max() > chosen.generations:
        notes.append(
            f"The table `completeness` stops at generation {chosen.generations:,} of "
            f"{depth.max():,}; {as_option('generations')} takes it further."
        )
    if found["error"]:
        notes.append("The figures are for the network without the links that are in error.")
    tables = {
        "completeness": completeness(network, chosen.generations),
        "components": _component_table(sizes),
        "reading": _reading_table(network),
    }
    return Report.of(
        network,
        chosen,
        "Check of the genealogy",
        summary=summary,
        tables=tables,
        notes=notes,
        problems=findings.problems,
        draw=lambda: completeness_chart(tables["completeness"]),
    )


def _check_parents(network: Network, findings: Findings) -> None:
    """Warn once of each pair who have a child but are of one sex, or have no recorded union."""
    birth, marriages, people = network.links["birth"], network.marriages, network.people
    order = np.argsort(birth.junior, kind="stable")
    at = np.flatnonzero(birth.junior[order][1:] == birth.junior[order][:-1])
    link, other = order[at], order[at + 1]

    def pairs(a: Array, b: Array) -> Array:
        return np.minimum(a, b).astype(np.int64) * len(network) + np.maximum(a, b)

    couple, first = np.unique(pairs(birth.senior[link], birth.senior[other]), return_index=True)
    link, other = link[first], other[first]
    a, b = birth.senior[link], birth.senior[other]
    # Where both have a role, reading has already warned of the female father or male mother.
    one_sex = (people.sex[a] == people.sex[b]) & (people.sex[a] != UNKNOWN)
    one_sex &= (birth.role[link] == UNKNOWN) | (birth.role[other] == UNKNOWN)
    unions = all_unions(network)
    unmarried = ~np.isin(couple, pairs(unions.first, unions.second))
    unmarried &= ~(people.placeholder[a] & people.placeholder[b])
    if len(couple) and not len(marriages.first):
        message = "No marriages are recorded, so analyses take the parents of a child as a couple."
        findings.problems.append(Problem("note", "no_marriages", message))
        unmarried[:] = False
    places = np.column_stack([birth.origin.source, birth.origin.row])
    for kind, wrong, fault in (
        ("parents_of_one_sex", one_sex, "are of one sex. Check their sexes and ids"),
        (
            "unmarried_parents",
            unmarried,
            "are not recorded as married. Add the marriage, or count them with "
            + as_option("couples", "all"),
        ),
    ):
        for case in np.flatnonzero(wrong).tolist():
            names = [findings.label(p) for p in (a[case], b[case], birth.junior[link[case]])]
            message = f"{names[0]} and {names[1]}, the parents of {names[2]}, {fault}."
            findings.add("warning", kind, message, [a[case], b[case]], places[link[[case]]])


def _compare_lines(male: float, female: float) -> str:
    figures = f"{male:.2f} generations on average through fathers, {female:.2f} through mothers"
    if max(male, female) <= _LINES_DIFFER * min(male, female):
        return f"Male and female lines are remembered about equally far back: {figures}."
    deep, shallow = ("Male", "female") if male > female else ("Female", "male")
    return (
        f"{deep} lines are remembered further back than {shallow} ones: {figures}. Kin ties "
        f"through {shallow} lines are therefore more often missed."
    )


def _component_table(sizes: Array) -> pd.DataFrame:
    size, count = (column[::-1] for column in np.unique(sizes, return_counts=True))
    return pd.DataFrame({"size": size, "components": count, "share": size * count / sizes.sum()})


def _reading_table(network: Network) -> pd.DataFrame:
    rows = [
        (source.file, source.sheet, item, value)
        for source in network.sources
        for item, value in source.understood.items()
    ]
    return pd.DataFrame(rows, columns=["file", "sheet", "item", "read_as"], dtype="str")
