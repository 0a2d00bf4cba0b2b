"""The figures of `relatedness`: mean kinship by group, or the kinship of a few people."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from core_algos.colleau import Pedigree

from ...base.arrays import Array
from ...drawing.heat_map import Axis, heat_map
from ...genealogy.labels import label_kinds, label_texts
from ...genealogy.network import Network
from ...reports.figures import Figure, Gallery, current_style
from .means import GroupMeans

_PEOPLE_DRAWN, _GROUPS_DRAWN = 60, 30


def heat_maps(
    network: Network, pedigree: Pedigree, people: Array, means: GroupMeans | None, by: str | None
) -> Iterator[Gallery]:
    if means is not None:
        yield _of_groups(means, str(by))
    elif 1 < len(people) <= _PEOPLE_DRAWN:
        title, cells = "Kinship of every two people", pedigree.matrix(people)
        np.fill_diagonal(cells, np.nan)
        kinds = label_kinds(network, current_style().label)
        printed = [", ".join(text for _, text in label_texts(network, p, kinds)) for p in people]
        axis = Axis(
            "Person", list(map(network.label, people)), printed if current_style().label else None
        )
        drawing = heat_map(title, axis, axis, cells, "Kinship")
        yield Gallery(
            title, (Figure("", drawing),), "Siblings have 0.25, and first cousins 0.0625."
        )


def _of_groups(means: GroupMeans, by: str) -> Gallery:
    title, sizes = "Mean kinship within and between groups", means.sums.sizes
    drawn = np.sort(np.argsort(-sizes, kind="stable")[:_GROUPS_DRAWN])
    part = f": the {len(drawn)} largest of {len(sizes):,}" if len(drawn) < len(sizes) else ""
    axis = Axis(by + part, list(map(means.groups.label, drawn)))
    cells = means.block("mean_kinship", drawn, drawn)
    note = "The framed cells are within a group. First cousins have 0.0625."
    if (sizes[drawn] == 1).any():
        note += " A group of one has no pair, and its cell has a dash."
    if len(drawn) < len(sizes):
        note += (
            f" Only the {len(drawn)} largest groups are drawn, of {len(sizes):,}. They have "
            f"{sizes[drawn].sum():,} of the {sizes.sum():,} people."
        )
    drawing = heat_map(title, axis, axis, cells, "Mean kinship", framed=True)
    return Gallery(title, (Figure("", drawing),), note)
