"""What the readers and writers of several formats agree on."""

from __future__ import annotations

MAKER = "kinship-junctions"
"""Marks a file of our own, in which someone of unknown sex is not sexed by the place they fill."""
PUCK_LETTERS = "XHF"
"""By sex code. Puck shows a nameless man with id 7 as `H 7`."""
