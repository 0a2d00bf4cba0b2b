"""People and marriages that are listed more than once."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import some
from ...genealogy.columns import UNKNOWN, UNMARRIED
from .findings import Findings, grouped, places_of


def merge_people(
    rows: pd.DataFrame, attributes: pd.DataFrame, links: pd.DataFrame, findings: Findings
) -> tuple[pd.DataFrame, pd.DataFrame, Array]:
    """One row for each `person` of `rows`, their attributes, and which links are disputed.

    Rows of one sheet must agree in everything, since they may well be namesakes. Rows of
    different sheets may fill each other's gaps. What is disputed is left blank, so the result does
    not depend on which row came first.
    """
    person = rows["person"].to_numpy()
    disputed = np.zeros(len(links), bool)
    count = np.bincount(person)
    repeated = np.flatnonzero(count[person] > 1)
    if not len(repeated):
        return rows, attributes, disputed
    first = np.unique(person, return_index=True)[1]
    headers = ["name", "sex", *attributes.columns]
    columns = [rows["name"], rows["sex"], *(attributes[header] for header in attributes)]
    cells = [column.to_numpy(copy=True) for column in columns]
    places, placeholder = places_of(rows), rows["placeholder"].to_numpy()
    parents, seniors = _parent_links(links, count > 1), links["senior"].to_numpy()

    shared = []
    for who, group in grouped(person, repeated):
        real = group[~placeholder[group]]
        real = real if len(real) else group[:1]
        first[who] = real[0]
        if len(real) == 1:
            continue
        sheets = places[real, 0].tolist()
        differing = []
        for header, column in zip(headers, cells, strict=True):
            values = column[real].tolist()
            filled = set(filter(None, values))
            if len(filled) > 1 or len(set(zip(sheets, values, strict=True))) > len(set(sheets)):
                differing.append(header)
            blank = "" if isinstance(values[0], str) else UNKNOWN
            column[real[0]] = filled.pop() if len(filled) == 1 else blank
        own = [parents[who, source, row] for source, row in places[real].tolist()]
        cited = [frozenset(seniors[found].tolist()) for found in own]
        if len(set(zip(sheets, cited, strict=True))) > len(set(sheets)):
            differing.append("parents")
            agreed = frozenset.intersection(*cited)
            disputed[[link for found in own for link in found if seniors[link] not in agreed]] = 1
        if differing or len(set(sheets)) < len(sheets):
            _report(findings, who, differing, places[real])
        else:
            shared.append((who, real))
    if shared:
        message = (
            f"Ids that are in more than one table are read as the same people: "
            f"{findings.labels(who for who, _ in shared)}."
        )
        findings.add("note", "repeated_row", message, [], places[shared[0][1]])

    merged = rows.iloc[first].reset_index(drop=True)
    merged["name"], merged["sex"] = pd.array(cells[0][first], "str"), cells[1][first]
    kept = {h: pd.array(c[first], "str") for h, c in zip(headers[2:], cells[2:], strict=True)}
    return merged, pd.DataFrame(kept, index=merged.index), disputed


def _parent_links(links: pd.DataFrame, wanted: Array) -> dict[tuple[int, int, int], list[int]]:
    """The birth links of the wanted children, by child, source and row."""
    chosen = np.flatnonzero(wanted[links["junior"]] & (links["relation"] == "birth"))
    keys = links.iloc[chosen][["junior", "source", "row"]].to_numpy().tolist()
    found = defaultdict(list)
    for link, (child, source, row) in zip(chosen.tolist(), keys, strict=True):
        found[child, source, row].append(link)
    return found


def _report(findings: Findings, who: int, differing: list[str], places: Array) -> None:
    identifier = findings.ids[who]
    if differing:
        findings.error(
            "duplicate_id",
            f"{identifier} is on {len(places)} rows that disagree about {some(differing)}.",
            "If they are different people give each an id of their own, otherwise keep one row",
            "the conflicting details and parent links",
            [who],
            places,
        )
    else:
        message = f"{findings.label(who)} is on {len(places)} rows that agree: they are one person."
        findings.add("note", "repeated_row", message, [who], places)


def distinct_marriages(marriages: pd.DataFrame, attributes: pd.DataFrame, size: int) -> Array:
    """Which rows to keep, so that a marriage listed from both sides, or in two sheets, is one.

    A couple listed twice in the same way, or with different details, married twice. A union that
    is no marriage is never taken for the echo of one that is.
    """
    first, second = marriages["first"].to_numpy(), marriages["second"].to_numpy()
    couple = np.minimum(first, second).astype(np.int64) * size + np.maximum(first, second)
    couple = 2 * couple + (marriages["status"].to_numpy() == UNMARRIED)
    kept = ~pd.Index(couple).duplicated(keep=False)
    at = np.flatnonzero(~kept)
    if not len(at):
        return kept
    details = attributes.iloc[at].set_axis(range(attributes.shape[1]), axis=1)
    details["word"] = marriages["word"].array[at]
    filled = (details != "").any(axis=1).to_numpy(bool)
    rows = pd.DataFrame(
        {
            "couple": couple[at],
            "listing": 2 * marriages["source"].to_numpy()[at] + (first < second)[at],
            "details": details.groupby(list(details)).ngroup().to_numpy() if filled.any() else 0,
            "filled": filled,
        }
    )
    rows["turn"] = rows.groupby(["couple", "listing", "details"]).cumcount()
    echo = rows.duplicated(["couple", "details", "turn"])
    if filled.any():
        detailed_here = rows.groupby(["couple", "listing"])["filled"].transform("any")
        echo |= rows.groupby("couple")["filled"].transform("any") & ~detailed_here
    kept[at] = ~echo.to_numpy()
    return kept
