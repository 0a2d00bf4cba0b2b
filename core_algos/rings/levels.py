"""Whole-number levels for a graph in which the paths between two vertices differ in length."""

from __future__ import annotations

import numpy as np

from ..runtime.jit import Array
from .graph import MatedGraph, components

_MOST_ROUNDS = 2000


def edge_levels(graph: MatedGraph, steps: int = 1) -> tuple[Array, Array]:
    """Each edge's connected component and its level, counted from the component's highest edge.

    Vertices get the heights that best fit, by least squares, each child being one below its parent
    and mates being level. An edge's level is the mean of its ends, times `steps`, rounded. Unlike
    the length of the longest path down to a vertex, this is not misled by missing arcs.
    """
    n = len(graph.colour)
    child, side = np.nonzero(graph.parents >= 0)
    upper = np.concatenate([graph.parents[child, side], graph.first]).astype(np.int32)
    lower = np.concatenate([child, graph.second]).astype(np.int32)

    def pull(gaps: Array) -> Array:
        return np.bincount(lower, gaps, n) - np.bincount(upper, gaps, n)

    # Conjugate gradients on the graph's Laplacian, scaled by its diagonal.
    degree = np.maximum(np.bincount(lower, minlength=n) + np.bincount(upper, minlength=n), 1)
    height = np.zeros(n)
    residual = pull((np.arange(len(upper)) < len(child)).astype(float))
    direction = residual / degree
    error = (residual * direction).sum()
    for _ in range(_MOST_ROUNDS):
        if error < 1e-12:
            break
        image = pull(direction[lower] - direction[upper])
        length = error / (direction * image).sum()
        height += length * direction
        residual -= length * image
        error, before = (residual * residual / degree).sum(), error
        direction = residual / degree + error / before * direction

    component = components(n, upper, lower)[graph.first]
    middle = (height[graph.first] + height[graph.second]) / 2
    top = np.full(n, np.inf)
    np.minimum.at(top, component, middle)
    # A shade over a half, so that rounding errors do not decide an exact half.
    return component, np.floor(steps * (middle - top[component]) + 0.501).astype(np.int32)
