"""The status of each union, and what the user should know about it."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...genealogy.columns import MARRIED, UNMARRIED, UNSTATED
from ...genealogy.unions import status_of, statuses
from .findings import Findings, grouped, places_of


def with_status(unions: pd.DataFrame) -> pd.DataFrame:
    """A table of `Records.marriages` with both its `status` and its `word`."""
    if "word" not in unions:
        unions = unions.assign(word="", status=unions.get("status", MARRIED))
    return unions if "status" in unions else unions.assign(status=statuses(unions["word"]))


def report_statuses(unions: pd.DataFrame, size: int, findings: Findings) -> None:
    """Tell of unknown words, of the unions that are no marriages, and of couples that are both."""
    status, places = unions["status"].to_numpy(), places_of(unions)
    worded = np.flatnonzero((status == UNSTATED) & (unions["word"] != "").to_numpy())
    codes, distinct = pd.factorize(unions["word"]) if len(worded) else (status, pd.Index([]))
    for code, group in grouped(codes, worded):
        if status_of(distinct[code]) is None:
            message = (
                f"The status {distinct[code]!r} is not one that we know. It is kept, and "
                f"{_unions(len(group))} with it counted as married. If it means that there was no "
                "marriage, write `unmarried` in its place."
            )
            findings.add("warning", "union_status", message, [], places[group])
    apart = np.flatnonzero(status == UNMARRIED)
    if not len(apart):
        return
    message = (
        f"{_unions(len(apart))} marked as not married. Such partners are the parents of their "
        "children, and are not counted among the marriages."
    )
    findings.add("note", "unmarried", message, [], places[apart])
    first, second = unions["first"].to_numpy(), unions["second"].to_numpy()
    couple = np.minimum(first, second).astype(np.int64) * size + np.maximum(first, second)
    both = np.intersect1d(couple[apart], couple[status != UNMARRIED])
    for _, group in grouped(couple, np.flatnonzero(np.isin(couple, both))):
        a, b = first[group[0]], second[group[0]]
        message = (
            f"{findings.label(a)} and {findings.label(b)} are listed both as married and as not "
            "married, and count as married. If they never married, remove the marriage."
        )
        findings.add("warning", "married_and_not", message, [a, b], places[group])


def _unions(count: int) -> str:
    return "1 union is" if count == 1 else f"{count:,} unions are"
