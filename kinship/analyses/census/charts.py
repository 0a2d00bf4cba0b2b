"""The charts of a census: its counts, their shares in each group, and the counts beside chance."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...drawing.bands import Band, band_chart
from ...drawing.bars import bar_chart, share_chart
from ...reports.figures import Bars, Figure, Gallery
from .categories import category_label
from .chance import ALARM
from .findings import Tables, type_label

_MOST_BARS, _MOST_PLAIN_BARS, _MOST_GROUPS, _MOST_PANELS = 15, 8, 30, 4
SHARES = "Shares by group"
_SIZES = {"1": "One marriage", "2": "Two marriages", "3": "Three marriages"}


def commonest_types(tables: Tables) -> dict[str, pd.DataFrame]:
    """For each number of marriages that has rings, the types with the most couples."""
    types, classes = tables["types"], tables["classes"]
    couples, found, start = types["couples"].to_numpy(), {}, 0
    sizes = np.array([name[1] for name in classes["class"].tolist()])
    for size in _SIZES:
        own = couples[start : start + classes["types"].to_numpy()[sizes == size].sum()]
        if len(own):
            least = np.partition(own, -min(len(own), _MOST_BARS))[-min(len(own), _MOST_BARS)]
            rows = np.flatnonzero(own >= least)
            found[size] = types.take(
                start + rows[np.argsort(-own[rows], kind="stable")[:_MOST_BARS]]
            )
        start += len(own)
    return found


def plain_bars(commonest: Tables) -> Bars | None:
    for size, top in commonest.items():
        title = f"Couples of the commonest types ({_SIZES[size].lower()})"
        return Bars(title, tuple(_couples(top.head(_MOST_PLAIN_BARS))))
    return None


def census_charts(tables: Tables, commonest: Tables) -> Iterator[Gallery]:
    if "chance" in tables and len(tables["chance"]):
        yield _beside_chance(tables["chance"], tables["categories"])
    if not commonest:
        yield Gallery("Rings by type", (), "There is no such ring.")
        return
    if "group_types" in tables:
        yield _shares(tables, commonest)
    figures, classes = [], tables["classes"]
    for size, top in commonest.items():
        title, types = _SIZES[size], classes["types"][classes["class"].str[1] == size].sum()
        caption = f"The commonest {len(top)} of {types:,} types." if len(top) < types else ""
        chart = bar_chart(
            title, _couples(top), unit="Couples", picks=top["type"].tolist(), by="Type"
        )
        figures.append(Figure(title, chart, caption))
    if rows := [row for row in tables["categories"].to_dict("records") if row["couples"]]:
        bars = [(_category(row), row["couples"]) for row in rows[:_MOST_GROUPS]]
        caption = f"The first {len(bars)} of {len(rows):,}." if len(bars) < len(rows) else ""
        chart = bar_chart("Couples by category", bars, unit="Couples", by="Category")
        figures.insert(1, Figure("By category", chart, caption))
    bars = list(zip(classes["class"].tolist(), classes["rings"].tolist(), strict=True))
    figures.append(Figure("By class", bar_chart("Rings by class", bars, unit="Rings", by="Class")))
    note = "A couple who are related in several ways count under each of them."
    yield Gallery("Rings by type", tuple(figures), note)


def _couples(types: pd.DataFrame) -> list[tuple[str, int]]:
    return [(type_label(row), row["couples"]) for row in types.to_dict("records")]


def _category(row: Mapping[Any, Any]) -> str:
    return category_label(row["scheme"], row["value"])


def _beside_chance(chance: pd.DataFrame, categories: pd.DataFrame) -> Gallery:
    figures = []
    for size, own in chance.groupby(chance["class"].str[1]):
        rows = own.head(_MOST_BARS).to_dict("records")
        bands = [_band(type_label(row), row["observed"], row) for row in rows]
        figures.append(_band_figure(_SIZES[str(size)], bands, len(own)))
    if rows := categories.nsmallest(_MOST_GROUPS, "p_adjusted").sort_index().to_dict("records"):
        bands = [_band(_category(row), row["rings"], row) for row in rows]
        figures.insert(1, _band_figure("Categories", bands, len(categories)))
    note = (
        f"A count is beyond chance if its p-value is at most {ALARM}, after allowing for the "
        "number of types and categories tested. Lying outside its band is not always enough."
    )
    return Gallery("Observed and expected", tuple(figures), note)


def _band(label: str, observed: int, row: Mapping[Any, Any]) -> Band:
    remark = f"{observed:,} against {row['expected']:,.1f}, adjusted p = {row['p_adjusted']:.2g}"
    beyond = row["p_adjusted"] <= ALARM
    return Band(label, observed, row["expected"], row["low"], row["high"], beyond, remark)


def _band_figure(title: str, bands: list[Band], of: int) -> Figure:
    cut = f"The {len(bands)} of {of:,} that depart most from chance." if len(bands) < of else ""
    return Figure(title, band_chart(f"{title}, observed and expected", bands, "Rings"), cut)


def _shares(tables: Tables, commonest: Tables) -> Gallery:
    sizes = tables["group_classes"].drop_duplicates("group").set_index("group")["group_couples"]
    shown = sizes[sizes.index.isin(sizes.nlargest(_MOST_GROUPS).index)]
    labels = {str(group): f"{group} (n = {couples:,})" for group, couples in shown.items()}

    def figure(title: str, panels: Mapping[str, pd.DataFrame]) -> Figure:
        shares = {
            name: rows.set_index("group")["share"].reindex(shown.index, fill_value=0).tolist()
            for name, rows in panels.items()
        }
        return Figure(title, share_chart(title, labels, shares, "Share of the group's n couples"))

    types, kinds = tables["group_types"], tables["group_categories"]
    top = next(iter(commonest.values())).head(_MOST_PANELS).to_dict("records")
    figures = [
        figure(
            "The commonest types", {type_label(r): types[types["type"] == r["type"]] for r in top}
        )
    ]
    if len(kinds := kinds[kinds["scheme"] == "dravidian"]):
        panels = {
            category_label("dravidian", v): kinds[kinds["value"] == v]
            for v in ("cross", "parallel")
        }
        figures.append(figure("Cross and parallel", panels))
    note = f"The largest {len(shown)} of {len(sizes):,} groups." if len(shown) < len(sizes) else ""
    return Gallery(SHARES, tuple(figures), note)
