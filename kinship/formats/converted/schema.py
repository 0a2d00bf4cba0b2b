"""The tables and columns of a converted network."""

from __future__ import annotations

FORMAT, VERSION = "kinship-junctions network", 2
"""Version 2 adds the table Unmarried, whose rows a reader of version 1 would take for marriages.

A network with no such union is still written as version 1.
"""
FIXED = {
    "People": ("id", "name", "sex", "father", "mother", "placeholder"),
    "Marriages": ("spouse_1", "spouse_2"),
    "Unmarried": ("spouse_1", "spouse_2"),
    "Relations": ("from", "relation", "to", "role"),
}
STATUS_COLUMNS = ("union status", "union word")
HAS_STATUSES = "status columns"
"""The property of Format which says that the `STATUS_COLUMNS` are ours, and no attributes."""
ATTRIBUTE = "attribute: "
"""Stands before the header of an attribute that would be taken for something else."""
ROLES = ("", "father", "mother")
DATE_COLUMNS = {
    "birth_column": "birth column",
    "death_column": "death column",
    "marriage_date_column": "marriage date column",
}
