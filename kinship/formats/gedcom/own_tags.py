"""The tags and types of our own, which the writer sets and the reader knows."""

from __future__ import annotations

ID_TYPE = "kinship id"
"""The TYPE of a REFN that keeps an id which GEDCOM cannot put between @ signs."""
AS_TYPED = "Date as typed: "
"""Begins the NOTE that keeps a date which had to be reworded."""
STATUS_WORD = "_STATUS"
"""Keeps another format's word for the status of a union."""
CO_PARENTS = "_COPARENTS"
"""Marks a family of two parents for whom no union was recorded."""
