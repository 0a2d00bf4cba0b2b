"""The tags and types of our own, which the writer sets and the reader knows."""

from __future__ import annotations

ID_TYPE = "kinship id"
"""The TYPE of a REFN that keeps an id which GEDCOM cannot put between @ signs."""
