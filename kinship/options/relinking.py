"""Options of `relinking`."""

from __future__ import annotations

from dataclasses import dataclass

from .style import Style

PAJEK_SUFFIXES = (".net", ".paj")
"""An output with one of these gets the p-graph in place of the tables."""


@dataclass(frozen=True, kw_only=True)
class RelinkingOptions(Style):
    """There are none: the p-graph needs every couple, married or not, to be whole."""
