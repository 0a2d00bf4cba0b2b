"""The codes of the properties that keep what a .tip file has no place for."""

from __future__ import annotations

OWN_ID = "KINSHIP_ID"
"""The property that keeps an id which is not a number, as Puck's ids must be."""
PLACEHOLDER = "KINSHIP_PLACEHOLDER"
